// A system, or the ideal of one of its levels, for another tool.
#include <algorithm>
#include <ostream>

#include "analysis/coherence.hpp"
#include "analysis/selection.hpp"
#include "analysis/streams.hpp"
#include "formats/dot_writer.hpp"
#include "formats/ideal_writer.hpp"
#include "formats/open_psa_writer.hpp"
#include "model/gates_of.hpp"
#include "text/message.hpp"

namespace multicut::analysis {
namespace {

class MonomialSink final : public model::SetSink {
 public:
  MonomialSink(const model::Variables& variables, std::function<void(const Monomial&)> use)
      : variables_(variables), use_(std::move(use)) {}

  void take(std::span<const model::Component> members, std::size_t /*kept*/) override {
    variables_.to_monomial(members, monomial_);
    use_(monomial_);
  }

 private:
  const model::Variables& variables_;
  std::function<void(const Monomial&)> use_;
  Monomial monomial_;
};

Integer exported_level(const Inquiry& inquiry) {
  return inquiry.options().levels.value_or(Levels()).first;
}

Shortlist generators(Inquiry& inquiry) {
  require_coherent(inquiry.problem(), "this export", inquiry.context());
  return {inquiry, exported_level(inquiry), {}};
}

void for_each_monomial(const Inquiry& inquiry, const Shortlist& list,
                       std::function<void(const Monomial&)> use) {
  MonomialSink sink(inquiry.problem().meanings(), std::move(use));
  list.walk(0, list.size(), sink, inquiry.context());
}

std::vector<std::string> component_names(const Inquiry& inquiry) {
  const model::System& system = inquiry.problem().model().system;
  // The writers keep a few forms of each name.
  inquiry.context().admit(static_cast<double>(system.components) * 4 * sizeof(std::string));
  std::vector<std::string> names(system.components);
  numeric::Pulse pulse(inquiry.context());
  for (model::Component j = 0; j < names.size(); ++j) {
    pulse();
    names[j] = model::name_of(system, j);
  }
  return names;
}

bool is_exported_as_written(const Inquiry& inquiry) {
  const SystemData& data = inquiry.problem().data();
  return !data.monotone_hull && !data.paths && data.known.empty() && exported_level(inquiry) == 1;
}

// The model's own gates where they spell the level, and else an OR of its minimal multicuts.
model::System exported_tree(Inquiry& inquiry, const char* target, const std::string& title) {
  const Problem& problem = inquiry.problem();
  problem.require_binary(target, "a basic event has two states");
  if (problem.data().paths) {
    text::refuse("a fault tree is about failures; leave out {}", setting::paths);
  }
  const model::System& given = problem.model().system;
  const bool as_written =
      is_exported_as_written(inquiry) && !std::holds_alternative<model::Network>(given.structure);
  model::System tree{as_written ? given.name : title, given.components, component_names(inquiry),
                     given.labels};
  if (as_written) {
    tree.structure = model::gates_of(given.structure, inquiry.context());
  } else {
    model::CutList list;
    for_each_monomial(inquiry, generators(inquiry),
                      [&](const Monomial& cut) { list.cuts.push_back(cut); });
    tree.structure = model::gates_of(std::move(list), inquiry.context());
  }
  return tree;
}

Result export_level(const System& system, const Law& law, const Options& options,
                    const std::function<void(Inquiry&)>& work) {
  if (options.levels && options.levels->last != options.levels->first) {
    text::refuse("an export holds one ideal; name one level, as in {} 2", setting::levels);
  }
  Result result = inquire(system, Question::list, law, options, work);
  if (!SystemData::of(system).known.empty()) {
    result.notes.emplace_back(
        "the export holds one level under the known states; its own higher levels are not those of "
        "the original system");
  }
  return result;
}

}  // namespace

SystemSummary heading_of(const System& system) {
  return summary_of(SystemData::of(system));
}

Result export_generators(const System& system, const Options& options, MulticutConsumer& consumer) {
  return export_level(system, {}, options, [&](Inquiry& inquiry) {
    const Shortlist list = generators(inquiry);
    consumer.begin(inquiry.problem().meanings());
    consumer.begin_level({.i = exported_level(inquiry), .multicuts = list.size()},
                         {list.size(), 0, list.size()}, inquiry.result());
    list.walk(0, list.size(), consumer, inquiry.context());
    consumer.end_level();
  });
}

Result export_ideal(std::ostream& out, const System& system, text::AlgebraSystem target,
                    const std::string& title, const Options& options) {
  return export_level(system, {}, options, [&](Inquiry& inquiry) {
    const Shortlist list = generators(inquiry);
    const auto& polarisation = inquiry.problem().polarisation();
    const std::uint64_t highest_exponent =
        polarisation ? std::ranges::max(polarisation->steps(), {}, &Damage::level).level : 1;
    const model::Ring& ring = inquiry.problem().model().ring;
    if (!formats::declares_whole_ring(target, ring))
      inquiry.result().notes.emplace_back("the ring's own field or grading is not in this export");
    formats::IdealWriter writer(out, target, component_names(inquiry), title, highest_exponent,
                                inquiry.context(), ring);
    for_each_monomial(inquiry, list, [&](const Monomial& generator) {
      writer.add(generator);
      if (!out) throw std::ios_base::failure("the output could not be written");
    });
    writer.finish();
  });
}

Result export_open_psa(std::ostream& out, const System& system, const std::string& title,
                       const Law& law, const Options& options) {
  return export_level(system, law, options, [&](Inquiry& inquiry) {
    const Context& context = inquiry.context();
    const model::System tree = exported_tree(inquiry, "Open-PSA", title);
    formats::write_open_psa(out, tree, inquiry.binder().given(context), context);
  });
}

Result export_dot(std::ostream& out, const System& system, const std::string& title,
                  const Options& options) {
  return export_level(system, {}, options, [&](Inquiry& inquiry) {
    const model::Model& given = inquiry.problem().model();
    const bool has_own_picture = std::holds_alternative<model::Network>(given.system.structure) ||
                                 std::holds_alternative<model::FaultTree>(given.system.structure);
    if (has_own_picture && is_exported_as_written(inquiry))
      return formats::write_dot(out, given, inquiry.context());
    formats::write_dot(out, {exported_tree(inquiry, "a fault tree", title)}, inquiry.context());
  });
}

}  // namespace multicut::analysis
