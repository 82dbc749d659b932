// The frame round a streamed answer: an opening, the rows of each level, and a closing.
#pragma once

#include "analysis/streams.hpp"
#include "multicut/output.hpp"
#include "output/set_text.hpp"

namespace multicut::output {

class Stream {
 public:
  struct Layout {
    /// The JSON key of a level's rows.
    std::string_view key;
    /// The CSV columns after i.
    std::string_view columns;
    /// What begins a remark in a table.
    std::string_view comment;
    /// A shard other than the first has no opening, and one other than the last no closing.
    bool opens = true;
    bool closes = true;
    /// For the list of one of many top events: its name.
    std::optional<std::string> top;
  };

  /// `levels` are those that were asked for.
  Stream(std::ostream& out, Format format, const Layout& layout,
         const std::optional<Levels>& levels)
      : buffer_(out),
        format_(format),
        layout_(layout),
        names_levels_(!levels || levels->last != levels->first) {}

  /// Starts a level's rows. `after_others` is for a shard that does not begin with the first row.
  void begin_level(const Level& entry, const Result& result, bool after_others = false);
  void end_level();
  /// Ends the answer, in a way that says whether it is complete.
  Outcome close(const Result& result);

  /// Writes what comes before a row's own cells: a JSON comma, or the level for CSV.
  void begin_row() {
    if (format_ == Format::table) return;
    buffer_ << (has_rows_ ? row_prefix_ : first_row_prefix_);
    has_rows_ = true;
  }

  [[nodiscard]] TextBuffer& buffer() { return buffer_; }
  /// For sets in this format; `table_style` is the one for a table.
  [[nodiscard]] SetText::Style style(SetText::Style table_style) const;

 private:
  void open(const Result& result);

  TextBuffer buffer_;
  Format format_;
  Layout layout_;
  bool names_levels_;
  bool opened_ = false;
  bool in_level_ = false;
  bool has_levels_ = false;
  bool has_rows_ = false;
  std::string first_row_prefix_;
  std::string row_prefix_;
};

/// The notes of a streamed answer, which has no heading in which to show the mission time.
Outcome outcome_of(const Result& result);

/// The last line of an answer that was cut short. The reader of cut lists refuses it.
std::string incomplete_line(std::string_view comment, const Stop& stop);

}  // namespace multicut::output
