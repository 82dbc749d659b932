#include "formats/cuts/list_evidence.hpp"

#include <algorithm>
#include <set>
#include <vector>

#include "formats/cuts/cut_headings.hpp"
#include "formats/cuts/list_shape.hpp"
#include "formats/text/basics.hpp"
#include "formats/text/name_cells.hpp"
#include "text/signs.hpp"

namespace multicut::formats {
namespace {

constexpr std::size_t shaping_lines = 200;

bool ends_listed_word(std::string_view rest) {
  return !is_word_character(rest[0]) && (is_among(rest[0], ",;#") || space_length(rest) > 0);
}

// As the reader of cut lists splits a line.
void split_words(std::string_view line, WordLine& words) {
  words.clear();
  line = trim(line.substr(line.starts_with('{')));
  char separator = ' ';
  while (!line.empty() && line[0] != '#') {
    if (ends_listed_word(line) || line[0] == '}') {
      if (is_among(line[0], ",;\t") && !words.empty()) separator = line[0];
      line.remove_prefix(std::max<std::size_t>(space_length(line), 1));
      continue;
    }
    const std::string_view closer = line[0] == '"' || line[0] == '\'' ? line.substr(0, 1)
                                    : line.starts_with("\u201C")      ? "\u201D"
                                    : line.starts_with("\u2018")      ? "\u2019"
                                                                      : "";
    std::size_t length = closer.size();
    while (!closer.empty() && length < line.size() && !line.substr(length).starts_with(closer))
      length += line[length] == '\\' ? 2 : 1;
    const std::size_t inside = std::min(length, line.size());
    while (length < line.size() && !ends_listed_word(line.substr(length))) ++length;
    std::string_view word = line.substr(0, length);
    line.remove_prefix(word.size());
    if (word.size() > 1 && word.ends_with('}')) word.remove_suffix(1);
    if (!closer.empty()) word = word.substr(0, inside).substr(closer.size());
    words.push_back({word, !closer.empty(), std::exchange(separator, ' ')});
  }
}

// "A*B" and "&" multiply names, if nothing adds them.
bool only_multiplies(std::string_view word) {
  return !word.starts_with("**") && word.find_first_of("=|+>") == word.npos &&
         word.find("\u2228") == word.npos && word.find("\u222A") == word.npos;
}

// "A*B", "A & B" and "A and not B" are cuts, but not "AND A B".
bool is_sign_of_product(const ListedWord& word, Sign sign, const WordLine& line, bool in_cells) {
  const bool has_left = &word != &line.front() || !is_among(word.text.front(), "*&");
  const bool has_right = &word != &line.back() || !is_among(word.text.back(), "*&");
  if (sign == Sign::logic) return only_multiplies(word.text) && has_left && has_right && !in_cells;
  const std::string lower = lower_case(word.text);
  return &word != &line.back() &&
         (lower == "not" || (lower == "and" && &word != &line.front() && !in_cells));
}

Message reason_of(Sign sign, std::string_view word) {
  const auto because = [&](std::string_view what, std::string_view remedy) {
    return message(
        "{} is {}, so this is not a cut list, nor is it in another format that is known; "
        "{}. If it is a name, put it in quotes",
        cited(word), what, remedy);
  };
  switch (sign) {
    case Sign::logic:
    case Sign::gate_word:
      return because(sign == Sign::logic ? "an operator or has one" : "a type of gate",
                     "write a fault tree as in TOP = A*B + C, or in rows such as TOP,OR,G1,C");
    case Sign::chance:
      return because("a probability", "head the columns of a table, as in No,Probability,Events");
    case Sign::success:
      return because("a success term", "write it with / as in /Valve");
    case Sign::prose:
    case Sign::punctuation:
    case Sign::none:
      break;
  }
  return because("more like part of a report or a program than a name",
                 "begin a title or a remark with #");
}

class ListWeigher {
 public:
  ListWeigher(const Source& source, Reading& reading) : source_(&source), reading_(&reading) {}

