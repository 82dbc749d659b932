// Takes the names out of the cells that hold a cut, or the inputs of a gate.
//
// A table has one of three habits, which survey() finds: a name to each cell; names joined by a
// sign, such as a comma; or names separated by spaces. Only in the last can a name have no space.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "formats/text/name_table.hpp"
#include "formats/text/rows.hpp"

namespace multicut::formats {

struct Term {
  std::string_view name;
  bool negated = false;
};

/// Whether it is a word such as "Pump", which may begin a name of several, and not a code as G1 is.
bool is_spelt_out(std::string_view word);

class NameCells {
 public:
  /// `joiners` are the signs that may stand between names, the likeliest first: a table uses the
  /// first that occurs in it. `separator` is that of the table.
  NameCells(std::vector<std::string_view> joiners, char separator, const Source& source,
            Reading& reading)
      : joiners_(std::move(joiners)),
        joiner_(joiners_.size()),
        spaced_table_(separator == ' '),
        source_(&source),
        reading_(&reading) {}

  /// To be called with the cells of every cut or gate, before any is split.
  void survey(std::span<const std::string_view> cells);
  /// Says that the headings give each name a column or a row of its own.
  void expect_one_to_a_cell() { headed_ = true; }
  /// Says that no name has a space, unless it is quoted.
  void expect_single_words() { single_words_ = true; }
  /// Says that this is one name, whatever spaces it has.
  void declare(std::string_view name) { names_.insert(name); }

  /// Records a fault for what is no name. The terms are valid until the next call.
  std::span<const Term> split(std::span<const std::string_view> cells, const Place& place);
  /// Records a fault if a cell that was taken for one name seems to hold several.
  void finish();

 private:
  [[nodiscard]] bool has_joiner() const { return joiner_ < joiners_.size(); }
  [[nodiscard]] std::size_t joiner_length(std::string_view text) const;
  std::string_view joined(std::span<const std::string_view> cells);
  void split_list(std::string_view text, bool at_spaces);
  std::string_view take_listed_name(std::string_view& text, bool at_spaces);
  void add_plain(std::string_view name, bool negated);
  void check_spaced_names();

  std::vector<std::string_view> joiners_;
  std::size_t joiner_;
  bool spaced_table_;
  bool several_cells_ = false, headed_ = false, single_words_ = false;
  const Source* source_;
  Reading* reading_;

  NameTable names_;
  /// Names with spaces, from cells that have no heading of their own.
  std::vector<std::pair<std::string, Place>> phrases_;

  // The cut or gate in hand.
  Place place_;
  std::string line_;
  std::vector<Term> terms_;
};

}  // namespace multicut::formats
