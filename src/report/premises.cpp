#include "report/premises.hpp"

#include "analysis/portrait.hpp"
#include "numeric/integer.hpp"
#include "output/words.hpp"
#include "report/phrases.hpp"

namespace multicut::report {
namespace {

std::string figure(std::int64_t number) {
  return numeric::readable(Integer(number));
}

// What follows "The system is failed when", for each kind of structure.
struct FailureWords {
  const model::Model* model;

  Html operator()(const model::KOutOfN& x) const {
    if (x.n == 1) return "its one component is failed.";
    if (x.k == x.n) return Html::of("all its {} components are failed.", figure(x.n));
    if (x.k == 1) return Html::of("any of its {} components is failed.", figure(x.n));
    return Html::of("{} or more of its {} components are failed.", figure(x.k), figure(x.n));
  }
  Html operator()(const model::Consecutive& x) const { return run(x.k, "line", x.n); }
  Html operator()(const model::Circular& x) const { return run(x.k, "ring", x.n); }
  Html operator()(const model::WithinConsecutive& x) const {
    return Html::of("some {} neighbours in its line of {} components hold {} or more failed ones.",
                    figure(x.k), figure(x.n), figure(x.r));
  }
  Html operator()(const model::Lattice& x) const {
    return Html::of("a whole block of {} by {} is failed, in its grid of {} by {}.",
                    output::counted(x.r, "row"), output::counted(x.s, "column"), figure(x.m),
                    figure(x.n));
  }

  Html operator()(const model::CutList& list) const {
    const bool is_ideal = model->inventory.format == "monomial ideal";
    Html text = Html::of("every component of at least one of its {} is failed.",
                         output::counted(list.cuts.size(), "minimal cut"));
    if (is_ideal) text += " The variables are the components, and the generators are the cuts.";
    const auto is_graded = [](const Monomial& cut) {
      return std::ranges::any_of(cut, [](const Damage& x) { return x.level > 1; });
    };
    if (std::ranges::any_of(list.cuts, is_graded))
      text += " An exponent is the least level of damage that a cut needs.";
    return text;
  }

  Html operator()(const model::Network& network) const {
    std::vector<std::string> names;
    names.reserve(network.terminals.size());
    for (const std::uint32_t node : network.terminals) names.push_back(name_of_node(*model, node));
    const bool are_all = names.size() == network.nodes;
    Html text;
    if (names.size() == 1) {
      text = Html::of("its one terminal, {}, is failed.", name_html(names[0]));
    } else if (network.is_directed()) {
      const Html others = are_all ? Html("some other node")
                                  : Html(names.size() > 2 ? "one of " : "") +
                                        names_html({names.begin() + 1, names.end()});
      text = Html::of("the node {} can no longer reach {}, following the arrows.",
                      name_html(names[0]), others);
    } else if (are_all) {
      text = Html::of("its {} nodes are no longer all connected.", names.size());
    } else {
      text = Html::of("{} are no longer {}connected.", names_html(names),
                      names.size() > 2 ? "all " : "");
    }
    return text + (network.nodes_fail ? " Links and nodes can fail, the terminals among them."
                                      : " Only links can fail; the nodes never do.");
  }

  Html operator()(const model::FaultTree& tree) const {
    const auto& [name, label] = model->inventory.top;
    const Html top =
        label.empty() ? name_html(name) : Html::of("{} (“{}”)", name_html(name), name_html(label));
    if (const model::Sequence* sequence = sequence_taken()) {
      return Html::of(
          "the sequence {} is followed. Every probability is conditional on its initiator, {}, "
          "and so is not a frequency.",
          top, name_html(sequence->initiator));
    }
    return Html::of("its top event {}occurs{}.", top.empty() ? top : top + " ",
                    inputs_html(tree.gates.back()));
  }

  static Html run(std::int64_t k, std::string_view shape, std::int64_t n) {
    const Html what = k == 1 ? Html("any one is") : Html::of("any {} neighbours are", figure(k));
    return Html::of("{} failed, in its {} of {}.", what, shape, output::counted(n, "component"));
  }

  [[nodiscard]] const model::Sequence* sequence_taken() const {
    if (!model->logic) return nullptr;
    const std::uint32_t top = model->gates.back();
    for (const model::Sequence& sequence : model->logic->sequences) {
      if ((sequence.factor ? sequence.gate_with_factor : sequence.gate) == top &&
          !sequence.initiator.empty() && model->inventory.top.name.ends_with(sequence.name)) {
        return &sequence;
      }
    }
    return nullptr;
  }

