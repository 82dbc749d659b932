#include "analysis/problem.hpp"

#include <fmt/core.h>

#include <mutex>

#include "analysis/coherence.hpp"
#include "text/escape.hpp"

namespace multicut::analysis {

struct Problem::Polarised {
  explicit Polarised(numeric::Context budget) : context(std::move(budget)) {}

  numeric::Context context;
  std::mutex making;
  std::optional<model::Structure> cuts;
};

Problem::Problem(const System& system, const numeric::Context& context)
    : data_(SystemData::of(system)),
      shelf_(data_.shelf.value_or(numeric::Shelf())),
      meanings_{&model().system} {
  const model::System& given = model().system;
  if (model::is_multi_state(given.structure)) {
    const auto& list = std::get<model::CutList>(given.structure);
    meanings_.polarisation.emplace(list, given.components);
    polarised_ = std::make_shared<Polarised>(context);
  }
  if (data_.paths) {
    take_working_side();
    require_coherent(*this, "the working side", context);
  }
  take_known_states();
}

const model::Structure& Problem::structure() const {
  const model::Structure& given = model().system.structure;
  if (!polarised_) return rewritten_ ? *rewritten_ : given;
  const std::scoped_lock lock(polarised_->making);
  if (!polarised_->cuts) {
    polarised_->cuts =
        polarisation()->polarise(std::get<model::CutList>(given), polarised_->context);
  }
  return *polarised_->cuts;
}

void Problem::leave_shelf() {
  shelf_ = numeric::Shelf();
  if (polarised_) polarised_ = std::make_shared<Polarised>(numeric::Context());
}

void Problem::take_working_side() {
  require_binary(text::message("{}", setting::paths),
                 "a component at a middle damage level is neither working nor failed");
  if (data_.monotone_hull) {
    text::refuse(
        "{} cannot be combined with {}: the hull is defined by the cuts, and its paths are not "
        "those of the model",
        setting::paths, setting::monotone_hull);
  }
  if (const auto* family = std::get_if<model::KOutOfN>(&structure())) {
    rewritten_ = model::KOutOfN{family->n - family->k + 1, family->n};
  } else {
    needs_dual_ = true;
  }
}

void Problem::take_known_states() {
  for (const auto& [component, failed] : data_.known) {
    const model::Component first =
        polarisation() ? polarisation()->first_variable(component) : component;
    const model::Component end =
        polarisation() ? polarisation()->first_variable(component + 1) : first + 1;
    if (failed && polarisation() && polarisation()->steps()[end - 1].level > 1) {
      throw InputError(fmt::format(
          "{} has several damage levels, so 'failed' does not say which it is at; give that level "
          "the probability 1 in the table instead",
          text::cited(model::name_of(model().system, component))));
    }
    for (auto variable = first; variable < end; ++variable) {
      known_.emplace_back(variable, failed != data_.paths);
    }
  }
}

void Problem::require_binary(const text::Message& what, const text::Message& reason) const {
  if (!polarisation()) return;
  text::refuse("{} needs a binary system, but {} is multi-state: {}", what,
               text::printable(model().system.name), reason);
}

}  // namespace multicut::analysis
