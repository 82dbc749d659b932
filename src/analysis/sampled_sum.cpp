#include "analysis/sampled_sum.hpp"

#include "numeric/parallel.hpp"
#include "sampling/spread.hpp"
#include "text/escape.hpp"

namespace multicut::analysis {
namespace {

using sampling::ParameterSampler;
using sampling::samples_in_a_block;
static_assert(samples_in_a_block == diagram::LaneFlow::width);
// With a larger relative error, the mean rests on a few samples of a long tail, and its standard
// error is itself likely to be too low.
constexpr double doubtful_mean_error = 0.1;

void note_once(std::vector<std::string>& notes, std::string note) {
  if (std::ranges::find(notes, note) == notes.end()) notes.push_back(std::move(note));
}

void as_chances(const sampling::PlainDraws& draws, diagram::LaneFlow::Row& __restrict working,
                diagram::LaneFlow::Row& __restrict failed) {
  for (std::size_t sample = 0; sample < samples_in_a_block; ++sample) {
    const double draw = draws.values[sample];
    failed[sample] = draw < 1 ? draw : 1;
  }
  for (std::size_t sample = 0; sample < samples_in_a_block; ++sample)
    working[sample] = 1 - failed[sample];
}

// Adds to sums[level][first ... first + size).
void add_term(const SampledTerm& term, const ParameterSampler& sampler,
              const ParameterSampler::Block& block, LevelSpan levels, std::size_t first,
              std::size_t size, std::vector<std::vector<Real>>& sums, const Context& context) {
  const auto load = [&](model::Component variable, std::span<Chance> by_sample) {
    const std::optional<std::size_t> quantity = term.quantities[variable];
    if (!quantity || !sampler.varies(*quantity)) {
      std::ranges::fill(by_sample, term.chances[variable]);
      return;
    }
    block.read(*quantity, by_sample);
    if (term.is_flipped) std::ranges::transform(by_sample, by_sample.begin(), &Chance::flipped);
  };
  const auto quick_load = [&](model::Component variable, auto& working, auto& failed) {
    const std::optional<std::size_t> quantity = term.quantities[variable];
    if (!quantity || !sampler.varies(*quantity)) {
      const Chance& chance = term.chances[variable];
      working.fill(chance.working.to_double());
      failed.fill(chance.failed.to_double());
      return std::min(working[0], failed[0]) > 1e-250;
    }
    const sampling::PlainDraws* draws = block.plain(*quantity);
    if (draws == nullptr) return false;
    as_chances(*draws, term.is_flipped ? failed : working, term.is_flipped ? working : failed);
    return true;
  };
  const std::vector<model::Distribution> laws = term.flow.run(size, load, context, quick_load);

  std::vector<Real> weights(size, 1);
  for (const auto& [mean, quantity] : term.factors) {
    std::vector<Chance> factors(size, Chance::of(mean));
    if (quantity && sampler.varies(*quantity)) block.read(*quantity, factors);
    for (std::size_t sample = 0; sample < size; ++sample) weights[sample] *= factors[sample].failed;
  }
  for (std::size_t sample = 0; sample < size; ++sample) {
    for (auto sum = sums.begin(); const Tail& tail : tails_of(laws[sample], 0, false, levels))
      (*sum++)[first + sample] += weights[sample] * tail.at_least;
  }
}

struct Clipping {
  std::size_t samples = 0;
  std::optional<std::size_t> quantity;
};

void note_clipping(const std::vector<Clipping>& blocks, const ParameterSampler& sampler,
                   const Sampling& sampling, std::vector<std::string>& notes) {
  Clipping all;
  for (const Clipping& block : blocks) {
    all.samples += block.samples;
    if (!all.quantity) all.quantity = block.quantity;
  }
  if (!all.quantity) return;
  note_once(notes, fmt::format("in {} of the {} samples a probability above 1 was taken as 1, or a "
                               "value below 0 as 0, first for {}",
                               all.samples, sampling.samples,
                               text::cited(sampler.name_of(*all.quantity))));
}

}  // namespace

void require_sampling(const Sampling& sampling, const Law& law) {
  if (sampling.samples < 2) text::refuse("a spread needs 2 or more {}", setting::samples);
  if (law.markov || law.joint || !law.environments.empty()) {
    throw InputError(
        "uncertainty draws the parameters of independent components, and takes no environments, "
        "Markov chain or joint law");
  }
}

std::vector<Uncertainty> sample_sum(const ParameterSampler& sampler,
                                    std::span<const SampledTerm> terms, LevelSpan levels,
                                    const Sampling& sampling, std::vector<std::string>& notes,
                                    const Context& context) {
  const auto [samples, seed] = sampling;
  context.admit(static_cast<double>(samples) * static_cast<double>(levels.size() + 1) *
                sizeof(Real));
  std::vector sums(levels.size(), std::vector<Real>(samples));
  sampling::DrawRanks ranks(sampler, seed, samples, context);
  std::vector<Clipping> blocks((samples + samples_in_a_block - 1) / samples_in_a_block);
  numeric::parallel_for(context, blocks.size(), [&](std::size_t number) {
    context.check();
    const std::size_t first = number * samples_in_a_block;
    const std::size_t size = std::min<std::size_t>(samples_in_a_block, samples - first);
    const ParameterSampler::Block block(sampler, seed, number, size, context);
    blocks[number] = {block.clipped(), block.first_clipped()};
    ranks.record(block, number);
    for (const SampledTerm& term : terms)
      add_term(term, sampler, block, levels, first, size, sums, context);
  });
  note_clipping(blocks, sampler, sampling, notes);
  if (sampler.parameters().empty()) {
    note_once(notes,
              "no parameter has a distribution, so there is no spread; give the model deviates, or "
              "give a table with a column of error factors");
  }

  std::vector<Uncertainty> spreads;
  for (std::vector<Real>& values : sums) {
    auto parameters = ranks.leading(values, context);
    Uncertainty& spread = spreads.emplace_back(sampling::spread_of(std::move(values), context));
    spread.seed = seed;
    spread.parameters = std::move(parameters);
    if (spread.standard_errors.mean <= spread.mean * doubtful_mean_error) continue;
    note_once(notes, fmt::format("a few samples decide a mean, so it and its standard error may be "
                                 "too low; raise {}",
                                 setting::samples));
  }
  return spreads;
}

}  // namespace multicut::analysis
