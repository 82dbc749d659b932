// The keys that allow_only() lets through and nothing reads are counts, positions and settings of
// SAPHIRE's approximation. Any other key is refused.
#include "formats/plants/saphsolve.hpp"

#include <fmt/core.h>

#include <map>
#include <tuple>
#include <unordered_map>

#include "formats/plants/saphire.hpp"
#include "formats/text/json_document.hpp"
#include "model/children_first.hpp"

namespace multicut::formats {
namespace {

// An entry of a sequence's logic has a tree's id in its low bits, and this bit for a success.
constexpr std::uint64_t tree_id_bits = 0x3ffff;
constexpr std::uint64_t success_bit = std::uint64_t{1} << 31;

// Things that the file refers to by number.
class Numbered {
 public:
  explicit Numbered(std::string_view noun) : noun_(noun) {}

  void define(const JsonValue& id, std::uint32_t value) {
    if (!values_.emplace(id.whole(), value).second)
      id.fail(fmt::format("the {} {} is defined twice; keep one", noun_, id.whole()));
  }
  [[nodiscard]] bool has(std::uint64_t id) const { return values_.contains(id); }
  [[nodiscard]] std::uint32_t at(const JsonValue& id, std::uint64_t bits = UINT64_MAX) const {
    const auto found = values_.find(id.whole() & bits);
    if (found == values_.end())
      id.fail(fmt::format("the {} {} is undefined; define it", noun_, id.whole() & bits));
    return found->second;
  }

 private:
  std::string_view noun_;
  std::unordered_map<std::uint64_t, std::uint32_t> values_;
};

std::string_view text_under(const JsonValue& object, std::string_view key) {
  const std::optional<JsonValue> value = object.find(key);
  return value ? value->text() : "";
}

class SaphsolveReader {
 public:
  explicit SaphsolveReader(Reading& reading) : reading_(&reading), plant_(reading) {}

  model::Logic read(const JsonValue& root, const std::string& file) && {
    const JsonValue input = root["saphiresolveinput"];
    root.allow_only({"version", "saphiresolveinput"});
    input.allow_only({"header", "sysgatelist", "faulttreelist", "sequencelist", "eventlist"});
    for (const JsonValue& event : input.items("eventlist")) read_event(event);
    for (const JsonValue& tree : input.items("sysgatelist")) declare_tree(tree);
    for (const JsonValue& tree : input.items("faulttreelist")) read_tree(tree);
    for (const NodeId top : plant_.graph().stated_tops) {
      const GraphNode& node = plant_.graph().nodes[top];
      if (!node.inputs.empty()) continue;
      reading_->fault(node.place, fmt::format("the fault tree {} is not in 'faulttreelist'; add it",
                                              cited(node.name)));
    }
    const JsonValue header = input["header"];
    header.allow_only({"projectpath", "eventtree", "flagnum", "ftcount", "fthigh", "sqcount",
                       "sqhigh", "becount", "behigh", "mthigh", "phhigh", "truncparam",
                       "workspacepair", "iworkspacepair"});
    for (const JsonValue& sequence : input.items("sequencelist"))
      read_sequence(sequence, header["eventtree"]);
    return std::move(plant_).finish(file);
  }

 private:
  struct GateEntry {
    JsonValue json;
    /// The nodes are positions in the tree's list of gates.
    std::vector<Literal> gate_inputs;
    NodeId node = 0;
  };

  void read_event(const JsonValue& event) {
    event.allow_only({"id", "name", "value", "calctype", "initf", "processf", "corrgate",
                      "evworkspacepair", "description"});
    const NodeId id = plant_.add_event(
        {event["name"].text(), event.place(), text_under(event, "calctype"),
         plant_.graph().law.constant(event["value"].number()), text_under(event, "initf") == "I"});
    plant_.graph().nodes[id].label = text_under(event, "description");
    events_.define(event["id"], id);
  }

  static void refuse_flag(const JsonValue& object, std::string_view key) {
    if (is_one_of(text_under(object, key), {"", "0"})) return;
    object[key].fail(fmt::format(
        "{} sets a flag or a flag set, which is not supported; apply it in SAPHIRE", cited(key)));
  }

  void declare_tree(const JsonValue& tree) {
    tree.allow_only({"id", "name", "gateid", "eventid", "gatet", "gateorig", "gatepos", "gatecomp",
                     "comppos", "compflag", "gateflag", "bddsuccess", "done"});
    refuse_flag(tree, "compflag");
    refuse_flag(tree, "gateflag");
    add_top(tree["id"], text_under(tree, "name"));
    if (const auto gate = tree.find("gateid")) top_gate_ids_[tree["id"].whole()] = gate->whole();
  }

  void add_top(const JsonValue& id, std::string_view name) {
    const NodeId top =
        plant_.add_gate(name.empty() ? fmt::format("FT{}", id.whole()) : name, id.place(), 0);
    trees_.define(id, top);
    plant_.graph().stated_tops.push_back(top);
  }

