// Cut lists and pasted ideals.
#include <algorithm>
#include <set>
#include <sstream>

#include "formats/cuts/minimal.hpp"
#include "formats/ideal_writer.hpp"
#include "formats/read_text.hpp"
#include "formats/text/basics.hpp"
#include "support/random_systems.hpp"

namespace multicut::testing {
namespace {

using formats::Cut;

TEST(CutList, ReadsEverySpelling) {
  for (const char* text : {"A B\nC\n", "# title\nA, B # two\n\nC", "A;B;\nC;;\n", "{A, B}\n{C}\n",
                           "\"A\"\t'B'\n\u201CC\u201D\n", "sep=;\nA;B\nC\n", "B A A\nC^1\n"}) {
    EXPECT_EQ(cuts_of(read_text(text)), "A B | C") << text;
  }
}

TEST(CutList, DropsRepeatedAndNonMinimalLinesWithANote) {
  const model::Model model = read_text("x10 x2\nx2 x10\nx2 x10 x1\npump^3\npump^2\n");
  EXPECT_EQ(cuts_of(model), "pump^2 | x10 x2");
  EXPECT_EQ(model.system.names, (Names{"pump", "x1", "x2", "x10"}));
  EXPECT_TRUE(mentions(notes_of(model), {"1 repeated line", "2 non-minimal lines"}));
}

TEST(CutList, HoldsConstantSystemsAndIdleComponents) {
  EXPECT_EQ(cuts_of(read_text("{}\nA\n")), "{}");
  EXPECT_EQ(cuts_of(read_text("# no cuts\n")), "");
  const model::Model model = read_text("# components: to idle from\nfrom to\n");
  EXPECT_EQ(model.system.names, (Names{"to", "idle", "from"}));
  EXPECT_EQ(cuts_of(model), "from to");
}

TEST(CutList, NamesThatCouldHeadAnEdgeListStayNames) {
  EXPECT_EQ(cuts_of(read_text("u v\nx y\n")), "u v | x y");
  EXPECT_EQ(cuts_of(read_text("source target\n")), "source target");
}

TEST(CutList, EveryNameReadsBack) {
  const Names pieces = {"a", "1",    " ",      "\"",     "'",    "\\",    "#",    ",",  "^",  "*",
                        "{", "<",    "\n",     "\x1b",   "\xff", "é",     "--",   "/",  "x4", "=",
                        "[", "sep=", "\u00A0", "\u201C", "ring", "ideal", "\x1a", "```"};
  for (const std::string& first : pieces) {
    for (const std::string& second : pieces) {
      const std::string name = first + second;
      EXPECT_EQ(read_text(formats::cut_list_name(name) + '\n').system.names, Names{name});
    }
  }
}

TEST(CutList, DoubtfulLinesAreNoted) {
  for (const auto& [text, note] :
       std::vector<BadText>{{"Pump A,Valve B\n", "both spaces"},
                            {"A B 1.2E-03\n", "no probabilities"},
                            {"\"# a, b\",\nA\n", "a comment"},
                            {"pump#1\n", "starts a comment"},
                            {"Plant\n,\nA,B\n", ":1: this line is read as a cut"},
                            {"Cut sets\nA B\n", "a title"},
                            {"Pump A\nPUMP B\n", "'Pump' and 'PUMP' look alike"},
                            {"1 2\n1.0 3\n", "look alike"},
                            {"u\u0308\n", "NFD"}}) {
    EXPECT_TRUE(mentions(notes_of(read_text(text, ".cuts")), {note}));
  }
  EXPECT_TRUE(mentions(notes_of(read_text("a,b\nb,c\n")), {"for an edge list"}));
}

TEST(CutList, AnOrdinaryListHasNoNotes) {
  EXPECT_EQ(notes_of(read_text("A\nB C\nC D\n\n")), "");
  EXPECT_EQ(notes_of(read_text("event1 event2\n\nevent2 event3\n", ".cuts")), "");
}

TEST(CutList, FaultsAreNamed) {
  expect_refusals({{"# only a comment\n", "no cuts"},
                   {"A\n\"B\n", "m:2: a quoted name is not closed"},
                   {"{A B\n", "brace"},
                   {"A^0\n", "'^0' is not a damage level"},
                   {"A^99999999999999999999\n", "damage level"},
                   {"# components: x1 x2\nx1*x2\n", "* does not join"},
                   {"# components: A\nB\n", "m:2: 'B' is not among"},
                   {"component,probability\nA,0.1\n", "--probabilities"}},
                  "");
  EXPECT_TRUE(mentions(refusal_of("A\n", "", {.top = "A"}), {"--top is for fault trees"}));
}

std::vector<Cut> random_monomials(Random& random, unsigned variables, unsigned highest) {
  std::vector<Cut> cuts(between(random, 0, 40));
  for (Cut& cut : cuts) {
    for (model::Component j = 0; j < variables; ++j) {
      if (between(random, 1, variables) <= 3) cut.push_back({j, between(random, 1, highest)});
    }
  }
  return cuts;
}

TEST(KeepMinimal, AgreesWithComparingEveryPair) {
  const auto divides = [](const Cut& a, const Cut& b) {
    return std::ranges::all_of(a, [&](const Damage& x) {
      return std::ranges::any_of(
          b, [&](const Damage& y) { return x.component == y.component && x.level <= y.level; });
    });
  };
  Random random(1);
  for (int trial = 0; trial < 300; ++trial) {
    std::vector<Cut> cuts = random_monomials(random, trial % 10 == 0 ? 70 : 6, 1 + trial % 3);
    std::set<Cut> expected;
    for (const Cut& cut : cuts) {
      const auto below = [&](const Cut& other) { return other != cut && divides(other, cut); };
      if (std::ranges::none_of(cuts, below)) expected.insert(cut);
    }
    formats::keep_minimal(cuts, numeric::Context());
    ASSERT_EQ(cuts, std::vector(expected.begin(), expected.end()));
  }
}

TEST(Ideal, ReadsWhatPeoplePaste) {
  for (const auto& [text, cuts] : std::vector<BadText>{
           {"ideal(x1*x2, x2*x3)", "x1 x2 | x2 x3"},
           {"I = monomialIdeal (a^2*b, b*b**2, 0) -- note", "a^2 b | b^3"},
           {"R = ZZ/101[x_1..x_3, MonomialOrder => Lex]\nI = ideal {x_1*x_3}", "x_1 x_3"},
           {"R = QQ[x_(1,1)..x_(2,2)]; ideal(x_(1,2)*x_(2, 1))", "x_(1,2) x_(2,1)"},
           {"ring r = 0, (x(1..3)), dp; ideal i = x(1)*x(2), x(3);", "x(1) x(2) | x(3)"},
           {"ring r = 0, (x,y), dp; ideal i = x2y, y3;", "x^2 y | y^3"},
           {"use R ::= QQ[x[1..2]], Lex; I := ideal(x[1]*x[2]);", "x[1] x[2]"},
           {"ideal(x^1000000000000)", "x^1000000000000"},
           {"ideal(1)", "{}"},
           {"ideal()", ""}}) {
    EXPECT_EQ(cuts_of(read_text(text)), cuts) << text;
  }
}

TEST(Ideal, FaultsAreNamed) {
  expect_refusals({{"ideal(x+y)", "not a monomial"},
                   {"ideal(2*x)", "not a monomial"},
                   {"ideal(x,y)^2", "not a monomial"},
                   {"ideal(x^-1)", "exponent"},
                   {"ideal(x y)", "expected '*', ',' or ')'"},
                   {"ideal(x*y,", "cut off"},
                   {"R = QQ[x];\nideal(y)", "m:2: 'y' is not among"},
                   {"R = QQ[x_1..x_99999999]; ideal(x_1)", "at most 1000000"},
                   {"I = ideal(x); J = ideal(y);", "the one ideal"},
                   {"ideal" + repeated("(", 100'000), "cut off"}},
                  "");
}

void expect_exports_read_back(const Names& names, std::vector<Cut> cuts) {
  using enum formats::AlgebraSystem;
  formats::keep_minimal(cuts, numeric::Context());
  for (const auto target : {macaulay2, singular, cocoa, frobby}) {
    std::ostringstream out;
    formats::IdealWriter writer(out, target, names, "graph [ toplevel; ENDTREE", 40'000);
    for (const Cut& cut : cuts) writer.add(cut);
    writer.finish();
    const model::System back = read_text(out.str()).system;
    EXPECT_EQ(back.names, formats::variable_names(target, names)) << out.str();
    EXPECT_EQ(std::get<model::CutList>(back.structure).cuts, cuts) << out.str();
  }
}

TEST(Ideal, OurExportsReadBack) {
  const Names names = {"1", "ideal", "pump A", "one", "x_1", "vars", "R", "é", "graph", "x2y"};
  Random random(2);
  for (int trial = 0; trial < 30; ++trial) {
    expect_exports_read_back(names, random_monomials(random, 10, trial % 2 == 0 ? 1 : 40'000));
  }
  expect_exports_read_back(names, {});
  expect_exports_read_back(names, {{}});
}

TEST(Ideal, LongExportsReadBack) {
  for (const std::uint64_t count : {2048, 2049, 4097}) {
    std::vector<Cut> staircase;
    for (std::uint64_t j = 1; j <= count; ++j) staircase.push_back({{0, j}, {1, count + 1 - j}});
    expect_exports_read_back({"a", "b"}, staircase);
  }
}

TEST(Families, AreCheckedAndNamed) {
  EXPECT_EQ(formats::parse_family("KofN:2, 8")->system.name, "kofn:2,8");
  EXPECT_EQ(formats::parse_family("lattice:2,2,5,8")->system.components, 40U);
  EXPECT_FALSE(formats::parse_family("c:/model.xml"));
  for (const BadText& bad : std::vector<BadText>{{"kofn:9,8", "K = 9 is greater than N = 8"},
                                                 {"kofn:0,8", "K must be"},
                                                 {"series:-1", "N must be"},
                                                 {"circular:2", "the form is circular:K,N"},
                                                 {"lattice:1,1,4000000000,2", "at most"}}) {
    EXPECT_TRUE(mentions(refusal_by([&] { formats::parse_family(bad.text); }), {bad.message}));
  }
}

}  // namespace
}  // namespace multicut::testing
