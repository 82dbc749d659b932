// The general engine for ideals with many exponents, where a variable for each costs too much. It
// lists and resolves on exponent vectors, and leaves all else to the diagrams.
#include "algebra/lcm_filtration.hpp"
#include "analysis/engine/diagram_engine.hpp"
#include "analysis/engine/engines.hpp"

namespace multicut::analysis {
namespace {

// The measures of a multi-state cut list on which the methods' costs depend.
struct ExponentShape {
  explicit ExponentShape(const Problem& problem)
      : cuts(std::get<model::CutList>(problem.model().system.structure).cuts) {
    std::vector<bool> is_used(problem.model().system.components);
    double members = 0;
    for (const auto& cut : cuts) {
      members += static_cast<double>(cut.size());
      for (const Damage& part : cut) is_used[part.component] = true;
    }
    components = static_cast<double>(std::ranges::count(is_used, true));
    // A component in no cut has one variable too.
    exponents = static_cast<double>(problem.variables() - is_used.size()) / components + 1;
    density = members / static_cast<double>(cuts.size()) / components;
  }

  const std::vector<std::vector<Damage>>& cuts;
  // Those in some cut.
  double components;
  // The mean number of distinct exponents of each.
  double exponents;
  // The mean share of them that a cut holds.
  double density;
};

class ExponentEngine final : public DiagramEngine {
 public:
  ExponentEngine(const Problem& problem, const ExponentShape& shape)
      : DiagramEngine(problem, 0), shape_(shape) {}

  Integer last_level(const Context& /*context*/) override { return shape_.cuts.size(); }
  void aim_at(const Integer& level) override {
    DiagramEngine::aim_at(level);
    aim_ = std::max<std::size_t>(aim_, std::min<Integer>(level, shape_.cuts.size()).get_ui());
  }

  std::unique_ptr<model::MulticutList> multicuts(const Integer& level,
                                                 const Context& context) override {
    if (!is_listable(level)) return DiagramEngine::multicuts(level, context);
    return algebra::list_of_prefixes(by_exponents(listed(level, context)));
  }

  std::vector<numeric::SparsePolynomial> graded_numerators(LevelSpan levels,
                                                           std::span<const std::uint64_t> weights,
                                                           const Context& context) override {
    // The tree is exponential in the variables, while a sparse ideal may have a small diagram.
    const bool suits_tree = shape_.components <= 12 || shape_.density >= 1.0 / 3;
    if (!suits_tree || !is_listable(levels.back())) {
      return DiagramEngine::graded_numerators(levels, weights, context);
    }
    // Disjoint products take a step for each exponent. On random ideals they win up to about here.
    const bool suits_products = shape_.exponents <= 12 && shape_.density >= 1.0 / 3;
    std::vector<numeric::SparsePolynomial> numerators;
    for (const Integer& level : levels) {
      auto found = suits_products ? algebra::numerator_by_products(
                                        weighted(polarised_ideal(level, context), weights),
                                        UINT64_MAX, context)
                                  : std::nullopt;
      numerators.push_back(
          found ? numeric::sparse_form(std::move(*found))
                : algebra::graded_numerator(weighted(ideal(level, context), weights), context));
    }
    return numerators;
  }

 private:
  // Whether the levels up to this one are best held as lists. Those of an ideal that falls into
  // parts, or has many variables, can be far longer than their diagram.
  [[nodiscard]] bool is_listable(const Integer& level) const {
    constexpr double most_lcms = 1e7;
    if (shape_.components <= 3 || (shape_.components <= 6 && shape_.density > 0.5)) return true;
    const auto count = static_cast<double>(shape_.cuts.size());
    double lcms = 1;
    for (std::size_t size = 1; level >= size && size <= shape_.cuts.size() / 2; ++size) {
      lcms *= (count + 1 - static_cast<double>(size)) / static_cast<double>(size);
      if (size > 1 && lcms > most_lcms) return false;
    }
    return true;
  }

  algebra::Ideal ideal(const Integer& level, const Context& context) override {
    if (level == 1) return by_exponents(last_variables(context));
    return by_exponents(is_listable(level) ? listed(level, context)
                                           : polarised_ideal(level, context).generators);
  }

  [[nodiscard]] algebra::Ideal by_exponents(std::vector<model::ComponentSet> generators) const {
    return {std::move(generators), polar_variables(), true};
  }

  std::vector<model::ComponentSet> listed(const Integer& level, const Context& context) {
    if (!lists_) lists_.emplace(by_exponents(last_variables(context)), context);
    aim_at(level);
    return lists_->generators(level.get_ui(), aim_, context);
  }

  // Of each component in each cut.
  [[nodiscard]] std::vector<model::ComponentSet> last_variables(const Context& context) const {
    const std::vector<Damage>& steps = problem().polarisation()->steps();
    numeric::Pulse pulse(context);
    std::vector<model::ComponentSet> sets;
    sets.reserve(shape_.cuts.size());
    for (const auto& cut : shape_.cuts) {
      pulse(std::ssize(cut));
      model::ComponentSet& set = sets.emplace_back();
      set.reserve(cut.size());
      for (const Damage& part : cut) {
        set.push_back(std::ranges::lower_bound(steps, part) - steps.begin());
      }
    }
    return sets;
  }

  ExponentShape shape_;
  std::optional<algebra::LcmFiltration> lists_;
  std::size_t aim_ = 1;
};

}  // namespace

std::unique_ptr<Engine> exponent_engine(const Problem& problem, Question question) {
  // With fewer, a bit for each is about as short as a field, and the bit sets have more short cuts.
  constexpr double fewest_exponents = 3;
  using enum Question;
  const bool needs_no_diagram = question == count || question == list || question == numerator ||
                                question == polynomial || question == betti;
  if (!needs_no_diagram || !problem.polarisation() || !problem.known().empty()) return nullptr;
  const ExponentShape shape(problem);
  if (shape.exponents < fewest_exponents) return nullptr;
  return std::make_unique<ExponentEngine>(problem, shape);
}

}  // namespace multicut::analysis
