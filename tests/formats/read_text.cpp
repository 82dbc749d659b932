#include "formats/read_text.hpp"

#include "formats/trees/top_event.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "support/every_state.hpp"

namespace multicut::testing {

model::Model read_text(std::string text, const std::string& extension,
                       const formats::ReadOptions& options) {
  const numeric::Context context;
  formats::Contents contents =
      formats::read_contents_text(std::move(text), "m" + extension, options, context);
  if (contents.system) return std::move(*contents.system);
  return formats::chosen_model(contents.logics, options, context);
}

std::string refusal_by(const std::function<void()>& action) {
  try {
    action();
  } catch (const InputError& error) {
    return error.what();
  }
  return "accepted";
}

std::string refusal_of(const std::string& text, const std::string& extension,
                       const formats::ReadOptions& options) {
  return refusal_by([&] { probabilities_of(read_text(text, extension, options)); });
}

std::string cuts_of(const model::Model& model) {
  const model::System& system = model.system;
  model::CutList list;
  if (const auto* stated = std::get_if<model::CutList>(&system.structure)) {
    list = *stated;
  } else {
    for (const auto& set : EveryState(system.structure, system.components).multicuts(1)) {
      list.cuts.emplace_back();
      for (const model::Component member : set) list.cuts.back().push_back({member});
    }
  }
  Names cuts;
  for (const auto& cut : list.cuts) {
    Names members;
    for (const auto& [component, level] : cut) {
      members.push_back(system.names[component] + (level > 1 ? fmt::format("^{}", level) : ""));
    }
    std::sort(members.begin(), members.end());
    cuts.push_back(cut.empty() ? "{}" : fmt::format("{}", fmt::join(members, " ")));
  }
  std::sort(cuts.begin(), cuts.end());
  return fmt::format("{}", fmt::join(cuts, " | "));
}

std::string notes_of(const model::Model& model) {
  return fmt::format("{}", fmt::join(model.notes, "\n"));
}

std::vector<double> probabilities_of(const model::Model& model, double hours) {
  std::vector<double> values;
  for (const auto& chance : model::chances_at(model.law, model.system, hours, numeric::Context())) {
    values.push_back(chance ? chance->failed.to_double() : -1);
  }
  return values;
}

::testing::AssertionResult mentions(const std::string& text,
                                    std::initializer_list<std::string_view> parts) {
  for (const std::string_view part : parts) {
    if (text.find(part) == std::string::npos) {
      return ::testing::AssertionFailure() << "no \"" << part << "\" in:\n" << text;
    }
  }
  return ::testing::AssertionSuccess();
}

void expect_refusals(const std::vector<BadText>& cases, const std::string& extension) {
  for (const auto& [text, message] : cases) {
    EXPECT_TRUE(mentions(refusal_of(text, extension), {message})) << text.substr(0, 300);
  }
}

std::string repeated(std::string_view text, std::size_t times) {
  std::string all;
  for (; times > 0; --times) all += text;
  return all;
}

}  // namespace multicut::testing
