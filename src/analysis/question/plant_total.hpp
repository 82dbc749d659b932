// The frame of a question about the total of a plant's sequences, level by level.
#pragma once

#include "analysis/inquiry.hpp"
#include "analysis/plant/plant.hpp"

namespace multicut::analysis {

/// Has `fill` answer each level, which is level 1 by default, and adds the plant's heading and its
/// notes. A stop keeps the finished levels. Throws InputError unless the levels have an end.
Result answer_for_total(Plant& plant, Question question, const Options& options, const Scope& scope,
                        const std::function<void(Level&, std::vector<std::string>& notes)>& fill,
                        const Context& context);

/// Runs `work` on an inquiry about each sequence at one level, on all threads.
void inquire_of_sequences(
    Plant& plant, Question question, const Integer& level, unsigned order,
    const std::function<Options(std::size_t sequence, const System&)>& options_of,
    const std::function<void(std::size_t sequence, Inquiry&)>& work, const Context& context);

}  // namespace multicut::analysis
