#include "diagram/interval/sweep_worker.hpp"

#include <algorithm>
#include <utility>

namespace multicut::diagram {
namespace {

// A mass costs far less to carry than a residual, so it is dropped only this far below the
// threshold.
constexpr double masses_per_residual = 64;
// What filing a record and finding it again costs, beside its terms and masses.
constexpr std::size_t steps_per_record = 8;

/// Sorts terms by family, where all but the last few are in order.
void sort_terms(Term* first, Term* unsorted, Term* end) {
  constexpr std::ptrdiff_t few = 8;
  if (end - unsorted > few) {
    const auto by_family = [](const Term& a, const Term& b) { return a.family < b.family; };
    std::sort(unsorted, end, by_family);
    return std::inplace_merge(first, unsorted, end, by_family);
  }
  for (; unsorted != end; ++unsorted) {
    const Term term = *unsorted;
    Term* place = unsorted;
    for (; place != first && place[-1].family > term.family; --place) *place = place[-1];
    *place = term;
  }
}

}  // namespace

template <class Number>
SweepWorker<Number>::SweepWorker(const SweepPlan<Number>& plan, const numeric::Context& context)
    : plan_(plan), context_(context), pulse_(context), waiting_(plan.laws.size()) {}

template <class Number>
template <class Item>
Item* SweepWorker<Number>::with_room(std::vector<Item>& items, std::size_t count) const {
  if (items.size() < count) [[unlikely]] {
    if (items.capacity() < count) context_.admit(static_cast<double>(count * sizeof(Item)));
    items.resize(count);
  }
  return items.data();
}

template <class Number>
void SweepWorker<Number>::start(std::uint32_t root) {
  const Mass certain{1, 1};
  const Term whole{root, 1};
  const Ref guard = plan_.guard != nullptr ? plan_.guard->root : 1;
  gather(guard, {0, 1, &certain}, root == 1 ? 1 : 0, certain);
  settle(guard, std::span(&whole, root == 1 ? 0 : 1));
}

template <class Number>
void SweepWorker<Number>::decide_all(Variable variable, std::span<const FiledResidual> shard) {
  for_each_merged(shard, [&](const Residual& residual, const Masses& masses) {
    decide(variable, residual, masses);
  });
}

template <class Number>
void SweepWorker<Number>::merge_all(std::span<const FiledResidual> shard) {
  for_each_merged(shard, [&](const Residual& residual, const Masses& masses) {
    file(residual.guard, residual.terms(), masses);
  });
}

template <class Number>
template <class Visit>
void SweepWorker<Number>::for_each_merged(std::span<const FiledResidual> shard,
                                          const Visit& visit) {
  // Enough to hide the wait for memory.
  constexpr std::size_t records_ahead = 8;
  const std::span<const FiledResidual> filed = twins_.side_by_side(shard);
  for (std::size_t first = 0, end = 0; first < filed.size(); first = end) {
    const Residual& own = *filed[first].record;
    std::uint32_t least = own.least_failed, beyond = least;
    do {
      if (end + records_ahead < filed.size()) filed[end + records_ahead].prefetch();
      const Residual& twin = *filed[end].record;
      least = std::min(least, twin.least_failed);
      beyond = std::max(beyond, twin.least_failed + twin.mass_count);
      ++end;
    } while (end < filed.size() && filed[end].hash == filed[first].hash &&
             own.is_same_system(*filed[end].record));
    Masses masses{least, beyond - least, own.masses<Mass>().data()};
    if (end - first > 1) {
      Mass* const sums = with_room(merged_, masses.count);
      std::fill_n(sums, masses.count, Mass{});
      for (const FiledResidual& twin : filed.subspan(first, end - first)) {
        Mass* sum = sums + (twin.record->least_failed - least);
        for (const Mass& mass : twin.record->masses<Mass>()) *sum++ += mass;
      }
      masses.entries = sums;
    }
    visit(own, masses);
  }
}

// The values of the variable are taken from 0 up. An offshoot follows them until it is negligible,
// and values that lead to the same terms and guard make one child. So an unlikely failure costs no
// record, and loses only what is new in it.
template <class Number>
void SweepWorker<Number>::decide(Variable variable, const Residual& residual,
                                 const Masses& masses) {
  const auto& law = plan_.laws[variable];
  const std::uint64_t completed = split_terms(variable, residual.terms());
  Ref guard = residual.guard, failed_guard = guard;
  if (plan_.variable_of_guard(guard) == variable) {
    failed_guard = plan_.guard->nodes[guard].high;
    guard = plan_.guard->nodes[guard].low;
  }
  const Number& guarded = plan_.guard_chances[failed_guard].high;
  Number weight{};
  for (const Mass& mass : masses.all()) {
    check_mass(mass.low);
    check_mass(mass.high);
    weight += mass.larger();
  }

  std::span<const Term> terms(staying_.data(), staying_count_);
  gather(guard, masses, 0, law[0].chance);
  for (std::uint32_t value = 1; value < law.size() && failed_guard != 0; ++value) {
    const auto& [chance, from] = law[value];
    const std::uint64_t more = completed * value;
    if (masses.least_failed + more >= plan_.cap) {
      gather(failed_guard, masses, more, from);
      break;
    }
    const std::uint64_t missing = plan_.cap - masses.least_failed - more;
    const Number reach = weight * from.high;
    Number dropped{};
    bool has_grown = false;
    for (Offshoot& offshoot : offshoots_) {
      const std::uint64_t times = std::uint64_t{offshoot.term.times} * offshoot.value;
      if (offshoot.value + 1 != value || times >= missing) continue;
      const Number& risk = plan_.families[offshoot.term.family].risk;
      if (reach * std::min(risk, guarded) < plan_.threshold) {
        dropped += risk;
      } else {
        offshoot.value = value;
        has_grown = true;
      }
    }
    if (dropped != 0) add_doubt(masses, more, from.high * std::min(dropped, guarded));
    if (has_grown || guard != failed_guard) {
      settle(guard, terms);
      guard = failed_guard;
      if (has_grown) terms = terms_with_offshoots();
    }
    bool is_last = value + 1 == law.size() || (!has_grown && completed == 0);
    if (!is_last && weight * law[value + 1].from.high * masses_per_residual < plan_.threshold) {
      add_doubt(masses, more, law[value + 1].from.high);
      is_last = true;
    }
    gather(guard, masses, more, is_last ? from : chance);
    if (is_last) break;
  }
  settle(guard, terms);
}

// No set of a family of minimal cuts holds another, so only the leaf 1 has the empty set.
template <class Number>
std::uint64_t SweepWorker<Number>::split_terms(Variable variable, std::span<const Term> terms) {
  std::size_t now = 0;
  while (now < terms.size() && terms[now].family < plan_.ends[variable]) ++now;
  Term* const first = with_room(staying_, terms.size());
  Term* const unsorted = std::copy(terms.begin() + now, terms.end(), first);
  Term* end = unsorted;
  std::uint64_t completed = 0;
  offshoots_.clear();
  for (const Term& term : terms.first(now)) {
    const auto& family = plan_.families[term.family];
    if (family.without != 0) *end++ = {family.without, term.times};
    if (family.with == 1) {
      completed += term.times;
    } else {
      offshoots_.push_back({{family.with, term.times}, 0});
    }
  }
  sort_terms(first, unsorted, end);
  staying_count_ = end - first;
  return completed;
}

template <class Number>
std::span<const Term> SweepWorker<Number>::terms_with_offshoots() {
  Term* const first = with_room(joined_, staying_count_ + offshoots_.size());
  Term* const unsorted = std::copy_n(staying_.data(), staying_count_, first);
  Term* end = unsorted;
  for (const auto& [term, value] : offshoots_) {
    const auto times = std::min<std::uint64_t>(std::uint64_t{term.times} * value, plan_.cap);
    if (times != 0) *end++ = {term.family, static_cast<std::uint32_t>(times)};
  }
  sort_terms(first, unsorted, end);
  return {first, end};
}

template <class Number>
void SweepWorker<Number>::gather(Ref guard, const Masses& masses, std::uint64_t more,
                                 const Mass& chance) {
  if (guard == 0) return;
  count_steps(masses.count);
  const std::uint64_t least = masses.least_failed + more;
  const std::size_t below =
      least < plan_.cap ? std::min<std::size_t>(masses.count, plan_.cap - least) : 0;
  if (below < masses.count) {
    Mass sum;
    for (const Mass& mass : masses.all().subspan(below)) sum += mass;
    with_room(tally_.outcomes, std::size_t{plan_.cap} + 1)[plan_.cap].mass +=
        sum * chance * plan_.guard_chances[guard];
  }
  if (below == 0) return;
  if (child_.count == 0) child_.least_failed = static_cast<std::uint32_t>(least);
  const std::size_t offset = least - child_.least_failed;
  Mass* const sums = with_room(child_masses_, offset + below) + offset;
  for (std::size_t index = 0; index < below; ++index) sums[index] += masses.entries[index] * chance;
  child_.count = std::max(child_.count, static_cast<std::uint32_t>(offset + below));
}

template <class Number>
void SweepWorker<Number>::settle(Ref guard, std::span<const Term> terms) {
  if (child_.count == 0) return;
  count_steps(terms.size());
  const std::span<Mass> entries(child_masses_.data(), std::exchange(child_.count, 0));
  const std::uint32_t least = child_.least_failed;
  Masses masses{least, static_cast<std::uint32_t>(entries.size()), entries.data()};
  const Mass& guarded = plan_.guard_chances[guard];
  Number weight{};
  for (const Mass& mass : entries) weight += mass.larger();

  Term* const kept = with_room(kept_, terms.size());
  std::size_t count = 0;
  Number dropped{}, kept_risk{};
  for (auto term = terms.begin(); term != terms.end();) {
    const std::uint32_t family = term->family;
    std::uint64_t times = term->times;
    for (++term; term != terms.end() && term->family == family; ++term) times += term->times;
    const Number& risk = plan_.families[family].risk;
    if (weight * std::min(risk, guarded.high) < plan_.threshold) {
      dropped += risk;
    } else {
      kept_risk += risk;
      kept[count++] = {
          family, static_cast<std::uint32_t>(std::min<std::uint64_t>(times, plan_.cap - least))};
    }
  }
  if (dropped != 0) add_doubt(masses, 0, std::min(dropped, guarded.high));

  // The last masses end here if they are negligible, and all do if no term is left.
  kept_risk = std::min(kept_risk, guarded.high);
  while (masses.count > 0 &&
         (count == 0 || (masses.count > 1 &&
                         entries[masses.count - 1].larger() * kept_risk * masses_per_residual <
                             plan_.threshold))) {
    const Mass& mass = entries[--masses.count];
    const std::uint32_t failed = least + masses.count;
    with_room(tally_.outcomes, std::size_t{failed} + 1)[failed].mass += mass * guarded;
    if (count != 0) add_doubt({failed, 1, &mass}, 0, kept_risk);
  }
  if (count != 0) file(guard, {kept, count}, masses);
  std::ranges::fill(entries, Mass{});
}

template <class Number>
void SweepWorker<Number>::file(Ref guard, std::span<const Term> terms, const Masses& masses) {
  count_steps(steps_per_record + masses.count);
  auto& batch = waiting_[std::min(plan_.families[terms.front().family].variable,
                                  plan_.variable_of_guard(guard))];
  if (!batch) batch = std::make_unique<ResidualBatch>();
  batch->add(guard, terms, masses.least_failed, masses.all());
  ++tally_.records;
}

template <class Number>
void SweepWorker<Number>::add_doubt(const Masses& masses, std::uint64_t more, const Number& risk) {
  const std::size_t least = masses.least_failed + more;
  const std::size_t below = std::min<std::size_t>(masses.count, plan_.cap - least);
  Outcome* const outcomes = with_room(tally_.outcomes, least + below) + least;
  Number weight{};
  for (std::size_t index = 0; index < below; ++index) {
    outcomes[index].doubt += risk * masses.entries[index].high;
    weight += masses.entries[index].larger();
  }
  tally_.greatest_dropped = std::max(tally_.greatest_dropped, risk * weight);
}

template <class Number>
void SweepWorker<Number>::count_steps(std::size_t steps) {
  tally_.steps += steps;
  pulse_(static_cast<std::int64_t>(steps));
}

template class SweepWorker<double>;
template class SweepWorker<Real>;

}  // namespace multicut::diagram
