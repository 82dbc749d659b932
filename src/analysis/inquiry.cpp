#include "analysis/inquiry.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "analysis/coherence.hpp"
#include "analysis/ring.hpp"
#include "analysis/route/route.hpp"
#include "numeric/memory.hpp"

namespace multicut::analysis {
namespace {

bool is_blank(const Level& entry) {
  return !entry.multicuts && !entry.above_cutoff && !entry.at_least && !entry.at_least_between &&
         !entry.at_least_sweep && !entry.coefficients && !entry.betti && !entry.bounds &&
         !entry.signature && !entry.importance && !entry.containing && !entry.cut_sets &&
         !entry.terms && !entry.survival_signature;
}

}  // namespace

Inquiry::Inquiry(const System& system, const Law& law, const Options& options,
                 const Context& context, Result& result)
    : law_(&law),
      options_(&options),
      context_(&context),
      result_(&result),
      problem_(system, context),
      engine_(choose_engine(problem_, result.question, options.method, options.order, law)) {
  if (options.levels) require_levels(*options.levels);
  result.method = engine_->traits().method;
}

LawBinder Inquiry::binder(bool sweeping_p) {
  LawBinder binder(problem_, *law_, result_->notes, context(), sweeping_p);
  result_->hours = binder.hours();
  return binder;
}

algebra::Resolution Inquiry::resolution() const {
  algebra::check_field(options_->field);
  result_->resolution = options_->resolution;
  if (options_->resolution != Resolution::minimal && options_->field != Options().field) {
    result_->notes.emplace_back("only the minimal resolution depends on the field");
  }
  using enum algebra::ResolutionKind;
  if (options_->resolution == Resolution::mvt) return {mvt};
  if (options_->resolution == Resolution::taylor) return {taylor};
  const std::uint64_t field = field_for(problem_.model().ring, *options_);
  algebra::check_field(field);
  result_->field = field;
  return {minimal, field};
}

void Inquiry::answer(const std::function<void(const Batch&)>& fill,
                     const std::function<void(Level&)>& past_last, const Context& planning) {
  const std::optional<Levels>& asked = options_->levels;
  std::vector<Level>& entries = result_->levels;
  std::size_t done = 0;
  // Level 1 should survive a stop while the last level is being found.
  if (starts_open(asked) && engine_->traits().finds_last_level_late) {
    entries = level_range(1, default_levels, context());
    done = fill_batch(0, levels_of(entries), fill, planning);
  }
  auto planned = plan_levels(problem_, *engine_, asked, result_->notes, planning);
  std::move(entries.begin(), entries.begin() + done, planned.begin());
  entries = std::move(planned);

  const std::vector<Integer> levels = levels_of(entries);
  while (done < entries.size() && engine_->has_level(levels[done], planning)) {
    done += fill_batch(done, levels, fill, planning);
  }
  note_coherence(planning);
  numeric::Pulse pulse(context());
  for (Level& entry : std::span(entries).subspan(done)) {
    pulse(64);  // as for the body of any plain loop; see Context::check
    past_last(entry);
  }
}

void Inquiry::plan_without_engine() {
  const Levels asked = options_->levels ? *options_->levels : first_few_levels(result_->notes);
  result_->levels =
      level_range(asked.first, asked.last.value_or(asked.first + default_levels - 1), context());
}

void Inquiry::note_coherence(const Context& context) {
  if (const auto witness = incoherence_of(problem_, context)) mark_not_coherent(*result_, witness);
}

std::size_t Inquiry::fill_batch(std::size_t done, LevelSpan levels,
                                const std::function<void(const Batch&)>& fill,
                                const Context& planning) {
  note_coherence(planning);
  LevelSpan batch = levels.subspan(done);
  batch = batch.first(engine_->batch(batch, planning));
  batch = {batch.begin(), std::ranges::partition_point(batch, [&](const Integer& level) {
             return engine_->has_level(level, planning);
           })};
  engine_->aim_at(batch.back());
  context().report(batch.size() == 1
                       ? "level " + numeric::readable(batch.front())
                       : fmt::format("levels {} to {}", numeric::readable(batch.front()),
                                     numeric::readable(batch.back())));
  const auto entries = std::span(result_->levels).subspan(done, batch.size());
  fill({entries, batch, done + batch.size() == levels.size()});
  if (options_->level_done) std::ranges::for_each(entries, std::cref(options_->level_done));
  return batch.size();
}

void Inquiry::answer_each(const std::function<void(Level&, const Integer&)>& fill,
                          const std::function<void(Level&)>& past_last) {
  const auto fill_all = [&](const Batch& batch) {
    for (std::size_t index = 0; index < batch.levels.size(); ++index) {
      context().check();
      fill(batch.entries[index], batch.levels[index]);
    }
  };
  answer(fill_all, past_last, context());
}

std::optional<Stop> until_stopped(const std::function<void()>& work) {
  try {
    work();
  } catch (const Stopped& stop) {
    return Stop{stop.reason(), stop.what()};
  } catch (const std::bad_alloc&) {
    return numeric::out_of_memory();
  }
  return {};
}

Result blank_result(const System& system, Question question) {
  return {
      .question = question, .system = summary_of(SystemData::of(system)), .notes = system.notes()};
}

Result inquire(const System& system, Question question, const Law& law, const Options& options,
               const std::function<void(Inquiry&)>& work) {
  Result result = blank_result(system, question);
  const Context context(options.budget);
  const auto stop = until_stopped([&] {
    Inquiry inquiry(system, law, options, context, result);
    work(inquiry);
  });
  if (stop) result.stopped = stop;
  if (result.stopped) std::erase_if(result.levels, is_blank);
  return result;
}

void inquire_of_level(const System& system, Question question, const Integer& level,
                      const Options& options, const std::function<void(Inquiry&)>& work,
                      const Law& law) {
  require_levels(Levels::only(level));
  const Context context(options.budget);
  Result result = blank_result(system, question);
  Inquiry inquiry(system, law, options, context, result);
  work(inquiry);
}

}  // namespace multicut::analysis
