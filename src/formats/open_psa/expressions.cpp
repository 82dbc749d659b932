#include "formats/open_psa/expressions.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <numbers>

#include "formats/text/basics.hpp"
#include "model/units.hpp"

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
    {"uniform-deviate", Operation::uniform_deviate, 2},
    {"normal-deviate", Operation::normal_deviate, 2},
    {"lognormal-deviate", Operation::lognormal_deviate, 2, 3},
    {"gamma-deviate", Operation::gamma_deviate, 2},
    {"beta-deviate", Operation::beta_deviate, 2},
});

}  // namespace

model::Unit unit_of(const Element& element) {
  const std::string unit = lower_case(element.attribute("unit"));
  if (unit == "hours") return model::Unit::hours;
  if (unit == "hours-1") return model::Unit::per_hour;
  if (unit == "years") return model::Unit::years;
  if (unit == "years-1") return model::Unit::per_year;
  if (unit == "fit") return model::Unit::fit;
  if (!is_one_of(unit, {"", "bool", "int", "float", "demands", "demands-1"})) {
    element.fault(
        fmt::format("the unit {} is unknown; convert the value to hours, hours-1, years, "
                    "years-1 or fit, or leave out the unit of a plain number",
                    cited(element.attribute("unit"))));
  }
  return model::Unit::none;
}

Expressions::Id Expressions::read(const Element& expression) {
  const std::string_view tag = expression.tag();
  if (is_one_of(tag, {"float", "int", "bool", "pi"})) return read_constant(expression);
  if (tag == "parameter") return read_parameter(expression);
  if (tag == "switch") return read_switch(expression);
  if (tag == "histogram") return read_histogram(expression);
  if (tag == "system-mission-time") return read_mission_time(expression);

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
  if (!constant.check_count(constant.content().size(), 0, 0)) return unknown();
  if (constant.tag() == "pi") return law_->number(std::numbers::pi);
  if (constant.tag() == "bool")
    return law_->number(constant.boolean("value").value_or(false) ? 1 : 0);
  const std::string_view text = constant.required("value");
  if (const auto number = parse_number(text)) {
    return in_unit(law_->constant(*number), std::string(text), unit_of(constant), constant);
  }
  if (!text.empty()) constant.fault(cited(text) + " is not a number; write it as 0.01 or 1e-2");
  return unknown();
}

Expressions::Id Expressions::read_parameter(const Element& reference) {
  const std::string_view name = reference.required("name");
  if (name.empty() || !reference.check_count(reference.content().size(), 0, 0)) return unknown();
  const Symbol* parameter = parameters_->find(name, "", scope_);
  if (parameter == nullptr) {
    reference.fault(fmt::format(
        "the parameter {} is undefined; define it, or give the file that does", cited(name)));
    return unknown();
  }
  const std::string_view used = reference.attribute("unit");
  const std::string_view defined = parameter->definition.attribute("unit");
  if (!used.empty() && !defined.empty() && lower_case(used) != lower_case(defined)) {
    reference.fault(fmt::format("{} is defined in {} but used in {}; leave out the unit here",
                                cited(name), cited(defined), cited(used)));
  }
  if (!defined.empty()) return parameter->value;
  return in_unit(parameter->value, std::string(name), unit_of(reference), reference);
}

Expressions::Id Expressions::read_mission_time(const Element& time) {
  if (!time.check_count(time.content().size(), 0, 0)) return unknown();
  const Id hours = law_->mission_time();
  if (unit_of(time) == model::Unit::years) {
    const Id years = law_->apply(Operation::divide, {hours, law_->number(model::hours_in_a_year)});
    return in_unit(years, "system-mission-time", model::Unit::years, time);
  }
  if (!is_one_of(lower_case(time.attribute("unit")), {"", "hours"})) {
    time.fault("the unit of the mission time must be hours or years");
  }
  return hours;
}

// Only a parameter has a unit, so this makes one.
Expressions::Id Expressions::in_unit(Id value, std::string name, model::Unit unit,
                                     const Element& element) {
  if (unit == model::Unit::none) return value;
  const Id parameter = law_->parameter(std::move(name), element.place(), unit);
  law_->define(parameter, value);
  return parameter;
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

// A bin holds its upper bound and its weight.
Expressions::Id Expressions::read_histogram(const Element& histogram) {
  const std::vector<Element> parts = histogram.content();
  if (!histogram.check_count(parts.size(), 2, any_number)) return unknown();
  histogram.note(
      "each bin of a histogram is read as an upper bound and a weight, as SCRAM reads it; the "
      "specification has a bound and a value");
  std::vector<Id> arguments = {read(parts[0])};
  for (const Element& part : std::span(parts).subspan(1)) {
    if (part.tag() != "bin") part.refuse_as("a bin of a histogram");
    const std::vector<Id> bin = arguments_of(part, 2, 2);
    if (bin.empty()) return unknown();
    arguments.insert(arguments.end(), bin.begin(), bin.end());
  }
  return law_->apply(Operation::histogram, std::move(arguments));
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
