// The diagram engine, with what only networks allow: probabilities from sweeps that keep no
// diagram, and cuts that are found directly.
#pragma once

#include "analysis/engine/diagram_engine.hpp"
#include "analysis/engine/network_prover.hpp"

namespace multicut::analysis {

class NetworkEngine final : public DiagramEngine {
 public:
  explicit NetworkEngine(const Problem& problem);

  [[nodiscard]] Traits traits() const override;
  bool prepare_within(std::uint64_t work, const Context& context) override;
  Prover prover(const model::Chances& chances, const Context& context) override;
  std::optional<double> work_left_for(const Integer& level, std::uint64_t work,
                                      const Context& context) override;
  CutoffSearch cutoff_search(const Integer& level, const model::Chances& chances,
                             const Real& cutoff) override;

  Integer last_level(const Context& context) override;
  std::unique_ptr<model::MulticutList> cuts(const Context& context) override;
  const diagram::CountDiagram& count_diagram(const Integer& level, const Context& context) override;

 private:
  std::vector<Tails> independent_tails(LevelSpan levels, std::span<const model::Chances> laws,
                                       const Context& context) override;
  const diagram::SetDiagram& cut_diagram(const Context& context) override;

  double expected_nodes(const Context& context);
  /// Nothing if the cuts must be counted in their diagram.
  std::optional<Integer> count_bonds(const Context& context);
  std::shared_ptr<NetworkProver> sweeps_for(const model::Chances& chances);

  const model::Network* network_;
  std::optional<double> expected_nodes_;
  std::vector<std::shared_ptr<NetworkProver>> provers_;
  std::optional<diagram::SetDiagram> bonds_;
  /// Empty until it is tried.
  std::optional<std::optional<Integer>> bond_count_;
};

}  // namespace multicut::analysis
