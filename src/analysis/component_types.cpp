#include "analysis/component_types.hpp"

#include <fmt/core.h>

#include <map>
#include <set>

#include "analysis/names.hpp"
#include "formats/type_table.hpp"
#include "text/escape.hpp"

namespace multicut::analysis {

TypedComponents assign_types(const model::Model& model, const Types& given,
                             std::vector<std::string>& notes, const numeric::Context& context) {
  constexpr std::uint32_t untyped = UINT32_MAX;
  formats::TypeTable table;
  if (given.table) table = formats::read_type_table(*given.table, context);
  notes.insert(notes.end(), table.notes.begin(), table.notes.end());
  for (const auto& [component, type] : given.components) table.rows.push_back({component, type});

  const model::System& system = model.system;
  const NameIndex index(system);
  // One table may serve all the top events of a model.
  const std::set<std::string_view> elsewhere(model.inventory.other_events.begin(),
                                             model.inventory.other_events.end());
  context.admit(static_cast<double>(system.components) * 2 * sizeof(std::uint32_t));
  TypedComponents typed{{}, std::vector(system.components, untyped)};
  std::map<std::string_view, std::uint32_t> numbers;
  numeric::Pulse pulse(context);
  for (const formats::TypeRow& row : table.rows) {
    pulse();
    const auto refuse = [&](const std::string& fault) {
      throw InputError(row.line == 0 ? fault
                                     : fmt::format("{}:{}: {}", table.source, row.line, fault));
    };
    const auto component = index.find(row.component);
    if (!component && elsewhere.contains(row.component)) continue;
    if (!component) refuse(index.complaint(row.component));
    if (typed.type_of[*component] != untyped) {
      refuse(fmt::format("{} is given a type twice; keep one", text::cited(row.component)));
    }
    const auto [number, is_new] = numbers.try_emplace(row.type, typed.types.size());
    if (is_new) typed.types.push_back({row.type});
    typed.type_of[*component] = number->second;
  }

  const auto missing = std::ranges::find(typed.type_of, untyped);
  if (missing != typed.type_of.end()) {
    const auto others = std::count(missing + 1, typed.type_of.end(), untyped);
    throw InputError(fmt::format(
        "{}{} has no type{}; every component needs one", given.table ? table.source + ": " : "",
        text::cited(model::name_of(system, missing - typed.type_of.begin())),
        others == 0 ? "" : fmt::format(", like {} more", others)));
  }
  for (model::Component component = 0; component < system.components; ++component) {
    pulse();
    typed.types[typed.type_of[component]].components.push_back(model::name_of(system, component));
  }
  return typed;
}

}  // namespace multicut::analysis
