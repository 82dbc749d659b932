#include "formats/trees/galileo.hpp"

#include <fmt/core.h>

#include <map>

#include "formats/text/basics.hpp"
#include "formats/text/scanner.hpp"
#include "formats/trees/dependencies.hpp"
#include "formats/trees/flat_graph.hpp"

namespace multicut::formats {
namespace {

bool in_galileo_word(char c) {
  return c != ';' && c != '=' && c != '"';
}

class GalileoReader {
 public:
  GalileoReader(const Source& source, Reading& reading)
      : scanner_(source, {{"//", "\n"}, {"/*", "*/"}}, reading),
        reading_(&reading),
        flat_(reading) {}

  GateGraph read() && {
    bool whole = true;
    while (!scanner_.at_end()) {
      if (!scanner_.accept(";")) whole &= try_statement();
    }
    // A statement that was abandoned may have defined any name.
    for (NodeId id = 0; whole && id < flat_.graph().nodes.size(); ++id) {
      if (flat_.is_defined(id)) continue;
      const GraphNode& node = flat_.graph().nodes[id];
      reading_->fault(node.place,
                      cited(node.name) +
                          " is undefined; add it as a gate, or as an event with prob= or lambda=");
    }
    GateGraph graph = std::move(flat_).finish(dependencies_);
    if (!dependencies_.empty() && (has_repair_ || has_dynamic_gate_)) {
      // A dependent may stay failed after its trigger is repaired, so an OR would not do.
      const GraphNode& first = graph.nodes[dependencies_[0]];
      reading_->fault(
          first.place,
          fmt::format("{} is a 'fdep' gate, which is supported only in a tree with no {}",
                      cited(first.name), has_repair_ ? "repair=" : "dynamic gate"));
    }
    if (!reading_->has_faults()) apply_dependencies(graph, dependencies_, *reading_);
    return graph;
  }

 private:
  using Attributes = std::map<std::string, model::Chance>;

  std::string_view take_name() {
    const bool quoted = scanner_.peek() == '"';
    const Place start = scanner_.place();
    const std::string_view name =
        quoted ? scanner_.take_quoted() : scanner_.take_while(in_galileo_word);
    if (name.empty()) scanner_.fail_expecting("a name or ';'");
    if (name.find('\n') != name.npos)
      reading_->fail(start, "this quote is not closed on its line; close it");
    return name;
  }

  // After a fault of syntax, goes on at the next statement.
  bool try_statement() {
    try {
      read_statement();
      return true;
    } catch (const InputError&) {
      if (reading_->is_full()) throw;
      scanner_.take(scanner_.rest().find(';'));
      return false;
    }
  }

  void read_statement() {
    place_ = scanner_.place();
    const bool quoted = scanner_.peek() == '"';
    const std::string_view name = take_name();
    if (!quoted && lower_case(name) == "toplevel") return read_toplevel();
    if (!quoted && name == "param")
      reading_->fail(place_, "parameters are not supported; write their values in place");
    const std::string word = lower_case(scanner_.take_while(in_galileo_word));
    if (word.empty() || (scanner_.peek() == '=' && word != "pdep")) {
      read_event(name, word);
    } else {
      read_gate(name, word);
    }
  }

  void read_toplevel() {
    std::vector<NodeId>& tops = flat_.graph().stated_tops;
    if (!tops.empty()) reading_->fault(place_, "there is a second toplevel; keep one");
    tops = {flat_.mention(take_name(), place_)};
    scanner_.expect(";");
  }

  void read_gate(std::string_view name, const std::string& type) {
    if (type == "pdep" && scanner_.accept("=")) take_name();
    std::vector<Literal> inputs;
    while (!scanner_.accept(";")) {
      const Place place = scanner_.place();
      const bool quoted = scanner_.peek() == '"';
      const std::string_view input = take_name();
      if (scanner_.peek() == '=' || (!quoted && is_one_of(input, {"and", "or"}))) {
        reading_->fail(
            place_,
            fmt::format("the gate {} runs into the next statement; end it with ;", cited(name)));
      }
      inputs.push_back({flat_.mention(input, place)});
    }
    const std::size_t count = inputs.size();
    const std::optional<NodeId> gate = flat_.define(name, GraphNode::Kind::gate, place_);
    if (!gate) return;
    flat_.graph().nodes[*gate].inputs = std::move(inputs);
    if (count == 0) {
      reading_->fault(place_, fmt::format("the gate {} has no inputs; add some", cited(name)));
    } else if (type == "or" || type == "and") {
      flat_.graph().nodes[*gate].threshold = type == "or" ? 1 : static_cast<std::uint32_t>(count);
    } else if (type == "fdep") {
      if (count == 1)
        reading_->fault(place_, cited(name) + " has a trigger but no dependent; add some");
      dependencies_.push_back(*gate);
    } else if (const auto threshold = votes_needed(type, count)) {
      flat_.set_vote(*gate, *threshold);
    } else {
      refuse_gate(*gate, type);
    }
  }

