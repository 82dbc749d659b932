// The machines that sweep a block, one step of a Schedule at a time. Each decides every state by
// the last step.
#pragma once

#include <functional>
#include <memory>

#include "model/sweep.hpp"
#include "network/schedule.hpp"

namespace multicut::network {

class Machine : public model::Sweep {
 public:
  explicit Machine(Schedule schedule) : schedule_(std::move(schedule)) {}

  [[nodiscard]] const Schedule& schedule() const { return schedule_; }
  [[nodiscard]] const std::vector<Step>& steps() const { return schedule_.steps(); }

 private:
  Schedule schedule_;
};

/// Gives null if the frontier is too wide for the machine's states.
using MakeMachine = std::function<std::unique_ptr<Machine>(const Block&, const LinkOrder&)>;

/// Whether the block works.
std::unique_ptr<Machine> structure_machine(const Block& block, const LinkOrder& order);

/// The same, but only for a block with one-way links.
std::unique_ptr<Machine> directed_machine(const Block& block, const LinkOrder& order);

/// Says `failed` just when the failed links are a minimal cut. For a block with no one-way link and
/// no node that fails.
std::unique_ptr<Machine> bond_machine(const Block& block, const LinkOrder& order);

/// min(Y, cap), or `unknown` where the failures break the block into very many pieces. For a block
/// with no one-way link and no group.
std::unique_ptr<Machine> counting_machine(const Block& block, const LinkOrder& order,
                                          std::uint32_t cap);

}  // namespace multicut::network
