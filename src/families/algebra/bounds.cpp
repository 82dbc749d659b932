// The bound at depth d is T_0 - T_1 + ... +- T_d (numeric/truncation.hpp). Each T_a is linear in
// the law, so that of a mixture is the weighted sum of those of its environments
// (step_weights.hpp).
#include "families/algebra/bounds.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "families/algebra/effort.hpp"
#include "families/algebra/run_sets.hpp"
#include "families/algebra/step_weights.hpp"

namespace multicut::families {
namespace {

StepWeights mixed_step_weights(const model::Consecutive& system, const WeightRequest& request,
                               const model::Mixture& law, const numeric::Context& context) {
  numeric::Pulse pulse(context);
  StepWeights total;
  for (const auto& [weight, chances] : law) {
    const numeric::Enclosure share(weight, request.bits);
    const StepWeights part = step_weights(system, request, chances, context);
    total.resize(part.size());
    for (std::size_t row = 0; row < part.size(); ++row) {
      total[row].resize(part[row].size(), numeric::Enclosure(request.bits));
      for (std::size_t a = 0; a < part[row].size(); ++a) {
        pulse(request.bits / 32);
        total[row][a].add_product(share, part[row][a]);
      }
    }
  }
  return total;
}

}  // namespace

std::vector<Bounds> step_bounds(const model::KOutOfN& system, std::int64_t first, std::int64_t last,
                                const model::Mixture& law, std::optional<std::uint32_t> depth,
                                const numeric::Context& context) {
  return level_bounds({1, system.n}, first, last, law, depth, context);
}

std::vector<Bounds> level_bounds(const model::Consecutive& system, std::int64_t first,
                                 std::int64_t last, const model::Mixture& law,
                                 std::optional<std::uint32_t> depth,
                                 const numeric::Context& context) {
  const auto levels = static_cast<double>(last - first + 1);
  admit_effort({levels * 2 * sizeof(Bounds)}, "the bounds", context);
  // With unequal chances one pass weighs all the levels that are left, so it is kept until a level
  // needs more bits. Equal chances have nothing to share.
  const bool shared = std::ranges::any_of(
      law, [](const model::Environment& part) { return !part.chances.uniform(); });
  const std::int64_t top = std::min(last, system.n - system.k + 1);
  WeightRequest held{.first = 0, .last = 0, .depth = depth ? *depth : system.n, .bits = 0};
  StepWeights weights;
  const auto weights_of = [&](std::int64_t level, mpfr_prec_t bits) {
    if (level > top) return std::vector<numeric::Enclosure>{};
    if (level > held.last || bits > held.bits) {
      held = {level, shared ? top : level, held.depth,
              shared ? std::max(bits, 2 * held.bits) : bits};
      context.report(fmt::format("bounds of level {} with {} bits", level, held.bits));
      weights.clear();
      weights = mixed_step_weights(system, held, law, context);
    }
    return weights[level - held.first];
  };

  std::vector<Bounds> bounds;
  for (std::int64_t offset = 0; offset <= last - first; ++offset) {
    const std::int64_t level = first + offset;
    bounds.push_back(
        numeric::truncation_bounds([&](mpfr_prec_t bits) { return weights_of(level, bits); },
                                   held.depth >= RunSets(system, level).length(), context));
  }
  return bounds;
}

}  // namespace multicut::families