  ListEvidence weigh(Lines lines) && {
    std::string_view text = source_->text();
    if (text.starts_with("sep=")) take_line(text);
    WordLine words;
    while (!text.empty() && !(lines == Lines::first_few && sample_.size() == shaping_lines)) {
      const std::string_view line = trim_front(take_line(text));
      split_words(line, words);
      reading_->pulse(words.size() + 1);
      if (words.empty() || is_title(line)) continue;
      weigh_words(words);
      if (sample_.size() < shaping_lines) sample_.push_back(words);
      if (evidence_.objection && sample_.size() == shaping_lines) break;
    }
    if (evidence_.is_dressed && has_cut_to_a_cell()) {
      evidence_.separator = ',';
      return std::move(evidence_);
    }
    // The shape says more than one word does.
    if (auto objection = objection_to_shape(sample_, *source_))
      evidence_.objection = std::move(objection);
    if (!evidence_.objection) weigh_separators();
    evidence_.may_be_links = may_be_links(sample_);
    return std::move(evidence_);
  }

 private:
  bool is_title(std::string_view line) {
    if (!sample_.empty()) return false;
    const bool is_rule = evidence_.is_dressed && line.find_first_not_of("-=_ ") == line.npos;
    if (!is_rule && !announces_cuts(line)) return false;
    return evidence_.is_dressed = true;
  }

  // A spreadsheet with one column quotes the cells that have commas.
  [[nodiscard]] bool has_cut_to_a_cell() const {
    return std::ranges::all_of(sample_, [](const WordLine& line) { return line.size() == 1; }) &&
           std::ranges::any_of(sample_, [](const WordLine& line) {
             return line[0].quoted && line[0].text.find(',') != std::string_view::npos;
           });
  }

  void object(std::string_view word, Message reason) {
    if (!evidence_.objection) evidence_.objection = {source_->at(word), std::move(reason)};
  }

  void weigh_words(const WordLine& words) {
    const bool in_cells = std::ranges::any_of(words, &ListedWord::begins_cell);
    for (const ListedWord& word : words) {
      const Sign sign = word.quoted ? Sign::none : sign_of(word.text);
      if (sign == Sign::none) continue;
      // The reader of cut lists knows these itself.
      if (sign == Sign::success && (word.text[0] == '/' || !is_ascii(word.text[0]))) continue;
      const bool dresses = sign == Sign::success || is_sign_of_product(word, sign, words, in_cells);
      if (!dresses || sample_.size() == shaping_lines)
        return object(word.text, reason_of(sign, word.text));
      evidence_.is_dressed = true;
    }
  }

  // Where commas separate some names and spaces others, the spaces may be within names.
  void weigh_separators() {
    std::set<std::string_view> whole_cells;
    std::vector<const ListedWord*> spaced;
    const ListedWord* mixed = nullptr;
    char separator = ' ';
    for (const WordLine& line : sample_) {
      const bool in_cells = std::ranges::any_of(line, &ListedWord::begins_cell);
      for (std::size_t j = 0; j < line.size(); ++j) {
        const bool joins_last = j > 0 && !line[j].begins_cell();
        const bool joins_next = j + 1 < line.size() && !line[j + 1].begins_cell();
        if (j > 0 && line[j].begins_cell()) separator = line[j].separator;
        if (!joins_last && !joins_next) whole_cells.insert(line[j].text);
        if (!joins_next || line[j].quoted || line[j + 1].quoted) continue;
        spaced.push_back(&line[j]);
        if (in_cells && mixed == nullptr) mixed = &line[j];
      }
    }
    if (separator == ' ' || spaced.empty()) return;
    const bool are_phrases =
        std::ranges::any_of(spaced,
                            [](const ListedWord* word) { return is_spelt_out(word->text); }) &&
        std::ranges::none_of(spaced, [&](const ListedWord* word) {
          return whole_cells.contains(word[0].text) || whole_cells.contains(word[1].text);
        });
    if (are_phrases) {
      evidence_.is_dressed = true;
      evidence_.separator = separator;
    } else if (mixed != nullptr && !evidence_.is_dressed) {
      object(
          mixed->text,
          "both spaces and commas, semicolons or tabs separate words here, so it is unclear what "
          "the names of a cut list would be; write one cut to a line, and quote a name with a "
          "space");
    }
  }

  const Source* source_;
  Reading* reading_;
  std::vector<WordLine> sample_;
  ListEvidence evidence_;
};

}  // namespace

ListEvidence weigh_as_list(const Source& source, Lines lines, Reading& reading) {
  return ListWeigher(source, reading).weigh(lines);
}

}  // namespace multicut::formats
