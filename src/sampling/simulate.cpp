// Samples come in blocks, each with its own stream, and the blocks are added up in order.
#include "sampling/simulate.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "numeric/parallel.hpp"
#include "sampling/cut_search.hpp"
#include "sampling/estimate.hpp"
#include "sampling/pilot.hpp"

namespace multicut::sampling {
namespace {

/// Enough to pay for seeding a stream and copying an evaluator. Every seeded result depends on it.
constexpr std::uint64_t block_samples = 256;
/// Work for many threads, while the tallies that wait to be added take little memory.
constexpr std::uint64_t blocks_at_once = 256;
/// The pilot run takes as many samples as the real one, but enough for two blocks in each of its
/// rounds, and few enough to keep all its examples in memory.
constexpr std::uint64_t least_pilot = 2'000;
constexpr std::uint64_t greatest_pilot = 300'000;
/// What a proposal and its chains take for each component, roughly.
constexpr double proposal_bytes = 500;

void check_request(const SimulationRequest& request) {
  if (request.cap < 1 || request.cap > max_simulated_level) {
    throw InputError(fmt::format("level {} cannot be simulated; ask for levels from 1 to {}",
                                 request.cap, max_simulated_level));
  }
  if (request.samples < 2) {
    throw InputError(fmt::format("a simulation needs at least 2 samples, not {}", request.samples));
  }
  if (!(request.confidence > 0 && request.confidence < 1)) {
    throw InputError(fmt::format("the confidence must be between 0 and 1, such as 0.95, not {}",
                                 request.confidence));
  }
}

class Simulator {
 public:
  /// The evaluator is monotone. With a `top`, a state counts only where that is true as well.
  Simulator(const Evaluator& evaluator, std::uint32_t components, const SimulationRequest& request,
            const numeric::Context& context, const Evaluator* top = nullptr)
      : evaluator_(evaluator),
        top_(top),
        components_(components),
        request_(request),
        context_(context) {}

  Simulation run(const model::Mixture& law) {
    check_request(request_);
    tallies_.resize(request_.cap);
    try {
      add_environments(law);
      tune_proposals();
      while (result_.samples < request_.samples) sample_blocks();
    } catch (const Stopped& stop) {
      result_.stop = stop;
    }
    for (const Tally& tally : tallies_) {
      Estimate level = tally.estimate(result_.samples, weight_limit_, request_.confidence);
      if (level.hits == 0 && !result_.levels.empty()) {
        level.high = std::min(level.high, result_.levels.back().high);
      }
      result_.levels.push_back(level);
    }
    return result_;
  }

 private:
  using Tallies = std::vector<Tally>;

  /// Half of the samples go by the weights and half evenly, as a rare environment may matter most.
  void add_environments(const model::Mixture& law) {
    const std::vector<model::Component> line = evaluator_.line_up();
    const auto environments = static_cast<double>(law.size());
    context_.admit(proposal_bytes * environments * static_cast<double>(line.size()));
    double sum = 0;
    for (const auto& [weight, chances] : law) {
      context_.check();
      const double share = (weight.to_double() + 1 / environments) / 2;
      if (weight.is_zero()) continue;
      proposals_.emplace_back(line, chances);
      running_shares_.push_back(sum += share);
      factors_.push_back(weight / share);
    }
    for (Real& factor : factors_) {
      factor *= sum;
      weight_limit_ = std::max(weight_limit_, factor.to_double() / Proposal::unforced_share);
    }
  }

  /// A slow pilot is cut short, to leave time for samples that count.
  void tune_proposals() {
    context_.report("tuning the simulation");
    const numeric::Context half = context_.share(0.5);
    const std::uint64_t samples =
        std::clamp(request_.samples, least_pilot, greatest_pilot) / proposals_.size();
    try {
      for (std::size_t index = 0; index < proposals_.size(); ++index) {
        tune(proposals_[index],
             {&evaluator_, components_, request_.cap, samples, request_.seed, index + 1}, half);
      }
    } catch (const Stopped& stop) {
      if (stop.reason() != StopReason::time) throw;
      result_.stop = stop;
    }
  }

  /// Keeps only the blocks before the first unfinished one: to skip slow blocks would be a bias.
  void sample_blocks() {
    context_.report(fmt::format("sample {} of {}", result_.samples, request_.samples));
    const std::uint64_t first = result_.samples / block_samples;
    const std::uint64_t left = (request_.samples - result_.samples - 1) / block_samples + 1;
    std::vector<Tallies> blocks(std::min(left, blocks_at_once));
    const auto add_finished = [&] {
      for (std::size_t index = 0; index < blocks.size() && !blocks[index].empty(); ++index) {
        for (std::size_t y = 0; y < tallies_.size(); ++y) tallies_[y] += blocks[index][y];
        result_.samples += samples_in(first + index);
      }
    };
    try {
      numeric::parallel_for(context_, blocks.size(),
                            [&](std::size_t index) { blocks[index] = tally_block(first + index); });
    } catch (const Stopped&) {
      add_finished();
      throw;
    }
    add_finished();
  }

  [[nodiscard]] std::uint64_t samples_in(std::uint64_t block) const {
    return std::min(block_samples, request_.samples - block * block_samples);
  }

  [[nodiscard]] Tallies tally_block(std::uint64_t block) const {
    Stream stream(request_.seed, 0, block);
    CutSearch search(evaluator_, components_, context_);
    const std::unique_ptr<Evaluator> top = top_ != nullptr ? top_->clone() : nullptr;
    numeric::Pulse pulse(context_);
    const auto is_true_in = [&](const std::vector<model::Component>& failed) {
      for (const model::Component component : failed) top->flip(component);
      const bool is_true = top->is_failed(pulse);
      for (const model::Component component : failed) top->flip(component);
      return is_true;
    };
    Tallies tallies(request_.cap);
    for (std::uint64_t left = samples_in(block); left > 0; --left) {
      context_.check();
      const std::size_t environment = stream.pick(running_shares_);
      const Proposal& proposal = proposals_[environment];
      const Places state = proposal.draw(stream);
      const std::vector<model::Component> failed = proposal.failed_in(state);
      if (top && !is_true_in(failed)) continue;
      const std::size_t y = search.cuts_in(failed, request_.cap).size();
      if (y == 0) continue;
      const Real weight = factors_[environment] * proposal.weight_of(state);
      for (std::size_t level = 0; level < y; ++level) tallies[level].add_hit(weight);
    }
    return tallies;
  }

  const Evaluator& evaluator_;
  const Evaluator* top_;
  std::uint32_t components_;
  const SimulationRequest& request_;
  const numeric::Context& context_;

  // For each environment that can occur.
  std::vector<Proposal> proposals_;
  std::vector<double> running_shares_;
  /// Its weight over its share of the samples.
  std::vector<Real> factors_;

  double weight_limit_ = 0;
  Tallies tallies_;
  Simulation result_;
};

}  // namespace

Simulation simulate(const model::FaultTree& tree, std::uint32_t components,
                    const model::Mixture& law, const SimulationRequest& request,
                    const numeric::Context& context) {
  const auto top = evaluator_of(tree, components, context);
  if (!has_negations(tree)) return Simulator(*top, components, request, context).run(law);
  return Simulator(*hull_evaluator_of(tree, components, context), components, request, context,
                   request.monotone_hull ? nullptr : top.get())
      .run(law);
}

Simulation simulate(const model::Network& network, LinkSets counted, const model::Mixture& law,
                    const SimulationRequest& request, const numeric::Context& context) {
  return Simulator(*evaluator_of(network, counted), network.components(), request, context)
      .run(law);
}

}  // namespace multicut::sampling
