#include "formats/open_psa/common_cause.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <numeric>

#include "formats/text/basics.hpp"
#include "model/rounding.hpp"

namespace multicut::formats::open_psa {
namespace {

using model::Operation;
/// Expressions by level, that is, by the size of a subset.
using ByLevel = std::map<std::size_t, LawBuilder::Id>;

// A group of 17 with every factor has 131,071 subsets; no diagram is built for many more.
constexpr double most_subset_events = 200'000;
constexpr double most_subset_name_bytes = 64e6;
// Factors are published with four or five decimals.
constexpr double rounding_of_phi_factors = 1e-4;

// Exact while it is small enough to matter.
double subsets_of_size(std::size_t members, std::size_t size) {
  double count = 1;
  for (std::size_t j = 1; j <= std::min(size, members - size) && count < 1e18; ++j) {
    count = count * static_cast<double>(members + 1 - j) / static_cast<double>(j);
  }
  return count;
}

// Moves to the next subset of the same size, in lexicographic order.
bool next_member_subset(std::vector<std::size_t>& subset, std::size_t members) {
  for (std::size_t j = subset.size(); j-- > 0;) {
    if (subset[j] + subset.size() - j == members) continue;
    std::iota(subset.begin() + j, subset.end(), subset[j] + 1);
    return true;
  }
  return false;
}

class Expansion {
 public:
  Expansion(const Symbols& parameters, GateGraph& graph, Reading& reading)
      : parameters_(&parameters), graph_(&graph), law_(&graph.law), reading_(&reading) {
    for (const GraphNode& node : graph.nodes) names_.insert(node.name);
  }

  void expand(const CommonCauseGroup& group) {
    group_ = &group;
    model_ = group.definition.required("model");
    members_ = group.members.size();
    if (!read_parts()) return;
    check_size();
    const ByLevel shares = model_ == "beta-factor"    ? beta_shares()
                           : model_ == "MGL"          ? greek_letter_shares()
                           : model_ == "alpha-factor" ? alpha_shares()
                                                      : factors_;
    for (const auto& [size, share] : shares)
      add_subsets(size, law_->apply(Operation::multiply, {share, *total_}));
    for (const NodeId member : group.members) {
      graph_->nodes[member].threshold = 1;
      graph_->remarks.push_back({member,
                                 "common-cause groups are expanded into subset events, so Y "
                                 "counts the cuts of the expanded model"});
    }
  }

  /// One pass evaluates the factors and totals of all the groups, which may share parameters.
  void check_fractions() const {
    const auto values = law_->steady_values(fractions_, *reading_);
    for (std::size_t j = 0; j < values.size(); ++j) {
      if (!values[j] ||
          (values[j]->failed >= 0 && values[j]->working >= -model::rounding_tolerance))
        continue;
      holders_[j].fault(fmt::format("{} is {}, outside [0, 1]; correct it", holders_[j].cited(),
                                    values[j]->failed.to_string()));
    }
    for (const auto& [definition, factors] : phi_groups_) {
      std::optional<Real> sum = 0;
      for (const std::size_t j : factors)
        sum = sum && values[j] ? std::optional(*sum + values[j]->failed) : std::nullopt;
      if (!sum || model::coincide(*sum, 1, rounding_of_phi_factors)) continue;
      definition.fault(fmt::format(
          "the common-cause group {} has phi factors that sum to {}; make them sum to 1",
          cited(definition.attribute("name")), sum->to_string(6)));
    }
  }

 private:
  bool refuse(std::string_view cause) const {
    group_->definition.fault(fmt::format("the common-cause group {} {}",
                                         cited(group_->definition.attribute("name")), cause));
    return false;
  }

  [[nodiscard]] std::size_t first_level() const {
    return model_ == "beta-factor" ? members_ : model_ == "MGL" ? 2 : 1;
  }

  bool read_parts() {
    if (!is_one_of(model_, {"beta-factor", "MGL", "alpha-factor", "phi-factor"})) {
      return refuse("has an unknown model; write beta-factor, MGL, alpha-factor or phi-factor");
    }
    if (members_ < 2) return refuse("has fewer than two members; add some, or remove it");
    total_.reset();
    factors_.clear();
    if (model_ == "phi-factor") phi_groups_.push_back({group_->definition});
    for (const Element& part : group_->definition.content()) {
      if (part.tag() == "distribution" && !total_) {
        total_ = read_fraction(part);
      } else if (part.tag() == "factors") {
        for (const Element& factor : part.content()) read_factor(factor);
      } else if (part.tag() != "members") {
        read_factor(part);
      }
    }
    if (!total_) return refuse("has no <distribution>; add the total probability of a member");
    if (factors_.empty() || factors_.begin()->first != first_level() ||
        factors_.rbegin()->first > members_ ||
        factors_.rbegin()->first + 1 != first_level() + factors_.size()) {
      return refuse(fmt::format("needs a factor for each level from {} on, and none past {}",
                                first_level(), members_));
    }
    return true;
  }

  LawBuilder::Id read_fraction(const Element& holder) {
    const LawBuilder::Id id = Expressions(*law_, *parameters_, group_->scope).read_within(holder);
    fractions_.push_back(id);
    holders_.push_back(holder);
    return id;
  }

