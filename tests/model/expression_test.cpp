#include "model/expression.hpp"

#include <gtest/gtest.h>

#include <array>
#include <cmath>

#include "model/arithmetic.hpp"
#include "model/lifetime.hpp"
#include "support/every_state.hpp"

namespace multicut::model {
namespace {

using testing::close;

Chance applied(Operation operation, const std::vector<double>& values) {
  std::vector<Chance> arguments;
  arguments.reserve(values.size());
  for (const double value : values) arguments.push_back(Chance::of(value));
  return apply_operation(operation, arguments);
}

TEST(Arithmetic, AgreesWithDoublesOnBothSides) {
  using enum Operation;
  const double x = 0.3;
  const double y = 1.7;
  // clang-format off
  for (const auto& [operation, expected] : std::vector<std::pair<Operation, double>>{
           {negate, -x}, {add, x + y}, {subtract, x - y}, {multiply, x * y}, {divide, x / y},
           {modulo, x}, {power, std::pow(x, y)}, {minimum, x}, {maximum, y}, {mean, 1}, {abs, x},
           {sqrt, std::sqrt(x)}, {exp, std::exp(x)}, {log, std::log(x)}, {log10, std::log10(x)},
           {ceil, 1}, {floor, 0}, {sin, std::sin(x)}, {cos, std::cos(x)}, {tan, std::tan(x)},
           {asin, std::asin(x)}, {acos, std::acos(x)}, {atan, std::atan(x)}, {sinh, std::sinh(x)},
           {cosh, std::cosh(x)}, {tanh, std::tanh(x)}, {logical_not, 0}, {logical_and, 1},
           {logical_or, 1}, {equal, 0}, {unequal, 1}, {less, 1}, {greater, 0}, {at_most, 1},
           {at_least, 0}}) {
    // clang-format on
    const Chance result = applied(operation, {x, y});
    EXPECT_NEAR(result.failed.to_double(), expected, 1e-15) << static_cast<int>(operation);
    EXPECT_NEAR(result.working.to_double(), 1 - expected, 1e-15) << static_cast<int>(operation);
  }
}

TEST(Arithmetic, LosesNothingNearOne) {
  const Chance survives = applied(Operation::subtract, {1, 1e-30});
  const Chance all = apply_operation(Operation::power, std::array{survives, Chance::of(5)});
  EXPECT_TRUE(
      close(apply_operation(Operation::subtract, std::array{Chance::of(1), all}).failed, 5e-30));
}

TEST(Arithmetic, RefusesWhatIsUndefined) {
  EXPECT_THROW(applied(Operation::divide, {1, 0}), std::domain_error);
  EXPECT_THROW(applied(Operation::modulo, {1, 0}), std::domain_error);
  EXPECT_THROW(applied(Operation::log, {0}), std::domain_error);
  EXPECT_THROW(applied(Operation::sqrt, {-1}), std::domain_error);
  EXPECT_THROW(applied(Operation::weibull, {0, 1, 0, 1}), std::domain_error);
  EXPECT_THROW(applied(Operation::periodic_test, {1, 0, 0, 1}), std::domain_error);
}

TEST(Lifetime, TinyChancesKeepTheirAccuracy) {
  EXPECT_TRUE(close(exponential_law(1e-13, 1).failed, 1e-13 - 5e-27, 1e-15));
  EXPECT_NEAR(exponential_law(1, 1e4).working.log10(), -1e4 / std::log(10), 1e-9);
  EXPECT_TRUE(close(erlang_law(3, 1e-20, 1).failed, 1e-60 / 6));
  EXPECT_TRUE(close(repairable_law({}, 1e-20, 1e-20, 1).failed, 1e-20));
  EXPECT_NEAR(weibull_law(1e100, 5, 0, 1).failed.log10(), -500, 1e-9);
  EXPECT_EQ(weibull_law(1, 2, 10, 10), Chance());
}

TEST(Lifetime, AtTheMomentOfATestAWholePeriodHasPassed) {
  EXPECT_EQ(applied(Operation::periodic_test, {0.01, 30, 10, 100}), exponential_law(0.01, 30));
  EXPECT_EQ(applied(Operation::periodic_test, {0.01, 30, 10, 7}), exponential_law(0.01, 7));
}

// The same Markov chain in small steps of time.
double stepped_unavailability(double rate, double repair, int period, int first, int hours) {
  constexpr int steps = 4000;
  double working = 1;
  double unseen = 0;
  double repairing = 0;
  for (int hour = 0; hour < hours; ++hour) {
    if (hour >= first && (hour - first) % period == 0) repairing += std::exchange(unseen, 0);
    for (int step = 0; step < steps; ++step) {
      const double worn = working * rate / steps;
      const double mended = repairing * repair / steps;
      working += mended - worn;
      unseen += worn;
      repairing -= mended;
    }
  }
  return 1 - working;
}

TEST(Lifetime, TestsWithRepairFollowTheirMarkovChain) {
  for (const double repair : {0.01, 0.05, 0.4}) {
    const double expected = stepped_unavailability(0.05, repair, 10, 4, 57);
    const Chance five = applied(Operation::periodic_test, {0.05, repair, 10, 4, 57});
    EXPECT_TRUE(close(five.failed, expected, 1e-4));
    EXPECT_TRUE(close(five.working, 1 - expected, 1e-4));
    EXPECT_EQ(applied(Operation::periodic_test, {0.05, 0, repair, 10, 4, 0, 0, 1, 1, 0, 57}), five);
  }
}

TEST(StatedLaw, AComponentThatIsResetNoLongerCounts) {
  const System system = {.components = 2};
  StatedLaw law = {{{.value = Chance::of(0.5)}, {Operation::mission_time}},
                   {StatedChance{0, "a"}, StatedChance{1, "b"}}};
  const numeric::Context context;
  EXPECT_TRUE(depends_on_time(law));
  EXPECT_EQ(chances_at(law, system, 0.25, context)[1], Chance::of(0.25));
  EXPECT_THROW(chances_at(law, system, 2, context), InputError);
  law.components[1].reset();
  EXPECT_FALSE(depends_on_time(law));
  EXPECT_EQ(chances_at(law, system, 2, context)[0], Chance::of(0.5));
}

}  // namespace
}  // namespace multicut::model
