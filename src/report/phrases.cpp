#include "report/phrases.hpp"

#include <algorithm>
#include <cfloat>

#include "output/json.hpp"
#include "output/words.hpp"
#include "text/escape.hpp"

namespace multicut::report {

int telling_digits(const Real& probability) {
  if (probability <= 0.9 || probability >= 1) return 3;
  return std::min(DBL_DIG + 2, 3 - static_cast<int>((1 - probability).log10()));
}

std::string rounded(const Real& probability) {
  return probability.to_string(telling_digits(probability));
}

std::string percent(const Real& share) {
  if (share < 0 && share > -1e-5) return "just under 0%";
  if (share > 0 && share < 1e-5) return "under 0.001%";
  if (share > 0.999 && share < 1) return "over 99.9%";
  return (share * 100).to_string(3) + '%';
}

std::string tail_text(const Integer& level) {
  return "P(Y\u00a0≥\u00a0" + level.get_str() + ')';
}

std::string set_noun(const SystemSummary& system, const Integer& level) {
  const output::Terms& terms = output::terms_of(system);
  return level == 1 ? fmt::format("minimal {}", terms.set)
                    : fmt::format("minimal {}-{}", level.get_str(), terms.multiset);
}

std::string json_label(std::string_view text) {
  return output::json_string(text::printable(text));
}

Html described_html(std::string_view name, std::string_view description, std::uint64_t damage) {
  Html text = name_html(name);
  if (damage > 1) text += Html::of(" (damage level {})", damage);
  if (description.empty()) return text;
  return Html::of("{} <span class=\"description\">{}</span>", text, name_html(description));
}

Html set_html(const std::vector<Html>& members, std::size_t total, bool has_descriptions) {
  if (members.empty()) return Html::of("<i>the empty set: this level is reached already</i>");
  if (!has_descriptions) return list_html(members, total);
  Html lines;
  for (const Html& member : members) lines += Html::of("<div>{}</div>", member);
  return total > members.size() ? lines + Html::of("and {} more", total - members.size()) : lines;
}

Html members_html(const Monomial& members, const System& system, bool with_descriptions) {
  std::vector<Html> items;
  bool has_descriptions = false;
  for (const auto& [component, level] :
       std::span(members).first(std::min(members.size(), longest_list))) {
    const std::string description = with_descriptions ? system.component_label(component) : "";
    has_descriptions |= !description.empty();
    items.push_back(described_html(system.component_name(component), description, level));
  }
  return set_html(items, members.size(), has_descriptions);
}

}  // namespace multicut::report
