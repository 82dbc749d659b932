#include "algebra/lcm_filtration.hpp"

#include <fmt/core.h>

#include "algebra/divisor_tree.hpp"
#include "algebra/monomial_counts.hpp"
#include "algebra/staircase.hpp"

namespace multicut::algebra {
namespace {

Monomials lcms_of_neighbours(const PackedIdeal& ideal, std::size_t level) {
  const Monomials& generators = ideal.generators();
  Monomials lcms(ideal.words(), generators.size() - level + 1);
  for (std::size_t first = 0; first < lcms.size(); ++first) {
    ideal.set_lcm(lcms[first], generators[first], generators[first + level - 1]);
  }
  return lcms;
}

// The levels first ... last of an ideal whose generators differ in the three `varying` variables.
std::map<std::size_t, Monomials> swept_levels(const PackedIdeal& ideal,
                                              std::span<const std::size_t> varying,
                                              std::size_t first, std::size_t last,
                                              const numeric::Context& context) {
  const Exponents& exponents = *ideal.exponents();
  const Monomials& generators = ideal.generators();
  const Plane plane{varying[1], varying[2]};
  numeric::Pulse pulse(context);
  std::vector<Staircase> staircases(last + 1);
  staircases[0].insert({0, 0});
  std::map<std::size_t, Monomials> levels;
  std::vector<std::pair<std::size_t, Corner>> fresh;
  for (std::size_t index = 0; index < generators.size(); ++index) {
    const Monomial m = generators[index];
    const std::size_t left = generators.size() - 1 - index;
    // Lower levels can no longer lead to the first.
    const std::size_t lowest = first > left ? first - left : 1;
    for (std::size_t level = std::min(last, index + 1); level >= lowest; --level) {
      staircases[level - 1].for_each_multiple(plane.corner_of(m, exponents), [&](Corner corner) {
        pulse(8);  // a search of a tree
        if (staircases[level].insert(corner) && level >= first) fresh.emplace_back(level, corner);
      });
    }
    if (left > 0 &&
        exponents.rank(generators[index + 1], varying[0]) == exponents.rank(m, varying[0])) {
      continue;
    }
    // The new corners that outlast this value of the first variable are minimal.
    for (const auto& [level, corner] : fresh) {
      pulse();
      if (!staircases[level].has_corner(corner)) continue;
      const MonomialSlot lcm = levels.try_emplace(level, ideal.words()).first->second.append();
      assign(lcm, m);
      plane.move_to(lcm, corner, exponents);
    }
    fresh.clear();
  }
  return levels;
}

class LevelClimber {
 public:
  LevelClimber(const PackedIdeal& ideal, const numeric::Context& context)
      : exponents_(*ideal.exponents()),
        count_(ideal.generators().size()),
        context_(context),
        pulse_(context),
        tree_(ideal.generators(), exponents_, pulse_),
        divisors_(ideal.words()) {}

  // The generators of a level, from those of the one below.
  Monomials climb(const Monomials& below, std::size_t level) {
    context_.report(fmt::format("forming the lcms of level {}", level));
    Monomials found(below.words());
    Monomials lcms(below.words());
    MonomialCounts tried(below.words(), context_);
    for (std::size_t index = 0; index < below.size(); ++index) {
      find_divisors(below[index]);
      if (divisors_.size() >= level) {
        assign(found.append(), below[index]);
        continue;
      }
      tree_.set_minimal_lcms(lcms, below[index], count_, pulse_);
      for (std::size_t one = 0; one < lcms.size(); ++one) {
        if (tried.contains(lcms[one])) continue;
        tried.add(lcms[one], 1);
        if (is_minimal(lcms[one], level)) assign(found.append(), lcms[one]);
      }
    }
    return found;
  }

 private:
  void find_divisors(Monomial m) {
    divisors_.resize(0);
    tree_.for_each_divisor(m, pulse_,
                           [&](Monomial divisor) { assign(divisors_.append(), divisor); });
  }

  // Whether lowering any one exponent leaves fewer than `level` divisors.
  bool is_minimal(Monomial m, std::size_t level) {
    find_divisors(m);
    for (std::size_t variable = 0; variable < exponents_.variables(); ++variable) {
      const Rank rank = exponents_.rank(m, variable);
      std::size_t left = 0;
      for (std::size_t index = 0; rank > 0 && index < divisors_.size(); ++index) {
        left += exponents_.rank(divisors_[index], variable) < rank ? 1 : 0;
      }
      if (left >= level) return false;
    }
    return true;
  }

  const Exponents& exponents_;
  std::size_t count_;
  const numeric::Context& context_;
  numeric::Pulse pulse_;
  DivisorTree tree_;
  Monomials divisors_;
};

}  // namespace

LcmFiltration::LcmFiltration(const Ideal& ideal, const numeric::Context& context)
    : ideal_(ideal, context) {}

void LcmFiltration::find(std::size_t level, std::size_t aim, const numeric::Context& context) {
  const std::vector<std::size_t> varying = varying_in(ideal_.generators(), *ideal_.exponents());
  if (level == 1) {
    levels_ = {{1, ideal_.generators()}};
  } else if (varying.size() == 2) {
    levels_ = {{level, lcms_of_neighbours(ideal_, level)}};
  } else if (varying.size() == 3) {
    context.report("sweeping the staircases");
    levels_ = swept_levels(ideal_, varying, level, aim, context);
  } else {
    if (levels_.empty() || levels_.begin()->first > level) levels_ = {{1, ideal_.generators()}};
    LevelClimber climber(ideal_, context);
    for (std::size_t next = levels_.begin()->first + 1; next <= level; ++next) {
      levels_.emplace(next, climber.climb(levels_.begin()->second, next));
      levels_.erase(levels_.begin());
    }
  }
}

std::vector<model::ComponentSet> LcmFiltration::generators(std::size_t level, std::size_t aim,
                                                           const numeric::Context& context) {
  if (!levels_.contains(level)) find(level, aim, context);
  const Monomials& found = levels_.at(level);
  MonomialCounts table(found.words(), context);
  for (std::size_t index = 0; index < found.size(); ++index) table.add(found[index], 1);
  context.admit(static_cast<double>(found.size()) * 2 * sizeof(model::ComponentSet));
  std::vector<model::ComponentSet> sets;
  sets.reserve(found.size());
  const auto keep = [&](std::uint32_t, Monomial m, MonomialCounts::Count) {
    ideal_.unpack(sets.emplace_back(), m);
  };
  for_each_listed({&table, 1}, ideal_.exponents(), keep, context);
  return sets;
}

}  // namespace multicut::algebra
