#include "diagram/list/most_likely.hpp"

#include <algorithm>
#include <deque>
#include <optional>

#include "model/ties.hpp"

namespace multicut::diagram {
namespace {

class LikelihoodSearch {
 public:
  LikelihoodSearch(const Circuit& circuit, const model::Chances& chances,
                   const numeric::Context& context)
      : circuit_(circuit), pulse_(context) {
    context.admit(static_cast<double>(circuit.references()) *
                  (sizeof(Real) + sizeof(std::uint32_t)));
    best_.reserve(circuit.references());
    best_.assign({0, 1});
    for (const auto component : circuit.components) best_.push_back(chances[component].failed);
    for (const auto [left, right, rest] : circuit.nodes) {
      pulse_();
      best_.push_back(std::max(best_[left] * best_[right], best_[rest]));
    }
    slots_.resize(circuit.nodes.size());
  }

  /// The set with `rank` more probable ones, if there are so many. Ask for the ranks in order.
  std::optional<model::ComponentSet> find(std::size_t rank) {
    const Ranked goal{circuit_.root, rank};
    for (require(goal); !stack_.empty();) {
      pulse_(8);
      if (is_settled(stack_.back())) {
        stack_.pop_back();
      } else {
        advance(stack_.back().reference);
      }
    }
    if (!probability_of(goal)) return {};
    return members_of(goal);
  }

 private:
  /// The set of this rank in this family.
  struct Ranked {
    std::uint32_t reference;
    std::size_t rank;
  };
  /// A set of a node: the union of two sets of its operands.
  struct Derivation {
    Real probability;
    Ranked first, second;

    bool operator<(const Derivation& other) const { return probability < other.probability; }
  };
  struct Ranking {
    std::vector<Derivation> found;
    std::vector<Derivation> candidates;  // a heap
    bool exhausted = false;
  };
  static constexpr Ranked empty_set{1, 0};

  [[nodiscard]] bool is_node(std::uint32_t reference) const {
    return reference >= circuit_.first_node();
  }

  Ranking& ranking_of(std::uint32_t reference) {
    std::uint32_t& slot = slots_[reference - circuit_.first_node()];
    if (slot != 0) return rankings_[slot - 1];
    Ranking& ranking = rankings_.emplace_back();
    slot = static_cast<std::uint32_t>(rankings_.size());
    const auto [left, right, rest] = circuit_.nodes[reference - circuit_.first_node()];
    propose(ranking, {left, 0}, {right, 0});
    propose(ranking, empty_set, {rest, 0});
    accept_best(ranking);
    return ranking;
  }

  /// Whether the set is found, or known not to exist.
  bool is_settled(Ranked set) {
    if (set.rank == 0 || !is_node(set.reference)) return true;
    const Ranking& ranking = ranking_of(set.reference);
    return set.rank < ranking.found.size() || ranking.exhausted;
  }

  /// Of a settled set; nothing if it does not exist.
  std::optional<Real> probability_of(Ranked set) {
    if (set.rank == 0 && set.reference != 0) return best_[set.reference];
    if (!is_node(set.reference)) return {};
    const auto& found = ranking_of(set.reference).found;
    if (set.rank >= found.size()) return {};
    return found[set.rank].probability;
  }

  bool require(Ranked set) {
    if (is_settled(set)) return true;
    stack_.push_back(set);
    return false;
  }

  void propose(Ranking& ranking, Ranked first, Ranked second) {
    const std::optional<Real> a = probability_of(first);
    const std::optional<Real> b = probability_of(second);
    if (!a || !b) return;
    ranking.candidates.push_back({*a * *b, first, second});
    std::push_heap(ranking.candidates.begin(), ranking.candidates.end());
  }

  static void accept_best(Ranking& ranking) {
    ranking.exhausted = ranking.candidates.empty();
    if (ranking.exhausted) return;
    std::pop_heap(ranking.candidates.begin(), ranking.candidates.end());
    ranking.found.push_back(ranking.candidates.back());
    ranking.candidates.pop_back();
  }

  /// Finds a node's next set, or stacks what it must know first. The pair of ranks (i, j) is
  /// followed by (i, j + 1), and (i, 0) also by (i + 1, 0).
  void advance(std::uint32_t reference) {
    Ranking& ranking = ranking_of(reference);
    const Derivation last = ranking.found.back();
    const Ranked next_first{last.first.reference, last.first.rank + 1};
    const Ranked next_second{last.second.reference, last.second.rank + 1};
    const bool starts_row = last.second.rank == 0;
    if (!require(next_second) || (starts_row && !require(next_first))) return;
    propose(ranking, last.first, next_second);
    if (starts_row) propose(ranking, next_first, last.second);
    accept_best(ranking);
  }

  model::ComponentSet members_of(Ranked set) {
    model::ComponentSet members;
    for (stack_.push_back(set); !stack_.empty();) {
      pulse_();
      const auto [reference, rank] = stack_.back();
      stack_.pop_back();
      if (is_node(reference)) {
        const Derivation& derivation = ranking_of(reference).found[rank];
        stack_.push_back(derivation.first);
        stack_.push_back(derivation.second);
      } else if (reference != empty_set.reference) {
        members.push_back(circuit_.components[reference - Circuit::first_leaf]);
      }
    }
    std::ranges::sort(members);
    return members;
  }

  const Circuit& circuit_;
  numeric::Pulse pulse_;
  std::vector<Real> best_;            // by reference
  std::vector<std::uint32_t> slots_;  // by node, into rankings_, counted from 1
  std::deque<Ranking> rankings_;
  std::vector<Ranked> stack_;
};

}  // namespace

std::vector<model::WeighedSet> most_likely_sets(const Circuit& circuit, std::size_t how_many,
                                                const model::Chances& chances,
                                                const numeric::Context& context) {
  LikelihoodSearch search(circuit, chances, context);
  std::vector<model::WeighedSet> sets;
  while (sets.size() <= how_many) {
    std::optional<model::ComponentSet> members = search.find(sets.size());
    if (!members) break;
    // Multiplied in one order, so that the last bit does not depend on the diagram.
    sets.push_back(model::weighed(std::move(*members), chances));
  }
  return sets;
}

}  // namespace multicut::diagram
