// Any question, put to each top event of a model in turn.
#include "analysis/inquiry.hpp"
#include "analysis/plant/many_tops.hpp"
#include "text/escape.hpp"
#include "text/message.hpp"

namespace multicut {

void for_each_top(const Model& model, const std::function<bool(const System&, const Options&)>& ask,
                  const Options& options, const Scope& scope) {
  const analysis::ModelData& data = analysis::ModelData::of(model);
  if (data.logics.empty()) {
    text::refuse("{} is for fault trees, and {} is none; leave it out", setting::top,
                 text::printable(model.name()));
  }
  if (scope.end_state)
    text::refuse("top events have no end states; leave out {}", setting::end_state);
  analysis::require_scope(data, scope);
  const numeric::Context context(options.budget);
  const std::vector<formats::Choice> choices = formats::top_choices(data.logics);
  // The shared store serves level 1 alone. Higher levels repay an order of their own.
  const bool shares = options.levels && options.levels->last == 1 && options.order == 0;
  for (std::size_t file = 0; file < data.logics.size(); ++file) {
    std::vector<model::Top> tops;
    for (const formats::Choice& choice : choices) {
      if (choice.logic == file)
        tops.emplace_back(data.logics[file]->tops[choice.index]).name = choice.name;
    }
    const std::size_t how_many = tops.size();
    analysis::ManyTops many(data.logics[file], std::move(tops), scope);
    if (shares) many.share(data.shelf_for(file), context);
    for (std::size_t index = 0; index < how_many; ++index) {
      const System system = many.system(index, true, context);
      Options left = options;
      left.budget.seconds = context.seconds_left();
      if (!ask(system, left)) return;
    }
  }
}

TopResults all_tops(const Model& model,
                    const std::function<Result(const System&, const Options&)>& question,
                    const Options& options, const Scope& scope) {
  TopResults results;
  const auto ask = [&](const System& system, const Options& left) {
    results.stopped = results.tops.emplace_back(question(system, left)).stopped;
    return !results.stopped;
  };
  if (auto stop = analysis::until_stopped([&] { for_each_top(model, ask, options, scope); })) {
    results.stopped = std::move(stop);
  }
  for (const Result& result : results.tops) analysis::add_shared_notes(result.notes, results.notes);
  const auto is_marked = [](const Result& result) { return result.system.not_coherent; };
  if (std::ranges::any_of(results.tops, is_marked)) {
    results.notes.emplace_back(
        "some tops are not coherent: their level i is the event that the top is true and Y >= i");
  }
  return results;
}

}  // namespace multicut
