#include "output/grid.hpp"

#include <algorithm>

namespace multicut::output {
namespace {

constexpr std::size_t line_width = 88;
// A longer cell sticks out of its column, rather than pad all the others.
constexpr std::size_t widest_column = 72;
// Even an empty cell is kept and laid out, which costs about as much as this much text.
constexpr std::size_t cell_overhead = sizeof(std::string);

std::size_t width_of(std::string_view text) {
  std::size_t width = 0;
  for (std::size_t at = 0; at < text.size() && width < widest_column; ++at) {
    if ((text[at] & 0xC0) != 0x80) ++width;
  }
  return width;
}

}  // namespace

Grid::Grid(Page& page, const std::vector<Heading>& headings) : page_(&page) {
  for (const Heading& heading : headings) columns_.push_back({heading});
}

void Grid::expect(const std::string& cell) {
  expected_ += cell_overhead + cell.size();
  page_->expect(cell_overhead + cell.size());
}

void Grid::add_row(std::vector<std::string> cells) {
  for (const std::string& cell : cells) expect(cell);
  for (std::size_t at = 0; at < cells.size(); ++at) {
    columns_.at(at).cells.push_back(std::move(cells[at]));
  }
}

void Grid::write(std::string_view gap, std::string_view indent) const {
  std::vector<std::pair<const Column*, std::size_t>> widths;
  for (const Column& column : columns_) {
    std::size_t width = 0;
    for (const std::string& cell : column.cells) width = std::max(width, width_of(cell));
    if (width > 0) widths.emplace_back(&column, std::max(width, width_of(column.heading.text)));
  }
  if (widths.empty()) return;
  std::string line;
  for (std::size_t row = 0; row <= widths.front().first->cells.size(); ++row) {
    line = indent;
    for (const auto& [column, width] : widths) {
      const std::string& cell = row == 0 ? column->heading.text : column->cells[row - 1];
      const std::size_t padding = width - width_of(cell);
      if (column->heading.align == Align::right) line.append(padding, ' ');
      line += cell;
      if (column->heading.align == Align::left) line.append(padding, ' ');
      line += gap;
    }
    line.erase(line.find_last_not_of(' ') + 1);
    if (!line.empty()) *page_ << line << "\n";
  }
}

std::string paragraph(std::string_view text) {
  std::string lines;
  while (!text.empty()) {
    const std::size_t end = text.size() <= line_width ? text.size() : text.rfind(' ', line_width);
    const std::string_view line = text.substr(0, end);
    lines.append(line).append("\n");
    text.remove_prefix(std::min(text.size(), line.size() + 1));
  }
  std::ranges::replace(lines, '~', ' ');
  return lines;
}

}  // namespace multicut::output
