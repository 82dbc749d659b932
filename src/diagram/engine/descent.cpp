#include "diagram/engine/descent.hpp"

#include <algorithm>
#include <limits>
#include <span>
#include <utility>

#include "numeric/parallel.hpp"
#include "numeric/prefetch.hpp"

namespace multicut::diagram {
namespace {

// A layer that follows so many edges is split into this many parts, to repay starting the threads.
constexpr std::size_t least_edges_for_parts = 4096;
constexpr std::size_t most_parts = 8;
// The names of a round wait for each other, and should stay in the processor's caches meanwhile.
constexpr std::size_t edges_per_round = 32'768;
constexpr std::size_t batches_per_round = 16;
// In the time of one unit of Store::work, so many pairs of witnesses are compared, or a name is
// summed on so many more of them.
constexpr std::uint64_t witness_pairs_per_work = 64;
constexpr std::uint64_t witnesses_per_work = 512;

Stopped too_many_names() {
  return {StopReason::memory, "a decision diagram outgrew the limit of 4e9 edges for a component"};
}

}  // namespace

CountDescent::CountDescent(std::vector<Remainders> remainders, const Ranges& ranges,
                           std::uint32_t cap, const numeric::Context& context,
                           std::size_t most_witnesses)
    : context_(&context),
      ranges_(&ranges),
      cap_(cap),
      most_witnesses_(most_witnesses),
      remainders_(std::move(remainders)),
      witnesses_{Witnesses(remainders_.back())} {}

bool CountDescent::advance(std::uint64_t work_limit) {
  while (next_columns_ || edges_.size() < ranges_->sources()) {
    if (work_ >= work_limit) return false;
    context_->check();
    if (layer_.starts.empty()) {
      find_witnesses();
    } else if (!next_columns_) {
      start_layer();
    } else if (done_ < layer_.starts.back()) {
      extend_layer();
    } else {
      close_layer();
    }
  }
  return true;
}

// For one more source. With those of the first, the root gets its name.
void CountDescent::find_witnesses() {
  const std::size_t source = ranges_->sources() - witnesses_.size();
  const std::size_t later = witnesses_.back().size();
  witnesses_.push_back(witnesses_.back().before(remainders_[source], ranges_->values(source), cap_,
                                                most_witnesses_, *context_));
  work_ += later * (4 * remainders_[source].words() + later / witness_pairs_per_work);
  if (source > 0) return;
  const WitnessColumns columns(witnesses_.back(), cap_, *context_);
  const TallySum root(columns);
  std::vector<Word> name(root.longest_name());
  name.resize(root.write_name(name.data()) - name.data());
  Part& part = layer_.parts.emplace_back(RecordSet(*context_), RecordSet(*context_));
  name[columns.words() - 1] = part.open_sets.number_of(std::span(name).first(columns.words()), 0);
  part.names.number_of(std::span(name).subspan(columns.words() - 1), 0);
  layer_.starts = {0, 1};
}

void CountDescent::start_layer() {
  const std::size_t source = edges_.size();
  const std::size_t edges = layer_.starts.back() * ranges_->values(source).size();
  if (edges > std::numeric_limits<std::uint32_t>::max()) throw too_many_names();
  context_->admit(static_cast<double>(edges * sizeof(std::uint32_t)));
  edges_.emplace_back(edges);
  done_ = 0;

  const WitnessColumns& columns =
      next_columns_.emplace(witnesses_[witnesses_.size() - 2], cap_, *context_);
  const std::size_t parts = edges < least_edges_for_parts ? 1 : most_parts;
  next_.starts.assign(parts + 1, 0);
  while (next_.parts.size() < parts) {
    next_.parts.emplace_back(RecordSet(*context_), RecordSet(*context_));
  }
  std::size_t open_sets = 0;
  for (const Part& part : layer_.used_parts()) open_sets += part.open_sets.size();
  for (Part& part : next_.used_parts()) {
    part.open_sets.clear(open_sets / parts);
    part.names.clear(layer_.starts.back() / parts);
  }
  numeric::parallel_for(*context_, layer_.used_parts().size(), [&](std::size_t at) {
    Part& part = layer_.parts[at];
    const std::size_t words = 2 * columns.padded_words();
    context_->admit(static_cast<double>(part.open_sets.size() * words * sizeof(Word)));
    part.dry.resize(part.open_sets.size() * words);
    numeric::Pulse pulse(*context_);
    for (std::size_t set = 0; set < part.open_sets.size(); ++set) {
      pulse(4);
      columns.find_dry(part.open_sets[set], witnesses_.back(), remainders_[source],
                       &part.dry[set * words]);
    }
  });
}

// Until the layer is closed, an edge holds its name's number times most_parts, plus its part.
void CountDescent::extend_layer() {
  const std::size_t values = ranges_->values(edges_.size() - 1).size();
  const std::size_t parts = next_.used_parts().size();
  const std::size_t names = std::min(layer_.starts.back() - done_, edges_per_round / values);
  const std::size_t count = parts == 1 ? 1 : batches_per_round;
  if (batches_.size() < count) batches_.resize(count);
  const auto batches = std::span(batches_).first(count);
  numeric::parallel_for(*context_, count, [&](std::size_t at) {
    sum_names(done_ + names * at / count, done_ + names * (at + 1) / count, batches[at]);
  });
  numeric::parallel_for(*context_, parts, [&](std::size_t part) {
    for (Batch& batch : batches)
      file_names(batch.names[part], batch.words.data(), next_.parts[part]);
  });
  for (const Batch& batch : batches) {
    for (std::size_t part = 0; part < parts; ++part) {
      for (const Batch::Name& name : batch.names[part]) {
        edges_.back()[name.edge] = name.number * most_parts + part;
      }
    }
  }
  done_ += names;
  work_ += names * values + names * values * 64 * next_columns_->words() / witnesses_per_work;
}

void CountDescent::sum_names(std::size_t first, std::size_t end, Batch& batch) const {
  const std::size_t source = edges_.size() - 1;
  const auto values = ranges_->values(source);
  const std::size_t open_words = next_columns_->words();
  const std::size_t parts = next_.starts.size() - 1;
  batch.names.resize(most_parts);
  for (auto& names : batch.names) names.clear();
  TallySum sum(*next_columns_);
  numeric::Pulse pulse(*context_);
  auto edge = static_cast<std::uint32_t>(first * values.size());
  std::uint32_t used = 0;
  for (std::size_t place = first, at = 0; place < end; ++place) {
    while (place >= layer_.starts[at + 1]) ++at;
    const Part& part = layer_.parts[at];
    const Word* parent = part.names[place - layer_.starts[at]];
    sum.start_from(parent + 1, &part.dry[*parent * 2 * next_columns_->padded_words()],
                   remainders_[source]);
    for (std::uint32_t reached = 0; const std::uint32_t value : values) {
      pulse(2);
      sum.raise(value - std::exchange(reached, value));
      if (batch.words.size() < used + sum.longest_name()) {
        batch.words.resize(2 * (used + sum.longest_name()));
      }
      Word* const name = &batch.words[used];
      const std::span words(name, sum.write_name(name));
      const std::uint32_t open_hash = RecordSet::hash_of(words.first(open_words));
      const std::uint32_t hash = RecordSet::hash_of(words.subspan(open_words), mixed(0, open_hash));
      const auto next = static_cast<std::uint32_t>(used + words.size());
      batch.names[open_hash & (parts - 1)].push_back(
          {open_hash, hash, std::exchange(used, next), next, edge++});
    }
  }
}

// The last word of a name's open set gives way to the number of that set.
void CountDescent::file_names(std::span<Batch::Name> names, Word* words, Part& part) const {
  const std::size_t open_words = next_columns_->words();
  for (const Batch::Name& name : names) {
    numeric::fetch_ahead(words + name.first_word);
    part.open_sets.prefetch_slot(name.open_hash);
    part.names.prefetch_slot(name.hash);
  }
  for (const Batch::Name& name : names) {
    numeric::fetch_ahead(words + name.end_word - 1);
    part.open_sets.prefetch_match(name.open_hash);
    part.names.prefetch_match(name.hash);
  }
  for (Batch::Name& name : names) {
    const std::span open(words + name.first_word, open_words);
    open.back() = part.open_sets.number_of(open, name.open_hash);
    name.number = part.names.number_of({&open.back(), words + name.end_word}, name.hash);
  }
  if (part.names.size() > std::numeric_limits<std::uint32_t>::max() / most_parts) {
    throw too_many_names();
  }
}

void CountDescent::close_layer() {
  for (std::size_t part = 0; part + 1 < next_.starts.size(); ++part) {
    next_.starts[part + 1] = next_.starts[part] + next_.parts[part].names.size();
  }
  for (std::uint32_t& edge : edges_.back()) {
    edge = next_.starts[edge % most_parts] + edge / most_parts;
  }
  std::swap(layer_, next_);
  next_columns_.reset();
  witnesses_.pop_back();
}

Diagram CountDescent::finish() && {
  advance(unlimited_work);
  std::vector<std::uint32_t> values;
  for (const Part& part : layer_.used_parts()) {
    for (std::size_t number = 0; number < part.names.size(); ++number) {
      const Word* name = part.names[number];
      values.push_back(TallySum::value_of(part.open_sets[*name], name + 1, cap_));
    }
  }
  layer_ = next_ = {};
  batches_.clear();
  return reduced(std::move(edges_), values, *ranges_, *context_);
}

}  // namespace multicut::diagram
