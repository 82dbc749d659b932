#include "formats/cuts/saved_list.hpp"

#include <fmt/core.h>

#include "formats/cuts/cut_collector.hpp"
#include "formats/cuts/cut_list.hpp"
#include "formats/text/json_document.hpp"
#include "formats/text/rows.hpp"

namespace multicut::formats {
namespace {

// The column of the multicuts, if this is the header of a list or of a cut-set table.
std::optional<std::size_t> multicut_column(std::string_view header) {
  header = trim(header);
  if (header.starts_with("i,rank,probability,percent,cumulative_percent,multicut,description")) {
    return header.find(",sequence") == header.npos ? std::optional(5) : std::nullopt;
  }
  const bool names_system = header.starts_with("system,");
  if (names_system) header.remove_prefix(header.find(',') + 1);
  if (header != "i,multicut" && header != "i,multicut,probability") return {};
  return names_system ? 2 : 1;
}

// Each cell is a line of a cut list. The other cells go, and the lines keep their numbers.
model::Model read_saved_csv(const Source& source, Reading& reading) {
  std::string_view text = source.text();
  const auto column = multicut_column(take_line(text));
  if (!column) {
    reading.fail(source.name(), "this is not a list as `multicut list` writes it in CSV or JSON");
  }
  for (std::string_view rest = text; !rest.empty();) {
    const std::string_view line = take_line(rest);
    if (line.starts_with('#')) heed_shortfall(line.substr(1), source.at(line), reading);
  }
  std::string lines = "# no cuts";
  std::uint32_t line = 1;
  Rows rows(source, ',', reading);
  rows.skip(1);
  for (Row row; rows.next(row); line = row.line) {
    reading.pulse();
    if (row[*column].empty())
      reading.fault(row.place, "this row has no multicut; add it, or remove the row");
    lines.append(row.line - line, '\n').append(name_in_cell(row[*column]));
  }
  reading.note(
      source.name() +
      ": CSV does not say whether a list is whole; answers from a part of one are too low");
  return read_cut_list(Source(source.name(), std::move(lines) + '\n'), reading);
}

Cut cut_in_json(JsonValue set, CutCollector& cuts) {
  // The most likely come with their probabilities. A component of that name holds a number.
  if (const auto inner = set.is_object() ? set.find("multicut") : std::nullopt) {
    if (inner->is_list() || inner->is_object()) set = *inner;
  }
  if (!set.is_list() && !set.is_object()) set.fail("a multicut is a list of names; write one");
  Cut cut;
  for (const JsonValue member : set.parts()) {
    const std::uint64_t level = set.is_object() ? member.whole() : 1;
    const std::string_view name = set.is_object() ? member.key() : member.text();
    if (name.empty() || level == 0 || level > highest_level)
      member.fail("a member of a multicut needs a name, and a damage level from 1");
    cut.push_back({cuts.component(name, member.place()), level});
  }
  return cut;
}

model::Model read_saved_json(const Source& source, Reading& reading) {
  const JsonDocument document(source, reading);
  const JsonValue root = document.root();
  if (root.find("tops"))
    root.fail(
        message("these are the lists of several top events; list one, with {}", setting::top));
  if (const auto stop = root.find("stopped")) heed_shortfall("incomplete:", stop->place(), reading);
  CutCollector cuts("multicut", reading);
  for (const JsonValue level : root.items("levels")) {
    const JsonValue list = level["list"];
    const std::vector<JsonValue> sets = level.items("list");
    const auto total = level.find("multicuts");
    if (!total || total->text() != std::to_string(sets.size()))
      heed_shortfall("partial:", list.place(), reading);
    for (const JsonValue set : sets) {
      reading.pulse();
      cuts.add(cut_in_json(set, cuts));
    }
  }
  return cuts.finish();
}

}  // namespace

bool looks_like_saved_list(std::string_view text) {
  const auto has = [&](std::string_view key) { return text.find(key) != text.npos; };
  if (!trim_front(text).starts_with('{')) return multicut_column(take_line(text)).has_value();
  return has("\"system\":") && has("\"levels\":") && has("\"list\":");
}

model::Model read_saved_list(const Source& source, Reading& reading) {
  return trim_front(source.text()).starts_with('{') ? read_saved_json(source, reading)
                                                    : read_saved_csv(source, reading);
}

}  // namespace multicut::formats
