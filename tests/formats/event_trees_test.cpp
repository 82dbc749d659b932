// The event trees of Open-PSA.
#include <fmt/core.h>

#include <numeric>

#include "formats/plant_text.hpp"
#include "formats/trees/top_event.hpp"
#include "support/random_systems.hpp"

namespace multicut::testing {
namespace {

const std::string linked_trees = R"(<opsa-mef>
<define-initiating-event name="Leak" event-tree="First"><parameter name="f"/></define-initiating-event>
<define-initiating-event name="Fire"/>
<define-initiating-event-group name="Others" event-tree="Second"><initiating-event name="Fire"/></define-initiating-event-group>
<define-rule name="Dark"><set-house-event name="H"><constant value="true"/></set-house-event></define-rule>
<define-event-tree name="First">
<define-functional-event name="Trip"/>
<define-sequence name="Melt"/><define-sequence name="On"><event-tree name="Second"/></define-sequence>
<initial-state><fork functional-event="Trip">
<path state="ok"><collect-formula><not><event name="A"/></not></collect-formula><rule name="Dark"/><sequence name="On"/></path>
<path state="no"><collect-formula><event name="A"/></collect-formula><sequence name="Melt"/></path>
</fork></initial-state></define-event-tree>
<define-event-tree name="Second">
<define-functional-event name="Crew"/><define-sequence name="Safe"/><define-sequence name="Late"/>
<define-branch name="Wait"><collect-formula><gate name="G"/></collect-formula><sequence name="Late"/></define-branch>
<initial-state><fork functional-event="Crew">
<path state="ok"><collect-expression><float value="0.75"/></collect-expression><sequence name="Safe"/></path>
<path state="no"><if><test-initiating-event name="Fire"/><collect-expression><float value="0.5"/></collect-expression>
<block><collect-expression><float value="0.25"/></collect-expression></block></if><branch name="Wait"/></path>
</fork></initial-state></define-event-tree>
<define-consequence name="Release"><initiating-event name="Leak"/><sequence name="Melt"/></define-consequence>
<define-gate name="G"><or><event name="B"/><house-event name="H"/></or></define-gate>
<define-house-event name="H"/><define-parameter name="f"><float value="2"/></define-parameter>
<define-basic-event name="A"><float value="0.1"/></define-basic-event>
<define-basic-event name="B"><float value="0.2"/></define-basic-event>
</opsa-mef>
)";

TEST(EventTrees, FollowLinksRulesBranchesAndConditions) {
  const model::Logics plant = read_plant(linked_trees, ".xml");
  expect_frequencies(plant, {{"Leak:Safe", 2 * 0.9 * 0.75},
                             {"Leak:Late", 2 * 0.9 * 0.25},
                             {"Melt", 2 * 0.1},
                             {"Fire:Safe", 0.75},
                             {"Fire:Late", 0.5 * 0.2}});
  EXPECT_EQ(plant[0]->sequences[0].end_state, "Safe");
  EXPECT_EQ(plant[0]->sequences[2].end_state, "Release");
}

TEST(EventTrees, ASequenceAsATopKeepsItsFactorAsAnEvent) {
  const model::Model model = read_text(linked_trees, ".xml", {.top = "Fire:Late"});
  EXPECT_EQ(cuts_of(model), "B Fire:Late:factor");
  EXPECT_EQ(probabilities_of(model), (std::vector{0.2, 0.5}));
}

TEST(EventTrees, TheOneTopIsStillTakenWhetherOrNotTheyHaveFaults) {
  EXPECT_EQ(cuts_of(read_text(linked_trees)), "B");
  const model::Model model =
      read_text(replaced(linked_trees, "<branch name=\"Wait", "<branch name=\"X"));
  EXPECT_EQ(cuts_of(model), "B");
  EXPECT_TRUE(mentions(notes_of(model), {"event trees are skipped", "'X' is undefined"}));
}

TEST(EventTrees, PathsThatDifferInFormulasAndFactorsAreParts) {
  const std::string merged =
      replaced(linked_trees, "<sequence name=\"Safe\"/>", "<sequence name=\"Late\"/>");
  expect_frequencies(read_plant(merged, ".xml"), {{"Leak:Late#1", 1.35},
                                                  {"Leak:Late#2", 0.45},
                                                  {"Melt", 0.2},
                                                  {"Fire:Late#1", 0.75},
                                                  {"Fire:Late#2", 0.1}});
}

TEST(EventTrees, AnInitiatorMayBeABasicEventOrAGate) {
  const auto with = [](const char* item) {
    return frequencies_of(
        read_plant(replaced(linked_trees, "<parameter name=\"f\"/>", item), ".xml"));
  };
  EXPECT_DOUBLE_EQ(with("<basic-event name='A'/>").at("Melt"), 0.1);
  EXPECT_DOUBLE_EQ(with("<gate name='G'/>").at("Melt"), 0.2 * 0.1);
}

TEST(EventTrees, FaultsAreNamed) {
  const auto with = [](const char* part, const char* by) {
    return replaced(linked_trees, part, by);
  };
  std::string doubling = "<define-branch name='b40'><sequence name='Late'/></define-branch>";
  std::string chain = "<define-branch name='b2000'><sequence name='Late'/></define-branch>";
  for (int j = 0; j < 2000; ++j) {
    const std::string next = fmt::format("<branch name='b{}'/>", j + 1);
    chain += fmt::format("<define-branch name='b{}'>{}</define-branch>", j, next);
    if (j >= 40) continue;
    doubling += fmt::format(
        "<define-branch name='b{0}'>{2}<fork functional-event='Crew'><path state='a'>{1}"
        "</path><path state='b'>{1}</path></fork></define-branch>",
        j, next,
        repeated("<collect-expression><int value='1'/></collect-expression>", j < 20 ? 200 : 0));
  }
  const auto through = [&](const std::string& branches) {
    return replaced(with("<branch name=\"Wait\"/>", "<branch name='b0'/>"), "<define-branch",
                    branches + "<define-branch");
  };
  expect_plant_refusals(
      {{with("<rule name=\"Dark\"/>", "<set-gate name='G'><constant value='true'/></set-gate>"),
        "m.xml:10: <set-gate> is not supported"},
       {with("name=\"H\">", "name='H' direction='backward'>"), "the direction 'backward'"},
       {with("<set-house-event name=\"H\"", "<set-house-event name='A'"),
        "house event 'A' is undefined"},
       {with("<event-tree name=\"Second\"", "<event-tree name='First'"), "leads to itself"},
       {with("<event-tree name=\"Second\"", "<event-tree name='Third'"), "'Third' is undefined"},
       {with("<event-tree name=\"Second\"/>", "<event-tree name='Second'/><block/>"),
        "follows a link"},
       {with("<rule name=\"Dark\"/>", "<event-tree name='Second'/>"),
        "<event-tree> is not supported"},
       {with("<sequence name=\"Safe\"/>", ""), "leads nowhere"},
       {with("state=\"no\"", "state='ok'"), "two paths"},
       {with("state=\"no\"", "state='no' probability='0.1'"), "the attribute 'probability'"},
       {with("name=\"Fire\"/>", "name='Fire' frequency='3'/>"), "the attribute 'frequency'"},
       {with("functional-event=\"Trip\"", "functional-event='Trap'"), "'Trap' is undefined"},
       {with("<test-initiating-event name=\"Fire\"/>", "<test-initiating-event name='Fir'/>"),
        "'Fir'"},
       {with("<test-initiating-event name=\"Fire\"/>", "<system-mission-time/>"),
        "condition of an <if>"},
       {with("<gate name=\"G\"/>", "<gate name='X'/>"), "the gate 'X' is undefined"},
       {with("0.75", "-0.75"), "the factor of 'Safe' is -0.75"},
       {through(chain), "deeper than the limit"},
       {through(doubling), "limit of 10,000,000"}},
      ".xml");
}

// An event tree whose forks ask about random gates, and whose paths set house events.
class RandomEventTree {
 public:
  static constexpr unsigned events = 5, houses = 2, nodes = 12, sequences = 4, branches = 6;

