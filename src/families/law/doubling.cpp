// Let M be one step of the chain on the current run's length, capped at k, and let v_m and u_m be
// the rows of M^m for the lengths 0 and k. Within k steps, a path from x either meets a working
// component for the first time, at step s with weight a_s, or has the length k, with weight b. So
//
//     x M^(m+k) = a_1 v_(m+k-1) + ... + a_k v_m + b u_m,
//
// and x = v_m and x = u_m double m with 2 (k+1)^2 products of polynomials, and no subtraction.
#include "families/law/doubling.hpp"

#include <algorithm>
#include <cmath>

#include "families/algebra/effort.hpp"
#include "families/law/wide_row.hpp"

namespace multicut::families {
namespace {

// For levels near the top, it is shorter to count the components that complete no window.
std::int64_t top_degree(std::int64_t n, const Band& wanted) {
  return std::min(wanted.last, n + 1 - wanted.first);
}

class Doubler {
 public:
  // The last coefficient also stands for all higher degrees.
  using Series = std::vector<Wide>;
  // By the length of the run.
  using Paths = std::vector<Series>;

  Doubler(std::int64_t k, std::int64_t n, const Band& wanted, const model::MarkovChain& chain,
          const numeric::Context& context)
      : k_(k),
        n_(n),
        wanted_(wanted),
        top_(top_degree(n, wanted)),
        after_working_(WideRow::sides_of(chain.after_working)),
        after_failed_(WideRow::sides_of(chain.after_failed)),
        pulse_(context) {
    // An upper limit on the tables of paths that are alive at once.
    constexpr double most_paths = 10;
    for (const Chance& chance : {chain.first, chain.after_working, chain.after_failed}) {
      require_range(chance, n);
    }
    admit_effort({.bytes = most_paths * sizeof(Wide) * static_cast<double>(k + 1) *
                           static_cast<double>(top_ + 3),
                  .operations = doubling_cost(k, n, wanted)},
                 "the probabilities", context);
    context.admit(static_cast<double>(wanted.size()) * sizeof(Real));
  }

  [[nodiscard]] Paths nothing() const {
    return {static_cast<std::size_t>(k_ + 1), Series(top_ + 1)};
  }

  [[nodiscard]] Paths starting_at(std::int64_t length) const {
    Paths paths = nothing();
    paths[length][0] = Wide(1);
    return paths;
  }

  void step(Paths& paths) { step(paths, after_working_); }

  void step(Paths& paths, const Sides<Wide>& after_working) {
    pulse_(k_ * (top_ + 1));
    for (std::int64_t degree = 0; degree <= top_; ++degree) {
      const Wide working = paths[0][degree];
      const Wide longest = paths[k_][degree];
      Wide failed;
      for (std::int64_t length = k_; length > 0; --length) {
        failed += paths[length][degree];
        paths[length][degree] =
            paths[length - 1][degree] * (length > 1 ? after_failed_ : after_working).failed;
      }
      paths[k_][degree] += longest * after_failed_.failed;
      paths[0][degree] = working * after_working.working;
      paths[0][degree] += failed * after_failed_.working;
    }
    if (counts_windows()) {
      raise(paths[k_]);
    } else {
      std::for_each(paths.begin(), paths.end() - 1, raise);
    }
  }

  // Takes each of them `steps` steps further.
  void advance(std::vector<Paths>& all, std::int64_t steps) {
    if (steps < 2 * k_) {
      for (Paths& paths : all) {
        for (std::int64_t done = 0; done < steps; ++done) step(paths);
      }
      return;
    }
    const std::vector<Paths> rows = rows_of_power(steps - k_);
    for (Paths& paths : all) paths = joined(std::move(paths), rows);
  }

  static void add(Series& sum, const Series& term) {
    for (std::size_t degree = 0; degree < sum.size(); ++degree) sum[degree] += term[degree];
  }

  [[nodiscard]] model::Distribution law_of(const Series& series) const {
    model::Distribution law(wanted_.size());
    for (std::int64_t y = wanted_.first; y < wanted_.last; ++y) {
      law[y - wanted_.first] = series[counts_windows() ? y : n_ - y].to_real();
    }
    Wide tail = counts_windows() ? series.back() : Wide();
    for (std::int64_t y = wanted_.last; !counts_windows() && y <= n_; ++y) tail += series[n_ - y];
    law.back() = tail.to_real();
    return law;
  }

