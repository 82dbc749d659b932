#include "formats/text/name_cells.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "formats/text/basics.hpp"
#include "formats/text/sheet.hpp"
#include "text/signs.hpp"

namespace multicut::formats {
namespace {

bool has_space(std::string_view name) {
  return !take_word(name).empty() && !trim(name).empty();
}

// Removes "/", "~", "not " or the like.
bool take_negation(std::string_view& text) {
  std::string_view rest = text;
  const std::string_view word = take_word(rest);
  if (is_one_of(word, {"not", "Not", "NOT"}) && !trim(rest).empty()) {
    text = trim_front(rest);
    return true;
  }
  // The word may run on into the next name, whose own slash must not make it a path.
  const std::size_t length = negation_length(word.substr(0, word.find_first_of(",;*&+")));
  text.remove_prefix(length);
  return length > 0;
}

// "Loss of power" and "Valve (stuck open)" are names, but "A OR B" is none.
bool may_be_in_phrase(std::string_view word) {
  const Sign sign = sign_of(word);
  return sign == Sign::prose || (sign == Sign::punctuation && word != ":") || word == "not";
}

// A sign within a quoted name joins nothing.
bool has_unquoted(std::string_view text, std::string_view sign) {
  char quote = '\0';
  for (std::size_t at = 0; at < text.size(); ++at) {
    const bool begins_word = at == 0 || !is_word_character(text[at - 1]);
    if (quote != '\0') {
      if (text[at] == quote) quote = '\0';
    } else if (begins_word && is_among(text[at], "\"'")) {
      quote = text[at];
    } else if (text[at] == sign[0] && text.substr(at).starts_with(sign)) {
      return true;
    }
  }
  return false;
}

// "Pump" and then "A" or "2" are more likely one name than two.
bool continues_name(std::string_view word, std::string_view next) {
  const auto is_lower = [](char c) { return c >= 'a' && c <= 'z'; };
  return word.size() > 2 && std::all_of(word.begin() + 1, word.end(), is_lower) &&
         (next.size() == 1 || parse_whole(next));
}

}  // namespace

bool is_spelt_out(std::string_view word) {
  return word.size() > 2 && std::ranges::none_of(word, is_digit);
}

void NameCells::survey(std::span<const std::string_view> cells) {
  several_cells_ |= cells.size() > 1 && !spaced_table_;
  for (std::string_view cell : cells) {
    reading_->pulse();
    if (spaced_table_ && was_quoted(cell, *source_)) continue;
    if (spaced_table_ && cell.data() == cells.back().data() && cell.ends_with(';'))
      cell.remove_suffix(1);
    for (std::size_t j = 0; j < joiner_; ++j) {
      // In a table of words, " and " is a cell, and ". " ends one.
      const std::string_view sign = trim(joiners_[j]);
      const bool at_end = spaced_table_ && !sign.empty() &&
                          (is_letter(sign[0]) ? cell == sign : cell.ends_with(sign));
      if (at_end || has_unquoted(cell, joiners_[j])) joiner_ = j;
    }
  }
}

std::size_t NameCells::joiner_length(std::string_view text) const {
  if (!has_joiner()) return 0;
  const std::string_view joiner = joiners_[joiner_];
  if (text.starts_with(joiner)) return joiner.size();
  return text == "." && joiner == ". " ? 1 : 0;
}

// The words of a row as one text, with their quotes.
std::string_view NameCells::joined(std::span<const std::string_view> cells) {
  line_.clear();
  for (const std::string_view cell : cells) {
    const std::string_view quote = was_quoted(cell, *source_) ? "\"" : "";
    line_ += fmt::format(" {0}{1}{0}", quote, cell);
  }
  if (line_.ends_with(';')) line_.pop_back();
  return line_;
}

std::span<const Term> NameCells::split(std::span<const std::string_view> cells,
                                       const Place& place) {
  place_ = place;
  terms_.clear();
  if (spaced_table_) {
    split_list(joined(cells), single_words_ || !has_joiner());
    if (!single_words_ && !has_joiner()) check_spaced_names();
  } else if (headed_ || (several_cells_ && !has_joiner())) {
    for (std::string_view cell : cells) {
      cell = trim(name_in_cell(cell));
      const bool negated = take_negation(cell);
      add_plain(cell, negated);
    }
  } else {
    for (const std::string_view cell : cells) split_list(name_in_cell(cell), !has_joiner());
    if (!has_joiner()) check_spaced_names();
  }
  return terms_;
}

// Brackets may stand round the whole list.
void NameCells::split_list(std::string_view text, bool at_spaces) {
  const std::size_t first = terms_.size();
  bool closed = false;
  while (!text.empty()) {
    reading_->pulse();
    if (const std::size_t gap = std::max(joiner_length(text), space_length(text))) {
      text.remove_prefix(gap);
    } else if (is_among(text[0], ")]}")) {
      closed = true;
      text.remove_prefix(1);
    } else if (closed || (is_among(text[0], "([{") && terms_.size() > first)) {
      return reading_->fault(place_, "brackets group some of these names; write one plain list");
    } else if (is_among(text[0], "([{")) {
      text.remove_prefix(1);
    } else {
      const bool negated = take_negation(text);
      if (text[0] != '"' && text[0] != '\'') {
        add_plain(take_listed_name(text, at_spaces), negated);
        continue;
      }
      const std::size_t close = text.find(text[0], 1);
      if (close == text.npos || close == 1 || text[close - 1] == '\\')
        return reading_->fault(place_, "a quoted name is empty or not closed; correct its quotes");
      terms_.push_back({text.substr(1, close - 1), negated});
      text.remove_prefix(close + 1);
    }
  }
}

std::string_view NameCells::take_listed_name(std::string_view& text, bool at_spaces) {
  std::size_t length = 0;
  for (int depth = 0; length < text.size(); ++length) {
    const std::string_view rest = text.substr(length);
    depth += int{rest[0] == '(' || rest[0] == '['} - int{rest[0] == ')' || rest[0] == ']'};
    if (depth < 0 || rest[0] == '}') break;
    if (depth == 0 && (joiner_length(rest) > 0 || (at_spaces && space_length(rest) > 0))) break;
  }
  const std::string_view name = trim(text.substr(0, length));
  text.remove_prefix(length);
  return name;
}

void NameCells::add_plain(std::string_view name, bool negated) {
  if (name.size() > 2 && name[0] == '\'' && name.back() == '\'')
    return terms_.push_back({name.substr(1, name.size() - 2), negated});
  const bool phrase = has_space(name);
  std::string_view words = name;
  for (std::string_view word; !(word = take_word(words)).empty();) {
    if (sign_of(word) == Sign::none || (phrase && may_be_in_phrase(word))) continue;
    return reading_->fault(
        place_, fmt::format("{} stands where a name should; remove it, or if it is part of a name, "
                            "write that in single quotes",
                            cited(word)));
  }
  if (name.empty()) return reading_->fault(place_, "a name is missing; add it");
  if (names_.insert(name).is_new && phrase && !headed_) phrases_.emplace_back(name, place_);
  terms_.push_back({name, negated});
}

void NameCells::check_spaced_names() {
  for (std::size_t j = 1; j < terms_.size(); ++j) {
    const std::string_view word = terms_[j - 1].name, next = terms_[j].name;
    if (!continues_name(word, next)) continue;
    return reading_->fault(
        place_, fmt::format("{} could be one name or two; write it in single quotes, or separate "
                            "the names with commas",
                            cited(fmt::format("{} {}", word, next))));
  }
}

void NameCells::finish() {
  for (const auto& [phrase, place] : phrases_) {
    reading_->pulse();
    bool has_word = false, has_name = false;
    std::string_view words = phrase;
    for (std::string_view word; !(word = take_word(words)).empty();) {
      has_word |= is_spelt_out(word);
      has_name |= names_.find(word).has_value();
    }
    if (has_word && !has_name) continue;
    return reading_->fault(
        place, fmt::format("{} could be one name, several, or a description; separate all the "
                           "names in one way, or head each column",
                           cited(phrase)));
  }
  if (phrases_.empty()) return;
  reading_->note(phrases_[0].second, cited(phrases_[0].first) + " is read as one name");
}

}  // namespace multicut::formats
