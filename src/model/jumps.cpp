#include "model/jumps.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "model/intensity.hpp"

namespace multicut::model {
namespace {

// A test every hour for a century. Each costs an average some dozens of passes over a diagram.
constexpr double most_jumps = 1e6;
constexpr double same_moment = 1e-10;

// How an expression depends on the time, between the jumps of its parts.
enum class Course { steady, stepwise, linear, curved };

class JumpFinder {
 public:
  JumpFinder(const StatedLaw& law, double hours, std::set<double>& moments,
             const numeric::Context& context)
      : law_(&law),
        hours_(hours),
        moments_(&moments),
        pulse_(context),
        used_(reached_from(law.expressions, roots_of(law))),
        at_start_(values_at(law.expressions, used_, 0, context)),
        slopes_(rises_of(law.expressions, used_, at_start_)) {}

  void find() {
    for (index_ = 0; index_ < used_.size(); ++index_) {
      pulse_();
      const Expression& expression = law_->expressions[index_];
      courses_.push_back(used_[index_] ? visit(expression.operation, expression.arguments)
                                       : Course::steady);
    }
  }

 private:
  using Parts = std::span<const std::uint32_t>;

  [[nodiscard]] std::size_t count(Parts parts, Course course) const {
    return std::ranges::count(parts, course, [&](std::uint32_t part) { return courses_[part]; });
  }
  [[nodiscard]] double start(std::uint32_t part) const {
    return at_start_[part].value.failed.to_double();
  }
  [[nodiscard]] double slope(std::uint32_t part) const {
    return slopes_[part].value_or(0).to_double();
  }

  Course visit(Operation operation, Parts x) {
    using enum Operation;
    if (operation == mission_time) return Course::linear;
    const std::size_t steady = count(x, Course::steady);
    if (steady == x.size()) return Course::steady;
    if (steady + count(x, Course::stepwise) == x.size()) return Course::stepwise;
    const bool are_lines = steady + count(x, Course::linear) == x.size();
    const bool has_one_clock = are_lines && steady + 1 == x.size();
    const bool first_is_clock = has_one_clock && courses_[x.front()] == Course::linear;
    const bool last_is_clock = has_one_clock && courses_[x.back()] == Course::linear;
    // clang-format off
    switch (operation) {
      case negate: case add: case subtract: case mean:
        return are_lines ? Course::linear : Course::curved;
      case multiply: return has_one_clock ? Course::linear : Course::curved;
      case divide: return first_is_clock ? Course::linear : Course::curved;
      case floor: case ceil: case modulo:
        require_found(first_is_clock);
        add_crossings(x[0], 0, operation == modulo ? std::fabs(start(x[1])) : 1);
        return operation == modulo ? Course::curved : Course::stepwise;
      case less: case greater: case at_most: case at_least:
        add_comparison(x, are_lines);
        return Course::stepwise;
      // These differ from a constant only at single moments, unless a part is flat for a while.
      case equal: case unequal: case logical_not: case logical_and: case logical_or:
        require_found(are_lines);
        return Course::stepwise;
      case weibull:
        if (last_is_clock) add_moment((start(x[2]) - start(x[3])) / slope(x[3]));
        return Course::curved;
      case periodic_test:
        require_found(last_is_clock);
        add_tests(x);
        return Course::curved;
      default: return Course::curved;
    }
    // clang-format on
  }

  void add_tests(Parts x) {
    const std::size_t period = x.size() == 4 ? 1 : x.size() == 5 ? 2 : 3;
    const double first = start(x[period + 1]);
    add_crossings(x.back(), first, start(x[period]), 0);
    if (x.size() == 11) add_crossings(x.back(), first + start(x[6]), start(x[period]), 0);
  }

  // Of two lines, or of a clock that starts again with a fixed number, as in mod(t, 720) < 4.
  void add_comparison(Parts x, bool are_lines) {
    if (are_lines) return add_moment((start(x[1]) - start(x[0])) / (slope(x[0]) - slope(x[1])));
    require_found(count(x, Course::steady) == 1);
    const std::size_t fixed = courses_[x[0]] == Course::steady ? 0 : 1;
    const Expression* clock = &law_->expressions[x[1 - fixed]];
    while (clock->operation == Operation::add && clock->arguments.size() == 1)
      clock = &law_->expressions[clock->arguments[0]];
    require_found(clock->operation == Operation::modulo);
    add_crossings(clock->arguments[0], start(x[fixed]), std::fabs(start(clock->arguments[1])));
  }

  // Where the clock reads first + k period, for each whole k from `least`.
  void add_crossings(std::uint32_t clock, double first, double period, double least = -INFINITY) {
    if (!(period > 0)) return;
    const double at_start = (start(clock) - first) / period;
    const double at_end = at_start + slope(clock) * hours_ / period;
    const double from = std::max(std::ceil(std::min(at_start, at_end)), least);
    const double crossings = std::floor(std::max(at_start, at_end)) - from + 1;
    if (!(crossings <= most_jumps)) refuse("jumps more than a million times within the mission");
    for (int k = 0; k < crossings; ++k)
      add_moment((first + (from + k) * period - start(clock)) / slope(clock));
  }

  void add_moment(double moment) {
    pulse_(4);
    if (moment > 0 && moment < hours_) moments_->insert(moment);
  }

  void require_found(bool is_found) const {
    if (!is_found) refuse("jumps at moments that cannot be found from its expression");
  }

  [[noreturn]] void refuse(std::string_view fault) const {
    const auto uses_it = [&](const std::optional<StatedChance>& stated) -> bool {
      return stated && reached_from(law_->expressions, {&stated->root, 1})[index_];
    };
    throw InputError(fmt::format("{} {}, so its average is not known; sweep over the time instead",
                                 (*std::ranges::find_if(law_->components, uses_it))->place, fault));
  }

  const StatedLaw* law_;
  double hours_;
  std::set<double>* moments_;
  numeric::Pulse pulse_;
  std::vector<bool> used_;
  std::vector<Evaluated> at_start_;
  std::vector<std::optional<Real>> slopes_;
  std::vector<Course> courses_;
  /// The expression in hand.
  std::size_t index_ = 0;
};

}  // namespace

std::vector<double> jumps_within(std::span<const StatedLaw* const> laws, double hours,
                                 const numeric::Context& context) {
  std::set<double> moments{hours};
  for (const StatedLaw* law : laws) JumpFinder(*law, hours, moments, context).find();
  std::vector<double> points{0};
  for (const double moment : moments) {
    if (moment - points.back() > same_moment * moment) points.push_back(moment);
  }
  points.back() = hours;
  return points;
}

}  // namespace multicut::model
