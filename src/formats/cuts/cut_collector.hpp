// Gathers the named cuts of a cut list or an ideal into a system.
#pragma once

#include <string_view>
#include <vector>

#include "formats/cuts/minimal.hpp"
#include "formats/text/name_table.hpp"
#include "formats/text/reading.hpp"
#include "model/model.hpp"

namespace multicut::formats {

constexpr std::uint64_t highest_level = std::uint64_t{1} << 63;

class CutCollector {
 public:
  /// `noun` is what the format calls a cut: "line" or "generator".
  CutCollector(std::string_view noun, Reading& reading) : noun_(noun), reading_(&reading) {}

  /// Declares the next component. After a declaration, any other name is a fault.
  void declare(std::string_view name, const Place& place);
  [[nodiscard]] bool is_declared(std::string_view name) const;
  /// The number by which add() knows this component.
  model::Component component(std::string_view name, const Place& place);
  /// The members may be in any order. One that is there twice counts at its higher level.
  void add(Cut cut);
  /// Makes the cut that is added next hold only while this component works.
  void add_success(model::Component component, const Place& place);
  [[nodiscard]] const NameTable& names() const { return names_; }
  [[nodiscard]] bool empty() const { return cuts_.empty(); }
  /// Whether no component was declared, and the first cut shares none with the cuts after it.
  [[nodiscard]] bool first_stands_alone() const;

  /// Throws any faults. Numbers the components, in natural order unless they were declared, and
  /// drops the cuts that are not minimal, with a note. With success terms it gives a fault tree.
  model::Model finish();

 private:
  struct Success {
    std::size_t cut;
    model::Component component;
  };

  void drop_redundant_cuts();
  [[nodiscard]] model::FaultTree sum_of_products() const;

  std::string_view noun_;
  Reading* reading_;
  NameTable names_;
  std::uint32_t declared_ = 0;
  std::vector<Cut> cuts_;
  std::vector<Success> successes_;
  Place first_success_;
};

/// Heeds the comment with which `list` says that it was stopped, or wrote only some of the cuts.
/// `comment` is what follows the #.
void heed_shortfall(std::string_view comment, const Place& place, Reading& reading);

}  // namespace multicut::formats
