// P(Y >= i) over a range of p or of the mission time.
#include <fmt/core.h>

#include "analysis/inquiry.hpp"

namespace multicut {
namespace analysis {
namespace {

std::vector<model::Mixture> laws_along(Inquiry& inquiry, const Sweep& points, const Law& law) {
  const bool over_p = points.variable == Sweep::Variable::p;
  if (points.values.empty()) throw InputError("a sweep needs at least one point");
  if (!points.complements.empty() && points.complements.size() != points.values.size()) {
    throw InputError("a sweep needs a complement for each point, or for none");
  }
  if (law.markov || law.joint) {
    throw InputError(
        "a Markov chain or a joint law depends on neither p nor the time: nothing to sweep");
  }
  if (over_p ? law.probabilities.all.has_value() : law.hours.has_value()) {
    text::refuse("{} cannot be both fixed and swept; leave out {}",
                 over_p ? "p" : "the mission time", over_p ? setting::probability : setting::time);
  }
  const LawBinder binder = inquiry.binder(over_p);
  if (!over_p && !binder.hours()) {
    throw InputError(
        "no probability depends on the mission time, so a sweep over it would be flat; sweep over "
        "p, or give the components rates");
  }
  if (over_p && !binder.leaves_any_to_p()) {
    throw InputError(
        "the tables or environments fix every probability, so a sweep over p would be flat; leave "
        "some components out of them");
  }
  if (!over_p) inquiry.result().hours.reset();

  std::vector<model::Mixture> laws;
  for (const double value : points.values) {
    const std::size_t point = laws.size();
    inquiry.context().check();
    if (!(value >= 0) || std::isinf(value) || (over_p && value > 1)) {
      throw InputError(fmt::format("the sweep reaches {}, but {}", value,
                                   over_p ? "p lies in [0, 1]" : "a time is 0 hours or more"));
    }
    Chance p = Chance::of(value);
    if (over_p && value > 0.5 && !points.complements.empty()) {
      p.working = points.complements[point];
      require_chance(p, "a point of the sweep");
    }
    laws.push_back(over_p ? binder.at_p(p, inquiry.context())
                          : binder.at_time(value, inquiry.context()));
  }
  return laws;
}

}  // namespace
}  // namespace analysis

Result sweep(const System& system, const Sweep& points, const Law& law, const Options& options) {
  const auto work = [&](analysis::Inquiry& inquiry) {
    const auto laws = analysis::laws_along(inquiry, points, law);
    const auto fill = [&](const analysis::Inquiry::Batch& batch) {
      const auto tails = inquiry.engine().mixed_tails(batch.levels, laws, inquiry.context());
      for (std::size_t level = 0; level < batch.levels.size(); ++level) {
        inquiry.context().check(laws.size());
        auto& curve = batch.entries[level].at_least_sweep.emplace();
        for (const analysis::Tails& point : tails) curve.push_back(point[level].at_least);
      }
    };
    const auto past_last = [&](Level& entry) {
      inquiry.context().check(laws.size());
      entry.at_least_sweep.emplace(laws.size());
    };
    inquiry.answer(fill, past_last, inquiry.context());
  };
  Law swept = law;
  if (points.variable == Sweep::Variable::time) {
    swept.convert_units = law.convert_units.value_or(points.has_unit);
  }
  Result result = analysis::inquire(system, Question::sweep, swept, options, work);
  result.sweep = points;
  return result;
}

}  // namespace multicut