  explicit RandomEventTree(Random& random) {
    for (unsigned node = events + houses; node < nodes; ++node) {
      for (int j = 0; j < 2; ++j) inputs_[node][j] = between(random, 0, node - 1);
      negated_[node] = between(random, 0, 3) == 0;
      is_and_[node] = between(random, 0, 1) == 0;
    }
    for (unsigned branch = 0; branch < branches; ++branch) {
      asked_[branch] = between(random, 0, nodes - 1);
      for (Path& path : paths_[branch]) {
        path = {between(random, events, events + houses), between(random, 0, 1) == 1,
                between(random, branch + 1, branches + sequences - 1)};
      }
    }
  }

  /// The sequence that this state of the events ends in. The house events start false.
  [[nodiscard]] std::string sequence_in(unsigned state) const {
    unsigned at = 0;
    while (at < branches) {
      const Path& path = paths_[at][is_true(asked_[at], state) ? 1 : 0];
      if (path.house < events + houses)
        state = (state & ~(1U << path.house)) | (path.value ? 1U << path.house : 0);
      at = path.next;
    }
    return fmt::format("s{}", at);
  }

  /// The odd branches are linked trees, and the even ones named branches of every tree.
  [[nodiscard]] std::string text() const {
    std::string text = "<opsa-mef><define-initiating-event name='I' event-tree='t0'/>";
    for (unsigned tree = 0; tree < branches; ++tree) {
      text += fmt::format(
          "<define-event-tree name='t{0}'><define-sequence name='s{0}'>"
          "<event-tree name='t{0}'/></define-sequence>",
          tree);
      for (unsigned j = branches; tree == 0 && j < branches + sequences; ++j)
        text += fmt::format("<define-sequence name='s{}'/>", j);
      for (unsigned branch = tree; branch < branches; ++branch) {
        text += fmt::format(
            "<define-functional-event name='f{0}'/><define-branch name='b{0}'>"
            "<fork functional-event='f{0}'>{1}{2}</fork></define-branch>",
            branch, path_text(branch, 0), path_text(branch, 1));
      }
      text += fmt::format("<initial-state><branch name='b{}'/></initial-state></define-event-tree>",
                          tree);
    }
    for (unsigned node = 0; node < nodes; ++node) {
      if (node < events) {
        text += fmt::format(
            "<define-basic-event name='n{0}'><float value='0.{0}5'/></define-basic-event>", node);
      } else if (node < events + houses) {
        text += fmt::format("<define-house-event name='n{}'/>", node);
      } else {
        text += fmt::format("<define-gate name='n{0}'><{1}>{2}{3}</{1}></define-gate>", node,
                            is_and_[node] ? "and" : "or", literal(inputs_[node][0], negated_[node]),
                            literal(inputs_[node][1], false));
      }
    }
    return text + "</opsa-mef>";
  }

