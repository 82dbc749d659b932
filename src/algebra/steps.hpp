// The multigraded ranks of free resolutions, and the Hilbert numerator in the same form.
#pragma once

#include <vector>

#include "algebra/algebra.hpp"
#include "algebra/monomial_counts.hpp"
#include "algebra/packed_ideal.hpp"
#include "algebra/tree.hpp"

namespace multicut::algebra {

/// Entry a holds the rank of each multidegree in homological degree a.
using Steps = std::vector<MonomialCounts>;

/// The first steps of a resolution, none of them empty.
struct Truncated {
  Steps steps;
  /// Whether there are no more.
  bool complete;
};

// Each of these gives at most `length` >= 1 steps; every_step stands for no limit.

Truncated taylor_steps(const PackedIdeal& ideal, std::size_t length,
                       const numeric::Context& context);

Truncated tree_steps(const PackedIdeal& ideal, std::size_t length, const numeric::Context& context);

Truncated minimal_steps(const PackedIdeal& ideal, std::size_t length, std::uint32_t field,
                        const numeric::Context& context);

/// Whether `wanted` holds for some multidegree of the tree in homological degree `a`.
bool tree_reaches(const PackedIdeal& ideal, std::size_t a,
                  const std::function<bool(Monomial)>& wanted, const numeric::Context& context);

/// Two steps with no monomial in common: the positive terms and the negative ones.
Steps numerator_steps(const PackedIdeal& ideal, const numeric::Context& context);

/// A visitor that collects steps.
class StepCollector : public TreeVisitor {
 public:
  Steps steps;
};

/// Walks the tree with collectors from `make`, one for each thread, and adds up their steps.
Steps collect_steps(const PackedIdeal& ideal, std::size_t length,
                    const std::function<std::unique_ptr<StepCollector>()>& make,
                    const numeric::Context& context);

}  // namespace multicut::algebra
