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

void CutCollector::add(Cut cut) {
  std::sort(cut.rbegin(), cut.rend());
  cut.erase(std::unique(cut.begin(), cut.end(),
                        [](const auto& a, const auto& b) { return a.component == b.component; }),
            cut.end());
  cuts_.push_back(std::move(cut));
}

void CutCollector::add_success(model::Component component, const Place& place) {
  if (successes_.empty()) first_success_ = place;
  successes_.push_back({cuts_.size(), component});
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

  for (Success& success : successes_) success.component = number[success.component];
  if (successes_.empty()) {
    drop_redundant_cuts();
    system.structure = model::CutList{std::move(cuts_)};
  } else {
    reading_->note(first_success_,
                   fmt::format("a success term is read as the negation of its event, here {}",
                               cited(system.names[successes_[0].component])));
    system.structure = sum_of_products();
  }
  return {std::move(system)};
}

void CutCollector::drop_redundant_cuts() {
  const Dropped dropped = keep_minimal(cuts_, reading_->context());
  if (dropped.repeated > 0) {
    reading_->note("dropped " + counted(dropped.repeated, fmt::format("repeated {}", noun_)));
  }
  if (dropped.not_minimal > 0) {
    reading_->note("dropped " + counted(dropped.not_minimal, fmt::format("non-minimal {}", noun_)));
  }
}

model::FaultTree CutCollector::sum_of_products() const {
  model::FaultTree tree;
  model::Gate top = {1};
  auto success = successes_.begin();
  for (std::uint32_t index = 0; index < cuts_.size(); ++index) {
    reading_->pulse(cuts_[index].size());
    model::Gate& product = tree.gates.emplace_back();
    for (const auto& [component, level] : cuts_[index]) {
      if (level > 1)
        reading_->fail(first_success_, "success terms and damage levels cannot be used together");
      product.inputs.push_back({component});
    }
    for (; success != successes_.end() && success->cut == index; ++success)
      product.inputs.push_back({.index = success->component, .negated = true});
    product.threshold = static_cast<std::uint32_t>(product.inputs.size());
    top.inputs.push_back({.index = index, .is_gate = true});
  }
  tree.gates.push_back(std::move(top));
  return tree;
}

void heed_shortfall(std::string_view comment, const Place& place, Reading& reading) {
  comment = trim(comment);
  if (comment.starts_with("incomplete:")) {
    reading.fault(place,
                  "this list was cut short, so answers from it would be too low; write it again");
  } else if (comment.starts_with("partial:")) {
    reading.note_once(place,
                      "this list holds only some of its system's cuts, so answers from it alone "
                      "are not those of that system");
  }
}

}  // namespace multicut::formats
