#include <gtest/gtest.h>

#include <sstream>

#include "analysis/stored/vocabulary.hpp"
#include "multicut/analysis.hpp"

namespace multicut {
namespace {

// Version 1, which every release must read. Add samples; never change these.
std::string sample_with(const std::string& members) {
  return R"({"format": "multicut system", "version": 1, "name": "sample", "notes": ["a note"],
    "inventory": {"format": "Open-PSA", "top": {"name": "top", "label": "Top"},
                  "tops": [{"name": "top", "label": "Top"}], "gates": 2, "nodes": 0,
                  "terminals": [], "unused_events": ["spare"], "other_events": ["spare"]}, )" +
         members + "}";
}

std::string tree_sample() {
  return sample_with(R"("names": ["a", "b", "c"], "labels": ["Pump", "", ""],
    "structure": {"kind": "gates", "gates": [
      {"at_least": 2, "inputs": [{"component": 0}, {"component": 1},
                                 {"component": 2, "negated": true}]},
      {"at_least": 1, "inputs": [{"gate": 0}]}]},
    "law": {"expressions": [
      {"operation": "constant", "arguments": [], "value": 0.25, "complement": 0.75},
      {"operation": "mission_time", "arguments": []},
      {"operation": "exponential", "arguments": [0, 1]},
      {"operation": "constant", "arguments": [], "value": [0.5, -9999], "complement": 1}],
      "components": [{"expression": 0, "place": "m.xml:1"}, {"expression": 2, "place": "m.xml:2"},
                     {"expression": 3, "place": "m.xml:3"}]},
    "monotone_hull": true, "paths": false, "failed": [], "working": [])");
}

std::string lawless_sample(const std::string& members) {
  return sample_with(members + R"(, "labels": [], "monotone_hull": false,
    "law": {"expressions": [], "components": []})");
}

std::string cuts_sample() {
  return lawless_sample(R"("names": ["a", "b"], "paths": false, "failed": [], "working": [],
    "structure": {"kind": "cuts", "cuts": [[0, 1], [[0, 3]]]})");
}

std::string network_sample() {
  return lawless_sample(R"("names": ["x", "y", "z"], "paths": false, "failed": [0], "working": [2],
    "structure": {"kind": "network", "nodes": 3, "links": [[0, 1], [1, 2], [0, 2]],
                  "terminals": [0, 1]})");
}

std::string family_sample() {
  return lawless_sample(R"("names": [], "paths": true, "failed": [], "working": [],
    "structure": {"kind": "family", "family": "kofn:2,5"})");
}

Level first_level_of(const std::string& stored, const Law& law = {}) {
  return analyze(System::deserialise(stored), law, {.levels = Levels::only(1)}).levels.at(0);
}

TEST(Stored, ReadsVersionOne) {
  // The hull fails with a or b.
  EXPECT_NEAR(first_level_of(tree_sample(), {.hours = 4}).at_least->to_double(),
              1 - 0.75 * std::exp(-1), 1e-15);
  EXPECT_EQ(System::deserialise(tree_sample()).component_label(0), "Pump");
  EXPECT_EQ(Multicuts(System::deserialise(cuts_sample()), 2).slice(0, 9),
            (std::vector<Monomial>{{{0, 3}, {1, 1}}}));
  EXPECT_EQ(first_level_of(network_sample(), {{Chance::of(0.125)}}).at_least, Real(0.125));
  EXPECT_EQ(first_level_of(family_sample()).multicuts, 5);
}

TEST(Stored, OnlyDistributionsAndUnitsNeedVersionTwo) {
  const auto stored_with = [](const std::string& unit, const std::string& value) {
    const std::string event = "<parameter name='q'/></define-basic-event>";
    const System system = System::parse(
        "<opsa-mef><define-gate name='g'><and><event name='a'/><event name='b'/></and>"
        "</define-gate><define-basic-event name='a'>" +
        event + "<define-basic-event name='b'>" + event + "<define-parameter name='q' unit='" +
        unit + "'>" + value + "</define-parameter></opsa-mef>");
    EXPECT_EQ(System::deserialise(system.serialise()).serialise(), system.serialise());
    return system.serialise();
  };
  const auto count = [](const std::string& text, std::string_view part) {
    std::size_t found = 0;
    for (std::size_t at = 0; (at = text.find(part, at + 1)) != text.npos;) ++found;
    return found;
  };
  const std::string number = "<float value='0.5'/>";
  EXPECT_EQ(count(stored_with("hours", number), R"("version":1)"), 1);
  EXPECT_EQ(count(stored_with("years-1", number), R"("version":2)"), 1);
  // The two events share one random variable.
  const std::string shared =
      stored_with("", "<beta-deviate>" + number + number + "</beta-deviate>");
  for (const char* part : {R"("version":2)", "beta_deviate", R"("name":"q")"}) {
    EXPECT_EQ(count(shared, part), 1) << part;
  }
}

TEST(Stored, KeepsTheNamesOfVersionOne) {
  std::string words;
  for (const auto& form : analysis::stored::operation_words) {
    EXPECT_EQ(static_cast<int>(form.operation), &form - analysis::stored::operation_words.data());
    words.append(form.word).append(" ");
  }
  EXPECT_TRUE(words.starts_with(
      "constant mission_time negate add subtract multiply divide modulo power minimum maximum mean "
      "abs sqrt exp log log10 ceil floor sin cos tan asin acos atan sinh cosh tanh not and or "
      "equal "
      "unequal less greater at_most at_least choose exponential erlang glm weibull "
      "periodic_test "));
}

std::string all_said_about(const System& system, const Law& law) {
  std::ostringstream text;
  text << system.serialise();
  const Description description = check(system, law);
  const Result result = analyze(system, law, {.levels = Levels{1, 3}});
  text << result.system.name << result.system.top_label.value_or("") << result.notes.size();
  for (const Level& level : result.levels) {
    text << level.multicuts->get_str() << ' ' << level.at_least->to_string() << ' ';
  }
  for (const auto& [name, size] : description.sizes) text << name << size;
  for (const auto& name : description.unused_events) text << name;
  for (std::uint32_t j = 0; j < system.components(); ++j) {
    text << system.component_name(j) << system.component_label(j);
  }
  return text.str();
}

void expect_round_trip(const System& system, const Law& law = {{Chance::of(0.1)}}) {
  EXPECT_EQ(all_said_about(System::deserialise(system.serialise()), law),
            all_said_about(system, law));
}

TEST(Stored, RoundTripsEveryKindOfSystem) {
  for (const char* family : {"kofn:2,6", "series:3", "parallel:3", "consecutive:2,7",
                             "circular:3,7", "within:2,3,7", "lattice:1,2,3,4"}) {
    const System system = System::load(family);
    expect_round_trip(system);
    expect_round_trip(system.paths());
    expect_round_trip(system.given({"1"}, {"3"}));
  }
  expect_round_trip(System::from_cuts({{"[[\"\\", "é\n"}, {"b"}}));
  expect_round_trip(System::from_links({{"a", "b"}, {"b", "c"}, {"c", "c"}}, {"a", "c"}));
  const System arcs = System::from_network({{"a", "b"}, {"c", "b"}, {"b", "a"}},
                                           {{"c", "a"}, /*directed=*/true, /*nodes_fail=*/true});
  expect_round_trip(arcs);
  EXPECT_NE(arcs.serialise().find(R"("version":2)"), std::string::npos);
  expect_round_trip(System::parse("a^2 b\nb^3\n"),
                    {{.damage = {{"a", {{2, 0.1}}}, {"b", {{1, 0.2}, {3, 0.1}}}}}});
  expect_round_trip(System::deserialise(tree_sample()), {});
  expect_round_trip(System::parse(R"(<opsa-mef><define-fault-tree name="t">
    <define-gate name="top"><label>Top</label><and><event name="a"/><event name="b"/></and>
    </define-gate>
    <define-basic-event name="a"><label>Pump</label><float value="3e-6000"/></define-basic-event>
    <define-basic-event name="b"><sub><int value="1"/><float value="0.999999999999999999999"/></sub>
    </define-basic-event>
    <define-basic-event name="spare"/></define-fault-tree></opsa-mef>)"),
                    {{.components = {{"spare", Chance::of(0.5)}}}});
}

std::string complaint_on_reading(const std::string& text) {
  try {
    System::deserialise(text);
  } catch (const InputError& error) {
    return error.what();
  }
  return "accepted";
}

TEST(Stored, SaysWhereItIsDamaged) {
  struct Case {
    std::string text, before, after, complaint;
  };
  const std::string tree = tree_sample();
  const std::string cuts = cuts_sample();
  const std::string network = network_sample();
  const std::vector<Case> cases = {
      {tree, R"("version": 1)", R"("version": 3)", "install a newer multicut"},
      {tree, "multicut system", "other", "not a stored system"},
      {tree, "0.25", "1e999", "not a stored system"},
      {tree, "0.25", std::string(100'000, '['), "nested more than"},
      {tree, R"("paths")", R"("path")", R"(at $: expected an object with "paths")"},
      {tree, R"("b")", R"("a")", "$.names: expected distinct"},
      {tree, R"("Pump", )", "", "$.labels"},
      {tree, R"("gate": 0)", R"("gate": 1)", "$.structure.gates[1].inputs[0].gate"},
      {tree, R"("component": 1)", R"("component": 3)", "inputs[1].component"},
      {tree, R"("component": 1)", R"("component": -1)", "inputs[1].component"},
      {tree, R"("at_least": 2)", R"("at_least": 5)", "gates[0].at_least"},
      {tree, "[0, 1]", "[0, 2]", "expressions[2].arguments[1]"},
      {tree, "[0, 1]", "[0]", "as many as the operation takes"},
      {tree, "exponential", "choose", "as many as the operation takes"},
      {tree, "exponential", "other", "expressions[2].operation"},
      {tree, "0.75", "0.5", "one minus the value"},
      {tree, "-9999", "-9000000000000000000", "a binary exponent"},
      {tree, R"("expression": 3)", R"("expression": 4)", "components[2].expression"},
      {cuts, "[[0, 3]]", "[[0, 0]]", "a damage level"},
      {cuts, "[[0, 3]]", "[0]", "none contains another"},
      {cuts, "[0, 1]", "[1, 0]", "ascending order"},
      {network, "[1, 2]", "[1, 3]", "links[1][1]"},
      {network, "[1, 2], ", "", "one link for each name"},
      {network, R"("terminals": [0, 1])", R"("terminals": [1, 1])", "structure.terminals"},
      {network, R"("working": [2])", R"("working": [0])", "one state for each"},
      {family_sample(), "2,5", "6,5", "greater than"},
  };
  for (auto [text, before, after, complaint] : cases) {
    const std::string said =
        complaint_on_reading(text.replace(text.find(before), before.size(), after));
    EXPECT_NE(said.find(complaint), std::string::npos) << said;
  }
}

TEST(Stored, AnyChangeOfADigitIsRefusedOrUsable) {
  int refused = 0;
  int answered = 0;
  for (const std::string& text :
       {tree_sample(), cuts_sample(), network_sample(), family_sample()}) {
    for (std::size_t at = 0; at < text.size(); ++at) {
      if (text[at] < '0' || text[at] > '9') continue;
      for (const char* other : {"0", "2", "7", "null", "[]", "1.5"}) {
        try {
          first_level_of(std::string(text).replace(at, 1, other));
          ++answered;
        } catch (const InputError&) {
          ++refused;
        }
      }
    }
  }
  EXPECT_GT(refused, 100);
  EXPECT_GT(answered, 50);
}

}  // namespace
}  // namespace multicut
