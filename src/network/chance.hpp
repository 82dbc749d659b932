// The chances of independent parts together. Both sides are sums of products, so neither cancels.
#pragma once

#include <span>

#include "model/chances.hpp"

namespace multicut::network {

/// Both must work.
inline model::Chance in_series(const model::Chance& a, const model::Chance& b) {
  return {a.failed + a.working * b.failed, a.working * b.working};
}

/// One is enough.
inline model::Chance in_parallel(const model::Chance& a, const model::Chance& b) {
  return in_series(a.flipped(), b.flipped()).flipped();
}

inline model::Chance all_in_series(std::span<const model::Chance> parts) {
  model::Chance all;
  for (const model::Chance& part : parts) all = in_series(all, part);
  return all;
}

/// Whether a is likelier to fail than b, by the side that has the digits to tell.
inline bool is_worse(const model::Chance& a, const model::Chance& b) {
  return a.failed < a.working ? a.failed > b.failed : a.working < b.working;
}

}  // namespace multicut::network
