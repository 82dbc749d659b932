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
      rows_(expressions_.size(), no_row) {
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
  name_parameters();
}

void ParameterSampler::add_step(std::uint32_t index) {
  const model::Expression& expression = expressions_[index];
  // A parameter is the sum of one term.
  if (expression.operation == model::Operation::add && expression.arguments.size() == 1) {
    rows_[index] = rows_[expression.arguments[0]];
    return;
  }
  rows_[index] = steps_.size();
  Step& step = steps_.emplace_back(Step{index});
  if (!model::is_deviate(expression.operation)) return;
  deviates_.push_back(index);
  std::vector<Chance> arguments;
  for (const std::uint32_t argument : expression.arguments) {
    if (rows_[argument] != no_row || !means_[argument].fault.empty()) return;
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
  context.admit(static_cast<double>(sampler.steps_.size() * block_size * sizeof(Chance)));
  values_.resize(sampler.steps_.size() * block_size);
  Stream stream(seed, 0, number);
  numeric::Pulse pulse(context);
  for (std::size_t first = 0; const auto& [index, variate] : sampler.steps_) {
    pulse(block_size);
    if (variate) {
      variate->draw(stream, std::span(values_).subspan(first, block_size));
    } else {
      for (std::size_t sample = 0; sample < block_size; ++sample) evaluate(index, sample, stream);
    }
    first += block_size;
  }
  for (std::size_t quantity = 0; quantity < sampler.quantities_.size(); ++quantity) {
    if (sampler.varies(quantity)) check(quantity, number, size);
  }
}

std::span<const Chance> ParameterSampler::Block::row_of(std::uint32_t expression) const {
  return std::span(values_).subspan(sampler_->rows_[expression] * block_size, block_size);
}

const Chance& ParameterSampler::Block::value_of(std::uint32_t expression,
                                                std::size_t sample) const {
  return sampler_->rows_[expression] == no_row ? sampler_->means_[expression].value
                                               : row_of(expression)[sample];
}

const std::string* ParameterSampler::Block::fault_of(std::uint32_t expression,
                                                     std::size_t sample) const {
  const std::uint32_t row = sampler_->rows_[expression];
  if (row == no_row) {
    const std::string& fault = sampler_->means_[expression].fault;
    return fault.empty() ? nullptr : &fault;
  }
  const auto found = faults_.find(row * block_size + sample);
  return found == faults_.end() ? nullptr : &found->second;
}

void ParameterSampler::Block::evaluate(std::uint32_t index, std::size_t sample, Stream& stream) {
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
  const std::size_t cell = sampler_->rows_[index] * block_size + sample;
  arguments_.clear();
  for (const std::uint32_t argument : needed) {
    if (const std::string* fault = fault_of(argument, sample)) {
      faults_[cell] = *fault;
      return;
    }
    arguments_.push_back(value_of(argument, sample));
  }
  try {
    if (model::is_deviate(operation)) {
      Variate(operation, arguments_).draw(stream, {&values_[cell], 1});
    } else {
      values_[cell] = operation == model::Operation::choose
                          ? arguments_[0]
                          : model::apply_operation(operation, arguments_);
    }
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
          stated.place, number * block_size + sample + 1, *fault));
    }
  }
  const std::span<const Chance> row = row_of(stated.root);
  for (std::size_t sample = 0; sample < size; ++sample) {
    const auto& [failed, working] = row[sample];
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
  std::ranges::copy(row_of(read.stated.root).first(values.size()), values.begin());
  for (Chance& value : values) {
    if (value.failed < 0) value = {0, 1};
    if (read.is_probability && value.working < 0) value = {1, 0};
  }
}

}  // namespace multicut::sampling
