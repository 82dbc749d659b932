// What the attributes of links and nodes mean, in whichever format they come.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "formats/figures.hpp"
#include "formats/text/name_table.hpp"
#include "formats/text/reading.hpp"

namespace multicut::formats {

struct Attribute {
  std::string name, value;
  auto operator<=>(const Attribute&) const = default;
};
using Attributes = std::vector<Attribute>;

/// Adds the attribute, or replaces the one of its name. For lists of defaults, which are copied to
/// every node or link: one that grows long is refused.
void set_attribute(Attributes& attributes, const Attribute& attribute, const Place& place,
                   Reading& reading);

/// Adds those of the defaults that have no attribute of their name.
void add_defaults(Attributes& attributes, const Attributes& defaults);

/// The attribute called "label", else the one called "name"; perhaps empty.
std::string label_among(const Attributes& attributes);

/// 1, true, yes and their opposites, in any letter case. Nothing for another text.
std::optional<bool> flag_of(std::string_view text);
/// The same, but another text is a fault.
bool flag_in(const Attribute& attribute, const Place& place, Reading& reading);

enum class Role : std::uint8_t {
  none,
  /// A probability, a reliability, a rate or a mean life.
  chance,
  /// What goes with a rate, such as a repair time.
  upkeep,
  /// As in GML and GraphML, where it overrides the graph's own.
  directed,
  /// Flags that say so, or the opposite.
  one_way,
  two_way,
  /// A word such as "both" or "forward".
  direction,
  /// Gephi's column, which says Directed or Undirected. Other tables have other types.
  type,
  in_service,
  /// May say whether it is in service, or something else.
  status,
  /// pandapower's number of equal lines side by side.
  parallel,
};

/// Knows each attribute's role, and makes the law of a link or node from its figures.
class AttributeReader {
 public:
  /// `chosen` names the attribute that gives the chance; if it is empty, the names decide.
  /// `owner` is "link" or "node".
  AttributeReader(std::string chosen, std::string_view owner, Reading& reading)
      : chosen_(std::move(chosen)), owner_(owner), reading_(&reading) {}

  void choose(std::string_view name) { chosen_ = name; }
  Role role_of(std::string_view name) { return meaning(name).role; }
  /// Those that are not empty and have the role of a chance or of upkeep, sorted.
  Attributes figures_among(const Attributes& attributes);
  /// Whether figures_among() has met a chance.
  [[nodiscard]] bool has_chances() const { return has_chances_; }
  [[nodiscard]] bool has_met_chosen() const { return has_met_chosen_; }
  [[nodiscard]] const std::string& chosen() const { return chosen_; }

  std::optional<model::StatedChance> chance_of(const Attributes& figures, const std::string& name,
                                               const Place& place, LawBuilder& law);
  /// Says how the figures were read, and which that might be figures were not.
  void add_notes() const;

 private:
  struct Meaning {
    Role role = Role::none;
    Heading heading;
    bool met = false, read = false;
  };

  Meaning& meaning(std::string_view name);
  [[nodiscard]] Meaning first_meaning(std::string_view name) const;
  const Attribute* decisive(const Attributes& figures, const Place& place);

  std::string chosen_;
  std::string_view owner_;
  Reading* reading_;
  NameTable names_;
  std::vector<Meaning> meanings_;
  bool has_chances_ = false, has_met_chosen_ = false;
};

}  // namespace multicut::formats
