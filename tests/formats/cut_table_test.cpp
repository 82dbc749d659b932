// Cuts as other tools export them.
#include "formats/read_text.hpp"

namespace multicut::testing {
namespace {

TEST(CutTable, ReadsEveryLayout) {
  for (const char* text : {
           "No,Probability,Events\n1,1.0E-02,C\n2,1.0E-04,A,B\n",
           "No;Probability;%;Event 1;Event 2\n1;1,0E-02;99,01;C;\n2;1,0E-04;0,99;A;B\n",
           "Cut set,Order,Events\n1,1,C\n2,2,A B\n",
           "\"Rank\",\"Cut set\",\"Q\"\n\"1\",\"C\",\"0.01\"\n\"2\",\"A, B\",\"0.0001\"\n",
           "No.\tCut set\tUnavailability\tFrequency\n1\tC\t0.01\t0\n2\tA. B\t0.0001\t0\n",
           "Event 1,Event 2\nA,B\nC,\n",
           "Event 2,Event 1\nB,A\n,C\n",
           "Cut set,Event\n1,A\n2,C\n1,B\n",
           "MCS ID,Basic event,Description\nM1,A,Pump one\nM1,B,Pump two\nM2,C,The tank\n",
           "Cutset Prob,Event Prob,Event\n1e-2,1e-2,C\n1e-4,1e-2,A\n,1e-2,B\n",
           ("Report\n#,Prob/Freq,Total %,Cut Set,Description\nTotal,1.01E-2,100,Displaying 2 Cut "
            "Sets\n"
            "1,1.0E-2,99,,\n,1.0E-2,,C,Tank fails\n2,1.0E-4,1,,\n,1.0E-2,,A,x\n,1.0E-2,,B,y\n"),
           ",cutset,probability\n0,\"['C']\",0.01\n1,\"['A', 'B']\",0.0001\n",
           "| No | Cut set | % |\n|---|---|---|\n| 1 | {C} | 99 |\n| 2 | {A, B} | 1 |\n",
           "i,multicut\n1,C\n1,A B\n",
           "No. Probability Events\n--- ----------- ------\n1 1.0e-2 C\n2 1.0e-4 A * B\n",
           "1\t1\t0.01\t0.99\tC\n2\t2\t0.0001\t0.01\tA\tB\n",
           "1.0E-02 99.0% C\n1.0E-04 1.0% A B\n",
           "1,0.01,99,C\n2,0.0001,1,A,B\n",
           "C,0.01\nA,B,0.0001\n",
           "1) C\n2) A B\n",
           "1 C\n2 A B\n",
           "MCS1: {C}\nMCS2: {A, B}\n",
           "Cut set 1: C\nCut set 2: A, B\n",
           "Minimal cut sets\n================\nC\nA B\n",
           "Cut sets\n\"A,B\"\nC\n",
           "A*B\nC\n",
           "C\nA & B\n",
           "A and B\nC\n",
       }) {
    const std::string got = refusal_of(text);
    EXPECT_EQ(got, "accepted") << text;
    if (got != "accepted") continue;
    EXPECT_EQ(cuts_of(read_text(text)), "A B | C") << text;
  }
}

TEST(CutTable, KeepsWhatIsPartOfAName) {
  for (const auto& [text, cuts] : std::vector<BadText>{
           {"Event 1,Event 2\nPump A,Pump B\nLoss of power,\n", "Loss of power | Pump A Pump B"},
           {"No,Cut set\n1,\"Pump A, Pump B\"\n2,Main valve\n", "Main valve | Pump A Pump B"},
           {"Pump A,Pump B\nMain valve\n", "Main valve | Pump A Pump B"},
           {"No,Probability,Events\n1,0.1,7\n2,0.01,1 2\n", "1 2 | 7"},
           {"1 1e-2 7\n2 1e-4 1 2\n", "1 2 | 7"},
           {"x^2*y\ny^3\n", "x^2 y | y^3"}}) {
    EXPECT_EQ(cuts_of(read_text(text)), cuts) << text;
  }
  EXPECT_EQ(read_text("Pump A,Pump B\nMain valve\n").system.components, 3U);
}

TEST(CutTable, ASuccessTermNegatesItsEvent) {
  for (const char* text :
       {"T /V\nV P\n", "T -V\nV P\n", "T * ~V\nV * P\n", "T and not V\nV and P\n",
        "No,Events\n1,\"T,/V\"\n2,\"V,P\"\n", "Cut set,Event\n1,T\n1,-V\n2,V\n2,P\n"}) {
    const model::Model model = read_text(text);
    ASSERT_EQ(model.system.names, (Names{"P", "T", "V"})) << text;
    const auto& gates = std::get<model::FaultTree>(model.system.structure).gates;
    EXPECT_EQ(gates[0].inputs, (std::vector<model::Input>{{1}, {2, false, true}})) << text;
    EXPECT_EQ(gates[0].threshold, 2U);
    EXPECT_TRUE(mentions(notes_of(model), {"success term"}));
  }
  EXPECT_EQ(read_text("T /V\n", ".cuts").system.names, (Names{"T", "V"}));
  EXPECT_EQ(read_text("T \"/V\"\n", ".cuts").system.names, (Names{"/V", "T"}));
}

TEST(CutTable, WhatIsUnclearIsRefused) {
  expect_refusals({{"No,Sequence,Events\n1,S1,A\n2,S2,B\n", "the column 'Sequence'"},
                   {"No,Order,Events\n1,1,Main valve\n", "the order of this cut is 1"},
                   {"Cut set,A,B\n1,X,X\n2,,X\n", "the column 'A'"},
                   {"No,Cut set\n1,C\n2,PUMPA.PUMPB\n", "one name or a product"},
                   {"No,Events\n1,Pump A\n2,Pump B\n", "one name or two"},
                   {"No,Events\n1,A B\n1,C\n", "missing or repeated"},
                   {"No,Events\n1,A or B\n", "'or' stands where a name should"},
                   {"No,Events\n1,\"{A,B},{C}\"\n", "brackets"},
                   {"No,Probability,Events\n1,0.1,\n", "no events"},
                   {"1,1e-2,Tank,Tank bursts\n2,1e-4,A,B\n", "a description"},
                   {"i,cut set\n1,A\n2,A B\n", "a second level"},
                   {"i,multicut\n1,A\n# incomplete: stopped\n", "cut short"},
                   {"A^2 /B\n", "damage levels"}},
                  "");
}

TEST(CutTable, APartialListSaysSoWhenItIsRead) {
  for (const char* text : {"# partial: 1 of 3\nA B\n", "i,multicut\n1,A B\n# partial: 1 of 3\n"})
    EXPECT_TRUE(mentions(notes_of(read_text(text)), {"only some"}));
}

}  // namespace
}  // namespace multicut::testing
