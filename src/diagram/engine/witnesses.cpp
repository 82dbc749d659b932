#include "diagram/engine/witnesses.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

namespace multicut::diagram {

Witnesses::Witnesses(const Remainders& last) : words_(last.words()) {
  std::vector<std::uint8_t> nothing_failed(64 * words_);
  nothing_failed[Remainders::complete] = 1;
  add(nothing_failed);
}

void Witnesses::add(std::span<const std::uint8_t> profile) {
  profiles_.insert(profiles_.end(), profile.begin(), profile.end());
  supports_.resize(++size_ * words_ + 3);
  for (std::size_t word = 0; word < words_; ++word) {
    Word mask = 0;
    for (unsigned bit = 0; bit < 64; ++bit) mask |= Word{profile[64 * word + bit] != 0} << bit;
    supports_[(size_ - 1) * words_ + word] = mask;
  }
}

// A higher value of the source fails no other remainders than its least one above 0 does.
Witnesses Witnesses::before(const Remainders& remainders, std::span<const std::uint32_t> values,
                            std::uint32_t cap, std::size_t most,
                            const numeric::Context& context) const {
  Witnesses all(remainders.words());
  context.admit(static_cast<double>(4 * size() * 64 * all.words_));
  std::vector<std::uint8_t> earlier(64 * all.words_);
  numeric::Pulse pulse(context);
  for (const std::uint32_t value : values.first(values[0] == 0 && values.size() > 1 ? 2 : 1)) {
    for (std::size_t witness = 0; witness < size(); ++witness) {
      pulse(static_cast<std::int64_t>(2 * all.words_));
      const auto later = profile(witness);
      for_each_bit(remainders.staying, [&](unsigned slot) { earlier[slot] = later[slot]; });
      for_each_bit(remainders.splitting, [&](unsigned slot) {
        const auto [without, with] = remainders.parts[slot];
        earlier[slot] = std::min(cap, later[without] + value * later[with]);
      });
      all.add(earlier);
    }
  }
  Witnesses kept = all.least(context);
  return kept.size() <= most ? kept : kept.coarser(most, context).least(context);
}

// A profile is not needed if each slot of its support is in the support of a lower one.
Witnesses Witnesses::least(const numeric::Context& context) const {
  std::vector<std::pair<unsigned, std::size_t>> by_total;
  for (std::size_t witness = 0; witness < size(); ++witness) {
    const auto counts = profile(witness);
    by_total.emplace_back(std::accumulate(counts.begin(), counts.end(), 0U), witness);
  }
  std::ranges::sort(by_total);

  Witnesses kept(words_);
  numeric::Pulse pulse(context);
  std::vector<Word> unwitnessed;
  for (const auto& [total, witness] : by_total) {
    pulse(static_cast<std::int64_t>(1 + kept.size() / 16));
    const auto counts = profile(witness);
    const auto own = support(witness);
    unwitnessed.assign(own.begin(), own.end());
    bool is_needed = true;
    // The highest first, since they cover most.
    for (std::size_t other = kept.size(); is_needed && other-- > 0;) {
      const auto theirs = kept.support(other);
      Word outside = 0;
      Word news = 0;
      for (std::size_t word = 0; word < words_; ++word) {
        outside |= theirs[word] & ~own[word];
        news |= theirs[word] & unwitnessed[word];
      }
      if (outside != 0 || news == 0 ||
          !std::ranges::equal(kept.profile(other), counts, std::less_equal())) {
        continue;
      }
      for (std::size_t word = 0; word < words_; ++word) unwitnessed[word] &= ~theirs[word];
      is_needed = std::ranges::any_of(unwitnessed, [](Word bits) { return bits != 0; });
    }
    if (is_needed) kept.add(counts);
  }
  return kept;
}

// Splits the witnesses of each slot into a few groups, and takes the minimum of each group.
Witnesses Witnesses::coarser(std::size_t most, const numeric::Context& context) const {
  context.admit(static_cast<double>(profiles_.size() * sizeof(std::uint32_t)));
  std::vector<std::vector<std::uint32_t>> by_slot(64 * words_);
  for (std::uint32_t witness = 0; witness < size(); ++witness) {
    for_each_bit(support(witness), [&](unsigned slot) { by_slot[slot].push_back(witness); });
  }
  std::erase_if(by_slot, [](const auto& some) { return some.empty(); });
  Witnesses lower(words_);
  std::vector<std::uint8_t> minimum;
  for (const auto& some : by_slot) {
    context.check(some.size() * words_);
    const std::size_t groups = std::clamp<std::size_t>(most / by_slot.size(), 1, some.size());
    for (std::size_t group = 0, at = 0; group < groups; ++group) {
      minimum.assign(64 * words_, UINT8_MAX);
      for (; at < some.size() * (group + 1) / groups; ++at) {
        std::ranges::transform(minimum, profile(some[at]), minimum.begin(), std::ranges::min);
      }
      lower.add(minimum);
    }
  }
  return lower;
}

}  // namespace multicut::diagram
