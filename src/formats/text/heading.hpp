// What the heading of a column, or the name of an attribute, says about the numbers under it.
#pragma once

#include <cstdint>
#include <string_view>

namespace multicut::formats {

enum class Quantity : std::uint8_t {
  /// The heading says nothing about failure: "length", "value", "outage".
  unknown,
  /// It speaks of a rate, a reliability or the like, in a way that is not understood: "failures
  /// per km", "bit rate". Its numbers must never be taken for probabilities.
  unclear,
  /// Of failure; also an unavailability.
  probability,
  /// The probability of working; also an availability.
  reliability,
  failure_rate,
  /// MTTF or MTBF.
  mean_life,
  repair_rate,
  repair_time,
  test_interval,
  /// The component's own, in place of the system's.
  mission_time,
  /// The 95th percentile of a lognormal distribution over its median.
  error_factor,
};

struct Heading {
  Quantity quantity = Quantity::unknown;
  /// The unit of time, in hours: 8760 for "MTBF (years)" and for "failures/yr", 10^9 for FIT.
  /// 0 if none is stated. A probability has one if it is "per year".
  double hours = 0;
  /// The numbers are in units of 10^exponent: -2 under "%", -6 under "rate (1e-6/h)".
  int exponent = 0;
};

/// Letter case, punctuation and words such as "mean" or "link" do not matter.
Heading meaning_of(std::string_view heading);

/// The heading with the unit that a cell gives: "per year", "h", "FIT", "%". Unclear if that is no
/// unit for the quantity.
Heading with_unit(const Heading& heading, std::string_view unit);

/// A probability, a reliability, or an unknown quantity, which is taken for a probability.
bool is_a_chance(Quantity quantity);

/// Whether a column of this quantity is enough to give a component its probability.
bool gives_chance(Quantity quantity);

/// "the probability of working", "a failure rate", for messages.
std::string_view described(Quantity quantity);

}  // namespace multicut::formats
