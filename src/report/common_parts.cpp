#include "report/common_parts.hpp"

#include <algorithm>

#include "analysis/portrait.hpp"

namespace multicut::report {

void Account::omit_rest(const std::string& what, const Result& done, std::string why) {
  omit(done.levels.empty() ? what : what + " above level " + done.levels.back().i.get_str(),
       std::move(why));
}

void Account::add_notes(const std::vector<std::string>& more) {
  for (const std::string& note : more) {
    if (std::ranges::find(notes, note) == notes.end()) notes.push_back(note);
  }
}

bool Account::uses_means() const {
  return analysis::rests_on_means(notes);
}

void record_inputs(Account& account, Schedule& schedule, const Law& law,
                   const ReportSettings& settings,
                   const std::function<std::string(const Budget&)>& checksum_of_model) {
  const auto budget = [&] { return schedule.options({}, Allowance::asked).budget; };
  const auto add_table = [&](const Probabilities& given) {
    if (!given.table) return;
    const InputFile table{
        *given.table, given.table_text ? analysis::checksum_of_bytes(*given.table_text, budget())
                                       : analysis::checksum_of_file(*given.table, budget())};
    if (std::ranges::find(account.tables, table) == account.tables.end())
      account.tables.push_back(table);
  };
  const auto why = schedule.attempt([&] {
    for (const std::string& path : settings.files)
      account.model_files.push_back({path, analysis::checksum_of_file(path, budget())});
    add_table(law.probabilities);
    for (const Environment& environment : law.environments) add_table(environment.probabilities);
    account.checksum = checksum_of_model(budget());
    return std::optional<Stop>();
  });
  if (why) account.omit("Some or all of the checksums", *why);
}

Result sample_parameters(Account& account, Schedule& schedule, const std::string& what,
                         const Levels& levels, const ReportSettings& settings,
                         const std::function<Result(const Sampling&, const Options&)>& question) {
  // With fewer than a thousand, too few samples decide the 95th percentile.
  constexpr std::uint64_t fewest_samples = 1000;
  Result result;
  if (!account.uses_means()) return result;
  const auto draw = [&](std::uint64_t samples, Allowance allowance) {
    return schedule.attempt([&] {
      result = question({samples, settings.seed}, schedule.options(levels, allowance));
      return result.stopped;
    });
  };
  auto why = settings.samples ? draw(*settings.samples, Allowance::asked)
                              : draw(Sampling().samples, Allowance::pass);
  if (!settings.samples && result.stopped && result.levels.empty())
    why = draw(fewest_samples, Allowance::pass);
  if (!why) return result;
  account.omit_rest(what, result, *why);
  if (settings.samples && result.stopped) account.stopped = result.stopped;
  return result;
}

System within_scope(System system, const Scope& scope) {
  if (scope.monotone_hull) system = system.monotone_hull();
  return system.given(scope.failed, scope.working);
}

}  // namespace multicut::report
