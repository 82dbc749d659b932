#include "diagram/interval/pruned_count.hpp"

#include <algorithm>
#include <memory>
#include <numeric>
#include <utility>

#include "diagram/interval/node_chances.hpp"
#include "diagram/interval/residual_table.hpp"

namespace multicut::diagram {
namespace {

/// The nodes of the ZDD, renumbered by variable so that a sorted residual has its next ones first.
/// The leaves keep their numbers.
struct Family {
  Variable variable;
  std::uint32_t without, with;
  /// An upper limit on the chance that one of its sets fails.
  Real risk;
};

/// By Harris's inequality, two growing events both stay away at least as often as if they were
/// independent. That bounds the risk of a node by those of its children.
std::vector<Family> families_of(const Diagram& cuts, std::span<const CountLaw> sources,
                                const numeric::Context& context) {
  context.admit(static_cast<double>(cuts.nodes.size()) * (sizeof(Family) + sizeof(Ref)));
  numeric::Pulse pulse(context);
  const auto inner = std::span(cuts.nodes).subspan(2);
  std::vector<std::uint32_t> next_number(sources.size() + 1);
  next_number[0] = 2;
  for (const Node& node : inner) ++next_number[node.variable + 1];
  std::partial_sum(next_number.begin(), next_number.end(), next_number.begin());

  std::vector<Family> families(cuts.nodes.size());
  families[1].risk = 1;
  std::vector<std::uint32_t> numbers{0, 1};
  for (const Node& node : inner) {
    pulse();
    const Real chance = tail_of(sources[node.variable].tails, 1).high;
    const Real& without = families[numbers[node.low]].risk;
    const Real risk = without + (Real(1) - without) * chance * families[numbers[node.high]].risk;
    numbers.push_back(next_number[node.variable]++);
    families[numbers.back()] = {node.variable, numbers[node.low], numbers[node.high],
                                std::min(risk, Real(1))};
  }
  return families;
}

/// The chances of the values 0, 1, ... under the least law and under the greatest.
std::vector<Interval> chances_of_values(const Tails& tails) {
  std::vector<Interval> chances;
  Interval above{1, 1};
  for (const Interval& tail : tails) {
    chances.push_back({above.low - tail.low, above.high - tail.high});
    above = tail;
  }
  chances.push_back(above);
  return chances;
}

/// Limits on the chance of each value. Unlike those laws, they need no result that grows with it.
std::vector<Interval> limits_of_values(const CountLaw& law) {
  std::vector<Interval> chances{law.zero};
  for (std::size_t value = 1; value <= law.tails.size(); ++value) {
    const Interval& from = law.tails[value - 1];
    const Interval beyond = tail_of(law.tails, value + 1);
    chances.push_back({std::max(from.low - beyond.high, Real(0)), from.high - beyond.low});
  }
  return chances;
}

struct SourceLaw {
  /// Of each value, and of that value or a higher one.
  std::vector<Interval> chances, from;
};

SourceLaw with_tails(const std::vector<Interval>& chances) {
  SourceLaw law{chances, chances};
  for (std::size_t value = chances.size() - 1; value-- > 0;) {
    add_limits(law.from[value], law.from[value + 1]);
  }
  return law;
}

class Sweeper {
 public:
  Sweeper(std::vector<Family> families, const Diagram* guard, std::uint32_t cap,
          const Real& threshold, const numeric::Context& context)
      : families_(std::move(families)),
        guard_(guard),
        cap_(cap),
        threshold_(threshold),
        context_(context),
        pulse_(context) {}

  /// The root is the only node of the first variable.
  Swept run(std::uint32_t root, std::span<const CountLaw> sources) {
    waiting_.resize(sources.size());
    terms_ = {{root, 1}};
    if (guard_ != nullptr) guard_chances_ = chances_of_nodes(*guard_, true, sources, context_);
    const Interval certain{1, 1};
    settle(guard_ != nullptr ? guard_->root : 1, {0, std::span(&certain, 1)}, certain);
    for (Variable variable = 0; variable < sources.size(); ++variable) {
      const std::unique_ptr<ResidualTable> table = std::move(waiting_[variable]);
      if (!table) continue;
      const SourceLaw law =
          with_tails(guard_ != nullptr ? limits_of_values(sources[variable])
                                       : chances_of_values(sources[variable].tails));
      for (const auto& residual : table->residuals()) {
        decide(variable, law, residual.guard, table->terms_of(residual),
               table->masses_of(residual));
      }
    }
    result_.tails = tails(result_.work + (8 + std::uint64_t{cap_}) * sources.size());
    result_.work += families_.size();
    return std::move(result_);
  }

 private:
  void decide(Variable variable, const SourceLaw& law, Ref guard_before,
              std::span<const Term> terms, const Masses& masses) {
    const auto later = std::ranges::find_if(
        terms, [&](const Term& term) { return families_[term.family].variable != variable; });
    const std::size_t highest = highest_value(law, masses);
    for (std::uint64_t value = 0; value <= highest; ++value) {
      Ref guard = guard_before;
      if (variable_of_guard(guard) == variable) {
        guard = value == 0 ? guard_->nodes[guard].low : guard_->nodes[guard].high;
      }
      if (guard == 0) continue;
      fresh_.clear();
      for (const Term& term : std::span(terms.begin(), later)) {
        const Family& family = families_[term.family];
        if (family.without != 0) fresh_.push_back({family.without, term.times});
        if (value != 0) fresh_.push_back({family.with, capped(term.times * value)});
      }
      std::sort(fresh_.begin(), fresh_.end());
      terms_.resize(fresh_.size() + (terms.end() - later));
      std::merge(fresh_.begin(), fresh_.end(), later, terms.end(), terms_.begin());
      settle(guard, masses, value == highest ? law.from[value] : law.chances[value]);
    }
  }

