#include <cmath>
#include <filesystem>
#include <fstream>
#include <sstream>

#include "formats/open_psa_writer.hpp"
#include "formats/read_text.hpp"
#include "formats/trees/top_event.hpp"
#include "support/every_state.hpp"
#include "support/random_systems.hpp"

namespace multicut::testing {
namespace {

// Expands "and(A not(B))" into elements. A bare word is a number, $name a parameter, T the mission
// time, and any other an event. "atleast:2(...)" has min="2", and "cardinality:1:2(...)" also max.
std::string xml(std::string_view brief) {
  std::string out;
  Names open;
  while (!brief.empty()) {
    std::string word(brief.substr(0, brief.find_first_of("() ")));
    const char next = word.size() < brief.size() ? brief[word.size()] : ' ';
    brief.remove_prefix(std::min(word.size() + 1, brief.size()));
    if (next == '(') {
      const std::size_t colon = word.find(':');
      open.push_back(word.substr(0, colon));
      out += '<' + open.back();
      if (colon != word.npos) out += std::string(" min='") + word[colon + 1] + "'";
      if (colon != word.rfind(':')) out += std::string(" max='") + word.back() + "'";
      out += '>';
    } else if (word == "T") {
      out += "<system-mission-time/>";
    } else if (word.starts_with('$')) {
      out += "<parameter name='" + word.substr(1) + "'/>";
    } else if (word == "true" || word == "false") {
      out += "<constant value='" + word + "'/>";
    } else if (!word.empty()) {
      out += (word[0] <= '9' ? "<float value='" : "<event name='") + word + "'/>";
    }
    if (next == ')') {
      out += "</" + open.back() + '>';
      open.pop_back();
    }
  }
  return out;
}

std::string define(const std::string& kind, const std::string& name, std::string_view body,
                   const std::string& attributes = "") {
  return "<define-" + kind + " name='" + name + "' " + attributes + '>' +
         (body.starts_with('<') ? std::string(body) : xml(body)) + "</define-" + kind + ">\n";
}

std::string mef(const std::string& definitions) {
  return "<opsa-mef>\n" + definitions + "</opsa-mef>\n";
}

std::string with_top(std::string_view formula, const std::string& others = "") {
  return mef(define("gate", "top", formula) + others);
}

std::string with_chance(std::string_view expression, const std::string& others = "") {
  return with_top("A", define("basic-event", "A", expression) + others);
}

std::string with_group(const std::string& model, std::string_view factors,
                       std::string_view members = "ABC") {
  std::string body = "<members>";
  for (const char member : members) body += std::string("<basic-event name='") + member + "'/>";
  body += "</members>" + xml("distribution(0.1)") + "<factors>" + xml(factors) + "</factors>";
  return with_top("A", define("CCF-group", "G", body, "model='" + model + "'"));
}

TEST(OpenPsa, EveryConnectiveHasItsTruthTable) {
  // Character j is the value when the bits of j give the failed events, A being the lowest.
  for (const auto& [formula, expected] : std::vector<std::pair<const char*, const char*>>{
           {"A", "01"},
           {"not(A)", "10"},
           {"not(not(A))", "01"},
           {"and(A B A)", "0001"},
           {"or(A B A)", "0111"},
           {"nand(A B)", "1110"},
           {"nor(A B)", "1000"},
           {"imply(A B)", "1011"},
           {"xor(A B)", "0110"},
           {"iff(A B)", "1001"},
           {"xor(A B C)", "01101001"},
           {"iff(A B C)", "01101001"},
           {"atleast:2(A B C)", "00010111"},
           {"cardinality:1:2(A B C)", "01111110"},
           {"cardinality:0:1(A B C)", "11101000"},
           {"or(and(A true) and(B false))", "0101"},
       }) {
    const model::System system = read_text(with_top(formula)).system;
    std::string table;
    for (State state = 0; state < 1U << system.components; ++state) {
      table += is_failed(system.structure, state) ? '1' : '0';
    }
    EXPECT_EQ(table, expected) << formula;
  }
}

TEST(OpenPsa, AnEventNamedTwiceIsOneEvent) {
  EXPECT_EQ(cuts_of(read_text(with_top("and(or(A B C) or(C and(A B)))"))), "A B | C");
}

TEST(OpenPsa, HouseEventsAreConstantsAndFalseByDefault) {
  const std::string houses = define("house-event", "on", "true") + define("house-event", "off", "");
  EXPECT_EQ(cuts_of(read_text(with_top("or(and(A on) and(B off))", houses))), "A");
  EXPECT_EQ(cuts_of(read_text(with_top("on", houses))), "{}");
  EXPECT_EQ(cuts_of(read_text(with_top("off", houses))), "");
}

TEST(OpenPsa, APrivateNameShadowsAPublicOneAndRolesAreInherited) {
  const std::string inner = define("gate", "g", "or(A B)") + define("basic-event", "A", "0.2") +
                            define("basic-event", "B", "0.3", "role='public'");
  const model::Model model =
      read_text(mef(define("fault-tree", "F",
                           define("gate", "top", "and(A K.g)") + define("basic-event", "A", "0.1") +
                               define("component", "K", inner, "role='private'"))));
  EXPECT_EQ(cuts_of(model), "A B | A F.K.A");
  EXPECT_EQ(probabilities_of(model), (std::vector{0.1, 0.2, 0.3}));
}

TEST(OpenPsa, SeveralTopsAreListedWithTheirLabels) {
  const auto tree = [](const std::string& name, const std::string& event) {
    return define("fault-tree", name,
                  define("gate", "TOP", "<label>loss of " + event + "</label>" + xml(event),
                         "role='private'"));
  };
  const std::string text = mef(tree("F1", "A") + tree("F2", "B"));
  EXPECT_TRUE(mentions(refusal_of(text), {"--top", "'F1.TOP' ('loss of A')", "'F2.TOP'"}));
  EXPECT_TRUE(mentions(refusal_of(text, "", {.top = "TOP"}), {"several gates"}));
  EXPECT_TRUE(mentions(refusal_of(text, "", {.top = "f2.top"}), {"no gate is called"}));
  for (const char* name : {"F2.TOP", "F2", "loss of B"}) {
    EXPECT_EQ(cuts_of(read_text(text, "", {.top = name})), "B");
  }
}

TEST(OpenPsa, TheOneGateUsedNowhereIsTheTop) {
  const model::Model model =
      read_text(mef(define("fault-tree", "F", define("gate", "sub", "or(A B)")) +
                    define("fault-tree", "G", define("gate", "top", "and(sub C)")) +
                    define("basic-event", "A", "") + define("basic-event", "B", "") +
                    define("basic-event", "C", "") + define("basic-event", "spare", "")));
  EXPECT_EQ(cuts_of(model), "A C | B C");
  EXPECT_EQ(model.inventory.tops.size(), 2U);
  EXPECT_EQ(model.inventory.unused_events, Names{"spare"});
}

TEST(OpenPsa, ExpressionsHaveTheirValues) {
  for (const auto& [expression, expected] : std::vector<std::pair<const char*, double>>{
           {"exponential($rate T)", 1 - std::exp(-0.1)},
           {"sub(1 exp(mul(-1e-30 T)))", 1e-28},
           {"GLM(0.1 0.01 0.03 T)", (0.01 - (0.01 - 0.1 * 0.04) * std::exp(-4)) / 0.04},
           {"Weibull(200 2 20 T)", 1 - std::exp(-0.16)},
           {"periodic-test($rate 30 5 T)", 1 - std::exp(-0.005)},
           {"lognormal-deviate(0.02 3 0.95)", 0.02},
           {"lognormal-deviate(-5 2)", std::exp(-3)},
           {"normal-deviate(0.2 0.01)", 0.2},
           {"uniform-deviate(0.1 0.2)", 0.15},
           {"gamma-deviate(2 0.01)", 0.02},
           {"beta-deviate(1 3)", 0.25},
           {"histogram(0 bin(0.2 3) bin(0.6 1))", 0.175},
           {"div(mod(7 4) 5 2)", 0.3},
           {"ite(gt(T 50) 0.5 div(1 0))", 0.5},
           {"switch(case(lt(T 50) 0.1) case(eq(T 100) 0.2) 0.3)", 0.2},
           {"add(0.1 0.2 0.7)", 1},
       }) {
    const model::Model model =
        read_text(with_chance(expression, define("parameter", "rate", "1e-3")));
    EXPECT_TRUE(close(probabilities_of(model, 100)[0], expected)) << expression;
  }
}

TEST(OpenPsa, CommonCauseGroupsFollowTheirModels) {
  const auto expect = [](const std::string& text, const std::vector<double>& expected) {
    const model::Model model = read_text(text);
    ASSERT_EQ(model.system.components, expected.size());
    for (std::size_t j = 0; j < expected.size(); ++j) {
      EXPECT_TRUE(close(probabilities_of(model)[j], expected[j])) << text;
    }
    EXPECT_TRUE(mentions(notes_of(model), {"expanded model"}));
  };
  expect(with_group("beta-factor", "factor(0.2)"), {0.08, 0.02});
  expect(with_group("MGL", "factor(0.2) factor(0.3)"), {0.08, 0.007, 0.007, 0.006});
  expect(with_group("phi-factor", "factor(0.7) factor(0.2) factor(0.1)"), {0.07, 0.02, 0.02, 0.01});
  expect(with_group("alpha-factor", "factor(0.8) factor(0.15) factor(0.05)"),
         {0.064, 0.012, 0.012, 0.012});
  EXPECT_EQ(cuts_of(read_text(with_group("beta-factor", "factor(0.2)"))), "G:A | G:A+B+C");
}

TEST(OpenPsa, FaultsAreNamed) {
  expect_refusals(
      {{with_top("atleast:2(A B A)"), "m.xml:2: 'A' is an input of this voting gate twice"},
       {with_top("atleast:3(A B)"), "at most 2"},
       {with_top("<atleast min='1' max='1'><event name='A'/></atleast>"), "attribute 'max'"},
       {with_top("<event name='A' negated='true'/>"), "attribute 'negated'"},
       {with_top("A", define("house-event", "H", "", "value='true'")), "attribute 'value'"},
       {with_top("A", define("basic-event", "A", "", "probability='0.1'")), "'probability'"},
       {with_top("<or>B<event name='A'/></or>"), "the text 'B' cannot stand within <or>"},
       {with_top("<event name='A'><not/></event>"), "<not> cannot stand within <event>"},
       {with_chance("<float value='0.1'>0.2</float>"), "the text '0.2'"},
       {with_top("A", "<label>" + define("house-event", "A", "true") + "</label>"),
        "within <label>"},
       {with_top("and()"), "holds 0 elements"},
       {with_top("pand(A B)"), "<pand> is not supported"},
       {with_top("<gate name='g'/>"), "the gate 'g' is undefined"},
       {with_top("<gate name='A'/>", define("basic-event", "A", "")), "is a 'basic-event'"},
       {with_top("a", define("basic-event", "A", "")), "'a' is undefined"},
       {with_top("g", define("gate", "g", "or(A top)")), "cycle of gates, 'top' -> 'g' -> 'top'"},
       {with_top("A", define("gate", "top", "B")), "already defined at m.xml:2"},
       {with_top("A", define("substitution", "s", "")), "<define-substitution> would change"},
       {with_top("A", define("alignment", "s", "")), "<define-alignment> would change"},
       {with_top("A", "<xi:include href='x.xml'/>"), "not read from a file"},
       {with_chance("1.5"), "m.xml:3: 'A' has the probability 1.5"},
       {with_chance("0,5"), "'0,5' is not a number"},
       {with_chance("div(1 0)"), "division by zero"},
       {with_chance("exponential(-1 T)"), "a rate is negative"},
       {with_chance("extern-function(1)"), "<extern-function> is not supported"},
       {with_chance("$x"), "the parameter 'x' is undefined"},
       {with_chance("$x", define("parameter", "x", "neg($x)")), "in terms of itself"},
       {with_group("phi-factor", "factor(0.5) factor(0.2)"), "sum to 0.7"},
       {with_group("MGL", repeated("factor(0.1) ", 18), "ABCDEFGHIJKLMNOPQRS"), "200,000"},
       {mef(""), "no gate is defined"},
       {"<model/>", "<opsa-mef>"},
       {with_top("A").substr(0, 40), "cut off"},
       {with_top("A") + with_top("B"), "outside the root element"},
       {with_top("<event name='A' name='B'/>"), "given twice"},
       {with_top("<event name='&a;'/>"), "the entity '&a;' is unknown"},
       {"<!DOCTYPE a [<!ENTITY a 'b'>]>" + with_top("A"), "declares entities"}},
      ".xml");
}

TEST(OpenPsa, ReadsTheDialectOfXfta) {
  const model::Model model = read_text(
      "<!DOCTYPE open-psa><open-psa pure='true'>" +
      define("gate", "top",
             "<or><false/><and><true/><event name='A.fails'/><event name='H'/></and></or>") +
      define("house-event", "H", "<true/>") +
      define("basic-event", "A.fails",
             "<exponential><float value='0.01'/><mission-time/></exponential>") +
      "</open-psa>");
  EXPECT_EQ(cuts_of(model), "A.fails");
  EXPECT_TRUE(close(probabilities_of(model, 100)[0], 1 - std::exp(-1)));
}

TEST(OpenPsa, AttributesThatOnlyDescribeAreSkipped) {
  EXPECT_EQ(cuts_of(read_text(mef(define("gate", "top", "A", "xml:lang='en' description='x'")))),
            "A");
}

TEST(OpenPsa, AllFaultsAreReportedTogether) {
  const std::string text =
      with_top("or(A X g)", define("gate", "g", "and(top Y)") + define("basic-event", "A", "2") +
                                define("basic-event", "A", "0.1"));
  EXPECT_TRUE(
      mentions(refusal_of(text), {"m:2: the event 'X'", "m:3: the event 'Y'", "m:3: there",
                                  "m:4: 'A' has the probability 2", "m:5: 'A' is already"}));
}

TEST(OpenPsa, NestingIsReadUpToItsLimit) {
  const auto nested = [](std::size_t depth) {
    return with_top(repeated("or(", depth) + "A" + repeated(")", depth));
  };
  EXPECT_EQ(cuts_of(read_text(nested(997))), "A");
  EXPECT_TRUE(mentions(refusal_of(nested(998)), {"limit of 1000"}));
}

TEST(OpenPsa, IncludesAreRelativeAndLocal) {
  const auto folder = std::filesystem::path(::testing::TempDir()) /
                      ("includes" + std::to_string(std::random_device()()));
  std::filesystem::create_directories(folder / "sub dir");
  std::ofstream(folder / "sub dir/data.xml") << mef(define("basic-event", "A", "0.25"));
  std::ofstream(folder / "back.xml") << mef("<xi:include href='top.xml'/>");
  const auto including = [&](const std::string& attributes) {
    std::ofstream(folder / "top.xml") << with_top("A", "<xi:include " + attributes + "/>");
    const numeric::Context context;
    return formats::chosen_model(formats::read_contents({folder / "top.xml"}, {}, context).logics,
                                 {}, context);
  };
  for (const std::string pointer : {"", "xpointer='xpointer(/opsa-mef/*)'"}) {
    EXPECT_EQ(probabilities_of(including("href='sub%20dir/data.xml' " + pointer))[0], 0.25);
  }
  std::ofstream(folder / "data.xml") << mef(define("basic-event", "A", "0.5"));
  for (const char* attributes : {"file='sub dir/data.xml'", "xml:base='sub%20dir/' href='data.xml'",
                                 "xml:base='sub%20dir/other.xml' href='data.xml'"}) {
    EXPECT_EQ(probabilities_of(including(attributes))[0], 0.25) << attributes;
  }
  EXPECT_EQ(probabilities_of(including("xml:base='sub%20dir' href='data.xml'"))[0], 0.5);
  for (const BadText& bad : std::vector<BadText>{{"xml:base='x://y/' href='data.xml'", "xml:base"},
                                                 {"href='top.xml'", "within itself"},
                                                 {"href='back.xml'", "within itself"},
                                                 {"href='absent.xml'", "no such file"},
                                                 {"href='sub dir'", "not a regular file"},
                                                 {"href='back.xml' xpointer='a'", "xpointer"}}) {
    EXPECT_TRUE(mentions(refusal_by([&] { including(bad.text); }), {bad.message}));
  }
  std::filesystem::remove_all(folder);
}

model::Model written_and_read(const model::System& system,
                              const std::vector<std::optional<Chance>>& chances) {
  std::ostringstream out;
  formats::write_open_psa(out, system, chances, numeric::Context());
  return read_text(out.str());
}

TEST(OpenPsaWriter, RandomTreesReadBack) {
  Random random(4);
  for (int trial = 0; trial < 200; ++trial) {
    const unsigned n = between(random, 1, 7);
    const model::System system = {.components = n, .structure = random_tree(random, n, true)};
    const model::System back = written_and_read(system, {}).system;
    for (State state = 0; state < 1U << n; ++state) {
      State kept = 0;
      for (std::size_t j = 0; j < back.names.size(); ++j) {
        kept |= (state >> (std::stoi(back.labels[j]) - 1) & 1) << j;
      }
      ASSERT_EQ(is_failed(back.structure, kept), is_failed(system.structure, state));
    }
  }
}

TEST(OpenPsaWriter, KeepsOddNamesInLabelsAndBothSidesOfAChance) {
  const model::System system = {.components = 3,
                                .names = {"a <&> b", "a_b", "top"},
                                .structure = model::FaultTree{{{2, {{0}, {1}, {2}}}}}};
  const std::vector<std::optional<Chance>> chances = {Chance::of(0.1), Chance{1, 1e-20}, {}};
  const model::Model back = written_and_read(system, chances);
  EXPECT_EQ(back.system.names, (Names{"a_b_2", "a_b", "top"}));
  EXPECT_EQ(back.system.labels[0], "a <&> b");
  EXPECT_EQ(model::chances_at(back.law, back.system, 1, numeric::Context()), chances);
}

}  // namespace
}  // namespace multicut::testing
