// The ways in which people spell the type of a gate.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

namespace multicut::formats::typed {

enum class Connective { all, any, vote, not_all, none, negation, exclusive, same };

struct GateType {
  Connective connective = Connective::same;
  /// Of a vote, where they are stated: how many inputs must fail, and how many there are.
  std::optional<std::uint64_t> needed, inputs;
  /// Spelt as in 1oo2, which in functional safety counts the channels that must work.
  bool as_architecture = false;

  bool operator==(const GateType&) const = default;
};

/// AND, Or gate, *, 2/3, 2 of 3, 2oo3, vot2, atleast(2), >=2, K/N and so on. A bare number is none.
std::optional<GateType> parse_gate_type(std::string_view text);

/// The numbers of a vote alone: 2, k=2, 2/3, 2 of 3.
std::optional<GateType> parse_votes(std::string_view text);

/// Whether it names a gate for which the order of failures matters.
bool is_dynamic_gate(std::string_view text);

}  // namespace multicut::formats::typed
