#include "algebra/monomial_counts.hpp"

#include <numeric>
#include <utility>

#include "numeric/prefetch.hpp"

namespace multicut::algebra {

MonomialCounts::MonomialCounts(std::size_t words, const numeric::Context& context,
                               std::size_t limbs)
    : context_(&context), words_(words), limbs_(limbs), rows_(slots() * (words + limbs)) {}

void MonomialCounts::add(Monomial m, Count amount) {
  Word* const count = claim(m) + words_;
  const auto shared = static_cast<mp_size_t>(std::min(limbs_, amount.size()));
  mpn_add(count, count, static_cast<mp_size_t>(limbs_), amount.data(), shared);
}

void MonomialCounts::add(const MonomialCounts& other) {
  // Entries arrive in hash order, and would pile up in a table that had yet to grow.
  reserve(size_ + other.size_);
  other.for_each([&](Monomial m, Count count) { add(m, count); });
}

void MonomialCounts::subtract(Monomial m, Word amount) {
  std::size_t gap = slot_of(m);
  row(gap)[words_] -= amount;
  if (taken(row(gap))) return;
  --size_;
  // Move back each later entry whose search would now end at the gap.
  for (std::size_t slot = (gap + 1) & last_slot_; taken(row(slot));
       slot = (slot + 1) & last_slot_) {
    const std::size_t home = home_of({row(slot), words_});
    if (((slot - home) & last_slot_) < ((slot - gap) & last_slot_)) continue;
    std::swap_ranges(row(slot), row(slot) + words_ + limbs_, row(gap));
    gap = slot;
  }
}

Word* MonomialCounts::claim_new(Monomial m, Word* entry) {
  if (2 * size_ >= slots()) {
    reserve(size_ + 1);
    entry = row(slot_of(m));
  }
  ++size_;
  assign({entry, words_}, m);
  return entry;
}

void MonomialCounts::reserve(std::size_t entries) {
  const std::size_t wanted = std::bit_ceil(2 * entries);
  if (wanted <= slots()) return;
  const std::size_t stride = words_ + limbs_;
  context_->admit(static_cast<double>(wanted) * static_cast<double>(stride * sizeof(Word)));
  MonomialCounts larger(words_, *context_, limbs_);
  larger.size_ = size_;
  larger.last_slot_ = wanted - 1;
  larger.shift_ = word_bits - std::countr_zero(wanted);
  larger.rows_.reserve(wanted * stride);
  // 32 MB, which is cleared in milliseconds, so that a limit is noticed in time.
  constexpr std::size_t cleared_at_once = 1 << 22;
  while (larger.rows_.size() < wanted * stride) {
    context_->check();
    larger.rows_.resize(std::min(larger.rows_.size() + cleared_at_once, wanted * stride));
  }
  for_each([&](Monomial m, Count count) {
    Word* const entry = larger.row(larger.slot_of(m));
    assign({entry, words_}, m);
    assign({entry + words_, limbs_}, count);
  });
  *this = std::move(larger);
}

std::vector<Monomial> MonomialCounts::listed() const {
  context_->admit(static_cast<double>(size_) * sizeof(Monomial));
  std::vector<Monomial> monomials;
  monomials.reserve(size_);
  const auto keep = [&](std::uint32_t, Monomial m, Count) { monomials.push_back(m); };
  for_each_listed({this, 1}, nullptr, keep, *context_);
  return monomials;
}

void for_each_listed(
    std::span<const MonomialCounts> tables, const Exponents* exponents,
    const std::function<void(std::uint32_t, Monomial, MonomialCounts::Count)>& visit,
    const numeric::Context& context) {
  if (tables.empty()) return;
  // The place and the value of the highest word in use settle most comparisons.
  struct Key {
    Word top;
    std::uint32_t place, index;
    const Word* entry;
  };
  const std::size_t words = tables.front().words();
  const auto polarised_size = [&](Monomial m) {
    return exponents != nullptr ? exponents->sum_of_ranks(m) : size_of(m);
  };
  std::vector<std::size_t> counts;
  for (const MonomialCounts& table : tables) {
    table.for_each([&](Monomial m, MonomialCounts::Count /*count*/) {
      const std::size_t size = polarised_size(m);
      if (size >= counts.size()) counts.resize(size + 1);
      ++counts[size];
    });
  }
  context.admit(static_cast<double>(std::reduce(counts.begin(), counts.end())) * sizeof(Key));
  std::vector<std::vector<Key>> by_size(counts.size());
  for (std::size_t size = 0; size < counts.size(); ++size) by_size[size].reserve(counts[size]);
  for (std::uint32_t index = 0; index < tables.size(); ++index) {
    tables[index].for_each([&](Monomial m, MonomialCounts::Count /*count*/) {
      auto place = static_cast<std::uint32_t>(words - 1);
      while (place > 0 && m[place] == 0) --place;
      by_size[polarised_size(m)].push_back({m[place], place, index, m.data()});
    });
  }
  numeric::Pulse pulse(context);
  for (std::vector<Key>& keys : by_size) {
    std::ranges::sort(keys, [&](const Key& a, const Key& b) {
      pulse();
      if (a.place != b.place) return a.place > b.place;
      if (a.top != b.top) return a.top > b.top;
      const Monomial first(a.entry, words);
      const Monomial second(b.entry, words);
      return a.place == 0 || same(first, second) ? a.index < b.index : lex_less(second, first);
    });
    // The entries lie all over their tables, so each is fetched while earlier ones are visited.
    constexpr std::size_t ahead = 8;
    for (std::size_t place = 0; place < std::min(ahead, keys.size()); ++place) {
      numeric::fetch_ahead(keys[place].entry);
    }
    for (std::size_t place = 0; place < keys.size(); ++place) {
      pulse();
      if (place + ahead < keys.size()) numeric::fetch_ahead(keys[place + ahead].entry);
      const Key& key = keys[place];
      const Monomial m(key.entry, words);
      visit(key.index, m, tables[key.index].count_at(m));
    }
  }
}

void set_integer(Integer& out, MonomialCounts::Count count) {
  const auto limbs = static_cast<mp_size_t>(count.size());
  assign({mpz_limbs_write(out.get_mpz_t(), limbs), count.size()}, count);
  mpz_limbs_finish(out.get_mpz_t(), limbs);
}

}  // namespace multicut::algebra
