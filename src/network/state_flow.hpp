// The engine of carry.hpp, for any kind of number that can be copied as bytes.
#pragma once

#include <fmt/core.h>

#include <algorithm>
#include <bit>
#include <cstring>
#include <utility>
#include <vector>

#include "network/machines.hpp"
#include "numeric/parallel.hpp"

namespace multicut::network {

/// Holds the states before one step, each with a Number. A record is a state and then its number.
/// `fixed_words` is the length of a state if that is known, which doubles the speed; else 0.
template <class Number, std::size_t fixed_words>
class StateFlow {
 public:
  using Word = std::uint32_t;

  /// What has left the flow. Entry v is for the verdict v; that of `open` is what was dropped.
  using Outflow = std::vector<Number>;

  StateFlow(const Machine& machine, std::size_t verdicts, const numeric::Context& context)
      : machine_(&machine), words_(machine.state_words()), context_(&context), outflow_(verdicts) {
    buckets_.resize(1);
    store(buckets_[0].append(record_words()), Number(1));
  }

  [[nodiscard]] std::uint64_t size() const { return size_; }
  [[nodiscard]] const Outflow& outflow() const { return outflow_; }

  template <class Visit>
  void for_each_number(Visit visit) const {
    for (const Records& bucket : buckets_) {
      for (std::size_t at = 0; at < bucket.used; at += record_words())
        visit(number_of(&bucket.words[at]));
    }
  }

  /// Reads one step, with a factor for each of its two outcomes. Each task has a copy of `keeps`,
  /// which says of each number in turn whether its state goes on.
  template <class Keeps>
  void advance(std::uint32_t position, const std::array<Number, 2>& factors, const Keeps& keeps) {
    const std::size_t tasks = std::min(buckets_.size(), most_tasks);
    const std::size_t next_buckets = std::bit_ceil(size_ / states_per_bucket + 1);
    if (size_ > greatest_size_) {
      // Two successors of each state, then the merged ones, with room for vectors to grow.
      context_->admit(5.0 * static_cast<double>((size_ - greatest_size_) * record_words()) *
                      sizeof(Word));
      greatest_size_ = size_;
      context_->report(fmt::format("sweeping step {} of {}, {} states", position + 1,
                                   machine_->steps().size(), size_));
    }
    dealt_.resize(tasks * next_buckets);
    std::vector<Outflow> outflows(tasks);
    numeric::parallel_for(*context_, tasks, [&](std::size_t task) {
      const auto piles = std::span(dealt_).subspan(task * next_buckets, next_buckets);
      Outflow outflow(outflow_.size());
      Keeps own = keeps;
      for (std::size_t bucket = task; bucket < buckets_.size(); bucket += tasks)
        deal(buckets_[bucket], position, factors, own, piles, outflow);
      outflows[task] = std::move(outflow);
    });
    for (const Outflow& outflow : outflows) {
      for (std::size_t verdict = 0; verdict < outflow.size(); ++verdict)
        outflow_[verdict] += outflow[verdict];
    }
    buckets_.resize(next_buckets);
    numeric::parallel_for(*context_, next_buckets, [&](std::size_t bucket) { merge(bucket); });
    size_ = 0;
    for (const Records& bucket : buckets_) size_ += bucket.used / record_words();
  }

 private:
  // A bucket and its hash table then fit a second-level cache of 512 kB.
  static constexpr std::size_t states_per_bucket = 8192;
  // Enough for the cores of a workstation. Each task has a pile for each bucket.
  static constexpr std::size_t most_tasks = 32;
  static constexpr std::size_t number_words = sizeof(Number) / sizeof(Word);

  /// Keeps its memory from step to step.
  struct Records {
    std::vector<Word> words;
    std::size_t used = 0;

    Word* append(std::size_t count) {
      if (used + count > words.size()) {
        words.reserve((used + count) * 5 / 4 + 8 * count);
        words.resize(words.capacity());
      }
      used += count;
      return &words[used - count];
    }
  };

  [[nodiscard]] std::size_t state_words() const { return fixed_words > 0 ? fixed_words : words_; }
  [[nodiscard]] std::size_t record_words() const { return state_words() + number_words; }
  [[nodiscard]] std::size_t state_bytes() const { return state_words() * sizeof(Word); }

