// A first pass declares every name, so that a second can read the bodies in any order.
#include "formats/open_psa/reader.hpp"

#include <fmt/core.h>

#include <deque>

#include "formats/open_psa/common_cause.hpp"
#include "formats/open_psa/event_trees.hpp"
#include "formats/open_psa/formulas.hpp"
#include "formats/open_psa/includes.hpp"
#include "formats/text/basics.hpp"

namespace multicut::formats {
namespace open_psa {
namespace {

constexpr std::size_t longest_scope_path = 1000;

// A definition whose body is yet to be read.
struct Pending {
  Element definition;
  Scope scope;
  std::uint32_t value;
};

// Searching for a rare letter first is several times faster.
std::size_t definitions_in(std::string_view text) {
  std::size_t count = 0;
  for (std::size_t at = 0; (at = text.find("fine-", at + 1)) != text.npos;) {
    count += text.substr(0, at).ends_with("<de");
  }
  return count;
}

class ModelReader {
 public:
  explicit ModelReader(Reading& reading) : reading_(&reading), includes_(reading) {}

  void declare_file(ModelFile file) {
    const Element root = includes_.add_file(std::move(file.source), file.path);
    if (root.tag() != "opsa-mef") {
      reading_->fail(root.place(),
                     fmt::format("the root element is {}; an Open-PSA file has <opsa-mef>, "
                                 "and a GraphML file <graphml>",
                                 root.cited()));
    }
    root.check_markup();
    if (graph_.nodes.empty()) graph_.nodes.reserve(definitions_in(root.document().source().text()));
    declare(root, {});
  }

  GateGraph define_all() {
    for (const auto& [definition, scope, id] : parameter_bodies_) {
      graph_.law.define(id, Expressions(graph_.law, parameters_, scope).read_within(definition));
    }
    // A model's basic events may all be in another file, which counting does not need.
    const bool declare_events = event_bodies_.empty() && groups_.empty();
    Formulas formulas(graph_, events_, declare_events, *reading_);
    for (const auto& [definition, scope, id] : gate_bodies_)
      formulas.define_gate(id, definition, scope);
    for (const auto& [definition, scope, id] : event_bodies_) {
      if (definition.content().empty()) continue;
      graph_.nodes[id].chance = Expressions(graph_.law, parameters_, scope).read_within(definition);
    }
    expand_common_causes(groups_, parameters_, graph_, *reading_);

    if (!formulas.undeclared().empty()) {
      reading_->note("no basic event is defined, so these are taken to be basic events: " +
                     cited_list(formulas.undeclared(), 5));
    }
    read_event_trees(event_tree_layer_, {&graph_, &events_, &parameters_, declare_events},
                     *reading_);
    return std::move(graph_);
  }

 private:
  void declare(const Element& element, const Scope& scope) {
    const std::string_view tag = element.tag();
    if (tag == "define-gate") {
      const auto id = declare_event(element, "gate", GraphNode::Kind::gate, scope);
      if (id) gate_bodies_.push_back({element, scope, *id});
    } else if (tag == "define-basic-event") {
      const auto id = declare_event(element, "basic-event", GraphNode::Kind::event, scope);
      if (id) event_bodies_.push_back({element, scope, *id});
    } else if (tag == "define-house-event") {
      declare_house_event(element, scope);
    } else if (tag == "define-parameter") {
      declare_parameter(element, scope);
    } else if (tag == "define-CCF-group") {
      declare_group(element, scope);
    } else if (is_one_of(tag, {"opsa-mef", "model-data", "define-fault-tree", "define-component",
                               "include"})) {
      declare_within(element, scope);
    } else {
      skip_or_refuse(element);
    }
  }

  void declare_within(const Element& container, const Scope& outer) {
    if (++depth_ > deepest_nesting) {
      reading_->fail(container.place(),
                     "with its includes, the nesting is deeper than the limit; flatten it");
    }
    const Scope scope = container.tag().starts_with("define-") ? scope_of(container, outer) : outer;
    if (container.tag() == "include") {
      includes_.follow(container, [&](const Element& element) { declare(element, scope); });
    } else {
      for (const Element& element : container.content()) declare(element, scope);
    }
    --depth_;
  }

