#include "network/carry.hpp"

#include <cmath>

#include "network/state_flow.hpp"

namespace multicut::network {
namespace {

using model::Verdict;

// A frontier of up to 16 slots, which is where all the long exact sweeps are.
constexpr std::size_t common_state_words = 4;
// Doubles serve while no state is less likely than the first and no factor less than the second,
// as their product cannot underflow.
constexpr double least_double_state = 1e-250;
constexpr double least_double_factor = 1e-50;

template <class Number, class Run>
auto with_flow(const Machine& machine, std::uint32_t cap, const numeric::Context& context,
               Run run) {
  const auto verdicts = static_cast<std::size_t>(model::verdict_of(std::max(cap, 2U))) + 1;
  if constexpr (!std::is_same_v<Number, Real>) {
    if (machine.state_words() == common_state_words)
      return run(StateFlow<Number, common_state_words>(machine, verdicts, context));
  }
  return run(StateFlow<Number, 0>(machine, verdicts, context));
}

// Of a positive number, but for a constant.
std::int64_t binary_exponent(double number) {
  return std::bit_cast<std::int64_t>(number) >> 52;
}
std::int64_t binary_exponent(const Real& number) {
  return number.exponent();
}

/// Keeps the states above one binary exponent, and an even share of those at it.
template <class Number>
struct Sieve {
  Number least;
  std::int64_t exponent = INT64_MIN;
  double share = 1, credit = 0.5;

  bool operator()(const Number& number) {
    if (number < least) return false;
    if (const std::int64_t own = binary_exponent(number); own != exponent) return own > exponent;
    credit += share;
    if (credit < 1) return false;
    credit -= 1;
    return true;
  }
};

template <class Number, class Flow>
Sieve<Number> sieve_for(const Flow& flow, std::uint64_t states, const Number& least) {
  if (flow.size() <= states) return {least};
  std::vector<std::int64_t> exponents;
  exponents.reserve(flow.size());
  flow.for_each_number([&](const Number& number) { exponents.push_back(binary_exponent(number)); });
  const auto last_kept = exponents.begin() + static_cast<std::ptrdiff_t>(states - 1);
  std::ranges::nth_element(exponents, last_kept, std::greater());
  const auto kept = std::count(exponents.begin(), last_kept + 1, *last_kept);
  const auto tied = std::ranges::count(exponents, *last_kept);
  return {least, *last_kept, static_cast<double>(kept) / static_cast<double>(tied)};
}

template <class Number>
Number as_number(const Real& value) {
  if constexpr (std::is_same_v<Number, Real>) {
    return value;
  } else {
    return value.to_double();
  }
}

template <class Number>
Carried carry_as(const Machine& machine, std::span<const model::Chance> chances, std::uint32_t cap,
                 const CarryLimits& limits, const numeric::Context& context) {
  return with_flow<Number>(machine, cap, context, [&](auto flow) {
    Carried carried;
    for (std::uint32_t position = 0; position < machine.steps().size() && flow.size() > 0;
         ++position) {
      carried.work += flow.size();
      carried.was_crowded = carried.was_crowded || flow.size() > limits.states;
      const model::Chance& chance = chances[machine.steps()[position].part];
      flow.advance(position, {as_number<Number>(chance.working), as_number<Number>(chance.failed)},
                   sieve_for(flow, limits.states, as_number<Number>(limits.least)));
    }
    const auto sum_for = [&](Verdict verdict) -> Real {
      return flow.outflow()[static_cast<std::size_t>(verdict)];
    };
    for (std::uint32_t cuts = 0; cuts <= cap; ++cuts)
      carried.by_cuts.push_back(sum_for(model::verdict_of(cuts)));
    carried.dropped = sum_for(Verdict::open) + sum_for(Verdict::unknown);
    return carried;
  });
}

/// A whole number that sticks at its greatest value.
struct SaturatingCount {
  static constexpr numeric::DoubleWord too_many = ~numeric::DoubleWord{0};
  numeric::DoubleWord value = 0;

  SaturatingCount(numeric::DoubleWord number = 0) : value(number) {}
  SaturatingCount& operator+=(SaturatingCount other) {
    if (__builtin_add_overflow(value, other.value, &value)) value = too_many;
    return *this;
  }
  friend SaturatingCount operator+(SaturatingCount a, SaturatingCount b) { return a += b; }
  friend SaturatingCount operator*(SaturatingCount a, SaturatingCount b) {
    if (b.value != 1 && __builtin_mul_overflow(a.value, b.value, &a.value)) a.value = too_many;
    return a;
  }
  bool operator==(const SaturatingCount&) const = default;
};

}  // namespace

Carried carry(const Machine& machine, std::span<const model::Chance> chances, std::uint32_t cap,
              const CarryLimits& limits, const numeric::Context& context) {
  const auto suits_doubles = [&](const Step& step) {
    const Real lesser = std::min(chances[step.part].failed, chances[step.part].working);
    return lesser.is_zero() || lesser >= least_double_factor;
  };
  if (std::ranges::all_of(machine.steps(), suits_doubles)) {
    CarryLimits within_range = limits;
    within_range.least = std::max<Real>(limits.least, least_double_state);
    auto carried = carry_as<double>(machine, chances, cap, within_range, context);
    // The higher floor did no harm if it cost nothing, or far less than the crowd or than rounding.
    const Real harmless = least_double_state * 1e40;
    if (limits.least >= least_double_state || carried.dropped.is_zero() ||
        carried.dropped > harmless || std::ranges::min(carried.by_cuts) > harmless) {
      return carried;
    }
  }
  return carry_as<Real>(machine, chances, cap, limits, context);
}

std::optional<std::uint64_t> count_states(const Machine& machine, std::uint64_t most,
                                          const numeric::Context& context) {
  return with_flow<double>(machine, 1, context, [&](auto flow) -> std::optional<std::uint64_t> {
    std::uint64_t states = 0;
    for (std::uint32_t position = 0; position < machine.steps().size(); ++position) {
      states += flow.size();
      if (states > most) return {};
      flow.advance(position, {1.0, 1.0}, Sieve<double>{0});
    }
    return states;
  });
}

std::optional<numeric::DoubleWord> count_failing_runs(const Machine& machine,
                                                      std::span<const numeric::DoubleWord> ways,
                                                      const numeric::Context& context) {
  const SaturatingCount runs = with_flow<SaturatingCount>(machine, 1, context, [&](auto flow) {
    for (std::uint32_t position = 0; position < machine.steps().size(); ++position) {
      flow.advance(position, {SaturatingCount(1), ways[machine.steps()[position].part]},
                   [](const SaturatingCount&) { return true; });
    }
    return flow.outflow()[static_cast<std::size_t>(Verdict::failed)];
  });
  if (runs.value == SaturatingCount::too_many) return {};
  return runs.value;
}

}  // namespace multicut::network