  [[nodiscard]] Number number_of(const Word* record) const {
    Number number;
    std::memcpy(static_cast<void*>(&number), record + state_words(), sizeof(Number));
    return number;
  }
  void store(Word* record, const Number& number) const {
    std::memcpy(record + state_words(), &number, sizeof(Number));
  }

  // The high half picks the bucket, and the low half the place in it.
  [[nodiscard]] std::uint64_t hash_of(const Word* state) const {
    std::uint64_t hash = 0;
    for (std::size_t at = 0; at < state_words(); at += 2) {
      std::uint64_t pair = 0;
      std::memcpy(&pair, state + at, sizeof(pair));
      const auto product =
          static_cast<__uint128_t>(hash ^ pair ^ 0x2545F4914F6CDD1D) * 0x9E3779B97F4A7C15;
      hash = static_cast<std::uint64_t>(product) ^ static_cast<std::uint64_t>(product >> 64);
    }
    return hash;
  }

  template <class Keeps>
  void deal(const Records& bucket, std::uint32_t position, const std::array<Number, 2>& factors,
            Keeps& keeps, std::span<Records> piles, Outflow& outflow) const {
    context_->check();
    // Successors are made a batch at a time, and dealt later: a machine writes single bytes, and a
    // wider read of them at once would have to wait.
    constexpr std::size_t batch = 64;
    std::vector<Word> drafts((batch + 2) * record_words());
    for (std::size_t at = 0; at < bucket.used;) {
      Word* draft = drafts.data();
      for (; at < bucket.used && draft < &drafts[batch * record_words()]; at += record_words()) {
        const Word* const record = &bucket.words[at];
        const Number number = number_of(record);
        if (!keeps(number)) {
          outflow[static_cast<std::size_t>(model::Verdict::open)] += number;
          continue;
        }
        for (const bool failed : {false, true}) {
          const Number& factor = factors[failed ? 1 : 0];
          if (factor == Number(0)) continue;
          std::memcpy(draft, record, state_bytes());
          const model::Verdict verdict = machine_->read(position, failed, {draft, state_words()});
          if (verdict == model::Verdict::open) {
            store(draft, number * factor);
            draft += record_words();
          } else {
            outflow[static_cast<std::size_t>(verdict)] += number * factor;
          }
        }
      }
      for (const Word* made = drafts.data(); made != draft; made += record_words()) {
        Records& pile = piles[hash_of(made) >> 32 & (piles.size() - 1)];
        std::memcpy(pile.append(record_words()), made, record_words() * sizeof(Word));
      }
    }
  }

  void merge(std::size_t index) {
    context_->check();
    std::size_t arriving = 0;
    for (std::size_t pile = index; pile < dealt_.size(); pile += buckets_.size())
      arriving += dealt_[pile].used / record_words();
    // Where each state ends in the bucket; 0 for a free place.
    std::vector<std::uint32_t> ends(std::bit_ceil(2 * arriving + 1));
    Records bucket = std::move(buckets_[index]);
    bucket.used = 0;
    for (std::size_t pile = index; pile < dealt_.size(); pile += buckets_.size()) {
      const Word* record = dealt_[pile].words.data();
      const Word* const last = record + std::exchange(dealt_[pile].used, 0);
      for (; record != last; record += record_words()) {
        for (std::uint64_t place = hash_of(record);; ++place) {
          std::uint32_t& end = ends[place & (ends.size() - 1)];
          if (end == 0) {
            std::memcpy(bucket.append(record_words()), record, record_words() * sizeof(Word));
            end = static_cast<std::uint32_t>(bucket.used);
            break;
          }
          Word* const kept = &bucket.words[end - record_words()];
          if (std::memcmp(kept, record, state_bytes()) != 0) continue;
          store(kept, number_of(kept) + number_of(record));
          break;
        }
      }
    }
    buckets_[index] = std::move(bucket);
  }

  const Machine* machine_;
  std::size_t words_;
  const numeric::Context* context_;
  Outflow outflow_;
  std::vector<Records> buckets_;
  /// By task, and then by the bucket that they are for.
  std::vector<Records> dealt_;
  std::uint64_t size_ = 1;
  /// Smaller steps are not worth a report.
  std::uint64_t greatest_size_ = states_per_bucket;
};

}  // namespace multicut::network
