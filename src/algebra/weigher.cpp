#include "algebra/weigher.hpp"

#include <fmt/core.h>

#include <map>

#include "numeric/parallel.hpp"

namespace multicut::algebra {
namespace {

using numeric::Enclosure;
using Weights = std::vector<Enclosure>;

Enclosure failure_of(const model::Chance& chance, mpfr_prec_t bits) {
  return Enclosure::of_chance(chance.failed, chance.working, bits);
}

// Weighs one step. Terms are summed in a fixed order, so the result does not depend on threads.
class StepWeigher {
 public:
  StepWeigher(const PackedIdeal& ideal, const MonomialCounts& step, const numeric::Context& context)
      : ideal_(ideal), step_(step), context_(context) {}

  Enclosure under(const model::Chances& chances, mpfr_prec_t bits) {
    return chances.uniform() ? by_size(failure_of(chances[0], bits), bits) : by_term(chances, bits);
  }

  Enclosure under(const JointLaw& law, mpfr_prec_t bits) {
    model::ComponentSet members;
    Integer rank;
    Enclosure sum(bits);
    for (std::size_t index = 0; index < listed().size(); ++index) {
      context_.check();
      if (index == joint_.size()) {
        ideal_.unpack(members, listed_[index]);
        joint_.push_back(checked(law(members)));
      }
      set_integer(rank, step_.count_at(listed_[index]));
      sum += Enclosure(joint_[index], bits) *= rank;
    }
    return sum;
  }

 private:
  static Real checked(const Real& probability) {
    if (probability >= 0 && probability <= 1) return probability;
    throw InputError(fmt::format("the joint law gave the probability {}, which is outside [0, 1]",
                                 probability.to_string()));
  }

  const std::vector<Monomial>& listed() {
    if (listed_.empty()) listed_ = step_.listed();
    return listed_;
  }

  Enclosure by_size(const Enclosure& p, mpfr_prec_t bits) {
    if (ranks_by_size_.empty()) {
      Integer rank;
      step_.for_each([&](Monomial m, MonomialCounts::Count count) {
        set_integer(rank, count);
        ranks_by_size_[size_of(m)] += rank;
      });
    }
    Enclosure sum(bits);
    for (const auto& [size, rank] : ranks_by_size_) {
      context_.check();
      sum += p.power(size) *= rank;
    }
    return sum;
  }

  Enclosure by_term(const model::Chances& chances, mpfr_prec_t bits) {
    // Fixed, so that the rounding does not depend on the threads, and large enough to repay a task.
    constexpr std::size_t batch = 1 << 13;
    const std::span<const Monomial> terms = listed();
    const std::size_t batches = (terms.size() + batch - 1) / batch;
    const auto& variables = ideal_.variables();
    context_.admit(Enclosure::bytes(bits) * static_cast<double>(2 * variables.size() + batches));
    Weights failures;
    failures.reserve(variables.size());
    for (const auto variable : variables) failures.push_back(failure_of(chances[variable], bits));
    Weights sums(batches, Enclosure(bits));
    numeric::parallel_for(context_, batches, [&](std::size_t index) {
      const auto rest = terms.subspan(index * batch);
      sums[index] = sum_of(rest.first(std::min(batch, rest.size())), failures, bits);
    });
    Enclosure sum(bits);
    for (const Enclosure& share : sums) sum += share;
    return sum;
  }

  // Neighbouring terms start alike, and share the product over their first variables.
  [[nodiscard]] Enclosure sum_of(std::span<const Monomial> terms, const Weights& failures,
                                 mpfr_prec_t bits) const {
    numeric::Pulse pulse(context_);
    Weights products(size_of(terms.back()) + 1, Enclosure(Real(1), bits));
    std::vector<std::size_t> factors;
    Integer rank;
    Enclosure sum(bits);
    for (const Monomial term : terms) {
      std::size_t size = 0;
      for_each_bit(term, [&](std::size_t bit) {
        if (size == factors.size() || factors[size] != bit) {
          pulse(bits / word_bits);
          factors.resize(size);
          factors.push_back(bit);
          products[size + 1].set_product(products[size], failures[bit]);
        }
        ++size;
      });
      set_integer(rank, step_.count_at(term));
      if (rank != 1) {
        products[size] *= rank;
        factors.pop_back();
      }
      sum += products[size];
    }
    return sum;
  }

  const PackedIdeal& ideal_;
  const MonomialCounts& step_;
  const numeric::Context& context_;
  // What does not depend on the precision is found once, when first needed.
  std::vector<Monomial> listed_;
  std::map<std::size_t, Integer> ranks_by_size_;
  std::vector<Real> joint_;
};

class Weigher {
 public:
  Weigher(const std::vector<PartSteps>& parts, const Law& law, const StepPlace& place,
          const numeric::Context& context)
      : law_(law), place_(place), context_(context) {
    for (const PartSteps& part : parts) {
      auto& weighers = parts_.emplace_back();
      for (const MonomialCounts& step : part.steps)
        weighers.emplace_back(part.ideal, step, context);
    }
  }

  Weights operator()(mpfr_prec_t bits) {
    context_.report(fmt::format("summing with {} bits", bits));
    if (const auto* joint = std::get_if<JointLaw>(&law_)) return under(*joint, bits);
    Weights sums;
    for (const auto& [weight, chances] : std::get<model::Mixture>(law_)) {
      const Weights weights = under(chances, bits);
      sums.resize(weights.size(), Enclosure(bits));
      for (std::size_t a = 0; a < sums.size(); ++a) {
        sums[a].add_product(weights[a], Enclosure(weight, bits));
      }
    }
    return sums;
  }

 private:
  // Over a tensor product, (1 + t A)(1 + t B) = 1 + t (A + B + t A B).
  template <class Chances>
  Weights under(const Chances& chances, mpfr_prec_t bits) {
    numeric::Pulse pulse(context_);
    Weights total;
    for (auto& part : parts_) {
      context_.admit(Enclosure::bytes(bits) * static_cast<double>(total.size() + part.size()));
      const Weights before = total;
      const auto at = [&](std::size_t place) -> Enclosure& {
        if (total.size() <= place) total.resize(place + 1, Enclosure(bits));
        return total[place];
      };
      for (std::size_t a = 0; a < part.size(); ++a) {
        const Enclosure weight = part[a].under(chances, bits);
        at(place_(a)) += weight;
        for (std::size_t b = 0; b < before.size() && place_(a + b + 1) != every_step; ++b) {
          pulse(bits / word_bits);
          at(place_(a + b + 1)).add_product(weight, before[b]);
        }
      }
    }
    return total;
  }

  const Law& law_;
  const StepPlace& place_;
  const numeric::Context& context_;
  std::vector<std::vector<StepWeigher>> parts_;
};

}  // namespace

std::vector<PackedIdeal> parts_under(const Law& law, const Ideal& ideal,
                                     const numeric::Context& context) {
  if (std::holds_alternative<model::Mixture>(law)) return independent_parts(ideal, context);
  return {PackedIdeal(ideal, context)};
}

numeric::StepSums step_sums(const std::vector<PartSteps>& parts, const Law& law,
                            const StepPlace& place, const numeric::Context& context) {
  return Weigher(parts, law, place, context);
}

}  // namespace multicut::algebra
