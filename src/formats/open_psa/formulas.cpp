#include "formats/open_psa/formulas.hpp"

#include <fmt/core.h>

#include "formats/text/basics.hpp"

namespace multicut::formats::open_psa {
namespace {

bool is_reference(std::string_view tag) {
  return is_one_of(tag, {"basic-event", "gate", "event", "house-event"});
}

std::vector<Literal> all_negated(std::vector<Literal> inputs) {
  for (Literal& input : inputs) input = !input;
  return inputs;
}

}  // namespace

void Formulas::define_gate(NodeId gate, const Element& definition, const Scope& scope) {
  scope_ = scope;
  const std::optional<Element> formula = definition.only_child();
  if (!formula) return;
  Threshold threshold = threshold_of(*formula);
  graph_->nodes[gate].threshold = static_cast<std::uint32_t>(threshold.least);
  graph_->nodes[gate].inputs = std::move(threshold.inputs);
}

Literal Formulas::literal_in(const Element& formula, const Scope& scope) {
  scope_ = scope;
  return literal_of(formula);
}

Formulas::Threshold Formulas::threshold_of(const Element& formula) {
  const std::string_view tag = formula.tag();
  if (is_reference(tag) || tag == "not") return {1, {literal_of(formula)}};
  if (formula.is_truth_value()) return {formula.truth_value() ? 0U : 1U};
  if (!is_one_of(tag,
                 {"or", "and", "atleast", "cardinality", "nand", "nor", "xor", "iff", "imply"})) {
    formula.refuse_as("a formula");
    return {};
  }

  const std::vector<Element> arguments = formula.content();
  const std::size_t count = arguments.size();
  if (!(tag == "imply" ? formula.check_count(count, 2, 2)
                       : formula.check_count(count, 1, any_number)))
    return {};
  std::vector<Literal> inputs;
  inputs.reserve(count);
  for (const Element& argument : arguments) inputs.push_back(literal_of(argument));

  if (tag == "or") return {1, std::move(inputs)};
  if (tag == "and") return {count, std::move(inputs)};
  if (tag == "nand") return {1, all_negated(std::move(inputs))};
  if (tag == "nor") return {count, all_negated(std::move(inputs))};
  if (tag == "imply") return {1, {!inputs[0], inputs[1]}};
  // Each of the count - 1 steps of an iff is the negation of an xor.
  if (tag == "xor" || tag == "iff") return parity_of(inputs, tag == "xor" || count % 2 == 1);
  return vote_of(formula, std::move(inputs));
}

Formulas::Threshold Formulas::vote_of(const Element& formula, std::vector<Literal> inputs) {
  refuse_repeated_votes(inputs, *graph_, formula.place(), *reading_);
  const std::size_t count = inputs.size();
  const std::uint64_t least = formula.whole("min").value_or(0);
  const std::uint64_t most =
      formula.tag() == "atleast" ? count : formula.whole("max").value_or(count);
  if (least > count || least > most) {
    formula.fault(
        fmt::format("the min of {} is {}, but at most {} of its inputs can count; lower it",
                    formula.cited(), least, std::min<std::uint64_t>(count, most)));
    return {};
  }
  if (most >= count) return {least, std::move(inputs)};
  return {2, {inner_gate({least, inputs}), !inner_gate({most + 1, inputs})}};
}

Formulas::Threshold Formulas::parity_of(const std::vector<Literal>& inputs, bool odd) {
  Threshold so_far = {1, {odd ? inputs[0] : !inputs[0]}};
  for (std::size_t j = 1; j < inputs.size(); ++j) {
    const Literal before = j == 1 ? so_far.inputs[0] : inner_gate(so_far);
    so_far.inputs = {inner_gate({2, {before, !inputs[j]}}), inner_gate({2, {!before, inputs[j]}})};
  }
  return so_far;
}

Literal Formulas::literal_of(const Element& formula) {
  const std::string_view tag = formula.tag();
  if (is_reference(tag)) return referenced_by(formula);
  if (tag != "not") return inner_gate(threshold_of(formula));
  const std::optional<Element> argument = formula.only_child();
  return argument ? !literal_of(*argument) : inner_gate({});
}

Literal Formulas::referenced_by(const Element& reference) {
  const std::string_view name = reference.required("name");
  if (name.empty()) return inner_gate({});
  const std::string_view type =
      reference.tag() == "event" ? reference.attribute("type") : reference.tag();
  if (const Symbol* symbol = events_->find(name, type, scope_)) return {symbol->value};

  if (const Symbol* other = events_->find(name, "", scope_)) {
    reference.fault(fmt::format("{} is used as a {}, but is a {}; write <{}>", cited(name),
                                cited(type), cited(other->type), other->type));
  } else if (declare_events_ && is_one_of(type, {"", "basic-event"})) {
    const NodeId event = graph_->add(
        {.kind = GraphNode::Kind::event, .name = std::string(name), .place = reference.place()});
    events_->define(reference, "basic-event", event, {});
    undeclared_.emplace_back(name);
    return {event};
  } else {
    reference.fault(fmt::format("the {} {} is undefined; define it, or give the file that does",
                                is_reference(type) ? type : "event", cited(name)));
  }
  return inner_gate({});
}

Literal Formulas::inner_gate(Threshold threshold) {
  return {graph_->add({.tree = scope_.tree,
                       .threshold = static_cast<std::uint32_t>(threshold.least),
                       .inputs = std::move(threshold.inputs)})};
}

}  // namespace multicut::formats::open_psa
