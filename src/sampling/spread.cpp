#include "sampling/spread.hpp"

#include <algorithm>
#include <numeric>

#include "numeric/vectorised.hpp"

namespace multicut::sampling {
namespace {

// The ranks fill a byte, and their coarseness lowers a correlation by less than 1%.
constexpr std::size_t pilot_draws = 256;
// These give a correlation to within 0.003, and more would only take memory.
constexpr std::uint64_t most_ranked_samples = 100'000;
// In standard errors. Of 10,000 parameters with no effect, fewer than one passes this.
constexpr double beyond_chance = 4;

Real square_root_of(const Real& value) {
  const std::int64_t odd = value.exponent() & 1;
  return Real::from_parts(std::sqrt(value.mantissa() * static_cast<double>(1 + odd)),
                          (value.exponent() - odd) / 2);
}

Real percentile_of(const std::vector<Real>& sorted, double share) {
  const double place = share * static_cast<double>(sorted.size() - 1);
  const auto below = std::min(static_cast<std::size_t>(place), sorted.size() - 2);
  return sorted[below] + (sorted[below + 1] - sorted[below]) * (place - static_cast<double>(below));
}

Real percentile_error(const std::vector<Real>& sorted, double share) {
  const double error = std::sqrt(share * (1 - share) / static_cast<double>(sorted.size()));
  const double low = std::max(share - 1.96 * error, 0.0);
  const double high = std::min(share + 1.96 * error, 1.0);
  return (percentile_of(sorted, high) - percentile_of(sorted, low)) * (error / (high - low));
}

// Twice each rank less twice their mean. Tied values share the mean of their ranks.
std::vector<std::int32_t> centred_ranks(std::span<const Real> values) {
  std::vector<std::uint32_t> order(values.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::sort(order, [&](std::uint32_t a, std::uint32_t b) { return values[a] < values[b]; });
  std::vector<std::int32_t> ranks(values.size());
  for (std::size_t first = 0, end = 0; first < order.size(); first = end) {
    while (end < order.size() && values[order[end]] == values[order[first]]) ++end;
    for (std::size_t place = first; place < end; ++place)
      ranks[order[place]] = static_cast<std::int32_t>(first + end - order.size());
  }
  return ranks;
}

// Of one parameter's ranks, their squares, and their products with the results' ranks.
struct RankSums {
  std::int64_t sum = 0, squares = 0, products = 0;
};

static_assert(most_ranked_samples * pilot_draws * samples_in_a_block < INT32_MAX);

MULTICUT_VECTORISED void add_ranks(std::span<RankSums> by_parameter, const BlockRanks* ranks,
                                   const std::int32_t* outcomes) {
  for (RankSums& sums : by_parameter) {
    std::int32_t sum = 0;
    std::int32_t squares = 0;
    std::int32_t products = 0;
    for (std::size_t sample = 0; sample < samples_in_a_block; ++sample) {
      const std::int32_t rank = (*ranks)[sample];
      sum += rank;
      squares += rank * rank;
      products += rank * outcomes[sample];
    }
    sums = {sums.sum + sum, sums.squares + squares, sums.products + products};
    ++ranks;
  }
}

}  // namespace

Uncertainty spread_of(std::vector<Real> values, const numeric::Context& context) {
  numeric::Pulse pulse(context);
  std::ranges::sort(values, [&](const Real& a, const Real& b) {
    pulse();
    return a < b;
  });
  const auto count = static_cast<double>(values.size());
  Uncertainty spread;
  spread.samples = values.size();
  Real excess;
  for (const Real& value : values) excess += value - values.front();
  spread.mean = values.front() + excess / count;

  Real squares;
  Real fourth_powers;
  for (const Real& value : values) {
    pulse();
    const Real square = (value - spread.mean) * (value - spread.mean);
    squares += square;
    fourth_powers += square * square;
  }
  if (!squares.is_zero()) {
    const Real variance = squares / (count - 1);
    const Real variance_of_variance =
        (fourth_powers / count - variance * variance * ((count - 3) / (count - 1))) / count;
    spread.standard_deviation = square_root_of(variance);
    spread.standard_errors.mean = square_root_of(variance / count);
    spread.standard_errors.standard_deviation =
        square_root_of(std::max(variance_of_variance, Real()) / variance) / 2;
  }
  for (const auto& [member, share] :
       {std::pair(&Statistics::p5, 0.05), {&Statistics::median, 0.5}, {&Statistics::p95, 0.95}}) {
    spread.*member = percentile_of(values, share);
    spread.standard_errors.*member = percentile_error(values, share);
  }
  return spread;
}

DrawRanks::DrawRanks(const ParameterSampler& sampler, std::uint64_t seed, std::uint64_t samples,
                     const numeric::Context& context)
    : sampler_(&sampler), samples_(std::min(samples, most_ranked_samples)) {
  const std::size_t parameters = sampler.parameters().size();
  const std::size_t blocks = (samples_ + samples_in_a_block - 1) / samples_in_a_block;
  context.admit(static_cast<double>(parameters * (samples_ + pilot_draws * sizeof(double))));
  ranks_.resize(parameters * blocks);
  pilots_.resize(parameters);
  for (std::size_t number = 0; number < pilot_draws / samples_in_a_block; ++number) {
    const ParameterSampler::Block block(sampler, seed, number, 0, context);
    for (std::size_t parameter = 0; parameter < parameters; ++parameter) {
      if (block.plain_draws(parameter) != nullptr) continue;
      for (std::size_t sample = 0; sample < samples_in_a_block; ++sample)
        pilots_[parameter].push_back(block.draw(parameter, sample).to_double());
    }
  }
  for (std::vector<double>& pilot : pilots_) {
    context.check(pilot.size());
    std::ranges::sort(pilot);
  }
}

void DrawRanks::record(const ParameterSampler::Block& block, std::uint64_t number) {
  if (number * samples_in_a_block >= samples_) return;
  const std::size_t size = std::min(samples_in_a_block, samples_ - number * samples_in_a_block);
  for (std::size_t parameter = 0; parameter < pilots_.size(); ++parameter) {
    BlockRanks& ranks = ranks_[number * pilots_.size() + parameter];
    if (const PlainDraws* draws = block.plain_draws(parameter)) {
      std::copy_n(draws->ranks.begin(), size, ranks.begin());
      continue;
    }
    const std::vector<double>& pilot = pilots_[parameter];
    for (std::size_t sample = 0; sample < size; ++sample) {
      const double draw = block.draw(parameter, sample).to_double();
      // A search without branches, which random draws would mispredict.
      for (std::size_t step = pilot_draws / 2; step > 0; step /= 2)
        ranks[sample] += step * static_cast<std::size_t>(pilot[ranks[sample] + step] < draw);
    }
  }
}

std::vector<UncertainParameter> DrawRanks::leading(std::span<const Real> results,
                                                   const numeric::Context& context) const {
  if (pilots_.empty()) return {};
  std::vector<std::int32_t> outcomes = centred_ranks(results.first(samples_));
  double outcome_squares = 0;
  for (const double outcome : outcomes) outcome_squares += outcome * outcome;
  // Past the last sample, both ranks are 0.
  outcomes.resize(ranks_.size() / pilots_.size() * samples_in_a_block);
  std::vector<RankSums> sums(pilots_.size());
  for (std::size_t first = 0; first < ranks_.size(); first += sums.size()) {
    context.check(sums.size());
    add_ranks(sums, &ranks_[first], &outcomes[first / sums.size() * samples_in_a_block]);
  }

  const auto count = static_cast<std::int64_t>(samples_);
  std::vector<UncertainParameter> found;
  for (auto name = sampler_->parameters().begin(); const auto& [sum, squares, products] : sums) {
    const std::string& own_name = *name++;
    const double scale = outcome_squares * static_cast<double>(squares * count - sum * sum) /
                         static_cast<double>(count);
    if (scale == 0) continue;
    const double correlation =
        std::clamp(static_cast<double>(products) / std::sqrt(scale), -1.0, 1.0);
    if (std::fabs(correlation) * std::sqrt(count) > beyond_chance)
      found.push_back({own_name, correlation, correlation * correlation});
  }
  std::ranges::stable_sort(found, std::greater(), &UncertainParameter::share);
  return found;
}

}  // namespace multicut::sampling
