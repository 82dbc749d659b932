#include <fmt/core.h>

#include "formats/read_text.hpp"
#include "support/random_systems.hpp"

namespace multicut::testing {
namespace {

std::string components_in(const std::string& text, const std::string& extension = "",
                          formats::ReadOptions options = {}) {
  if (options.terminals.empty()) options.terminals = {"all"};
  std::string names;
  for (const std::string& name : read_text(text, extension, options).system.names)
    names += (names.empty() ? "" : " | ") + name;
  return names;
}

/// The text of a whole file, of a node and of a link. A node has its id and the attribute for its
/// probability; a link has its ends, its probability, and 1 or 0 for whether it is one-way.
struct NetworkDialect {
  const char *extension, *file, *node, *node_probability, *link, *between;
};

const std::vector<NetworkDialect> network_dialects = {
    {".gml", "graph [\n{}\n{}\n]", "node [ id {0} label \"{0}\" {1} ]", "probability {}",
     "edge [ source {} target {} probability {} directed {} ]", "\n"},
    {".graphml",
     "<graphml><key id='p' attr.name='probability'/><graph edgedefault='directed'>{}{}</graph>"
     "</graphml>",
     "<node id='{}'>{}</node>", "<data key='p'>{}</data>",
     "<edge source='{0}' target='{1}' directed='{3}'><data key='p'>{2}</data></edge>", ""},
    {".dot", "digraph G {{\n{};\n{}\n}}", "{} [{}]", "probability={}",
     "{} -> {} [probability=\"{}\", directed={}]", ";\n"},
    {".json", R"({{"nodes": [{}], "links": [{}]}})", R"({{"id": {}{}}})", R"(, "probability": {})",
     R"({{"source": {}, "target": {}, "probability": {}, "directed": {}}})", ", "},
    {".csv", "from_bus,to_bus,probability,directed\n{1}", nullptr, "", "{},{},{},{}", "\n"},
    {".edgelist", "{1}", nullptr, "", "{} {} {{'probability': {}, 'oneway': {}}}", "\n"},
    {".edgelist", "[{1}]", nullptr, "", "({}, {}, {{'probability': {}, 'directed': {}}})", ", "},
};

TEST(NetworkDialects, ARandomNetworkIsTheSameInEach) {
  Random random(71);
  for (int round = 0; round < 60; ++round) {
    const model::Network network = random_general_network(random, between(random, 1, 9));
    std::vector<double> probabilities;
    while (probabilities.size() < network.components())
      probabilities.push_back(between(random, 1, 63) / 64.0);
    formats::ReadOptions options;
    for (const std::uint32_t node : network.terminals)
      options.terminals.push_back(std::to_string(node));
    model::Model expected;
    expected.system = {.components = network.components(), .structure = network};
    for (std::uint32_t j = 0; j < network.components(); ++j)
      expected.system.names.push_back(std::to_string(j));

    for (const NetworkDialect& dialect : network_dialects) {
      if (dialect.node == nullptr && network.nodes_fail) continue;
      std::string nodes;
      for (std::uint32_t node = 0; dialect.node != nullptr && node < network.nodes; ++node) {
        const std::string own = network.nodes_fail
                                    ? fmt::format(fmt::runtime(dialect.node_probability),
                                                  probabilities[network.component_of(node)])
                                    : "";
        nodes +=
            (node > 0 ? dialect.between : "") + fmt::format(fmt::runtime(dialect.node), node, own);
      }
      std::string links;
      for (std::size_t j = 0; j < network.links.size(); ++j) {
        const auto [from, to, one_way] = network.links[j];
        links += (j > 0 ? dialect.between : "") +
                 fmt::format(fmt::runtime(dialect.link), from, to, probabilities[j], int{one_way});
      }
      const std::string text = fmt::format(fmt::runtime(dialect.file), nodes, links);
      SCOPED_TRACE(text);
      model::Model read = read_text(text, dialect.extension, options);
      ASSERT_EQ(probabilities_of(read), probabilities);
      read.system.names = expected.system.names;
      ASSERT_EQ(cuts_of(read), cuts_of(expected));
    }
  }
}

TEST(NetworkDialects, PythonRows) {
  for (const char* text : {"(0, 0) (1, 0) {}\n", "(0, 0) (1, 0)\n", "(0, 0),(1, 0),{'a': [1, 2]}\n",
                           "(0, 0)\t(1, 0)\t2.5\n", "((0, 0), (1, 0))\n", "[((0, 0), (1, 0))]",
                           "source,target\n\"(0, 0)\",\"(1, 0)\"\n"}) {
    EXPECT_EQ(components_in(text, ".edgelist"), "(0, 0)--(1, 0)") << text;
  }
  for (const char* text : {"New York,O'Hare,{}\n", "New York\tO'Hare\t{'a': 'x, y'}\n",
                           "('New York', \"O'Hare\")\n", "\"New York\" O'Hare {}\n"}) {
    EXPECT_EQ(components_in(text, ".edgelist"), "New York--O'Hare") << text;
  }
  EXPECT_EQ(probabilities_of(read_text("a b {'probability': np.float64(0.25), 'x': None}\n"))[0],
            0.25);
  EXPECT_EQ(cuts_of(read_text("(0, 0) (0, 1)\n(0, 1) (1, 1)\n", ".edges",
                              {.terminals = {"(0", "0)", "(0,1)"}})),
            "(0, 0)--(0, 1)");
  EXPECT_EQ(components_in("1 -> 2\n3 <- 2\n3 -- 1 # spare\n"), "1->2 | 2->3 | 3--1");
}

TEST(NetworkDialects, RowsThatCanBeReadInTwoWaysAreRefused) {
  expect_refusals(
      {{"New York Boston {}\n", "spaces"},
       {"Oslo Bergen\nBergen Mo i Rana\n", "m.edges:2"},
       {"Bus 1 Bus 2\n", "spaces"},
       {"0 1 2\n1 2\n", "several neighbours"},
       {"L1,a,b\nL2,b,c\n", "'b' is a node too"},
       {"id,von,nach,probability\n1,a,b,0.1\n2,b,c,0.1\n", "head them source and target"},
       {"von,nach,in_service\na,b,False\n", "head them source and target"},
       {"a,b,directed\n", "directed"},
       {"a,b\n#N/A,c\n", "m.edges:2: '#N/A' is a spreadsheet's error"},
       {"1,2\n2.0E+00,3\n", "one number"},
       {"0 1 1\n1 0 1\n1 1 0\n", "matrix"},
       {",a,b\na,0,1\nb,1,0\n", "matrix"},
       {"a b {'probability' 0.1}\n", "no entry of a dictionary"}},
      ".edges");
  EXPECT_EQ(components_in("0 1 1.5\n0 2 2.5\n1 2 3.5\n", ".edges"), "0--1 | 0--2 | 1--2");
}

TEST(NetworkDialects, LinesOfAPowerGrid) {
  const model::Model model = read_text(
      ",name,from_bus,to_bus,length_km,parallel,type,in_service\n"
      "0,L0,0,1,2.5,2,ol,True\n1,,1,2,1.0,1,cs,True\n2,,2,0,1.0,1,cs,False\n",
      ".csv");
  EXPECT_EQ(cuts_of(model), "1--2 | L0:1 L0:2");
  EXPECT_TRUE(mentions(notes_of(model), {"1 link not in service", "'parallel'"}));
  EXPECT_EQ(components_in("Line,bus0,bus1,active\nx,a,b,1\ny,b,c,0\n"), "a--b");
}

TEST(NetworkDialects, Dot) {
  EXPECT_EQ(components_in(
                "/* x */ strict Graph \"g\" { rankdir=LR; a -- b -- \"c \" + \"d\":n; b -- a }"),
            "a--b | b--c d");
  EXPECT_EQ(components_in(
                "digraph { a -> {b c}; subgraph s { d, e } -> a [dir=back]; b -> c [dir=both] }"),
            "a->b | a->c | a->d | a->e | b--c");
  EXPECT_EQ(components_in("graph { 1 [label=<<b>K&ouml;ln</b>>]; 1--2; 2--1 [style=invis] }"),
            "Köln--2");
  EXPECT_EQ(probabilities_of(read_text(
                "graph { edge [probability=1e-3] a--b { edge [probability=.5] b--c } c--a }")),
            (std::vector{1e-3, 0.5, 1e-3}));
  expect_refusals({{"graph { a -> b }", "dir=forward"},
                   {"graph { a -- b } graph { }", "one graph"},
                   {"graph { core-1 -- b }", "double quotes"},
                   {"graph {\n a -- ", "m.dot:2"},
                   {"graph " + repeated("{", 1000), "limit of 100"}},
                  ".dot");
}

TEST(NetworkDialects, NodeLink) {
  EXPECT_EQ(components_in(R"({"directed": true, "nodes": [{"id": [0, 1]}, {"id": "b", "x": NaN}],
                              "edges": [{"source": [0, 1], "target": "b", "key": 0}]})"),
            "(0, 1)->b");
  EXPECT_EQ(components_in(R"({"nodes": [{"name": "A"}, {"name": "B"}],
                              "links": [{"source": 1, "target": 0}]})"),
            "B--A");
  EXPECT_EQ(components_in(R"({"elements": {"nodes": [{"data": {"id": "a"}}, {"data": {"id": "b"}}],
                              "edges": [{"data": {"source": "a", "target": "b"}}]}})"),
            "a--b");
  expect_refusals({{"{\"nodes\": [{\"id\": 1}],\n\"links\": [{\"source\": 1, \"target\": 2}]}",
                    "m.json:2: no node has the id '2'"},
                   {R"({"nodes": [], "links": [], "links": []})", "given twice"},
                   {R"({"nodes": [], "links": [)", "cut off"}},
                  ".json");
}

