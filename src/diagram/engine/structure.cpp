#include "diagram/engine/structure.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <utility>

#include "diagram/rewrite/passes.hpp"
#include "model/gates_of.hpp"

namespace multicut::diagram {
namespace {

constexpr std::string_view finished_parts = "modules";
constexpr std::string_view unfinished_parts = "unfinished modules";

std::uint64_t bytes_of_parts(const Parts& parts) {
  std::uint64_t total = numeric::bytes_in(parts);
  for (const Part& part : parts) {
    if (part.module) total += bytes_of(*part.module);
    if (!part.gates) continue;
    for (const model::Gate& gate : part.gates->tree.gates) {
      total += sizeof(gate) + numeric::bytes_in(gate.inputs);
    }
  }
  return total;
}

Parts parts_of(Subject subject, unsigned order_variant, const numeric::Context& context) {
  if (const auto* given = std::get_if<StructureDiagram>(&subject)) {
    return {{nullptr, std::make_shared<const Module>(module_of(*given, order_variant, context))}};
  }
  if (const auto* given = std::get_if<ModularDiagram>(&subject)) {
    Parts parts;
    for (const StructureDiagram& own : given->modules) {
      Module module = module_of(own, order_variant, context);
      for (Source& source : module.sources) {
        if (source.index >= given->first_module)
          source = {source.index - given->first_module, true};
      }
      parts.push_back({nullptr, std::make_shared<const Module>(std::move(module))});
    }
    return parts;
  }
  if (auto* list = std::get_if<model::CutList>(&subject)) {
    subject = model::gates_of(std::move(*list), context);
  }
  Parts parts;
  for (GateModule& gates : simplified_modules(std::get<model::FaultTree>(subject), context)) {
    parts.push_back({std::make_shared<const GateModule>(std::move(gates))});
  }
  return parts;
}

class UnfinishedParts {
 public:
  UnfinishedParts(Parts parts, unsigned order_variant)
      : parts_(std::move(parts)), order_variant_(order_variant) {}

  void advance(std::uint64_t work, const numeric::Context& context) {
    for (std::size_t index = 0; index < parts_.size(); ++index) {
      if (parts_[index].module) continue;
      context.check();
      const auto outgrown = outgrown_limits_.find(index);
      const bool is_hopeless =
          outgrown != outgrown_limits_.end() && context.memory_limit() <= outgrown->second;
      if (work == unlimited_work || !is_hopeless) advance_part(index, work, context);
    }
  }

  [[nodiscard]] const Parts& parts() const { return parts_; }

  [[nodiscard]] std::uint64_t bytes() const {
    std::uint64_t total = bytes_of_parts(parts_);
    for (const auto& [index, race] : paused_) total += race->bytes();
    return total;
  }

 private:
  void advance_part(std::size_t index, std::uint64_t work, const numeric::Context& context) {
    Part& part = parts_[index];
    auto paused = paused_.extract(index);
    auto race = paused ? std::move(paused.mapped()) : race_for(part.gates, order_variant_);
    try {
      if (auto built = race->advance(work, context)) {
        part.module =
            std::make_shared<const Module>(Module{arranged(part.gates->sources, built->order),
                                                  std::move(built->diagram), false, part.gates});
      } else {
        paused_.emplace(index, std::move(race));
      }
    } catch (const Stopped& stop) {
      if (stop.reason() == StopReason::memory) outgrown_limits_[index] = context.memory_limit();
      throw;
    }
  }

  Parts parts_;
  unsigned order_variant_;
  std::map<std::size_t, std::unique_ptr<Race>> paused_;
  std::map<std::size_t, std::uint64_t> outgrown_limits_;
};

}  // namespace

bool all_built(const Parts& parts) {
  return std::ranges::all_of(parts, [](const Part& part) { return part.module != nullptr; });
}

Structure::Structure(MakeSubject make_subject, unsigned order_variant, const numeric::Shelf& shelf)
    : make_subject_(std::move(make_subject)),
      order_variant_(order_variant),
      shelf_(shelf.section(fmt::format("order {}", order_variant))) {}

Structure::Structure(Subject subject, unsigned order_variant)
    : Structure([given = std::make_shared<const Subject>(std::move(subject))](
                    const numeric::Context&) { return *given; },
                order_variant, numeric::Shelf()) {}

std::shared_ptr<const Parts> Structure::within(std::uint64_t work,
                                               const numeric::Context& context) const {
  if (given_) return given_;
  if (auto parts = shelf_.find<Parts>(finished_parts)) return parts;
  const numeric::Shelf::Claim claim(shelf_, finished_parts, context);
  if (auto parts = shelf_.find<Parts>(finished_parts)) return parts;

  context.report("building the decision diagram of the structure");
  auto unfinished = shelf_.take<UnfinishedParts>(unfinished_parts);
  if (!unfinished) {
    unfinished = std::make_shared<UnfinishedParts>(
        parts_of(make_subject_(context), order_variant_, context), order_variant_);
  }
  const auto keep_unfinished = [&] {
    shelf_.put(unfinished_parts, unfinished, unfinished->bytes(), context);
  };
  try {
    unfinished->advance(work, context);
  } catch (const Stopped&) {
    keep_unfinished();
    throw;
  }
  const auto parts = std::make_shared<Parts>(unfinished->parts());
  if (all_built(*parts)) {
    shelf_.put(finished_parts, parts, bytes_of_parts(*parts), context);
  } else {
    keep_unfinished();
  }
  return parts;
}

}  // namespace multicut::diagram
