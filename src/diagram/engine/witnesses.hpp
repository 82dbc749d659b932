// The states of the later sources that show which remainders of the cuts still matter.
//
// Such a state x has a profile: for each remainder u (remainders.hpp), the number Y_u(x) of its
// sets that x fails. The *witnesses* before a source are profiles such that any x which fails a set
// of u lies above a witness that does too. So if a sum of n_u Y_u is at the cap on each witness of
// u, it is at the cap wherever u is failed.
//
// The least such profiles follow from those before the next source. Fault trees have a few hundred.
// Finding them is quadratic in their number.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "diagram/engine/remainders.hpp"

namespace multicut::diagram {

class Witnesses {
 public:
  /// Those after the last source, whose remainders are these.
  explicit Witnesses(const Remainders& last);

  /// Those before the source that has these remainders and values, saturated at a cap below 256.
  /// Past about `most` of them, some are replaced by fewer and lower ones, which prove less.
  [[nodiscard]] Witnesses before(const Remainders& remainders,
                                 std::span<const std::uint32_t> values, std::uint32_t cap,
                                 std::size_t most, const numeric::Context& context) const;

  [[nodiscard]] std::size_t size() const { return size_; }
  /// Of a mask of slots.
  [[nodiscard]] std::size_t words() const { return words_; }
  /// Y_u, by slot.
  [[nodiscard]] std::span<const std::uint8_t> profile(std::size_t witness) const {
    return std::span(profiles_).subspan(witness * 64 * words_, 64 * words_);
  }
  /// The mask of the slots where the profile is not 0. Three more words may be read after it.
  [[nodiscard]] std::span<const Word> support(std::size_t witness) const {
    return std::span(supports_).subspan(witness * words_, words_);
  }

 private:
  explicit Witnesses(std::size_t words) : words_(words) {}

  void add(std::span<const std::uint8_t> profile);
  [[nodiscard]] Witnesses least(const numeric::Context& context) const;
  [[nodiscard]] Witnesses coarser(std::size_t most, const numeric::Context& context) const;

  std::size_t words_, size_ = 0;
  std::vector<std::uint8_t> profiles_;
  std::vector<Word> supports_;
};

}  // namespace multicut::diagram
