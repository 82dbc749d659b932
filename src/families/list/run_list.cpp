// On a line there are C(i - 1, b - 1) C(s + b, b) minimal i-multicuts with b runs, where s is what
// the gaps have to spare: the first factor shares the windows among the runs, and the second places
// them (docs/theory.md, "Consecutive k-out-of-n:F"). Each count follows from the one before by O(k)
// small factors. A ring is cut open at component 0.
#include <algorithm>

#include "families/algebra/effort.hpp"
#include "families/algebra/run_sets.hpp"
#include "families/list/layout_list.hpp"
#include "families/list/likeliest_runs.hpp"
#include "families/list/lists.hpp"

namespace multicut::families {
namespace {

// k >= 2, so the size of a set tells its number of runs.
class RunList final : public LayoutList {
 public:
  explicit RunList(const RunShape& shape) : shape_(shape) {}

 private:
  // What the gaps share: on a line, or on a ring whose component 0 works.
  [[nodiscard]] std::int64_t slack(std::int64_t runs) const {
    return shape_.n - shape_.ring - shape_.size(runs) - (runs - 1);
  }

  [[nodiscard]] std::int64_t most_runs() const {
    return std::min(shape_.windows, (shape_.n - shape_.ring + 1 - shape_.windows) / shape_.k);
  }

  void admit(const numeric::Context& context) const {
    // The size of a count changes smoothly with the runs, so a few stand for all.
    constexpr std::int64_t samples = 8;
    Effort effort;
    for (std::int64_t sample = 1; sample <= samples; ++sample) {
      const std::int64_t runs = most_runs() * sample / samples;
      const double bits = bits_of_binomial(shape_.windows - 1, runs - 1) +
                          bits_of_binomial(slack(runs) + runs, runs);
      const auto passes = static_cast<double>(std::min(shape_.k, runs) * most_runs()) / samples;
      effort += Effort::of_integers(1, bits, passes);
    }
    admit_effort(effort, "the number of multicuts", context);
  }

  // From C(windows - 1, b - 1) C(slack + b, b) for b = runs - 1 to the same for b = runs.
  void add_run(Integer& count, std::int64_t runs) const {
    if (runs <= shape_.k) {
      count = numeric::binomial(shape_.windows - 1, runs - 1) *
              numeric::binomial(slack(runs) + runs, runs);
      return;
    }
    Integer times = shape_.windows - runs + 1;
    Integer over = runs - 1;
    for (std::int64_t step = 1; step <= shape_.k; ++step) {
      times *= slack(runs) + step;
      over *= step < shape_.k ? slack(runs) + runs + step : runs;
    }
    count *= times;
    mpz_divexact(count.get_mpz_t(), count.get_mpz_t(), over.get_mpz_t());
  }

  void for_each_size(const SizeVisitor& visit, const numeric::Context& context) const override {
    if (most_runs() < 1) return;
    admit(context);
    numeric::Pulse pulse(context);
    Integer on_line, on_ring;
    for (std::int64_t runs = 1; runs <= most_runs(); ++runs) {
      add_run(on_line, runs);
      pulse(work_of(on_line) * std::min(shape_.k, runs));
      const std::int64_t size = shape_.size(runs);
      // By symmetry, component 0 works in (n - size) / n of a ring's sets.
      if (shape_.ring) scale_exactly(on_ring = on_line, shape_.n, shape_.n - size);
      if (!visit(size, shape_.ring ? on_ring : on_line)) return;
    }
  }

  void for_each_layout(std::int64_t size, const Integer& count,
                       const LayoutVisitor& visit) const override {
    const std::int64_t k = shape_.k;
    const std::int64_t runs = (size - shape_.windows) / (k - 1);
    const Layout line{.first = shape_.ring,
                      .runs = runs,
                      .length = k,
                      .last_length = k,
                      .separation = 1,
                      .slack = slack(runs),
                      .extra = shape_.windows - runs};
    if (!shape_.ring) {
      visit(line, count);
      return;
    }
    // The run through component 0 is cut in two: a head, and a last run that may be empty.
    Layout cut = line;
    cut.closed = true;
    cut.extra = 0;
    Integer sets = numeric::binomial(line.slack + runs - 1, runs - 1);
    for (cut.head = k + line.extra; cut.head > 0; --cut.head) {
      cut.first = cut.head + 1;
      cut.last_length = std::max<std::int64_t>(k - cut.head, 0);
      if (!visit(cut, sets)) return;
      if (cut.head > k) {
        ++cut.extra;
        scale_exactly(sets, cut.extra + runs - 1, cut.extra);
      }
    }
    scale_exactly(sets = count, shape_.n - size, shape_.n);
    visit(line, sets);
  }

  [[nodiscard]] std::vector<model::ComponentSet> search(
      std::size_t how_many, std::uint64_t max_size, const model::Chances& chances,
      const numeric::Context& context) const override {
    std::optional<std::int64_t> runs;
    if (max_size < static_cast<std::uint64_t>(shape_.size(most_runs()))) {
      runs = (static_cast<std::int64_t>(max_size) - shape_.windows) / (shape_.k - 1);
    }
    return likeliest_runs(shape_, runs, how_many, chances, context);
  }

  [[nodiscard]] std::vector<model::ComponentSet> first_above(
      const Real& least, std::size_t how_many, std::size_t max_size, const model::Chances& chances,
      const numeric::Context& context) const override {
    const std::int64_t runs =
        (static_cast<std::int64_t>(max_size) - shape_.windows) / (shape_.k - 1);
    return first_runs_above(shape_, runs, least, how_many, chances, context);
  }

  RunShape shape_;
};

}  // namespace

std::unique_ptr<model::MulticutList> run_list(const RunShape& shape) {
  if (shape.k == 1) return subset_list(shape.n, shape.windows);
  return std::make_unique<RunList>(shape);
}

}  // namespace multicut::families
