#include "analysis/overrides.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>

#include "formats/probability_table.hpp"
#include "formats/text/decode.hpp"
#include "text/escape.hpp"
#include "text/number.hpp"
#include "text/time_units.hpp"

namespace multicut {

Chance parse_chance(std::string_view text) {
  return text::parse_probability(text);
}

Law& Law::set_time(std::string_view text) {
  const text::Time time = text::parse_time(text);
  hours = time.hours;
  convert_units = time.has_unit;
  return *this;
}

namespace analysis {
namespace {

// Sets components by name, and gathers the names that match none.
class Matcher {
 public:
  Matcher(Overrides& overrides, const model::Model& model, const numeric::Context& context)
      : overrides_(&overrides), model_(&model), index_(model.system) {
    context.admit(static_cast<double>(model.system.components) * sizeof(std::optional<Chance>));
    overrides.named.resize(model.system.components);
  }

  /// Nothing if the name is not that of a component.
  template <class Place>
  std::optional<model::Component> set(const std::string& name, const Chance& chance,
                                      std::map<std::uint64_t, Real> damage, Place place) {
    const auto component = index_.find(name);
    if (!component) {
      if (is_elsewhere_in_model(name)) return {};
      if (++unmatched_ <= most_shown) faults_ += place() + index_.complaint(name) + "\n";
      return {};
    }
    overrides_->named[*component] = chance;
    if (overrides_->states(*component)) overrides_->stated.components[*component].reset();
    overrides_->damage.erase(*component);
    if (!damage.empty()) overrides_->damage[*component] = std::move(damage);
    return component;
  }

  void finish() {
    if (unmatched_ == 0) return;
    if (unmatched_ > most_shown) faults_ += fmt::format("and {} more\n", unmatched_ - most_shown);
    faults_.pop_back();
    throw InputError(faults_);
  }

 private:
  static constexpr std::size_t most_shown = 20;

  // One table may serve all the top events of a model.
  bool is_elsewhere_in_model(const std::string& name) {
    if (elsewhere_.empty()) {
      elsewhere_ = model_->inventory.other_events;
      std::ranges::sort(elsewhere_);
    }
    return std::ranges::binary_search(elsewhere_, name);
  }

  Overrides* overrides_;
  const model::Model* model_;
  NameIndex index_;
  std::vector<std::string> elsewhere_;
  std::size_t unmatched_ = 0;
  std::string faults_;
};

void apply_table(const formats::ProbabilityTable& table, Matcher& matcher, Overrides& overrides,
                 const numeric::Context& context) {
  numeric::Pulse pulse(context);
  const auto& stated = table.law.components;
  if (!stated.empty()) overrides.stated.components.resize(overrides.named.size());
  const std::uint32_t offset = model::append_expressions(overrides.stated, table.law.expressions);
  auto exactly = table.exactly.begin();
  for (std::size_t index = 0; index < table.rows.size(); ++index) {
    pulse();
    const formats::ProbabilityRow& row = table.rows[index];
    std::map<std::uint64_t, Real> damage;
    for (const std::uint64_t level : table.levels) damage[level] = *exactly++;
    const auto component = matcher.set(row.name, row.chance, std::move(damage), [&] {
      return fmt::format("{}:{}: ", table.source, row.line);
    });
    if (!component || stated.empty() || !stated[index]) continue;
    overrides.named[*component].reset();
    overrides.stated.components[*component] = {stated[index]->root + offset, stated[index]->place};
  }
}

Chance chance_of_damage(const std::string& name, const std::map<std::uint64_t, Real>& damage) {
  Real sum;
  for (const auto& [level, probability] : damage) {
    require_probability(probability,
                        fmt::format("the probability of {} at level {}", text::cited(name), level));
    if (level > 0) sum += probability;
  }
  if (const auto rest = damage.find(0); rest != damage.end()) {
    if (std::fabs((sum + rest->second - 1).to_double()) <= rounding_slack) {
      return {std::min<Real>(sum, 1), rest->second};
    }
    throw InputError(
        fmt::format("{} is given damage level 0, which is the rest, but its levels do "
                    "not sum to 1; leave it out",
                    text::cited(name)));
  }
  if (sum > 1 + rounding_slack) {
    throw InputError(
        fmt::format("the damage levels of {} have probabilities that sum to {}, past 1",
                    text::cited(name), sum.to_string(10)));
  }
  return Chance::of(std::min<Real>(sum, 1));
}

}  // namespace

void require_probability(const Real& value, std::string_view what) {
  if (value < 0 || value > 1) {
    throw InputError(fmt::format("{} is {}, outside [0, 1]", what, value.to_string()));
  }
}

void require_chance(const Chance& chance, std::string_view what) {
  require_probability(chance.failed, what);
  require_probability(chance.working, fmt::format("one minus {}", what));
  if (std::fabs((chance.failed + chance.working - 1).to_double()) > rounding_slack) {
    throw InputError(fmt::format("{} and its complement do not sum to 1", what));
  }
}

Law rereadable(Law law, const numeric::Context& context) {
  const auto hold = [&](Probabilities& given) {
    std::error_code absent;
    if (!given.table || given.table_text) return;
    if (*given.table != "-" && !std::filesystem::is_other(*given.table, absent)) return;
    formats::Reading reading(context);
    given.table_text =
        formats::load(*given.table, reading, formats::CodePages::east_asian_too)->text();
  };
  hold(law.probabilities);
  for (Environment& part : law.environments) hold(part.probabilities);
  return law;
}

Overrides resolve(const Probabilities& given, Overrides base, const model::Model& model,
                  std::vector<std::string>& notes, const numeric::Context& context) {
  if (given.all) {
    require_chance(*given.all, "the failure probability");
    base.all = given.all;
  }
  if (given.table_text && !given.table) throw InputError("the text of a table needs a name");
  if (!given.table && given.components.empty() && given.damage.empty()) return base;

  Matcher matcher(base, model, context);
  if (given.table) {
    const auto table = given.table_text ? formats::parse_probability_table(*given.table_text,
                                                                           *given.table, context)
                                        : formats::read_probability_table(*given.table, context);
    notes.insert(notes.end(), table.notes.begin(), table.notes.end());
    apply_table(table, matcher, base, context);
  }
  const auto no_place = [] { return std::string(); };
  for (const auto& [name, chance] : given.components) {
    require_chance(chance, "the probability of " + text::cited(name));
    matcher.set(name, chance, {}, no_place);
  }
  for (const auto& [name, damage] : given.damage) {
    matcher.set(name, chance_of_damage(name, damage), {damage.upper_bound(0), damage.end()},
                no_place);
  }
  matcher.finish();
  return base;
}

}  // namespace analysis
}  // namespace multicut
