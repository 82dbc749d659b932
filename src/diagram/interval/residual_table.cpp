#include "diagram/interval/residual_table.hpp"

#include <algorithm>
#include <bit>
#include <utility>

#include "diagram/interval/growth.hpp"
#include "diagram/interval/tails.hpp"
#include "diagram/kernel/diagram.hpp"

namespace multicut::diagram {
namespace {

constexpr std::size_t fewest_residual_slots = 16;
constexpr std::size_t most_residual_slots = std::size_t{1} << 32;

}  // namespace

ResidualTable::ResidualTable(const numeric::Context& context)
    : context_(&context), slots_(fewest_residual_slots) {}

void ResidualTable::add(std::uint32_t guard, std::span<const Term> terms, const Masses& masses) {
  std::uint64_t mixed = guard;
  for (const Term& term : terms) {
    mixed = (std::rotl(mixed, 23) ^ std::bit_cast<std::uint64_t>(term)) * 0x9e3779b97f4a7c15;
  }
  const auto hash = static_cast<std::uint32_t>(hash_of(mixed >> 32, mixed, 0) >> 32);
  const std::size_t mask = slots_.size() - 1;
  std::size_t slot = hash & mask;
  for (; slots_[slot].number != 0; slot = (slot + 1) & mask) {
    if (slots_[slot].hash != hash) continue;
    Residual& known = residuals_[slots_[slot].number - 1];
    if (known.guard == guard && std::ranges::equal(terms_of(known), terms)) {
      return add_to(known, masses);
    }
  }
  make_room(residuals_, 1, *context_);
  make_room(terms_, terms.size(), *context_);
  make_room(masses_, masses.by_failed.size(), *context_);
  residuals_.push_back({terms_.size(), masses_.size(), static_cast<std::uint32_t>(terms.size()),
                        static_cast<std::uint32_t>(masses.by_failed.size()), masses.least_failed,
                        guard});
  masses_.insert(masses_.end(), masses.by_failed.begin(), masses.by_failed.end());
  terms_.insert(terms_.end(), terms.begin(), terms.end());
  slots_[slot] = {hash, static_cast<std::uint32_t>(residuals_.size())};
  if (2 * residuals_.size() > slots_.size()) grow_index();
}

void ResidualTable::add_to(Residual& known, const Masses& masses) {
  const std::uint32_t least = std::min(known.least_failed, masses.least_failed);
  const std::size_t length = std::max<std::size_t>(known.least_failed + known.masses,
                                                   masses.least_failed + masses.by_failed.size()) -
                             least;
  if (length > known.masses) {
    make_room(masses_, length, *context_);
    const std::size_t first = masses_.size();
    masses_.resize(first + length);
    std::ranges::copy(masses_of(known).by_failed, &masses_[first + known.least_failed - least]);
    known.first_mass = first;
    known.masses = static_cast<std::uint32_t>(length);
    known.least_failed = least;
  }
  Interval* sum = &masses_[known.first_mass + masses.least_failed - least];
  for (const Interval& mass : masses.by_failed) add_limits(*sum++, mass);
}

void ResidualTable::grow_index() {
  if (slots_.size() == most_residual_slots) {
    throw Stopped(StopReason::memory, "an interval needs more than 2e9 residual systems");
  }
  context_->admit(static_cast<double>(2 * slots_.size() * sizeof(Slot)));
  const auto old = std::exchange(slots_, PageVector<Slot>(2 * slots_.size()));
  const std::size_t mask = slots_.size() - 1;
  numeric::Pulse pulse(*context_);
  for (const Slot& entry : old) {
    pulse();
    if (entry.number == 0) continue;
    std::size_t slot = entry.hash & mask;
    while (slots_[slot].number != 0) slot = (slot + 1) & mask;
    slots_[slot] = entry;
  }
}

}  // namespace multicut::diagram
