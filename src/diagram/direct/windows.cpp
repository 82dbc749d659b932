// Sweeps for the systems that fail inside a sliding window, along a line or over a grid.
#include <algorithm>
#include <cmath>
#include <numeric>

#include "diagram/direct/direct.hpp"
#include "diagram/direct/frontier.hpp"

namespace multicut::diagram {
namespace {

/// The state lists the failures that can still be among r in one window, oldest first and then
/// zeros. Each is given by the end of the last window that holds it.
class LineSweep final : public Sweep {
 public:
  explicit LineSweep(model::WithinConsecutive line) : line_(line) {}

  [[nodiscard]] std::size_t state_words() const override { return line_.r; }

  Verdict read(std::uint32_t position, bool failed, std::span<std::uint32_t> state) const override {
    auto last = std::ranges::find(state, 0U);
    if (failed) *last++ = static_cast<std::uint32_t>(std::min(position + line_.k, line_.n));
    if (last == state.end()) return Verdict::failed;
    auto first = state.begin();
    while (first != last && (last - first) + (*first - position - 1) < line_.r) ++first;
    std::fill(std::shift_left(state.begin(), last, first - state.begin()), last, 0);
    return Verdict::open;
  }

 private:
  model::WithinConsecutive line_;
};

/// Row by row. For each place of the block along a row, the state has the number of rows, up to
/// this one, in which nothing at that place has worked.
class GridSweep final : public Sweep {
 public:
  explicit GridSweep(model::Lattice grid) : grid_(grid), places_(grid.n - grid.s + 1) {}

  [[nodiscard]] std::size_t state_words() const override { return places_; }

  Verdict read(std::uint32_t position, bool failed, std::span<std::uint32_t> state) const override {
    const std::int64_t row = position / grid_.n;
    const std::int64_t column = position % grid_.n;
    const std::int64_t ending = column - grid_.s + 1;
    if (!failed) {
      std::fill(state.begin() + std::max<std::int64_t>(ending, 0),
                state.begin() + std::min(column + 1, places_), 0);
      return Verdict::open;
    }
    if (column < places_ && (state[column] > 0 || row + grid_.r <= grid_.m)) ++state[column];
    return ending >= 0 && state[ending] == grid_.r ? Verdict::failed : Verdict::open;
  }

 private:
  model::Lattice grid_;
  std::int64_t places_;
};

/// log2 of the number of heights that can matter at one place.
double bits_per_place(const model::Lattice& grid) {
  return std::log2(std::min(grid.r, grid.m - grid.r + 2));
}

/// Roughly log2 of the number of states in a sweep by rows. Places overlap, and so tend to agree.
double expected_bits_by_rows(const model::Lattice& grid) {
  const auto s = static_cast<double>(grid.s);
  return bits_per_place(grid) * static_cast<double>(grid.n - grid.s + 1) * (1 + std::log(s)) / s;
}

std::vector<model::Component> components_in_order(std::int64_t components,
                                                  const numeric::Context& context) {
  constexpr double least_bytes_per_component = 72;
  context.admit(static_cast<double>(components) * least_bytes_per_component);
  std::vector<model::Component> order(components);
  std::iota(order.begin(), order.end(), 0);
  return order;
}

}  // namespace

StructureDiagram structure_of(const model::WithinConsecutive& line,
                              const numeric::Context& context) {
  // Two ways to place t < r failures among the first w components are told apart by a later
  // window, provided that the rest of a window can make up the other failures.
  const std::int64_t w = std::min(line.k - 1, line.n - line.k);
  const std::int64_t t = std::min({line.r - 1, line.k - line.r, w / 2});
  double bits = 0;
  for (std::int64_t j = 0; j < std::min<std::int64_t>(t, 1000); ++j) {
    bits += std::log2(static_cast<double>(w - j) / static_cast<double>(j + 1));
  }
  refuse_hopeless_sweep(bits, "use a shorter window, or a number of failures nearer to 1 or to it");
  return build_by_sweep(LineSweep(line), components_in_order(line.n, context), context);
}

StructureDiagram structure_of(const model::Lattice& grid, const numeric::Context& context) {
  const model::Lattice turned{grid.s, grid.r, grid.n, grid.m};
  const bool by_rows = expected_bits_by_rows(grid) <= expected_bits_by_rows(turned);
  const model::Lattice& swept = by_rows ? grid : turned;
  // Blocks with a working column between them are independent.
  const std::int64_t blocks = (swept.n + 1) / (swept.s + 1);
  refuse_hopeless_sweep(bits_per_place(swept) * static_cast<double>(blocks),
                        "make one side of the grid shorter");
  std::vector<model::Component> order = components_in_order(grid.m * grid.n, context);
  if (!by_rows) {
    for (auto& cell : order)
      cell = static_cast<model::Component>(cell % grid.m * grid.n + cell / grid.m);
  }
  return build_by_sweep(GridSweep(swept), std::move(order), context);
}

}  // namespace multicut::diagram
