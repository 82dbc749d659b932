// The questions put to a monomial ideal. Only the variables that occur in a generator cost
// anything. Multigraded answers come by size and then lexicographically, as every list does.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <variant>
#include <vector>

#include "algebra/ideal.hpp"
#include "model/chances.hpp"
#include "model/multicut_list.hpp"
#include "model/resolution.hpp"
#include "numeric/context.hpp"
#include "numeric/integer.hpp"
#include "numeric/sparse_polynomial.hpp"
#include "numeric/truncation.hpp"

namespace multicut::algebra {

/// P(all of these variables are failed), taken as exact. Called by the caller's thread alone.
using JointLaw = std::function<Real(std::span<const model::Component> failed)>;
using Law = std::variant<model::Mixture, JointLaw>;

/// Throws InputError, with the figure, if C(cuts, level) lcms are too many to form.
void check_lcm_work(const Integer& cuts, const Integer& level);

/// The paper's reference method: all C(r, level) lcms of distinct cuts, less those that are not
/// minimal, in the order of every list. level >= 1. The cuts may repeat or hold one another.
std::vector<model::ComponentSet> lcm_multicuts(const std::vector<model::ComponentSet>& cuts,
                                               const Integer& level,
                                               const numeric::Context& context);

/// A list over explicit, distinct sets.
std::unique_ptr<model::MulticutList> list_of(std::vector<model::ComponentSet> sets);
/// The same for the generators of an ideal by exponents, which must be in the order of every list.
/// The list gives whole prefixes.
std::unique_ptr<model::MulticutList> list_of_prefixes(Ideal ideal);

/// The numerator of the multigraded Hilbert series of the ideal (not of the quotient).
/// Time and memory follow the number of terms, or 2^n for n <= 24 variables if that is less.
void hilbert_numerator(const Ideal& ideal, const model::TermSink& sink,
                       const numeric::Context& context);

/// The numerator with t^weight for each variable.
numeric::SparsePolynomial graded_numerator(const Ideal& ideal, const numeric::Context& context);

/// The same without trailing zeros, by a method for bit sets whose generators each hold a large
/// share of the variables. Nothing if the degree is high, or it takes more than `work` units of a
/// nanosecond or two.
std::optional<numeric::Polynomial> numerator_by_products(const Ideal& ideal, std::uint64_t work,
                                                         const numeric::Context& context);

/// The numerator's value under a law, which is the probability of the ideal, to the last place.
Real probability(const Ideal& ideal, const Law& law, const numeric::Context& context);

enum class ResolutionKind { minimal, mvt, taylor };

struct Resolution {
  ResolutionKind kind = ResolutionKind::minimal;
  /// The characteristic, on which only the minimal resolution depends.
  std::uint64_t field = default_field;
};

/// Throws InputError unless `field` is 0 or a prime below 2^31. The functions below check it too.
void check_field(std::uint64_t field);

/// Time and memory follow the number of multidegrees in the resolution. The minimal one adds a
/// homology computation for each multidegree that the Mayer-Vietoris tree leaves in doubt.
model::GradedRanks graded_ranks(const Ideal& ideal, const Resolution& resolution,
                                const numeric::Context& context);

/// By multidegree, and then by homological degree.
void multigraded_ranks(const Ideal& ideal, const Resolution& resolution,
                       const model::RankSink& sink, const numeric::Context& context);

/// The truncation bounds from depth 0 to `depth`, or to the end of the resolution if that comes
/// first. The last is exact just when the end was reached. A depth d builds d + 1 steps of the
/// resolution, and looks into the next only as far as it must.
std::vector<numeric::Bound> bounds(const Ideal& ideal, const Resolution& resolution, const Law& law,
                                   std::optional<std::uint32_t> depth,
                                   const numeric::Context& context);

}  // namespace multicut::algebra
