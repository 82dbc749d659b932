#include "sampling/parameters.hpp"

#include <fmt/core.h>

#include "model/arithmetic.hpp"
#include "model/rounding.hpp"

namespace multicut::sampling {

ParameterSampler::ParameterSampler(std::vector<model::Expression> expressions,
                                   std::vector<Quantity> quantities, double hours,
                                   const numeric::Context& context)
    : expressions_(std::move(expressions)),
      quantities_(std::move(quantities)),
      step_of_(expressions_.size(), no_step) {
  std::vector<std::uint32_t> roots;
  roots.reserve(quantities_.size());
  for (const Quantity& quantity : quantities_) roots.push_back(quantity.stated.root);
  const std::vector<bool> used = model::reached_from(expressions_, roots);
  const std::vector<bool> is_random = model::resting_on(expressions_, model::is_deviate);
  means_ = model::values_at(expressions_, used, hours, context);
  numeric::Pulse pulse(context);
  for (std::uint32_t index = 0; index < used.size(); ++index) {
    pulse(16);
    if (used[index] && is_random[index]) add_step(index);
  }
  std::size_t other_steps = 0;
  for (Step& step : steps_) {
    step.is_plain = step.variate && step.variate->is_plain();
    step.row = (step.is_plain ? plain_steps_ : other_steps)++;
  }
  name_parameters();
}

void ParameterSampler::add_step(std::uint32_t index) {
  const model::Expression& expression = expressions_[index];
  // A parameter is the sum of one term.
  if (expression.operation == model::Operation::add && expression.arguments.size() == 1) {
    step_of_[index] = step_of_[expression.arguments[0]];
    return;
  }
  step_of_[index] = steps_.size();
  Step& step = steps_.emplace_back(Step{index});
  if (!model::is_deviate(expression.operation)) return;
  deviates_.push_back(index);
  std::vector<Chance> arguments;
  for (const std::uint32_t argument : expression.arguments) {
    if (step_of_[argument] != no_step || !means_[argument].fault.empty()) return;
    arguments.push_back(means_[argument].value);
  }
  try {
    step.variate.emplace(expression.operation, arguments);
  } catch (const std::domain_error&) {
    // Each sample meets the fault again, and reports it if a quantity needs the value.
    step.variate.reset();
  }
}

void ParameterSampler::name_parameters() {
  std::vector<const std::string*> owners(expressions_.size());
  for (const Quantity& quantity : quantities_) {
    if (owners[quantity.stated.root] == nullptr) owners[quantity.stated.root] = &quantity.name;
  }
  for (std::size_t index = owners.size(); index-- > 0;) {
    if (owners[index] == nullptr) continue;
    if (!expressions_[index].name.empty()) owners[index] = &expressions_[index].name;
    for (const std::uint32_t argument : expressions_[index].arguments)
      owners[argument] = owners[index];
  }
  std::map<std::string_view, unsigned> uses;
  for (const std::uint32_t deviate : deviates_) {
    const std::string& name = *owners[deviate];
    const unsigned use = ++uses[name];
    names_.push_back(use == 1 ? name : fmt::format("{} (distribution {})", name, use));
  }
}

ParameterSampler::Block::Block(const ParameterSampler& sampler, std::uint64_t seed,
                               std::uint64_t number, std::size_t size,
                               const numeric::Context& context)
    : sampler_(&sampler) {
  context.admit(static_cast<double>(sampler.steps_.size() * samples_in_a_block * sizeof(Chance)));
  plain_rows_.reserve(sampler.plain_steps_);
  rows_.resize(sampler.steps_.size() - sampler.plain_steps_);
  QuickBits bits(seed, number);
  numeric::Pulse pulse(context);
  for (const Step& step : sampler.steps_) {
    pulse(samples_in_a_block);
    if (step.is_plain) {
      plain_rows_.push_back(step.variate->draw_block(bits));
    } else if (step.variate) {
      for (Chance& value : rows_[step.row]) value = step.variate->draw(bits);
    } else {
      for (std::size_t sample = 0; sample < samples_in_a_block; ++sample)
        evaluate(step.expression, sample, bits);
    }
  }
  for (std::size_t quantity = 0; quantity < sampler.quantities_.size(); ++quantity) {
    if (sampler.varies(quantity)) check(quantity, number, size);
  }
}

const PlainDraws* ParameterSampler::Block::plain_row(std::uint32_t expression) const {
  if (sampler_->step_of_[expression] == no_step) return nullptr;
  const Step& step = sampler_->steps_[sampler_->step_of_[expression]];
  return step.is_plain ? &plain_rows_[step.row] : nullptr;
}

Chance ParameterSampler::Block::value_of(std::uint32_t expression, std::size_t sample) const {
  if (sampler_->step_of_[expression] == no_step) return sampler_->means_[expression].value;
  const Step& step = sampler_->steps_[sampler_->step_of_[expression]];
  return step.is_plain ? Chance::of(plain_rows_[step.row].values[sample]) : rows_[step.row][sample];
}

const std::string* ParameterSampler::Block::fault_of(std::uint32_t expression,
                                                     std::size_t sample) const {
  const std::uint32_t step = sampler_->step_of_[expression];
  if (step == no_step) {
    const std::string& fault = sampler_->means_[expression].fault;
    return fault.empty() ? nullptr : &fault;
  }
  const auto found = faults_.find(step * samples_in_a_block + sample);
  return found == faults_.end() ? nullptr : &found->second;
}

void ParameterSampler::Block::evaluate(std::uint32_t index, std::size_t sample, QuickBits& bits) {
  const model::Operation operation = sampler_->expressions_[index].operation;
  std::span<const std::uint32_t> needed = sampler_->expressions_[index].arguments;
  // A choice needs only its branch, or else the first condition that is undefined.
  while (operation == model::Operation::choose && needed.size() > 1) {
    if (fault_of(needed[0], sample) != nullptr) {
      needed = needed.first(1);
    } else {
      needed =
          value_of(needed[0], sample).failed.is_zero() ? needed.subspan(2) : needed.subspan(1, 1);
    }
  }
  const std::size_t cell = sampler_->step_of_[index] * samples_in_a_block + sample;
  arguments_.clear();
  for (const std::uint32_t argument : needed) {
    if (const std::string* fault = fault_of(argument, sample)) {
      faults_[cell] = *fault;
      return;
    }
    arguments_.push_back(value_of(argument, sample));
  }
  Chance& value = rows_[sampler_->steps_[sampler_->step_of_[index]].row][sample];
  try {
    value = model::is_deviate(operation)            ? Variate(operation, arguments_).draw(bits)
            : operation == model::Operation::choose ? arguments_[0]
                                                    : model::apply_operation(operation, arguments_);
  } catch (const std::domain_error& error) {
    faults_[cell] = error.what();
  } catch (const InputError& error) {
    faults_[cell] = error.what();
  }
}

void ParameterSampler::Block::check(std::size_t quantity, std::uint64_t number, std::size_t size) {
  const auto& [stated, name, is_probability] = sampler_->quantities_[quantity];
  for (std::size_t sample = 0; sample < size && !faults_.empty(); ++sample) {
    if (const std::string* fault = fault_of(stated.root, sample)) {
      throw InputError(fmt::format(
          "{} is undefined in sample {}, as {}; give it distributions that stay within range",
          stated.place, number * samples_in_a_block + sample + 1, *fault));
    }
  }
  if (const PlainDraws* draws = plain(quantity)) {
    if (!is_probability || std::ranges::none_of(draws->values, [](double p) { return p > 1; }))
      return;
  }
  for (std::size_t sample = 0; sample < size; ++sample) {
    const auto [failed, working] = value_of(stated.root, sample);
    if (failed >= 0 && (!is_probability || working >= -model::rounding_tolerance)) continue;
    clipped_.set(sample);
    if (!first_clipped_) first_clipped_ = quantity;
  }
}

std::size_t ParameterSampler::Block::clipped() const {
  return clipped_.count();
}

void ParameterSampler::Block::read(std::size_t quantity, std::span<Chance> values) const {
  const Quantity& read = sampler_->quantities_[quantity];
  for (std::size_t sample = 0; Chance& value : values) {
    value = value_of(read.stated.root, sample++);
    if (value.failed < 0) value = {0, 1};
    if (read.is_probability && value.working < 0) value = {1, 0};
  }
}

}  // namespace multicut::sampling
