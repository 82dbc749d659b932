#include "diagram/cutoff/truncating_store.hpp"

#include <algorithm>
#include <bit>
#include <utility>

#include "diagram/kernel/pages.hpp"

namespace multicut::diagram {
namespace {

// Probabilities here are upper limits in doubles. None that is positive is taken to be less than
// this, so that no product of two underflows.
constexpr double least_odds = 1e-150;

double safe_odds(double odds) {
  return odds == 0 ? 0 : std::clamp(odds, least_odds, 1.0);
}

double safe_odds(const Real& odds) {
  return odds.is_zero() ? 0 : std::clamp(odds.to_double(), least_odds, 1.0);
}

}  // namespace

// A state holds a path of the diagram when the path's true variables are true, whatever the rest.
TruncatingStore::TruncatingStore(std::span<const Chance> odds, const Truncation& truncation,
                                 const numeric::Context& context)
    : truncation_(truncation),
      context_(&context),
      pulse_(context),
      table_(context),
      waiting_(odds.size()) {
  for (const auto& [failed, working] : odds) {
    variables_.push_back({{truncation.covers_cuts ? 1 : safe_odds(working), safe_odds(failed)},
                          truncation.exact_above.rarity_of(failed)});
  }
}

// No term has been rounded more than a few times for each pair and each variable.
Real TruncatingStore::doubt() const {
  return doubt_ * std::exp(static_cast<double>(work_ + variables_.size() + 1) * 0x1p-49);
}

void TruncatingStore::start(Ref decisive, Ref f, Ref g, const Stake& stake) {
  describe_new_nodes();
  decisive_ = decisive;
  pairs_.assign(1, {});
  request({f, g, 0, safe_odds(stake.chance), stake.rarity});
}

std::optional<Ref> TruncatingStore::advance(std::uint64_t work_limit) {
  while (!next_variables_.empty()) {
    if (work_ > work_limit) return {};
    const Variable variable = next_variables_.top();
    next_variables_.pop();
    expand(variable);
  }
  const auto result_of = [&](Link link) {
    return link < pair_mark ? link : pairs_[link - pair_mark].sides[0];
  };
  for (std::size_t index = pairs_.size(); index-- > 1;) {
    pulse_();
    Pair& pair = pairs_[index];
    if (pair.variable == Node::no_variable) continue;
    pair.sides[0] = branch(pair.variable, result_of(pair.sides[0]), result_of(pair.sides[1]));
  }
  const Ref result = result_of(pairs_[0].sides[0]);
  pairs_.clear();
  return result;
}

void TruncatingStore::keep_only(std::span<Ref> roots) {
  table_.keep_only(roots);
  outlooks_.clear();
}

Diagram TruncatingStore::release(Ref root) && {
  Nodes nodes = std::move(table_).release(std::span(&root, 1));
  return {std::move(nodes), root};
}

// Holding a state of one side and holding one of the other are both growing events, so by Harris's
// inequality they both stay away at least as often as if they were independent.
void TruncatingStore::describe_new_nodes() {
  const Rarity never = truncation_.exact_above.too_rare();
  if (outlooks_.empty()) outlooks_.assign({{{1, 0}, {0, never}}, {{0, 1}, {never, 0}}});
  make_room(outlooks_, table_.size() - outlooks_.size(), *context_);
  while (outlooks_.size() < table_.size()) {
    pulse_();
    const Node node = table_[static_cast<Ref>(outlooks_.size())];
    const Odds& odds = variables_[node.variable];
    const Outlook& low = outlooks_[node.low];
    const Outlook& high = outlooks_[node.high];
    Outlook outlook{};
    for (const int value : {0, 1}) {
      const double by_low = odds.chances[0] * low.chances[value];
      const double by_high = odds.chances[1] * high.chances[value];
      outlook.chances[value] =
          safe_odds(by_low + (truncation_.covers_cuts ? 1 - by_low : 1) * by_high);
      outlook.rarities[value] = std::min(low.rarities[value], odds.rarity + high.rarities[value]);
    }
    outlooks_.push_back(outlook);
  }
}

void TruncatingStore::request(Request asked) {
  if (asked.f > asked.g) std::swap(asked.f, asked.g);
  if (asked.f < 2 || asked.f == asked.g) {
    answer(asked.asker, asked.f == decisive_ ? decisive_ : asked.g);
    return;
  }
  const Variable variable = std::min(table_[asked.f].variable, table_[asked.g].variable);
  PageVector<Request>& requests = waiting_[variable];
  if (requests.empty()) next_variables_.push(variable);
  make_room(requests, 1, *context_);
  requests.push_back(asked);
}

// Makes one request of those for the same pair, and numbers the pairs on from pairs_.size().
void TruncatingStore::merge(PageVector<Request>& requests) {
  if (table_.size() + pairs_.size() + requests.size() >= pair_mark) {
    throw Stopped(StopReason::memory, "a truncated diagram outgrew the limit of 2e9 nodes");
  }
  const std::size_t slots = std::bit_ceil(2 * requests.size());
  if (slots > slots_.capacity()) context_->admit(static_cast<double>(slots * sizeof(Link)));
  slots_.assign(slots, 0);
  std::uint32_t distinct = 0;
  for (const Request asked : requests) {
    pulse_();
    const auto is_another = [&](std::uint32_t number) {
      return number != 0 &&
             (requests[number - 1].f != asked.f || requests[number - 1].g != asked.g);
    };
    std::size_t slot = hash_of(asked.f, asked.g, 0) >> std::countl_zero(slots - 1);
    while (is_another(slots_[slot])) slot = (slot + 1) & (slots - 1);
    if (slots_[slot] == 0) {
      requests[distinct] = asked;
      slots_[slot] = ++distinct;
    } else {
      Request& first = requests[slots_[slot] - 1];
      first.reach += asked.reach;
      first.rarity = std::min(first.rarity, asked.rarity);
    }
    answer(asked.asker, pair_mark + static_cast<Link>(pairs_.size()) + slots_[slot] - 1);
  }
  requests.resize(distinct);
}

// The node that is taken for the pair's result, if the truncation allows one.
std::optional<Ref> TruncatingStore::stand_in(const Request& asked) {
  std::optional<Ref> best;
  double least_risk = truncation_.threshold;
  // The result is `candidate` unless `operand` has this value.
  const auto consider = [&](Ref candidate, Ref operand, Ref value) {
    const Outlook& outlook = outlooks_[operand];
    const double risk = std::min(asked.reach, 1.0) * outlook.chances[value];
    const Rarity rarity = asked.rarity + outlook.rarities[value];
    if (risk > least_risk || rarity <= truncation_.exact_above.limit()) return;
    least_risk = risk;
    best = candidate;
  };
  consider(asked.f, asked.g, decisive_);
  consider(asked.g, asked.f, decisive_);
  consider(decisive_, asked.f, 1 - decisive_);
  consider(decisive_, asked.g, 1 - decisive_);
  if (best) doubt_ += least_risk;
  return best;
}

void TruncatingStore::expand(Variable variable) {
  PageVector<Request> requests = std::exchange(waiting_[variable], {});
  merge(requests);
  work_ += requests.size();
  make_room(pairs_, requests.size(), *context_);
  const Odds& odds = variables_[variable];
  const auto sides_of = [&](Ref ref) {
    const Node& node = table_[ref];
    return node.variable == variable ? std::pair(node.low, node.high) : std::pair(ref, ref);
  };
  for (const Request& asked : requests) {
    pulse_();
    if (const std::optional<Ref> result = stand_in(asked)) {
      pairs_.push_back({Node::no_variable, {*result, 0}});
      continue;
    }
    const auto asker = static_cast<std::uint32_t>(2 * pairs_.size());
    pairs_.push_back({variable});
    const auto [f_low, f_high] = sides_of(asked.f);
    const auto [g_low, g_high] = sides_of(asked.g);
    request({f_low, g_low, asker, safe_odds(asked.reach * odds.chances[0]), asked.rarity});
    request({f_high, g_high, asker + 1, safe_odds(asked.reach * odds.chances[1]),
             truncation_.exact_above.joint(asked.rarity, odds.rarity)});
  }
}

}  // namespace multicut::diagram
