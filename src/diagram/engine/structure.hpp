// The BDDs of a system's independent modules, built in as many instalments as the caller likes.
// The finished ones and the unfinished races are kept on a shelf, so that exact answers, intervals
// and the check of coherence all go on from the same work.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <variant>
#include <vector>

#include "diagram/engine/module.hpp"
#include "numeric/shelf.hpp"

namespace multicut::diagram {

/// A binary system. The engine chooses the order of components, from that of a StructureDiagram on.
using Subject = std::variant<model::FaultTree, model::CutList, StructureDiagram, ModularDiagram>;

struct Part {
  /// Null for a diagram that is given.
  std::shared_ptr<const GateModule> gates;
  /// Null until it is built.
  std::shared_ptr<const Module> module;
  /// Of a module without gates that is not monotone: its monotone hull, over the same sources.
  std::shared_ptr<const Module> hull;
};

/// Parts come after those they read, and the last is the system. It alone may hold negations.
using Parts = std::vector<Part>;

bool all_built(const Parts& parts);

/// A handle: copies share their work.
class Structure {
 public:
  using MakeSubject = std::function<Subject(const numeric::Context&)>;

  /// `make_subject` is called only if the shelf lacks what is asked for. An order variant other
  /// than 0 forces a different order of the components, to check one run by another.
  Structure(MakeSubject make_subject, unsigned order_variant, const numeric::Shelf& shelf);
  /// From modules that are all built.
  Structure(std::shared_ptr<const Parts> parts, const numeric::Shelf& shelf)
      : given_(std::move(parts)), shelf_(shelf.section("given modules")) {}
  /// With a shelf of its own.
  explicit Structure(Subject subject, unsigned order_variant = 0);

  /// Lets each module's race go on until it has done this much work in all (see Store::work).
  /// A module that has once run out of this much memory is not started again, but by whole().
  [[nodiscard]] std::shared_ptr<const Parts> within(std::uint64_t work,
                                                    const numeric::Context& context) const;
  [[nodiscard]] std::shared_ptr<const Parts> whole(const numeric::Context& context) const {
    return within(unlimited_work, context);
  }

  /// For whatever is built from these modules.
  [[nodiscard]] const numeric::Shelf& shelf() const { return shelf_; }

 private:
  MakeSubject make_subject_;
  unsigned order_variant_ = 0;
  std::shared_ptr<const Parts> given_;
  numeric::Shelf shelf_;
};

}  // namespace multicut::diagram
