// The multigraded Hilbert numerator. That of the quotient ring is the Mayer-Vietoris tree's R at
// t = -1, with like terms merged. Where a node has many generators in few variables its subtree is
// skipped: a squarefree ideal's numerator is the Moebius transform of its indicator function.
//
// A transform in n variables takes n 2^n additions. The rest costs one step for each term of the
// tree, before like terms cancel.
#include <array>

#include "algebra/cube.hpp"
#include "algebra/steps.hpp"
#include "numeric/vectorised.hpp"

namespace multicut::algebra {
namespace {

// A coefficient in n variables is at most 2^(n-1) in size.
using Coefficient = std::int32_t;
// The table of each thread then takes 64 MB.
constexpr std::size_t most_transformed_variables = 24;
constexpr std::size_t byte_states = 8;

// The transform over three variables of each byte of a cube, whose bits run against the states.
constexpr auto byte_transforms = [] {
  std::array<std::array<Coefficient, byte_states>, 256> table{};
  for (std::size_t byte = 0; byte < table.size(); ++byte) {
    auto& row = table[byte];
    for (std::size_t state = 0; state < byte_states; ++state) {
      row[state] = static_cast<Coefficient>(byte >> (byte_states - 1 - state) & 1);
    }
    for (std::size_t bit = 1; bit < byte_states; bit *= 2) {
      for (std::size_t state = 0; state < byte_states; ++state) {
        if ((state & bit) != 0) row[state] -= row[state ^ bit];
      }
    }
  }
  return table;
}();

// Takes differences along the variable whose states are `stride` >= 8 apart.
MULTICUT_VECTORISED void take_differences(Coefficient* table, std::size_t size,
                                          std::size_t stride) {
  for (Coefficient* low = table; low != table + size; low += 2 * stride) {
    for (Coefficient* at = low; at != low + stride; at += byte_states) {
      MULTICUT_INDEPENDENT_TURNS
      for (std::size_t j = 0; j < byte_states; ++j) at[stride + j] -= at[j];
    }
  }
}

class MoebiusTransform {
 public:
  explicit MoebiusTransform(const numeric::Context& context) : context_(context), pulse_(context) {}

  // Entry s is the coefficient of the monomial s in the numerator of the ideal. variables >= 3.
  std::span<const Coefficient> of(std::span<const Word> generators, std::size_t variables) {
    const std::size_t size = std::size_t{1} << variables;
    if (size > table_.size()) {
      context_.admit(static_cast<double>(size * sizeof(Coefficient)));
      table_.resize(size);
    }
    // A state is in the ideal when its complement misses a generator.
    cube_.resize(cube_words(variables));
    set_missing_an_edge(cube_, variables, generators, pulse_);
    const std::size_t block = std::min(size, cached_states);
    for (std::size_t start = 0; start < size; start += block) {
      for (std::size_t state = start; state < start + block; state += byte_states) {
        const std::size_t bit = size - byte_states - state;
        std::ranges::copy(byte_transforms[cube_[bit / word_bits] >> bit % word_bits & 0xff],
                          &table_[state]);
      }
      transform(start, block, byte_states);
    }
    transform(0, size, block);
    return std::span(table_).first(size);
  }

 private:
  // 32 KB of coefficients, which stay in the first-level cache while their variables are done.
  static constexpr std::size_t cached_states = 1 << 13;

  void transform(std::size_t start, std::size_t size, std::size_t first_stride) {
    for (std::size_t stride = first_stride; stride < size; stride *= 2) {
      pulse_(1 + size / word_bits);
      take_differences(&table_[start], size, stride);
    }
  }

  const numeric::Context& context_;
  numeric::Pulse pulse_;
  std::vector<Word> cube_;
  std::vector<Coefficient> table_;
};

class TermCollector final : public StepCollector {
 public:
  TermCollector(std::size_t words, const numeric::Context& context)
      : context_(context),
        pulse_(context),
        terms_(words, every_step, context),
        transform_(context),
        monomial_(words) {
    steps.assign(2, MonomialCounts(words, context));
  }

  // The tree of r generators seldom costs less than the transform of 64 r^2 states.
  [[nodiscard]] bool takes_whole(const TreeNode& node) const override {
    // A smaller tree has at most 2^7 terms. And 8 minimal generators need more than the three
    // variables that the transform does.
    constexpr std::size_t fewest_generators = 8;
    const std::size_t count = node.rest.size();
    if (count < fewest_generators) return false;
    const std::size_t variables = size_of(node.support);
    return variables <= most_transformed_variables && cube_words(variables) <= count * count;
  }

  bool visit(const TreeNode& node) override {
    terms_.admit(node, context_);
    add(node.step, node.base, node.factors, 1);
    if (takes_whole(node)) add_transform(node);
    return true;
  }

 private:
  void add(std::size_t first_step, Monomial base, const Monomials& factors, Word amount) {
    terms_.for_each(first_step, base, factors, [&](std::size_t step, Monomial m) {
      if (step > 0) steps[(step - 1) % 2].add(m, amount);
      return true;
    });
  }

  void add_transform(const TreeNode& node) {
    renumbering_.reset(node.support);
    generators_.resize(node.rest.size());
    for (std::size_t index = 0; index < node.rest.size(); ++index) {
      renumbering_.compress(generators_[index], node.rest[index]);
    }
    const auto table = transform_.of(generators_.flat(), renumbering_.bits());
    for (std::size_t start = 0; start < table.size(); start += byte_states) {
      pulse_();
      Coefficient any = 0;
      for (std::size_t j = 0; j < byte_states; ++j) any |= table[start + j];
      for (Word state = start; any != 0 && state < start + byte_states; ++state) {
        if (table[state] == 0) continue;
        assign(monomial_, node.base);
        renumbering_.expand_into(monomial_, {&state, 1});
        add(node.step + (table[state] > 0 ? 1 : 2), monomial_, node.factors,
            std::abs(table[state]));
      }
    }
  }

  const numeric::Context& context_;
  numeric::Pulse pulse_;
  KoszulTerms terms_;
  MoebiusTransform transform_;
  Renumbering renumbering_;
  Monomials generators_;
  std::vector<Word> monomial_;
};

}  // namespace

Steps numerator_steps(const PackedIdeal& ideal, const numeric::Context& context) {
  context.report("finding the Hilbert numerator");
  const auto make = [&] { return std::make_unique<TermCollector>(ideal.words(), context); };
  Steps steps = collect_steps(ideal, every_step, make, context);
  Monomials shared(ideal.words());
  steps[0].for_each([&](Monomial m, MonomialCounts::Count /*count*/) {
    if (steps[1].contains(m)) assign(shared.append(), m);
  });
  numeric::Pulse pulse(context);
  for (std::size_t index = 0; index < shared.size(); ++index) {
    pulse();
    const Monomial m = shared[index];
    const Word common = std::min(steps[0].count_of(m), steps[1].count_of(m));
    for (MonomialCounts& step : steps) step.subtract(m, common);
  }
  return steps;
}

}  // namespace multicut::algebra
