// A fault tree as a table. A row is a gate with its inputs, one more input of a gate, or an event.
// Where a column names the parent, a row is an input of that.
#include <fmt/core.h>

#include <algorithm>

#include "formats/text/basics.hpp"
#include "formats/text/heading.hpp"
#include "formats/text/name_cells.hpp"
#include "formats/text/sheet.hpp"
#include "formats/typed/gate_columns.hpp"
#include "formats/typed/readers.hpp"
#include "formats/typed/typed_tree.hpp"

namespace multicut::formats {
namespace typed {
namespace {

// All that the rows say of one name.
struct Entry {
  std::string_view name, label, value;
  Place place;
  std::optional<GateType> gate;
  bool is_house = false;
  /// Whether a row is its own, and does not only name it as a parent.
  bool has_row = false;
  /// Whether that row has at most one cell of inputs.
  bool is_narrow = false;
  std::vector<std::string_view> input_cells;
  std::vector<std::string_view> children;
};

// "3, A, B, C", or MOCUS's "1, 2, G, A, B", counts the inputs and does not name one.
bool begins_with_count(std::span<const Term> terms) {
  std::uint64_t sum = 0;
  std::size_t numbers = 0;
  for (; numbers < terms.size() && parse_whole(terms[numbers].name); ++numbers)
    sum += *parse_whole(terms[numbers].name);
  return numbers > 0 && sum > 1 && sum == terms.size() - numbers;
}

class GateTableReader {
 public:
  GateTableReader(GateColumns columns, const Source& source, Reading& reading)
      : columns_(std::move(columns)),
        source_(&source),
        reading_(&reading),
        cells_({"\n", ";", ",", "|"}, columns_.separator, source, reading),
        tree_(reading) {}

  model::Logic read() && {
    Sheet sheet(*source_, columns_.separator, *reading_);
    const std::vector<Row> rows = sheet.all();
    note_title(rows[0], columns_.above - columns_.has_header, *reading_);
    if (columns_.has_header) header_ = rows[columns_.above - 1];
    if (columns_.separator == ' ') cells_.expect_single_words();
    if (columns_.inputs.size() > 1 && !heading_key(header_[columns_.inputs[1]]).empty())
      cells_.expect_one_to_a_cell();
    has_row_called_na_ =
        std::ranges::any_of(rows, [&](const Row& row) { return row[columns_.name] == "NA"; });
    for (const Row& row : std::span(rows).subspan(columns_.above)) {
      if (row.cells != header_.cells) read_row(row);
    }
    for (const Entry& entry : entries_) {
      cells_.declare(entry.name);
      cells_.survey(entry.input_cells);
    }
    for (const Entry& entry : entries_) define(entry);
    cells_.finish();
    return std::move(tree_).finish(*source_);
  }

 private:
  std::size_t entry_of(std::string_view name, const Place& place) {
    const auto [index, is_new] = names_.insert(name);
    if (is_new) entries_.push_back({.name = name, .place = place});
    return index;
  }

  void read_row(const Row& row) {
    reading_->pulse();
    if (columns_.has_header && !check_width(row)) return;
    const std::string_view name = trim(name_in_cell(row[columns_.name]));
    // A row with no name goes on with the gate above, as under merged cells.
    if (name.empty() && (current_ == absent || !row[columns_.type].empty()))
      return reading_->fault(row.place, "this row has no name; add one");
    if (!name.empty()) current_ = entry_of(name, row.place);
    if (const std::string_view parent = trim(name_in_cell(row[columns_.parent]));
        holds_name(parent, row.place) && lower_case(parent) != "none") {
      const std::size_t index = entry_of(parent, row.place);
      entries_[index].children.push_back(entries_[current_].name);
    }

    Entry said = {
        .name = entries_[current_].name, .label = row[columns_.label], .place = row.place};
    std::size_t first_input = columns_.more_inputs;
    if (!read_type(row, said, first_input)) return;
    for (const std::size_t column : columns_.inputs) {
      if (column < columns_.more_inputs) add_input(row[column], said);
    }
    for (std::size_t column = first_input; column < row.cells.size(); ++column)
      add_input(row[column], said);
    if (!is_vacant(row[columns_.probability])) said.value = row[columns_.probability];
    // An event's probability may stand in the place of the inputs.
    if (!said.gate && said.value.empty() && said.input_cells.size() == 1 &&
        !entries_[current_].gate && (said.is_house || parse_local_number(said.input_cells[0]))) {
      said.value = said.input_cells[0];
      said.input_cells.clear();
    }
    merge(std::move(said), entries_[current_]);
  }