TEST(NetworkDialects, TheDrawingDecidesInYEd) {
  const auto edge = [](const char* source, const char* target) {
    return fmt::format(
        "<edge source='a' target='b'><data key='g'><y:PolyLineEdge><y:Arrows "
        "source='{}' target='{}'/></y:PolyLineEdge></data></edge>",
        source, target);
  };
  EXPECT_EQ(components_in("<graphml><graph edgedefault='directed'><node id='a'><data key='g'>"
                          "<y:ShapeNode><y:NodeLabel>Oslo</y:NodeLabel></y:ShapeNode></data></node>"
                          "<node id='b'/>" +
                          edge("none", "none") + edge("none", "standard") +
                          edge("standard", "none") + "</graph></graphml>"),
            "Oslo--b | Oslo->b | b->Oslo");
}

TEST(NetworkAttributes, MeanWhatTheirNamesSay) {
  const auto first = [](const std::string& header, const std::string& cells,
                        const char* chosen = "") {
    return probabilities_of(read_text("source,target," + header + "\na,b," + cells + "\n", ".csv",
                                      {.link_probability = chosen}),
                            100)
        .at(0);
  };
  EXPECT_DOUBLE_EQ(first("availability", "0.99"), 0.01);
  EXPECT_DOUBLE_EQ(first("Reliability (%)", "99", "3"), 0.01);
  EXPECT_DOUBLE_EQ(first("availability,probability", "0.99,0.5"), 0.5);
  EXPECT_DOUBLE_EQ(first("failure rate (1/h)", "0.001"), -std::expm1(-0.1));
  EXPECT_DOUBLE_EQ(first("mtbf,mttr", "90,10"), -std::expm1(-100 / 9.0) / 10);
  EXPECT_EQ(first("rate", "100"), -1);
  EXPECT_TRUE(
      mentions(refusal_by([&] { first("bit rate", "0.5", "bit rate"); }), {"not known as"}));
  EXPECT_TRUE(mentions(refusal_by([&] { first("availability,reliability", "1,1"); }), {"both"}));
}

