// With one chance for all, T_a is a sum of graded Betti numbers times powers of p. With unequal
// chances it comes from elementary symmetric sums for k-out-of-n, and from a recurrence along the
// line otherwise; each is stated where it is used. bounds.hpp gives the costs.
#include "families/algebra/step_weights.hpp"

#include <algorithm>

#include "families/algebra/linear_strand.hpp"
#include "families/algebra/run_sets.hpp"

namespace multicut::families {
namespace {

using numeric::Enclosure;
using WeightRow = std::vector<Enclosure>;

// Keeping `count` enclosures and doing `updates` multiply-adds on them.
Effort enclosure_effort(double count, double updates, mpfr_prec_t bits) {
  // What two calls into MPFR cost, beside their passes over the words.
  constexpr double words_of_a_call = 100;
  return {count * Enclosure::bytes(bits), updates * (words_of_a_call + static_cast<double>(bits))};
}

class Weigher {
 public:
  Weigher(const model::Consecutive& system, const WeightRequest& request,
          const model::Chances& chances, const numeric::Context& context)
      : system_(system), request_(request), chances_(chances), context_(context), pulse_(context) {}

  StepWeights weigh() {
    if (!chances_.uniform()) return system_.k == 1 ? by_symmetric_sums() : by_scan();
    admit_levels(
        request_.first, request_.last, [&](std::int64_t level) { return equal_effort(level); },
        what, context_);
    StepWeights weights;
    for (std::int64_t level = request_.first; level <= request_.last; ++level) {
      WeightRow row = system_.k == 1 ? strand_row(level) : run_row(level);
      Enclosure power = chance(0).power(level);
      for (Enclosure& weight : row) {
        tick();
        weight *= power;
        power *= chance(0);
      }
      weights.push_back(std::move(row));
    }
    return weights;
  }

 private:
  static constexpr std::string_view what = "the bounds";

  [[nodiscard]] std::int64_t steps(std::int64_t level) const {
    return std::min(request_.depth, RunSets(system_, level).length()) + 1;
  }
  [[nodiscard]] Enclosure zero() const { return Enclosure(request_.bits); }
  [[nodiscard]] Enclosure one() const { return {Real(1), request_.bits}; }
  [[nodiscard]] Enclosure chance(std::int64_t component) const {
    const auto& [failed, working] = chances_[component];
    return Enclosure::of_chance(failed, working, request_.bits);
  }
  void tick() { pulse_(request_.bits / 32); }

  [[nodiscard]] Effort equal_effort(std::int64_t level) const {
    const RunSets sets(system_, level);
    const auto count = static_cast<double>(steps(level));
    const auto runs = static_cast<double>(system_.k == 1 ? 1 : sets.most_runs(request_.depth));
    // A seed starts from binomials, which cost some hundreds of passes each.
    Effort effort = system_.k == 1
                        ? strand_effort({level, system_.n}, request_.depth)
                        : Effort::of_integers(1, sets.bits(request_.depth), runs * (count + 1000));
    return effort += enclosure_effort(count, count * runs, request_.bits);
  }

  // T_a / p^(level + a) for k = 1: the total ranks.
  WeightRow strand_row(std::int64_t level) {
    WeightRow row;
    for (const Integer& rank : strand_ranks({level, system_.n}, request_.depth, context_)) {
      tick();
      row.emplace_back(rank, request_.bits);
    }
    return row;
  }

  // T_a / p^(level + a): the sum over b of p^(b(k-1)) (1 + z)^(b-1) seed_b(z), by Horner's rule.
  WeightRow run_row(std::int64_t level) {
    const RunSets sets(system_, level);
    WeightRow row(steps(level), zero());
    for (std::int64_t runs = sets.most_runs(request_.depth); runs >= 1; --runs) {
      for (std::size_t a = row.size() - 1; a > 0; --a) {
        tick();
        row[a] += row[a - 1];
      }
      const Enclosure power = chance(0).power(sets.degree(runs) - level);
      const numeric::Polynomial seed = sets.seed(runs, request_.depth, pulse_);
      for (std::size_t a = 0; a < seed.size(); ++a) {
        tick();
        row[a].add_product(power, {seed[a], request_.bits});
      }
    }
    return row;
  }

  // For the j-out-of-n system, T_a = C(a+j-1, a) e_{j+a}(p), with e the elementary symmetric sums.
  StepWeights by_symmetric_sums() {
    const auto [first, last, depth, bits] = request_;
    const std::int64_t n = system_.n;
    const std::int64_t top = std::min(n, last + depth);
    const double results =
        static_cast<double>(last - first + 1) * static_cast<double>(steps(first));
    const double updates =
        static_cast<double>(n) * static_cast<double>(std::min(top, n - first + 1));
    admit_effort(enclosure_effort(static_cast<double>(top) + results, updates + results, bits),
                 what, context_);
    WeightRow sums(top + 1, zero());
    sums[0] = one();
    for (std::int64_t seen = 1; seen <= n; ++seen) {
      const Enclosure p = chance(seen - 1);
      for (std::int64_t size = std::min(seen, top); size >= lowest_useful(seen); --size) {
        tick();
        sums[size].add_product(sums[size - 1], p);
      }
    }
    StepWeights weights;
    for (std::int64_t j = first; j <= last; ++j) {
      WeightRow& row = weights.emplace_back(&sums[j], &sums[j] + steps(j));
      Integer rank = 1;
      for (std::size_t a = 0; a < row.size(); ++a) {
        pulse_(work_of(rank));
        row[a] *= rank;
        scale_exactly(rank, a + j, a + 1);
      }
    }
    return weights;
  }

