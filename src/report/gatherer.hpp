// Gathers the findings about one system. The parts come in the order of their worth, and all ask
// one study, so each diagram is built once.
#pragma once

#include "report/common_parts.hpp"

namespace multicut::report {

class Gatherer {
 public:
  /// The law and the options must outlive it.
  Gatherer(const System& system, const Law& law, const Options& options)
      : study_(system), law_(law), asked_(options), schedule_(&study_, options) {}

  Findings run(const ReportSettings& settings) &&;
  Findings run_for_drawing() &&;

 private:
  /// The levels whose multicuts, importance, uncertainty and Betti tables a page has room for.
  static constexpr std::size_t detailed_levels = 3;

  [[nodiscard]] bool is_finished(const Level& entry) const;
  /// The table's first finished entries, up to a gap in their levels or a level that is never
  /// reached.
  [[nodiscard]] std::span<const Level> leading(std::size_t most) const;
  /// Level 1, where it is finished and reached, and then the other leading levels.
  [[nodiscard]] std::vector<Level> first_and_leading() const;
  /// Why there are no leading levels.
  std::string obstacle();
  bool lacks_probabilities(const std::string& what);
  /// Puts one question to these consecutive levels, and adds those that it finishes to the result.
  /// Returns whether that is all of them.
  bool ask(const std::string& what, Result& result, std::span<const Level> entries,
           Allowance allowance, const std::function<Result(Options)>& question);
  Result analyze_levels(const std::optional<Levels>& levels, Allowance allowance);

  // In gatherer.cpp.
  void find_headline();
  void find_table();
  void extend_table();
  void find_shortlists();
  void find_failed_cuts();
  void find_importance();

  // In further_parts.cpp.
  void find_risk();
  void find_uncertainty(const ReportSettings& settings);
  void find_curves();
  void find_bounds();
  void find_betti();

  Study study_;
  const Law& law_;
  const Options& asked_;
  Schedule schedule_;
  Findings found_;
};

}  // namespace multicut::report