TEST(NetworkOptions, OppositeArcsAreOneLinkOnlyIfAsked) {
  const std::string arcs = "digraph { a -> b [probability=0.5]; b -> a; b -> c }";
  EXPECT_EQ(components_in(arcs), "a->b | b->a | b->c");
  EXPECT_EQ(components_in(arcs, "", {.undirected = true}), "a--b | b--c");
  EXPECT_EQ(components_in("graph { a -- b -- a }", "", {.undirected = true}), "a--b:1 | b--a:2");
  EXPECT_TRUE(mentions(notes_of(read_text("a b\nb a\n", ".edges")), {"--undirected"}));
  EXPECT_TRUE(mentions(refusal_of("digraph { a -> b [probability=0.5]; b -> a [probability=0.25] }",
                                  "", {.undirected = true}),
                       {"differ"}));
  EXPECT_EQ(cuts_of(read_text(arcs, "", {.terminals = {"b", "all"}})), "b->a | b->c");
  EXPECT_TRUE(mentions(notes_of(read_text(arcs, "", {.terminals = {"c", "a"}})),
                       {"'a' is cut off from 'c'"}));
}

TEST(NetworkOptions, NodesThatFailFollowTheLinks) {
  EXPECT_EQ(components_in("a b\n", "", {.nodes_fail = true}), "a--b | a | b");
  EXPECT_EQ(components_in("id,from,to\n1,1,2\n", "", {.nodes_fail = true}), "1 | node:1 | node:2");
  EXPECT_EQ(probabilities_of(read_text("graph { a [availability=0.75]; a -- b }")),
            (std::vector{-1.0, 0.25, -1.0}));
}

TEST(NetworkOptions, AnIdThatIsAnotherNodesLabelMustSayWhich) {
  const std::string text = "graph { 0 [label=1]; 1 [label=2]; 2 [label=3]; 0 -- 1 -- 2 }";
  EXPECT_TRUE(mentions(refusal_of(text, "", {.terminals = {"1", "3"}}), {"'label:1'", "'id:1'"}));
  EXPECT_EQ(cuts_of(read_text(text, "", {.terminals = {"label:1", "3"}})), "1--2 | 2--3");
  EXPECT_EQ(cuts_of(read_text(text, "", {.terminals = {"id:1", "3"}})), "2--3");
}

TEST(NetworkDialects, ParallelLinesAreCountedHoweverTheNumberIsSpelt) {
  for (const std::string count : {"2,0", "2.00", "2E+00"})
    EXPECT_EQ(cuts_of(read_text("from;to;parallel\na;b;" + count + '\n', ".edges")),
              "a--b:1 a--b:2");
  EXPECT_TRUE(
      mentions(refusal_of("from,to,parallel\na,b,2.5\n", ".edges"), {"counts equal links"}));
}

TEST(NetworkDialects, AHeaderInACommentIsNotTakenForProbabilities) {
  const formats::ReadOptions third = {.link_probability = "3"};
  EXPECT_TRUE(
      mentions(refusal_of("# u v availability\na b 0.99\n", ".edges", third), {"remove the #"}));
  EXPECT_EQ(refusal_of("# u v probability\na b 0.01\n", ".edges", third), "accepted");
}

}  // namespace
}  // namespace multicut::testing
