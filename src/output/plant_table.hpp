// A plant's sequences and totals, for people: the answer first, then where it comes from.
#pragma once

#include "multicut/plant.hpp"
#include "output/page.hpp"

namespace multicut::output {

void write_plant_table(Page& out, const PlantResult& plant);

}  // namespace multicut::output
