#include "algebra/tree.hpp"

#include <memory>

#include "algebra/antichain.hpp"
#include "algebra/recent_divisors.hpp"
#include "algebra/shared_walk.hpp"
#include "numeric/parallel.hpp"
#include "numeric/vectorised.hpp"

namespace multicut::algebra {
namespace {

// The union of the quotients by `pivot` that are single variables.
MULTICUT_VECTORISED Word linear_quotients(const Word* generators, std::size_t count, Word pivot) {
  const auto linear_part = [pivot](Word generator) {
    const Word quotient = generator & ~pivot;
    return (quotient & (quotient - 1)) == 0 ? quotient : 0;
  };
  // A loop that leaves no remainder is vectorised at any level of optimisation.
  const std::size_t whole = count / 8 * 8;
  Word linear = 0;
  for (std::size_t j = 0; j < whole; ++j) linear |= linear_part(generators[j]);
  for (std::size_t j = whole; j < count; ++j) linear |= linear_part(generators[j]);
  return linear;
}

// The minimal generators of colon ideals.
class ColonIdeal {
 public:
  explicit ColonIdeal(std::size_t words) : quotient_(words), minimal_(words) {}

  // Sets `out` to those of (the generators before the pivot) : pivot.
  void compute(Monomials& out, const Monomials& generators, std::size_t pivot,
               numeric::Pulse& pulse) {
    out.resize(0);
    minimal_.reset(generators.words());
    untouched_.clear();
    const auto consider = [&](std::size_t index) {
      if (coprime(generators[index], generators[pivot])) {
        untouched_.push_back(index);
      } else {
        pulse(1 + minimal_.members().size() / word_bits);
        set_quotient(quotient_, generators[index], generators[pivot]);
        minimal_.insert(quotient_);
      }
      return false;
    };
    pulse(1 + pivot / word_bits);
    if (generators.words() == 1) {
      // Single variables are minimal, and usually divide most of the other quotients.
      const auto earlier = generators.flat().first(pivot);
      const Word linear = linear_quotients(earlier.data(), pivot, generators[pivot][0]);
      for (Word rest = linear; rest != 0; rest &= rest - 1) out.append()[0] = rest & -rest;
      find_clear(earlier, 0, linear, consider);
    } else if (generators.words() < fewest_words_to_screen) {
      for (std::size_t index = pivot; index-- > 0;) consider(index);
    } else {
      recent_.clear();
      for (std::size_t index = pivot; index-- > 0;) {
        pulse();
        if (!is_screened_out(generators[index], generators[pivot])) consider(index);
      }
    }
    // A generator that is its own quotient was minimal, and so divides no other quotient.
    const Monomials& reduced = minimal_.members();
    for (const std::size_t index : untouched_) {
      pulse(1 + reduced.size() / word_bits);
      if (!minimal_.has_divisor_of(generators[index])) assign(out.append(), generators[index]);
    }
    for (std::size_t index = 0; index < reduced.size(); ++index) {
      assign(out.append(), reduced[index]);
    }
  }

 private:
  // A shorter monomial fits one cache line, and is as quick to compare whole.
  static constexpr std::size_t fewest_words_to_screen = 8;

  // A quotient is coprime to the pivot, so it divides another just when it divides its generator.
  bool is_screened_out(Monomial generator, Monomial pivot) {
    if (recent_.has_divisor_of(generator)) return true;
    if (coprime(generator, pivot)) return false;
    set_quotient(quotient_, generator, pivot);
    return minimal_.find_divisor(quotient_, [&](Monomial divisor) {
      recent_.add(divisor);
      return true;
    });
  }

  std::vector<Word> quotient_;
  RecentDivisors recent_;
  Antichain minimal_;
  std::vector<std::size_t> untouched_;
};

class TreeWalker {
 public:
  TreeWalker(std::size_t words, SharedWalk& shared, TreeVisitor& visitor,
             const numeric::Context& context)
      : shared_(shared),
        visitor_(visitor),
        pulse_(context),
        colon_(words),
        factors_(words),
        support_(words),
        repeated_(words) {}

  void walk(const Monomials& generators) {
    frame(0).generators = generators;
    enter(0);
    for (std::size_t step = 0; !shared_.ended.load(std::memory_order_relaxed);) {
      Frame& parent = *frames_[step];
      if (parent.pivots_left == 0) {
        if (step-- == 0) return;
        continue;
      }
      const std::size_t pivot = --parent.pivots_left;
      if (step + 1 == shared_.shared_step && !tickets_.draws_next(shared_)) continue;
      Frame& child = frame(++step);
      set_lcm(child.base, parent.base, parent.generators[pivot]);
      factors_.resize(parent.factors);
      if (step < shared_.last_step && pivot > 0) {
        colon_.compute(child.generators, parent.generators, pivot, pulse_);
      } else {
        child.generators.resize(0);
      }
      enter(step);
    }
  }

