// Numbers as people write them.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "model/chances.hpp"

namespace multicut::text {

/// "0.01", "1E-3", "5%", "1e-6000". The complement of "0.999999999999999999" is 1e-18.
/// Throws InputError, with the cause but no place, unless the text is a number in [0, 1].
model::Chance parse_probability(std::string_view text);

/// Any decimal number or percentage x, as the pair x and 1 - x, each with full relative accuracy.
std::optional<model::Chance> parse_number(std::string_view text);

/// The same, but a comma may stand for the decimal point.
std::optional<model::Chance> parse_local_number(std::string_view text);

/// 1 minus the sum of these probabilities, from their digits. parse_local_number() must take each.
Real complement_of_sum(std::span<const std::string_view> texts);

inline bool is_probability(const model::Chance& number) {
  return number.failed >= 0 && number.working >= 0;
}

/// The cause and the remedy, for a text that is not a number in [0, 1].
std::string why_no_probability(std::string_view text);

/// Decimal digits and nothing else, below 2^64.
std::optional<std::uint64_t> parse_whole(std::string_view text);

}  // namespace multicut::text
