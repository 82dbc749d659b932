// The built-in laws of the Open-PSA Model Exchange Format, and Erlang's.
//
// Each is written as a sum of non-negative terms, so that neither a chance nor its complement
// cancels. A tested component is a Markov chain on three states; the matrix of one period between
// tests is raised to the number of periods by squaring. Erlang's law costs a step for each phase,
// the tested component the logarithm of the number of tests, and the others constant time.
#include "model/lifetime.hpp"

#include <algorithm>
#include <array>
#include <stdexcept>

#include "model/arithmetic.hpp"
#include "model/rounding.hpp"
#include "numeric/real.hpp"

namespace multicut::model {
namespace {

// Past this hazard h, a double no longer holds h to the unit, so e^-h has no correct digit.
constexpr double certain_hazard = 1e15;
// Below this, 1 - e^-h is h in all 53 bits.
constexpr double tiny_hazard = 1e-20;
// Up to here a double counts the tests exactly.
constexpr double most_tests = 1e15;
// The times of a sweep have twelve digits, and one that is meant to be that of a test must be.
constexpr double twelve_digits = 1e-11;

void require_probability(const Chance& chance) {
  require_that(chance.failed >= 0 && chance.working >= 0,
               "a probability among the arguments is outside [0, 1]");
}

Real hazard_of(const Real& rate, const Real& time) {
  require_that(rate >= 0, "a rate is negative");
  require_that(time >= 0, "a time is negative");
  return rate * time;
}

Chance after_hazard(const Real& hazard) {
  if (hazard > certain_hazard) return {1, 0};
  if (hazard < tiny_hazard) return {hazard, 1};
  return {-std::expm1(-hazard.to_double()), numeric::exponential(-hazard.to_double())};
}

// P(Poisson(mean) >= count), from whichever tail is the smaller.
Chance poisson_tail(int count, const Real& mean) {
  Real term = after_hazard(mean).working;
  Real below;
  for (int j = 1; j <= count; ++j) {
    below += term;
    term *= mean / j;
  }
  if (mean >= count) return Chance::of(below).flipped();
  Real above;
  for (int j = count + 1; above + term != above; ++j) {
    above += term;
    term *= mean / j;
  }
  return Chance::of(above);
}

// A tested component is a Markov chain on three states.
enum Condition { in_service, failed_unseen, in_repair };
using Conditions = std::array<Real, 3>;
using Transitions = std::array<Conditions, 3>;

Conditions advance_by(const Conditions& start, const Transitions& step) {
  Conditions end;
  for (std::size_t from = 0; from < 3; ++from) {
    for (std::size_t to = 0; to < 3; ++to) end[to] += start[from] * step[from][to];
  }
  // Rescaling keeps rounding errors from growing under repeated squaring.
  const Real total = end[0] + end[1] + end[2];
  return {end[0] / total, end[1] / total, end[2] / total};
}

Transitions in_turn(const Transitions& first, const Transitions& second) {
  return {advance_by(first[0], second), advance_by(first[1], second), advance_by(first[2], second)};
}

struct TestPolicy {
  Real rate;
  Real repair_rate;
  Real period;
  Real first_test;
  Real rate_in_test = 0;
  Real duration = 0;
  bool available_in_test = true;
  Chance harm = {0, 1};
  Chance detection = {1, 0};
  Chance bad_restart = {0, 1};

  // With a <= a + d the two hazards, repair and a new failure are both over with the chance
  // P(Poisson(a) >= 2) + a e^-a (1 - f), where f = (1 - e^-d) / d.
  [[nodiscard]] Conditions from_repair(const Real& time) const {
    const Real repair = hazard_of(repair_rate, time);
    const Real a = std::min(repair, rate * time);
    const Real d = std::max(repair, rate * time) - a;
    const Real f = d.is_zero() ? 1 : after_hazard(d).failed / d;
    const Real not_f = d.is_zero() ? 0 : after_hazard(d).failed - poisson_tail(2, d).failed / d;
    const Real decay = after_hazard(a).working;
    const Real failed_again = poisson_tail(2, a).failed + a * decay * not_f;
    const Chance repaired = after_hazard(repair);
    return {bad_restart.working * repair * decay * f,
            bad_restart.failed * repaired.failed + bad_restart.working * failed_again,
            repaired.working};
  }

  [[nodiscard]] Transitions running(const Real& time) const {
    const Chance wear = exponential_law(rate, time);
    return {Conditions{wear.working, wear.failed, 0}, Conditions{0, 1, 0}, from_repair(time)};
  }

