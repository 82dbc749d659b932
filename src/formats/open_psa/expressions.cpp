#include "formats/open_psa/expressions.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <numbers>

#include "formats/text/basics.hpp"

namespace multicut::formats::open_psa {
namespace {

using model::Operation;

struct OperationForm {
  std::string_view tag;
  Operation operation;
  std::size_t least = 1;
  std::size_t most = least;
};

constexpr auto operation_forms = std::to_array<OperationForm>({
    {"exponential", Operation::exponential, 2},
    {"GLM", Operation::glm, 4},
    {"Weibull", Operation::weibull, 4},
    {"periodic-test", Operation::periodic_test, 1, any_number},
    {"neg", Operation::negate},
    {"add", Operation::add, 1, any_number},
    {"sub", Operation::subtract, 1, any_number},
    {"mul", Operation::multiply, 1, any_number},
    {"div", Operation::divide, 1, any_number},
    {"mod", Operation::modulo, 2},
    {"pow", Operation::power, 2},
    {"min", Operation::minimum, 1, any_number},
    {"max", Operation::maximum, 1, any_number},
    {"mean", Operation::mean, 1, any_number},
    {"abs", Operation::abs},
    {"sqrt", Operation::sqrt},
    {"exp", Operation::exp},
    {"log", Operation::log},
    {"log10", Operation::log10},
    {"ceil", Operation::ceil},
    {"floor", Operation::floor},
    {"sin", Operation::sin},
    {"cos", Operation::cos},
    {"tan", Operation::tan},
    {"asin", Operation::asin},
    {"acos", Operation::acos},
    {"atan", Operation::atan},
    {"sinh", Operation::sinh},
    {"cosh", Operation::cosh},
    {"tanh", Operation::tanh},
    {"not", Operation::logical_not},
    {"and", Operation::logical_and, 1, any_number},
    {"or", Operation::logical_or, 1, any_number},
    {"eq", Operation::equal, 2},
    {"df", Operation::unequal, 2},
    {"lt", Operation::less, 2},
    {"gt", Operation::greater, 2},
    {"leq", Operation::at_most, 2},
    {"geq", Operation::at_least, 2},
    {"ite", Operation::choose, 3},
    {"uniform-deviate", Operation::mean, 2},
    {"gamma-deviate", Operation::multiply, 2},
});

}  // namespace

Expressions::Id Expressions::read(const Element& expression) {
  const std::string_view tag = expression.tag();
  if (is_one_of(tag, {"float", "int", "bool", "pi"})) return read_constant(expression);
  if (tag == "parameter") return read_parameter(expression);
  if (tag == "switch") return read_switch(expression);
  if (tag == "histogram") return read_histogram(expression);
  if (is_one_of(tag, {"normal-deviate", "lognormal-deviate", "beta-deviate"}))
    return read_deviate(expression);
  if (tag == "system-mission-time") {
    if (!is_one_of(expression.attribute("unit"), {"", "hours"})) {
      expression.fault("the mission time is in hours; divide it to get another unit");
    }
    return law_->mission_time();
  }

  const auto form = std::find_if(operation_forms.begin(), operation_forms.end(),
                                 [&](const OperationForm& each) { return each.tag == tag; });
  if (form == operation_forms.end()) {
    expression.refuse_as("an expression");
    return unknown();
  }
  std::vector<Id> arguments = arguments_of(expression, form->least, form->most);
  const std::size_t count = arguments.size();
  if (count == 0) return unknown();
  if (form->operation == Operation::periodic_test && count != 4 && count != 5 && count != 11) {
    expression.fault(
        fmt::format("<periodic-test> holds {}; give it 4, 5 or 11", counted(count, "element")));
  }
  return law_->apply(form->operation, std::move(arguments));
}

Expressions::Id Expressions::read_within(const Element& holder) {
  const std::optional<Element> expression = holder.only_child();
  return expression ? read(*expression) : unknown();
}

Expressions::Id Expressions::read_constant(const Element& constant) {
  if (constant.tag() == "pi") return law_->number(std::numbers::pi);
  if (constant.tag() == "bool")
    return law_->number(constant.boolean("value").value_or(false) ? 1 : 0);
  const std::string_view text = constant.required("value");
  if (const auto number = parse_number(text)) return law_->constant(*number);
  if (!text.empty()) constant.fault(cited(text) + " is not a number; write it as 0.01 or 1e-2");
  return unknown();
}

Expressions::Id Expressions::read_parameter(const Element& reference) {
  const std::string_view name = reference.required("name");
  if (name.empty()) return unknown();
  const Symbol* parameter = parameters_->find(name, "", scope_);
  if (parameter == nullptr) {
    reference.fault(fmt::format(
        "the parameter {} is undefined; define it, or give the file that does", cited(name)));
    return unknown();
  }
  const std::string_view used = reference.attribute("unit");
  const std::string_view defined = parameter->definition.attribute("unit");
  if (!used.empty() && !defined.empty() && used != defined) {
    reference.fault(fmt::format("{} is defined in {} but used in {}; convert it yourself",
                                cited(name), cited(defined), cited(used)));
  }
  return parameter->value;
}

Expressions::Id Expressions::read_switch(const Element& choice) {
  const std::vector<Element> parts = choice.content();
  if (!choice.check_count(parts.size(), 1, any_number)) return unknown();
  std::vector<Id> arguments;
  for (const Element& part : std::span(parts).first(parts.size() - 1)) {
    if (part.tag() != "case") part.refuse_as("a case of a switch");
    for (const Id id : arguments_of(part, 2, 2)) arguments.push_back(id);
  }
  arguments.push_back(read(parts.back()));
  return law_->apply(Operation::choose, std::move(arguments));
}

// A bin holds its upper bound and its weight. The mean is that of the midpoints, by weight.
Expressions::Id Expressions::read_histogram(const Element& histogram) {
  const std::vector<Element> parts = histogram.content();
  if (!histogram.check_count(parts.size(), 2, any_number)) return unknown();
  histogram.note(
      "each bin of a histogram is read as an upper bound and a weight, as SCRAM reads it; the "
      "specification has a bound and a value");
  Id lower = read(parts[0]);
  std::vector<Id> weights;
  std::vector<Id> moments;
  for (const Element& part : std::span(parts).subspan(1)) {
    if (part.tag() != "bin") part.refuse_as("a bin of a histogram");
    const std::vector<Id> bin = arguments_of(part, 2, 2);
    if (bin.empty()) return unknown();
    weights.push_back(bin[1]);
    moments.push_back(
        law_->apply(Operation::multiply, {law_->apply(Operation::mean, {lower, bin[0]}), bin[1]}));
    lower = bin[0];
  }
  return law_->apply(Operation::divide,
                     {law_->apply(Operation::add, moments), law_->apply(Operation::add, weights)});
}

Expressions::Id Expressions::read_deviate(const Element& deviate) {
  const bool lognormal = deviate.tag() == "lognormal-deviate";
  const std::vector<Id> x = arguments_of(deviate, 2, lognormal ? 3 : 2);
  if (x.empty()) return unknown();
  if (deviate.tag() == "beta-deviate")
    return law_->apply(Operation::divide, {x[0], law_->apply(Operation::add, x)});
  if (!lognormal || x.size() == 3) return x[0];
  // exp(mu + sigma^2 / 2)
  const Id spread = law_->apply(Operation::multiply, {x[1], x[1], law_->number(0.5)});
  return law_->apply(Operation::exp, {law_->apply(Operation::add, {x[0], spread})});
}

std::vector<Expressions::Id> Expressions::arguments_of(const Element& element, std::size_t least,
                                                       std::size_t most) {
  const std::vector<Element> children = element.content();
  std::vector<Id> arguments;
  if (!element.check_count(children.size(), least, most)) return arguments;
  arguments.reserve(children.size());
  for (const Element& child : children) arguments.push_back(read(child));
  return arguments;
}

}  // namespace multicut::formats::open_psa
