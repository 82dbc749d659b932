#include "diagram/engine/cuts.hpp"

#include <array>
#include <utility>

namespace multicut::diagram {
namespace {

// Adding term by term (Store::add_terms) meets every partial sum. Above this cap they are too many
// for it to pay.
constexpr std::uint32_t largest_cap_by_terms = 8;

// The ZDD of the minimal states of each node of a BDD. If g = (v ? g1 : g0) is monotone, a minimal
// state of g1 that satisfies g0 is minimal there too, so a plain difference removes all that v
// makes redundant.
std::vector<Ref> cuts_of_nodes(const Diagram& function, Store& store, numeric::Pulse& pulse,
                               Ref (Store::*remove)(Ref, Ref) = &Store::difference) {
  std::vector<Ref> cuts{0, 1};
  for (const Node& node : std::span(function.nodes).subspan(2)) {
    pulse();
    const Ref without = cuts[node.low];
    cuts.push_back(store.family(node.variable, without, (store.*remove)(cuts[node.high], without)));
  }
  return cuts;
}

// The function that is given(y) when the source has the value y. The values come in rising order.
template <class Given>
Program::Value branch_on_source(Program& program, const Ranges& ranges, Variable source,
                                numeric::Pulse& pulse, Given given) {
  std::vector<Program::Value> by_rank;
  for (const std::uint32_t value : ranges.values(source)) {
    pulse();
    by_rank.push_back(given(value));
  }
  Program::Value result = by_rank.back();
  for (auto rank = static_cast<Variable>(by_rank.size() - 1); rank-- > 0;) {
    result = program.branch(ranges.first_variable(source) + rank, by_rank[rank], result);
  }
  return result;
}

// For each node F = F0 + v F1 of a ZDD, how many of its sets are failed: Y_F = Y_F0 + y_v Y_F1.
std::vector<Program::Value> count_families(Program& program, const Nodes& families,
                                           const Ranges& ranges, numeric::Pulse& pulse) {
  std::vector<Program::Value> counts{0, 1};
  for (const Node& node : std::span(families).subspan(2)) {
    Program::Value count = counts[node.low];
    std::uint32_t reached = 0;
    counts.push_back(branch_on_source(program, ranges, node.variable, pulse, [&](auto value) {
      const std::uint32_t rise = value - std::exchange(reached, value);
      return count = program.sum(count, program.times(rise, counts[node.high]));
    }));
  }
  return counts;
}

// When v fails, the cuts of g = (v ? g1 : g0) leave those of g1, and the surplus S of the cuts of
// g0 that are not cuts of g1. So Y_g = (v ? Y_g1 + Y_S : Y_g0). Each set of S holds a cut of g1, so
// Y_g1 is already saturated in most states where Y_S is intricate, and Y_S is added term by term,
// never built.
// Each further unit of a module's value adds the cuts that hold v once more.
Program::Value count_by_surplus(Program& program, const Diagram& function, const Ranges& ranges,
                                Store store, numeric::Pulse& pulse) {
  const std::vector<Ref> cuts = cuts_of_nodes(function, store, pulse);
  const auto nodes = std::span(function.nodes).subspan(2);
  std::vector<Ref> families;
  for (const Node& node : nodes) {
    pulse();
    families.push_back(store.difference(cuts[node.low], cuts[node.high]));
    families.push_back(ranges.values(node.variable).back() > 1
                           ? store.difference(cuts[node.high], cuts[node.low])
                           : 0);
  }
  const auto terms = count_families(program, std::move(store).release(families), ranges, pulse);

  std::vector<Program::Value> counts{0, 1};
  for (auto family = families.begin(); const Node& node : nodes) {
    const Program::Value surplus = terms[*family++];
    const Program::Value with_source = terms[*family++];
    Program::Value count = program.add_terms(counts[node.high], surplus);
    std::uint32_t reached = 1;
    counts.push_back(branch_on_source(program, ranges, node.variable, pulse, [&](auto value) {
      for (; reached < value; ++reached) count = program.add_terms(count, with_source);
      return value == 0 ? counts[node.low] : count;
    }));
  }
  return counts[function.root];
}

}  // namespace

Diagram minimal_cuts(const Diagram& function, const numeric::Context& context) {
  Store store(context);
  numeric::Pulse pulse(context);
  const Ref root = cuts_of_nodes(function, store, pulse)[function.root];
  return std::move(store).release(root);
}

Ranges Ranges::of_components(std::size_t sources) {
  constexpr std::array<std::uint32_t, 2> either{0, 1};
  Ranges ranges;
  while (ranges.sources() < sources) ranges.add_source(either);
  return ranges;
}

void Ranges::add_source(std::span<const std::uint32_t> values) {
  values_.insert(values_.end(), values.begin(), values.end());
  starts_.push_back(values_.size());
  binary_ = binary_ && values.size() == 2 && values.back() == 1;
}

Program count_program(const Diagram& function, const Ranges& ranges, std::uint32_t cap,
                      const numeric::Context& context) {
  Program program(context, cap);
  numeric::Pulse pulse(context);
  if (cap <= largest_cap_by_terms) {
    program.set_result(count_by_surplus(program, function, ranges, Store(context), pulse));
  } else {
    const Diagram cuts = minimal_cuts(function, context);
    program.set_result(count_families(program, cuts.nodes, ranges, pulse)[cuts.root]);
  }
  return program;
}

Program hull_program(const Diagram& function, std::size_t variables,
                     const numeric::Context& context) {
  Store store(context);
  numeric::Pulse pulse(context);
  const Ref root = cuts_of_nodes(function, store, pulse, &Store::without_supersets)[function.root];
  const Diagram cuts = std::move(store).release(root);
  Program program(context);
  const Ranges ranges = Ranges::of_components(variables);
  program.set_result(count_families(program, cuts.nodes, ranges, pulse)[cuts.root]);
  return program;
}

Program restriction_program(const Diagram& function, const Ranges& ranges,
                            const numeric::Context& context) {
  Program program(context);
  std::vector<Program::Value> restricted{0, 1};
  for (const Node& node : std::span(function.nodes).subspan(2)) {
    const auto values = ranges.values(node.variable);
    const auto child = [&](std::uint32_t value) {
      return restricted[value == 0 ? node.low : node.high];
    };
    restricted.push_back(program.branch(ranges.first_variable(node.variable), child(values.front()),
                                        child(values.back())));
  }
  program.set_result(restricted[function.root]);
  return program;
}

}  // namespace multicut::diagram