 private:
  struct Frame {
    Monomials generators;
    std::vector<Word> base;
    std::size_t factors = 0;
    std::size_t pivots_left = 0;
  };

  Frame& frame(std::size_t step) {
    if (step == frames_.size()) {
      const std::size_t words = factors_.words();
      frames_.push_back(std::make_unique<Frame>(Frame{Monomials(words), std::vector<Word>(words)}));
    }
    return *frames_[step];
  }

  void enter(std::size_t step) {
    pulse_();
    Frame& node = *frames_[step];
    split_off_factors(node.generators);
    node.factors = factors_.size();
    const TreeNode view{step, node.base, factors_, node.generators, support_};
    const bool branches = !node.generators.empty() && !visitor_.takes_whole(view);
    node.pivots_left = branches ? node.generators.size() : 0;
    if (branches && step > 0 && step + 1 < shared_.last_step) node.generators.sort();
    if ((step >= shared_.shared_step || tickets_.draws_next(shared_)) && !visitor_.visit(view)) {
      shared_.ended = true;
    }
  }

  void split_off_factors(Monomials& generators) {
    set_one(support_);
    set_one(repeated_);
    for (std::size_t index = 0; index < generators.size(); ++index) {
      const Monomial generator = generators[index];
      for_each_word(generator, [&](std::size_t w) {
        repeated_[w] |= support_[w] & generator[w];
        support_[w] |= generator[w];
      });
    }
    std::size_t kept = 0;
    for (std::size_t index = 0; index < generators.size(); ++index) {
      if (coprime(generators[index], repeated_)) {
        assign(factors_.append(), generators[index]);
        set_quotient(support_, support_, generators[index]);
      } else {
        assign(generators[kept++], generators[index]);
      }
    }
    generators.resize(kept);
  }

  SharedWalk& shared_;
  TreeVisitor& visitor_;
  numeric::Pulse pulse_;
  ColonIdeal colon_;
  std::vector<std::unique_ptr<Frame>> frames_;
  Monomials factors_;
  std::vector<Word> support_;
  std::vector<Word> repeated_;
  Tickets tickets_;
};

}  // namespace

std::size_t walkers_for(const Monomials& generators, const numeric::Context& context) {
  // A smaller tree seldom repays starting the threads.
  constexpr std::size_t fewest_generators = 16;
  return generators.size() < fewest_generators ? 1 : context.threads();
}

void walk_tree(const PackedIdeal& ideal, std::size_t last_step,
               std::span<TreeVisitor* const> visitors, const numeric::Context& context) {
  const Monomials& generators = ideal.generators();
  // Few generators have subtrees of very unequal sizes, which must be cut finer. Step s
  // has up to r^s / s! nodes, so each choice gives the threads many shares.
  const std::size_t fine_enough = generators.size() < 64 ? 3 : generators.size() < 256 ? 2 : 1;
  SharedWalk shared{last_step, std::clamp<std::size_t>(last_step - 1, 1, fine_enough)};
  numeric::parallel_for(context, visitors.size(), [&](std::size_t index) {
    try {
      if (ideal.exponents() != nullptr)
        return walk_exponents(ideal, shared, *visitors[index], context);
      TreeWalker(generators.words(), shared, *visitors[index], context).walk(generators);
    } catch (...) {
      shared.ended = true;
      throw;
    }
  });
}

void KoszulTerms::admit(const TreeNode& node, const numeric::Context& context) const {
  // So few factors make at most 2^16 terms.
  constexpr std::size_t harmless = 16;
  const std::size_t count = node.factors.size();
  if (count <= harmless) return;
  double widest_step = 1;
  for (std::size_t size = 0; size < std::min(count / 2, last_step_ - node.step); ++size) {
    widest_step *= static_cast<double>(count - size) / static_cast<double>(size + 1);
  }
  const double bytes = widest_step * static_cast<double>((node.base.size() + 1) * sizeof(Word));
  // Terms that are already kept need no more room, so only the hopeless are refused.
  if (bytes > static_cast<double>(context.memory_limit())) context.admit(bytes);
}

}  // namespace multicut::algebra
