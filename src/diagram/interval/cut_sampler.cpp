#include "diagram/interval/cut_sampler.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>

#include "diagram/rewrite/tree_writer.hpp"

namespace multicut::diagram {
namespace {

constexpr int sampled_lanes = 64;
constexpr std::uint64_t inputs_per_work = 32;
// Before the first draw, one source in so many is expected to be failed.
constexpr std::uint64_t sources_per_failure = 8;
// The power moves by at most this factor after each draw.
constexpr double power_step = 1.2;
// Keeps the exponent of a cut's weight within range.
constexpr double least_log_chance = -1e6;

}  // namespace

CutSampler::CutSampler(const model::FaultTree& tree, std::span<const CountLaw> laws)
    : tree_(&tree), shares_(laws.size()), sources_(laws.size()), gates_(tree.gates.size()) {
  for (const CountLaw& law : laws) {
    log_chances_.push_back(
        std::max(tail_of(law.tails, 1).high.log10() / std::log10(2.0), least_log_chance));
  }
  for (const model::Gate& gate : tree.gates) read_by_draw_ += gate.inputs.size();
  read_by_draw_ *= laws.size() / sources_per_failure + 1;
}

void CutSampler::advance(std::uint64_t work_limit, const numeric::Context& context) {
  numeric::Pulse pulse(context);
  while ((inputs_read_ + read_by_draw_) / inputs_per_work < work_limit) {
    const std::uint64_t before = inputs_read_;
    draw_and_shrink(pulse);
    read_by_draw_ = inputs_read_ - before;
  }
}

CutSampler::Lanes CutSampler::evaluate(numeric::Pulse& pulse) {
  const auto value_of = [&](const model::Input& input) {
    return (input.is_gate ? gates_ : sources_)[input.index];
  };
  for (std::size_t index = 0; const model::Gate& gate : tree_->gates) {
    Lanes any = 0;
    Lanes all = ~Lanes{0};
    for (const model::Input& input : gate.inputs) {
      any |= value_of(input);
      all &= value_of(input);
    }
    std::size_t read = gate.inputs.size();
    gates_[index] = gate.threshold == 1 ? any : all;
    if (connective_of(gate) == Connective::vote) {
      reached_.assign(gate.threshold + 1, 0);
      reached_[0] = ~Lanes{0};
      for (const model::Input& input : gate.inputs) {
        for (std::size_t j = gate.threshold; j > 0; --j)
          reached_[j] |= reached_[j - 1] & value_of(input);
      }
      gates_[index] = reached_.back();
      read *= gate.threshold;
    }
    ++index;
    inputs_read_ += read;
    pulse(static_cast<std::int64_t>(read));
  }
  return gates_.back();
}

void CutSampler::draw_and_shrink(numeric::Pulse& pulse) {
  std::array<std::vector<std::uint32_t>, sampled_lanes> members;
  for (std::uint32_t source = 0; source < sources_.size(); ++source) {
    pulse(sampled_lanes);
    const double chance = std::exp2(power_ * log_chances_[source]);
    sources_[source] = 0;
    for (int lane = 0; lane < sampled_lanes; ++lane) {
      if (static_cast<double>(random_() >> 11) >= chance * 0x1p53) continue;
      sources_[source] |= Lanes{1} << lane;
      members[lane].push_back(source);
      std::swap(members[lane].back(), members[lane][random_() % members[lane].size()]);
    }
  }
  inputs_read_ += sources_.size() * sampled_lanes;
  const Lanes failed = evaluate(pulse);
  std::size_t longest = 0;
  for (int lane = 0; lane < sampled_lanes; ++lane) {
    if ((failed >> lane & 1) == 0) members[lane].clear();
    longest = std::max(longest, members[lane].size());
  }

  // Each lane tries to repair its next member, and takes that back if the top then works.
  std::array<std::vector<std::uint32_t>, sampled_lanes> cuts;
  for (std::size_t turn = 0; turn < longest; ++turn) {
    for (int lane = 0; lane < sampled_lanes; ++lane) {
      if (turn < members[lane].size()) sources_[members[lane][turn]] ^= Lanes{1} << lane;
    }
    const Lanes working = ~evaluate(pulse);
    for (int lane = 0; lane < sampled_lanes; ++lane) {
      if (turn >= members[lane].size() || (working >> lane & 1) == 0) continue;
      sources_[members[lane][turn]] ^= Lanes{1} << lane;
      cuts[lane].push_back(members[lane][turn]);
    }
  }
  for (const auto& cut : cuts) {
    double log_weight = 0;
    for (const std::uint32_t source : cut) log_weight += (1 - power_) * log_chances_[source];
    const double whole = std::floor(log_weight);
    const Real weight =
        Real::from_parts(std::exp2(log_weight - whole), static_cast<std::int64_t>(whole));
    for (const std::uint32_t source : cut) shares_[source] += weight;
  }
  const double surplus = 2.0 * std::popcount(failed) / sampled_lanes - 1;
  power_ = std::min(power_ * std::pow(power_step, surplus), 1.0);
}

}  // namespace multicut::diagram
