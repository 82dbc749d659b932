// Limits for a module whose BDD is out of reach, from ever finer truncated BDDs of it.
//
// A truncated diagram has the module's function in all states but some of a proven small
// probability, its doubt (cutoff/truncating_store.hpp). If the doubt covers the cuts, it also has
// the module's Y there. So each limit for that diagram, moved outward by the doubt, holds for the
// module. Any gates will do, negations included. In the end the doubt is 0.
#pragma once

#include <memory>

#include "diagram/cutoff/truncated_tree.hpp"
#include "diagram/interval/built_limits.hpp"

namespace multicut::diagram {

class TruncatedLimits : public ModuleLimits {
 public:
  TruncatedLimits(const GateModule& gates, Reading reading);

  CountLaw refine(std::span<const CountLaw> laws, const Round& round) override;
  [[nodiscard]] bool is_final() const override { return is_final_; }
  [[nodiscard]] bool is_first_whole() const override { return is_first_whole_; }

 private:
  void build_finer(std::span<const CountLaw> laws, bool covers_cuts, const Round& round);

  Reading reading_;
  /// Null once it has run out of memory.
  std::unique_ptr<TruncatedTree> tree_;
  /// Of the diagram that is being built, or else of the last.
  Truncation truncation_;

  struct Latest {
    Order order;
    std::unique_ptr<BuiltLimits> limits;
    Real doubt;
    bool covers_cuts;
    /// The doubt is above the probability itself, so that the higher levels are not worth finding.
    bool is_rough;
  };
  std::optional<Latest> latest_;
  bool is_final_ = false;
  bool is_first_whole_ = false;
};

}  // namespace multicut::diagram