  /// The value that stands for all from it on, because the higher ones are negligible.
  std::size_t highest_value(const SourceLaw& law, const Masses& masses) {
    const std::size_t last = law.chances.size() - 1;
    if (last < 2) return last;
    Real weight;
    for (const Interval& mass : masses.by_failed) weight += std::max(mass.low, mass.high);
    for (std::size_t value = 1; value < last; ++value) {
      const Real& beyond = law.from[value + 1].high;
      if (weight * beyond >= threshold_) continue;
      add_doubt(masses, beyond, weight);
      return value;
    }
    return last;
  }

  void add_doubt(const Masses& masses, const Real& risk, const Real& weight) {
    result_.greatest_dropped = std::max(result_.greatest_dropped, risk * weight);
    for (std::size_t more = 0; more < masses.by_failed.size(); ++more) {
      outcome(masses.least_failed + more).doubt += risk * masses.by_failed[more].high;
    }
  }

  [[nodiscard]] Variable variable_of_guard(Ref guard) const {
    return guard < 2 ? Node::no_variable : guard_->nodes[guard].variable;
  }

  /// Brings the sorted terms into their one form, without the negligible ones, and files them.
  /// They are reached from the `earlier` masses with this chance.
  void settle(Ref guard, const Masses& earlier, const Interval& chance) {
    count_work(terms_.size() + earlier.by_failed.size());
    const Interval& guarded = guard_chances_[guard];
    std::uint64_t complete = 0;
    auto term = terms_.begin();
    for (; term != terms_.end() && term->family == 1; ++term) complete += term->times;
    const std::uint32_t least_failed = capped(earlier.least_failed + complete);

    masses_.clear();
    Real weight;
    for (const Interval& before : earlier.by_failed) {
      const Interval mass = product_of_limits(before, chance);
      if (least_failed + masses_.size() == cap_) {
        add_limits(outcome(cap_).mass, product_of_limits(mass, guarded));
      } else {
        masses_.push_back(mass);
        weight += std::max(mass.low, mass.high);
      }
    }
    if (weight.is_zero() || guarded.high.is_zero()) return;

    const Real least_risk = threshold_ / weight;
    Real dropped;
    std::size_t kept = 0;
    while (term != terms_.end()) {
      const std::uint32_t family = term->family;
      std::uint64_t times = 0;
      for (; term != terms_.end() && term->family == family; ++term) times += term->times;
      if (std::min(families_[family].risk, guarded.high) < least_risk) {
        dropped += families_[family].risk;
      } else {
        terms_[kept++] = {family, capped(least_failed + times) - least_failed};
      }
    }
    if (!dropped.is_zero())
      add_doubt({least_failed, masses_}, std::min(dropped, guarded.high), weight);
    if (kept == 0) {
      for (std::size_t more = 0; more < masses_.size(); ++more) {
        add_limits(outcome(least_failed + more).mass, product_of_limits(masses_[more], guarded));
      }
      return;
    }
    auto& table =
        waiting_[std::min(families_[terms_.front().family].variable, variable_of_guard(guard))];
    if (!table) table = std::make_unique<ResidualTable>(context_);
    table->add(guard, std::span(terms_).first(kept), {least_failed, masses_});
  }

  struct Outcome {
    /// Of ending with this many failed cuts.
    Interval mass;
    /// That a node fails which was dropped when this many cuts had failed.
    Real doubt;
  };

  Outcome& outcome(std::size_t failed) {
    if (failed >= outcomes_.size()) {
      context_.admit(2.0 * static_cast<double>(failed) * sizeof(Outcome));
      outcomes_.resize(failed + 1);
    }
    return outcomes_[failed];
  }

  Tails tails(std::uint64_t roundings) {
    if (!result_.greatest_dropped.is_zero()) outcome(cap_);
    Tails tails(outcomes_.size() - 1);
    Interval above;
    for (std::size_t level = tails.size(); level > 0; --level) {
      above = {above.low + outcomes_[level].mass.low, above.high + outcomes_[level].mass.high};
      tails[level - 1] = above;
    }
    Real doubt;
    Real ceiling = 1;
    for (std::size_t index = 0; index < tails.size(); ++index) {
      doubt += outcomes_[index].doubt;
      ceiling = std::min(ceiling, tails[index].high + doubt);
      tails[index] = widened({tails[index].low, ceiling}, roundings + 2 * tails.size());
    }
    return tails;
  }

  [[nodiscard]] std::uint32_t capped(std::uint64_t count) const {
    return static_cast<std::uint32_t>(std::min<std::uint64_t>(count, cap_));
  }

  void count_work(std::size_t terms) {
    result_.work += terms + 4;
    pulse_(static_cast<std::int64_t>(terms) + 4);
  }

  std::vector<Family> families_;
  const Diagram* guard_;
  std::vector<Interval> guard_chances_{{0, 0}, {1, 1}};  // by node
  std::uint32_t cap_;
  Real threshold_;
  const numeric::Context& context_;
  numeric::Pulse pulse_;
  /// The residuals, by the first variable that they read.
  std::vector<std::unique_ptr<ResidualTable>> waiting_;
  std::vector<Term> fresh_, terms_;
  std::vector<Interval> masses_;
  std::vector<Outcome> outcomes_;
  Swept result_;
};

}  // namespace

Swept sweep(const Diagram& cuts, const Diagram* guard, std::span<const CountLaw> sources,
            std::uint32_t cap, const Real& threshold, const numeric::Context& context) {
  if (cuts.root == 0) return {};
  return Sweeper(families_of(cuts, sources, context), guard, cap, threshold, context)
      .run(std::min<Ref>(cuts.root, 2), sources);
}

}  // namespace multicut::diagram
