// Polynomials, Betti numbers and bounds.
#include "analysis/question/pace.hpp"
#include "analysis/ring.hpp"
#include "analysis/safe_bounds.hpp"

namespace multicut {
namespace analysis {
namespace {

template <class Value>
void store(std::vector<Value> values, std::span<Level> entries,
           std::optional<Value> Level::* member) {
  auto entry = entries.begin();
  for (Value& value : values) (*entry++).*member = std::move(value);
}

void set_graded_numerator(Level& entry, numeric::SparsePolynomial numerator,
                          std::uint64_t variables, const Context& context) {
  // From here on, a list of every coefficient would be long and nearly all zeros.
  constexpr std::uint64_t lowest_sparse_degree = 1 << 16;
  numeric::Pulse pulse(context);
  numeric::SparsePolynomial of_quotient{{0, 1}};
  numeric::add_multiple(of_quotient, numerator, -1, 0, pulse);
  entry.dimension = -1;
  entry.degree = 0;
  if (!of_quotient.empty()) {
    auto [codimension, degree] = numeric::root_at_one(std::move(of_quotient), context);
    entry.dimension = static_cast<std::int64_t>(variables - codimension);
    entry.degree = std::move(degree);
  }
  std::vector<GradedTerm> terms;
  terms.reserve(numerator.size());
  for (const auto& [degree, coefficient] : numerator) terms.push_back({degree, coefficient});
  if (terms.empty() || terms.back().degree < lowest_sparse_degree) {
    entry.coefficients = numeric::dense_form(std::move(numerator), context);
  }
  entry.terms = std::move(terms);
}

void find_graded_numerators(Inquiry& inquiry) {
  const Problem& problem = inquiry.problem();
  Engine& engine = inquiry.engine();
  note_grading(problem.model().ring, inquiry.result().notes);
  const std::vector<std::uint64_t> weights = degrees_of_variables(problem);
  const auto set = [&](Level& entry, numeric::SparsePolynomial numerator) {
    set_graded_numerator(entry, std::move(numerator), problem.model().system.components,
                         inquiry.context());
  };
  const auto fill = [&](std::span<Level> entries, LevelSpan levels, const Context& context) {
    auto entry = entries.begin();
    if (weights.empty()) {
      for (auto& dense : engine.polynomials(levels, context)) {
        set(*entry++, numeric::sparse_form(std::move(dense)));
      }
    } else {
      for (auto& sparse : engine.graded_numerators(levels, weights, context)) {
        set(*entry++, std::move(sparse));
      }
    }
  };
  answer_at_pace(inquiry, engine.traits().polynomials, fill, [&](Level& entry) { set(entry, {}); });
}

void find_polynomials(Inquiry& inquiry) {
  if (inquiry.options().graded) return find_graded_numerators(inquiry);
  inquiry.problem().require_binary(
      "the unreliability polynomial",
      text::message("one p does not give the probability of each damage level; use {} or {}",
                    setting::graded, setting::multigraded));
  const auto fill = [&](std::span<Level> entries, LevelSpan levels, const Context& context) {
    store(inquiry.engine().polynomials(levels, context), entries, &Level::coefficients);
  };
  answer_at_pace(inquiry, inquiry.engine().traits().polynomials, fill,
                 [](Level& entry) { entry.coefficients.emplace(); });
}

void read_off_betti_table(Level& entry) {
  for (const GradedRank& rank : *entry.betti) {
    entry.regularity = std::max(entry.regularity.value_or(0), rank.degree - rank.a);
    entry.projective_dimension = rank.a;
  }
}

void find_ranks(Inquiry& inquiry) {
  const algebra::Resolution resolution = inquiry.resolution();
  note_grading(inquiry.problem().model().ring, inquiry.result().notes);
  const auto fill = [&](std::span<Level> entries, LevelSpan levels, const Context& context) {
    store(inquiry.engine().graded_ranks(levels, resolution, context), entries, &Level::betti);
    if (resolution.kind == algebra::ResolutionKind::minimal) {
      std::ranges::for_each(entries, read_off_betti_table);
    }
  };
  answer_at_pace(
      inquiry,
      inquiry.engine().resolves_in_closed_form(resolution) ? Pace::side_by_side : Pace::one_by_one,
      fill, [](Level& entry) { entry.betti.emplace(); });
}

void find_bounds(Inquiry& inquiry) {
  const algebra::Resolution resolution = inquiry.resolution();
  const BoundLaw bound = inquiry.binder().bind(inquiry.context());
  const bool from_rates = inquiry.result().hours.has_value();
  const auto* joint = std::get_if<algebra::JointLaw>(&bound);
  const algebra::Law law = joint != nullptr ? algebra::Law(*joint) : mixture_of(bound, "`bounds`");
  const auto fill = [&](std::span<Level> entries, LevelSpan levels, const Context& context) {
    store(inquiry.engine().bounds(levels, resolution, law, inquiry.options().depth, context),
          entries, &Level::bounds);
    for (Level& entry : entries) {
      allow_for_rounding(*entry.bounds, entry.i, inquiry.problem(), bound, from_rates);
    }
  };
  const bool one_pass = joint == nullptr && inquiry.engine().resolves_in_closed_form(resolution);
  answer_at_pace(inquiry, one_pass ? Pace::together : Pace::one_by_one, fill,
                 [](Level& entry) { entry.bounds.emplace(1, Bound{BoundKind::exact, 0}); });
}

}  // namespace
}  // namespace analysis

Result polynomial(const System& system, const Options& options) {
  return analysis::inquire(system, Question::polynomial, {}, options, analysis::find_polynomials);
}

Result betti(const System& system, const Options& options) {
  return analysis::inquire(system, Question::betti, {}, options, analysis::find_ranks);
}

Result bounds(const System& system, const Law& law, const Options& options) {
  return analysis::inquire(system, Question::bounds, law, options, analysis::find_bounds);
}

}  // namespace multicut
