// Edge lists: a table with one link to a row. Under a header each further cell is an attribute.
// Without one, the ends come first, and a row that might be read in two ways is refused.
#include <fmt/core.h>

#include <algorithm>

#include "formats/networks/edge_columns.hpp"
#include "formats/networks/network_builder.hpp"
#include "formats/networks/python_rows.hpp"
#include "formats/networks/readers.hpp"
#include "formats/text/basics.hpp"

namespace multicut::formats {
namespace {

// What a sign between two ends says, as in "a -> b".
std::optional<Direction> direction_of_sign(std::string_view cell) {
  if (is_one_of(cell, {"->", "-->", "=>", ">", "→"})) return Direction::forward;
  if (is_one_of(cell, {"<-", "<--", "←"})) return Direction::backward;
  if (is_one_of(cell, {"--", "-", "---", "<->", "<-->", "↔", "–", "—"})) return Direction::two_way;
  return {};
}

class EdgeListReader {
 public:
  EdgeListReader(const Source& source, const ReadOptions& options, Reading& reading)
      : source_(&source), options_(&options), reading_(&reading), network_(options, reading) {}

  model::Model read() {
    split_rows();
    std::span<Row> rows = table_;
    if (const auto above = find_header()) {
      rows = rows.subspan(*above + 1);
    } else {
      check_headless();
    }
    if (const auto number = parse_whole(options_->link_probability); number && *number > 0) {
      chosen_ = *number - 1;
      network_.choose_chance(heading(chosen_));
      if (header_ == nullptr && splitter_ && !table_.empty()) {
        const Row comment = comment_above(table_[0], splitter_->separator());
        if (comment.cells.size() == table_[0].cells.size())
          refuse_commented_heading(comment, chosen_, *reading_);
      }
    }
    note_unread_columns();
    for (Row& row : rows) read_row(row);
    refuse_spreadsheet_slips(rows);
    if (header_ == nullptr) refuse_further_nodes();
    if (header_ != nullptr && !ends_are_headed_) refuse_third_end(rows);
    model::Model model = network_.finish(source_->name());
    if (header_ == nullptr) note_lone_first_link(model);
    return model;
  }

 private:
  void split_rows() {
    if (const auto separator = separator_of_python_rows(source_->text(), SIZE_MAX)) {
      table_ = python_rows(*source_, *separator, *reading_);
      by_spaces_ = *separator == ' ';
      return;
    }
    Rows& rows = splitter_.emplace(*source_, *reading_);
    by_spaces_ = rows.separator() == ' ';
    for (Row row; rows.next(row);) {
      if (by_spaces_) row.cells.erase(std::ranges::find(row.cells, "#"), row.cells.end());
      if (!row.cells.empty()) table_.push_back(row);
    }
  }

  // A header is known by the headings of the ends, or by that of a probability after them.
  bool is_header(const Row& row) {
    if (const auto ends = link_end_columns(row, table_)) {
      ends_ = *ends;
      ends_are_headed_ = true;
      name_ = column_headed(row, {"name", "link", "edge", "component", "id"});
      return true;
    }
    const bool by_number = parse_whole(options_->link_probability).has_value();
    for (std::size_t column = 2; column < row.cells.size(); ++column) {
      const std::string_view cell = row[column];
      if (cell.empty() || is_dictionary(cell)) continue;
      if (!by_number && lower_case(cell) == lower_case(options_->link_probability)) return true;
      // A short name such as "a" or "p" may as well be a node's.
      if (cell.size() > 3 && !is_digit(cell[0]) && gives_chance(meaning_of(cell).quantity))
        return true;
    }
    return false;
  }

  // How many rows are above it.
  std::optional<std::size_t> find_header() {
    for (std::size_t above = 0; above < std::min(table_.size(), rows_with_edge_header); ++above) {
      if (!is_header(table_[above])) continue;
      header_ = &table_[above];
      note_title(table_[0], above, *reading_);
      return above;
    }
    return {};
  }

