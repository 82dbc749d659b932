// A plant's sequences and totals, as JSON and CSV.
#include <algorithm>
#include <ostream>

#include "multicut/output.hpp"
#include "output/json.hpp"
#include "output/plant_table.hpp"
#include "output/words.hpp"
#include "text/escape.hpp"

namespace multicut {
namespace output {
namespace {

// Both formats have the same keys. A field is passed on even where it has no value, so that every
// row of a CSV has every column.
template <class Fields>
void describe_cuts(const Frequencies& row, bool with_cutoff, Fields& fields) {
  fields.count("cuts", row.cuts);
  if (!with_cutoff) return;
  fields.count("cuts_above_cutoff", row.cuts_above_cutoff);
  fields.real("cut_sum_frequency", row.cut_sum_frequency);
  fields.real("mcub_frequency", row.mcub_frequency);
  fields.real("frequency_left_out_at_most", row.frequency_left_out_at_most);
  const auto part = [&](Real Difference::* member) {
    return row.difference ? std::optional((*row.difference).*member) : std::nullopt;
  };
  fields.real("overlap", part(&Difference::overlap));
  fields.real("success_branches", part(&Difference::success_branches));
  fields.real("truncation", part(&Difference::truncation));
}

template <class Fields>
void describe_sequence(const SequenceResult& row, bool with_cutoff, Fields& fields) {
  fields.text("name", row.name);
  fields.text("top", row.top);
  fields.text("file", row.file);
  fields.text("initiator", row.initiator);
  fields.real("initiator_frequency", row.initiator_frequency);
  fields.text("end_state", row.end_state);
  fields.figure("probability", row.probability);
  fields.figure("frequency", row.frequency);
  describe_cuts(row, with_cutoff, fields);
  if (!with_cutoff) return;
  fields.real("cut_sum", row.cut_sum);
  fields.real("mcub", row.mcub);
}

struct JsonFields {
  JsonObject object;

  void text(std::string_view key, const std::string& value) { object.text(key, value); }
  void real(std::string_view key, const std::optional<Real>& value) {
    object.number_if(key, value);
  }
  void count(std::string_view key, const std::optional<Integer>& value) {
    if (value) object.raw(key, json_count(*value));
  }
  void figure(const std::string& key, const Figure& value) {
    if (value.exact) return real(key, value.exact);
    object.raw(key + "_between", json_pair(value.limits.low, value.limits.high));
  }
  void levels(const PlantResult& plant, const Frequencies& row,
              const SequenceResult* sequence = nullptr) {
    if (plant.level_numbers.empty()) return;
    std::size_t index = 0;
    object.raw("levels", json_array(plant.level_numbers, [&](const Integer& level) {
                 JsonFields entry;
                 entry.object.raw("i", level.get_str());
                 if (sequence != nullptr)
                   entry.figure("at_least", sequence->level_probabilities[index]);
                 entry.figure("frequency", row.levels[index++]);
                 return entry.object.str();
               }));
  }
};

void write_plant_json(std::ostream& out, const PlantResult& plant) {
  const bool with_cutoff = plant.cutoff.has_value();
  const auto subtotal = [&](const Subtotal& row) {
    JsonFields fields;
    fields.object.text("name", row.name).whole("sequences", row.sequences);
    fields.figure("frequency", row.frequency);
    describe_cuts(row, with_cutoff, fields);
    fields.levels(plant, row);
    return fields.object.str();
  };
  const auto sequence = [&](const SequenceResult& row) {
    JsonFields fields;
    describe_sequence(row, with_cutoff, fields);
    fields.levels(plant, row, &row);
    return fields.object.str();
  };
  JsonFields whole{JsonObject(",\n ")};
  whole.object.raw("system", json_system(plant.system));
  if (plant.end_state) whole.text("end_state", *plant.end_state);
  whole.object.number_if("hours", plant.hours).number_if("cutoff", plant.cutoff);
  whole.figure("frequency", plant.frequency);
  describe_cuts(plant, with_cutoff, whole);
  whole.levels(plant, plant);
  whole.object.raw("initiators", json_array(plant.initiators, subtotal, ",\n  "))
      .raw("end_states", json_array(plant.end_states, subtotal, ",\n  "))
      .raw("sequences", json_array(plant.sequences, sequence, ",\n  "));
  add_remarks(whole.object, plant.notes, plant.stopped);
  out << whole.object.str() << '\n';
}

struct CsvFields {
  bool with_limits;
  std::string header, line;

  void cell(std::string_view key, const std::string& value) {
    const char* const comma = header.empty() ? "" : ",";
    header.append(comma).append(key);
    line.append(comma).append(value);
  }
  void text(std::string_view key, const std::string& value) { cell(key, text::csv_cell(value)); }
  void real(std::string_view key, const std::optional<Real>& value) {
    cell(key, value ? value->to_string() : "");
  }
  void count(std::string_view key, const std::optional<Integer>& value) {
    cell(key, value ? value->get_str() : "");
  }
  void figure(const std::string& key, const Figure& value) {
    real(key, value.exact);
    if (!with_limits) return;
    cell(key + "_low", value.exact ? "" : value.limits.low.to_string());
    cell(key + "_high", value.exact ? "" : value.limits.high.to_string());
  }
};

// Only the sequences, so that a spreadsheet can add up any column.
void write_plant_csv(std::ostream& out, const PlantResult& plant) {
  const bool with_limits =
      !plant.frequency.exact ||
      std::ranges::any_of(plant.levels, [](const Figure& level) { return !level.exact; });
  for (const SequenceResult& row : plant.sequences) {
    CsvFields fields{with_limits};
    describe_sequence(row, plant.cutoff.has_value(), fields);
    for (std::size_t index = 0; index < row.levels.size(); ++index) {
      fields.figure("frequency_" + plant.level_numbers[index].get_str(), row.levels[index]);
    }
    if (is_altered(plant.system)) fields.text("system", title_of(plant.system));
    if (&row == plant.sequences.data()) out << fields.header << '\n';
    out << fields.line << '\n';
  }
}

}  // namespace
}  // namespace output

void write(std::ostream& out, const PlantResult& plant, Format format) {
  switch (format) {
    case Format::table:
      return output::write_plant_table(*output::PlainPage(out), plant);
    case Format::json:
      return output::write_plant_json(out, plant);
    case Format::csv:
      return output::write_plant_csv(out, plant);
  }
}

}  // namespace multicut
