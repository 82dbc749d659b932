// One thread's part of a sweep (see pruned_count.hpp): it takes residuals past one variable, drops
// their negligible terms, and files what is left under the next variable that it reads.
#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "diagram/interval/residuals.hpp"
#include "diagram/interval/sweep_plan.hpp"

namespace multicut::diagram {

/// Aligned so that two workers share no cache line.
template <class Number>
class alignas(128) SweepWorker {
 public:
  using Mass = TwoSided<Number>;

  struct Outcome {
    /// Of ending with this many failed cuts.
    Mass mass;
    /// That something fails which was dropped when this many cuts had failed.
    Number doubt{};
  };

  struct Tally {
    /// By the number of failed cuts.
    std::vector<Outcome> outcomes;
    Number greatest_dropped{};
    /// Terms and masses that were handled. No result is rounded more than twice for each.
    std::uint64_t steps = 0;
    std::uint64_t records = 0;
  };

  SweepWorker(const SweepPlan<Number>& plan, const numeric::Context& context);

  /// Files the whole system, whose ZDD has this root.
  void start(std::uint32_t root);
  /// The residuals of the shard all wait for this variable.
  void decide_all(Variable variable, std::span<const FiledResidual> shard);
  /// Files them again, but equal ones as one.
  void merge_all(std::span<const FiledResidual> shard);

  /// What it has filed under this variable; may be null.
  std::unique_ptr<ResidualBatch> take(Variable variable) { return std::move(waiting_[variable]); }
  [[nodiscard]] const Tally& tally() const { return tally_; }

 private:
  /// Entry j is for `least_failed` + j failed cuts, which is below the cap.
  struct Masses {
    std::uint32_t least_failed = 0, count = 0;
    const Mass* entries = nullptr;

    [[nodiscard]] std::span<const Mass> all() const { return {entries, count}; }
  };
  /// The sets of a term that hold the variable, without it.
  struct Offshoot {
    Term term;
    /// The highest value of the variable that counts for it.
    std::uint32_t value;
  };

  /// Two systems that share a hash by chance can keep equal ones apart, which only costs time.
  template <class Visit>
  void for_each_merged(std::span<const FiledResidual> shard, const Visit& visit);
  void decide(Variable variable, const Residual& residual, const Masses& masses);
  /// Sets staying_ and offshoots_. Returns how many cuts fail for each unit of the variable.
  std::uint64_t split_terms(Variable variable, std::span<const Term> terms);
  /// Adds a value of the variable, which fails `more` cuts, to the child in the making.
  void gather(Ref guard, const Masses& masses, std::uint64_t more, const Mass& chance);
  /// Files that child, without its negligible terms.
  void settle(Ref guard, std::span<const Term> terms);
  std::span<const Term> terms_with_offshoots();
  void file(Ref guard, std::span<const Term> terms, const Masses& masses);
  void add_doubt(const Masses& masses, std::uint64_t more, const Number& risk);
  void count_steps(std::size_t steps);
  /// A list with an item for each number of failed cuts can be as long as the cap.
  template <class Item>
  Item* with_room(std::vector<Item>& items, std::size_t count) const;

  const SweepPlan<Number>& plan_;
  const numeric::Context& context_;
  numeric::Pulse pulse_;
  /// By the first variable that they read.
  std::vector<std::unique_ptr<ResidualBatch>> waiting_;
  Tally tally_;

  TwinFinder twins_;
  std::vector<Mass> merged_, child_masses_;
  Masses child_;
  /// The terms that are left if the variable is 0. These three only grow; spans mark what is used.
  std::vector<Term> staying_, joined_, kept_;
  std::size_t staying_count_ = 0;
  std::vector<Offshoot> offshoots_;
};

extern template class SweepWorker<double>;
extern template class SweepWorker<Real>;

}  // namespace multicut::diagram