  [[nodiscard]] Transitions testing(const Real& time) const {
    const Chance wear = exponential_law(rate_in_test, time);
    const Real broken = harm.failed + harm.working * wear.failed;
    return {Conditions{harm.working * wear.working, broken * detection.working,
                       broken * detection.failed},
            Conditions{0, detection.working, detection.failed}, from_repair(time)};
  }
};

TestPolicy test_policy_of(std::span<const Chance> x) {
  if (x.size() == 4) return {x[0].failed, 0, x[1].failed, x[2].failed};
  if (x.size() == 5) return {x[0].failed, x[1].failed, x[2].failed, x[3].failed};
  for (const std::size_t j : {5, 8, 9}) require_probability(x[j]);
  return {.rate = x[0].failed,
          .repair_rate = x[2].failed,
          .period = x[3].failed,
          .first_test = x[4].failed,
          .rate_in_test = x[1].failed,
          .duration = x[6].failed,
          .available_in_test = !x[7].failed.is_zero(),
          .harm = x[5],
          .detection = x[8],
          .bad_restart = x[9]};
}

Chance after_tests(const TestPolicy& policy, std::uint64_t periods, const Real& rest) {
  Conditions now = policy.running(policy.first_test)[in_service];
  const Transitions test = policy.testing(policy.duration);
  Transitions power =
      in_turn(test, policy.running(std::max(policy.period - policy.duration, Real())));
  for (; periods > 0; periods /= 2) {
    if (periods % 2 == 1) now = advance_by(now, power);
    power = in_turn(power, power);
  }
  const bool in_test = rest <= policy.duration;
  const Real after_test = in_test ? Real() : rest - policy.duration;
  Transitions last = in_test ? policy.testing(rest) : in_turn(test, policy.running(after_test));
  if (in_test && !policy.available_in_test) last[in_service] = {0, 1, 0};
  now = advance_by(now, last);
  return {now[failed_unseen] + now[in_repair], now[in_service]};
}

}  // namespace

Chance exponential_law(const Real& rate, const Real& time) {
  return after_hazard(hazard_of(rate, time));
}

Chance erlang_law(const Real& phases, const Real& rate, const Real& time) {
  const double count = whole_if_near(phases).to_double();
  require_that(count >= 1 && count <= 10'000 && count == std::floor(count),
               "the number of phases is not a whole number from 1 to 10000");
  return poisson_tail(static_cast<int>(count), hazard_of(rate, time));
}

Chance repairable_law(const Chance& on_demand, const Real& rate, const Real& repair_rate,
                      const Real& time) {
  require_probability(on_demand);
  const Chance settled = after_hazard(hazard_of(rate, time) + hazard_of(repair_rate, time));
  if (settled.failed.is_zero()) return on_demand;
  const Real both = rate + repair_rate;
  return {on_demand.failed * settled.working + rate / both * settled.failed,
          on_demand.working * settled.working + repair_rate / both * settled.failed};
}

Chance weibull_law(const Real& scale, const Real& shape, const Real& delay, const Real& time) {
  require_that(scale > 0 && shape > 0, "a Weibull scale or shape is not positive");
  require_that(delay >= 0 && time >= 0, "a time is negative");
  if (!clearly_below(delay, time)) return {0, 1};
  const Real age = (time - delay) / scale;
  const Real direct = std::min(std::pow(age.to_double(), shape.to_double()), 2 * certain_hazard);
  if (age.fits_double() && direct > 1e-300) return after_hazard(direct);
  // e^40 is past the certain hazard.
  const Real logarithm = std::min(shape * age.log10() * std::log(10.0), Real(40));
  return after_hazard(numeric::exponential(logarithm.to_double()));
}

Chance periodic_test_law(std::span<const Chance> arguments) {
  const TestPolicy policy = test_policy_of(arguments);
  const Real& time = arguments.back().failed;
  require_that(policy.period > 0, "the time between tests is not positive");
  require_that(policy.first_test >= 0 && policy.duration >= 0, "a time is negative");
  require_that(policy.repair_rate >= 0 && policy.rate_in_test >= 0, "a rate is negative");
  require_that(!clearly_below(policy.period, policy.duration),
               "a test lasts longer than the time between tests");
  // The chance jumps at the start and the end of a test, so rounding must not decide the side.
  // The tolerance stays far below a period, however many have passed.
  const double tolerance =
      std::clamp((policy.period * 1e-6 / std::max(time, policy.period)).to_double(),
                 rounding_tolerance, twelve_digits);
  const auto is_now = [&](const Real& moment) { return coincide(time, moment, tolerance); };
  if (time < policy.first_test || is_now(policy.first_test))
    return exponential_law(policy.rate, time);

  const Real since = time - policy.first_test;
  require_that(
      since / policy.period < most_tests && since.fits_double() && policy.period.fits_double(),
      "there are too many tests within the mission time");
  Real rest = std::fmod(since.to_double(), policy.period.to_double());
  std::uint64_t periods = std::llround(((since - rest) / policy.period).to_double());
  const Real last_test = time - rest;
  if (is_now(last_test)) {
    rest = 0;
  } else if (is_now(last_test + policy.period)) {
    rest = 0;
    ++periods;
  } else if (is_now(last_test + policy.duration)) {
    rest = policy.duration;
  }
  // With instant repair, the moment of a test counts as just before it.
  if (arguments.size() == 4) {
    return exponential_law(policy.rate, rest.is_zero() ? policy.period : rest);
  }
  return after_tests(policy, periods, rest);
}

}  // namespace multicut::model