  bool holds_name(std::string_view cell, const Place& place) {
    return (has_row_called_na_ && cell == "NA") || !holds_no_name(cell, place, *reading_);
  }

  void add_input(std::string_view cell, Entry& said) {
    if (holds_name(cell, said.place)) said.input_cells.push_back(cell);
  }

  bool check_width(const Row& row) {
    for (const std::size_t column : columns_.unknown) {
      if (is_vacant(row[column])) continue;
      const bool is_figure = meaning_of(header_[column]).quantity != Quantity::unknown;
      reading_->fail(header_.place,
                     is_figure ? message("the column {} is not read in a table of gates; move it "
                                         "to a table of its own, and give that with {}",
                                         cited(header_[column]), setting::probabilities)
                               : message("the column {} is not understood; if it has no bearing "
                                         "on the logic, head it 'comment'",
                                         cited(header_[column])));
    }
    return columns_.more_inputs != absent || fits_width(row, header_.cells.size(), *reading_);
  }

  // Moves `first_input` past any cells that belong to the type.
  bool read_type(const Row& row, Entry& said, std::size_t& first_input) {
    std::string_view word = row[columns_.type];
    if (is_vacant(word)) word = row[columns_.event_type];
    said.gate = parse_gate_type(word);
    if (first_input == columns_.type + 1 && row.cells.size() > columns_.type + 1) {
      const auto type = leading_gate_type(std::span(row.cells).subspan(columns_.type));
      if (type && type->second > 1) {
        said.gate = type->first;
        first_input = columns_.type + type->second;
        return true;
      }
    }
    if (said.gate) return read_votes(row, *said.gate, said.name);
    const std::string key = heading_key(word);
    said.is_house = is_one_of(key, {"house", "houseevent", "true", "false"});
    if (key == "true" || key == "false") said.value = word;
    if (said.is_house || is_vacant(word) || is_event_type(word)) return true;
    if (parse_whole(word) && row.cells.size() > columns_.type + 1) {
      said.gate = parse_votes(word);
      return true;
    }
    if (!columns_.has_header && row.cells.size() == 2 && parse_local_number(word)) {
      said.value = word;
      return true;
    }
    reading_->fault(
        row.place,
        fmt::format("{} has the type {}, which is {}; write AND, OR, NOT, XOR, NAND, NOR, "
                    "a vote such as 2of3, or basic",
                    cited(said.name), cited(word), is_dynamic_gate(word) ? "dynamic" : "unknown"));
    return false;
  }

  bool read_votes(const Row& row, GateType& type, std::string_view name) {
    const std::string_view cell = row[columns_.needed];
    if (is_vacant(cell)) return true;
    std::optional<GateType> votes = parse_votes(cell);
    if (const auto count = parse_votes(row[columns_.count]); votes && count)
      votes->inputs = count->needed;
    if (votes && type.connective == Connective::vote) {
      if (!type.needed) type = *votes;
      if (type.needed == votes->needed) return true;
    } else if (votes && (votes->needed == 0U ||
                         (type.connective == Connective::any && votes->needed == 1U))) {
      return true;
    } else if (votes && type.connective == Connective::all) {
      // It must then be a vote of all its inputs.
      type = {Connective::vote, votes->needed, votes->needed};
      return true;
    }
    reading_->fault(row.place, fmt::format("the vote {} does not fit the type of {}; correct one "
                                           "or the other",
                                           cited(cell), cited(name)));
    return false;
  }

  // A name may have several rows if they agree, and each adds at most one input.
  void merge(Entry said, Entry& entry) {
    said.is_narrow = said.input_cells.size() <= 1;
    if (entry.has_row) {
      const bool agrees = (!said.gate || said.gate == entry.gate) &&
                          said.is_house == entry.is_house &&
                          (said.value.empty() || said.value == entry.value);
      if (!agrees || !said.is_narrow || (!said.input_cells.empty() && !entry.is_narrow)) {
        return reading_->fault(said.place,
                               fmt::format("{} is already defined on line {}; rename or remove one",
                                           cited(entry.name), entry.place.line()));
      }
      entry.input_cells.insert(entry.input_cells.end(), said.input_cells.begin(),
                               said.input_cells.end());
      return;
    }
    said.children = std::move(entry.children);
    said.has_row = true;
    entry = std::move(said);
  }

