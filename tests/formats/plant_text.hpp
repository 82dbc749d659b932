// Reads whole plants, and works out their sequences by looking at every state.
#pragma once

#include <map>
#include <string>

#include "formats/read_text.hpp"

namespace multicut::testing {

/// The file is called "m" and then the extension.
model::Logics read_plant(const std::string& text, const std::string& extension);

/// Each sequence's frequency, under the name that chooses it.
using Frequencies = std::map<std::string, double>;
Frequencies frequencies_of(const model::Logics& logics, double hours = 8760);
void expect_frequencies(const model::Logics& logics, const Frequencies& expected);

/// The value of a gate when the events with these names, and no others, have failed.
bool is_true_when(const model::Logic& logic, std::uint32_t gate, const Names& failed);

/// The message with which reading the text, or asking for its sequences, is refused.
void expect_plant_refusals(const std::vector<BadText>& cases, const std::string& extension);

/// With its first `part` replaced, which must be there.
std::string replaced(std::string text, const std::string& part, const std::string& by);

}  // namespace multicut::testing
