#include "formats/plants/mard.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>
#include <unordered_map>

#include "formats/plants/mard_events.hpp"
#include "formats/plants/mard_refusals.hpp"

namespace multicut::formats {
namespace {

class MardReader {
 public:
  MardReader(const MardRecords& records, Reading& reading)
      : records_(&records), reading_(&reading), plant_(reading), events_(plant_, reading) {}

  model::Logic read(const std::string& file) && {
    refuse_rules_and_flag_sets(*records_, *reading_);
    for (const MardRecord& table : (*records_)(".bei")) events_.read(table);
    const std::vector<MardRecord> trees = (*records_)(".ftl");
    if (trees.empty()) {
      reading_->fail(file,
                     "it lists no .FTL file of fault trees that is there; export them too, "
                     "and keep the folder that SAPHIRE wrote beside it");
    }
    for (const MardRecord& tree : trees) declare_tree(tree);
    for (Tree& tree : trees_) define_tree(tree);
    read_descriptions();
    read_attributes();
    for (const MardRecord& sequence : (*records_)(".sql")) read_sequence(sequence);
    for (const auto& [name, row] : end_states_) {
      if (sequences_read_.contains(name)) continue;
      reading_->fault(row.place, "this sequence has no logic in a .SQL file; export that too");
    }
    return std::move(plant_).finish(file);
  }

 private:
  using NodesByName = std::unordered_map<std::string, NodeId>;
  // An event tree and a sequence, in lower case.
  using SequenceName = std::pair<std::string, std::string>;

  struct Tree {
    const MardRecord* record;
    /// The names of gates hold within their tree.
    NodesByName gates;
  };

  template <class Visit>
  void for_each_row(std::string_view extension, Visit visit) {
    for (const MardRecord& record : (*records_)(extension)) {
      for (const MardLine& line : record.lines) {
        reading_->pulse();
        visit(record, line, line.fields());
      }
    }
  }

  bool check_heading(const MardRecord& record, std::size_t size, std::string_view form) {
    const bool whole = record.heading.size() == size &&
                       std::none_of(record.heading.begin() + 1, record.heading.end(),
                                    [](std::string_view name) { return name.empty(); });
    if (!whole) reading_->fault(record.place, fmt::format("begin this record with {} =", form));
    return whole;
  }

  void declare_tree(const MardRecord& record) {
    if (!check_heading(record, 2, "PROJECT, TREE")) return;
    const std::string_view name = record.heading[1];
    GateGraph& graph = plant_.graph();
    const auto number = static_cast<std::uint32_t>(graph.trees.size());
    graph.trees.push_back({std::string(name)});
    Tree& tree = trees_.emplace_back(Tree{&record});
    for (const MardLine& line : record.lines) {
      std::string_view words = line.text;
      const std::string_view gate = take_word(words);
      if (lower_case(take_word(words)) == "tran") continue;
      if (!tree.gates.emplace(lower_case(gate), plant_.add_gate(gate, line.place, number)).second) {
        reading_->fault(
            line.place,
            fmt::format("the gate {} is defined twice in this tree; keep one", cited(gate)));
      }
    }
    const auto fault = [&](std::string_view cause) {
      reading_->fault(record.place, fmt::format("the fault tree {} {}", cited(name), cause));
    };
    const auto top = tree.gates.find(lower_case(name));
    if (top == tree.gates.end()) {
      fault("has no gate of that name; give its top gate the tree's name");
    } else if (!tops_.emplace(top->first, top->second).second) {
      fault("is defined twice; keep one");
    } else if (events_.process_flag(name) == "x") {
      fault("has the process flag X, which is not supported; clear the flag");
    }
  }

  void define_tree(const Tree& tree) {
    NodesByName known = tree.gates;
    for (const MardLine& line : tree.record->lines) {
      std::string_view words = line.text;
      const std::string_view name = take_word(words);
      if (lower_case(take_word(words)) != "tran") continue;
      const auto top = tops_.find(lower_case(name));
      if (top == tops_.end()) {
        reading_->fault(line.place,
                        fmt::format("the fault tree {} is undefined; export it too", cited(name)));
      } else if (!words.empty() || known.insert(*top).first->second != top->second) {
        reading_->fault(line.place, fmt::format("{} is a transfer, and has inputs here too; keep "
                                                "one or the other",
                                                cited(name)));
      }
    }
    for (const MardLine& line : tree.record->lines) {
      std::string_view words = line.text;
      const std::string_view name = take_word(words);
      const std::string_view type = take_word(words);
      if (lower_case(type) == "tran") continue;
      std::vector<Literal> inputs;
      for (std::string_view word; !(word = take_word(words)).empty();)
        inputs.push_back(input_called(word, known, line.place));
      plant_.define_gate(tree.gates.at(lower_case(name)), type, std::move(inputs));
    }
  }

  Literal input_called(std::string_view name, const NodesByName& gates, const Place& place) {
    reading_->pulse();
    const bool negated = name.starts_with('/');
    name.remove_prefix(negated ? 1 : 0);
    const std::string key = lower_case(name);
    if (const auto gate = gates.find(key); gate != gates.end()) return {gate->second, negated};
    const NodeId event = events_.mention(name, place);
    if (tops_.contains(key)) {
      plant_.graph().remarks.push_back(
          {event, fmt::format("{} is used with no TRAN line, so it is read as an event, not as the "
                              "fault tree of that name",
                              cited(name))});
    }
    return plant_.used_event(event, negated);
  }

