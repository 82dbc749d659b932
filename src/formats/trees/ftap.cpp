#include "formats/trees/ftap.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>

#include "formats/text/basics.hpp"
#include "formats/trees/flat_graph.hpp"
#include "formats/trees/ftap_sequences.hpp"

namespace multicut::formats {
namespace {

bool is_ftap_type(std::string_view word) {
  return word == "+" || word == "*" || parse_whole(word);
}

// Whether it was more likely meant as the type of a gate than as a name: &, +A, 2/3, AND.
bool is_like_gate_type(std::string_view word) {
  const auto is_mark = [](char c) { return is_ascii(c) && !is_word_character(c); };
  const std::size_t slash = word.find('/');
  return word.starts_with('+') || word.starts_with('*') || std::ranges::all_of(word, is_mark) ||
         (slash != word.npos && parse_whole(word.substr(0, slash)) &&
          parse_whole(word.substr(slash + 1))) ||
         is_one_of(lower_case(word), {"and", "or", "not", "xor", "nand", "nor"});
}

std::string_view without_ftap_comment(std::string_view line) {
  line = line.substr(0, line.find(';'));
  for (std::size_t at = line.find("**"); at != line.npos; at = line.find("**", at + 1)) {
    if (at == 0 || is_blank(line[at - 1])) return line.substr(0, at);
  }
  return line;
}

// Fortran may write D for the E of an exponent.
std::optional<model::Chance> parse_fortran_number(std::string_view word) {
  const std::size_t mark = word.find_first_of("dD");
  return mark == word.npos ? parse_number(word)
                           : parse_number(std::string(word).replace(mark, 1, "e"));
}

class FtapReader {
 public:
  FtapReader(const Source& source, Reading& reading)
      : source_(&source),
        reading_(&reading),
        flat_(reading, FlatGraph::LetterCase::ignored),
        rest_(source.text()) {
    // Nearly every line defines one name, and takes 16 bytes or more to do so.
    const auto nodes = std::min<std::size_t>(std::ranges::count(rest_, '\n'), rest_.size() / 16);
    reading.context().admit(static_cast<double>(nodes * sizeof(GraphNode)));
    flat_.graph().nodes.reserve(nodes);
  }

