#include "families/algebra/effort.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "numeric/integer.hpp"
#include "numeric/parallel.hpp"

namespace multicut::families {

Effort Effort::of_integers(double count, double bits, double passes) {
  // GMP's header, and the allocator's least block.
  constexpr double bytes_of_a_small_integer = 48;
  // What a call into GMP costs, beside its pass over the words.
  constexpr double words_of_a_call = 10;
  return {count * (bytes_of_a_small_integer + bits / 8),
          count * passes * (words_of_a_call + bits / 64), bits};
}

Effort& Effort::operator+=(const Effort& other) {
  bytes += other.bytes;
  operations += other.operations;
  bits = std::max(bits, other.bits);
  return *this;
}

namespace {

void refuse_if_hopeless(const Effort& effort, std::string_view what) {
  // More than a workstation has, hours of work, and seconds in one call that nothing can interrupt.
  constexpr double hopeless_bytes = 1e11;
  constexpr double hopeless_operations = 2e13;
  constexpr double hopeless_bits = 2e7;
  const auto refuse = [&](double figure, std::string_view unit) {
    throw InputError(
        fmt::format("{} would take about {:.1e} {}; ask for a smaller system, fewer "
                    "levels or, for bounds, a smaller depth",
                    what, figure, unit));
  };
  if (effort.bytes > hopeless_bytes) refuse(effort.bytes, "bytes of memory");
  if (effort.operations > hopeless_operations) refuse(effort.operations, "operations");
  if (effort.bits > hopeless_bits) refuse(effort.bits, "bits for a single integer");
}

}  // namespace

void admit_effort(const Effort& effort, std::string_view what, const numeric::Context& context) {
  refuse_if_hopeless(effort, what);
  context.admit(effort.bytes);
}

Integer admitted_binomial(std::int64_t n, std::int64_t k, std::string_view what) {
  refuse_if_hopeless({.bits = bits_of_binomial(n, k)}, what);
  return numeric::binomial(n, k);
}

Effort admit_levels(std::int64_t first, std::int64_t last,
                    const std::function<Effort(std::int64_t level)>& effort_of,
                    std::string_view what, const numeric::Context& context) {
  // The effort changes smoothly with the level, so this many levels stand for all.
  constexpr std::int64_t most_samples = 256;
  // A vector.
  constexpr double bytes_of_an_empty_level = 24;
  const std::int64_t stride = (last - first) / most_samples + 1;
  Effort total;
  for (std::int64_t left = last - first + 1; left > 0; left -= stride) {
    const Effort sample = effort_of(last - left + 1);
    const auto levels = static_cast<double>(std::min(left, stride));
    total += {levels * (bytes_of_an_empty_level + sample.bytes), levels * sample.operations,
              sample.bits};
  }
  admit_effort(total, what, context);
  return total;
}

void for_each_level(std::int64_t first, std::int64_t last, const Effort& effort,
                    const std::function<void(std::int64_t level)>& task,
                    const numeric::Context& context) {
  // Some milliseconds of work; less does not pay for waking the threads.
  constexpr double worth_threads = 1e7;
  const auto count = static_cast<std::size_t>(last - first + 1);
  const auto run = [&](std::size_t index) {
    const std::int64_t level = first + static_cast<std::int64_t>(index);
    context.check();
    context.report(fmt::format("level {} by formula", level));
    task(level);
  };
  if (count > 1 && effort.operations > worth_threads) {
    numeric::parallel_for(context, count, run);
  } else {
    for (std::size_t index = 0; index < count; ++index) run(index);
  }
}

double bits_of_binomial(std::int64_t n, std::int64_t k) {
  if (k <= 0 || k >= n) return 0;
  const auto share = [n](std::int64_t part) {
    return static_cast<double>(part) *
           std::log2(static_cast<double>(n) / static_cast<double>(part));
  };
  return share(k) + share(n - k);
}

}  // namespace multicut::families