  // Each component raises the level by at most one, so a lower one cannot reach the request.
  [[nodiscard]] std::int64_t lowest_useful(std::int64_t seen) const {
    return std::max<std::int64_t>(request_.first - (system_.n - seen), 1);
  }

  // With t marking the level and z marking a, let R_j sum the run sets that end at component j, and
  // Z_j those within 1 ... j, with their neighbours. With W_j the chance of the window ending at j,
  //
  //     R_j = t p_j R_{j-1} + W_j (t + (t + z) Z_{j-k-1}),   Z_j = Z_{j-1} + (1 + z p_{j+1}) R_j.
  //
  // Z lags k + 1 components behind R, so that the R in between can wait in a ring of tables.
  StepWeights by_scan() {
    const auto [k, n] = system_;
    admit_scan();
    const WeightRow windows = window_chances();
    StepWeights within = blank_table();
    std::vector<StepWeights> endings(tables_kept());
    std::ranges::generate(endings, [&] { return blank_table(); });
    const auto ending = [&](std::int64_t j) -> StepWeights& { return endings[j % endings.size()]; };
    for (std::int64_t j = k; j <= n; ++j) {
      if (j > 2 * k) close_runs(j - k - 1, ending(j - k - 1), within);
      extend_runs(j, windows[j - k], ending(j - 1), within, ending(j));
    }
    for (std::int64_t j = std::max(k, n - k); j <= n; ++j) close_runs(j, ending(j), within);
    StepWeights weights;
    for (std::int64_t level = request_.first; level <= request_.last; ++level) {
      weights.push_back(std::move(within[level]));
      weights.back().resize(steps(level), zero());
    }
    return weights;
  }

  [[nodiscard]] std::int64_t tables_kept() const {
    return std::min(system_.k, system_.n - system_.k) + 1;
  }

  void admit_scan() const {
    const auto width = static_cast<double>(steps(request_.first));
    const auto levels = static_cast<double>(request_.last + 1);
    const auto windows = static_cast<double>(system_.n - system_.k + 1);
    const double useful = std::min(levels, windows + 1 - static_cast<double>(request_.first));
    const auto tables = static_cast<double>(tables_kept() + 1);
    admit_effort(enclosure_effort(tables * levels * width + windows, 4 * windows * useful * width,
                                  request_.bits),
                 what, context_);
  }

  StepWeights blank_table() {
    StepWeights table(request_.last + 1);
    for (WeightRow& row : table) {
      row.resize(steps(request_.first), zero());
      pulse_(std::ssize(row));
    }
    return table;
  }

  [[nodiscard]] std::int64_t highest_possible(std::int64_t seen) const {
    return std::min(request_.last, seen - system_.k + 1);
  }

  // R_j from R_{j-1} and Z_{j-k-1}.
  void extend_runs(std::int64_t j, const Enclosure& window, const StepWeights& previous,
                   const StepWeights& within, StepWeights& ending) {
    const Enclosure p = chance(j - 1);
    for (std::int64_t level = highest_possible(j); level >= lowest_useful(j); --level) {
      WeightRow& row = ending[level];
      for (std::size_t a = 0; a < row.size(); ++a) {
        tick();
        row[a].set_product(p, previous[level - 1][a]);
        row[a].add_product(window, within[level - 1][a]);
        if (a > 0) row[a].add_product(window, within[level][a - 1]);
      }
      if (level == 1) row[0] += window;
    }
  }

  // Z_j from Z_{j-1} and R_j.
  void close_runs(std::int64_t j, const StepWeights& ending, StepWeights& within) {
    const Enclosure neighbour = j < system_.n ? chance(j) : zero();
    for (std::int64_t level = highest_possible(j); level >= lowest_useful(j); --level) {
      WeightRow& row = within[level];
      for (std::size_t a = 0; a < row.size(); ++a) {
        tick();
        row[a] += ending[level][a];
        if (a > 0) row[a].add_product(neighbour, ending[level][a - 1]);
      }
    }
  }

  // The product over each window, without dividing: a suffix of one block of k components times a
  // prefix of the next.
  WeightRow window_chances() {
    const auto [k, n] = system_;
    WeightRow windows(n - k + 1, zero());
    for (std::int64_t block = 0; block <= n - k; block += k) {
      Enclosure product = one();
      for (std::int64_t start = block + k - 1; start >= block; --start) {
        tick();
        product *= chance(start);
        if (start <= n - k) windows[start] = product;
      }
      product = one();
      for (std::int64_t start = block + 1; start < block + k && start <= n - k; ++start) {
        tick();
        product *= chance(start + k - 1);
        windows[start] *= product;
      }
    }
    return windows;
  }

  model::Consecutive system_;
  WeightRequest request_;
  const model::Chances& chances_;
  const numeric::Context& context_;
  numeric::Pulse pulse_;
};

}  // namespace

StepWeights step_weights(const model::Consecutive& system, const WeightRequest& request,
                         const model::Chances& chances, const numeric::Context& context) {
  return Weigher(system, request, chances, context).weigh();
}

}  // namespace multicut::families
