// How many states the sweeps for an interval keep, round by round.
#pragma once

#include <algorithm>
#include <cstdint>

namespace multicut::network {

/// The first round finishes every block of up to six open nodes, in a few microseconds a link. With
/// fourfold growth, all the rounds before the last cost a third of it.
constexpr std::uint64_t states_of_round_after(std::uint64_t states) {
  return std::max<std::uint64_t>(256, 4 * states);
}

/// A block sits a round out if another has this many times its doubt.
constexpr double doubt_worth_a_round = 16;

}  // namespace multicut::network