  void check_headless() const {
    if (table_.empty()) return;
    if (heading_key(table_[0][0]) == "source" && heading_key(table_[0][1]) == "target" &&
        !is_dictionary(table_[0].cells.back())) {
      reading_->fail(table_[0].place,
                     "this row could be a header or a link, as nodes have the same names; begin "
                     "the table with the header from,to");
    }
    refuse_matrix(table_, *reading_);
    const auto is_value = [](std::string_view cell) {
      return parse_local_number(cell) || flag_of(cell);
    };
    const Row& first = table_[0];
    for (std::size_t column = 2; table_.size() > 1 && column < first.cells.size(); ++column) {
      if (!first[column].empty() && !is_value(first[column]) && is_value(table_[1][column]) &&
          !is_dictionary(first[column]) && !by_spaces_) {
        refuse_unheaded_ends(first);
      }
    }
  }

  [[noreturn]] void refuse_unheaded_ends(const Row& header) const {
    reading_->fail(header.place,
                   "this header does not say which columns hold the ends of a link; head them "
                   "source and target");
  }

  // As under the header id,von,nach,probability.
  void refuse_third_end(std::span<const Row> rows) {
    if (chosen_ == 2 || network_.matters((*header_)[2])) return;
    if (std::ranges::any_of(rows, [&](const Row& row) { return network_.has_node(row[2]); }))
      refuse_unheaded_ends(*header_);
  }

  [[nodiscard]] std::string heading(std::size_t column) const {
    if (header_ != nullptr && !(*header_)[column].empty()) return std::string((*header_)[column]);
    return std::to_string(column + 1);
  }

  // Worth saying only while no column gives the probabilities.
  void note_unread_columns() {
    if (!options_->link_probability.empty() || table_.empty()) return;
    if (header_ == nullptr) {
      const Row& first = table_[0];
      if (first.cells.size() < 3 || is_dictionary(first[2]) || direction_of_sign(first[1])) return;
      return reading_->note(
          first.place,
          fmt::format("only the first two columns are read; if the third is the probability that "
                      "the link fails, give {} 3",
                      setting::link_probability));
    }
    std::vector<std::string> unread;
    for (std::size_t column = 0; column < header_->cells.size(); ++column) {
      const std::string_view title = (*header_)[column];
      if (gives_chance(meaning_of(title).quantity)) return;
      if (column != ends_[0] && column != ends_[1] && column != name_ && !title.empty() &&
          !network_.matters(title)) {
        unread.emplace_back(title);
      }
    }
    if (unread.empty()) return;
    reading_->note(header_->place,
                   fmt::format("{} chooses a column of failure probabilities; not read: {}",
                               setting::link_probability, cited_list(unread, 5)));
  }

  void read_row(Row& row) {
    LinkEntry link = {row.place};
    if (header_ != nullptr) {
      if (!fits_width(row, header_->cells.size(), *reading_)) return;
      if (row.cells == header_->cells)
        return reading_->fault(row.place, "the header is repeated; remove it");
    } else if (const auto sign = row.cells.size() > 2 ? direction_of_sign(row[1]) : std::nullopt) {
      link.direction = *sign;
      row.cells.erase(row.cells.begin() + 1);
    }
    link.from = name_in_cell(row[ends_[0]]);
    link.to = name_in_cell(row[ends_[1]]);
    link.name = name_in_cell(row[name_]);
    if (link.from.empty() || link.to.empty() || is_dictionary(link.to)) {
      return reading_->fault(row.place,
                             "a link lacks one of its ends; add it, or begin a title with #");
    }
    const std::size_t width = header_ != nullptr ? header_->cells.size() : row.cells.size();
    for (std::size_t column = 0; column < width; ++column) {
      if (column != chosen_ && (column == ends_[0] || column == ends_[1])) continue;
      if (is_dictionary(row[column])) {
        add_dictionary(row[column], link.attributes, row.place, *reading_);
      } else if (header_ != nullptr || column == chosen_) {
        link.attributes.push_back({heading(column), std::string(name_in_cell(row[column]))});
      }
    }
    network_.mention_node(link.from);
    network_.mention_node(link.to);
    network_.add_link(std::move(link));
  }

