#include "formats/trees/ftap.hpp"

#include <fmt/core.h>

#include <set>

#include "formats/text/basics.hpp"
#include "formats/trees/flat_graph.hpp"

namespace multicut::formats {
namespace {

bool is_ftap_type(std::string_view word) {
  return word == "+" || word == "*" || parse_whole(word);
}

std::string_view without_ftap_comment(std::string_view line) {
  for (std::size_t at = line.find("**"); at != line.npos; at = line.find("**", at + 1)) {
    if (at == 0 || is_blank(line[at - 1])) return line.substr(0, at);
  }
  return line;
}

class FtapReader {
 public:
  FtapReader(const Source& source, Reading& reading)
      : source_(&source), reading_(&reading), flat_(reading), rest_(source.text()) {}

  GateGraph read() && {
    for (;;) {
      if (!next_line()) reading_->fail(place_, "the file ends before ENDTREE; is it cut off?");
      if (trim(line_) == "ENDTREE") break;
      read_gate_line();
    }
    close_gate();
    while (next_line()) read_instruction();
    return std::move(flat_).finish();
  }

 private:
  bool next_line() {
    while (!rest_.empty()) {
      reading_->pulse();
      const std::string_view whole = take_line(rest_);
      place_ = source_->at(whole);
      line_ = trim_front(whole);
      indent_ = whole.size() - line_.size();
      line_ = without_ftap_comment(line_);
      if (!line_.empty()) return true;
    }
    return false;
  }

  // A line indented further than the gate above goes on with its inputs, unless it has a type.
  void read_gate_line() {
    std::string_view inputs = line_;
    const std::string_view name = take_word(inputs);
    const std::string_view type = take_word(inputs);
    if (indent_ > gate_indent_ && gate_ && type != "+" && type != "*") {
      if (parse_whole(type) && !trim(inputs).empty()) {
        return reading_->fault(place_,
                               "this line could be a voting gate or more inputs of the gate above; "
                               "remove its indent, or join it to that line");
      }
      inputs = line_;
    } else {
      close_gate();
      gate_indent_ = indent_;
      if (!is_ftap_type(type)) {
        return reading_->fault(
            place_, fmt::format("the gate {} has the type {}; write +, * or a number", cited(name),
                                cited(type)));
      }
      gate_ = flat_.define(name, GraphNode::Kind::gate, place_);
      type_ = type;
    }
    for (std::string_view word; gate_ && !(word = take_word(inputs)).empty();) {
      const bool negated = word.size() > 1 && word[0] == '-';
      const NodeId input = flat_.mention(word.substr(negated ? 1 : 0), place_);
      flat_.graph().nodes[*gate_].inputs.push_back({input, negated});
    }
  }

  void close_gate() {
    if (!gate_) return;
    GraphNode& gate = flat_.graph().nodes[*gate_];
    if (gate.inputs.empty()) {
      reading_->fault(gate.place,
                      fmt::format("the gate {} has no inputs; add some", cited(gate.name)));
    } else if (const auto votes = parse_whole(type_)) {
      flat_.set_vote(*gate_, *votes);
    } else {
      gate.threshold = type_ == "+" ? 1 : static_cast<std::uint32_t>(gate.inputs.size());
    }
    gate_.reset();
  }

  void read_instruction() {
    std::string_view words = line_;
    const std::string_view word = take_word(words);
    if (is_one_of(word,
                  {"PROCESS", "TRUE", "FALSE", "IMPORT", "LIMIT", "MAXSIZE", "*XEQ", "ENDJOB"})) {
      section_ = word;
    } else if (indent_ > 0 || (section_ == "IMPORT" && parse_number(word))) {
      words = line_;
    } else {
      section_ = word;
      return reading_->fault(
          place_, fmt::format("the instruction {} is not supported; remove it", cited(word)));
    }
    if (trim(words).empty()) return;
    if (section_ == "IMPORT") {
      read_probability(words);
    } else if (section_ == "LIMIT" || section_ == "MAXSIZE") {
      reading_->note(place_, fmt::format("{} is ignored: no cut is dropped", section_));
    } else if (is_one_of(section_, {"PROCESS", "TRUE", "FALSE"})) {
      for (std::string_view name; !(name = take_word(words)).empty();) read_listed(name);
    } else {
      reading_->fault(place_, "this line belongs to no instruction; remove it");
    }
  }

  void read_listed(std::string_view name) {
    const std::size_t known = flat_.graph().nodes.size();
    const NodeId id = flat_.mention(name, place_);
    GraphNode& node = flat_.graph().nodes[id];
    if (id == known) {
      reading_->fault(place_,
                      fmt::format("{} is nowhere in the tree; correct the name", cited(name)));
    } else if (section_ != "PROCESS") {
      if (node.kind == GraphNode::Kind::event) node.kind = GraphNode::Kind::inner;
      node.inputs.clear();
      node.threshold = section_ == "TRUE" ? 0 : 1;
    } else if (processed_.insert(id).second) {
      flat_.graph().stated_tops.push_back(id);
    }
  }

  // "probability name", then "I" for an initiating event, whose number is a frequency.
  void read_probability(std::string_view words) {
    const auto value = parse_number(take_word(words));
    const std::string_view name = take_word(words);
    const std::string_view flag = trim(words);
    if (!value || name.empty() || !is_one_of(flag, {"", "I"})) {
      return reading_->fault(place_,
                             "this is not a line of IMPORT; write a probability and a name");
    }
    const NodeId id = flat_.mention(name, place_);
    GateGraph& graph = flat_.graph();
    if (graph.nodes[id].kind == GraphNode::Kind::inner ||
        !flat_.define(name, GraphNode::Kind::event, place_))
      return;
    graph.nodes[id].chance = graph.law.constant(*value);
    if (flag == "I")
      graph.remarks.push_back(
          {id, "the frequencies of initiating events are read as probabilities"});
  }

  const Source* source_;
  Reading* reading_;
  FlatGraph flat_;
  std::set<NodeId> processed_;
  std::string_view rest_, line_;
  Place place_;
  std::size_t indent_ = 0, gate_indent_ = 0;
  // The gate or the instruction that the next line may continue.
  std::optional<NodeId> gate_;
  std::string_view type_, section_;
};

}  // namespace

model::Logic read_ftap(const Source& source, Reading& reading) {
  return logic_of(FtapReader(source, reading).read(), source.name(), reading);
}

}  // namespace multicut::formats
