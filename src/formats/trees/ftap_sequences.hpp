// Finds the sequences among the tops of an FTAP file, which does not mark them.
//
// A top is a sequence if an initiator is below it, or if it is in a family that CAFTA made from an
// event tree: one member has an input named like itself with _F, as in HTS-AC * HTS-AC_F -HTS-AC_S,
// and the others begin with the same HTS-. A top of initiators alone only lists them.
//
// A top occurs with the frequency sum_j f_j P(top | initiator j and no other), so it gives one
// sequence for each initiator below it. With none, it gives one whose frequency is its probability.
#pragma once

#include <vector>

#include "formats/trees/gate_graph.hpp"

namespace multicut::formats {

/// The initiators are events, whose chances are their frequencies. `file` is for messages.
void add_ftap_sequences(GateGraph& graph, const std::vector<NodeId>& initiators,
                        const std::string& file, Reading& reading);

}  // namespace multicut::formats
