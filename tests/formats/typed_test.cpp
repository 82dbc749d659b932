// Fault trees as people type them: Boolean equations, and tables of gates.
#include "formats/read_text.hpp"

namespace multicut::testing {
namespace {

void expect_cuts(std::initializer_list<const char*> texts, std::string_view format,
                 std::string_view cuts) {
  for (const char* text : texts) {
    const std::string refusal = refusal_of(text);
    EXPECT_EQ(refusal, "accepted") << text;
    if (refusal != "accepted") continue;
    const model::Model model = read_text(text);
    EXPECT_EQ(model.inventory.format, format) << text;
    EXPECT_EQ(cuts_of(model), cuts) << text;
  }
}

// The top's value in each state, where the first component is the lowest bit.
std::string truth_table(const std::string& text) {
  const model::System system = read_text(text).system;
  std::string table;
  for (unsigned state = 0; state < 1U << system.components; ++state) {
    std::vector<bool> values;
    for (const model::Gate& gate : std::get<model::FaultTree>(system.structure).gates) {
      unsigned votes = 0;
      for (const model::Input& input : gate.inputs)
        votes += (input.is_gate ? values[input.index] : (state >> input.index & 1) != 0) !=
                 input.negated;
      values.push_back(votes >= gate.threshold);
    }
    table += values.back() ? '1' : '0';
  }
  return table;
}

TEST(Equations, ReadEverySpelling) {
  expect_cuts({"TOP = A*B + C",
               "A*B + C\n",
               "(A & B) | C",
               "A && B || C;",
               "A and B or C",
               "T := (G | C)\nG := (A & B)\n",
               "G = A AND B; T = G OR C;",
               "T <- A*B+C",
               "T = A.B + C",
               "T = A . B + C.",
               "T = A\u00B7B + C",
               "T = (A \u2227 B) \u2228 C",
               "T = A /\\ B \\/ C",
               "T = OR(AND(A, B), C)",
               "or(and(A,B),C)",
               "T = (A + C)(B + C)",
               "T = A(B + C) + C",
               "T = A*B +\n  C\n",
               "T = A*B\n  + C\n",
               "A*B +\nC\n",
               "T: G or C\nG: A and B\n",
               "Plant model\n\nT = A*B + C\n",
               "# one\n// two\nT = /* three */ \"A\" * 'B' + C\n",
               "T = A*B*true + C + false",
               "T = A*B + C*H + D*K\nH = true\ns(K) = false\nT2 = T"},
              "Boolean equations", "A B | C");
  expect_cuts({"T = 1*2 + 3"}, "Boolean equations", "1 2 | 3");
  expect_cuts({"T = HTS-AC * \"Pump B\" + x[1]*Tank.leak"}, "Boolean equations",
              "HTS-AC Pump B | Tank.leak x[1]");
  expect_cuts({"T = DG1 + DG2 + PUMP"}, "Boolean equations", "DG1 | DG2 | PUMP");
}

TEST(Equations, ReadVotes) {
  expect_cuts(
      {"T = atleast(2, A, B, C)", "T := @(2, [A, B, C])", "T = 2of3(A,B,C)", "2oo3(A, B, C)",
       "T = 2/3 (A, B, C)", "T = at least 2 of (A, B, C)", "T = 2 of {A, B, C}",
       "T = vote(2; A, B, C)", "T = kofn(2, 3, A, B, C)", "T = 2-out-of-3(A, B, C)"},
      "Boolean equations", "A B | A C | B C");
}

TEST(Equations, ReadNegations) {
  for (const char* text : {"T = A * ~B", "T = A & !B", "T = A and not B", "T = A*/B", "T = A * -B",
                           "T = A*B'", "T = A \u2227 \u00ACB", "T = not(not A or B)",
                           "T = (A' + B)'", "T = nor(~A, B)", "T = ~nand(A, ~B)"}) {
    EXPECT_EQ(truth_table(text), "0100") << text;
  }
  EXPECT_EQ(truth_table("T = A xor B"), "0110");
  EXPECT_EQ(truth_table("T := (A ^ B ^ C) & true"), "01101001");
  EXPECT_EQ(truth_table("T = not A and B"), "0010");
}

TEST(Equations, ReadProbabilities) {
  EXPECT_EQ(probabilities_of(read_text("T = A*B + C*D*E\np(A) = 0.5, P(B)=1.0E-02\nC = 5%\n"
                                       "q(D) = 0,25 # measured\nE = 1.0E+00")),
            (std::vector{0.5, 0.01, 0.05, 0.25, 1.0}));
}

TEST(Equations, WhatIsUnclearIsRefused) {
  expect_refusals({{"T = AB + BC", "'AB' could be one name or a product"},
                   {"T = Pump.A + Tank", "'Pump.A' could be one name or a product"},
                   {"T = Pump A * B", "needs quotes"},
                   {"T = A ^ B", "^ may mean"},
                   {"T = A or B xor C", "mixed"},
                   {"T = A + B - A*B", "expected an operator"},
                   {"T = A*1 + B", "a constant or an event"},
                   {"T = A*0.5", "a number within a formula"},
                   {"T = pand(A, B)", "dynamic"},
                   {"T = 1oo2(A, B)", "write 1of2 for the first, 2of2 for the second"},
                   {"T = 2of3(A, B)", "a vote among 3"},
                   {"T = atleast(3, A, B)", "needs 3 of only 2"},
                   {"T = atleast(2, A, A, B)", "twice"},
                   {"T = A*(B + C", "cut off"},
                   {"T = A*B\nT = C", "m:2: 'T' is already defined"},
                   {"T = A*G\nG = T + B", "cycle"},
                   {"T = A*G1\nG2 = B + C", "2 top events"},
                   {"T = A*B\nlambda(A) = 1e-5", "--probabilities"},
                   {"T = A*B\np(A) = 1/3", "not a probability"},
                   {"T = A*B\np(A) = 1.5", "outside [0, 1]"},
                   {"T = " + repeated("(", 100'000), "nested more than"}},
                  "");
}

TEST(GateTable, ReadsEveryLayout) {
  expect_cuts(
      {"gate,type,inputs\nTOP,OR,G1,C\nG1,AND,A,B\n", "TOP,Or,G1 C\nG1,And,A B\n",
       "TOP OR G1 C\nG1 AND A B\n", "TOP OR G1, C;\nG1 AND A, B;\n", "TOP,OR,G1;C\nG1,AND,A;B\n",
       "TOP;+;G1,C\nG1;*;A,B\n", "TOP\tOR gate\tG1\tC\nG1\tAND gate\tA\tB\n",
       ("My plant\n\nGate Name;Description;Gate Type;Input 1;Input 2\nTOP;No flow;OR;G1;C\n"
        "G1;Both pumps;AND;A;B\n"),
       "Tor;Typ;Eing\u00E4nge\nTOP;OR;G1 C\nG1;AND;A B\n",
       "type,name,children\nor,TOP,\"['G1', 'C']\"\nand,G1,\"['A', 'B']\"\nbasic,A,\n",
       "| Gate | Type | Inputs |\n|---|---|---|\n| TOP | OR | G1, C |\n| G1 | AND | A, B |\n",
       "gate,type,input\nTOP,OR,G1\nTOP,OR,C\nG1,AND,A\n,,B\n",
       "parent,type,child\nTOP,OR,G1\nG1,AND,A\nTOP,OR,C\nG1,AND,B\n",
       ("id,name,type,parent\nTOP,No flow,OR,\nG1,Pumps,AND,TOP\nA,Pump,BE,G1\nB,Pump,BE,G1\n"
        "C,Tank,BE,TOP\n"),
       "event,type,gate,inputs\nTOP,top,OR,G1 C\nG1,intermediate,AND,A B\nC,basic,,\n",
       "TOP,OR,G1,C\nG1,AND,A,B,H\nH,house,true\n"},
      "table of gates", "A B | C");
  expect_cuts({"No flow,OR,Both pumps,Main valve\nBoth pumps,AND,Pump A,Pump B\n"},
              "table of gates", "Main valve | Pump A Pump B");
}

TEST(GateTable, ReadsVotes) {
  expect_cuts(
      {"T,2/3,A,B,C", "T,2oo3,A B C", "T 2 of 3 A B C", "T;atleast 2;A;B;C", "T,VOTE,2,A,B,C",
       "T ATLEAST 2 A B C", "T,K/N,2/3,A,B,C", "T,>=2,A,B,C", "T,vot2,A,B,C",
       "gate,type,k,inputs\nT,VOTE,2,A B C\n", "gate,type,inputs,k,n\nT,KooN,A B C,2.0,3\n",
       "gate,type,inputs\nT,vote(2),A,B,C\n", "T,OR,G\nG,2,A,B,C\n"},
      "table of gates", "A B | A C | B C");
}

TEST(GateTable, ReadsNegationsAndProbabilities) {
  EXPECT_EQ(truth_table("T,AND,A,/B\n"), "0100");
  EXPECT_EQ(truth_table("T,AND,A,G\nG,NOT,B\n"), "0100");
  EXPECT_EQ(truth_table("T,XOR,A,B\n"), "0110");
  for (const char* text : {"T,AND,A,B\nA,basic,0.5\nB,0.25\n",
                           "name;type;inputs;probability (%)\nT;AND;A B;\nA;basic;;50\nB;;;25\n"}) {
    EXPECT_EQ(probabilities_of(read_text(text)), (std::vector{0.5, 0.25})) << text;
  }
}

TEST(GateTable, AnEmptyCellIsNoType) {
  EXPECT_TRUE(mentions(refusal_of("T \f A B\n", "", {.format = "gate-table"}),
                       {"no column has the types"}));
}

TEST(GateTable, WhatIsUnclearIsRefused) {
  expect_refusals(
      {{"TOP,ORR,G1 C\nG1,AND,A B\n", "m:1: 'TOP' has the type 'ORR'"},
       {"T,OR,G,C\nG,PAND,A,B\n", "dynamic"},
       {"T,OR,G,C\nG,02-Mar,A,B,D\n", "'02-Mar'"},
       {"T,VOTE,A,B,C\n", "how many inputs must fail"},
       {"T,AND,2,A,B\n", "the number of its inputs"},
       {"T,OR,A,B\nT,OR,C,D\n", "m:2: 'T' is already defined"},
       {"T,OR,G C,Loses flow\nG,AND,A B,Both pumps\n", "a description"},
       {"gate,type,k,inputs\nT,OR,2,A B C\n", "does not fit"},
       {"gate,type,inputs,negated\nT,OR,A B,yes\n", "the column 'negated'"},
       {"gate,type,inputs,reliability\nT,OR,A B,\nA,basic,,0.9\n", "--probabilities"},
       {"name,type,parent\nT,OR,\nA,basic,T\nB,basic,G\n", "'G' has inputs, but is no gate"},
       {"T,OR,A,H\nH,house\n", "needs a value"}},
      "");
}

}  // namespace
}  // namespace multicut::testing
