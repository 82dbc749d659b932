// Builds the diagram of min(Y, cap) in one given order, by whichever of two ways ends first.
//
// The descent (descent.hpp) is many times as fast where a function has few names, but nothing
// bounds their number. So the sums of diagrams (count_program in cuts.hpp) get a small share of the
// work, and all of it where the cap or the cuts are too large for a descent.
#pragma once

#include <cstdint>
#include <optional>

#include "diagram/engine/descent.hpp"

namespace multicut::diagram {

class Counter {
 public:
  /// For a monotone BDD. It and the context must outlive the counter.
  Counter(const Diagram& function, Ranges ranges, std::uint32_t cap,
          const numeric::Context& context);
  Counter(const Counter&) = delete;
  Counter& operator=(const Counter&) = delete;

  /// Goes on until the diagram is built, which returns true, or until work() passes the limit.
  bool advance(std::uint64_t work_limit);
  /// See Store::work.
  [[nodiscard]] std::uint64_t work() const;
  /// Runs whatever is left.
  Diagram finish() &&;

 private:
  bool advance_sums(std::uint64_t work_limit);

  const Diagram* function_;
  Ranges ranges_;
  std::uint32_t cap_;
  const numeric::Context* context_;
  std::optional<CountDescent> descent_;
  std::optional<Evaluation> sums_;
  bool sums_ended_ = false;
};

}  // namespace multicut::diagram
