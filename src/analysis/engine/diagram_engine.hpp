// The general engine: decision diagrams, for any system.
#pragma once

#include "analysis/engine/engine.hpp"
#include "diagram/filtration.hpp"

namespace multicut::analysis {

/// The BDDs on the problem's shelf: of its working side, or else of the model as it stands. The
/// problem must outlive them.
diagram::Structure structure_of(const Problem& problem, bool paths, unsigned order);

/// The same for level 1, which may come from the store that many tops share.
diagram::Structure first_level_of(const Problem& problem, bool paths, unsigned order);

/// A search above a cut-off takes level^2 steps for each node, so far up it cannot win.
constexpr unsigned highest_searched_level = 100;

class DiagramEngine : public Engine {
 public:
  DiagramEngine(const Problem& problem, unsigned order);

  [[nodiscard]] Traits traits() const override;
  bool has_cheap_levels(unsigned levels, const Context& context) override;
  bool prepare_within(std::uint64_t work, const Context& context) override;
  Prover prover(const model::Chances& chances, const Context& context) override;
  std::optional<double> work_left_for(const Integer& level, std::uint64_t work,
                                      const Context& context) override;
  CutoffSearch cutoff_search(const Integer& level, const model::Chances& chances,
                             const Real& cutoff) override;

  Integer last_level(const Context& context) override;
  bool has_level(const Integer& level, const Context& context) override;
  std::size_t batch(LevelSpan levels, const Context& context) override;
  void aim_at(const Integer& level) override;

  std::unique_ptr<model::MulticutList> multicuts(const Integer& level,
                                                 const Context& context) override;
  AboveCutoff above_cutoff(const Integer& level, const model::Chances& chances, const Real& cutoff,
                           const Context& context) override;
  std::unique_ptr<model::MulticutList> cuts(const Context& context) override;
  std::vector<numeric::Polynomial> polynomials(LevelSpan levels, const Context& context) override;
  std::vector<numeric::SparsePolynomial> graded_numerators(LevelSpan levels,
                                                           std::span<const std::uint64_t> weights,
                                                           const Context& context) override;
  const diagram::CountDiagram& count_diagram(const Integer& level, const Context& context) override;
  diagram::Influences influences(const Integer& level, const model::Chances& chances,
                                 const Context& context) override;

 protected:
  virtual const diagram::SetDiagram& cut_diagram(const Context& context);
  std::vector<Tails> independent_tails(LevelSpan levels, std::span<const model::Chances> laws,
                                       const Context& context) override;
  model::Moments independent_moments(const model::Chances& chances, bool with_variance,
                                     const Context& context) override;

 private:
  /// Nothing unless the levels are the first of a dense cut list, and this ends before its BDD.
  std::optional<numeric::Polynomial> sum_products(LevelSpan levels,
                                                  std::span<const std::uint64_t> weights,
                                                  const Context& context);

  diagram::Filtration& filtration_for(const Integer& level) {
    return level == 1 ? first_level_ : filtration_;
  }

  diagram::Structure structure_, first_structure_;
  diagram::Filtration filtration_, first_level_;
  std::uint32_t cap_ = 1;
  std::optional<diagram::SetDiagram> cuts_;
  std::optional<Integer> last_level_;
};

}  // namespace multicut::analysis
