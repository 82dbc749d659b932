#include "sampling/spread.hpp"

#include <algorithm>
#include <numeric>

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

// Less their mean. Tied values share the mean of their ranks.
std::vector<double> centred_ranks(std::span<const Real> values) {
  std::vector<std::uint32_t> order(values.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::sort(order, {}, [&](std::uint32_t sample) { return values[sample]; });
  std::vector<double> ranks(values.size());
  for (std::size_t first = 0, end = 0; first < order.size(); first = end) {
    while (end < order.size() && values[order[end]] == values[order[first]]) ++end;
    for (std::size_t place = first; place < end; ++place)
      ranks[order[place]] =
          (static_cast<double>(first + end) - static_cast<double>(order.size())) / 2;
  }
  return ranks;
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
  context.admit(static_cast<double>(parameters * (samples_ + pilot_draws * sizeof(double))));
  ranks_.resize(parameters * samples_);
  pilots_.resize(parameters * pilot_draws);
  for (std::size_t first = 0; first < pilot_draws; first += ParameterSampler::block_size) {
    const ParameterSampler::Block block(sampler, seed, first / ParameterSampler::block_size, 0,
                                        context);
    for (std::size_t parameter = 0; parameter < parameters; ++parameter) {
      std::ranges::transform(block.draws(parameter), &pilots_[parameter * pilot_draws + first],
                             [](const Chance& draw) { return draw.failed.to_double(); });
    }
  }
  for (std::size_t first = 0; first < pilots_.size(); first += pilot_draws) {
    context.check(pilot_draws);
    std::ranges::sort(std::span(pilots_).subspan(first, pilot_draws));
  }
}

// The searches go side by side and without branches, which random draws would mispredict.
void DrawRanks::record(const ParameterSampler::Block& block, std::uint64_t number) {
  constexpr std::size_t size = ParameterSampler::block_size;
  const std::size_t first = number * size;
  if (first >= samples_) return;
  for (std::size_t parameter = 0; parameter < sampler_->parameters().size(); ++parameter) {
    const double* const pilot = &pilots_[parameter * pilot_draws];
    std::array<double, size> draws{};
    std::ranges::transform(block.draws(parameter), draws.begin(),
                           [](const Chance& draw) { return draw.failed.to_double(); });
    std::array<std::size_t, size> ranks{};
    for (std::size_t step = pilot_draws / 2; step > 0; step /= 2) {
      for (std::size_t sample = 0; sample < size; ++sample)
        ranks[sample] +=
            step * static_cast<std::size_t>(pilot[ranks[sample] + step] < draws[sample]);
    }
    std::copy_n(ranks.begin(), std::min(size, samples_ - first),
                &ranks_[parameter * samples_ + first]);
  }
}

std::vector<UncertainParameter> DrawRanks::leading(std::span<const Real> results,
                                                   const numeric::Context& context) const {
  const std::vector<double> outcomes = centred_ranks(results.first(samples_));
  const double outcome_squares =
      std::inner_product(outcomes.begin(), outcomes.end(), outcomes.begin(), 0.0);
  const auto count = static_cast<double>(samples_);
  std::vector<UncertainParameter> found;
  for (const std::uint8_t* rank = ranks_.data(); const std::string& name : sampler_->parameters()) {
    context.check(samples_ / 16);
    std::uint64_t sum = 0;
    std::uint64_t squares = 0;
    double products = 0;
    for (const double outcome : outcomes) {
      sum += *rank;
      squares += std::uint64_t{*rank} * *rank;
      products += outcome * *rank++;
    }
    const double scale =
        outcome_squares * static_cast<double>(squares * samples_ - sum * sum) / count;
    if (scale == 0) continue;
    const double correlation = std::clamp(products / std::sqrt(scale), -1.0, 1.0);
    if (std::fabs(correlation) * std::sqrt(count) > beyond_chance)
      found.push_back({name, correlation, correlation * correlation});
  }
  std::ranges::stable_sort(found, std::greater(), &UncertainParameter::share);
  return found;
}

}  // namespace multicut::sampling
