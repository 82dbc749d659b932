#include "numeric/quadrature.hpp"

#include <algorithm>
#include <numbers>
#include <vector>

#include "numeric/parallel.hpp"

namespace multicut::numeric {
namespace {

constexpr int rule_intervals = 16;
// The ends of a panel are moved inwards by this much of their value, or near 0 of its width.
constexpr double end_margin = 2e-11;
// A panel is halved only while its margins stay well short of its first inner points.
constexpr double least_width_in_margins = 1000;
// Each halving of a singular end gains a fixed share. Past these, the widths leave a double's
// range.
constexpr int most_halvings = 900;
// Noise in a function would have the panels double for ever. A transient takes a few dozen.
constexpr std::size_t most_panels_for_a_piece = 4000;

// On [0, 1], for the points (1 - cos(j pi / intervals)) / 2.
std::vector<double> clenshaw_curtis_weights(int intervals) {
  std::vector<double> weights;
  for (int j = 0; j <= intervals; ++j) {
    double sum = 1;
    for (int k = 1; 2 * k <= intervals; ++k) {
      sum -= (2 * k == intervals ? 1 : 2) * std::cos(2 * k * j * std::numbers::pi / intervals) /
             (4 * k * k - 1);
    }
    weights.push_back(sum / intervals / (j % intervals == 0 ? 2 : 1));
  }
  return weights;
}

struct Panel {
  double from, to;
  Pair values, errors;
};

void weigh_panel(Panel& panel, const std::function<Pair(double)>& functions) {
  static const std::vector<double> fine = clenshaw_curtis_weights(rule_intervals);
  static const std::vector<double> coarse = clenshaw_curtis_weights(rule_intervals / 2);
  const double width = panel.to - panel.from;
  const double margin = std::min(end_margin * panel.to, width / least_width_in_margins);
  Pair rough;
  for (int j = 0; j <= rule_intervals; ++j) {
    const double offset = width * (1 - std::cos(j * std::numbers::pi / rule_intervals)) / 2;
    const Pair values = functions(panel.from + std::clamp(offset, margin, width - margin));
    for (std::size_t which = 0; which < values.size(); ++which) {
      panel.values[which] += values[which] * width * fine[j];
      if (j % 2 == 0) rough[which] += values[which] * width * coarse[j / 2];
    }
  }
  for (std::size_t which = 0; which < rough.size(); ++which) {
    const Real difference = panel.values[which] - rough[which];
    panel.errors[which] = std::max(difference, -difference);
  }
}

double worse_share(const Pair& parts, const Pair& wholes) {
  const auto share = [&](std::size_t which) {
    return wholes[which].is_zero() ? 0 : (parts[which] / wholes[which]).to_double();
  };
  return std::max(share(0), share(1));
}

}  // namespace

Integrals integrate(const std::function<Pair(double)>& functions, std::span<const double> points,
                    double tolerance, const Context& context) {
  std::vector<Panel> panels;
  for (std::size_t end = 1; end < points.size(); ++end)
    panels.push_back({points[end - 1], points[end]});
  std::size_t weighed = 0;
  for (int halvings = 0;; ++halvings) {
    parallel_for(context, panels.size() - weighed, [&](std::size_t fresh) {
      context.check();
      weigh_panel(panels[weighed + fresh], functions);
    });
    Integrals total;
    Pair errors;
    for (const Panel& panel : panels) {
      for (std::size_t which = 0; which < errors.size(); ++which) {
        total.values[which] += panel.values[which];
        errors[which] += panel.errors[which];
      }
    }
    total.relative_error = worse_share(errors, total.values);
    const double fair_share = tolerance / static_cast<double>(panels.size());
    const auto rough = std::ranges::stable_partition(panels, [&](const Panel& panel) {
      return worse_share(panel.errors, total.values) <= fair_share ||
             panel.to - panel.from < 2 * least_width_in_margins * end_margin * panel.to;
    });
    if (total.relative_error <= tolerance || rough.empty() || halvings == most_halvings ||
        panels.size() > most_panels_for_a_piece * points.size()) {
      return total;
    }
    context.admit(2.0 * static_cast<double>(panels.size() * sizeof(Panel)));
    weighed = panels.size() - rough.size();
    for (std::size_t index = panels.size(); index-- > weighed;) {
      const double from = panels[index].from;
      const double to = panels[index].to;
      panels[index] = {from, (from + to) / 2};
      panels.push_back({(from + to) / 2, to});
    }
  }
}

}  // namespace multicut::numeric
