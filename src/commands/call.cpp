#include "commands/call.hpp"

#include "output/words.hpp"
#include "output/write_result.hpp"
#include "text/message.hpp"

namespace multicut::commands {

Call::Call(Request request, std::ostream& out, std::optional<System> system,
           std::optional<Model> model)
    : Request(std::move(request)),
      is_about_model(model.has_value()),
      out_(&out),
      system_(std::move(system)),
      model_(std::move(model)),
      time_limit_(options.budget.seconds) {}

void Call::charge_time() {
  if (time_limit_) options.budget.seconds = std::max(0.0, *time_limit_ - seconds_spent());
}

const Model& Call::model() {
  if (model_) return *model_;
  model_ = Model::load_all(sources, reading, options.budget);
  charge_time();
  return *model_;
}

const System& Call::system() {
  if (system_) return *system_;
  if (asks_all_tops())
    text::refuse("this is written for one top event; name it with {}", setting::top);
  if (scope.end_state) {
    text::refuse("{} chooses among a plant's sequences, so it takes no {}", setting::end_state,
                 setting::top);
  }
  return system_.emplace(view_of(model(), ""));
}

System Call::view_of(const Model& whole, const std::string& top) {
  charge_time();
  System read = whole.system(top, options.budget);
  if (scope.monotone_hull) read = read.monotone_hull();
  if (paths) read = read.paths();
  if (!scope.failed.empty() || !scope.working.empty())
    read = read.given(scope.failed, scope.working);
  charge_time();
  return read;
}

bool Call::asks_all_tops() {
  return !system_ && reading.top == "all" && !model().has_gate("all");
}

bool Call::lacks_top() {
  return !system_ && !reading.top && model().needs_top();
}

Outcome Call::answer(const Ask& question) {
  if (asks_all_tops()) return answer_for_all_tops(question);
  const System& asked = system();
  return print(question(asked, options));
}

Outcome Call::answer_for_all_tops(const Ask& question) {
  const auto ask = [&](const System& top, const Options& left) {
    return question(paths ? top.paths() : top, left);
  };
  const Model& whole = model();
  return print(all_tops(whole, ask, options, scope));
}

Outcome Call::print(Result result) {
  if (result.stopped) result.stopped = as_asked(*result.stopped);
  Budget budget = options.budget;
  budget.seconds = time_limit_;
  auto [outcome, levels] = output::write_within(*out_, result, format, budget, seconds_spent());
  has_answer_ = is_worth_keeping_ = levels > 0;
  return std::move(outcome);
}

Outcome Call::print_nothing(const Stop& stop, const std::string& system_name) {
  has_answer_ = is_worth_keeping_ = false;
  if (format == Format::json) return print(Result{.system = {system_name}, .stopped = stop});
  return {.stopped = stop};
}

std::ostream& Call::stream() {
  has_answer_ = true;
  return *out_;
}

std::ostream& Call::document() {
  is_worth_keeping_ = true;
  return stream();
}

Stop Call::as_asked(Stop stop) const {
  return output::stop_under({.seconds = time_limit_}, std::move(stop));
}

double Call::seconds_spent() const {
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
}

}  // namespace multicut::commands
