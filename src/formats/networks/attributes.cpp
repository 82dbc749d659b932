#include "formats/networks/attributes.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "formats/text/basics.hpp"

namespace multicut::formats {
namespace {

// Far more than any program writes, and small enough to keep reading linear.
constexpr std::size_t most_default_attributes = 32;
constexpr std::size_t longest_default_value = 1000;

Role structural_role(std::string_view key) {
  if (is_one_of(key, {"directed", "isdirected"})) return Role::directed;
  if (is_one_of(key, {"oneway", "isoneway", "unidirectional", "directional"})) return Role::one_way;
  if (is_one_of(key, {"undirected", "bidirectional", "bidirected", "twoway"})) return Role::two_way;
  if (key == "direction") return Role::direction;
  if (key == "type") return Role::type;
  if (is_one_of(key, {"inservice", "active", "isactive", "enabled", "brstatus"}))
    return Role::in_service;
  if (key == "status") return Role::status;
  return key == "parallel" ? Role::parallel : Role::none;
}

// On a link, "rate" may be a bit rate, "r" a resistance, "p" a power and "lambda" a wavelength.
// Such a name is read only when it is chosen.
bool plainly_about_failure(std::string_view name, const Heading& heading) {
  const std::string key = heading_key(name);
  const auto stems = {"prob", "fail",    "fault", "reliab",   "avail", "mttf",
                      "mtbf", "ausfall", "fiab",  "disponib", "keit"};
  return key == "fit" || (heading.hours > 0 && key.starts_with("lambda")) ||
         std::ranges::any_of(stems, [&](const char* stem) { return key.find(stem) != key.npos; });
}

// Where a link has several figures, the one with the lowest rank gives its chance.
int rank_of(std::string_view name, Quantity quantity) {
  if (is_one_of(heading_key(name), {"probability", "failureprobability"})) return 0;
  if (quantity == Quantity::reliability) return 2;
  if (quantity == Quantity::failure_rate) return 3;
  return quantity == Quantity::mean_life ? 4 : 1;
}

}  // namespace

void set_attribute(Attributes& attributes, const Attribute& attribute, const Place& place,
                   Reading& reading) {
  if (attribute.value.size() > longest_default_value) {
    if (attribute.name == "label") return set_attribute(attributes, {"label", ""}, place, reading);
    reading.fail(place, fmt::format("the value of {} is longer than the limit of {} bytes",
                                    cited(attribute.name), longest_default_value));
  }
  const auto earlier = std::ranges::find(attributes, attribute.name, &Attribute::name);
  if (earlier != attributes.end()) {
    earlier->value = attribute.value;
  } else if (attributes.size() < most_default_attributes) {
    attributes.push_back(attribute);
  } else {
    reading.fail(place, fmt::format("more than {} attributes speak of failure; keep those needed",
                                    most_default_attributes));
  }
}

void add_defaults(Attributes& attributes, const Attributes& defaults) {
  for (const Attribute& fallback : defaults) {
    if (std::ranges::find(attributes, fallback.name, &Attribute::name) == attributes.end())
      attributes.push_back(fallback);
  }
}

std::string label_among(const Attributes& attributes) {
  for (const std::string_view word : {"label", "name"}) {
    for (const auto& [name, value] : attributes) {
      if (lower_case(name) == word && !value.empty()) return value;
    }
  }
  return "";
}

std::optional<bool> flag_of(std::string_view text) {
  const std::string word = lower_case(text);
  if (is_one_of(word, {"1", "1.0", "1,0", "true", "t", "yes", "y", "on", "wahr"})) return true;
  if (is_one_of(word, {"0", "0.0", "0,0", "false", "f", "no", "n", "off", "falsch"})) return false;
  return {};
}

bool flag_in(const Attribute& attribute, const Place& place, Reading& reading) {
  if (const auto flag = flag_of(attribute.value)) return *flag;
  reading.fault(place, fmt::format("{} is {}; write true or false, or 1 or 0",
                                   cited(attribute.name), cited(attribute.value)));
  return false;
}

AttributeReader::Meaning AttributeReader::first_meaning(std::string_view name) const {
  const Heading heading = meaning_of(name);
  if (!chosen_.empty() && lower_case(name) == lower_case(chosen_)) return {Role::chance, heading};
  if (gives_chance(heading.quantity)) {
    const bool yields = !chosen_.empty() && owner_ == "link";
    return {!yields && plainly_about_failure(name, heading) ? Role::chance : Role::none, heading};
  }
  if (heading.quantity == Quantity::unknown || heading.quantity == Quantity::unclear)
    return {structural_role(heading_key(name)), heading};
  return {Role::upkeep, heading};
}

AttributeReader::Meaning& AttributeReader::meaning(std::string_view name) {
  const auto [index, is_new] = names_.insert(name);
  if (is_new) meanings_.push_back(first_meaning(name));
  return meanings_[index];
}

Attributes AttributeReader::figures_among(const Attributes& attributes) {
  Attributes figures;
  for (const Attribute& attribute : attributes) {
    Meaning& known = meaning(attribute.name);
    has_met_chosen_ = has_met_chosen_ || known.role == Role::chance;
    if (attribute.value.empty()) continue;
    known.met = true;
    has_chances_ = has_chances_ || known.role == Role::chance;
    if (known.role == Role::chance || known.role == Role::upkeep) figures.push_back(attribute);
  }
  std::ranges::sort(figures);
  return figures;
}

const Attribute* AttributeReader::decisive(const Attributes& figures, const Place& place) {
  std::vector<std::pair<int, const Attribute*>> ranked;
  for (const Attribute& figure : figures) {
    const Meaning& known = meaning(figure.name);
    if (known.role != Role::chance) continue;
    ranked.emplace_back(figures.size() == 1 ? 0 : rank_of(figure.name, known.heading.quantity),
                        &figure);
  }
  std::ranges::sort(ranked);
  if (ranked.size() > 1 && ranked[0].first == ranked[1].first) {
    const std::string &one = ranked[0].second->name, &other = ranked[1].second->name;
    if (one == other) reading_->fail(place, cited(one) + " is given twice; keep one");
    reading_->fail(
        place, message("both {} and {} could give the failure probability of a {}; {}", cited(one),
                       cited(other), owner_,
                       owner_ == "link" ? message("choose one with {}", setting::link_probability)
                                        : Message("keep one")));
  }
  return ranked.empty() ? nullptr : ranked[0].second;
}

std::optional<model::StatedChance> AttributeReader::chance_of(const Attributes& figures,
                                                              const std::string& name,
                                                              const Place& place, LawBuilder& law) {
  const Attribute* const main = decisive(figures, place);
  if (main == nullptr) return {};
  const Heading heading = meaning(main->name).heading;
  if (!gives_chance(heading.quantity) && heading.quantity != Quantity::unknown) {
    reading_->fail(place, fmt::format("{} is not known as a probability, an availability, a "
                                      "failure rate or an MTBF; choose an attribute that is one",
                                      cited(main->name)));
  }
  Figures read(name, place, *reading_);
  read.read(heading, main->value);
  meaning(main->name).read = true;
  const bool has_rate = heading.quantity == Quantity::failure_rate ||
                        heading.quantity == Quantity::mean_life || heading.hours > 0;
  for (const Attribute& figure : figures) {
    Meaning& known = meaning(figure.name);
    if (known.role != Role::upkeep) continue;
    if (!has_rate && known.heading.quantity != Quantity::error_factor) continue;
    read.read(known.heading, figure.value);
    known.read = true;
  }
  if (!read.has_chance()) return {};
  return model::StatedChance{read.add_to(law), place_of_chance(place, name)};
}

void AttributeReader::add_notes() const {
  std::vector<std::string> unread;
  for (std::uint32_t index = 0; index < names_.size(); ++index) {
    const auto& [role, heading, met, read] = meanings_[index];
    const std::string_view name = names_[index];
    if (!read) {
      if (met && gives_chance(heading.quantity)) unread.emplace_back(name);
      continue;
    }
    const bool is_plain = heading.hours == 0 && (heading.quantity == Quantity::probability ||
                                                 heading.quantity == Quantity::unknown);
    std::string how = is_plain ? "" : how_it_is_read(name, heading);
    if (role == Role::chance && how.empty() && lower_case(name) != lower_case(chosen_)) {
      how = is_plain
                ? fmt::format("{} is read as the probability that a {} fails", cited(name), owner_)
                : fmt::format("{} is read as {}", cited(name), described(heading.quantity));
    }
    if (!how.empty()) reading_->note(how + (is_plain || owner_ == "link" ? "" : " (of a node)"));
  }
  if (unread.empty() || (!chosen_.empty() && owner_ == "link")) return;
  reading_->note(
      owner_ == "link"
          ? fmt::format("{} chooses what gives a link's failure probability; not read: {}",
                        setting::link_probability, cited_list(unread, 5))
          : "not read of the nodes: " + cited_list(unread, 5));
}

}  // namespace multicut::formats