  // A description may hold commas, so it runs from the name to the fields that follow it.
  static std::string description_in(const std::vector<std::string_view>& fields,
                                    std::size_t following) {
    if (fields.size() < 2) return "";
    const std::string_view last = fields[std::max(fields.size(), following + 2) - following - 1];
    return std::string(trim({fields[1].begin(), last.end()}));
  }

  void read_descriptions() {
    GateGraph& graph = plant_.graph();
    for_each_row(".bed", [&](const auto&, const auto&, const auto& fields) {
      if (const auto event = events_.find(fields[0]))
        graph.nodes[*event].label = description_in(fields, 1);
    });
    std::unordered_map<std::string, std::string> of_gates;
    for_each_row(".gtd", [&](const auto&, const auto&, const auto& fields) {
      of_gates[lower_case(fields[0])] = description_in(fields, 2);
    });
    for_each_row(".ftd", [&](const auto&, const auto&, const auto& fields) {
      of_gates[lower_case(fields[0])] = description_in(fields, 3);
    });
    for (const Tree& tree : trees_) {
      for (const auto& [name, gate] : tree.gates) graph.nodes[gate].label = of_gates[name];
    }
  }

  void read_attributes() {
    for_each_row(".eta", [&](const auto&, const MardLine& line, const auto& fields) {
      if (!initiators_.emplace(lower_case(fields[0]), line).second)
        reading_->fault(line.place, cited(fields[0]) + " is listed twice; keep one");
    });
    for_each_row(".sqa", [&](const MardRecord& record, const MardLine& line, const auto& fields) {
      if (record.heading.size() < 2)
        reading_->fail(record.place, "begin this record with PROJECT, EVENTTREE =");
      end_states_[{lower_case(record.heading[1]), lower_case(fields[0])}] = line;
    });
  }

  static std::string_view second_field(const MardLine& line) {
    const std::vector<std::string_view> fields = line.fields();
    return fields.size() > 1 ? fields[1] : "";
  }

  NodeId initiator_of(const MardRecord& sequence) {
    const std::string_view event_tree = sequence.heading[1];
    const auto row = initiators_.find(lower_case(event_tree));
    if (row == initiators_.end()) {
      reading_->fail(sequence.place, fmt::format("the event tree {} has no initiator in a .ETA "
                                                 "file; export that too",
                                                 cited(event_tree)));
    }
    const std::string_view name = second_field(row->second);
    const std::optional<NodeId> event = events_.find(name);
    if (!event || !plant_.graph().nodes[*event].chance) {
      reading_->fail(row->second.place, fmt::format("the initiator {} has no frequency in a .BEI "
                                                    "file; add its row",
                                                    cited(name)));
    }
    return *event;
  }

  void read_sequence(const MardRecord& record) {
    if (!check_heading(record, 3, "PROJECT, EVENTTREE, SEQUENCE")) return;
    SaphireSequence sequence = {.place = record.place,
                                .name = std::string(record.heading[2]),
                                .event_tree = std::string(record.heading[1]),
                                .initiator = initiator_of(record)};
    bool ended = false;
    for (const MardLine& line : record.lines) {
      std::string_view words = line.text;
      if (ended) return reading_->fault(line.place, "this follows the full stop; add ^EOS");
      ended = words.ends_with('.');
      words.remove_suffix(ended ? 1 : 0);
      for (std::string_view word; !(word = take_word(words)).empty();)
        sequence.path.push_back(system_called(word, line.place));
    }
    if (!ended) reading_->fault(record.place, "this sequence has no full stop; is it cut off?");
    const SequenceName name = {lower_case(sequence.event_tree), lower_case(sequence.name)};
    sequences_read_.insert(name);
    if (const auto row = end_states_.find(name); row != end_states_.end())
      sequence.end_state = second_field(row->second);
    plant_.add_sequence(std::move(sequence));
  }

  // A tree with the process flag Y is its event, as is a system that has no tree.
  Literal system_called(std::string_view word, const Place& place) {
    const std::string_view name = word.substr(word.starts_with('/') ? 1 : 0);
    const bool succeeds = name.size() < word.size();
    const auto top = tops_.find(lower_case(name));
    if (top != tops_.end() && events_.process_flag(name) != "y") return {top->second, succeeds};
    if (!events_.find(name)) {
      reading_->fault(place,
                      fmt::format("the fault tree {} is undefined; export it too", cited(name)));
    } else if (top == tops_.end()) {
      plant_.graph().remarks.push_back(
          {*events_.find(name),
           fmt::format("{} has no fault tree, so it is read as an event", cited(name))});
    }
    return plant_.used_event(events_.mention(name, place), succeeds);
  }

  const MardRecords* records_;
  Reading* reading_;
  SaphirePlant plant_;
  MardEvents events_;
  std::vector<Tree> trees_;
  NodesByName tops_;
  // The rows of .ETA and .SQA.
  std::map<std::string, MardLine> initiators_;
  std::map<SequenceName, MardLine> end_states_;
  std::set<SequenceName> sequences_read_;
};

}  // namespace

bool looks_like_mard(std::string_view text) {
  // An export lists about sixty files.
  const std::string start = lower_case(text.substr(0, 16'384));
  return start.find(".bei\n") != start.npos && (start + '\n').find(".ftl\n") != start.npos;
}

model::Logic read_mard_records(const MardRecords& records, const std::string& file,
                               Reading& reading) {
  return MardReader(records, reading).read(file);
}

model::Logic read_mard(std::vector<ModelFile> files, Reading& reading) {
  MardFiles listed(files[0], reading);
  return read_mard_records([&](std::string_view extension) { return listed.records(extension); },
                           files[0].source->name(), reading);
}

}  // namespace multicut::formats
