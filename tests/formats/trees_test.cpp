// Galileo and FTAP.
#include <array>
#include <cmath>

#include "formats/read_text.hpp"
#include "support/every_state.hpp"
#include "support/random_systems.hpp"

namespace multicut::testing {
namespace {

TEST(Galileo, ReadsEveryStaticSpelling) {
  const model::Model model = read_text(R"(// A plant.
      toplevel "the top";
      "the top" or v w one;  /* three ways; all static */
      v 2of3 "A" B C; w vot2 D E;
      one AND F;
      A prob = 0.1; B prob=1; C lambda=0 dorm=0.5;
      D lambda=1e-2; E lambda=0.01 phases=2; F lambda=0.01 repair=0.03;)");
  EXPECT_EQ(model.inventory.format, "Galileo");
  EXPECT_EQ(cuts_of(model), "A B | A C | B C | D E | F");
  const std::vector<double> expected = {
      0.1, 1, 0, 1 - std::exp(-1), 1 - 2 * std::exp(-1), (1 - std::exp(-4)) / 4};
  for (std::size_t j = 0; j < expected.size(); ++j) {
    EXPECT_TRUE(close(probabilities_of(model, 100)[j], expected[j])) << j;
  }
  EXPECT_TRUE(mentions(notes_of(model), {"repair="}));
}

TEST(Galileo, ADependencyActsFromOutsideTheTopButAPriorityGateDoesNot) {
  const std::string text = "toplevel T; T and A B; A prob=0.1; B prob=0.1;\n";
  EXPECT_EQ(cuts_of(read_text(text + "X fdep A B;")), "A");
  EXPECT_TRUE(mentions(refusal_of(text + "X wsp A B;"), {"m:2: 'X' is a 'wsp' gate"}));
  EXPECT_EQ(cuts_of(read_text(text + "X pand A B;")), "A B");
  EXPECT_TRUE(mentions(refusal_of(text + "X pand A B;", "", {.top = "X"}), {"'pand'"}));
}

TEST(Galileo, ADependentMayBeAGateOrTheTop) {
  const std::string rest = "A; B; C; X fdep C G;";
  EXPECT_EQ(cuts_of(read_text("toplevel T; T or G X; G and A B;" + rest)), "A B | C");
  EXPECT_EQ(cuts_of(read_text("toplevel A; G and A B;" + rest, "", {.top = "G"})), "A B | C");
  EXPECT_EQ(cuts_of(read_text("toplevel A; A; B; X fdep B A;")), "A | B");
}

// Triggers are events or gates, and may depend on what they trigger.
TEST(Galileo, RandomDependenciesGiveTheLeastFailuresThatAgreeWithThem) {
  constexpr unsigned events = 5;
  constexpr unsigned nodes = 9;
  Random random(11);
  for (int trial = 0; trial < 300; ++trial) {
    const auto name = [](unsigned node) { return 'n' + std::to_string(node); };
    std::string text = "toplevel n8;\n";
    std::vector<std::array<unsigned, 3>> gates(nodes);  // The threshold and two inputs.
    for (unsigned node = 0; node < nodes; ++node) {
      text += name(node);
      if (node >= events) {
        const auto& [threshold, first, second] = gates[node] = {
            between(random, 1, 2), between(random, 0, node - 1), between(random, 0, node - 1)};
        text += (threshold == 1 ? " or " : " and ") + name(first) + ' ' + name(second);
      }
      text += ";\n";
    }
    std::vector<std::pair<unsigned, unsigned>> triggers(between(random, 1, 5));
    for (std::size_t j = 0; j < triggers.size(); ++j) {
      triggers[j] = {between(random, 0, nodes - 1), between(random, 0, nodes - 1)};
      text += 'd' + std::to_string(j) + " fdep " + name(triggers[j].first) + ' ' +
              name(triggers[j].second) + ";\n";
    }
    const model::System system = read_text(text, ".dft").system;
    for (State state = 0; state < 1U << events; ++state) {
      State failed = state;
      for (unsigned round = 0; round < nodes; ++round) {
        for (unsigned node = events; node < nodes; ++node) {
          const auto [threshold, first, second] = gates[node];
          if ((failed >> first & 1) + (failed >> second & 1) >= threshold) failed |= 1U << node;
        }
        for (const auto& [trigger, dependent] : triggers)
          failed |= (failed >> trigger & 1) << dependent;
      }
      State kept = 0;
      for (std::size_t j = 0; j < system.names.size(); ++j)
        kept |= (state >> (system.names[j][1] - '0') & 1) << j;
      ASSERT_EQ(is_failed(system.structure, kept), (failed >> 8 & 1) == 1) << text << state;
    }
  }
}

TEST(Galileo, FaultsAreNamed) {
  expect_refusals({{"toplevel T; T or A;", "'A' is undefined"},
                   {"T 2of3 A B; A; B;", "has 2 inputs"},
                   {"T vot3 A B; A; B;", "needs 3 of only 2"},
                   {"T vot2 A A; A;", "twice"},
                   {"T or;", "no inputs"},
                   {"T or A; A; X fdep A;", "no dependent"},
                   {"T and A X; A; B; X fdep B A;", "'X' has no failure of its own"},
                   {"T or A; A; B lambda=1 repair=1; X fdep B A;", "repair="},
                   {"T or A; A; B; X pdep=0.5 B A;", "'pdep'"},
                   {"toplevel T; T or A; A; B; P pand A B; X fdep P A;", "'pand'"},
                   {"T or T;", "cycle"},
                   {"T or A\nA prob=0.1;", "m.dft:1: the gate 'T' runs into"},
                   {"T or A; A prob=0.", "cut off"},
                   {"T or A; A prob=0,1;", "write a number"},
                   {"T or A; A lambda=1 cov=0.9;", "'cov='"},
                   {"T or A; A lambda=1 repl=2;", "'repl='"},
                   {"T or A; A lambda=1 prob=0.1;", "a mixture"},
                   {"T or A; A lambda=1 phases=1.5;", "phases"},
                   {"T or A; A; /* open", "not closed"},
                   {"toplevel T; toplevel A; T or A; A;", "second toplevel"}},
                  ".dft");
}

TEST(Galileo, ReadingGoesOnAfterAFault) {
  EXPECT_TRUE(mentions(refusal_of("toplevel T;\nT pand A B;\nA prob 0.1 =;\nB prob=7;\nC wsp A B;"),
                       {"m:2:", "m:3:", "m:4:", "m:5:"}));
  EXPECT_TRUE(mentions(refusal_of(repeated("=;\n", 1000), ".dft"), {"m.dft:50:"}));
  EXPECT_TRUE(refusal_of("T or X;\nU wsp T;", ".dft").starts_with("m.dft:1: 'X' is undefined"));
  EXPECT_LT(refusal_of(repeated("=;\n", 1000), ".dft").size(), 5000U);
}

TEST(Ftap, ReadsGatesCommentsAndProbabilities) {
  const model::Model model = read_text(
      "**CHAR32\nTOP + V\n   G ** not an input\nV 2 A B C\nG * D -H\nENDTREE\nPROCESS TOP\n"
      "FALSE H\nIMPORT\n  1.0E-01 A I\n  0.2 B\n0.3 C\nLIMIT 1E-5\n*XEQ\n");
  EXPECT_EQ(model.inventory.format, "FTAP");
  EXPECT_EQ(cuts_of(model), "A B | A C | B C | D");
  EXPECT_EQ(probabilities_of(model), (std::vector<double>{0.1, 0.2, 0.3, -1}));
  EXPECT_TRUE(mentions(notes_of(model), {"LIMIT is ignored", "initiating events"}));
}

TEST(Ftap, ReadsWhatCaftaAndFortranMayWrite) {
  const model::Model model = read_text(
      "; a comment\ntop * g1 c ; and another\nG1 + A\nb\nEndTree\nprocess TOP\n"
      "import\n 1.0D-01 a\n.25d0 B\n -1.000000E+00 C\n*xeq\n");
  EXPECT_EQ(cuts_of(model), "B C | C a");
  EXPECT_EQ(probabilities_of(model), (std::vector<double>{0.1, 0.25, 1}));
  EXPECT_TRUE(mentions(notes_of(model), {"letter case", "more inputs", "-1"}));
}

TEST(Ftap, AnIndentedFileKeepsItsVotingGates) {
  EXPECT_EQ(cuts_of(read_text("  T + V\n  V 2 A B C\n  ENDTREE\n")), "A B | A C | B C");
}

TEST(Ftap, ProcessNamesTheTops) {
  const std::string text = "S + A B\nT * S C\nENDTREE\nPROCESS S T\nIMPORT\n";
  EXPECT_TRUE(mentions(refusal_of(text), {"2 top events", "'S', 'T'"}));
  EXPECT_EQ(cuts_of(read_text(text, "", {.top = "S"})), "A | B");
}

TEST(Ftap, FaultsAreNamed) {
  expect_refusals({{"T + A B\n", "ENDTREE"},
                   {"T & A B\nENDTREE", "m.ftp:1: the gate 'T' has the type '&'"},
                   {"T + V\n V 2 A B\nENDTREE", "m.ftp:2: this line could be"},
                   {"T + A\nT + B\nENDTREE", "already defined on line 1"},
                   {"T + A\nENDTREE\nPROCESS X", "'X' is nowhere"},
                   {"T + A\nENDTREE\nDUAL", "'DUAL' is not supported"},
                   {"T + A\nENDTREE\nIMPORT\n A 0.1", "a probability and a name"},
                   {"T + A\nENDTREE\nIMPORT\n -2 A", "m.ftp:4: 'A' has the probability -2"},
                   {"T + G\nG & A B\nENDTREE", "m.ftp:2: the gate 'G' has the type '&'"},
                   {"T + G\nG AND A B\nENDTREE", "the type 'AND'"},
                   {"T + G\nG +A B\nENDTREE", "the type '+A'"},
                   {"T + G\nG A B\nENDTREE\nIMPORT\n .1 A\n .1 B", "'G' with no type"},
                   {"T + G G * A B\nENDTREE", "'*' is not a name"},
                   {"T + A - B\nENDTREE", "'-' is not a name"},
                   {"T + g\ng + A\nG + B\nENDTREE", "already defined on line 2"},
                   {"T + A B\nENDTREE\nTRUE A\nFALSE A", "both TRUE and FALSE"},
                   {"T + A B\nENDTREE\nPROCESS T\n*XEQ\nTRUE A", "several runs"},
                   {"T + A B\nENDTREE\nLIMIT 1E-9\n 0.1 A", "belongs to no instruction"}},
                  ".ftp");
}

TEST(Trees, ALongChainNeedsNoStack) {
  constexpr int length = 100'000;
  std::string text;
  for (int j = 0; j < length; ++j) {
    text += 'g' + std::to_string(j) + " + g" + std::to_string(j + 1) + " e\n";
  }
  EXPECT_EQ(read_text(text + "ENDTREE").inventory.gates, length);
}

}  // namespace
}  // namespace multicut::testing