  void define(const Entry& entry) {
    std::optional<NodeId> node;
    if (entry.gate) {
      node = define_gate(entry);
    } else if (!entry.children.empty() || !entry.input_cells.empty()) {
      reading_->fault(entry.place, fmt::format("{} has inputs, but is no gate; give it a type such "
                                               "as AND or OR",
                                               cited(entry.name)));
    } else if (entry.is_house) {
      define_house(entry);
    } else if (entry.value.empty()) {
      node = tree_.define_event(entry.name, {}, entry.place);
    } else {
      node = tree_.define_event(entry.name, probability_of(entry), entry.place);
    }
    if (node) tree_.set_label(*node, entry.label);
  }

  std::optional<model::Chance> probability_of(const Entry& entry) {
    const std::string_view title = header_[columns_.probability];
    const Heading heading = meaning_of(title);
    const bool in_percent = heading.exponent == -2;
    if (heading.hours != 0 || (heading.exponent != 0 && !in_percent)) {
      reading_->fail(header_.place,
                     message("the column {} has a unit; move it to a table of its own, and give "
                             "that with {}",
                             cited(title), setting::probabilities));
    }
    return probability_in_cell(entry.value, in_percent, entry.name, entry.place, *reading_);
  }

  std::optional<NodeId> define_gate(const Entry& entry) {
    if (!entry.value.empty())
      reading_->note_once(entry.place, "a gate's probability is worked out, and not read");
    Formula formula = {*entry.gate};
    const std::span<const Term> terms = cells_.split(entry.input_cells, entry.place);
    if (terms.empty() && !entry.input_cells.empty() && reading_->has_faults()) return {};
    if (begins_with_count(terms)) {
      reading_->fault(entry.place, fmt::format("{} could be an input of {} or the number of its "
                                               "inputs; remove it, or move it to the end",
                                               cited(terms[0].name), cited(entry.name)));
    }
    for (const auto& [name, negated] : terms)
      formula.inputs.push_back({tree_.mention(name, entry.place).node, negated});
    // A table may say who is whose input both ways, and only the list of inputs can negate one.
    std::vector<Literal> listed = formula.inputs;
    std::ranges::sort(listed);
    for (const std::string_view child : entry.children) {
      const Literal input = tree_.mention(child, entry.place);
      if (!std::ranges::binary_search(listed, input.node, {}, &Literal::node))
        formula.inputs.push_back(input);
    }
    return tree_.define_gate(entry.name, std::move(formula), entry.place);
  }

  void define_house(const Entry& entry) {
    const std::string value = lower_case(entry.value);
    if (!is_one_of(value, {"true", "false", "1", "0"})) {
      return reading_->fault(entry.place, fmt::format("the house event {} needs a value; write "
                                                      "true or false",
                                                      cited(entry.name)));
    }
    tree_.define_constant(entry.name, value == "true" || value == "1", entry.place);
  }

  GateColumns columns_;
  const Source* source_;
  Reading* reading_;
  NameCells cells_;
  TypedTree tree_;
  Row header_;
  NameTable names_;
  std::vector<Entry> entries_;
  std::size_t current_ = absent;
  bool has_row_called_na_ = false;
};

}  // namespace
}  // namespace typed

bool looks_like_gate_table(const Source& source, Reading& reading) {
  return find_layout<typed::GateColumns>(source, typed::gate_columns_of, reading).has_value();
}

model::Logic read_gate_table(const Source& source, Reading& reading) {
  const auto columns = find_layout<typed::GateColumns>(source, typed::gate_columns_of, reading);
  if (!columns) {
    reading.fail(source.name(),
                 "no column has the types of gates; write each row as a name, a "
                 "type such as AND, and the inputs");
  }
  return typed::GateTableReader(*columns, source, reading).read();
}

}  // namespace multicut::formats
