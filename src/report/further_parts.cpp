// The parts of a system's report that its drawing and its tables do not rest on.
#include "report/gatherer.hpp"
#include "text/message.hpp"

namespace multicut::report {
namespace {

// How much of each part a page can show and stay readable.
constexpr std::size_t curve_levels = 5;
constexpr std::uint32_t deepest_bound = 15;

// From a tenth of the mission to twice its length.
Sweep times_around(double hours) {
  Sweep points{Sweep::Variable::time};
  for (int tenths = 1; tenths <= 20; ++tenths) points.values.push_back(hours * (tenths / 10.0));
  return points;
}

// Paths thin out as p nears 1; cuts are of most interest where they are rare.
Sweep values_of_p(bool paths) {
  if (paths)
    return {Sweep::Variable::p, {0.01, 0.05, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.95}};
  Sweep points;
  for (const double decade : {1e4, 1e3, 1e2, 1e1}) {
    for (const double step : {1, 2, 3, 5, 7}) points.values.push_back(step / decade);
  }
  points.values.push_back(1);
  return points;
}

}  // namespace

// It was asked for by name, so a refusal is the user's to hear, and it takes as long as it needs.
void Gatherer::find_risk() {
  if (asked_.costs.empty()) return;
  std::optional<Stop> stop = schedule_.interrupt();
  if (!stop) {
    Options options = schedule_.options(Levels::only(1), Allowance::asked);
    options.costs = asked_.costs;
    found_.risk = probability(study_, law_, options);
    stop = found_.risk.stopped;
  }
  if (!stop) return;
  found_.risk = {};
  found_.stopped = stop;
  found_.omit("The expected cost", schedule_.explain(*stop));
}

void Gatherer::find_uncertainty(const ReportSettings& settings) {
  const std::string what = "The uncertainty";
  const std::vector<Level> entries = first_and_leading();
  if (entries.empty()) {
    if (found_.uses_means()) found_.omit(what, obstacle());
    return;
  }
  const bool has_no_gap = entries.back().i == entries[0].i + (entries.size() - 1);
  const Levels levels{entries[0].i, has_no_gap ? entries.back().i : entries[0].i};
  found_.uncertainty = sample_parameters(found_, schedule_, what, levels, settings,
                                         [&](const Sampling& sampling, Options options) {
                                           options.method = Method::automatic;
                                           return uncertainty(study_, law_, sampling, options);
                                         });
}

void Gatherer::find_curves() {
  const bool over_time = found_.headline.hours.value_or(0) > 0;
  if (study_.system().is_multi_state() && !over_time) {
    found_.omit("The curves over p", "one p does not give the probability of each damage level");
    return;
  }
  Law law = over_time ? law_ : Law{};
  law.convert_units = law.convert_units.value_or(!law.hours);
  law.hours.reset();
  const Sweep points =
      over_time ? times_around(*found_.headline.hours) : values_of_p(found_.headline.system.paths);
  ask(over_time ? "The curves over the mission time" : "The curves over p", found_.curves,
      leading(curve_levels), Allowance::pass, [&](Options options) {
        if (found_.table.levels[0].i_last) options.levels = Levels::all();
        return sweep(study_, points, law, options);
      });
  if (found_.curves.levels.size() > curve_levels) found_.curves.levels.resize(curve_levels);
}

// Deeper and deeper, so that a stop leaves the bounds that were within reach.
void Gatherer::find_bounds() {
  if (lacks_probabilities("The bounds")) return;
  ask("The bounds", found_.bounds, leading(1), Allowance::brief, [&](Options options) {
    Result best;
    for (std::uint32_t depth = 1; depth <= deepest_bound; depth = 2 * depth + 1) {
      options = schedule_.options(options.levels, Allowance::brief);
      options.depth = depth;
      Result deeper;
      const auto why = schedule_.attempt([&] {
        deeper = bounds(study_, law_, options);
        return deeper.stopped;
      });
      if (why) {
        found_.omit(
            depth == 1 ? "The bounds" : fmt::format("The bounds beyond depth {}", depth / 2), *why);
        break;
      }
      best = std::move(deeper);
      if (best.levels[0].bounds->back().kind == BoundKind::exact) break;
    }
    return best;
  });
}

void Gatherer::find_betti() {
  ask("The Betti table", found_.betti, leading(detailed_levels), Allowance::brief,
      [&](const Options& options) { return betti(study_, options); });
}

}  // namespace multicut::report
