// The stages from the modules' BDDs to the minimal multicuts. Each is a function of the ones before
// it alone, which is what lets the shelf drop any of them without changing an answer:
//
//     modules -> cap 1
//     modules -> cap 2, and the better orders found on the way -> any higher cap
//     a cap -> the multicuts of each level up to it
#include "diagram/filtration.hpp"

#include <fmt/core.h>

#include "diagram/engine/count_writer.hpp"
#include "diagram/engine/counting.hpp"
#include "diagram/engine/masking.hpp"
#include "diagram/engine/minimal_states.hpp"

namespace multicut::diagram {

struct Filtration::Counted {
  std::uint32_t cap;
  CountDiagram diagram;
  /// Of cap 2: the monotone modules, in the orders that counting left them in.
  std::vector<Module> modules;
  /// Of a system that is not monotone, above cap 1: the highest level that any subset of the failed
  /// components reaches. It is monotone, and has the same minimal states.
  std::optional<CountDiagram> closure;

  friend std::uint64_t bytes_of(const Counted& counted) {
    std::uint64_t total = bytes_of(counted.diagram);
    for (const Module& module : counted.modules) total += bytes_of(module);
    return total + (counted.closure ? bytes_of(*counted.closure) : 0);
  }
};

struct Filtration::Sorted {
  std::shared_ptr<const Counted> counted;
  MinimalStates states;
};

namespace {

// The lists of higher levels are not kept: a table of hundreds of levels asks for each just once.
constexpr std::uint32_t highest_kept_list = 16;

std::string name_of_view(const Settings& settings) {
  std::string name = settings.monotone_hull ? "hull" : "top";
  for (const auto& [component, failed] : settings.known) {
    name += fmt::format(" {}{}", failed ? '-' : '+', component);
  }
  return name;
}

}  // namespace

Filtration::Filtration(Structure structure, Settings settings)
    : structure_(std::move(structure)),
      settings_(std::move(settings)),
      shelf_(structure_.shelf().section(name_of_view(settings_))) {}

bool Filtration::is_monotone(const numeric::Context& context) {
  return settings_.monotone_hull || !find_incoherence(structure_, context);
}

std::shared_ptr<const Module> Filtration::hull_of_top(const numeric::Context& context) {
  const Part last = structure_.whole(context)->back();
  if (last.hull) return last.hull;
  auto top = last.module;
  if (!find_incoherence(structure_, context)) return top;
  return structure_.shelf().get("hull of the top", context,
                                [&] { return monotone_hull(*top, context); });
}

Filtration::Counted Filtration::count_first_level(const numeric::Context& context) {
  const auto parts = structure_.whole(context);
  CountWriter writer(settings_);
  for (const Part& part : *parts) {
    context.check();
    const bool is_top = &part == &parts->back();
    const auto module = is_top && settings_.monotone_hull ? hull_of_top(context) : part.module;
    if (const Ranges ranges = writer.ranges_of(module->sources); ranges.binary()) {
      writer.add(module->sources, module->diagram, is_top, context);
    } else {
      writer.add(module->sources,
                 evaluate(restriction_program(module->diagram, ranges, context), context), is_top,
                 context);
    }
  }
  return {1, std::move(writer).finish()};
}

Filtration::Counted Filtration::count_up_to(std::uint32_t cap, const numeric::Context& context) {
  Counted result{cap};
  std::vector<Module> modules;
  if (cap > 2) {
    modules = counted(2, context)->modules;
  } else {
    const auto parts = structure_.whole(context);
    for (const Part& part : std::span(*parts).first(parts->size() - 1)) {
      modules.push_back(*part.module);
    }
    modules.push_back(*hull_of_top(context));
  }
  context.report(fmt::format("counting the failed cuts up to {}", cap));
  CountWriter writer(settings_);
  for (Module& module : modules) {
    context.check();
    const bool is_top = &module == &modules.back();
    Diagram count = count_failed_cuts(module, writer, cap, context);
    if (is_top && !is_monotone(context)) {
      const Diagram top =
          function_in_order(*structure_.whole(context)->back().module, module.sources, context);
      count = where_true(count, top, writer.ranges_of(module.sources), cap, context);
      CountWriter second_writer = writer;
      second_writer.add(module.sources, upward_closure(count, cap, context), true, context);
      result.closure = std::move(second_writer).finish();
    }
    writer.add(module.sources, count, is_top, context);
  }
  result.diagram = std::move(writer).finish();
  if (cap == 2) result.modules = std::move(modules);
  return result;
}

std::shared_ptr<const Filtration::Counted> Filtration::counted(std::uint32_t cap,
                                                               const numeric::Context& context) {
  if (counted_ && counted_->cap == cap) return counted_;
  counted_.reset();
  sorted_.reset();
  return shelf_.get(fmt::format("count to {}", cap), context, [&] {
    return cap == 1 ? count_first_level(context) : count_up_to(cap, context);
  });
}

const CountDiagram& Filtration::count_diagram(std::uint32_t cap, const numeric::Context& context) {
  counted_ = counted(cap, context);
  return counted_->diagram;
}

SetDiagram Filtration::multicuts(std::uint32_t level, std::uint32_t cap,
                                 const numeric::Context& context) {
  // Where the hull comes free, its cuts are found faster than the top's, and are the same.
  if (level == 1 && settings_.known.empty() && !settings_.monotone_hull &&
      structure_.whole(context)->back().hull) {
    return Filtration(structure_, {.monotone_hull = true}).multicuts(1, 1, context);
  }
  const auto find = [&] {
    if (level == 1) cap = 1;
    if (!sorted_ || sorted_->counted->cap != cap) {
      const auto source = counted(cap, context);
      const bool is_plain = source->closure || is_monotone(context);
      sorted_ = std::make_shared<const Sorted>(Sorted{
          source, {source->closure ? *source->closure : source->diagram, is_plain, context}});
    }
    context.report(fmt::format("finding the minimal multicuts of level {}", level));
    return sorted_->states.at_level(level, context);
  };
  if (level > highest_kept_list) return find();
  const auto kept = shelf_.get(fmt::format("multicuts of level {}", level), context, find);
  context.admit(static_cast<double>(bytes_of(*kept)));
  return *kept;
}

}  // namespace multicut::diagram
