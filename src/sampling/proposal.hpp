// The law that states are sampled from: components fail by their own chances, and a random set of
// them is forced to fail as well. The set is empty, or scattered evenly at one of several
// rates, or drawn from a learnt chain. The first keeps the weights bounded, the second starves no
// way of failing, and the third does most of the work.
//
// If the set U is forced with chance f(U), a state x is drawn with P(x) times the sum over the U
// inside x of f(U) / P(U fails), so its weight is one over that sum. A draw costs a pass over the
// components, and a weight one over the failed components for each rate and each chain.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "model/chances.hpp"
#include "sampling/chain.hpp"

namespace multicut::sampling {

class Proposal {
 public:
  /// The share of the samples in which nothing is forced. No weight is above one over it.
  static constexpr double unforced_share = 0.15;

  /// `line` has the components that can matter. At first nothing is forced.
  Proposal(std::span<const model::Component> line, const model::Chances& chances);

  /// How many components are left to chance. They have the places 1 ... length().
  [[nodiscard]] std::uint32_t length() const {
    return static_cast<std::uint32_t>(line_.size() - 1);
  }
  [[nodiscard]] model::Component component_at(std::uint32_t place) const { return line_[place]; }
  /// One over its chance.
  [[nodiscard]] const Real& rarity_at(std::uint32_t place) const { return rarity_[place]; }
  /// The failed components of a state: those that are sure to be, then those at its places.
  [[nodiscard]] std::vector<model::Component> failed_in(const Places& state) const;

  void add_even_rate(double rate);
  void set_chains(std::vector<Chain> chains) { chains_ = std::move(chains); }

  [[nodiscard]] Places draw(Stream& stream) const;
  /// A state in which each component is forced with this chance.
  [[nodiscard]] Places scatter(double rate, Stream& stream) const;
  /// The state's true probability over its probability under draw().
  [[nodiscard]] Real weight_of(const Places& state) const;

 private:
  struct EvenRate {
    double rate;
    /// The chance that it forces nothing.
    Real idle;
  };

  [[nodiscard]] double even_share() const;
  [[nodiscard]] double chain_share() const;

  std::vector<model::Component> sure_;
  // By place; entry 0 is the start of the line.
  std::vector<model::Component> line_{0};
  std::vector<double> chances_{0};
  std::vector<Real> rarity_{1};

  std::vector<EvenRate> even_rates_;
  std::vector<Chain> chains_;
};

}  // namespace multicut::sampling
