#include "analysis/model_data.hpp"

#include <fmt/core.h>

#include "text/escape.hpp"
#include "text/message.hpp"

namespace multicut {
namespace analysis {
namespace {

formats::ReadOptions reader_options(const ReadOptions& options) {
  return {.top = options.top.value_or(""),
          .terminals = options.terminals,
          .link_probability = options.link_probability.value_or(""),
          .format = options.format.value_or(""),
          .nodes_fail = options.nodes_fail,
          .undirected = options.undirected};
}

ModelData model_data_of(formats::Contents contents, const ReadOptions& options) {
  if (contents.system) return {.only_system = SystemData::wrap(std::move(*contents.system))};
  return {.logics = std::move(contents.logics), .top = options.top.value_or("")};
}

std::vector<std::string> names_of_choices(std::vector<formats::Choice> choices) {
  std::vector<std::string> names;
  names.reserve(choices.size());
  for (formats::Choice& choice : choices) names.push_back(std::move(choice.name));
  return names;
}

}  // namespace

ModelData read_model_data(const std::vector<std::string>& sources, const ReadOptions& options,
                          const numeric::Context& context) {
  if (sources.empty()) throw InputError("no system was named; give a model file or a family");
  for (const std::string& source : sources) {
    auto family = formats::parse_family(source);
    if (!family) continue;
    if (sources.size() > 1) {
      throw InputError(fmt::format("{} is a whole system; only Open-PSA files can be combined",
                                   text::cited(source)));
    }
    if (options.top || options.link_probability || options.format || !options.terminals.empty() ||
        options.nodes_fail || options.undirected) {
      throw InputError(fmt::format(
          "{} is a family: it has no top event, terminals, links or format", text::cited(source)));
    }
    return {.only_system = SystemData::wrap(std::move(*family))};
  }
  return model_data_of(formats::read_contents(sources, reader_options(options), context), options);
}

ModelData parse_model_data(std::string_view text, const ReadOptions& options,
                           const numeric::Context& context) {
  return model_data_of(formats::read_contents_text(std::string(text), options.name,
                                                   reader_options(options), context),
                       options);
}

System ModelData::system(bool any_top, const numeric::Context& context) const {
  if (!only_system)
    return SystemData::wrap(
        formats::chosen_model(logics, {.top = top, .any_top = any_top}, context));
  if (!top.empty()) {
    text::refuse("{} is for fault trees, but the format of {} is {}; leave it out", setting::top,
                 text::cited(only_system->name()),
                 SystemData::of(*only_system).model->inventory.format);
  }
  return *only_system;
}

System read_system(const std::vector<std::string>& sources, const ReadOptions& options,
                   bool any_top, const numeric::Context& context) {
  return read_model_data(sources, options, context).system(any_top, context);
}

}  // namespace analysis

Model Model::load(const std::string& source, const ReadOptions& options, const Budget& budget) {
  return load_all({source}, options, budget);
}

Model Model::load_all(const std::vector<std::string>& sources, const ReadOptions& options,
                      const Budget& budget) {
  return analysis::ModelData::wrap(
      analysis::read_model_data(sources, options, numeric::Context(budget)));
}

Model Model::parse(std::string_view text, const ReadOptions& options, const Budget& budget) {
  return analysis::ModelData::wrap(
      analysis::parse_model_data(text, options, numeric::Context(budget)));
}

const std::string& Model::name() const {
  return data_->only_system ? data_->only_system->name() : data_->logics[0]->name;
}

std::vector<std::string> Model::tops() const {
  return analysis::names_of_choices(formats::top_choices(data_->logics));
}

std::vector<std::string> Model::sequences() const {
  return analysis::names_of_choices(formats::sequence_choices(data_->logics));
}

bool Model::needs_top() const {
  return data_->top.empty() && formats::needs_top(data_->logics);
}

bool Model::has_gate(std::string_view name) const {
  const std::string ending = '.' + std::string(name);
  return std::ranges::any_of(data_->logics, [&](const auto& logic) {
    return std::ranges::any_of(logic->gate_names, [&](const model::GateName& gate) {
      return gate.name == name || gate.name.ends_with(ending) || gate.label == name ||
             logic->trees[gate.tree].name == name;
    });
  });
}

void Model::release() const {
  data_->shelf.clear();
}

System Model::system(const std::string& top, const Budget& budget) const {
  analysis::ModelData chosen = *data_;
  if (!top.empty()) chosen.top = top;
  return chosen.system(false, numeric::Context(budget));
}

}  // namespace multicut
