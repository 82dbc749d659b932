// Ideals as they stand in scripts, and what their rings say.
#include "formats/read_text.hpp"

namespace multicut::testing {
namespace {

TEST(IdealScript, ReadsTheIdealAmongOtherStatements) {
  for (const char* text :
       {"kk=ZZ/101\nS=kk[a,b,c]\nI=ideal(a*b,b*c^2)\n",
        ("restart\nneedsPackage \"EdgeIdeals\"\nloadPackage(\"X\", Reload => true)\n"
         "R = QQ[a..c]\nI = monomialIdeal(a*b,\n  b*c^2)\nbetti res I\nM = R^1/I\nend\nJ = I^2"),
        "R = QQ[a..c]; I = ideal\"ab,bc2\"; C = res I; betti C",
        "QQ[vars(0..2)]\nbetti res ideal(a*b, b*c^2)",
        "R = QQ[a..c]\nf = a*b\nL = {f, b*c^2}\nI = monomialIdeal L\n",
        "R = QQ[a..c]\nI = ideal matrix{{a*b, b*c^2}}\nI = trim I",
        "n = 2\nR = k[a,b,c, MonomialOrder => {1,2}, SkewCommutative => false]\nideal(a*b,b*c^n)",
        ("LIB \"monomialideal.lib\";\noption(redSB);\nring r = 0,(a,b,c),dp;\nideal i = ab,\nbc2;\n"
         "ideal j = std(i);\nresolution re = mres(j,0);\nprint(betti(re),\"betti\");\nquit;"),
        "ring r = QQ[a,b,c];\nideal I = ideal(a*b, b*c^2);",
        "ring r = (0,t),(a,b,c),(dp(1),lp(2),C); poly f = a*b; ideal i = f, b*c^2;",
        "use QQ[a,b,c];\nI := ideal(a*b, b*c^2);\nPrintBettiDiagram(I);",
        "R ::= ZZ/(7)[a,b,c], DegRevLex;\nUse R;\nI := Ideal([a*b, b*c^2]);\nRes(R/I);",
        "a*b, b*c^2", "(a*b, b*c^2)", "ideal\"ab,bc2\""}) {
    const std::string refusal = refusal_of(text);
    EXPECT_EQ(refusal, "accepted") << text;
    if (refusal != "accepted") continue;
    EXPECT_EQ(cuts_of(read_text(text)), "a b | b c^2") << text;
  }
  EXPECT_EQ(read_text("n=3\nR=QQ[x_0..x_(n-1),y_1..y_n]\nideal(x_2*y_n)").system.names,
            (Names{"x_0", "x_1", "x_2", "y_1", "y_2", "y_3"}));
  EXPECT_EQ(cuts_of(read_text("int n=3; ring r=0,x(1..n),dp; ideal i=x(1)*x(n);")), "x(1) x(3)");
}

TEST(IdealScript, KeepsTheCharacteristicAndTheWeights) {
  for (const auto& [ring, right] : std::vector<std::pair<std::string, model::Ring>>{
           {"R=k[x,y];", {}},
           {"R=QQ[x,y];", {0}},
           {"R=ZZ/2[x,y];", {2}},
           {"p=5; kk=(ZZ/p); R=kk[x,y];", {5}},
           {"R=GF(9)[x,y];", {3}},
           {"R=GF(2,3)[x,y];", {2}},
           {"ring r=7,(x,y),dp;", {7}},
           {"ring r=(2^3,a),(x,y),dp;", {2}},
           {"use ZZ/(3)[x,y];", {3}},
           {"R=ZZ/2[x,y]; S=ZZ/3[x,y];", {3}},
           {"R=QQ[x,y,Degrees=>{2,3}];", {0, {2, 3}}},
           {"R=QQ[x,y,Degrees=>{{2},{3}}];", {0, {2, 3}}},
           {"R=QQ[x,y,Degrees=>{2:4}];", {0, {4, 4}}},
           {"R=QQ[x,y,Degrees=>{1,1},Weights=>{5,6}];", {0}},
           {"ring r=0,(x,y),wp(2,3);", {0, {2, 3}}},
           {"Use R ::= QQ[x,y], Weights(2,3);", {0, {2, 3}}},
           {"R=QQ[x,y,Degrees=>{{1,0},{0,1}}];", {0, {}, true}},
           {"ring r=0,(x,y),(wp(2),dp);", {0, {}, true}}}) {
    EXPECT_EQ(read_text(ring + "I=ideal(x*y)").ring, right) << ring;
  }
}

TEST(IdealScript, WhatWouldChangeTheAnswerIsRefused) {
  expect_refusals({{"R=QQ[x,y,SkewCommutative=>true]; ideal(x)", "'SkewCommutative'"},
                   {"R=QQ[x,d,WeylAlgebra=>{x=>d}]; ideal(x)", "'WeylAlgebra'"},
                   {"R=QQ[x,y]/(x^2); ideal(y)", "quotient ring"},
                   {"R=QQ[x,y]\nS=R/(x^2)\nideal(y)", "quotient ring"},
                   {"ring r=0,(x,y),dp; qring q=std(x2); ideal i=y;", "quotient ring"},
                   {"R=QQ[x]; S=R[y]; ideal(y)", "built on another"},
                   {"R=ZZ/4[x]; ideal(x)", "not a field"},
                   {"K=frac(QQ[t]); R=K[x]; ideal(x)", "not a field that is known"},
                   {"R=QQ[x,y]; x=y^2; ideal(x)", "is given a value"},
                   {"I=ideal(x,y)\nI=I^2", "m:2: 'I' may make another ideal"},
                   {"I=ideal(x,y)\nbetti res (I*I)", "another ideal"},
                   {"I=ideal(x^2,y)\nJ=radical I", "'radical'"},
                   {"ring r=0,(x,y),dp; ideal i=x; i[2]=y;", "another ideal"},
                   {"I=ideal(x*y)\nx*z", "another ideal"},
                   {"ring r=0,(x,y),dp; ideal i=x\ny;", "the end of the one ideal"},
                   {"R=QQ[a,b]; ideal\"a+b\"", "not a monomial"},
                   {"ideal i=x2,xy,y2;", "with no ring"},
                   {"ideal i=x2,y3;", "with no ring"},
                   {"ideal(ab,bc)", "with no ring"},
                   {"L={L}; ideal(L)", "defined by each other"}},
                  "");
}

}  // namespace
}  // namespace multicut::testing
