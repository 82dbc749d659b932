// Names for what is left of min(Y, cap) once the first sources have their values.
//
// There Y = sum of n_u Y_u over the remainders u of the cuts, so the *tally* (n_u) names it. Many
// tallies name the same function, because of remainders that are *drowned*: Y is at the cap
// wherever one of their sets is failed, so their n_u makes no difference. Call a witness
// (witnesses.hpp) *open* if Y is below the cap on it. A remainder that no open witness fails is
// drowned, so a name consists of
//   - the set of the open witnesses, and
//   - the *entries*: the n_u that are not 0, of the remainders that some open witness fails. They
//     stand four to a word, in the order of their slots, and end with a 0.
// On fault trees a function then has one to three names.
//
// Y is summed on 256 witnesses at once, with a vector for each binary digit.
#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "diagram/engine/witnesses.hpp"

namespace multicut::diagram {

/// What each remainder adds to Y on each witness. A set of witnesses has a bit for each.
class WitnessColumns {
 public:
  WitnessColumns(const Witnesses& witnesses, std::uint32_t cap, const numeric::Context& context);

  /// The words of a set of witnesses, and the same rounded up to whole vectors.
  [[nodiscard]] std::size_t words() const { return words_; }
  [[nodiscard]] std::size_t padded_words() const { return everyone_.size(); }

  /// For an open set of the source before, writes two padded sets: the witnesses that fail no part
  /// of a drowned remainder when that source works, and when it has failed.
  void find_dry(const Word* open, const Witnesses& earlier, const Remainders& remainders,
                Word* dry) const;

 private:
  friend class TallySum;

  [[nodiscard]] const Word* failing(unsigned slot) const {
    return &failing_[slot * padded_words()];
  }

  std::uint32_t cap_;
  /// Of a number below the cap.
  std::size_t digits_;
  std::size_t slot_words_, words_;
  std::vector<Word> everyone_;
  /// For each slot, the witnesses that fail its remainder.
  std::vector<Word> failing_;
  /// For each slot, each power of two below the cap and each vector of witnesses: the digits of
  /// that power times Y_u, and then whether it needs more digits.
  std::vector<Word> multiples_;
};

/// Sums a tally and gives its name. One for each thread.
class TallySum {
 public:
  /// A slot and its n_u share 16 bits.
  static constexpr std::uint32_t highest_cap = 63;
  static constexpr std::size_t most_slot_words = 16;

  /// Starts as the tally of the root. The columns must outlive this.
  explicit TallySum(const WitnessColumns& columns);

  /// Starts again, from what a name of the source before gives when that source is 0. `dry` is
  /// from find_dry.
  void start_from(const Word* entries, const Word* dry, const Remainders& remainders);
  /// Raises the value of that source.
  void raise(std::uint32_t rise);
  /// Writes the open set and then the entries, and returns their end. There must be room for
  /// longest_name() words.
  Word* write_name(Word* name) const;
  [[nodiscard]] std::size_t longest_name() const {
    return columns_->padded_words() + columns_->slot_words_ * 64 / 4 + 2;
  }

  /// The value of a name after the last source.
  static std::uint32_t value_of(const Word* open, const Word* entries, std::uint32_t cap);

 private:
  struct Gain {
    std::uint16_t slot, amount;
  };

  void clear(const Word* dry);
  void add(unsigned slot, std::uint32_t amount);

  const WitnessColumns* columns_;
  /// For each vector of witnesses: the digits of Y + 2^digits - cap, and then the witnesses on
  /// which that has not overflowed.
  std::vector<Word> totals_;
  /// The n_u below the cap, and the mask of their slots.
  std::array<std::uint8_t, 64 * most_slot_words> amounts_{};
  std::array<Word, most_slot_words> summed_{};
  /// What each unit of the source's value adds, and the dry witnesses once it has any.
  std::array<Gain, 64 * most_slot_words> gains_{};
  std::size_t gain_count_ = 0;
  const Word* dry_if_failed_ = nullptr;
};

}  // namespace multicut::diagram
