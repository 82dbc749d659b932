#include "formats/open_psa/event_tree_walk.hpp"

#include <fmt/core.h>

#include <utility>

namespace multicut::formats::open_psa {
namespace {

// Shared branches can make exponentially many paths. This is about a second's work, which is spent
// even if only a fault tree is wanted.
constexpr std::size_t most_walking = 10'000'000;
// Passing an element takes about as long as copying this many formulas.
constexpr std::size_t work_of_element = 4;

}  // namespace

class EventTreeWalk::Visit {
 public:
  Visit(EventTreeWalk& walk, const Element& element) : walk_(&walk), element_(element) {
    walk.count(element, work_of_element);
    if (walk.open_.size() >= deepest_nesting) {
      walk.reading_->fail(
          element.place(),
          fmt::format("with its branches, rules and links, this path is deeper than "
                      "the limit of {}; shorten it",
                      deepest_nesting));
    }
    if (!walk.open_.insert(element).second)
      walk.reading_->fail(element.place(), element.cited() + " leads to itself; break the cycle");
  }
  Visit(const Visit&) = delete;
  Visit& operator=(const Visit&) = delete;
  ~Visit() { walk_->open_.erase(element_); }

 private:
  EventTreeWalk* walk_;
  Element element_;
};

EventTreeWalk::EventTreeWalk(const std::vector<Element>& definitions, const FaultTreeLayer& layer,
                             const std::vector<NodeId>& fixable, Reading& reading)
    : layer_(layer),
      reading_(&reading),
      formulas_(*layer.graph, *layer.events, layer.declare_events, reading),
      conditioner_(*layer.graph, fixable, reading) {
  for (const Element& definition : definitions) {
    if (definition.tag() == "define-event-tree") add_tree(definition);
    if (definition.tag() == "define-rule") add_named(rules_, definition);
    if (definition.tag() == "define-initiating-event")
      initiators_.insert(definition.attribute("name"));
  }
  reading.throw_faults();
}

void EventTreeWalk::add_named(ByName& names, const Element& definition) {
  const auto [entry, is_new] = names.emplace(definition.required("name"), definition);
  if (is_new) return;
  definition.fault(fmt::format("{} is already defined at {}; rename or remove one",
                               cited(entry->first), entry->second.place().to_string()));
}

void EventTreeWalk::add_tree(const Element& definition) {
  const auto [entry, is_new] = trees_.try_emplace(definition.required("name"));
  if (!is_new) return definition.fault(cited(entry->first) + " is defined twice; rename one");
  Tree& tree = entry->second;
  for (const Element& part : definition.content()) {
    if (part.tag() == "define-functional-event") {
      add_named(tree.functional_events, part);
      functional_events_.insert(part.attribute("name"));
    } else if (part.tag() == "define-sequence") {
      add_named(tree.sequences, part);
      all_sequences_.emplace(part.attribute("name"), part);
    } else if (part.tag() == "define-branch") {
      add_named(tree.branches, part);
    } else if (part.tag() == "initial-state" && !tree.initial_state) {
      tree.initial_state = part;
    } else {
      part.refuse_as("a part of an event tree");
    }
  }
  if (!tree.initial_state) definition.fault("this event tree has no <initial-state>; add one");
}

const Element& EventTreeWalk::named(const ByName& names, const Element& reference,
                                    std::string_view noun) {
  const std::string_view name =
      reference.attribute(reference.tag() == "fork" ? "functional-event" : "name");
  const auto found = names.find(name);
  if (found == names.end())
    reading_->fail(reference.place(),
                   fmt::format("the {} {} is undefined; define it", noun, cited(name)));
  return found->second;
}

void EventTreeWalk::count(const Element& element, std::size_t work) {
  reading_->throw_faults();
  reading_->pulse(work);
  work_ += work;
  if (work_ + conditioner_.work() <= most_walking) return;
  reading_->fail(element.place(),
                 "the paths of the event trees, times their length, pass the limit of 10,000,000; "
                 "analyse fewer initiators at a time");
}

std::vector<Ending> EventTreeWalk::walk(const Element& reference, std::string_view initiator,
                                        Conditioner::States states, Collected collected) {
  initiator_ = initiator;
  ending_numbers_.clear();
  enter_tree(reference, "event-tree",
             {.collected = std::move(collected), .house_states = std::move(states)});
  reading_->throw_faults();
  return std::exchange(endings_, {});
}

std::vector<std::string> EventTreeWalk::trees_not_walked() const {
  std::vector<std::string> names;
  for (const auto& [name, tree] : trees_) {
    if (!tree.walked) names.emplace_back(name);
  }
  return names;
}

void EventTreeWalk::enter_tree(const Element& reference, const char* attribute, Position position) {
  const std::string_view name = reference.attribute(attribute);
  const auto found = trees_.find(name);
  if (found == trees_.end()) {
    reading_->fail(
        reference.place(),
        fmt::format("the event tree {} is undefined; define it, or give the file that does",
                    cited(name)));
  }
  found->second.walked = true;
  follow_branch(*found->second.initial_state,
                {&found->second, std::move(position.collected), std::move(position.house_states)});
}

// Instructions, and then a fork, a sequence or a named branch.
void EventTreeWalk::follow_branch(const Element& branch, Position position) {
  const Visit visit(*this, branch);
  const std::vector<Element> parts = branch.content();
  if (parts.empty() || !is_one_of(parts.back().tag(), {"fork", "sequence", "branch"})) {
    reading_->fail(branch.place(),
                   branch.cited() + " leads nowhere; end it with a <fork>, <sequence> or <branch>");
  }
  for (const Element& instruction : std::span(parts).first(parts.size() - 1))
    run(instruction, position);
  const Element& target = parts.back();
  if (target.tag() == "fork") return follow_fork(target, position);
  if (target.tag() == "sequence") return end_in_sequence(target, std::move(position));
  const Element& next = named(position.tree->branches, target, "branch");
  follow_branch(next, std::move(position));
}

void EventTreeWalk::follow_fork(const Element& fork, const Position& position) {
  const std::string_view event =
      named(position.tree->functional_events, fork, "functional event").attribute("name");
  const std::vector<Element> paths = fork.content();
  if (!fork.check_count(paths.size(), 1, any_number)) return;
  std::set<std::string_view> states;
  for (const Element& path : paths) {
    if (path.tag() != "path") return path.refuse_as("a path of a fork");
    const std::string_view state = path.required("state");
    if (!states.insert(state).second)
      return path.fault(fmt::format("the state {} has two paths; keep one", cited(state)));
    count(path, position.collected.formulas.size() + position.collected.factors.size() +
                    position.house_states.size() + position.functional_states.size());
    Position next = position;
    next.functional_states[event] = state;
    follow_branch(path, std::move(next));
  }
}

void EventTreeWalk::end_in_sequence(const Element& reference, Position position) {
  const std::string_view name = reference.attribute("name");
  const ByName& own = position.tree->sequences;
  const Element& sequence = named(own.contains(name) ? own : all_sequences_, reference, "sequence");
  const Visit visit(*this, sequence);
  position.in_sequence = true;
  for (const Element& instruction : sequence.content()) run(instruction, position);
  if (position.linked) return;
  const auto [number, is_new] = ending_numbers_.emplace(name, endings_.size());
  if (is_new) endings_.push_back({sequence});
  endings_[number->second].paths.push_back(std::move(position.collected));
}

void EventTreeWalk::run(const Element& instruction, Position& position) {
  const Visit visit(*this, instruction);
  const std::string_view tag = instruction.tag();
  if (position.linked) {
    instruction.fault(instruction.cited() +
                      " follows a link to another tree; put it before the link");
  } else if (tag == "collect-formula" || tag == "collect-expression") {
    collect(instruction, position);
  } else if (tag == "set-house-event") {
    set_house_event(instruction, position);
  } else if (tag == "block" || tag == "rule") {
    const Element& block = tag == "rule" ? named(rules_, instruction, "rule") : instruction;
    for (const Element& each : block.content()) run(each, position);
  } else if (tag == "if") {
    const std::vector<Element> parts = instruction.content();
    if (!instruction.check_count(parts.size(), 2, 3)) return;
    const std::optional<bool> holds = truth_of(parts[0], position);
    if (!holds) return parts[0].refuse_as("the condition of an <if>");
    if (*holds || parts.size() == 3) run(parts[*holds ? 1 : 2], position);
  } else if (tag == "event-tree" && position.in_sequence) {
    enter_tree(instruction, "name", position);
    position.linked = true;
  } else {
    instruction.refuse_as("an instruction here");
  }
}

void EventTreeWalk::collect(const Element& instruction, Position& position) {
  const std::optional<Element> item = instruction.only_child();
  if (!item) return;
  if (instruction.tag() == "collect-expression")
    return position.collected.factors.push_back(factor_of(*item, position));
  const auto [entry, is_new] = formulas_read_.try_emplace(*item);
  if (is_new) entry->second = formulas_.literal_in(*item, {.tree = in_event_tree});
  conditioner_.fix(position.house_states);
  position.collected.formulas.push_back(conditioner_.conditioned(entry->second).literal);
}

LawBuilder::Id EventTreeWalk::factor_of(const Element& expression, const Position& position) {
  const std::vector<Element> parts = expression.content();
  if (expression.tag() == "ite" && parts.size() == 3) {
    if (const std::optional<bool> holds = truth_of(parts[0], position))
      return factor_of(parts[*holds ? 1 : 2], position);
  }
  const auto [entry, is_new] = factors_read_.try_emplace(expression);
  if (is_new)
    entry->second = Expressions(layer_.graph->law, *layer_.parameters, {}).read(expression);
  return entry->second;
}

void EventTreeWalk::set_house_event(const Element& instruction, Position& position) {
  const std::string_view direction = instruction.attribute("direction");
  if (!is_one_of(direction, {"", "forward"})) {
    return instruction.fault(
        fmt::format("the direction {} is not supported; set the house event before the formulas "
                    "that it changes",
                    cited(direction)));
  }
  const std::string_view name = instruction.attribute("name");
  const Symbol* house = layer_.events->find(name, "house-event", {});
  if (house == nullptr)
    return instruction.fault(
        fmt::format("the house event {} is undefined; define it", cited(name)));
  const std::optional<Element> value = instruction.only_child();
  if (!value) return;
  if (!value->is_truth_value()) return value->refuse_as("the state of a house event");
  position.house_states[house->value] = value->truth_value();
}

std::optional<bool> EventTreeWalk::truth_of(const Element& condition, const Position& position) {
  count(condition, work_of_element);
  const std::string_view tag = condition.tag();
  const std::string_view name = condition.attribute("name");
  if (condition.is_truth_value()) return condition.truth_value();
  if (tag == "test-initiating-event" || tag == "test-functional-event") {
    const bool initiating = tag == "test-initiating-event";
    if (!(initiating ? initiators_ : functional_events_).contains(name))
      condition.fault(cited(name) + " is undefined; correct the name");
    if (initiating) return name == initiator_;
    const auto found = position.functional_states.find(name);
    const std::string_view state = condition.required("state");
    return found != position.functional_states.end() && found->second == state;
  }
  if (is_one_of(tag, {"parameter", "int", "float"})) {
    const auto value = layer_.graph->law.constant_value(factor_of(condition, position));
    return value ? std::optional(!value->failed.is_zero()) : std::nullopt;
  }
  const std::vector<Element> parts = condition.content();
  if (!is_one_of(tag, {"not", "and", "or"}) ||
      !condition.check_count(parts.size(), 1, tag == "not" ? 1 : any_number))
    return {};
  std::size_t holding = 0;
  for (const Element& part : parts) {
    const std::optional<bool> holds = truth_of(part, position);
    if (!holds) return {};
    holding += *holds ? 1 : 0;
  }
  return tag == "not" ? holding == 0 : tag == "or" ? holding > 0 : holding == parts.size();
}

}  // namespace multicut::formats::open_psa