  void read_tree(const JsonValue& tree) {
    tree.allow_only({"ftheader", "gatelist"});
    const JsonValue header = tree["ftheader"];
    header.allow_only({"ftid", "gtid", "evid", "defflag", "numgates"});
    refuse_flag(header, "defflag");
    const JsonValue id = header["ftid"];
    if (!trees_.has(id.whole())) add_top(id, "");
    const NodeId top = trees_.at(id);
    if (!plant_.graph().nodes[top].inputs.empty())
      id.fail(fmt::format("the fault tree {} is defined twice; keep one", id.whole()));

    const std::vector<JsonValue> gates = tree.items("gatelist");
    if (gates.empty())
      return plant_.define_gate(top, "or", {plant_.used_event(events_.at(header["evid"]), false)});
    const auto stated = top_gate_ids_.find(id.whole());
    if (stated != top_gate_ids_.end() && stated->second != header["gtid"].whole()) {
      header.fail(
          fmt::format("'gtid' is not {}, the top gate that 'sysgatelist' gives this tree; "
                      "correct one of them",
                      stated->second));
    }
    plant_.define_gate(top, "or", {{read_gates(gates, header["gtid"])}});
  }

  // Gives the node of the top gate. The ids hold within this tree only.
  NodeId read_gates(const std::vector<JsonValue>& gates, const JsonValue& top) {
    Numbered positions("gate");
    std::vector<GateEntry> entries;
    for (const JsonValue& gate : gates) {
      gate.allow_only({"gateid", "gatetype", "numinputs", "gateinput", "eventinput",
                       "compeventinput", "compgateinput"});
      positions.define(gate["gateid"], static_cast<std::uint32_t>(entries.size()));
      entries.push_back({gate});
    }
    for (GateEntry& entry : entries) {
      for (const bool negated : {false, true}) {
        for (const JsonValue& input : entry.json.items(negated ? "compgateinput" : "gateinput"))
          entry.gate_inputs.push_back({positions.at(input), negated});
      }
    }
    const auto input = [&](std::uint32_t position, std::size_t j) {
      const std::vector<Literal>& inputs = entries[position].gate_inputs;
      return j < inputs.size() ? std::optional(inputs[j].node) : std::nullopt;
    };
    const auto on_cycle = [&](std::span<const std::uint32_t> cycle) {
      const JsonValue id = entries[cycle[0]].json["gateid"];
      id.fail(fmt::format("there is a cycle of gates through gate {}; break it", id.whole()));
    };
    const std::uint32_t root = positions.at(top);
    for (const std::uint32_t position :
         model::children_first(entries.size(), {&root, 1}, input, on_cycle, reading_->context())) {
      std::vector<Literal> inputs = entries[position].gate_inputs;
      for (Literal& each : inputs) each.node = entries[each.node].node;
      entries[position].node = shared_gate(entries[position].json, std::move(inputs));
    }
    return entries[root].node;
  }

  // Each tree repeats the gates of its support systems. Those that are alike become one node.
  NodeId shared_gate(const JsonValue& gate, std::vector<Literal> inputs) {
    for (const bool negated : {false, true}) {
      for (const JsonValue& input : gate.items(negated ? "compeventinput" : "eventinput"))
        inputs.push_back(plant_.used_event(events_.at(input), negated));
    }
    const std::uint64_t id = gate["gateid"].whole();
    const std::string_view type = gate["gatetype"].text();
    const auto [entry, is_new] = shared_.try_emplace({id, type, inputs});
    if (is_new) {
      entry->second = plant_.add_gate(fmt::format("G{}", id), gate.place(), 0);
      plant_.define_gate(entry->second, type, std::move(inputs));
    }
    return entry->second;
  }

  void read_sequence(const JsonValue& sequence, const JsonValue& event_tree) {
    sequence.allow_only(
        {"seqid", "etid", "initid", "logiclist", "qmethod", "qpasses", "numlogic", "blocksize"});
    const std::optional<JsonValue> own = sequence.find("initid");
    SaphireSequence read = {.place = sequence.place(),
                            .name = std::string(sequence["seqid"].text()),
                            .event_tree = std::string(text_under(event_tree, "name")),
                            .initiator = events_.at(own ? *own : event_tree["initevent"])};
    for (const JsonValue& entry : sequence.items("logiclist"))
      read.path.push_back({trees_.at(entry, tree_id_bits), (entry.whole() & success_bit) != 0});
    if (read.path.empty()) sequence.fail("this sequence has no 'logiclist'; add its fault trees");
    plant_.add_sequence(std::move(read));
  }

  Reading* reading_;
  SaphirePlant plant_;
  Numbered events_{"event"}, trees_{"fault tree"};
  std::map<std::uint64_t, std::uint64_t> top_gate_ids_;
  std::map<std::tuple<std::uint64_t, std::string_view, std::vector<Literal>>, NodeId> shared_;
};

}  // namespace

bool looks_like_saphsolve(std::string_view text) {
  return trim_front(text).starts_with('{') && text.find("\"saphiresolveinput\"") != text.npos;
}

model::Logic read_saphsolve(const Source& source, Reading& reading) {
  const JsonDocument document(source, reading);
  return SaphsolveReader(reading).read(document.root(), source.name());
}

}  // namespace multicut::formats
