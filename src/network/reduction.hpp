// Replaces links in series and in parallel by single links, for as long as there are any.
//
// A group of links in parallel fails when all of them do. A group in series, through a node that
// is no terminal, fails when any of them or the node does. Either enters the cuts of the rest only
// as a whole, so it is a module, and Y stays right at every level.
//
// A terminal with two links, between two other terminals, is no module: both links together are a
// cut, and either alone is part of others. At level 1 it can still be taken out (Satyanarayana and
// Wood, 1985): the network works if not both links fail, and then acts as if they were one link,
// which works if both do. Time is O(m log m) for m links.
#pragma once

#include <vector>

#include "network/blocks.hpp"
#include "network/chance.hpp"

namespace multicut::network {

struct Group {
  /// Else they are in parallel.
  bool in_series;
  /// Components and earlier groups. Empty if a later group has taken them over.
  std::vector<Part> members;
};

/// Has the cuts of the network, once each group is put in for its Part.
struct GroupedNetwork : Blocks {
  /// The Part of groups[0].
  Part first_group = 0;
  std::vector<Group> groups;
};

GroupedNetwork reduce(const model::Network& network, const numeric::Context& context);

/// Works with the same probability as the network, but has other cuts.
struct WeighedNetwork : Blocks {
  /// By Part.
  std::vector<model::Chance> chances;
};

WeighedNetwork reduce(const model::Network& network, const model::Chances& chances,
                      const numeric::Context& context);

}  // namespace multicut::network
