#include "formats/cuts/cut_headings.hpp"

#include <algorithm>
#include <string>
#include <vector>

#include "formats/text/basics.hpp"
#include "formats/text/sheet.hpp"

namespace multicut::formats {
namespace {

constexpr std::size_t longest_cut_title = 300;

bool has_any_part(const std::string& key, std::initializer_list<std::string_view> parts) {
  return std::ranges::any_of(parts,
                             [&](std::string_view part) { return key.find(part) != key.npos; });
}

// What follows "cut set", "MCS" or the like.
std::optional<std::string_view> after_cut_word(std::string_view key) {
  for (const std::string_view word : {"minimal", "minimum", "min"}) {
    if (key.starts_with(word)) key.remove_prefix(word.size());
  }
  for (const std::string_view word :
       {"cutsets", "cutset", "multicut", "cuts", "cut", "mcs", "cs"}) {
    if (key.starts_with(word)) return key.substr(word.size());
  }
  return {};
}

}  // namespace

CutHeading cut_heading(std::string_view heading) {
  using enum CutHeading;
  if (heading.size() > longest_cut_title) return unknown;
  const std::string whole = heading_key(heading);
  const auto after_cut = after_cut_word(whole);
  const std::string key(after_cut.value_or(whole));
  if (key.empty() && heading.find('#') != heading.npos) return number;
  if (heading.find('%') != heading.npos) return figure;
  if (key.empty()) return after_cut ? cut : unknown;
  if (is_one_of(key, {"no", "nr", "num", "number", "rank", "id", "index", "row", "sno", "n"}))
    return number;
  if (is_one_of(key, {"order", "size", "length", "cardinality", "numberofevents", "noofevents"}))
    return order;
  if (key == "i") return level;
  if (has_any_part(key, {"descr", "comment", "remark"}) ||
      is_one_of(key, {"label", "note", "notes", "text", "case"})) {
    return text;
  }
  if (has_any_part(key, {"prob", "freq", "unavail", "unreliab", "percent", "contrib", "cumul",
                         "importance", "fussell"}) ||
      is_one_of(key, {"p", "q", "w", "pr", "fv", "value", "mean", "total", "pct", "share"})) {
    return figure;
  }
  if (is_one_of(key, {"events", "basicevents", "components", "members", "elements", "inputs",
                      "terms", "product", "products", "literals", "failures", "eventnames"})) {
    return events;
  }
  const bool is_event = is_one_of(
      heading_stem(key), {"event", "basicevent", "component", "name", "eventname", "eventid",
                          "member", "element", "basiceventname", "failure", "be"});
  return is_event ? event : unknown;
}

bool announces_cuts(std::string_view line) {
  if (line.size() > longest_cut_title) return false;
  std::string spaced = lower_case(line);
  // Without its header, nothing would tell a description from the events.
  if (spaced.find("descr") != spaced.npos) return false;
  std::ranges::replace_if(spaced, [](char c) { return is_among(c, ",;|\"():"); }, ' ');
  std::vector<std::string_view> words;
  for (std::string_view rest = spaced, word; !(word = take_word(rest)).empty();)
    words.push_back(word);

  std::size_t headings = 0;
  bool names_cuts = false, has_figure = false;
  for (std::size_t j = 0; j < words.size(); ++j) {
    const bool in_two = j > 0 && is_one_of(words[j], {"set", "sets"}) && words[j - 1] == "cut";
    if (in_two || is_one_of(words[j], {"cutset", "cutsets", "cut-set", "cut-sets"}) ||
        (j > 0 && words[j] == "cuts" && words[j - 1] == "minimal")) {
      // "Cut set 1" begins a cut.
      return j + 1 == words.size() || !is_digit(words[j + 1].back()) || j > 1;
    }
    const CutHeading heading = cut_heading(words[j]);
    headings += heading != CutHeading::unknown || parse_whole(words[j]);
    names_cuts |=
        heading == CutHeading::cut || heading == CutHeading::events || heading == CutHeading::event;
    has_figure |=
        words[j].size() > 1 && (heading == CutHeading::figure || heading == CutHeading::number);
  }
  return headings == words.size() && names_cuts && has_figure;
}

}  // namespace multicut::formats