  void read_factor(const Element& factor) {
    if (factor.tag() != "factor") return factor.refuse_as("a part of a common-cause group");
    std::size_t level = factors_.empty() ? first_level() : factors_.rbegin()->first + 1;
    if (!factor.attribute("level").empty()) level = factor.whole("level").value_or(level);
    // Beta is the second Greek letter, and some tools number it so.
    if (model_ == "beta-factor" && level == 2) level = members_;
    if (!factors_.emplace(level, read_fraction(factor)).second) {
      factor.fault(fmt::format("level {} has a factor already; keep one", level));
    }
    if (model_ == "phi-factor") phi_groups_.back().factors.push_back(fractions_.size() - 1);
  }

  void check_size() {
    double name_bytes = static_cast<double>(group_->definition.attribute("name").size());
    for (const NodeId member : group_->members) {
      name_bytes += static_cast<double>(graph_->nodes[member].name.size() + 1) /
                    static_cast<double>(members_);
    }
    const auto count = [&](std::size_t size) {
      events_ += subsets_of_size(members_, size);
      name_bytes_ += subsets_of_size(members_, size) * static_cast<double>(size) * name_bytes;
    };
    if (first_level() > 1) count(1);
    for (const auto& factor : factors_) count(factor.first);
    if (events_ <= most_subset_events && name_bytes_ <= most_subset_name_bytes) return;
    reading_->fail(
        group_->definition.place(),
        fmt::format("the common-cause groups expand into {:.3g} events or more, and the limit "
                    "is 200,000 (or 64 MB of names); give fewer levels of factors, or use "
                    "the beta-factor model",
                    events_));
  }

  LawBuilder::Id complement_of(LawBuilder::Id id) {
    return law_->apply(Operation::subtract, {law_->number(1), id});
  }

  // Divides among the subsets of this size that hold one member.
  LawBuilder::Id per_subset(LawBuilder::Id id, std::size_t size) {
    return law_->apply(Operation::divide,
                       {id, law_->number(subsets_of_size(members_ - 1, size - 1))});
  }

  ByLevel beta_shares() {
    return {{1, complement_of(factors_[members_])}, {members_, factors_[members_]}};
  }

  ByLevel greek_letter_shares() {
    ByLevel shares;
    LawBuilder::Id at_least = law_->number(1);
    for (const auto& [level, letter] : factors_) {
      shares[level - 1] = per_subset(
          law_->apply(Operation::multiply, {at_least, complement_of(letter)}), level - 1);
      at_least = law_->apply(Operation::multiply, {at_least, letter});
    }
    const std::size_t last = factors_.rbegin()->first;
    shares[last] = per_subset(at_least, last);
    return shares;
  }

  ByLevel alpha_shares() {
    std::vector<LawBuilder::Id> weighted;
    for (const auto& [level, alpha] : factors_) {
      weighted.push_back(
          law_->apply(Operation::multiply, {law_->number(static_cast<double>(level)), alpha}));
    }
    const LawBuilder::Id sum = law_->apply(Operation::add, weighted);
    ByLevel shares;
    for (std::size_t level = 1; level <= weighted.size(); ++level) {
      shares[level] = per_subset(law_->apply(Operation::divide, {weighted[level - 1], sum}), level);
    }
    return shares;
  }

  void add_subsets(std::size_t size, LawBuilder::Id chance) {
    std::vector<std::size_t> subset(size);
    std::iota(subset.begin(), subset.end(), 0);
    do {
      reading_->pulse(size);
      const auto event = static_cast<NodeId>(graph_->nodes.size());
      std::string name(group_->definition.attribute("name"));
      for (const std::size_t j : subset) {
        GraphNode& member = graph_->nodes[group_->members[j]];
        member.inputs.push_back({event});
        name += (j == subset[0] ? ':' : '+') + member.name;
      }
      graph_->add({.kind = GraphNode::Kind::event,
                   .name = names_.insert_distinct(name),
                   .place = group_->definition.place(),
                   .chance = chance});
    } while (next_member_subset(subset, members_));
  }

  const Symbols* parameters_;
  GateGraph* graph_;
  LawBuilder* law_;
  Reading* reading_;
  NameTable names_;
  double events_ = 0;
  double name_bytes_ = 0;

  // To be checked: every total and factor, and the element that holds it.
  std::vector<LawBuilder::Id> fractions_;
  std::vector<Element> holders_;
  struct PhiGroup {
    Element definition;
    /// Indices of fractions.
    std::vector<std::size_t> factors;
  };
  std::vector<PhiGroup> phi_groups_;

  // The group in hand.
  const CommonCauseGroup* group_ = nullptr;
  std::string_view model_;
  std::size_t members_ = 0;
  std::optional<LawBuilder::Id> total_;
  ByLevel factors_;
};

}  // namespace

void expand_common_causes(const std::vector<CommonCauseGroup>& groups, const Symbols& parameters,
                          GateGraph& graph, Reading& reading) {
  if (groups.empty()) return;
  Expansion expansion(parameters, graph, reading);
  for (const CommonCauseGroup& group : groups) expansion.expand(group);
  if (!reading.has_faults()) expansion.check_fractions();
}

}  // namespace multicut::formats::open_psa