  // Nothing unless the inputs are few, and all have names.
  [[nodiscard]] Html inputs_html(const model::Gate& top) const {
    constexpr std::size_t most_inputs = 6;
    const std::size_t count = top.inputs.size();
    if (count < 2 || count > most_inputs || top.threshold == 0 || top.threshold > count) return {};
    std::vector<Html> names;
    for (const model::Input& input : top.inputs) {
      const std::string name = input.is_gate ? name_of_gate(*model, input.index).name
                                             : model::name_of(model->system, input.index);
      if (name.empty() || input.negated) return {};
      names.push_back(name_html(name));
    }
    const Html list = list_html(names, count);
    if (top.threshold == count) return Html::of(", which takes {} together", list);
    return Html::of(", which takes {} of {}",
                    top.threshold == 1 ? "any one" : "any " + figure(top.threshold), list);
  }
};

// Each overrides those before it, as in Probabilities.
std::vector<Html> sources_of(const Probabilities& given, const Html& beneath) {
  std::vector<Html> sources;
  if (given.all) {
    sources.push_back(Html::of("{} for every component", output::shown(given.all->failed)));
  } else if (!beneath.empty()) {
    sources.push_back(beneath);
  }
  if (given.table) sources.push_back(Html::of("those of the table {}", name_html(*given.table)));
  std::vector<Html> named;
  for (const auto& [name, chance] : given.components) {
    if (named.size() < longest_list)
      named.push_back(name_html(name) + " = " + output::shown(chance.failed));
  }
  if (!named.empty()) sources.push_back(list_html(named, given.components.size()));
  if (!given.damage.empty())
    sources.emplace_back("damage levels for " + output::counted(given.damage.size(), "component"));
  return sources;
}

Html sources_html(const Probabilities& given, const Html& beneath) {
  Html text;
  for (const Html& source : sources_of(given, beneath))
    text += text.empty() ? source : ", overridden by " + source;
  return text;
}

Html law_html(const Law& law, bool model_states_any) {
  if (law.joint) return "A joint law, given as a function.";
  if (law.markov) {
    const auto& step = law.markov->transitions;
    return Html::of(
        "A Markov chain: a component fails with probability {} after a working one and {} after a "
        "failed one; the first with {}.",
        output::shown(step[0][1]), output::shown(step[1][1]),
        law.markov->first ? output::shown(*law.markov->first) : "the stationary probability");
  }
  const Html base = sources_html(law.probabilities, model_states_any ? "the model’s own" : "");
  Html text = base.empty() ? base : Html::of("The failure probabilities are {}. ", base);
  if (law.environments.empty()) return text + "Components fail independently.";
  text += "Components fail independently only within an environment";
  for (const char* sign = ":"; const Environment& environment : law.environments) {
    text += Html::of("{} one of weight {} has {}", std::exchange(sign, ";"),
                     output::shown(environment.weight),
                     sources_html(environment.probabilities, base.empty() ? "" : "those"));
  }
  return text + ".";
}

}  // namespace

Html failure_html(const System& system) {
  const model::Model& model = analysis::model_behind(system);
  return "The system is failed when " + std::visit(FailureWords{&model}, model.system.structure);
}

Html probabilities_html(const Account& account, const Law& law, bool model_states_any,
                        const std::optional<double>& hours) {
  Html text = law_html(law, model_states_any);
  if (hours) {
    text += Html::of(" Probabilities that change with time are taken at {} hours{}.",
                     output::shown(*hours), law.hours ? "" : ", the default mission time");
  }
  if (account.uses_means()) text += " Each uncertain parameter stands at its mean.";
  return text;
}

Html conditions_html(const SystemSummary& system) {
  Html conditions;
  const auto add = [&](const Html& name, const Html& text) {
    conditions += Html::of("<p class=\"condition\"><b>{}.</b> {}</p>\n", name, text);
  };
  if (system.monotone_hull) {
    add("Monotone hull",
        "Every figure is that of the smallest coherent system that fails whenever the model does, "
        "which is one where no failure ever helps. Only its level 1 is a bound for the model "
        "itself.");
  }
  if (is_not_coherent(system)) {
    add("Not coherent",
        "A further failure can make the top event false again. The figures allow for that. "
        "A minimal cut makes the top event true when all else works, but need not when more "
        "is failed; a level counts only where the top event is true; and an importance can be "
        "negative.");
  }
  if (system.paths)
    add("Paths",
        "This report looks at the ways in which the system works, not the ways in which it fails.");
  if (!system.failed.empty() || !system.working.empty()) {
    add("Known states", Html::of("Every figure takes the states named above as given. Y still "
                                 "counts the {}s of the whole system, but the sets that are listed "
                                 "and counted hold only the other components.",
                                 terms_of(system).set));
  }
  return conditions;
}

}  // namespace multicut::report
