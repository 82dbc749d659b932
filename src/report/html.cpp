#include "report/html.hpp"

#include <algorithm>

#include "text/escape.hpp"

namespace multicut::report {

Html::Html(std::string_view text) {
  for (const char c : text::printable(text)) {
    if (std::string_view("&<>\"'").find(c) == std::string_view::npos) {
      markup_ += c;
    } else {
      markup_ += fmt::format("&#{};", static_cast<int>(c));
    }
  }
}

Html name_html(std::string_view name) {
  return name.empty() ? Html() : Html::of("<bdi>{}</bdi>", name);
}

Html list_html(const std::vector<Html>& items, std::size_t total) {
  Html list;
  for (std::size_t index = 0; index < items.size(); ++index) {
    if (index > 0) list += index + 1 == total ? " and " : ", ";
    list += items[index];
  }
  return total > items.size() ? list + Html::of(" and {} more", total - items.size()) : list;
}

Html names_html(const std::vector<std::string>& names) {
  std::vector<Html> items(std::min(names.size(), longest_list));
  std::transform(names.begin(), names.begin() + items.size(), items.begin(), name_html);
  return list_html(items, names.size());
}

Html section(std::string_view id, const Html& heading, const Html& body) {
  return Html::of("<section id=\"{}\">\n<h2>{}</h2>\n{}</section>\n", id, heading, body);
}

Html definition(const Html& name, const Html& text) {
  return text.empty() ? text : Html::of("<dt>{}</dt><dd>{}</dd>\n", name, text);
}

Html side_by_side(const Html& left, const Html& right) {
  return Html::of("<div class=\"pair\"><div>{}</div><div>{}</div></div>\n", left, right);
}

Html Table::html() const {
  constexpr std::size_t longest_open_table = 16;
  if (columns_.empty()) return {};
  const auto class_of = [](const Column& column) {
    return column.kind == Kind::text ? Html::of(" class=\"text\"") : Html();
  };
  Html head, body;
  for (const Column& column : columns_) {
    head += Html::of("<th scope=\"col\"{}>{}</th>", class_of(column), column.heading);
  }
  const std::size_t rows = columns_.front().cells.size();
  for (std::size_t row = 0; row < rows; ++row) {
    Html cells;
    for (const Column& column : columns_) {
      cells += Html::of("<td{}>{}</td>", class_of(column), column.cells[row]);
    }
    body += Html::of("<tr>{}</tr>\n", cells);
  }
  Html table = Html::of(
      "<div "
      "class=\"table\"><table>\n<thead><tr>{}</tr></thead>\n<tbody>\n{}</tbody></table></div>\n",
      head, body);
  if (rows <= longest_open_table) return table;
  return Html::of(
      "<details class=\"numbers\"><summary>The numbers ({} rows)</summary>\n{}</details>\n", rows,
      table);
}

}  // namespace multicut::report
