#include "formats/plant_text.hpp"

#include <algorithm>

#include "formats/trees/top_event.hpp"
#include "support/every_state.hpp"

namespace multicut::testing {

model::Logics read_plant(const std::string& text, const std::string& extension) {
  return formats::read_contents_text(text, "m" + extension, {}, numeric::Context()).logics;
}

Frequencies frequencies_of(const model::Logics& logics, double hours) {
  const numeric::Context context;
  Frequencies frequencies;
  for (const formats::Choice& choice : formats::sequence_choices(logics)) {
    const auto& logic = logics[choice.logic];
    const model::Sequence& sequence = logic->sequences[choice.index];
    const model::Model model = model::reached_model(logic, {.gate = sequence.gate}, context);
    const std::vector<double> chances = probabilities_of(model, hours);
    double total = 0;
    for (State state = 0; state < 1U << chances.size(); ++state) {
      double weight = is_failed(model.system.structure, state) ? 1 : 0;
      for (std::size_t j = 0; j < chances.size(); ++j)
        weight *= (state >> j & 1) == 1 ? chances[j] : 1 - chances[j];
      total += weight;
    }
    for (const auto& amount : {sequence.frequency, sequence.factor}) {
      if (amount) total *= model::amounts_at(logic->law, {*amount}, hours, context)[0].to_double();
    }
    EXPECT_TRUE(frequencies.emplace(choice.name, total).second) << choice.name;
  }
  return frequencies;
}

void expect_frequencies(const model::Logics& logics, const Frequencies& expected) {
  const Frequencies found = frequencies_of(logics);
  EXPECT_EQ(found.size(), expected.size());
  for (const auto& [name, frequency] : found) {
    ASSERT_TRUE(expected.contains(name)) << name;
    EXPECT_NEAR(frequency, expected.at(name), 1e-12 * frequency) << name;
  }
}

bool is_true_when(const model::Logic& logic, std::uint32_t gate, const Names& failed) {
  std::uint32_t count = 0;
  for (const model::Input& input : logic.gates[gate].inputs) {
    const bool value = input.is_gate
                           ? is_true_when(logic, input.index, failed)
                           : std::ranges::count(failed, logic.events[input.index].name) > 0;
    count += value != input.negated ? 1 : 0;
  }
  return count >= logic.gates[gate].threshold;
}

void expect_plant_refusals(const std::vector<BadText>& cases, const std::string& extension) {
  for (const BadText& bad : cases) {
    EXPECT_TRUE(mentions(refusal_by([&] { frequencies_of(read_plant(bad.text, extension)); }),
                         {bad.message}));
  }
}

std::string replaced(std::string text, const std::string& part, const std::string& by) {
  return text.replace(text.find(part), part.size(), by);
}

}  // namespace multicut::testing
