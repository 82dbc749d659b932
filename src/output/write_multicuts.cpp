// Streams the minimal multicuts.
#include <fmt/core.h>

#include <ostream>

#include "numeric/integer.hpp"
#include "output/json.hpp"
#include "output/stream.hpp"
#include "output/words.hpp"
#include "text/escape.hpp"
#include "text/message.hpp"

namespace multicut {
namespace output {
namespace {

class MulticutRows final : public analysis::MulticutConsumer {
 public:
  MulticutRows(Stream& stream, Format format, bool is_first_shard, bool marks_partial)
      : stream_(stream),
        format_(format),
        is_first_shard_(is_first_shard),
        marks_partial_(marks_partial) {}

  void begin(const model::Variables& variables) override {
    text_.emplace(variables, stream_.style(SetText::Style::cut_list));
  }

  void begin_level(const Level& entry, const analysis::Extent& extent, Result& result) override {
    const std::string noun = fmt::format("minimal {}", terms_of(result.system).multiset);
    if (entry.above_cutoff) {
      result.notes.push_back(
          fmt::format("level {}: the cut-off keeps {}; the probability of reaching the level "
                      "through none of them is at most {}",
                      levels_text(entry), counted(*entry.above_cutoff, noun),
                      shown_up(*entry.left_out_at_most)));
    }
    if (entry.containing == 0 && entry.multicuts != 0) {
      result.notes.push_back(
          fmt::format("level {}: none holds all the components named", levels_text(entry)));
    } else if (entry.multicuts == 0) {
      result.notes.push_back(fmt::format("level {} has no {}s", levels_text(entry), noun));
    } else if (extent.selected < entry.multicuts.value_or(entry.above_cutoff.value_or(0))) {
      result.notes.push_back(fmt::format(
          "level {}: selected {} of {}", levels_text(entry), numeric::readable(extent.selected),
          entry.multicuts ? counted(*entry.multicuts, noun) : "those"));
    }
    if (!entry.multicuts && !entry.above_cutoff) {
      result.notes.push_back(fmt::format("level {}: selected {}; the others were not counted",
                                         levels_text(entry), counted(extent.selected, noun)));
    }
    stream_.begin_level(entry, result, extent.first > 0);
    if (!is_first_shard_ || format_ != Format::table) return;
    // An empty file is not a cut list.
    if (entry.multicuts == 0) {
      stream_.buffer() << "# no cuts\n";
    } else if (marks_partial_ && !entry.multicuts) {
      stream_.buffer() << fmt::format(
          "# partial: {} {}\n", counted(extent.selected, noun),
          entry.above_cutoff ? "above a cut-off" : "of an unknown number");
    } else if (marks_partial_ && extent.selected < *entry.multicuts) {
      stream_.buffer() << fmt::format("# partial: {} of {}\n", numeric::readable(extent.selected),
                                      counted(*entry.multicuts, noun));
    }
  }

  void end_level() override { stream_.end_level(); }

  void take(std::span<const model::Component> members, std::size_t kept) override {
    stream_.begin_row();
    text_->write(stream_.buffer(), members, kept, '\n');
  }

  void take_weighed(const model::WeighedSet& set) override {
    TextBuffer& out = stream_.buffer();
    stream_.begin_row();
    if (format_ == Format::json) out << "{\"multicut\": ";
    text_->write(out, set.members, 0, format_ == Format::table ? ' ' : ',');
    if (format_ == Format::table) {
      out << " # " << shown(set.probability) << "\n";
    } else if (format_ == Format::json) {
      out << " \"probability\": " << set.probability.to_string() << "}\n";
    } else {
      out << set.probability.to_string() << "\n";
    }
  }

 private:
  Stream& stream_;
  Format format_;
  bool is_first_shard_, marks_partial_;
  std::optional<SetText> text_;
};

Outcome write_list(std::ostream& out, const System& system, Format format,
                   const Selection& selection, const Law& law, const Options& options,
                   const std::optional<std::string>& top = {}, bool has_header = true) {
  const auto [part, parts] = selection.shard.value_or(std::pair(1, 1));
  Stream stream(out, format,
                {.key = "list",
                 .columns = selection.most_likely ? "multicut,probability" : "multicut",
                 .comment = "# ",
                 .opens = part == 1 && has_header,
                 .closes = part == parts,
                 .top = top},
                options.levels.value_or(Levels::only(1)));
  MulticutRows rows(stream, format, part == 1, selection.marks_partial);
  return stream.close(analysis::stream_multicuts(system, selection, law, options, rows));
}

}  // namespace
}  // namespace output

Outcome write_multicuts(std::ostream& out, const System& system, Format format,
                        const Selection& selection, const Law& law, const Options& options) {
  return output::write_list(out, system, format, selection, law, options);
}

Outcome write_multicuts(std::ostream& out, const Model& model, Format format,
                        const Selection& selection, const Law& law, const Options& options,
                        const Scope& scope) {
  if (selection.shard) text::refuse("{} splits one list; name a top event", setting::shard);
  Outcome outcome;
  bool is_first = true;
  const auto write_top = [&](const System& system, const Options& left) {
    const std::string top = *analysis::heading_of(system).top;
    if (format == Format::json) out << (is_first ? "{\"tops\": [" : ",");
    if (format == Format::table) out << "# top event " << text::printable(top) << '\n';
    const Outcome own = output::write_list(out, system, format, selection, law, left, top,
                                           std::exchange(is_first, false) || format != Format::csv);
    for (const std::string& note : own.notes) {
      if (std::ranges::find(outcome.notes, note) == outcome.notes.end())
        outcome.notes.push_back(note);
    }
    outcome.stopped = own.stopped;
    return !outcome.stopped;
  };
  try {
    for_each_top(model, write_top, options, scope);
  } catch (const Stopped& stop) {
    outcome.stopped = {stop.reason(), stop.what()};
    if (format != Format::json) out << output::incomplete_line("# ", *outcome.stopped);
  }
  if (format != Format::json) return outcome;
  output::JsonObject remarks(",\n ");
  output::add_remarks(remarks, outcome.notes, outcome.stopped);
  out << (is_first ? "{\"tops\": [" : "") << "],\n " << remarks.members() << "}\n";
  return outcome;
}

}  // namespace multicut
