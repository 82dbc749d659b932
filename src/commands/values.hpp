// Reads the value of an option. Each function throws InputError, saying what it expected.
#pragma once

#include <string_view>

#include "multicut/output.hpp"

namespace multicut::commands {

double read_number(std::string_view text);
double read_positive(std::string_view text);
/// From 0, and perhaps below the range of a double.
Real read_amount(std::string_view text);
std::uint64_t read_whole(std::string_view text, std::uint64_t least = 0,
                         std::uint64_t most = UINT64_MAX);
/// "500M", "4G", "1.5GiB": powers of 1024.
std::uint64_t read_bytes(std::string_view text);
/// Separated by commas; double quotes protect a name that holds one.
std::vector<std::string> read_names(std::string_view text);
std::pair<std::uint64_t, std::uint64_t> read_shard(std::string_view text);
std::vector<double> read_costs(std::string_view text);
/// From the text of each point. A time may have a unit.
Sweep sweep_through(Sweep::Variable variable, const std::vector<std::string>& points);
Sweep read_sweep(std::string_view text);
MarkovChain read_markov(std::string_view text);
Environment read_environment(std::string_view text);

/// The pieces between the separators; none for empty text.
std::vector<std::string_view> split(std::string_view text, char separator);

}  // namespace multicut::commands
