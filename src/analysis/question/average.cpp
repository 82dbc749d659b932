// Means over the mission: of P(Y >= i), which IEC 61508 calls PFDavg at level 1, and of the
// frequency of reaching the level, its PFH.
//
// In a coherent system, Y rises to i just when a component fails while it is critical. So that
// frequency is the sum over the components of Birnbaum's importance times the component's own
// frequency of failure (Birnbaum and Vesely). One pass down the diagram and one up give it at any
// moment. Both are integrated piece by piece between the jumps of the law.
#include "analysis/inquiry.hpp"
#include "analysis/question/by_diagram.hpp"
#include "diagram/fold/distribution.hpp"
#include "model/intensity.hpp"
#include "model/jumps.hpp"
#include "numeric/quadrature.hpp"

namespace multicut {
namespace analysis {
namespace {

// The estimate of the error is that of a rule of half the order, so the true one is far less.
constexpr double average_tolerance = 1e-8;
// From here on, the seven digits of a table are in doubt.
constexpr double error_worth_a_note = 1e-7;

// What it says is the component's place.
class UnknownIntensity : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

class Averager {
 public:
  explicit Averager(Inquiry& inquiry)
      : inquiry_(inquiry),
        context_(inquiry.context()),
        binder_(inquiry.binder()),
        at_end_(binder_.bind(context_)),
        laws_(binder_.stated()) {
    mixture_of(at_end_, "an average");
    if (!binder_.hours()) {
      inquiry.result().notes.emplace_back(
          "no probability depends on the time, so the average is the probability itself");
      return;
    }
    if (binder_.hours() == 0)
      text::refuse("a mission of 0 hours has no average; give a longer {}", setting::time);
    points_ = model::jumps_within(laws_, *binder_.hours(), context_);
    for (const model::StatedLaw* law : laws_)
      used_.push_back(model::reached_from(law->expressions, model::roots_of(*law)));
    gives_frequency_ = true;
  }

  void fill(Level& entry, const Integer& level) {
    const SystemSummary& system = inquiry_.result().system;
    if (system.paths) drop_frequency("paths are gained by repairs");
    if (system.not_coherent) drop_frequency("a repair too can fail a top that is not coherent");
    const Real at_least = inquiry_.engine().tails({&level, 1}, at_end_, context_).front().at_least;
    if (points_.empty()) {
      entry.average_at_least = at_least;
    } else {
      try {
        integrate(entry, level);
      } catch (const UnknownIntensity& place) {
        drop_frequency(fmt::format("{} fails at no rate that is known", place.what()));
        integrate(entry, level);
      }
    }
    entry.at_least = at_least;
  }

  void fill_unreached(Level& entry) const {
    entry.at_least = entry.average_at_least = 0;
    if (gives_frequency_) entry.average_frequency = 0;
  }

 private:
  void drop_frequency(std::string_view reason) {
    if (!std::exchange(gives_frequency_, false)) return;
    inquiry_.result().notes.push_back(fmt::format("no frequency is given: {}", reason));
    for (Level& entry : inquiry_.result().levels) entry.average_frequency.reset();
  }

  void integrate(Level& entry, const Integer& level) {
    const diagram::CountDiagram& diagram = inquiry_.engine().count_diagram(level, context_);
    const auto [values, error] =
        numeric::integrate([&](double hours) { return at_moment(diagram, level, hours); }, points_,
                           average_tolerance, context_);
    entry.average_at_least = std::min<Real>(values[0] / points_.back(), 1);
    if (gives_frequency_) entry.average_frequency = values[1] / points_.back();
    if (error < error_worth_a_note) return;
    inquiry_.result().notes.push_back(
        fmt::format("level {}: the law is too steep to integrate to all the digits; the relative "
                    "error may be {:.0e} or more",
                    numeric::readable(level), error));
  }

  // P(Y >= level), and the frequency of reaching it.
  [[nodiscard]] numeric::Pair at_moment(const diagram::CountDiagram& diagram, const Integer& level,
                                        double hours) const {
    const Problem& problem = inquiry_.problem();
    numeric::Pair sums;
    for (std::size_t part = 0; const auto& [weight, chances] : binder_.at_time(hours, context_)) {
      if (gives_frequency_) {
        const auto found = diagram::influences(diagram, true, level.get_ui(), problem.variables(),
                                               chances, context_);
        sums[0] += weight * found.at_least;
        sums[1] += weight * frequency(part++, found.components, hours);
      } else {
        const auto law = diagram::distribution(diagram, chances, context_);
        sums[0] += weight * tails_of(law, 0, false, {&level, 1}).front().at_least;
      }
    }
    return sums;
  }

  [[nodiscard]] Real frequency(std::size_t environment,
                               const std::vector<diagram::Influence>& influences,
                               double hours) const {
    const Problem& problem = inquiry_.problem();
    const auto& [expressions, components] = *laws_[environment];
    const std::vector<bool>& used = used_[environment];
    const auto rises =
        model::rises_of(expressions, used, model::values_at(expressions, used, hours, context_));
    Real sum;
    for (model::Component component = 0; component < components.size(); ++component) {
      if (!components[component] || problem.data().known.contains(component)) continue;
      const std::optional<Real>& rise = rises[components[component]->root];
      if (!rise || *rise < 0) throw UnknownIntensity(components[component]->place);
      sum += *rise * influences[problem.meanings().first_of(component)].birnbaum;
    }
    return sum;
  }

  Inquiry& inquiry_;
  const Context& context_;
  LawBinder binder_;
  BoundLaw at_end_;
  /// By environment.
  std::vector<const model::StatedLaw*> laws_;
  std::vector<std::vector<bool>> used_;
  /// Empty if nothing depends on the time.
  std::vector<double> points_;
  bool gives_frequency_ = false;
};

}  // namespace
}  // namespace analysis

Result average(const System& system, const Law& law, const Options& options) {
  using namespace analysis;
  if (law.markov || law.joint)
    throw InputError(
        "a Markov chain or a joint law does not depend on the time: nothing to average");
  if (options.tolerance || !options.costs.empty()) {
    text::refuse("an average is of exact P(Y >= i) alone; leave out {} and {}", setting::risk,
                 setting::tolerance);
  }
  const auto work = [](Inquiry& inquiry) {
    Averager averager(inquiry);
    inquiry.answer_each([&](Level& entry, const Integer& level) { averager.fill(entry, level); },
                        [&](Level& entry) { averager.fill_unreached(entry); });
  };
  return inquire(system, Question::average, law, by_diagram(options, "an average"), work);
}

}  // namespace multicut
