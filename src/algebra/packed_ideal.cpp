// Packs generators into words, and splits an ideal into parts that share no variable, by
// union-find over the variables of each generator. Both take time nearly linear in the generators'
// sizes.
#include "algebra/packed_ideal.hpp"

#include <functional>
#include <map>
#include <numeric>
#include <set>
#include <unordered_map>

#include "numeric/sparse_polynomial.hpp"

namespace multicut::algebra {
namespace {

// Calls visit(first, last) for each stretch of consecutive variables. A polarised set has few.
template <class Visit>
void for_each_stretch(const model::ComponentSet& set, const Visit& visit) {
  for (std::size_t first = 0, end = 0; first < set.size(); first = end) {
    for (++end; end < set.size() && set[end] == set[end - 1] + 1;) ++end;
    visit(set[first], set[end - 1]);
  }
}

// Descending.
std::vector<model::Component> variables_in(std::span<const model::ComponentSet> generators,
                                           numeric::Pulse& pulse) {
  std::unordered_map<model::Component, model::Component> last_from;
  for (const auto& generator : generators) {
    pulse(std::ssize(generator));
    for_each_stretch(generator, [&](model::Component first, model::Component last) {
      last_from[first] = std::max(last_from[first], last);
    });
  }
  std::vector<std::pair<model::Component, model::Component>> stretches(last_from.begin(),
                                                                       last_from.end());
  std::ranges::sort(stretches);
  std::vector<model::Component> variables;
  std::uint64_t next = 0;
  for (const auto& [first, last] : stretches) {
    for (next = std::max<std::uint64_t>(next, first); next <= last; ++next) {
      variables.push_back(static_cast<model::Component>(next));
    }
  }
  std::ranges::reverse(variables);
  return variables;
}

// Descending.
std::vector<std::uint32_t> groups_in(const Ideal& ideal, numeric::Pulse& pulse) {
  std::set<std::uint32_t> groups;
  for (const auto& generator : ideal.generators) {
    pulse(std::ssize(generator));
    for (const auto variable : generator) groups.insert(ideal.polarisation[variable].group);
  }
  return {groups.rbegin(), groups.rend()};
}

std::size_t bit_of(const std::vector<model::Component>& variables, model::Component variable) {
  return std::ranges::lower_bound(variables, variable, std::greater()) - variables.begin();
}

}  // namespace

PackedIdeal::PackedIdeal(std::span<const model::ComponentSet> generators,
                         std::span<const PolarVariable> polarisation,
                         const numeric::Context& context, bool by_exponents) {
  if (by_exponents) {
    pack_exponents(generators, polarisation, context);
  } else {
    pack_bits(generators, polarisation, context);
  }
  generators_.sort();
}

void PackedIdeal::pack_exponents(std::span<const model::ComponentSet> generators,
                                 std::span<const PolarVariable> polarisation,
                                 const numeric::Context& context) {
  numeric::Pulse pulse(context);
  std::map<std::uint32_t, model::Component> last_of_group;
  for (const auto& generator : generators) {
    pulse(std::ssize(generator));
    for (const model::Component variable : generator) {
      model::Component& last = last_of_group[polarisation[variable].group];
      last = std::max(last, variable);
    }
  }
  Rank highest = 0;
  std::uint64_t top_degree = 0;
  for (const auto& [group, last] : last_of_group) {
    model::Component first = last;
    while (first > 0 && polarisation[first - 1].group == group) --first;
    variables_.push_back(first);
    highest = std::max(highest, last - first + 1);
    auto& degrees = degrees_.emplace_back(1, 0);
    for (const PolarVariable& step : polarisation.subspan(first, last - first + 1)) {
      top_degree = numeric::add_degrees(top_degree, step.weight);
      degrees.push_back(degrees.back() + step.weight);
    }
  }
  const std::size_t words = exponents_.emplace(variables_.size(), highest).words();
  context.admit(static_cast<double>(generators.size()) * static_cast<double>(words * sizeof(Word)));
  generators_ = Monomials(words, generators.size());
  for (std::size_t index = 0; index < generators.size(); ++index) {
    pulse(std::ssize(generators[index]));
    set_one(generators_[index]);
    for (const model::Component variable : generators[index]) {
      const auto first = std::ranges::upper_bound(variables_, variable) - 1;
      exponents_->set_rank(generators_[index], first - variables_.begin(), variable - *first + 1);
    }
  }
}

void PackedIdeal::pack_bits(std::span<const model::ComponentSet> generators,
                            std::span<const PolarVariable> polarisation,
                            const numeric::Context& context) {
  numeric::Pulse pulse(context);
  variables_ = variables_in(generators, pulse);
  const std::size_t words = words_for(variables_.size());
  if (!polarisation.empty()) {
    weights_below_.push_back(0);
    continued_.resize(words);
    for (std::size_t bit = 0; bit < variables_.size(); ++bit) {
      const auto [group, weight] = polarisation[variables_[bit]];
      weights_below_.push_back(numeric::add_degrees(weights_below_.back(), weight));
      if (bit > 0 && polarisation[variables_[bit - 1]].group == group) toggle(continued_, bit);
    }
  }
  context.admit(static_cast<double>(generators.size()) * static_cast<double>(words * sizeof(Word)));
  generators_ = Monomials(words, generators.size());
  for (std::size_t index = 0; index < generators.size(); ++index) {
    pulse(std::ssize(generators[index]));
    set_one(generators_[index]);
    for_each_stretch(generators[index], [&](model::Component first, model::Component last) {
      const std::size_t lowest = bit_of(variables_, last);
      for (std::size_t bit = 0; bit <= last - first; ++bit)
        toggle(generators_[index], lowest + bit);
    });
  }
}

std::uint64_t PackedIdeal::degree(Monomial m) const {
  std::uint64_t sum = 0;
  if (exponents_) {
    for (std::size_t group = 0; group < degrees_.size(); ++group) {
      sum += degrees_[group][exponents_->rank(m, group)];
    }
    return sum;
  }
  if (!polarised()) return size_of(m);
  for_each_run(m, [&](std::size_t highest, std::size_t length) {
    sum += weights_below_[highest + 1] - weights_below_[highest + 1 - length];
  });
  return sum;
}

void PackedIdeal::unpack(model::ComponentSet& out, Monomial m) const {
  out.clear();
  if (exponents_) {
    for (std::size_t group = 0; group < variables_.size(); ++group) {
      if (const Rank rank = exponents_->rank(m, group)) out.push_back(variables_[group] + rank - 1);
    }
    return;
  }
  if (!polarised()) {
    for_each_bit(m, [&](std::size_t bit) { out.push_back(variables_[bit]); });
    return;
  }
  for_each_run(m, [&](std::size_t highest, std::size_t length) {
    const auto first = variables_.rend() - 1 - static_cast<std::ptrdiff_t>(highest);
    out.insert(out.end(), first, first + static_cast<std::ptrdiff_t>(length));
  });
}

void PackedIdeal::set_support(MonomialSlot out, Monomial m) const {
  assign(out, m);
  if (!polarised()) return;
  Word carry = 0;
  for_each_word(m, [&](std::size_t w) {
    out[w] &= ~((m[w] << 1 | carry) & continued_[w]);
    carry = m[w] >> (word_bits - 1);
  });
}

std::vector<PackedIdeal> independent_parts(const Ideal& ideal, const numeric::Context& context) {
  numeric::Pulse pulse(context);
  // By exponents, a generator names just one variable of a group, so the groups are what is joined.
  const auto variables =
      ideal.by_exponents ? groups_in(ideal, pulse) : variables_in(ideal.generators, pulse);
  std::vector<std::size_t> parent(variables.size());
  std::iota(parent.begin(), parent.end(), 0);
  const auto root_of = [&](model::Component variable) {
    std::size_t bit =
        bit_of(variables, ideal.by_exponents ? ideal.polarisation[variable].group : variable);
    while (parent[bit] != bit) bit = parent[bit] = parent[parent[bit]];
    return bit;
  };
  std::size_t count = variables.size();
  for (const auto& generator : ideal.generators) {
    if (count <= 1) break;
    pulse(std::ssize(generator));
    const std::size_t first = root_of(generator.front());
    for (const model::Component variable : generator) {
      const std::size_t root = root_of(variable);
      parent[root] = first;
      count -= root != first ? 1 : 0;
    }
  }
  if (count <= 1) return {PackedIdeal(ideal, context)};

  std::map<std::size_t, std::vector<model::ComponentSet>> by_root;
  for (const auto& generator : ideal.generators) {
    pulse();
    by_root[root_of(generator.front())].push_back(generator);
  }
  std::vector<PackedIdeal> parts;
  parts.reserve(count);
  for (const auto& [root, generators] : by_root) {
    pulse();
    parts.emplace_back(generators, ideal.polarisation, context, ideal.by_exponents);
  }
  return parts;
}

}  // namespace multicut::algebra
