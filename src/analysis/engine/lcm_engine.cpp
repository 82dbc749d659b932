// The paper's reference method: all lcms of i cuts, then discard.
#include <algorithm>

#include "analysis/coherence.hpp"
#include "analysis/engine/engines.hpp"

namespace multicut::analysis {
namespace {

class LcmEngine final : public Engine {
 public:
  LcmEngine(const Problem& problem, std::unique_ptr<Engine> source)
      : Engine(problem), source_(std::move(source)) {}

  [[nodiscard]] Traits traits() const override {
    return {.method = Method::lcm, .gives_each_value = false};
  }

  Integer last_level(const Context& context) override {
    require_coherent(problem(), "the lcm method", context);
    return source_->last_level(context);
  }

  // Refuses before any work if one of the levels is hopeless: C(r, i) is largest nearest r / 2.
  std::size_t batch(LevelSpan levels, const Context& context) override {
    const Integer cuts = last_level(context);
    const auto middle = std::ranges::lower_bound(levels, Integer(cuts / 2));
    algebra::check_lcm_work(cuts, middle == levels.end() ? levels.back() : *middle);
    return 1;
  }

  std::unique_ptr<model::MulticutList> multicuts(const Integer& level,
                                                 const Context& context) override {
    if (level != level_) {
      algebra::check_lcm_work(last_level(context), level);
      if (!cuts_) cuts_ = remaining_cuts(context);
      multicuts_ = algebra::lcm_multicuts(*cuts_, level, context);
      level_ = level;
    }
    return algebra::list_of(multicuts_);
  }

 private:
  model::Moments independent_moments(const model::Chances& chances, bool with_variance,
                                     const Context& context) override {
    return source_->moments(model::Mixture{{1, chances}}, with_variance, context);
  }

  // What is left of each cut that can still fail. Two may be equal, and then both count.
  std::vector<model::ComponentSet> remaining_cuts(const Context& context) {
    auto cuts = all_sets(*source_->cuts(context), context);
    for (const auto& known : problem().known()) {
      if (known.second) {
        for (auto& cut : cuts) std::erase(cut, known.first);
      } else {
        std::erase_if(
            cuts, [&](const auto& cut) { return std::ranges::binary_search(cut, known.first); });
      }
    }
    return cuts;
  }

  std::unique_ptr<Engine> source_;
  std::optional<std::vector<model::ComponentSet>> cuts_;
  Integer level_;
  std::vector<model::ComponentSet> multicuts_;
};

}  // namespace

std::unique_ptr<Engine> lcm_engine(const Problem& problem, std::unique_ptr<Engine> source) {
  return std::make_unique<LcmEngine>(problem, std::move(source));
}

}  // namespace multicut::analysis
