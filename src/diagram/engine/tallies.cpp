#include "diagram/engine/tallies.hpp"

#include <algorithm>
#include <bit>

#include "numeric/vectorised.hpp"

namespace multicut::diagram {
namespace {

constexpr std::size_t vector_words = 4;
using WordVector [[gnu::vector_size(8 * vector_words), gnu::aligned(8), gnu::may_alias]] = Word;

WordVector* as_vectors(Word* words) {
  return reinterpret_cast<WordVector*>(words);
}
const WordVector* as_vectors(const Word* words) {
  return reinterpret_cast<const WordVector*>(words);
}

}  // namespace

WitnessColumns::WitnessColumns(const Witnesses& witnesses, std::uint32_t cap,
                               const numeric::Context& context)
    : cap_(cap),
      digits_(std::bit_width(cap - 1)),
      slot_words_(witnesses.words()),
      words_((witnesses.size() + 63) / 64),
      everyone_((words_ + vector_words - 1) / vector_words * vector_words),
      failing_(64 * slot_words_ * padded_words()) {
  const std::size_t column = padded_words() * (digits_ + 1);
  context.admit(static_cast<double>(64 * slot_words_ * digits_ * column * sizeof(Word)));
  multiples_.resize(64 * slot_words_ * digits_ * column);
  numeric::Pulse pulse(context);
  for (std::size_t witness = 0; witness < witnesses.size(); ++witness) {
    pulse(static_cast<std::int64_t>(slot_words_ * digits_));
    const std::size_t word = witness / 64;
    const Word bit = Word{1} << (witness % 64);
    const std::size_t first = word / vector_words * vector_words * digits_ + word;
    everyone_[word] |= bit;
    for_each_bit(witnesses.support(witness), [&](unsigned slot) {
      failing_[slot * padded_words() + word] |= bit;
      for (std::size_t power = 0; power < digits_; ++power) {
        const Word count = std::min(witnesses.profile(witness)[slot] << power, 1 << digits_);
        for_each_bit(std::span(&count, 1), [&](unsigned digit) {
          multiples_[(slot * digits_ + power) * column + first + digit * vector_words] |= bit;
        });
      }
    });
  }
}

// A drowned remainder may be given any n_u, and the cap is the one that keeps it drowned.
[[gnu::flatten]] MULTICUT_VECTORISED void WitnessColumns::find_dry(const Word* open,
                                                                   const Witnesses& earlier,
                                                                   const Remainders& remainders,
                                                                   Word* dry) const {
  const std::size_t slot_words = remainders.words();
  std::array<Word, TallySum::most_slot_words> afloat;
  for (std::size_t word = 0; word < slot_words; word += vector_words) {
    WordVector slots{};
    for_each_bit(std::span(open, (earlier.size() + 63) / 64),
                 [&](unsigned witness) { slots |= *as_vectors(&earlier.support(witness)[word]); });
    *as_vectors(&afloat[word]) = slots;
  }
  for (std::size_t at = 0; at < padded_words(); at += vector_words) {
    WordVector wet{};
    WordVector wet_if_failed{};
    for (std::size_t word = 0; word < slot_words; ++word) {
      const Word staying = remainders.staying[word] & ~afloat[word];
      const Word splitting = remainders.splitting[word] & ~afloat[word];
      for_each_bit(std::span(&staying, 1),
                   [&](unsigned bit) { wet |= *as_vectors(failing(64 * word + bit) + at); });
      for_each_bit(std::span(&splitting, 1), [&](unsigned bit) {
        const auto [without, with] = remainders.parts[64 * word + bit];
        wet |= *as_vectors(failing(without) + at);
        wet_if_failed |= *as_vectors(failing(with) + at);
      });
    }
    *as_vectors(dry + at) = *as_vectors(&everyone_[at]) & ~wet;
    *as_vectors(dry + padded_words() + at) = *as_vectors(dry + at) & ~wet_if_failed;
  }
}

void TallySum::clear(const Word* dry) {
  const std::size_t digits = columns_->digits_;
  const Word start = (Word{1} << digits) - columns_->cap_;
  WordVector* total = as_vectors(totals_.data());
  for (const Word* end = dry + columns_->padded_words(); dry != end; dry += vector_words) {
    for (std::size_t digit = 0; digit < digits; ++digit) {
      *total++ = WordVector{} - ((start >> digit) & 1);
    }
    *total++ = *as_vectors(dry);
  }
  std::fill_n(summed_.begin(), columns_->slot_words_, 0);
  gain_count_ = 0;
}

void TallySum::add(unsigned slot, std::uint32_t amount) {
  const std::size_t digits = columns_->digits_;
  const std::size_t column = totals_.size();
  WordVector* const first = as_vectors(totals_.data());
  WordVector* const end = first + column / vector_words;
  if (amount >= columns_->cap_) {
    const WordVector* failing = as_vectors(columns_->failing(slot));
    for (WordVector* total = first; total != end; total += digits + 1) total[digits] &= ~*failing++;
    return;
  }
  const Word bit = Word{1} << (slot % 64);
  const std::uint32_t before = (summed_[slot / 64] & bit) != 0 ? amounts_[slot] : 0;
  amounts_[slot] = static_cast<std::uint8_t>(std::min(columns_->cap_, before + amount));
  summed_[slot / 64] |= bit;
  for (; amount != 0; amount &= amount - 1) {
    const std::size_t multiple = slot * digits + std::countr_zero(amount);
    const WordVector* term = as_vectors(&columns_->multiples_[multiple * column]);
    for (WordVector* total = first; total != end; ++total, ++term) {
      WordVector carry{};
      for (std::size_t digit = 0; digit < digits; ++digit, ++total, ++term) {
        const WordVector both = *total & *term;
        const WordVector one = *total ^ *term;
        *total = one ^ carry;
        carry = both | (one & carry);
      }
      *total &= ~(carry | *term);
    }
  }
}

TallySum::TallySum(const WitnessColumns& columns)
    : columns_(&columns), totals_(columns.padded_words() * (columns.digits_ + 1)) {
  clear(columns.everyone_.data());
  add(Remainders::root, 1);
}

[[gnu::flatten]] MULTICUT_VECTORISED void TallySum::start_from(const Word* entries, const Word* dry,
                                                               const Remainders& remainders) {
  clear(dry);
  dry_if_failed_ = dry + columns_->padded_words();
  for (std::size_t at = 0;; ++at) {
    const auto entry = static_cast<std::uint16_t>(entries[at / 4] >> (16 * (at % 4)));
    if (entry == 0) return;
    const auto [without, with] = remainders.parts[entry / 64];
    const auto amount = static_cast<std::uint16_t>(entry % 64);
    add(without, amount);
    gains_[gain_count_] = {with, amount};
    gain_count_ += with != Remainders::none ? 1 : 0;
  }
}

[[gnu::flatten]] MULTICUT_VECTORISED void TallySum::raise(std::uint32_t rise) {
  if (rise == 0) return;
  const std::size_t digits = columns_->digits_;
  for (std::size_t at = 0; at < columns_->padded_words() / vector_words; ++at) {
    as_vectors(totals_.data())[at * (digits + 1) + digits] &= as_vectors(dry_if_failed_)[at];
  }
  for (const auto [slot, amount] : std::span(gains_).first(gain_count_)) add(slot, rise * amount);
}

[[gnu::flatten]] MULTICUT_VECTORISED Word* TallySum::write_name(Word* name) const {
  const std::size_t digits = columns_->digits_;
  const std::size_t vectors = columns_->padded_words() / vector_words;
  const WordVector* const open = as_vectors(totals_.data()) + digits;
  for (std::size_t at = 0; at < vectors; ++at) as_vectors(name)[at] = open[at * (digits + 1)];

  Word* const entries = name + columns_->words();
  std::size_t count = 0;
  Word last = 0;
  for (std::size_t word = 0; word < columns_->slot_words_; ++word) {
    for (Word bits = summed_[word]; bits != 0; bits &= bits - 1) {
      const unsigned slot = 64 * word + std::countr_zero(bits);
      const WordVector* failing = as_vectors(columns_->failing(slot));
      WordVector afloat{};
      for (std::size_t at = 0; at < vectors; ++at) afloat |= failing[at] & open[at * (digits + 1)];
      // Whether a remainder is drowned cannot be predicted, so this has no branch.
      const Word is_entry = (afloat[0] | afloat[1] | afloat[2] | afloat[3]) != 0 ? 1 : 0;
      last |= (is_entry * (64 * slot + amounts_[slot])) << (16 * (count % 4));
      entries[count / 4] = last;
      count += is_entry;
      last *= count % 4 != 0 ? 1 : 0;
    }
  }
  entries[count / 4] = last;
  return entries + count / 4 + 1;
}

// There is one witness then, and one remainder: the cuts that are complete.
std::uint32_t TallySum::value_of(const Word* open, const Word* entries, std::uint32_t cap) {
  return *open == 0 ? cap : static_cast<std::uint32_t>(*entries % 64);
}

}  // namespace multicut::diagram
