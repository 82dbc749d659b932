#include "formats/cuts/list_shape.hpp"

#include <algorithm>
#include <set>
#include <span>

#include "formats/text/basics.hpp"
#include "formats/text/look_alikes.hpp"
#include "formats/text/sheet.hpp"
#include "text/signs.hpp"

namespace multicut::formats {
namespace {

using WordLines = std::vector<WordLine>;

bool is_numeral(const ListedWord& word) {
  return !word.text.empty() && is_among(word.text[0], "0123456789.-") && parse_number(word.text);
}

bool is_fraction(const ListedWord& word) {
  return !word.quoted && is_numeral(word) && !parse_whole(word.text);
}

template <class Test>
bool on_every_line(const WordLines& lines, Test holds) {
  return std::ranges::all_of(lines, holds);
}

// No cut has a member twice, but a row of numbers may.
bool repeats_number(const WordLine& line) {
  std::set<std::string_view> numbers;
  return std::ranges::any_of(line, [&](const ListedWord& word) {
    return is_numeral(word) && !numbers.insert(word.text).second;
  });
}

bool is_matrix(const WordLines& lines) {
  const std::size_t width = lines.back().size();
  const auto is_row = [&](const WordLine& line) {
    return line.size() == width && std::all_of(line.begin() + 1, line.end(), is_numeral);
  };
  if (lines.size() < 2 || width < 2 || !std::all_of(lines.begin() + 1, lines.end(), is_row))
    return false;
  const bool binary = on_every_line(lines, [](const WordLine& line) {
    return std::ranges::all_of(
        line, [](const ListedWord& word) { return word.text == "0" || word.text == "1"; });
  });
  // Rows of three are more often links with a weight.
  return binary ||
         ((width > 3 || lines.size() == width) && std::ranges::any_of(lines, repeats_number));
}

// The last word of every line is a number, and of another kind than the first.
bool ends_in_figures(const WordLines& lines) {
  const auto has_figure = [](const WordLine& line) {
    return line.size() > 1 && is_numeral(line.back()) && !is_fraction(line[0]);
  };
  if (!on_every_line(lines, has_figure)) return false;
  return std::ranges::any_of(lines,
                             [](const WordLine& line) { return is_fraction(line.back()); }) ||
         (lines.size() > 1 && on_every_line(lines, [](const WordLine& line) {
            return !is_numeral(line[0]) && !line.back().quoted;
          }));
}

bool begins_with_figures(const WordLines& lines) {
  // The first line may number the columns.
  return lines.size() > 1 + std::size_t{is_numeral(lines[0].back())} && is_numeral(lines[0][0]) &&
         std::all_of(lines.begin() + 1, lines.end(), [](const WordLine& line) {
           return is_numeral(line[0]) && !is_numeral(line.back());
         });
}

bool is_heading_word(std::string_view word) {
  return is_one_of(
      heading_stem(word),
      {"component", "components", "name",        "event",       "events", "id",    "type",
       "gate",      "inputs",     "description", "probability", "prob",   "value", "parent",
       "child",     "children",   "label",       "node",        "rank",   "order", "weight",
       "rate",      "basicevent", "mcs",         "cut",         "cuts",   "first", "second"});
}

// The words of a header do not come again, with or without another number.
bool has_header(const WordLines& lines) {
  if (lines.size() < 2) return false;
  const WordLine& first = lines[0];
  const auto is_unlike_the_rest = [&](auto is_heading) {
    return 2 * std::ranges::count_if(first, is_heading) > std::ssize(first) &&
           std::none_of(lines.begin() + 1, lines.end(), [&](const WordLine& line) {
             return std::ranges::any_of(line, is_heading);
           });
  };
  // "Ereignis 1;Ereignis 2"; a data frame's "0,1"; or the number of lines to come.
  const bool numbers_columns = first.size() > 3 && first[0].text == first[2].text &&
                               first[1].text == "1" && first[3].text == "2";
  const bool counts = first.size() == 1 ? parse_whole(first[0].text) == lines.size() - 1
                                        : first[0].text == "0" && first[1].begins_cell();
  return numbers_columns || (counts && is_unlike_the_rest(is_numeral)) ||
         is_unlike_the_rest([](const ListedWord& word) { return is_heading_word(word.text); });
}

// "Gate,Type,Inputs", from an export that came out empty; but "event1 event2" is a cut.
bool is_header_alone(const WordLines& lines) {
  const auto is_heading = [](const ListedWord& word) { return is_heading_word(word.text); };
  const auto is_type = [](const ListedWord& word) { return lower_case(word.text) == "type"; };
  return lines.size() == 1 && lines[0].size() > 1 && std::ranges::all_of(lines[0], is_heading) &&
         std::ranges::any_of(lines[0], is_type);
}

// "Order 2", "Event 1" or "Total 17", among the cuts of a report.
bool is_report_line(const WordLine& line) {
  return line.size() == 2 && is_numeral(line[1]) &&
         is_one_of(lower_case(line[0].text), {"order", "total", "size", "level", "event"});
}

// Each line is a gate and its inputs, with a type that is not known or with none.
bool is_tree(std::span<const WordLine> lines) {
  if (lines.empty()) return false;
  std::set<std::string_view> heads, seconds, inputs;
  for (const WordLine& line : lines) {
    heads.insert(line[0].text);
    for (std::size_t j = 1; j < line.size(); ++j) (j == 1 ? seconds : inputs).insert(line[j].text);
  }
  std::vector<std::string_view> tops;
  std::ranges::copy_if(heads, std::back_inserter(tops), [&](std::string_view head) {
    return !seconds.contains(head) && !inputs.contains(head);
  });
  if (tops.size() != 1) return false;
  if (heads.size() == 1) return tops[0] == "TOP" && lines.size() == 1 && !inputs.empty();
  if (lower_case(tops[0]).starts_with("top")) return true;
  const auto has_words = [&](std::size_t least) {
    return std::ranges::all_of(lines, [&](const WordLine& line) { return line.size() >= least; });
  };
  const auto is_gate = [](std::string_view name) {
    return is_one_of(heading_stem(name), {"g", "gate"});
  };
  const bool has_types = has_words(4) && seconds.size() <= 3 &&
                         std::ranges::none_of(seconds, [&](std::string_view word) {
                           return heads.contains(word) || inputs.contains(word);
                         });
  const bool has_gate_names = has_words(3) && !std::ranges::all_of(inputs, is_gate) &&
                              std::ranges::count_if(heads, is_gate) + 1 >= std::ssize(heads);
  return heads.size() == lines.size() && (has_types || has_gate_names);
}

// A' beside A is its negation.
const ListedWord* primed_name(const WordLines& lines) {
  std::set<std::string_view> words;
  for (const WordLine& line : lines) {
    for (const ListedWord& word : line) words.insert(word.text);
  }
  for (const WordLine& line : lines) {
    for (const ListedWord& word : line) {
      if (!word.quoted && word.text.ends_with('\'') &&
          words.contains(word.text.substr(0, word.text.size() - 1)))
        return &word;
    }
  }
  return nullptr;
}

bool is_one_letter_name(std::string_view name) {
  return !name.empty() && is_letter(name[0]) &&
         name.find_first_not_of("0123456789_", 1) == name.npos;
}

// "x^2, y^3" or "xy, yz" is one cut of a list, and two generators of an ideal.
bool is_row_of_powers(const WordLines& lines) {
  if (lines.size() > 1 || lines[0].size() < 2 || lines[0][1].separator != ',') return false;
  bool has_power = false, has_letters = true;
  NameTable names;
  for (const ListedWord& word : lines[0]) {
    const std::size_t caret = word.text.find('^');
    has_letters &= !word.quoted && is_one_letter_name(word.text.substr(0, caret));
    has_power |= caret != word.text.npos;
    names.insert(word.text.substr(0, caret));
  }
  return (has_power && has_letters) || glued_product_among(names);
}

// A.B, or "A,B" from a spreadsheet, alone on its line.
const ListedWord* packed_cut(const WordLines& lines) {
  if (!on_every_line(lines, [](const WordLine& line) { return line.size() == 1; })) return nullptr;
  for (const WordLine& line : lines) {
    const std::string_view text = line[0].text;
    const std::size_t at = text.find(line[0].quoted ? ',' : '.');
    if (at == 0 || at >= text.size() - 1 || text.find_first_of("([-") != text.npos) continue;
    if (line[0].quoted ||
        (is_one_letter_name(text.substr(0, at)) && is_one_letter_name(text.substr(at + 1, 1)) &&
         (text.size() == at + 2 || !is_letter(text[at + 2])))) {
      return line.data();
    }
  }
  return nullptr;
}

Message figures_reason(const WordLines& lines) {
  const auto has_width = [&](std::size_t width) {
    return on_every_line(lines, [&](const WordLine& line) { return line.size() == width; });
  };
  const bool chances = std::ranges::any_of(
      lines, [](const WordLine& line) { return sign_of(line.back().text) == Sign::chance; });
  if (has_width(2) && chances) {
    return message("this is a table of probabilities, not a system; give it with {}",
                   setting::probabilities);
  }
  if (has_width(3)) {
    return message(
        "this looks like an edge list with weights, not a cut list; if it is one, give "
        "{}. If it is a table of cuts, head its columns, as in Event 1,Event 2,Probability",
        setting::terminals);
  }
  return "every line ends in a number, so this is not a cut list; head the columns of a table, as "
         "in Events,Probability, or quote names such as \"Pump 1\"";
}

}  // namespace

bool may_be_links(const WordLines& lines) {
  if (lines.size() < 2) return false;
  const std::size_t width = lines[0].size();
  if (!on_every_line(lines, [&](const WordLine& line) { return line.size() == width; }))
    return false;
  if (width != 3) return width == 2;
  std::set<std::string_view> ends;
  for (const WordLine& line : lines) ends.insert({line[0].text, line[1].text});
  return on_every_line(lines, [&](const WordLine& line) {
    return is_numeral(line[2]) && !ends.contains(line[2].text);
  });
}

std::optional<Objection> objection_to_shape(const WordLines& lines, const Source& source) {
  if (lines.empty()) return {};
  const auto at = [&](const ListedWord& word, Message reason) {
    return Objection{source.at(word.text), std::move(reason)};
  };
  const ListedWord& first = lines[0][0];
  const Message unless_cuts =
      message("If each line is a cut and each word a name, give {} cuts", setting::input_format);
  if (is_matrix(lines)) {
    return at(first,
              "this looks like a matrix, not a cut list; write a network with the two ends "
              "of a link on each line, or cuts with the names of their members");
  }
  if (ends_in_figures(lines)) return at(first, figures_reason(lines));
  if (const auto line = std::ranges::find_if(lines, repeats_number); line != lines.end()) {
    return at(line->front(),
              message("a number stands twice on this line, so this is not a cut list; head the "
                      "columns of a table of cuts, or give {} for an edge list with weights",
                      setting::terminals));
  }
  if (begins_with_figures(lines)) {
    return at(first, message("every line begins with a number, so this looks like a table, not a "
                             "cut list; head its columns, as in No,Events. {}",
                             unless_cuts));
  }
  if (has_header(lines)) {
    return at(first,
              message("this line looks like a header, but not that of a table of cuts, gates "
                      "or links; over a cut list, begin it with #. {}",
                      unless_cuts));
  }
  if (is_header_alone(lines)) {
    return at(first,
              message("this looks like a header with no rows under it; add them. {}", unless_cuts));
  }
  if (is_tree(lines) || (lines.size() > 2 && is_tree(std::span(lines).subspan(1)))) {
    return at(first, message("this looks like a fault tree, not a cut list; write each gate with "
                             "its type, as in TOP,OR,G1,C. {}",
                             unless_cuts));
  }
  if (const auto line = std::ranges::find_if(lines, is_report_line); line != lines.end())
    return at(line->front(), "this line looks like part of a report, not a cut; begin it with #");
  if (const ListedWord* primed = primed_name(lines)) {
    return at(*primed, message("{} could be a name or a success term; put a name in double quotes, "
                               "and write a success term as in /Valve",
                               cited(primed->text)));
  }
  if (is_row_of_powers(lines)) {
    return at(first,
              "this could be the generators of an ideal, or one cut; write ideal(...) round "
              "generators, and no commas in a cut");
  }
  if (const ListedWord* packed = packed_cut(lines)) {
    return at(*packed, message("{} could be one name or a whole cut; write a cut with spaces "
                               "between its names, and no quotes round it. {}",
                               cited(packed->text), unless_cuts));
  }
  return {};
}

}  // namespace multicut::formats
