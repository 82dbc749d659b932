#include "output/stream.hpp"

#include <fmt/core.h>

#include "output/json.hpp"
#include "output/words.hpp"
#include "text/escape.hpp"

namespace multicut::output {

Outcome outcome_of(const Result& result) {
  Outcome outcome{result.notes, result.stopped};
  if (result.hours) {
    outcome.notes.push_back(
        fmt::format("the probabilities are those at a mission time of {} h", *result.hours));
  }
  return outcome;
}

std::string incomplete_line(std::string_view comment, const Stop& stop) {
  return fmt::format("{}incomplete: {}\n", comment, stop.message);
}

SetText::Style Stream::style(SetText::Style table_style) const {
  if (format_ == Format::table) return table_style;
  return format_ == Format::json ? SetText::Style::json : SetText::Style::csv;
}

void Stream::open(const Result& result) {
  if (std::exchange(opened_, true) || !layout_.opens) return;
  const bool altered = is_altered(result.system);
  if (format_ == Format::json) {
    buffer_ << json_opening(result);
  } else if (format_ == Format::csv) {
    buffer_ << (layout_.top ? "top," : "") << (altered ? "system,i," : "i,") << layout_.columns
            << "\n";
  } else if (altered) {
    buffer_ << layout_.comment << title_of(result.system) << "\n";
  }
  if (format_ == Format::table && result.system.not_coherent) {
    buffer_ << layout_.comment
            << "the top is not coherent, so these sets spell its monotone hull\n";
  }
}

void Stream::begin_level(const Level& entry, const Result& result, bool after_others) {
  open(result);
  if (format_ == Format::json) {
    if (layout_.opens) {
      buffer_ << (has_levels_ ? "," : "") << json_level_indent << "{"
              << json_level(entry).raw(layout_.key, "[").members() << "\n";
    }
    first_row_prefix_ = "   ";
    row_prefix_ = "  ,";
  } else if (format_ == Format::csv) {
    row_prefix_ = is_altered(result.system) ? text::csv_cell(title_of(result.system)) + ',' : "";
    if (layout_.top) row_prefix_.insert(0, text::csv_cell(*layout_.top) + ',');
    first_row_prefix_ = row_prefix_ += entry.i.get_str() + ',';
  } else if (names_levels_) {
    buffer_ << layout_.comment << "level " << levels_text(entry) << "\n";
  }
  in_level_ = has_levels_ = true;
  has_rows_ = after_others;
}

void Stream::end_level() {
  if (std::exchange(in_level_, false) && format_ == Format::json && layout_.closes)
    buffer_ << "  ]}";
}

Outcome Stream::close(const Result& result) {
  open(result);
  if (format_ == Format::json && layout_.closes) {
    if (in_level_) buffer_ << "  ], \"incomplete\": true}";
    buffer_ << json_closing(result, {result.notes, result.stopped});
  } else if (result.stopped) {
    // Within a JSON shard this is a syntax error on purpose: the joined parts must not pass.
    buffer_ << incomplete_line(format_ == Format::table ? layout_.comment : "# ", *result.stopped);
  }
  buffer_.flush();
  return outcome_of(result);
}

}  // namespace multicut::output
