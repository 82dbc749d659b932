#include "formats/cuts/cut_collector.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>

#include "formats/text/basics.hpp"
#include "formats/text/look_alikes.hpp"

namespace multicut::formats {

void CutCollector::declare(std::string_view name, const Place& place) {
  reading_->pulse();
  if (!names_.insert(name).is_new) {
    reading_->fault(place, fmt::format("{} is declared twice; keep one", cited(name)));
  }
  declared_ = names_.size();
}

bool CutCollector::is_declared(std::string_view name) const {
  return names_.find(name).value_or(declared_) < declared_;
}

model::Component CutCollector::component(std::string_view name, const Place& place) {
  reading_->pulse();
  const auto [index, is_new] = names_.insert(name);
  if (is_new && declared_ > 0) {
    reading_->fault(place, fmt::format("{} is not among the declared names; declare it, or correct "
                                       "its spelling",
                                       cited(name)));
  }
  return index;
}

bool CutCollector::first_stands_alone() const {
  if (declared_ > 0 || cuts_.size() < 2) return false;
  // Components are numbered as they appear, so those of the first cut are the lowest.
  return std::all_of(cuts_.begin() + 1, cuts_.end(), [&](const Cut& cut) {
    return std::all_of(cut.begin(), cut.end(),
                       [&](const Damage& damage) { return damage.component >= cuts_[0].size(); });
  });
}

model::Model CutCollector::finish() {
  reading_->throw_faults();
  std::vector<model::Component> order(names_.size());
  std::iota(order.begin(), order.end(), 0);
  if (declared_ == 0) {
    note_look_alikes(names_, *reading_);
    const auto before = [&](model::Component a, model::Component b) {
      reading_->pulse();
      return naturally_before(names_[a], names_[b]);
    };
    if (!std::is_sorted(order.begin(), order.end(), before)) {
      std::stable_sort(order.begin(), order.end(), before);
    }
  }
  model::System system = {.components = order.size()};
  std::vector<model::Component> number(order.size());
  for (const model::Component seen : order) {
    number[seen] = static_cast<model::Component>(system.names.size());
    system.names.emplace_back(names_[seen]);
  }
  for (Cut& cut : cuts_) {
    reading_->pulse(cut.size());
    for (model::Damage& damage : cut) damage.component = number[damage.component];
    std::sort(cut.begin(), cut.end());
  }

  const Dropped dropped = keep_minimal(cuts_, reading_->context());
  if (dropped.repeated > 0) {
    reading_->note("dropped " + counted(dropped.repeated, fmt::format("repeated {}", noun_)));
  }
  if (dropped.not_minimal > 0) {
    reading_->note("dropped " + counted(dropped.not_minimal, fmt::format("non-minimal {}", noun_)));
  }
  system.structure = model::CutList{std::move(cuts_)};
  return {std::move(system)};
}

}  // namespace multicut::formats
