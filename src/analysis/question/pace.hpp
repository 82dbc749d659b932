// Answers levels in pieces that suit the engine, so that a stop loses little.
#pragma once

#include "analysis/inquiry.hpp"

namespace multicut::analysis {

using FillLevels = std::function<void(std::span<Level>, LevelSpan, const Context&)>;

/// As Inquiry::answer.
void answer_at_pace(Inquiry& inquiry, Pace pace, const FillLevels& fill,
                    const std::function<void(Level&)>& past_last);

}  // namespace multicut::analysis
