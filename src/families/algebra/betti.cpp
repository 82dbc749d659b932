// For k-out-of-n the table is the one row of linear_strand.hpp. On a line, the row for b runs is
// (1 + z)^(b-1) seed_b(z), as run_sets.hpp defines it and docs/theory.md proves it. A row costs
// O(b^2) multiplications of big integers.
#include "families/algebra/betti.hpp"

#include <algorithm>

#include "families/algebra/linear_strand.hpp"
#include "families/algebra/run_sets.hpp"

namespace multicut::families {
namespace {

model::GradedRank minimal_rank(std::int64_t a, std::int64_t degree, Integer rank) {
  return {static_cast<std::uint32_t>(a), static_cast<std::uint64_t>(degree), rank, std::move(rank)};
}

// A GradedRank holds its number twice.
Effort as_table(Effort effort) {
  effort.bytes *= 2;
  return effort;
}

model::GradedRanks strand_table(const model::KOutOfN& system, const numeric::Context& context) {
  numeric::Pulse pulse(context);
  model::GradedRanks table;
  for (Integer& rank : strand_ranks(system, system.n, context)) {
    pulse(work_of(rank));
    const auto a = static_cast<std::int64_t>(table.size());
    table.push_back(minimal_rank(a, system.k + a, std::move(rank)));
  }
  return table;
}

// The row of b runs has up to 2b entries, but those of many runs are cut short by the line's end.
Effort run_table_effort(const RunSets& sets, std::int64_t n) {
  const auto runs = static_cast<double>(sets.most_runs(n));
  const auto steps = static_cast<double>(sets.length() + 1);
  return Effort::of_integers(runs * steps / 2, sets.bits(n), runs / 2);
}

// seed(z) (1 + z)^power
numeric::Polynomial with_neighbours(const numeric::Polynomial& seed, std::int64_t power,
                                    numeric::Pulse& pulse) {
  numeric::Polynomial product(seed.size() + power);
  const std::size_t lowest =
      std::ranges::find_if(seed, [](const Integer& value) { return value != 0; }) - seed.begin();
  Integer choices = 1;
  for (std::int64_t chosen = 0; chosen <= power; ++chosen) {
    for (std::size_t a = lowest; a < seed.size(); ++a) {
      pulse(work_of(seed[a]));
      mpz_addmul(product[a + chosen].get_mpz_t(), seed[a].get_mpz_t(), choices.get_mpz_t());
    }
    scale_exactly(choices, power - chosen, chosen + 1);
  }
  return product;
}

// For k >= 2, where each number of runs has a row of the table to itself.
model::GradedRanks run_table(const RunSets& sets, std::int64_t n, const numeric::Context& context) {
  numeric::Pulse pulse(context);
  std::vector<numeric::Polynomial> rows;
  std::size_t entries = 0;
  for (std::int64_t runs = 1; runs <= sets.most_runs(n); ++runs) {
    rows.push_back(with_neighbours(sets.seed(runs, n, pulse), runs - 1, pulse));
    entries += rows.back().size();
  }
  model::GradedRanks table;
  table.reserve(entries);
  for (std::int64_t a = 0; a <= sets.length(); ++a) {
    std::int64_t runs = 0;
    for (numeric::Polynomial& row : rows) {
      ++runs;
      if (a >= std::ssize(row) || row[a] == 0) continue;
      pulse(work_of(row[a]));
      table.push_back(minimal_rank(a, sets.degree(runs) + a, std::move(row[a])));
    }
  }
  return table;
}

}  // namespace

model::GradedRanks graded_betti(const model::KOutOfN& system, const numeric::Context& context) {
  admit_effort(as_table(strand_effort(system, system.n)), "the Betti table", context);
  return strand_table(system, context);
}

std::vector<model::GradedRanks> graded_betti(const model::Consecutive& system, std::int64_t first,
                                             std::int64_t last, const numeric::Context& context) {
  const std::int64_t n = system.n;
  const auto effort_of = [&](std::int64_t level) {
    return as_table(system.k == 1 ? strand_effort({level, n}, n)
                                  : run_table_effort(RunSets(system, level), n));
  };
  const Effort effort = admit_levels(first, last, effort_of, "the Betti tables", context);
  std::vector<model::GradedRanks> tables(last - first + 1);
  const auto fill = [&](std::int64_t level) {
    tables[level - first] = system.k == 1 ? strand_table({level, n}, context)
                                          : run_table(RunSets(system, level), n, context);
  };
  for_each_level(first, last, effort, fill, context);
  return tables;
}

}  // namespace multicut::families
