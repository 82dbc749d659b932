// The answers that come from a free resolution: its ranks and its truncation bounds.
//
// For ideals in disjoint variables, the resolution of the quotient by their sum is the tensor
// product of theirs. So each part is resolved alone and the tables of ranks are multiplied, at the
// cost of the product of the tables' sizes. Multigraded ranks need the whole ideal at once.
#include <fmt/core.h>

#include <map>

#include "algebra/weigher.hpp"

namespace multicut::algebra {
namespace {

Truncated resolve(const PackedIdeal& ideal, const Resolution& resolution, std::size_t length,
                  const numeric::Context& context) {
  if (resolution.kind == ResolutionKind::taylor) return taylor_steps(ideal, length, context);
  if (resolution.kind == ResolutionKind::mvt) return tree_steps(ideal, length, context);
  return minimal_steps(ideal, length, static_cast<std::uint32_t>(resolution.field), context);
}

// A basis element can cancel only against one of the same multidegree in a neighbouring step.
bool known_minimal(const Steps& steps, ResolutionKind kind, std::size_t a, Monomial m) {
  return kind == ResolutionKind::minimal || ((a == 0 || !steps[a - 1].contains(m)) &&
                                             (a + 1 == steps.size() || !steps[a + 1].contains(m)));
}

struct RankSum {
  Integer rank;
  Integer proven;
};

// By homological degree and degree.
using RankTable = std::map<std::pair<std::uint32_t, std::uint64_t>, RankSum>;

RankTable table_of(const PackedIdeal& ideal, const Resolution& resolution,
                   const numeric::Context& context) {
  const Steps steps = resolve(ideal, resolution, every_step, context).steps;
  RankTable table;
  Integer rank;
  for (std::uint32_t a = 0; a < steps.size(); ++a) {
    std::map<std::uint64_t, RankSum> row;
    steps[a].for_each([&](Monomial m, MonomialCounts::Count count) {
      set_integer(rank, count);
      RankSum& sum = row[ideal.degree(m)];
      sum.rank += rank;
      if (known_minimal(steps, resolution.kind, a, m)) sum.proven += rank;
    });
    for (auto& [degree, sum] : row) table[{a, degree}] = std::move(sum);
  }
  return table;
}

// The table of the sum of two ideals in disjoint variables, from the tensor product.
void add_part(RankTable& total, const RankTable& part, numeric::Pulse& pulse) {
  const RankTable before = total;
  for (const auto& [place, entry] : part) {
    total[place].rank += entry.rank;
    total[place].proven += entry.proven;
    for (const auto& [other_place, other] : before) {
      pulse();
      RankSum& sum = total[{place.first + other_place.first + 1,
                            numeric::add_degrees(place.second, other_place.second)}];
      sum.rank += entry.rank * other.rank;
      sum.proven += entry.proven * other.proven;
    }
  }
}

}  // namespace

void check_field(std::uint64_t field) {
  bool prime = field >= 2 && field < std::uint64_t{1} << 31;
  for (std::uint64_t factor = 2; prime && factor * factor <= field; ++factor) {
    prime = field % factor != 0;
  }
  if (!prime && field != 0) {
    throw InputError(
        fmt::format("the characteristic of the field must be 0 or a prime below 2^31, and {} is "
                    "not; try 0, 2 or {}",
                    field, default_field));
  }
}

model::GradedRanks graded_ranks(const Ideal& ideal, const Resolution& resolution,
                                const numeric::Context& context) {
  check_field(resolution.field);
  numeric::Pulse pulse(context);
  RankTable total;
  for (const PackedIdeal& part : independent_parts(ideal, context)) {
    add_part(total, table_of(part, resolution, context), pulse);
  }
  model::GradedRanks ranks;
  for (auto& [place, sum] : total) {
    ranks.push_back({place.first, place.second, std::move(sum.rank), std::move(sum.proven)});
  }
  return ranks;
}

void multigraded_ranks(const Ideal& ideal, const Resolution& resolution,
                       const model::RankSink& sink, const numeric::Context& context) {
  check_field(resolution.field);
  const PackedIdeal packed(ideal, context);
  const Steps steps = resolve(packed, resolution, every_step, context).steps;
  model::ComponentSet members;
  Integer rank;
  const auto send = [&](std::uint32_t a, Monomial m, MonomialCounts::Count count) {
    packed.unpack(members, m);
    set_integer(rank, count);
    sink(a, members, rank, known_minimal(steps, resolution.kind, a, m));
  };
  for_each_listed(steps, packed.exponents(), send, context);
}

std::vector<numeric::Bound> bounds(const Ideal& ideal, const Resolution& resolution, const Law& law,
                                   std::optional<std::uint32_t> depth,
                                   const numeric::Context& context) {
  check_field(resolution.field);
  const std::size_t length = depth ? std::size_t{*depth} + 1 : every_step;
  std::vector<PartSteps> parts;
  bool complete = true;
  std::size_t total_length = 0;
  for (PackedIdeal& part : parts_under(law, ideal, context)) {
    Truncated resolved = resolve(part, resolution, length, context);
    complete = complete && resolved.complete;
    total_length += resolved.steps.size();
    parts.push_back({std::move(part), std::move(resolved.steps)});
  }
  const StepPlace within_depth = [length](std::size_t a) { return a < length ? a : every_step; };
  return numeric::truncation_bounds(step_sums(parts, law, within_depth, context),
                                    complete && total_length <= length, context);
}

}  // namespace multicut::algebra
