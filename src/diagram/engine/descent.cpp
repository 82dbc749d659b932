#include "diagram/engine/descent.hpp"

#include <algorithm>
#include <bit>
#include <limits>
#include <span>
#include <utility>

namespace multicut::diagram {
namespace {

// A tally takes about as long as this many pairs of nodes do in a Store.
constexpr std::uint64_t work_per_tally = 4;
// Fault trees stay below this, and the sums of diagrams take far more work for each node.
constexpr std::uint64_t usual_tallies_per_node = 8;

Word bit_at(const Word* mask, unsigned slot) {
  return (mask[slot / 64] >> (slot % 64)) & 1;
}

template <class Visit>
void for_each_slot(std::size_t word, Word bits, const Visit& visit) {
  for (; bits != 0; bits &= bits - 1) visit(64 * word + std::countr_zero(bits));
}

// Visits the slot and the n_u of each entry of a tally.
template <class Visit>
void for_each_entry(const Word* entries, const Visit& visit) {
  for (std::size_t at = 0;; ++at) {
    const auto entry = static_cast<std::uint16_t>(entries[at / 4] >> (16 * (at % 4)));
    if (entry == 0) return;
    visit(entry / 64, entry % 64);
  }
}

}  // namespace

CountDescent::CountDescent(std::vector<Remainders> remainders, const Ranges& ranges,
                           std::uint32_t cap, const numeric::Context& context)
    : context_(&context),
      cap_(cap),
      nodes_(context),
      node_index_(context),
      tallies_(context),
      tally_index_(context) {
  context.admit(static_cast<double>(remainders.size() * sizeof(Stage)));
  stages_.resize(remainders.size());
  for (std::size_t source = stages_.size(); source-- > 0;) {
    context.check();
    Stage& stage = stages_[source];
    stage.remainders = std::move(remainders[source]);
    stage.shadowed.resize(stage.remainders.words());
    stage.tally.resize(stage.remainders.words() * (1 + 64 / 4) + 2);
    if (source < ranges.sources()) {
      stage.values.assign(ranges.values(source).begin(), ranges.values(source).end());
      stage.first_variable = ranges.first_variable(source);
      stage.children.assign(stage.values.size(), stages_[source + 1].saturated);
      stage.saturated = node_of(stage);
      continue;
    }
    for (std::uint32_t value = 0; value <= cap; ++value) {
      stage.nodes.push_back(stage.saturated = nodes_.add(1));
      *nodes_[stage.saturated] = Word{1} << Remainders::none | Word{value == cap};
    }
  }
  add(Remainders::root, 1);
  write_tally(stages_[0]);
}

bool CountDescent::advance(std::uint64_t work_limit) {
  numeric::Pulse pulse(*context_);
  while (root_ == 0 && work_ < work_limit) {
    Stage& stage = stages_[depth_];
    if (stage.rank < stage.children.size()) {
      if (const Ref child = next_child(stage, stages_[depth_ + 1])) {
        stage.children[stage.rank++] = child;
      } else {
        stages_[++depth_].rank = 0;
        work_ += work_per_tally;
        pulse(work_per_tally);
      }
      continue;
    }
    const Ref node = node_of(stage);
    if (depth_ == 0) {
      root_ = node;
    } else {
      remember(stage, node);
      Stage& parent = stages_[--depth_];
      parent.children[parent.rank++] = node;
    }
  }
  return root_ != 0;
}

std::uint64_t CountDescent::wasted_work() const {
  return work_ - std::min(work_, node_count_ * usual_tallies_per_node * work_per_tally);
}

// The stage's next child if it is known already. Otherwise 0, and `next` is ready to build it.
Ref CountDescent::next_child(Stage& stage, Stage& next) {
  const std::size_t rank = stage.rank;
  if (rank > 0 && stage.children[rank - 1] == next.saturated) return next.saturated;
  follow_shadows(stage, next);
  if (bit_at(next.shadowed.data(), Remainders::complete) != 0) return next.saturated;
  if (rank > 0 && repeats_sibling(stage, next)) return stage.children[rank - 1];

  if (rank == 0) {
    split_tally(stage, next);
  } else {
    for_each_entry(&next.tally[next.remainders.words()],
                   [&](unsigned slot, std::uint32_t amount) { add(slot, amount); });
  }
  const std::uint32_t rise = stage.values[rank] - (rank == 0 ? 0 : stage.values[rank - 1]);
  if (rise > 0) {
    for (const Entry gain : stage.gains) add(gain / 64, rise * (gain % 64));
  }
  const std::uint32_t complete = sums_[Remainders::complete];
  write_tally(next);
  if (complete < cap_ && !next.values.empty()) return look_up(next);
  values_taken_ |= Word{1} << complete;
  return complete == cap_ ? next.saturated : next.nodes[complete];
}

// The shadows of a child are the same child of each shadow, and the sibling before it.
void CountDescent::follow_shadows(const Stage& stage, Stage& next) {
  std::size_t count = 0;
  Ref last = stage.rank == 0 ? 0 : stage.children[stage.rank - 1];
  if (last != 0) next.shadows[count++] = last;
  for (std::size_t at = 0; at < stage.shadow_count && count < most_shadows; ++at) {
    const Ref shadow = next.shadows[count] = child_of(stage.shadows[at], stage.rank);
    count += shadow != std::exchange(last, shadow) ? 1 : 0;
  }
  next.shadow_count = count;

  std::array<const Word*, most_shadows> masks;
  for (std::size_t at = 0; at < count; ++at) masks[at] = nodes_[next.shadows[at]];
  for (std::size_t word = 0; word < next.shadowed.size(); ++word) {
    Word mask = word == 0 ? Word{1} << Remainders::none : 0;
    for (std::size_t at = 0; at < count; ++at) mask |= masks[at][word];
    next.shadowed[word] = mask;
  }
  if (next.values.size() < 2) return;
  // The next step's shadows come from memory while the tally is looked up.
  for (std::size_t at = 0; at < count; ++at) {
    const Word children = *(masks[at] - 1);
    __builtin_prefetch(nodes_[static_cast<Ref>(children)]);
    __builtin_prefetch(nodes_[static_cast<Ref>(children >> 32)]);
  }
}

// Whether the sibling before the next child drowns all that the child has more.
bool CountDescent::repeats_sibling(const Stage& stage, const Stage& next) {
  const Word* drowned = nodes_[stage.children[stage.rank - 1]];
  Word news = 0;
  for (const Entry gain : stage.gains) news |= bit_at(drowned, gain / 64) ^ 1;
  for (std::size_t word = 0; word < next.shadowed.size(); ++word) {
    news |= next.shadowed[word] ^ drowned[word];
  }
  return news == 0;
}

void CountDescent::add(unsigned slot, std::uint32_t amount) {
  sums_[slot] = static_cast<std::uint8_t>(std::min(cap_, sums_[slot] + amount));
  summed_[slot / 64] |= Word{1} << (slot % 64);
}

// Starts the next tally as that of the value 0, and lists the stage's gains.
void CountDescent::split_tally(Stage& stage, Stage& next) {
  const Remainders& remainders = stage.remainders;
  for (std::size_t word = 0; word < next.remainders.words(); ++word) {
    next.tally[word] = word < remainders.words() ? stage.tally[word] & remainders.staying[word] : 0;
  }
  stage.gains.clear();
  const auto split = [&](unsigned slot, std::uint32_t amount) {
    add(remainders.parts[slot].without, amount);
    stage.gains.push_back(static_cast<Entry>(64 * remainders.parts[slot].with + amount));
  };
  const bool keeps_all_shadows = stage.shadow_count < most_shadows;
  for (std::size_t word = 0; word < remainders.words(); ++word) {
    const Word followed = keeps_all_shadows ? ~stage.shadowed[word] : ~Word{0};
    for_each_slot(word, stage.tally[word] & remainders.splitting[word] & followed,
                  [&](unsigned slot) { split(slot, cap_); });
  }
  for_each_entry(&stage.tally[remainders.words()], [&](unsigned slot, std::uint32_t amount) {
    if (bit_at(remainders.splitting.data(), slot) != 0) {
      split(slot, amount);
    } else {
      add(slot, amount);
    }
  });
}

// Moves the sums into the tally. A remainder is also drowned if it reaches the cap by itself, with
// the cuts that are complete.
void CountDescent::write_tally(Stage& next) {
  const std::size_t words = next.remainders.words();
  const std::uint32_t room = cap_ - sums_[Remainders::complete];
  Word* entries = &next.tally[words];
  std::size_t count = 0;
  entries[0] = 0;
  for (std::size_t word = 0; word < words; ++word) {
    Word full = next.tally[word] | next.shadowed[word];
    for_each_slot(word, std::exchange(summed_[word], 0), [&](unsigned slot) {
      const std::uint32_t amount = std::exchange(sums_[slot], 0);
      full |= Word{amount >= room && slot != Remainders::complete} << (slot % 64);
      const Word is_entry = (~full >> (slot % 64)) & 1;
      entries[count / 4 + 1] = 0;
      entries[count / 4] |= (is_entry * (64 * slot + amount)) << (16 * (count % 4));
      count += is_entry;
    });
    next.tally[word] = full;
  }
  next.length = words + count / 4 + 1;
}

Ref CountDescent::look_up(Stage& stage) {
  const auto depth = static_cast<Word>(&stage - stages_.data());
  const auto tally = std::span(stage.tally).first(stage.length);
  Word mix = mixed(0, depth);
  for (const Word word : tally) mix = mixed(mix, word);
  stage.hash = short_hash(mix);
  // A shorter tally differs at its ending 0, so no word past it is read.
  const Ref found = tally_index_.find(stage.hash, [&](Ref other) {
    const Word* record = tallies_[other];
    return *record >> 32 == depth &&
           std::ranges::all_of(tally, [&](Word word) { return word == *++record; });
  });
  return found == 0 ? 0 : static_cast<Ref>(*tallies_[found]);
}

void CountDescent::remember(const Stage& stage, Ref node) {
  const Ref ref = tallies_.add(1 + stage.length);
  Word* record = tallies_[ref];
  *record = static_cast<Word>(&stage - stages_.data()) << 32 | node;
  for (const Word word : std::span(stage.tally).first(stage.length)) *++record = word;
  tally_index_.add(stage.hash, ref);
}

// The node with the stage's children.
Ref CountDescent::node_of(Stage& stage) {
  // The first child tells the stage, and so how many more there are.
  const auto matches = [&](Ref other) {
    std::size_t rank = 0;
    return std::ranges::all_of(stage.children,
                               [&](Ref child) { return child == child_of(other, rank++); });
  };
  Word mix = 0;
  for (const Ref child : stage.children) mix = mixed(mix, child);
  const std::uint32_t hash = short_hash(mix);
  Ref node = node_index_.find(hash, matches);
  if (node == 0) node_index_.add(hash, node = add_node(stage));
  return node;
}

// A node drowns u = u0 + v u1 if its first child drowns u0, and its first child in which v is
// failed drowns u1.
Ref CountDescent::add_node(Stage& stage) {
  const Remainders& remainders = stage.remainders;
  const std::vector<Ref>& children = stage.children;
  const auto child_words = static_cast<Ref>((children.size() + 1) / 2);
  const Ref node = nodes_.add(child_words + remainders.words()) + child_words;
  Word* drowned = nodes_[node];
  for (std::size_t rank = 0; rank < children.size(); ++rank) {
    *(drowned - 1 - rank / 2) |= Word{children[rank]} << (32 * (rank % 2));
  }
  const std::size_t failed = stage.values[0] == 0 ? 1 : 0;
  const Word* without = nodes_[children[0]];
  const Word* with = nodes_[failed < children.size() ? children[failed] : (&stage + 1)->saturated];
  for (std::size_t word = 0; word < remainders.words(); ++word) {
    Word mask = stage.tally[word];
    if (remainders.staying[word] != 0) mask |= remainders.staying[word] & without[word];
    for_each_slot(word, remainders.splitting[word] & ~mask, [&](unsigned slot) {
      const Remainders::Parts parts = remainders.parts[slot];
      mask |= (bit_at(without, parts.without) & bit_at(with, parts.with)) << (slot % 64);
    });
    drowned[word] = mask;
  }
  stage.nodes.push_back(node);
  ++node_count_;
  return node;
}

// From the last stage to the first, each node's mask gives way to its reference in the diagram.
Diagram CountDescent::finish() && {
  advance(unlimited_work);
  tallies_ = Records(*context_);
  tally_index_ = node_index_ = HashIndex(*context_);
  std::size_t most = cap_ + 2;
  for (const Stage& stage : std::span(stages_).first(stages_.size() - 1)) {
    most += stage.nodes.size() * (stage.values.size() - 1);
  }
  if (most > std::numeric_limits<Ref>::max()) {
    throw Stopped(StopReason::memory, "a decision diagram outgrew the limit of 4e9 nodes");
  }
  context_->admit(static_cast<double>(most * sizeof(Node)));
  Nodes nodes;
  nodes.reserve(most);
  for (std::uint32_t value = 0; value <= cap_; ++value) {
    if (value >= 2 && ((values_taken_ >> value) & 1) == 0) continue;
    *nodes_[stages_.back().nodes[value]] = nodes.size();
    nodes.push_back(Node::leaf(value));
  }
  numeric::Pulse pulse(*context_);
  for (auto stage = stages_.rbegin() + 1; stage != stages_.rend(); ++stage) {
    HashIndex tails(*context_);
    for (const Ref ref : stage->nodes) {
      pulse();
      const auto child = [&](std::size_t rank) {
        return static_cast<Ref>(*nodes_[child_of(ref, rank)]);
      };
      Ref rest = child(stage->values.size() - 1);
      for (auto rank = static_cast<Variable>(stage->values.size() - 1); rank-- > 0;) {
        const Node node{stage->first_variable + rank, child(rank), rest};
        if (node.low == rest) continue;
        const std::uint32_t hash = short_hash(hash_of(node.low, node.high, node.variable));
        rest = rank == 0 ? 0 : tails.find(hash, [&](Ref other) { return nodes[other] == node; });
        if (rest != 0) continue;
        rest = static_cast<Ref>(nodes.size());
        nodes.push_back(node);
        if (rank > 0) tails.add(hash, rest);
      }
      *nodes_[ref] = rest;
    }
  }
  return {std::move(nodes), static_cast<Ref>(*nodes_[root_])};
}

}  // namespace multicut::diagram
