// A System as the engines see it: binary, and asked about its failed side.
// Multi-state components are polarised into variables, and paths are the cuts of the dual.
#pragma once

#include "analysis/system_data.hpp"
#include "model/variables.hpp"
#include "text/message.hpp"

namespace multicut::analysis {

class Problem {
 public:
  Problem(const System& system, const numeric::Context& context);

  [[nodiscard]] const SystemData& data() const { return data_; }
  [[nodiscard]] const model::Model& model() const { return *data_.model; }

  /// Over the variables. Polarised cuts can be far longer than the model's, so they are made when
  /// this is first called, under the budget that the problem was made with.
  [[nodiscard]] const model::Structure& structure() const;
  /// Null unless structure() is of that family. It polarises nothing.
  [[nodiscard]] const model::KOutOfN* k_out_of_n() const {
    return polarisation() ? nullptr : std::get_if<model::KOutOfN>(&structure());
  }
  /// Whether the engine has yet to dualise structure().
  [[nodiscard]] bool needs_dual() const { return needs_dual_; }
  [[nodiscard]] std::uint64_t variables() const { return meanings_.size(); }
  [[nodiscard]] const model::Variables& meanings() const { return meanings_; }
  /// Variables of known state, ascending, with true for the state that Y counts.
  [[nodiscard]] const std::vector<std::pair<model::Component, bool>>& known() const {
    return known_;
  }

  /// Empty for a binary system, whose variables are its components.
  [[nodiscard]] const std::optional<model::Polarisation>& polarisation() const {
    return meanings_.polarisation;
  }
  /// Throws InputError for a multi-state system, saying that `what` needs a binary one, and why.
  void require_binary(const text::Message& what, const text::Message& reason) const;

  /// The study's shelf, or else one that lasts as long as this problem's copies use it.
  [[nodiscard]] const numeric::Shelf& shelf() const { return shelf_; }
  /// For a copy that outlives its question, and should not keep that question's diagrams or budget.
  void leave_shelf();

 private:
  struct Polarised;

  void take_working_side();
  void take_known_states();

  SystemData data_;
  numeric::Shelf shelf_;
  model::Variables meanings_;
  std::optional<model::Structure> rewritten_;
  std::shared_ptr<Polarised> polarised_;
  bool needs_dual_ = false;
  std::vector<std::pair<model::Component, bool>> known_;
};

}  // namespace multicut::analysis
