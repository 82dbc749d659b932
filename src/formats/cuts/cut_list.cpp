#include "formats/cuts/cut_list.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <charconv>

#include "formats/cuts/cut_collector.hpp"
#include "formats/cuts/list_evidence.hpp"
#include "formats/text/basics.hpp"
#include "text/signs.hpp"

namespace multicut::formats {
namespace {

constexpr std::array<std::pair<std::string_view, std::string_view>, 4> quote_pairs = {
    {{"\"", "\""}, {"'", "'"}, {"\u201C", "\u201D"}, {"\u2018", "\u2019"}}};

bool separates_cells(char c) {
  return c == ',' || c == ';' || c == '\t';
}

bool at_end_of_name(std::string_view rest) {
  if (rest.empty()) return true;
  const char c = rest[0];
  if (is_word_character(c)) return false;
  return separates_cells(c) || c == '#' || c == '^' || c == '{' || c == '}' ||
         space_length(rest) > 0;
}

// Removes one character or escape. A backslash that begins no escape stands for itself.
char take_escaped(std::string_view& rest) {
  constexpr std::string_view codes = "ntr\\\"";
  constexpr std::string_view meanings = "\n\t\r\\\"";
  char c = rest[0];
  std::size_t length = 1;
  unsigned char byte = 0;
  if (c == '\\' && rest.size() > 1 && codes.find(rest[1]) != codes.npos) {
    c = meanings[codes.find(rest[1])];
    length = 2;
  } else if (rest.starts_with("\\x") && rest.size() >= 4 &&
             std::from_chars(&rest[2], &rest[3] + 1, byte, 16).ptr == &rest[3] + 1) {
    c = static_cast<char>(byte);
    length = 4;
  }
  rest.remove_prefix(length);
  return c;
}

bool looks_like_chance(std::string_view name) {
  if (!is_digit(name[0]) || parse_whole(name)) return false;
  const auto number = parse_number(name);
  return number && is_probability(*number);
}

// A line with the words of a header, or with an empty row among the next few.
bool may_be_title(std::string_view line, std::string_view following) {
  const std::string key = heading_key(line);
  const auto words = {"cut", "component", "event", "name", "value"};
  if (std::any_of(words.begin(), words.end(),
                  [&](const char* word) { return key.find(word) != key.npos; }))
    return true;
  for (int row = 0; row < 3 && !following.empty(); ++row) {
    if (take_line(following).find_first_not_of(" \t,;") == line.npos) return !following.empty();
  }
  return false;
}

class CutListReader {
 public:
  CutListReader(const Source& source, Reading& reading)
      : source_(&source), reading_(&reading), cuts_("line", reading) {}

  model::Model read() {
    std::string_view text = source_->text();
    if (text.starts_with("sep=")) take_line(text);
    std::optional<Place> title;
    while (!text.empty()) {
      reading_->pulse();
      rest_ = trim_front(take_line(text));
      place_ = source_->at(rest_);
      if (rest_.starts_with('#')) {
        read_comment();
      } else {
        if (cuts_.empty()) title = may_be_title(rest_, text) ? std::optional(place_) : std::nullopt;
        read_cut();
      }
    }
    reading_->throw_faults();
    if (title && cuts_.first_stands_alone()) {
      reading_->note(*title, "this line is read as a cut; begin a title or a header with #");
    }
    if (cuts_.empty() && !may_be_empty_) {
      reading_->fail(source_->name(),
                     "there are no cuts in it; for a system that never fails, "
                     "write the line '# no cuts'");
    }
    return cuts_.finish();
  }

 private:
  void read_comment() {
    constexpr std::string_view keyword = "components:";
    rest_ = trim(rest_.substr(1));
    may_be_empty_ |= heading_key(rest_) == "nocuts";
    heed_shortfall(rest_, place_, *reading_);
    if (!rest_.starts_with(keyword)) return;
    rest_.remove_prefix(keyword.size());
    if (!cuts_.empty()) return fault("the components are declared after a cut; move this line up");
    while (find_name()) {
      if (const auto name = take_name()) cuts_.declare(*name, place_);
    }
  }

  void read_cut() {
    if (rest_.starts_with("\"# ")) {
      doubt(quoted_comment_, "this line is read as a cut; if it is a comment, remove its quotes");
    }
    const bool braced = rest_.starts_with('{');
    if (braced) rest_.remove_prefix(1);
    cut_.clear();
    has_terms_ = spaced_ = celled_ = false;
    while (find_name() && !(braced && rest_[0] == '}')) {
      const bool success = take_success_mark();
      const auto name = take_name();
      if (!name) continue;
      const model::Component component = cuts_.component(*name, place_);
      has_terms_ = true;
      if (success) {
        cuts_.add_success(component, place_);
      } else {
        cut_.push_back({component, take_level()});
      }
    }
    if (braced) {
      if (!rest_.starts_with('}')) return fault("a brace is not closed; add }");
      rest_.remove_prefix(1);
      if (find_name()) return fault("text follows the closing brace; write one cut to a line");
    }
    if (spaced_ && celled_) {
      doubt(mixed_separators_,
            "both spaces and commas, semicolons or tabs separate names here; "
            "quote any name that has a space in it");
    }
    if (braced || has_terms_) cuts_.add(cut_);
  }

