#include "formats/read_text.hpp"

namespace multicut::testing {
namespace {

const std::string gml_triangle = R"(Creator "x" graph [ # comment
  node [ id 1 label "A" graphics [ x 1 y [ z "]" ] ] ]
  node [ id 2 label "B&#233;" ] node [ id 3 label "C" ]
  edge [ source 1 target 2 probability 0.1 ] edge [ source 2 target 3 probability "20%" ]
  edge [ source 3 target 1 loss 1.E-01 ] ])";

const std::string graphml_triangle = R"(<?xml version="1.0"?><!-- <opsa-mef> -->
<graphml xmlns="http://graphml.graphdrawing.org/xmlns">
  <key id="d0" for="node" attr.name="label"/>
  <key id="d1" for="edge" attr.name="probability"><default>0.1</default></key>
  <graph edgedefault="undirected">
    <edge source="1" target="2"/><edge source="2" target="3"><data key="d1">0.2</data></edge>
    <edge source="3" target="1"/>
    <node id="1"><data key="d0">A</data></node><node id="2"><data key="d0">Bé</data></node>
    <node id="3"><data key="d0">C</data></node>
  </graph>
</graphml>)";

TEST(Networks, EveryFormatGivesTheSameLinks) {
  for (const std::string& text :
       {gml_triangle, graphml_triangle,
        std::string("Plant\nFrom;To;Probability (%)\nA;Bé;10\nBé;C;20,0\nC;A;\n")}) {
    const model::Model model =
        read_text(text, text[0] == 'C' ? ".gml" : "", {.terminals = {"A", "C"}});
    EXPECT_EQ(cuts_of(model), "A--Bé C--A | Bé--C C--A");
    EXPECT_EQ(probabilities_of(model)[0], 0.1);
    EXPECT_EQ(probabilities_of(model)[1], 0.2);
  }
}

TEST(Networks, AnAttributeOrColumnCanBeChosen) {
  EXPECT_EQ(probabilities_of(read_text(gml_triangle, ".gml", {.link_probability = "loss"})),
            (std::vector<double>{-1, -1, 0.1}));
  EXPECT_EQ(probabilities_of(read_text("a b 0.5\n", "", {.link_probability = "3"}))[0], 0.5);
  EXPECT_TRUE(mentions(refusal_of(gml_triangle, ".gml", {.link_probability = "x"}), {"'x'"}));
  EXPECT_TRUE(mentions(notes_of(read_text("from,to,p\na,b,0.5\n")), {"not read: 'p'"}));
}

TEST(Networks, ParallelLinksLoopsAndIslandsAreKeptAndNoted) {
  const model::Model model = read_text("a b\nb a\nb b\n", ".edges");
  EXPECT_EQ(cuts_of(model), "a--b:1 b--a:2");
  EXPECT_TRUE(mentions(notes_of(model), {"in parallel", "to itself"}));
  const model::Model apart = read_text("von nach\nc d\n", ".edges");
  EXPECT_EQ(cuts_of(apart), "{}");
  EXPECT_TRUE(mentions(notes_of(apart), {"always failed", "m.edges:1", "a header"}));
}

TEST(Networks, NodesThatLookAlikeAreNoted) {
  EXPECT_TRUE(mentions(notes_of(read_text("Oslo b\nb \uFF2Fslo.\n", ".edges")), {"look alike"}));
}

TEST(Networks, ARepeatedLabelIsNoTerminal) {
  const std::string text =
      R"(graph [ node [ id 0 label "X" ] node [ id 1 label "X" ] edge [ source 0 target 1 ] ])";
  EXPECT_EQ(cuts_of(read_text(text, "", {.terminals = {"0", "1"}})), "X@0--X@1");
  EXPECT_TRUE(mentions(refusal_of(text, "", {.terminals = {"X", "1"}}), {"ids '0', '1'"}));
  EXPECT_TRUE(mentions(refusal_of(text, "", {.terminals = {"0", "7"}}), {"'7'"}));
  EXPECT_TRUE(mentions(refusal_of(text, "", {.terminals = {"0", "0"}}), {"one terminal"}));
}

TEST(EdgeLists, NodesMayBeCalledLikeHeadings) {
  EXPECT_EQ(read_text("source,a\na,target\nsource,target\n", ".edges").system.components, 3U);
  EXPECT_EQ(read_text("u v\nv w\n", ".edges").system.components, 2U);
  EXPECT_EQ(read_text("u v\n1 2\n", ".edges").system.components, 1U);
  EXPECT_EQ(cuts_of(read_text("name,source,target\nL1,source,a\nL2,a,target\n")), "L1 | L2");
  EXPECT_TRUE(mentions(refusal_of("source,target\nsource,a\n", ".edges"), {"header or a link"}));
}

TEST(EdgeLists, TheDictionariesOfNetworkXAreNotCells) {
  EXPECT_EQ(cuts_of(read_text("a b {'w': 1, 'x': 2}\nb c {'w': 1, 'x': 2}\n", ".edgelist")),
            "a--b | b--c");
}

TEST(Networks, FaultsAreNamed) {
  expect_refusals({{"graph [ directed 2 ]", "write true or false"},
                   {"graph [ node [ id 1 ] ]", "no links"},
                   {"graph [ node [ id 1 ]\nnode [ id 1 ] ]", "m.gml:2: the node id '1'"},
                   {"graph [ node [ id 1 ] edge [ source 1 target 2 ] ]", "no node has the id '2'"},
                   {"graph [ node [ id 1 ] edge [ source 1 ] ]", "lacks one of its ends"},
                   {"graph [ node [ id 1 node [ id 2 ] ] ]", "nesting"},
                   {"graph [ ] graph [ ]", "second graph"},
                   {"graph [ x " + repeated("[ y ", 100'000), "cut off"}},
                  ".gml");
  const auto graph = [](const std::string& body) {
    return "<graphml><graph edgedefault='directed'>" + body + "</graph></graphml>";
  };
  expect_refusals({{graph("<edge source='a' target='a' directed='?'/>"), "true or false"},
                   {graph("<hyperedge/>"), "<hyperedge> is not supported"},
                   {graph("<node id='a'><graph/></node>"), "nested graph"}},
                  ".graphml");
  expect_refusals({{"from,to,probability\na,b,1.5\n", "m.csv:2: for 'a--b', the probability '1.5'"},
                   {"from,to,probability\na,b,0,5\n", "quote decimal commas"},
                   {"from,to\na,b\nfrom,to\n", "m.csv:3: the header is repeated"},
                   {"from,to,name\na,b,L\nb,c,L\n", "two links are called 'L'"},
                   {"from,to,direction\na,b,north\n", "'north' is no direction"}},
                  ".csv");
}

}  // namespace
}  // namespace multicut::testing
