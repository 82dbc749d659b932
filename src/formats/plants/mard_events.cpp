#include "formats/plants/mard_events.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace multicut::formats {

// The fields of one event, by their headings.
class MardEvents::Row {
 public:
  Row(const std::vector<std::string>& headings, const MardLine& line, Reading& reading)
      : place(line.place), fields(line.fields()), headings_(&headings), reading_(&reading) {}

  /// Empty if the table has no such column.
  std::string_view operator[](std::string_view heading) const {
    const auto column = static_cast<std::size_t>(
        std::ranges::find(*headings_, heading_key(heading)) - headings_->begin());
    return column < std::min(fields.size(), headings_->size()) ? fields[column] : "";
  }

  [[nodiscard]] model::Chance number(std::string_view heading) const {
    const auto value = parse_number((*this)[heading]);
    if (!value) {
      reading_->fault(place, fmt::format("the {} of {} is {}; write a number", cited(heading),
                                         cited(fields[0]), cited((*this)[heading])));
    }
    return value.value_or(model::Chance::of(0));
  }

  Place place;
  std::vector<std::string_view> fields;

 private:
  const std::vector<std::string>* headings_;
  Reading* reading_;
};

void MardEvents::read(const MardRecord& table) {
  constexpr std::string_view usual_columns =
      "Name,FdT,UdC,UdT,UdValue,Prob,Lambda,Tau,Mission,Init,PF,UdValue2,Calc. Prob,Freq,"
      "Analysis Type,Phase Type,Project";
  const bool headed = !table.columns.text.empty();
  std::vector<std::string> headings;
  for (const auto heading : (headed ? table.columns : MardLine{{}, usual_columns}).fields())
    headings.push_back(heading_key(heading));
  // Older versions end their rows sooner, but all of them go as far as the mission time.
  const std::size_t least = headed ? headings.size() : 9;

  for (const MardLine& line : table.lines) {
    reading_->pulse(headings.size());
    const Row row(headings, line, *reading_);
    if (row.fields.size() >= least && row.fields.size() <= headings.size()) {
      read_event(row);
    } else {
      reading_->fault(
          line.place,
          fmt::format("this row has {}, but the table has {}; is the file cut off?",
                      counted(row.fields.size(), "field"), counted(headings.size(), "column")));
    }
  }
}

void MardEvents::read_event(const Row& row) {
  LawBuilder& law = plant_->graph().law;
  const std::string type = lower_case(row["FdT"]);
  SaphireEvent event = {.name = row.fields[0],
                        .place = row.place,
                        .type = type,
                        .is_initiator = lower_case(row["Init"]) == "i"};
  bool calculated = false;
  if (is_one_of(type, {"1", "n", "v"})) {
    event.value = law.constant(row.number("Prob"));
  } else if (type == "3" && !row.number("Mission").failed.is_zero()) {
    // A mission time of 0 stands for the project's, which only SAPHIRE's own result knows.
    event.value = law.apply(model::Operation::exponential, {law.constant(row.number("Lambda")),
                                                            law.constant(row.number("Mission"))});
  } else if (!is_one_of(type, {"t", "f", "i"})) {
    if (row["Calc. Prob"].empty()) {
      reading_->fault(
          row.place, fmt::format("{} has the calculation type {}, which is read from 'Calc. Prob', "
                                 "but that is empty; export the events again",
                                 cited(event.name), cited(row["FdT"])));
    } else {
      event.value = law.constant(row.number("Calc. Prob"));
    }
    calculated = true;
  }
  if (event.is_initiator && !is_one_of(lower_case(row["Freq"]), {"", "y"})) {
    reading_->fault(row.place,
                    fmt::format("the frequency of {} has the unit {}; give it per year (Y)",
                                cited(event.name), cited(row["Freq"])));
  }
  // A name that is there already, in any letter case, is refused under its first spelling.
  const std::optional<NodeId> earlier = find(event.name);
  const std::string spelling(earlier ? plant_->graph().nodes[*earlier].name : event.name);
  event.name = spelling;
  const NodeId node = plant_->add_event(event);
  entries_[lower_case(spelling)] = {node, lower_case(row["PF"])};

  std::vector<Remark>& remarks = plant_->graph().remarks;
  if (calculated) {
    remarks.push_back({node,
                       "common-cause, compound and other calculated events have the value in "
                       "'Calc. Prob', which SAPHIRE writes to four digits"});
  }
  if (!row["UdT"].empty())
    remarks.push_back({node, "the events' uncertainty distributions ('UdT') are not read"});
}

std::optional<NodeId> MardEvents::find(std::string_view name) const {
  const auto found = entries_.find(lower_case(name));
  return found == entries_.end() ? std::nullopt : std::optional(found->second.node);
}

NodeId MardEvents::mention(std::string_view name, const Place& place) {
  const auto [entry, is_new] = entries_.try_emplace(lower_case(name));
  if (is_new) entry->second.node = plant_->add_event({.name = name, .place = place});
  return entry->second.node;
}

std::string_view MardEvents::process_flag(std::string_view name) const {
  const auto found = entries_.find(lower_case(name));
  return found == entries_.end() ? std::string_view() : found->second.process_flag;
}

}  // namespace multicut::formats
