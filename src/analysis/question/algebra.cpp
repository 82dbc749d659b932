// Polynomials, signatures, Betti numbers and bounds.
#include "analysis/inquiry.hpp"
#include "analysis/ring.hpp"
#include "analysis/safe_bounds.hpp"
#include "numeric/signature.hpp"

namespace multicut {
namespace analysis {
namespace {

using FillLevels = std::function<void(std::span<Level>, LevelSpan, const Context&)>;

void fill_at_pace(const Inquiry::Batch& batch, Pace pace, const FillLevels& fill,
                  const Context& context) {
  const std::size_t size = batch.levels.size();
  if (pace == Pace::together || size == 1) return fill(batch.entries, batch.levels, context);
  // The closed forms refuse a hopeless batch before they take a step, so it is offered to them
  // whole with no time to take one. Then the pieces double: a stop loses at most half of the work.
  if (pace == Pace::side_by_side &&
      !until_stopped([&] { fill(batch.entries, batch.levels, context.within(0)); })) {
    return;
  }
  for (std::size_t done = 0, piece = 0; done < size; done += piece) {
    piece = pace == Pace::side_by_side ? std::max<std::size_t>(context.threads(), done) : 1;
    piece = std::min(piece, size - done);
    context.check();
    fill(batch.entries.subspan(done, piece), batch.levels.subspan(done, piece), context);
  }
}

void answer_at_pace(Inquiry& inquiry, Pace pace, const FillLevels& fill,
                    const std::function<void(Level&)>& past_last) {
  inquiry.answer(
      [&](const Inquiry::Batch& batch) { fill_at_pace(batch, pace, fill, inquiry.context()); },
      past_last, inquiry.context());
}

template <class Value>
void store(std::vector<Value> values, std::span<Level> entries,
           std::optional<Value> Level::* member) {
  auto entry = entries.begin();
  for (Value& value : values) (*entry++).*member = std::move(value);
}

void find_polynomials(Inquiry& inquiry) {
  inquiry.problem().require_binary(
      "the unreliability polynomial",
      text::message("one p does not give the probability of each damage level; use {}",
                    setting::multigraded));
  const auto fill = [&](std::span<Level> entries, LevelSpan levels, const Context& context) {
    store(inquiry.engine().polynomials(levels, context), entries, &Level::coefficients);
  };
  answer_at_pace(inquiry, inquiry.engine().traits().polynomials, fill,
                 [](Level& entry) { entry.coefficients.emplace(); });
}

// The signature of a level that the j-th failure always brings about, or that none does.
void set_certain_signature(Level& entry, std::uint64_t components, const Context& context) {
  constexpr double bytes_of_a_denominator = 32;
  context.admit(static_cast<double>(components) * (sizeof(Fraction) + bytes_of_a_denominator));
  context.check(components);
  std::vector<Fraction> signature;
  signature.reserve(components);
  for (numeric::Pulse pulse(context); signature.size() < components; pulse()) {
    signature.emplace_back();
  }
  if (entry.failures) signature[*entry.failures - 1] = 1;
  entry.signature = std::move(signature);
}

void find_signatures(Inquiry& inquiry) {
  const Problem& problem = inquiry.problem();
  problem.require_binary("a signature", "it is about the order in which whole components fail");
  if (!problem.known().empty()) {
    text::refuse(
        "a signature follows the failures from the state in which all components work; leave out "
        "{} and {}",
        setting::failed, setting::working);
  }
  const auto certain = [&](Level& entry) {
    set_certain_signature(entry, problem.variables(), inquiry.context());
  };
  if (inquiry.engine().resolves_in_closed_form({}) &&
      std::holds_alternative<model::KOutOfN>(problem.structure())) {
    inquiry.answer_each([&](Level& entry, const Integer& /*level*/) { certain(entry); }, certain);
    return;
  }
  const auto fill = [&](std::span<Level> entries, LevelSpan levels, const Context& context) {
    auto entry = entries.begin();
    for (const auto& polynomial : inquiry.engine().polynomials(levels, context)) {
      (entry++)->signature = numeric::signature(polynomial, problem.variables(), context);
    }
  };
  answer_at_pace(inquiry, inquiry.engine().traits().polynomials, fill, certain);
}

void find_ranks(Inquiry& inquiry) {
  const algebra::Resolution resolution = inquiry.resolution();
  if (is_weighted(inquiry.problem().model().ring)) {
    inquiry.result().notes.emplace_back("the degrees are weighted, as the ring declares");
    return inquiry.answer_each(
        [&](Level& entry, const Integer& level) {
          entry.betti = weighted_ranks(inquiry, level, resolution);
        },
        [](Level& entry) { entry.betti.emplace(); });
  }
  const auto fill = [&](std::span<Level> entries, LevelSpan levels, const Context& context) {
    store(inquiry.engine().graded_ranks(levels, resolution, context), entries, &Level::betti);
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

Result signature(const System& system, const Options& options) {
  return analysis::inquire(system, Question::signature, {}, options, analysis::find_signatures);
}

Result betti(const System& system, const Options& options) {
  return analysis::inquire(system, Question::betti, {}, options, analysis::find_ranks);
}

Result bounds(const System& system, const Law& law, const Options& options) {
  return analysis::inquire(system, Question::bounds, law, options, analysis::find_bounds);
}

}  // namespace multicut