 private:
  struct Path {
    /// Past the house events, none is set.
    unsigned house;
    bool value;
    /// A branch, or past those a sequence.
    unsigned next;
  };

  [[nodiscard]] bool is_true(unsigned node, unsigned state) const {
    if (node < events + houses) return (state >> node & 1) == 1;
    const bool first = is_true(inputs_[node][0], state) != negated_[node];
    const bool second = is_true(inputs_[node][1], state);
    return is_and_[node] ? first && second : first || second;
  }

  static std::string literal(unsigned node, bool negated) {
    const std::string event = fmt::format("<event name='n{}'/>", node);
    return negated ? "<not>" + event + "</not>" : event;
  }

  [[nodiscard]] std::string path_text(unsigned branch, unsigned fails) const {
    const auto& [house, value, next] = paths_[branch][fails];
    std::string text = fmt::format("<path state='p{}'><collect-formula>{}</collect-formula>", fails,
                                   literal(asked_[branch], fails == 0));
    if (house < events + houses)
      text += fmt::format("<set-house-event name='n{}'><constant value='{}'/></set-house-event>",
                          house, value);
    const bool named = next < branches && next % 2 == 0;
    return text +
           fmt::format("<{}{}'/></path>", named ? "branch name='b" : "sequence name='s", next);
  }

  unsigned inputs_[nodes][2] = {};
  bool negated_[nodes] = {}, is_and_[nodes] = {};
  unsigned asked_[branches] = {};
  Path paths_[branches][2] = {};
};

TEST(EventTrees, RandomOnesAgreeWithADirectWalkInEveryState) {
  Random random(12);
  for (int trial = 0; trial < 200; ++trial) {
    const RandomEventTree tree(random);
    const model::Logics plant = read_plant(tree.text(), ".xml");
    for (unsigned state = 0; state < 1U << RandomEventTree::events; ++state) {
      Names failed;
      for (unsigned j = 0; j < RandomEventTree::events; ++j) {
        if ((state >> j & 1) == 1) failed.push_back(fmt::format("n{}", j));
      }
      Names reached;
      for (const model::Sequence& sequence : plant[0]->sequences) {
        if (is_true_when(*plant[0], sequence.gate, failed)) reached.push_back(sequence.name);
      }
      ASSERT_EQ(reached, Names{tree.sequence_in(state)}) << tree.text() << state;
    }
    double total = 0;
    for (const auto& [name, frequency] : frequencies_of(plant)) total += frequency;
    EXPECT_NEAR(total, 1, 1e-12);
  }
}

TEST(EventTrees, NoConsequenceIsDropped) {
  const std::string text = R"(<opsa-mef><define-initiating-event name="I" event-tree="T"/>
    <define-event-tree name="T"><define-sequence name="S"/>
      <initial-state><sequence name="S"/></initial-state></define-event-tree>
    <define-consequence name="C"><initiating-event name="I"/><sequence name="S"/>
    </define-consequence>
    <define-consequence name="D"><initiating-event name="I"/><sequence name="Slip"/>
    </define-consequence>
    <define-consequence-group name="A"><consequence name="C"/></define-consequence-group>
    <define-consequence-group name="B"><consequence name="C"/></define-consequence-group>
    </opsa-mef>)";
  const model::Logics plant = read_plant(text, ".xml");
  EXPECT_EQ(plant[0]->sequences.at(0).end_state, "A + B");
  EXPECT_TRUE(mentions(plant[0]->notes.at(0), {"several end states"}));
  EXPECT_TRUE(mentions(plant[0]->notes.at(1), {"no path reaches: 'I:Slip'"}));
}

}  // namespace
}  // namespace multicut::testing
