// A guess needs evidence: a text with no telling extension is read as what it is, or refused.
#include "formats/read_text.hpp"
#include "formats/text/basics.hpp"
#include "support/random_systems.hpp"

namespace multicut::testing {
namespace {

TEST(Detection, PlainListsOfNamesOrNumbersAreCutLists) {
  for (const auto& [text, cuts] :
       std::vector<BadText>{{"1 2\n2 3\n3 4\n", "1 2 | 2 3 | 3 4"},
                            {"1 2 3\n2 3 4\n3 4 5\n", "1 2 3 | 2 3 4 | 3 4 5"},
                            {"1,4\n2,5\n3\n", "1 4 | 2 5 | 3"},
                            {"0 1\n2\n", "0 1 | 2"},
                            {"1.1 1.2\n2.1\n", "1.1 1.2 | 2.1"},
                            {"HTS-AC DG_1.fts\nP(1) x[2]\n", "DG_1.fts HTS-AC | P(1) x[2]"},
                            {"Pumps:A+B\nValve\n", "Pumps:A+B | Valve"},
                            {"Pumps:A+B\n", "Pumps:A+B"},
                            {"1--2 Oslo--D.C.:2\n", "1--2 Oslo--D.C.:2"},
                            {"/dev/sda /dev/sdb\n24V+ 5V\n", "/dev/sda /dev/sdb | 24V+ 5V"},
                            {"event1 event2\nevent3\n", "event1 event2 | event3"},
                            {"event1 event2\n", "event1 event2"},
                            {"type pump\n", "pump type"},
                            {"G1 G2\nG2 G3\n", "G1 G2 | G2 G3"},
                            {"pump^2, valve\n", "pump^2 valve"},
                            {"a b\na,c\n", "a b | a c"},
                            {"A B # 0.01, or so\nC\n", "A B | C"},
                            {"A \"or\" \"0.5\"\n", "0.5 A or"}}) {
    const model::Model model = read_text(text);
    EXPECT_EQ(model.inventory.format, "cut list") << text;
    EXPECT_EQ(cuts_of(model), cuts) << text;
  }
}

TEST(Detection, WhatIsNoCutListIsRefusedWithWhatItLooksLike) {
  expect_refusals({{"0 1 1\n1 0 1\n1 1 0\n", "a matrix"},
                   {",A,B,C\nA,0,1,1\nB,1,0,1\nC,1,1,0\n", "a matrix"},
                   {"0 1\n1 0\n", "a matrix"},
                   {"0 1 1.5\n0 2 2\n", "edge list with weights"},
                   {"1 2 0.1\n2 3 0.1\n3 1 0.1\n", "edge list with weights"},
                   {"A,B,7\nB,C,12\n", "edge list with weights"},
                   {"0 1 1\n0 2 4\n", "stands twice"},
                   {"A,0.1\nB,0.2\n", "--probabilities"},
                   {"Event;Probability\nA;0,1\nB;0,2\n", "--probabilities"},
                   {"ID,Name,Probability\n1,A,0.1\n2,B,0.2\n", "--probabilities"},
                   {"Pump 1\nPump 2\n", "ends in a number"},
                   {"1,A\n1,B\n2,C\n", "begins with a number"},
                   {"parent,child\nT,A\nT,B\n", "a header"},
                   {"Gate,Type,Inputs,Probability\n", "a header with no rows"},
                   {"\"name\";\"type\";\"parent\"\n", "a header with no rows"},
                   {"TOP G1 C\nG1 A B\n", "a fault tree"},
                   {"T O G C\nG A X Y\n", "a fault tree"},
                   {"Dark G1 C\nG1 A B\n", "a fault tree"},
                   {"Porte;Type;Entrees\nT;OU;P;C\nP;ET;A;B\n", "a fault tree"},
                   {"AND TOP A B\n", "a type of gate"},
                   {"Ereignis 1;Ereignis 2\nC;\nA;B\n", "a header"},
                   {"0,1\nA,B\nC,\n", "a header"},
                   {",0,1\n0,A,B\n1,C,\n", "begins with a number"},
                   {"Order 1\nC\nOrder 2\nA B\n", "a report"},
                   {"A' B\nA C\n", "a success term"},
                   {"xy, yz\n", "an ideal"},
                   {"A + B\nC + D\n", "an operator"},
                   {"A|B\nC\n", "an operator"},
                   {"a -> b\nb -> c\n", "an operator"},
                   {"A.B\nA.C\n", "one name or a whole cut"},
                   {"\"A,B\"\nC\n", "one name or a whole cut"},
                   {"A B, C D\n", "both spaces and commas"},
                   {"x^2, y^3\n", "an ideal"},
                   {"Results of the run\nA B\n", "a report"},
                   {"tree:\n  gate: x\n", "a report"},
                   {"(A, B)\n(C)\n", "a report"},
                   {"[['a'], ['b', 'c']]\n", "nested lists"},
                   {"{\"cuts\": [[\"a\"]]}\n", "JSON"},
                   {"x.ped\nS NULL 0\n4 Hall\nM Dark 1\n", "OpenFTA"},
                   {"Minimal Cut Sets\n====\n\nTree : x.fta\n\nOrder 1:\n  1)  a\n", "OpenFTA"},
                   {"products(MCS('x.true')) =\n{'a', 'b'}\nend\n", "AltaRica"},
                   {"p edge 3 2\ne 1 2\ne 2 3\n", "DIMACS"},
                   {repeated("A B\n", 300) + "C 1e-3\n", "m:301: '1e-3' is a probability"}},
                  "");
}

TEST(Detection, TheExtensionAndTheOptionAreObeyed) {
  for (const auto& [text, cuts] : std::vector<BadText>{{"T OR A B\n", "A B OR T"},
                                                       {"No,Events\n1,A\n", "1 A | Events No"},
                                                       {"0 1 1.5\n", "0 1 1.5"},
                                                       {"x^2, y^3\n", "x^2 y^3"}}) {
    EXPECT_EQ(cuts_of(read_text(text, ".cuts")), cuts);
    EXPECT_EQ(cuts_of(read_text(text, "", {.format = "cuts"})), cuts);
  }
  EXPECT_TRUE(
      mentions(refusal_of("A\n", "", {.format = "equation"}), {"did you mean 'equations'"}));
}

TEST(Detection, AListThatWeWriteIsACutList) {
  const Names names = {"and", "OR",  "2of3", "0.5", "1e-3", "5%",  "/a",   "-b",    "~c",
                       "R&D", "a|b", "a+b",  "V+",  "the",  "x:",  "St.",  "a>b",   "--",
                       "p",   "q",   "not",  "use", "ring", "end", "vars", "ideal", "true"};
  Random random(11);
  for (int trial = 0; trial < 500; ++trial) {
    Names used = names;
    std::shuffle(used.begin(), used.end(), random);
    used.resize(between(random, 1, 6));
    std::string text;
    for (const std::string& name : used)
      text += formats::cut_list_name(name) + (between(random, 0, 2) == 0 ? '\n' : ' ');
    Names found = read_text(text).system.names;
    std::ranges::sort(found);
    std::ranges::sort(used);
    EXPECT_EQ(found, used) << text;
  }
}

}  // namespace
}  // namespace multicut::testing
