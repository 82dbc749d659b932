// The figures that a row of a table, or the attributes of a link, give for one component, and the
// law that they make. With t the mission time, the component's own if it has one:
//   a probability or a reliability   that, whatever else is given
//   a rate, or a mean life           1 - exp(-rate t)
//   ... and a repair time or rate    the unavailability at t of a component that starts working
//   ... and a test interval          failures stay hidden until the next test; the first test is
//                                    one interval in, and with no repair time repair is instant
//   an error factor                  the probability or rate is the mean of a lognormal
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "formats/text/heading.hpp"
#include "formats/trees/law_builder.hpp"

namespace multicut::formats {

class Figures {
 public:
  /// `subject` is the component's name; it must outlive this. With `decimal_commas`, as in a table
  /// that semicolons separate, a point may be a mark for thousands.
  Figures(std::string_view subject, const Place& place, Reading& reading,
          bool decimal_commas = false)
      : subject_(subject), place_(place), reading_(&reading), decimal_commas_(decimal_commas) {}

  /// Reads a number, perhaps with a unit of its own ("24 h"), or records a fault. An empty cell
  /// gives nothing. An unknown quantity is a probability of failure; where no unit of time is
  /// stated it is the hour. Of two probabilities the first holds; two rates or times must agree.
  void read(const Heading& heading, std::string_view cell);

  /// Whether a probability, a reliability, a rate or a mean life was given, even a faulty one.
  [[nodiscard]] bool has_chance() const { return chance_ || rate_; }
  /// Whether a probability or a reliability was given, so that rates and times do not matter.
  [[nodiscard]] bool has_probability() const { return chance_.has_value(); }
  /// The chance, if it depends on no time and is not uncertain.
  [[nodiscard]] std::optional<model::Chance> fixed_chance() const;
  /// The expression for the chance. Needs has_chance().
  LawBuilder::Id add_to(LawBuilder& law) const;

 private:
  void read_error_factor(std::string_view cell);
  [[nodiscard]] std::optional<model::Chance> number_in(const Heading& heading,
                                                       std::string_view digits,
                                                       std::string_view cell) const;
  void keep(const Heading& heading, const model::Chance& number);
  LawBuilder::Id uncertain(const model::Chance& mean, LawBuilder& law) const;

  std::string_view subject_;
  Place place_;
  Reading* reading_;
  bool decimal_commas_;

  std::optional<model::Chance> chance_;
  /// Per hour, and in hours.
  std::optional<Real> rate_, repair_rate_, test_interval_, mission_time_;
  std::optional<Real> error_factor_;
};

/// How a column is read, where that is worth a note: "'R' is read as the probability of working".
/// Empty for a probability, and for a rate or a time with its unit.
std::string how_it_is_read(std::string_view title, const Heading& heading);

}  // namespace multicut::formats