  Scope scope_of(const Element& container, const Scope& outer) {
    const std::string name(container.required("name"));
    Scope scope = outer.with_role_of(container);
    scope.path =
        paths_.emplace_back(outer.path.empty() ? name : fmt::format("{}.{}", outer.path, name));
    if (scope.path.size() > longest_scope_path) {
      reading_->fail(container.place(),
                     fmt::format("the path of this container is longer than the limit "
                                 "of {} bytes; shorten the names",
                                 longest_scope_path));
    }
    if (container.tag() == "define-fault-tree") {
      scope.tree = static_cast<std::uint32_t>(graph_.trees.size());
      graph_.trees.push_back({name, container.label()});
    }
    return scope;
  }

  std::optional<NodeId> declare_event(const Element& element, std::string_view type,
                                      GraphNode::Kind kind, const Scope& scope) {
    const Symbol* symbol =
        events_.define(element, type, static_cast<NodeId>(graph_.nodes.size()), scope);
    if (symbol == nullptr) return {};
    return graph_.add({kind, symbol->id, element.label(), element.place(), scope.tree});
  }

  void declare_house_event(const Element& element, const Scope& scope) {
    const auto id = declare_event(element, "house-event", GraphNode::Kind::inner, scope);
    const std::vector<Element> content = element.content();
    bool state = false;
    if (element.check_count(content.size(), 0, 1) && !content.empty()) {
      if (content[0].is_truth_value()) {
        state = content[0].truth_value();
      } else {
        content[0].refuse_as("the state of a house event");
      }
    }
    if (id) graph_.nodes[*id].threshold = state ? 0 : 1;
  }

  void declare_parameter(const Element& element, const Scope& scope) {
    const std::string name(element.attribute("name"));
    const LawBuilder::Id id = graph_.law.parameter(name, element.place(), unit_of(element));
    if (parameters_.define(element, "parameter", id, scope) == nullptr) return;
    parameter_bodies_.push_back({element, scope, id});
  }

  // A group defines its members.
  void declare_group(const Element& element, const Scope& scope) {
    element.required("name");
    CommonCauseGroup group = {element, scope.with_role_of(element)};
    for (const Element& part : element.content()) {
      if (part.tag() != "members") continue;
      for (const Element& member : part.content()) {
        if (member.tag() != "basic-event") {
          member.refuse_as("a member of a common-cause group");
        } else if (const auto id =
                       declare_event(member, "basic-event", GraphNode::Kind::inner, group.scope)) {
          group.members.push_back(*id);
        }
      }
    }
    groups_.push_back(std::move(group));
  }

  void skip_or_refuse(const Element& element) {
    const std::string_view tag = element.tag();
    if (is_one_of(tag, {"define-substitution", "define-alignment"})) {
      element.fault(element.cited() +
                    " would change the answer, and is not supported; remove it to "
                    "analyse the fault tree alone");
    } else if (is_event_tree_definition(tag)) {
      event_tree_layer_.push_back(element);
    } else if (!is_one_of(tag, {"define-extern-library", "define-extern-function"})) {
      element.refuse_as("a definition");
    }
  }

  Reading* reading_;
  Includes includes_;
  GateGraph graph_;
  Symbols events_;
  Symbols parameters_;
  std::deque<std::string> paths_;
  std::deque<Pending> gate_bodies_, event_bodies_, parameter_bodies_;
  std::vector<CommonCauseGroup> groups_;
  std::vector<Element> event_tree_layer_;
  int depth_ = 0;
};

}  // namespace
}  // namespace open_psa

model::Logic read_open_psa(std::vector<ModelFile> files, Reading& reading) {
  const std::string name = files[0].source->name();
  open_psa::ModelReader reader(reading);
  for (ModelFile& file : files) reader.declare_file(std::move(file));
  return logic_of(reader.define_all(), name, reading);
}

}  // namespace multicut::formats
