// The Mayer-Vietoris tree (tree.hpp) on exponent vectors. It has the same terms as that of the
// polarised ideal. A node holds its generators times its base, so those of a child are the minimal
// lcms of the pivot with the generators before it. In lexicographic order none of these has more of
// the first variable than the pivot has, so each step down has one variable fewer.
//
// A node with r generators in two or three variables is a sweep of a staircase, in r log r steps.
// In more variables, each pivot is one search of a k-d tree.
#include <deque>
#include <optional>

#include "algebra/divisor_tree.hpp"
#include "algebra/shared_walk.hpp"
#include "algebra/staircase.hpp"

namespace multicut::algebra {
namespace {

// A node, which finds its children in the way that suits its size and its number of variables.
class ExponentNode {
 public:
  explicit ExponentNode(const Exponents& exponents)
      : generators(exponents.words()), exponents_(exponents), lcm_(exponents.words()) {}

  // Once the generators are in place.
  void prepare(numeric::Pulse& pulse) {
    // Below these sizes it is quicker to compare every pair.
    constexpr std::size_t fewest_to_sweep = 32;
    constexpr std::size_t fewest_to_search = 256;
    generators.sort();
    plane_.reset();
    tree_.reset();
    if (generators.size() < fewest_to_sweep) return;
    const std::vector<std::size_t> varying = varying_in(generators, exponents_);
    if (varying.size() <= 3) {
      plane_ = Plane{varying[varying.size() - 2], varying.back()};
      staircase_.clear();
      swept_ = 0;
    } else if (generators.size() >= fewest_to_search) {
      tree_.emplace(generators, exponents_, pulse);
    }
  }

  // The pivots must ascend.
  void set_child(Monomials& out, std::size_t pivot, numeric::Pulse& pulse) {
    const Monomial m = generators[pivot];
    if (tree_) return tree_->set_minimal_lcms(out, m, pivot, pulse);
    out.resize(0);
    if (plane_) return sweep_to(out, pivot);
    for (std::size_t index = pivot; index-- > 0;) {
      exponents_.set_lcm(lcm_, generators[index], m);
      exponents_.keep_minimal(out, lcm_);
    }
    pulse(static_cast<std::int64_t>(pivot));
  }

  Monomials generators;

 private:
  void sweep_to(Monomials& out, std::size_t pivot) {
    while (swept_ < pivot) staircase_.insert(plane_->corner_of(generators[swept_++], exponents_));
    const Monomial m = generators[pivot];
    staircase_.for_each_multiple(plane_->corner_of(m, exponents_), [&](Corner corner) {
      const MonomialSlot lcm = out.append();
      assign(lcm, m);
      plane_->move_to(lcm, corner, exponents_);
    });
  }

  const Exponents& exponents_;
  std::vector<Word> lcm_;
  std::optional<DivisorTree> tree_;
  std::optional<Plane> plane_;
  // Of the first `swept_` generators.
  Staircase staircase_;
  std::size_t swept_ = 0;
};

class ExponentWalker {
 public:
  ExponentWalker(const Exponents& exponents, SharedWalk& shared, TreeVisitor& visitor,
                 const numeric::Context& context)
      : exponents_(exponents),
        shared_(shared),
        visitor_(visitor),
        pulse_(context),
        none_(exponents.words()) {}

  void walk(const Monomials& generators) {
    ExponentNode& root = nodes_.emplace_back(exponents_);
    root.generators = generators;
    expand(root, 1);
  }

 private:
  // The node's generators are terms of this step. There are no more steps than variables.
  void expand(ExponentNode& node, std::size_t step) {
    node.prepare(pulse_);
    if (step == nodes_.size()) nodes_.emplace_back(exponents_);
    ExponentNode& child = nodes_[step];
    for (std::size_t pivot = 0; pivot < node.generators.size(); ++pivot) {
      if (shared_.ended.load(std::memory_order_relaxed)) return;
      pulse_();
      if (step > shared_.shared_step || tickets_.draws_next(shared_)) {
        if (!visitor_.visit({step, node.generators[pivot], none_, none_})) shared_.ended = true;
      } else if (step == shared_.shared_step) {
        continue;
      }
      if (pivot == 0 || step == shared_.last_step) continue;
      node.set_child(child.generators, pivot, pulse_);
      expand(child, step + 1);
    }
  }

  const Exponents& exponents_;
  SharedWalk& shared_;
  TreeVisitor& visitor_;
  numeric::Pulse pulse_;
  Tickets tickets_;
  const Monomials none_;
  std::deque<ExponentNode> nodes_;
};

}  // namespace

void walk_exponents(const PackedIdeal& ideal, SharedWalk& shared, TreeVisitor& visitor,
                    const numeric::Context& context) {
  ExponentWalker(*ideal.exponents(), shared, visitor, context).walk(ideal.generators());
}

}  // namespace multicut::algebra
