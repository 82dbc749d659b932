// The events of a MAR-D export, from its table of basic events (.BEI).
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>

#include "formats/plants/mard_files.hpp"
#include "formats/plants/saphire.hpp"

namespace multicut::formats {

class MardEvents {
 public:
  MardEvents(SaphirePlant& plant, Reading& reading) : plant_(&plant), reading_(&reading) {}

  void read(const MardRecord& table);

  [[nodiscard]] std::optional<NodeId> find(std::string_view name) const;
  /// An event that the table lacks is added, with no probability.
  NodeId mention(std::string_view name, const Place& place);
  /// SAPHIRE's process flag, in lower case, for the event that stands for a fault tree.
  [[nodiscard]] std::string_view process_flag(std::string_view name) const;

 private:
  class Row;
  struct Entry {
    NodeId node;
    std::string process_flag;
  };

  void read_event(const Row& row);

  SaphirePlant* plant_;
  Reading* reading_;
  std::unordered_map<std::string, Entry> entries_;
};

}  // namespace multicut::formats
