#include "diagram/engine/remainders.hpp"

#include <algorithm>
#include <utility>

namespace multicut::diagram {

std::optional<std::vector<Remainders>> remainders_of(const Diagram& cuts, std::size_t sources,
                                                     std::size_t most_words,
                                                     const numeric::Context& context) {
  if (cuts.root < 2) return {};
  using Slot = Remainders::Slot;
  constexpr Ref vacant = Node::no_variable;
  constexpr Slot homeless = UINT16_MAX;
  std::vector<Ref> holders{1, 0, cuts.root};
  holders.resize(64, vacant);
  std::vector<Slot> slots(cuts.nodes.size(), homeless);
  for (Slot slot = 0; slot <= Remainders::root; ++slot) slots[holders[slot]] = slot;

  std::vector<Remainders> all(sources + 1);
  numeric::Pulse pulse(context);
  for (Variable source = 0; source <= sources; ++source) {
    pulse(static_cast<std::int64_t>(holders.size()));
    // Those that are to split, and how many remainders there will then be.
    std::vector<std::pair<Slot, Node>> leaving;
    std::vector<Ref> arriving;
    std::size_t count = 0;
    for (std::size_t slot = 0; slot < holders.size(); ++slot) {
      if (holders[slot] == vacant) continue;
      const Node& node = cuts.nodes[holders[slot]];
      if (node.variable != source) {
        ++count;
        continue;
      }
      leaving.emplace_back(slot, node);
      holders[slot] = vacant;
      for (const Ref child : {node.low, node.high}) {
        if (slots[child] != homeless) continue;
        slots[child] = Remainders::none;
        arriving.push_back(child);
      }
    }
    const std::size_t words = (count + arriving.size() + 63) / 64;
    if (words > most_words) return {};

    Remainders& here = all[source];
    here.staying.resize(holders.size() / 64);
    here.splitting.resize(here.words());
    here.parts.resize(holders.size());
    // A remainder whose word is given up moves, as if it split into itself and nothing.
    for (std::size_t slot = 0; slot < holders.size(); ++slot) {
      if (holders[slot] == vacant) continue;
      if (slot < 64 * words) {
        here.staying[slot / 64] |= Word{1} << (slot % 64);
        here.parts[slot] = {static_cast<Slot>(slot), Remainders::none};
      } else {
        leaving.emplace_back(slot, Node{source, holders[slot], 0});
        arriving.push_back(holders[slot]);
      }
    }
    holders.resize(64 * words, vacant);
    auto place = holders.begin();
    for (const Ref ref : arriving) {
      place = std::find(place, holders.end(), vacant);
      *place = ref;
      slots[ref] = static_cast<Slot>(place - holders.begin());
    }
    for (const auto& [slot, node] : leaving) {
      here.splitting[slot / 64] |= Word{1} << (slot % 64);
      here.parts[slot] = {slots[node.low], slots[node.high]};
    }
  }
  return all;
}

}  // namespace multicut::diagram
