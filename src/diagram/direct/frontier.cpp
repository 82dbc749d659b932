#include "diagram/direct/frontier.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <utility>

namespace multicut::diagram {
namespace {

/// Numbers the distinct states of one layer, in order of arrival.
class StateTable {
 public:
  StateTable(std::size_t words, const numeric::Context& context)
      : words_(words), context_(&context) {}

  [[nodiscard]] std::size_t size() const { return size_; }
  std::span<const std::uint32_t> operator[](std::size_t number) const {
    return {states_.data() + number * words_, words_};
  }

  /// Empties the table, and makes room for `most` states.
  void reset(std::size_t most) {
    const std::size_t slots = std::bit_ceil(most + most / 2 + 2);
    if (slots > slots_.capacity() || most * words_ > states_.capacity()) {
      context_->admit(static_cast<double>(slots + most * words_) * sizeof(std::uint32_t));
    }
    slots_.assign(slots, 0);
    shift_ = std::countl_zero(slots - 1);
    if (states_.size() < most * words_) states_.resize(most * words_);
    size_ = 0;
  }

  /// Where the next state is put together.
  std::span<std::uint32_t> draft() { return {states_.data() + size_ * words_, words_}; }

  /// The number of the draft, which is kept if it is new.
  std::uint32_t intern_draft() {
    const std::span<const std::uint32_t> state = draft();
    std::uint64_t hash = 0;
    for (const std::uint32_t word : state) hash = (std::rotl(hash, 29) ^ word) * 0x9E3779B97F4A7C15;
    for (std::size_t slot = hash >> shift_;; slot = (slot + 1) & (slots_.size() - 1)) {
      if (slots_[slot] == 0) slots_[slot] = static_cast<std::uint32_t>(++size_);
      const std::uint32_t number = slots_[slot] - 1;
      if (std::ranges::equal(state, (*this)[number])) return number;
    }
  }

 private:
  std::size_t words_;
  const numeric::Context* context_;
  std::vector<std::uint32_t> states_;
  std::vector<std::uint32_t> slots_;  // numbers counted from 1
  std::size_t size_ = 0;
  int shift_ = 0;
};

/// For each state, its two children: a verdict, or 2 + the number of a state of the next layer.
using SweepLayer = std::vector<std::array<std::uint32_t, 2>>;

/// For each state of a layer, the odds of the sets of failures that lead to it.
class RunOdds {
 public:
  explicit RunOdds(const SweepOptions& options) : options_(&options) {}

  /// Whether to follow this step from the state of this number.
  bool follows(std::size_t number, std::uint32_t position, bool failed) {
    if (!options_->cutoff) return true;
    run_ = current_[number];
    if (!failed) return true;
    const FailureOdds& own = options_->odds[position];
    run_ = {options_->cutoff->joint(run_.rarity, own.rarity), run_.sum * own.sum};
    return run_.rarity <= options_->cutoff->limit();
  }

  /// The step last asked about is not followed, or else leads to the state of this number.
  void drop() { *options_->unfollowed += run_.sum; }
  void arrive(std::size_t number) {
    if (!options_->cutoff) return;
    if (number == next_.size()) return next_.push_back(run_);
    next_[number] = {std::min(next_[number].rarity, run_.rarity), next_[number].sum + run_.sum};
  }

  void end_layer() { current_ = std::exchange(next_, {}); }

 private:
  const SweepOptions* options_;
  std::vector<FailureOdds> current_ = {{0, 1}}, next_;
  FailureOdds run_{};
};

std::vector<SweepLayer> expand_layers(const Sweep& sweep, std::size_t positions,
                                      const SweepOptions& options,
                                      const numeric::Context& context) {
  numeric::Pulse pulse(context);
  const std::size_t words = sweep.state_words();
  StateTable current(words, context);
  StateTable next(words, context);
  current.reset(1);
  current.intern_draft();
  std::vector<SweepLayer> layers;
  RunOdds odds(options);
  std::size_t nodes = 0;
  for (std::uint32_t position = 0; position < positions && current.size() > 0; ++position) {
    nodes += current.size();
    if (nodes > most_sweep_nodes) throw Stopped(StopReason::memory, "a diagram outgrew 2^31 nodes");
    if (current.size() > 1000) {
      context.report(
          fmt::format("sweeping component {} of {}, {} nodes", position + 1, positions, nodes));
    }
    next.reset(2 * current.size());
    context.admit(static_cast<double>(current.size()) * sizeof(SweepLayer::value_type));
    SweepLayer& layer = layers.emplace_back(current.size());
    for (std::size_t number = 0; number < layer.size(); ++number) {
      pulse(static_cast<std::int64_t>(words));
      for (const bool failed : {false, true}) {
        std::ranges::copy(current[number], next.draft().begin());
        const Verdict verdict = sweep.read(position, failed, next.draft());
        auto child = static_cast<std::uint32_t>(verdict);
        if (verdict != Verdict::works && !odds.follows(number, position, failed)) {
          odds.drop();
          child = static_cast<std::uint32_t>(Verdict::works);
        } else if (verdict == Verdict::open) {
          const std::uint32_t successor = next.intern_draft();
          odds.arrive(successor);
          child += successor;
        }
        layer[number][failed ? 1 : 0] = child;
      }
    }
    std::swap(current, next);
    odds.end_layer();
  }
  return layers;
}

void reduce_layers(std::vector<SweepLayer> layers, bool makes_family, StructureDiagram& diagram,
                   const numeric::Context& context) {
  numeric::Pulse pulse(context);
  StateTable distinct(2, context);
  std::size_t most = 0;
  for (const SweepLayer& layer : layers) most += layer.size();
  context.admit(static_cast<double>(most) * sizeof(StructureDiagram::Node));
  diagram.nodes.reserve(most);
  // The reference that each child of this layer has become.
  std::vector<std::uint32_t> below(2 + 2 * (layers.empty() ? 1 : layers.back().size()));
  below[1] = 1;
  std::vector<std::uint32_t> here;
  for (; !layers.empty(); layers.pop_back()) {
    const auto position = static_cast<std::uint32_t>(layers.size() - 1);
    const auto first = static_cast<std::uint32_t>(diagram.nodes.size() + 2);
    distinct.reset(layers.back().size());
    here.assign({0, 1});
    for (const auto& children : layers.back()) {
      pulse();
      const std::array pair{below[children[0]], below[children[1]]};
      std::ranges::copy(pair, distinct.draft().begin());
      const bool is_skipped = pair[1] == (makes_family ? 0 : pair[0]);
      here.push_back(is_skipped ? pair[0] : first + distinct.intern_draft());
    }
    for (std::size_t number = 0; number < distinct.size(); ++number) {
      diagram.nodes.push_back({position, distinct[number][0], distinct[number][1]});
    }
    std::swap(below, here);
  }
  diagram.root = below[2];
}

}  // namespace

StructureDiagram build_by_sweep(const Sweep& sweep, std::vector<model::Component> order,
                                const numeric::Context& context, const SweepOptions& options) {
  StructureDiagram diagram{std::move(order), {}, 0};
  reduce_layers(expand_layers(sweep, diagram.order.size(), options, context), options.makes_family,
                diagram, context);
  return diagram;
}

void refuse_hopeless_sweep(double bits, std::string_view remedy) {
  if (bits <= std::log2(most_sweep_nodes)) return;
  throw InputError(
      fmt::format("the decision diagram would have over 2^{:.0f} nodes, and the limit is 2^31; {}",
                  std::floor(bits), remedy));
}

}  // namespace multicut::diagram