  // A name may begin with any other sign, and with these if it is quoted or declared.
  bool take_success_mark() {
    if (rest_[0] != '/' && !rest_.starts_with("\u00AC")) return false;
    std::size_t end = 0;
    while (!at_end_of_name(rest_.substr(end))) ++end;
    const std::string_view word = rest_.substr(0, end);
    const std::size_t length = cuts_.is_declared(word) ? 0 : negation_length(word);
    rest_.remove_prefix(length);
    return length > 0;
  }

  // Skips separators; false at the end of the line.
  bool find_name() {
    bool new_cell = false;
    while (!rest_.empty()) {
      new_cell |= separates_cells(rest_[0]);
      const std::size_t length = separates_cells(rest_[0]) ? 1 : space_length(rest_);
      if (length == 0) break;
      rest_.remove_prefix(length);
    }
    if (rest_.empty() || rest_[0] == '#') return false;
    if (has_terms_ && rest_[0] != '}') (new_cell ? celled_ : spaced_) = true;
    return true;
  }

  std::optional<std::string_view> take_name() {
    if (!is_word_character(rest_[0])) {
      for (const auto& [open, close] : quote_pairs) {
        if (rest_.starts_with(open)) return take_quoted(open, close);
      }
    }
    std::size_t length = 0;
    for (; !at_end_of_name(rest_.substr(length)); ++length) {
      if (rest_[length] != '*') continue;
      fault("* does not join names in a cut list; use spaces, or quote a name that has one");
      return {};
    }
    if (length == 0) {
      fault(fmt::format("{} cannot begin a name; quote the name", cited(rest_.substr(0, 1))));
      return {};
    }
    const std::string_view name = rest_.substr(0, length);
    rest_.remove_prefix(length);
    if (!number_as_name_ && looks_like_chance(name)) {
      doubt(number_as_name_,
            fmt::format("{} is read as a name; a cut list holds no probabilities", cited(name)));
    }
    if (negation_length(name) > 0 && !cuts_.is_declared(name)) {
      doubt(signed_name_,
            fmt::format("all of {} is a name; a success term begins with /", cited(name)));
    }
    if (rest_.starts_with('#')) {
      doubt(glued_comment_, fmt::format("the # after {} starts a comment; quote the name if it is "
                                        "part of it",
                                        cited(name)));
    }
    return name;
  }

  std::optional<std::string_view> take_quoted(std::string_view open, std::string_view close) {
    quoted_.clear();
    for (rest_.remove_prefix(open.size()); !rest_.empty();) {
      if (!rest_.starts_with(close)) {
        quoted_ += take_escaped(rest_);
        continue;
      }
      rest_.remove_prefix(close.size());
      if (at_end_of_name(rest_)) return checked_for_level(quoted_);
      if (!rest_.starts_with(close)) break;
      quoted_ += close;
      rest_.remove_prefix(close.size());
    }
    fault("a quoted name is not closed, or runs into other text; write a quote within it as \\\"");
    return {};
  }

  std::string_view checked_for_level(std::string_view name) {
    const std::size_t caret = name.rfind('^');
    if (caret != name.npos && parse_whole(name.substr(caret + 1))) {
      doubt(quoted_level_, fmt::format("all of {} is a name; for a damage level, put the ^ after "
                                       "the closing quote",
                                       cited(name)));
    }
    return name;
  }

  std::uint64_t take_level() {
    if (!rest_.starts_with('^')) return 1;
    std::size_t length = 1;
    while (!at_end_of_name(rest_.substr(length))) ++length;
    const auto level = parse_whole(rest_.substr(1, length - 1));
    if (!level || *level < 1 || *level > highest_level) {
      fault(
          fmt::format("{} is not a damage level; write a whole number from 1 to 2^63, as in pump^2",
                      cited(rest_.substr(0, length))));
      return 1;
    }
    rest_.remove_prefix(length);
    return *level;
  }

  // Abandons the line.
  void fault(std::string_view message) {
    reading_->fault(place_, message);
    rest_ = {};
  }

  // Notes, once for each kind, a line that may not mean what its writer thinks.
  void doubt(bool& noted, std::string_view message) {
    if (!std::exchange(noted, true)) reading_->note(place_, message);
  }

  const Source* source_;
  Reading* reading_;
  CutCollector cuts_;
  bool may_be_empty_ = false;
  bool mixed_separators_ = false, glued_comment_ = false, quoted_level_ = false;
  bool number_as_name_ = false, quoted_comment_ = false, signed_name_ = false;

  // The line in hand.
  std::string_view rest_;
  Place place_;
  Cut cut_;
  std::string quoted_;
  bool has_terms_ = false, spaced_ = false, celled_ = false;
};

}  // namespace

bool looks_like_cut_list(const Source& source, Reading& reading) {
  return !weigh_as_list(source, Lines::all, reading).objection;
}

model::Model read_cut_list(const Source& source, Reading& reading) {
  return CutListReader(source, reading).read();
}

}  // namespace multicut::formats
