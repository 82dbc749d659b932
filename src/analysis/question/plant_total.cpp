#include "analysis/question/plant_total.hpp"

namespace multicut::analysis {

Result answer_for_total(Plant& plant, Question question, const Options& options, const Scope& scope,
                        const std::function<void(Level&, std::vector<std::string>& notes)>& fill,
                        const Context& context) {
  const Levels levels = options.levels.value_or(Levels::only(1));
  require_levels(levels);
  if (!levels.last) {
    text::refuse("each sequence has a last level of its own; name the levels, as in {} 1..3",
                 setting::levels);
  }
  Result result{.question = question, .method = Method::diagram};
  std::vector<std::string> notes;
  result.stopped = until_stopped([&] {
    for (Level& entry : level_range(levels.first, *levels.last, context)) {
      fill(entry, notes);
      result.levels.push_back(std::move(entry));
    }
  });
  result.system = plant.summary();
  result.hours = plant.hours();
  result.notes = plant.notes();
  add_shared_notes(notes, result.notes);
  if (scope.end_state) {
    result.system.name += ", end state " + *scope.end_state;
  } else {
    result.notes.push_back(
        fmt::format("these are for the total of all {} sequences; {} or {} chooses fewer",
                    plant.sequences().size(), setting::end_state, setting::top));
  }
  return result;
}

void inquire_of_sequences(
    Plant& plant, Question question, const Integer& level, unsigned order,
    const std::function<Options(std::size_t sequence, const System&)>& options_of,
    const std::function<void(std::size_t sequence, Inquiry&)>& work, const Context& context) {
  const auto inquire_of_one = [&](std::size_t index, const System& system, const Law& law) {
    const Options options = options_of(index, system);
    Result heading = blank_result(system, question);
    Inquiry inquiry(system, law, options, context, heading);
    work(index, inquiry);
    return heading;
  };
  plant.for_each(inquire_of_one, level > 1 || order != 0, context);
}

}  // namespace multicut::analysis