  // From vot2 or 2of3.
  std::optional<std::uint64_t> votes_needed(std::string_view type, std::size_t inputs) {
    if (type.starts_with("vot")) return parse_whole(type.substr(3));
    const std::size_t of = type.find("of");
    const auto total = of == type.npos ? std::nullopt : parse_whole(type.substr(of + 2));
    if (!total) return {};
    if (*total != inputs) {
      reading_->fault(place_, fmt::format("a {} gate has {}; correct its type", cited(type),
                                          counted(inputs, "input")));
    }
    return parse_whole(type.substr(0, of));
  }

  // A priority gate only watches its inputs. The others act on theirs, from anywhere in the file.
  void refuse_gate(NodeId gate, const std::string& type) {
    const bool watches = type.starts_with("pand") || type.starts_with("por");
    const bool dynamic =
        watches || is_one_of(type, {"wsp", "csp", "hsp", "spare", "seq", "sand", "pdep", "mutex"});
    has_dynamic_gate_ |= dynamic && !watches;
    std::string message = fmt::format(
        "{} is a {} gate, which is {}; only and, or, 2of3, vot2 and fdep gates are supported",
        cited(flat_.graph().nodes[gate].name), cited(type), dynamic ? "dynamic" : "unknown");
    if (watches) {
      flat_.graph().remarks.push_back({gate, std::move(message), true});
    } else {
      reading_->fault(place_, message);
    }
  }

  void read_event(std::string_view name, std::string key) {
    Attributes attributes;
    for (; !key.empty(); key = lower_case(scanner_.take_while(in_galileo_word))) {
      scanner_.expect("=");
      const std::string_view text = take_name();
      const auto value = parse_number(text);
      if (!value) {
        reading_->fault(place_, fmt::format("the {} of {} is {}; write a number", cited(key),
                                            cited(name), cited(text)));
      } else if (!attributes.emplace(key, *value).second) {
        reading_->fault(place_, fmt::format("{} has {} twice; keep one", cited(name), cited(key)));
      }
    }
    scanner_.expect(";");
    const std::optional<NodeId> event = flat_.define(name, GraphNode::Kind::event, place_);
    if (!event || !is_supported(name, attributes)) return;
    flat_.graph().nodes[*event].chance = chance_from(attributes);
    if (attributes.contains("repair")) {
      has_repair_ = true;
      flat_.graph().remarks.push_back({*event,
                                       "with repair=, a probability is that of being failed at "
                                       "the mission time, not of having failed by then"});
    }
  }

  // Drops the attributes that change nothing in a static tree.
  bool is_supported(std::string_view name, Attributes& attributes) {
    std::erase_if(attributes, [](const auto& attribute) {
      const auto& [key, value] = attribute;
      return key == "dorm" || (is_one_of(key, {"repair", "res"}) && value.failed == 0) ||
             (is_one_of(key, {"phases", "cov", "repl"}) && value.failed == 1);
    });
    const auto refuse = [&](std::string_view what) {
      reading_->fault(place_,
                      fmt::format("{} has {}, which is not supported; give prob=, or lambda= "
                                  "with phases= or repair=",
                                  cited(name), what));
      return false;
    };
    for (const auto& [key, value] : attributes) {
      if (!is_one_of(key, {"prob", "lambda", "phases", "repair"})) return refuse(cited(key + '='));
    }
    const bool rated = attributes.contains("lambda");
    const std::size_t most = !rated && attributes.contains("prob")   ? 1
                             : rated && !attributes.contains("prob") ? 2
                                                                     : 0;
    return attributes.size() <= most || refuse("a mixture of attributes");
  }

  std::optional<LawBuilder::Id> chance_from(const Attributes& attributes) {
    using model::Operation;
    LawBuilder& law = flat_.graph().law;
    const auto value = [&](const char* key) { return law.constant(attributes.at(key)); };
    if (attributes.empty()) return {};
    if (attributes.contains("prob")) return value("prob");
    if (attributes.contains("phases")) {
      return law.apply(Operation::erlang, {value("phases"), value("lambda"), law.mission_time()});
    }
    if (attributes.contains("repair")) {
      return law.apply(Operation::glm,
                       {law.number(0), value("lambda"), value("repair"), law.mission_time()});
    }
    return law.apply(Operation::exponential, {value("lambda"), law.mission_time()});
  }

  Scanner scanner_;
  Reading* reading_;
  FlatGraph flat_;
  std::vector<NodeId> dependencies_;
  bool has_repair_ = false, has_dynamic_gate_ = false;
  // Of the statement in hand.
  Place place_;
};

}  // namespace

model::Logic read_galileo(const Source& source, Reading& reading) {
  return logic_of(GalileoReader(source, reading).read(), source.name(), reading);
}

}  // namespace multicut::formats
