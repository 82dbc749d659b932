#include "analysis/engine/diagram_engine.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "analysis/coherence.hpp"
#include "diagram/cutoff/cutoff_builder.hpp"
#include "diagram/direct/direct.hpp"
#include "diagram/direct/network.hpp"
#include "diagram/fold/count.hpp"
#include "diagram/fold/distribution.hpp"
#include "diagram/fold/graded.hpp"
#include "diagram/fold/moments.hpp"
#include "diagram/fold/polynomial.hpp"
#include "diagram/list/list.hpp"
#include "model/gates_of.hpp"

namespace multicut::analysis {
namespace {

std::uint32_t as_cap(const Integer& level) {
  constexpr std::uint32_t highest_cap = 10'000'000;
  if (level > highest_cap) {
    throw InputError(fmt::format(
        "level {} is beyond the diagrams, which have a terminal for each level and stop at {}",
        numeric::readable(level), numeric::readable(highest_cap)));
  }
  return static_cast<std::uint32_t>(level.get_ui());
}

// The cuts of a cut list need no diagram.
const model::CutList* given_cuts(const Problem& problem) {
  return problem.needs_dual() ? nullptr : std::get_if<model::CutList>(&problem.structure());
}

// Whether a cut holds an eighth or more of the variables in use, on average.
bool is_dense(const model::CutList& list, std::uint64_t variables) {
  std::vector<bool> is_used(variables);
  std::size_t members = 0;
  for (const auto& cut : list.cuts) {
    members += cut.size();
    for (const Damage& part : cut) is_used[part.component] = true;
  }
  return 8 * members >= list.cuts.size() * std::ranges::count(is_used, true);
}

// Entry i - 1 of `all` is level i. Those past its end are zero.
template <class Polynomial>
std::vector<Polynomial> only_levels(std::vector<Polynomial> all, LevelSpan levels) {
  all.resize(levels.back().get_ui());
  std::vector<Polynomial> asked;
  for (const Integer& level : levels) asked.push_back(std::move(all[level.get_ui() - 1]));
  return asked;
}

diagram::Subject subject_of(const Problem& problem, bool dual, const Context& context) {
  return std::visit(
      [&]<class Kind>(const Kind& system) -> diagram::Subject {
        if constexpr (requires { diagram::structure_of(system, context); }) {
          auto structure = diagram::structure_of(system, context);
          return dual ? diagram::dual(std::move(structure)) : std::move(structure);
        } else {
          if constexpr (std::is_same_v<Kind, model::CutList>) {
            if (!dual) return system;
          }
          auto tree = model::gates_of(problem.structure(), context);
          return dual ? model::dual(std::move(tree)) : std::move(tree);
        }
      },
      problem.structure());
}

}  // namespace

diagram::Structure structure_of(const Problem& problem, bool paths, unsigned order) {
  const bool dual = paths && problem.needs_dual();
  return {[&problem, dual](const Context& context) { return subject_of(problem, dual, context); },
          order, problem.shelf().section(paths ? "paths" : "cuts")};
}

diagram::Structure first_level_of(const Problem& problem, bool paths, unsigned order) {
  const auto& shared = problem.data().shared_parts;
  if (!shared || paths || order != 0) return structure_of(problem, paths, order);
  return {shared, problem.shelf()};
}

DiagramEngine::DiagramEngine(const Problem& problem, unsigned order)
    : Engine(problem),
      structure_(structure_of(problem, problem.data().paths, order)),
      first_structure_(first_level_of(problem, problem.data().paths, order)),
      filtration_(structure_, {problem.known(), problem.data().monotone_hull}),
      first_level_(first_structure_, {problem.known(), problem.data().monotone_hull}) {}

// The last level of k-out-of-n has a formula, whichever engine answers.
Traits DiagramEngine::traits() const {
  return {.method = Method::diagram,
          .finds_last_level_late = problem().k_out_of_n() == nullptr,
          .gives_lower_levels = true};
}

bool DiagramEngine::has_cheap_levels(unsigned levels, const Context& context) {
  return last_level(context) <= levels;
}

bool DiagramEngine::prepare_within(std::uint64_t work, const Context& context) {
  return diagram::all_built(*first_structure_.within(work, context));
}

Prover DiagramEngine::prover(const model::Chances& chances, const Context& /*context*/) {
  return [prover = std::make_shared<diagram::Prover>(structure_, chances,
                                                     problem().data().monotone_hull)](
             const diagram::IntervalRequest& request, const Context& within) {
    return prover->refine(request, within);
  };
}

// On the public trees, counting to level i takes about 500 i^2 units for each node of the BDDs. A
// top with negations first needs its hull, which can be as dear as another level.
std::optional<double> DiagramEngine::work_left_for(const Integer& level, std::uint64_t work,
                                                   const Context& context) {
  if (level == 1 && problem().known().empty() && given_cuts(problem()) != nullptr) return 0;
  const auto parts = (level == 1 ? first_structure_ : structure_).within(work, context);
  if (!diagram::all_built(*parts)) return {};
  double nodes = 0;
  for (const diagram::Part& part : *parts) nodes += part.module->diagram.nodes.size() - 2;
  const auto& gates = parts->back().gates;
  const double depth =
      std::min<Integer>(level, UINT32_MAX).get_d() + (gates && has_negations(gates->tree) ? 1 : 0);
  return depth == 1 ? 0 : 500 * depth * depth * nodes;
}

CutoffSearch DiagramEngine::cutoff_search(const Integer& level, const model::Chances& chances,
                                          const Real& cutoff) {
  const model::Structure& system = problem().structure();
  if (level > highest_searched_level || !(std::holds_alternative<model::FaultTree>(system) ||
                                          std::holds_alternative<model::CutList>(system))) {
    return {};
  }
  const diagram::CutoffRequest request{
      cutoff, as_cap(level), {problem().known(), problem().data().monotone_hull}};
  return [this, &chances, request, builder = std::shared_ptr<diagram::CutoffBuilder>()](
             std::uint64_t work, const Context& context) mutable {
    if (!builder) {
      model::FaultTree tree = model::gates_of(problem().structure(), context);
      if (problem().needs_dual()) tree = model::dual(std::move(tree));
      builder = std::make_shared<diagram::CutoffBuilder>(tree, chances, request, context);
    }
    return builder->advance(work, context);
  };
}

const diagram::SetDiagram& DiagramEngine::cut_diagram(const Context& context) {
  if (!cuts_) cuts_ = diagram::Filtration(first_structure_).multicuts(1, 1, context);
  return *cuts_;
}

const diagram::CountDiagram& DiagramEngine::count_diagram(const Integer& level,
                                                          const Context& context) {
  aim_at(level);
  return filtration_for(cap_).count_diagram(cap_, context);
}

Integer DiagramEngine::last_level(const Context& context) {
  if (!last_level_) {
    const auto* list = given_cuts(problem());
    last_level_ = list != nullptr ? Integer(list->cuts.size())
                                  : diagram::count(cut_diagram(context), context);
  }
  return *last_level_;
}

// Level 1 is answered without the cuts.
bool DiagramEngine::has_level(const Integer& level, const Context& context) {
  return level == 1 || Engine::has_level(level, context);
}

// The first levels differ most in cost, so each is finished before the next is begun.
std::size_t DiagramEngine::batch(LevelSpan levels, const Context& /*context*/) {
  const Integer highest = levels.front() <= 3 ? levels.front() : Integer(levels.front() * 8);
  return std::ranges::upper_bound(levels, highest) - levels.begin();
}

void DiagramEngine::aim_at(const Integer& level) {
  cap_ = std::max(cap_, as_cap(level));
}

std::unique_ptr<model::MulticutList> DiagramEngine::multicuts(const Integer& level,
                                                              const Context& context) {
  if (level == 1 && problem().known().empty()) return cuts(context);
  aim_at(level);
  return diagram::list_of(filtration_for(level).multicuts(as_cap(level), cap_, context));
}

AboveCutoff DiagramEngine::above_cutoff(const Integer& level, const model::Chances& chances,
                                        const Real& cutoff, const Context& context) {
  if (level == 1 && problem().known().empty()) {
    return given_cuts(problem()) != nullptr
               ? Engine::above_cutoff(level, chances, cutoff, context)
               : filter_by_cutoff(cut_diagram(context), chances, cutoff, context);
  }
  aim_at(level);
  return filter_by_cutoff(filtration_.multicuts(as_cap(level), cap_, context), chances, cutoff,
                          context);
}

std::unique_ptr<model::MulticutList> DiagramEngine::cuts(const Context& context) {
  const auto* list = given_cuts(problem());
  if (list == nullptr) return diagram::list_of(cut_diagram(context));
  std::vector<model::ComponentSet> sets(list->cuts.size());
  for (std::size_t cut = 0; cut < sets.size(); ++cut) {
    for (const Damage& part : list->cuts[cut]) sets[cut].push_back(part.component);
  }
  return algebra::list_of(std::move(sets));
}

std::vector<Tails> DiagramEngine::independent_tails(LevelSpan levels,
                                                    std::span<const model::Chances> laws,
                                                    const Context& context) {
  const auto& counts = count_diagram(levels.back(), context);
  const auto distributions = laws.size() == 1
                                 ? std::vector(1, diagram::distribution(counts, laws[0], context))
                                 : diagram::distributions(counts, laws, context);
  const bool is_whole = last_level_ && *last_level_ <= cap_;
  std::vector<Tails> tails;
  tails.reserve(laws.size());
  for (const auto& law : distributions) {
    tails.push_back(tails_of(law, 0, is_whole || law.size() <= cap_, levels));
  }
  return tails;
}

model::Moments DiagramEngine::independent_moments(const model::Chances& chances, bool with_variance,
                                                  const Context& context) {
  if (with_variance) return diagram::moments(cut_diagram(context), chances, context);
  return {diagram::mean(cut_diagram(context), chances, context), 0};
}

// The two take turns of growing work. The products begin anew at each, so it grows fast.
std::optional<numeric::Polynomial> DiagramEngine::sum_products(
    LevelSpan levels, std::span<const std::uint64_t> weights, const Context& context) {
  // A few milliseconds of products, and the last turn is an hour or two.
  constexpr std::uint64_t first_turn = 2'000'000;
  constexpr std::uint64_t last_turn = first_turn << 20;
  // A unit of a store's work takes about as long as this many of theirs.
  constexpr std::uint64_t store_unit = 100;
  if (levels.back() != 1 || !problem().known().empty()) return {};
  const auto* list = given_cuts(problem());
  if (list == nullptr || !is_dense(*list, problem().variables())) return {};
  const algebra::Ideal cuts = weighted(polarised_ideal(1, context), weights);
  for (std::uint64_t work = first_turn; work <= last_turn; work *= 4) {
    if (auto found = algebra::numerator_by_products(cuts, work, context)) return found;
    if (prepare_within(work / store_unit, context)) break;
  }
  return {};
}

std::vector<numeric::Polynomial> DiagramEngine::polynomials(LevelSpan levels,
                                                            const Context& context) {
  require_coherent(problem(), "the algebra", context);
  if (auto found = sum_products(levels, {}, context)) return {std::move(*found)};
  return only_levels(diagram::polynomials(count_diagram(levels.back(), context), context), levels);
}

std::vector<numeric::SparsePolynomial> DiagramEngine::graded_numerators(
    LevelSpan levels, std::span<const std::uint64_t> weights, const Context& context) {
  require_coherent(problem(), "the algebra", context);
  if (auto found = sum_products(levels, weights, context)) {
    return {numeric::sparse_form(std::move(*found))};
  }
  const diagram::CountDiagram& counts = count_diagram(levels.back(), context);
  return only_levels(diagram::graded_numerators(counts, weights, context), levels);
}

diagram::Influences DiagramEngine::influences(const Integer& level, const model::Chances& chances,
                                              const Context& context) {
  const bool is_monotone = first_level_.is_monotone(context);
  return diagram::influences(count_diagram(level, context), is_monotone, as_cap(level),
                             problem().variables(), chances, context);
}

}  // namespace multicut::analysis
