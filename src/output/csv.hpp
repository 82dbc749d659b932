// Results as CSV: one header line, and columns named as the keys of the JSON.
#pragma once

#include <string>
#include <vector>

#include "output/page.hpp"

namespace multicut::output {

using Cells = std::vector<std::string>;

/// Adds to each line the cells that hold for the whole result.
class Csv {
 public:
  explicit Csv(Page& page);

  void header(const Cells& names) { line("", names, constant_names_); }
  void row(const Cells& cells) { line("", cells, constants_); }
  /// For lines that begin with their level.
  void level_header(const Cells& names);
  void row(const Level& entry, const Cells& cells);

 private:
  void add_constant(std::string_view name, std::string_view cell);
  void line(std::string text, const Cells& cells, const std::string& end);

  Page* page_;
  bool has_steps_ = false;
  std::string constant_names_;
  std::string constants_;
};

/// A line for each element of one member of each level. `row` takes the element and its index.
template <class Element, class Row>
void write_csv_elements(Page& page, std::optional<std::vector<Element>> Level::* member,
                        const Cells& names, Row row) {
  Csv csv(page);
  csv.level_header(names);
  page.each_level([&](const Level& entry) {
    std::size_t index = 0;
    for (const Element& element : *(entry.*member)) csv.row(entry, row(element, index++));
  });
}

}  // namespace multicut::output