  // Without a header, a cell after the second might be a part of a name, or a further neighbour.
  void refuse_further_nodes() const {
    const auto differs = [&](const Row& row) { return row.cells.size() != table_[0].cells.size(); };
    const bool ragged = std::ranges::any_of(table_, differs);
    for (const Row& row : table_) {
      const bool has_dictionary = is_dictionary(row.cells.back());
      for (std::size_t column = 2; column + (has_dictionary ? 1 : 0) < row.cells.size(); ++column) {
        const std::string_view cell = row[column];
        const bool is_number = parse_local_number(cell).has_value();
        if (column == chosen_ && !ragged && !has_dictionary) continue;
        if (by_spaces_ && (has_dictionary || !is_number || (ragged && parse_whole(cell)))) {
          reading_->fail(row.place,
                         "it is unclear where the two ends are: the names may hold spaces, or the "
                         "row may list several neighbours; put one link on each row, with commas "
                         "or tabs between the cells and the header source,target");
        }
        if (network_.has_node(cell) && (ragged || !is_number)) {
          reading_->fail(row.place,
                         fmt::format("{} is a node too, so it is unclear which two are the ends; "
                                     "put one link on each row, under a header that names the "
                                     "columns source and target",
                                     cited(cell)));
        }
        if (heading_key(cell) == "directed") {
          reading_->fail(row.place,
                         "a column says that links are directed; name the columns in a header, "
                         "such as source,target,type");
        }
      }
    }
  }

  // A row that begins with an error would pass for a comment, and 1.0E+00 for a node of its own.
  void refuse_spreadsheet_slips(std::span<const Row> rows) const {
    const std::string_view text = source_->text();
    for (const std::string_view error :
         {"#N/A", "#REF!", "#DIV/0!", "#VALUE!", "#NAME?", "#NUM!"}) {
      const std::size_t at = text.starts_with(error) ? 0 : text.find('\n' + std::string(error));
      if (at == text.npos) continue;
      reading_->fail(source_->at(trim_front(text.substr(at))),
                     cited(error) + " is a spreadsheet's error; mend the cell");
    }
    for (const Row& row : rows) {
      for (const std::string_view end : {row[ends_[0]], row[ends_[1]]}) {
        const bool has_exponent = end.find('+') != end.npos;
        const auto number = has_exponent ? parse_local_number(end) : std::nullopt;
        const std::string plain = number ? fmt::format("{}", number->failed.to_double()) : "";
        if (plain == end || !network_.has_node(plain)) continue;
        reading_->fail(row.place, fmt::format("{} and {} are one number, but would be two nodes; "
                                              "write them alike",
                                              cited(end), cited(plain)));
      }
    }
  }

  // A title or a header that is not known as one would be a link that touches no other.
  void note_lone_first_link(const model::Model& model) const {
    const std::vector<model::Link>& links = std::get<model::Network>(model.system.structure).links;
    const auto touches = [&](const model::Link& link) {
      return std::min(link.from, link.to) <= std::max(links[0].from, links[0].to);
    };
    if (links.size() == 1 || std::any_of(links.begin() + 1, links.end(), touches)) return;
    reading_->note(table_[0].place,
                   "the link " + cited(model.system.names[0]) +
                       " touches no other; if this line is a header, write source,target");
  }

  const Source* source_;
  const ReadOptions* options_;
  Reading* reading_;
  NetworkBuilder network_;
  /// It owns some of the cells.
  std::optional<Rows> splitter_;
  std::vector<Row> table_;
  bool by_spaces_ = false, ends_are_headed_ = false;
  const Row* header_ = nullptr;
  std::array<std::size_t, 2> ends_ = {0, 1};
  std::size_t name_ = no_edge_column, chosen_ = no_edge_column;
};

}  // namespace

model::Model read_edge_list(const Source& source, const ReadOptions& options, Reading& reading) {
  return EdgeListReader(source, options, reading).read();
}

}  // namespace multicut::formats