 private:
  [[nodiscard]] bool counts_windows() const { return top_ == wanted_.last; }

  static void raise(Series& series) {
    const Wide beyond = series.back();
    std::shift_right(series.begin(), series.end(), 1);
    series.front() = {};
    series.back() += beyond;
  }

  // v and u.
  std::vector<Paths> rows_of_power(std::int64_t steps) {
    if (steps < 2 * k_) {
      std::vector<Paths> rows{starting_at(0), starting_at(k_)};
      advance(rows, steps);
      return rows;
    }
    const std::vector<Paths> half = rows_of_power((steps - k_) / 2);
    std::vector<Paths> rows{joined(half[0], half), joined(half[1], half)};
    advance(rows, (steps - k_) % 2);
    return rows;
  }

  Paths joined(Paths paths, const std::vector<Paths>& rows) {
    std::vector<Series> returns(k_, Series(top_ + 1));
    for (Series& first_return : returns) {
      step(paths);
      std::swap(first_return, paths[0]);
    }
    Paths sum = nothing();
    add_products(sum, paths[k_], rows[1]);
    Paths from_working = rows[0];
    for (; !returns.empty(); returns.pop_back()) {
      add_products(sum, returns.back(), from_working);
      step(from_working);
    }
    return sum;
  }

  void add_products(Paths& sums, const Series& weight, const Paths& paths) {
    for (std::int64_t length = 0; length <= k_; ++length) {
      Series& sum = sums[length];
      const Series& series = paths[length];
      Wide beyond;
      for (std::int64_t a = 0; a <= top_; ++a) {
        beyond += series[top_ - a];
        const Wide factor = weight[a];
        if (factor.is_zero()) continue;
        pulse_(top_ - a + 1);
        for (std::int64_t b = 0; a + b < top_; ++b) sum[a + b] += factor * series[b];
        sum[top_] += factor * beyond;
      }
    }
  }

  std::int64_t k_, n_;
  Band wanted_;
  std::int64_t top_;
  Sides<Wide> after_working_, after_failed_;
  numeric::Pulse pulse_;
};

}  // namespace

model::Distribution by_doubling(const model::Consecutive& line, const Band& wanted,
                                const model::MarkovChain& chain, const numeric::Context& context) {
  Doubler doubler(line.k, line.n, wanted, chain, context);
  std::vector<Doubler::Paths> all{doubler.starting_at(0)};
  Doubler::Paths& paths = all[0];
  doubler.step(paths, WideRow::sides_of(chain.first));
  doubler.advance(all, line.n - 1);
  for (std::int64_t length = 1; length <= line.k; ++length) Doubler::add(paths[0], paths[length]);
  return doubler.law_of(paths[0]);
}

// The trace of M^n. Its entry for a length s < k is, once turned by s places, the weight of the
// paths from 0 to 0 that start with s failures.
model::Distribution by_doubling(const model::Circular& ring, const Band& wanted,
                                const Chance& chance, const numeric::Context& context) {
  Doubler doubler(ring.k, ring.n, wanted, {chance, chance, chance}, context);
  std::vector<Doubler::Paths> all{doubler.nothing(), doubler.starting_at(ring.k)};
  Doubler::Paths failures = doubler.starting_at(0);
  for (std::int64_t length = 0; length < ring.k; ++length) {
    // Longer runs grow only out of this one, so the rest of `failures` never matters.
    Doubler::add(all[0][length], failures[length]);
    for (Doubler::Paths& paths : all) doubler.step(paths);
    doubler.step(failures);
  }
  doubler.advance(all, ring.n - ring.k);
  Doubler::add(all[0][0], all[1][ring.k]);
  return doubler.law_of(all[0][0]);
}

double doubling_cost(std::int64_t k, std::int64_t n, const Band& wanted) {
  const auto states = static_cast<double>(k + 1);
  const auto terms = static_cast<double>(top_degree(n, wanted) + 1);
  const double doublings = 1 + std::log2(static_cast<double>(n) / static_cast<double>(k));
  return doublings * states * states * terms * (terms + 8);
}

}  // namespace multicut::families
