// Pieces of a page. Markup comes only from string literals: any other text is escaped.
#pragma once

#include <fmt/core.h>

#include <concepts>
#include <string>
#include <string_view>
#include <vector>

namespace multicut::report {

class Html {
 public:
  /// A format string that is fixed at compile time.
  struct Literal {
    consteval Literal(const char* source) : text(source) {}
    std::string_view text;
  };

  Html() = default;
  /// Safe in an element or a quoted attribute. Control characters become visible escapes.
  Html(std::string_view text);
  Html(const std::string& text) : Html(std::string_view(text)) {}
  Html(const char* text) : Html(std::string_view(text)) {}
  Html(std::unsigned_integral auto number) : markup_(std::to_string(number)) {}

  /// Markup with a {} for each value.
  template <class... Values>
  static Html of(Literal format, const Values&... values) {
    Html html;
    html.markup_ = fmt::format(fmt::runtime(format.text), Html(values).markup_...);
    return html;
  }

  Html& operator+=(const Html& other) {
    markup_ += other.markup_;
    return *this;
  }
  friend Html operator+(Html left, const Html& right) { return left += right; }

  [[nodiscard]] bool empty() const { return markup_.empty(); }
  [[nodiscard]] const std::string& markup() const { return markup_; }

 private:
  std::string markup_;
};

/// A name from the user's model, whose writing direction must not affect the text around it.
Html name_html(std::string_view name);
/// "a", "a and b", "a, b and c". A long list ends with "and 7 more".
Html list_html(const std::vector<Html>& items, std::size_t total);
Html names_html(const std::vector<std::string>& names);
/// The most items that a list in a sentence spells out.
constexpr std::size_t longest_list = 24;

Html section(std::string_view id, const Html& heading, const Html& body);

/// An entry of a list of definitions; nothing if the text is empty.
Html definition(const Html& name, const Html& text);

/// One below the other where there is no room.
Html side_by_side(const Html& left, const Html& right);

class Table {
 public:
  enum class Kind { number, text };

  /// One heading and a cell for each row. A column whose cells are all empty is left out.
  template <class Rows, class Cell>
  void add(const Html& heading, const Rows& rows, Cell cell, Kind kind = Kind::number) {
    Column column{heading, {}, kind};
    bool is_blank = true;
    for (const auto& row : rows) is_blank &= column.cells.emplace_back(cell(row)).empty();
    if (!is_blank) columns_.push_back(std::move(column));
  }

  /// A long table is folded away on screen.
  [[nodiscard]] Html html() const;

 private:
  struct Column {
    Html heading;
    std::vector<Html> cells;
    Kind kind;
  };
  std::vector<Column> columns_;
};

}  // namespace multicut::report