  GateGraph read() && {
    for (;;) {
      if (!next_line()) reading_->fail(place_, "the file ends before ENDTREE; is it cut off?");
      if (trim(line_).size() == 7 && lower_case(trim(line_)) == "endtree") break;
      read_gate_line();
    }
    close_gate();
    while (next_line()) read_instruction();
    check_continuations();

    // An initiator may have been set TRUE or FALSE since.
    std::erase_if(initiators_, [&](NodeId id) { return states_.contains(id); });
    GateGraph graph = std::move(flat_).finish(initiators_);
    if (!reading_->has_faults()) add_ftap_sequences(graph, initiators_, source_->name(), *reading_);
    return graph;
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

  // A line with no type goes on with the inputs of the gate above.
  void read_gate_line() {
    std::string_view inputs = line_;
    const std::string_view name = take_word(inputs);
    const std::string_view type = take_word(inputs);
    const bool indented = indent_ > gate_indent_ && gate_;
    if (indented && parse_whole(type) && !trim(inputs).empty()) {
      return reading_->fault(place_,
                             "this line could be a voting gate or more inputs of the gate above; "
                             "remove its indent, or join it to that line");
    }
    if (is_ftap_type(type) && !(indented && parse_whole(type))) {
      close_gate();
      gate_indent_ = indent_;
      if (name.starts_with('-'))
        return reading_->fault(place_, cited(name) + " cannot be a gate's name; remove the minus");
      gate_ = flat_.define(name, GraphNode::Kind::gate, place_);
      type_ = type;
    } else if (!gate_ || (!indented && !type.empty() && is_like_gate_type(type))) {
      close_gate();
      return reading_->fault(
          place_, fmt::format("the gate {} has the type {}; write +, * or a number", cited(name),
                              cited(type)));
    } else {
      inputs = line_;
      if (!indented && !name.starts_with('-')) unindented_.emplace_back(place_, name);
    }
    for (std::string_view word; gate_ && !(word = take_word(inputs)).empty();) read_input(word);
  }

  void read_input(std::string_view word) {
    const bool negated = word[0] == '-';
    const std::string_view name = word.substr(negated ? 1 : 0);
    if (name.empty() || name == "+" || name == "*" || name[0] == '-') {
      return reading_->fault(place_, fmt::format("{} is not a name; give each gate a line of its "
                                                 "own, and write a negation as -NAME",
                                                 cited(word)));
    }
    const NodeId input = flat_.mention(name, place_);
    flat_.graph().nodes[*gate_].inputs.push_back({input, negated});
  }

  // Such a line may be a gate that has lost its type. Then its first word has no definition.
  void check_continuations() {
    for (const auto& [place, name] : unindented_) {
      const std::optional<NodeId> id = flat_.find(name);
      if (any_imported_ && id && !flat_.is_defined(*id) && !states_.contains(*id)) {
        reading_->fault(place, fmt::format("this line could be the gate {} with no type, or more "
                                           "inputs of the gate above; add +, * or a number, or "
                                           "indent it",
                                           cited(name)));
      }
      reading_->note_once(place, "a line with no type is read as more inputs of the gate above");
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
    const std::string keyword = lower_case(word);
    const bool lists_names = is_one_of(section_, {"process", "true", "false"});
    const bool is_keyword = is_one_of(
        keyword, {"process", "true", "false", "import", "limit", "maxsize", "*xeq", "endjob"});
    if (is_keyword) {
      begin_section(keyword);
    } else if (indent_ > 0 || (section_ == "import" && parse_fortran_number(word)) ||
               (lists_names && flat_.find(word))) {
      words = line_;
    } else {
      section_.clear();
      return reading_->fault(
          place_, fmt::format("the instruction {} is not supported; remove it", cited(word)));
    }
    if (trim(words).empty()) return;
    if (section_ == "import") {
      read_probability(words);
    } else if (is_one_of(section_, {"limit", "maxsize"}) && parse_fortran_number(trim(words))) {
      reading_->note(place_, fmt::format("{} is ignored: no cut is dropped",
                                         section_ == "limit" ? "LIMIT" : "MAXSIZE"));
    } else if (is_one_of(section_, {"process", "true", "false"})) {
      for (std::string_view name; !(name = take_word(words)).empty();) read_listed(name);
    } else {
      reading_->fault(place_, "this line belongs to no instruction; remove it");
    }
  }

  // *XEQ ends a run. The runs of a file are read as one, which is right unless their states differ.
  void begin_section(const std::string& keyword) {
    const bool sets_states = keyword == "true" || keyword == "false";
    if (has_run_ && (sets_states || (keyword == "process" && !states_.empty()))) {
      reading_->fault(place_,
                      "several runs with TRUE or FALSE are not supported; give each run a file");
    }
    has_run_ |= keyword == "*xeq";
    section_ = keyword;
  }

  void read_listed(std::string_view name) {
    const std::optional<NodeId> id = flat_.find(name);
    if (!id) {
      reading_->fault(place_,
                      fmt::format("{} is nowhere in the tree; correct the name", cited(name)));
    } else if (section_ != "process") {
      const bool state = section_ == "true";
      if (states_.emplace(*id, state).first->second != state)
        reading_->fault(place_, cited(name) + " is both TRUE and FALSE; keep one");
      GraphNode& node = flat_.graph().nodes[*id];
      if (node.kind == GraphNode::Kind::event) node.kind = GraphNode::Kind::inner;
      node.inputs.clear();
      node.threshold = state ? 0 : 1;
    } else if (processed_.insert(*id).second) {
      flat_.graph().stated_tops.push_back(*id);
    }
  }

  // "probability name", then "I" for an initiating event, whose number is a frequency.
  void read_probability(std::string_view words) {
    const auto value = parse_fortran_number(take_word(words));
    const std::string_view name = take_word(words);
    const std::string_view flag = trim(words);
    if (!value || name.empty() || !is_one_of(flag, {"", "I", "i"})) {
      return reading_->fault(place_,
                             "this is not a line of IMPORT; write a probability and a name");
    }
    any_imported_ = true;
    const NodeId id = flat_.mention(name, place_);
    GateGraph& graph = flat_.graph();
    if (graph.nodes[id].kind == GraphNode::Kind::inner ||
        !flat_.define(name, GraphNode::Kind::event, place_))
      return;
    const bool certain = value->failed == -1;
    graph.nodes[id].chance = certain ? graph.law.number(1) : graph.law.constant(*value);
    if (certain) graph.remarks.push_back({id, "the value -1 is read as the probability 1"});
    if (flag.empty()) return;
    initiators_.push_back(id);
    graph.nodes[id].is_initiator = true;
  }

  const Source* source_;
  Reading* reading_;
  FlatGraph flat_;
  std::set<NodeId> processed_;
  std::map<NodeId, bool> states_;
  std::vector<NodeId> initiators_;
  // The first words of the lines that continue a gate with no indent.
  std::vector<std::pair<Place, std::string_view>> unindented_;
  bool any_imported_ = false, has_run_ = false;

  std::string_view rest_, line_;
  Place place_;
  std::size_t indent_ = 0, gate_indent_ = 0;
  // The gate, or the instruction in lower case, that the next line may continue.
  std::optional<NodeId> gate_;
  std::string_view type_;
  std::string section_;
};

}  // namespace

model::Logic read_ftap(const Source& source, Reading& reading) {
  return logic_of(FtapReader(source, reading).read(), source.name(), reading);
}

}  // namespace multicut::formats
