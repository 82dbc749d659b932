#include <gtest/gtest.h>

#include <atomic>
#include <sstream>

#include "multicut/output.hpp"
#include "report/findings.hpp"
#include "report/phrases.hpp"
#include "report/sections.hpp"

namespace multicut::report {
namespace {

const Law one_in_ten{.probabilities = {.all = Chance::of(0.1)}};
const Options unhurried{.budget = {.seconds = 3600, .threads = 1}};

TEST(Html, EscapesValuesButNotLiterals) {
  EXPECT_EQ(Html::of("<p>{}{}</p>", "<'&\">{}\x1b", Html::of("<br>")).markup(),
            "<p>&#60;&#39;&#38;&#34;&#62;{}\\x1b<br></p>");
}

TEST(Phrases, NeverRoundToAllOrNothing) {
  EXPECT_EQ(rounded(0.123456), "0.123");
  EXPECT_EQ(rounded(0.99999876543), "0.99999877");
  EXPECT_EQ(percent(0.99999), "over 99.9%");
  EXPECT_EQ(percent(*Real::parse("1e-6000")), "under 0.001%");
  EXPECT_EQ(percent(1), "100%");
}

TEST(Findings, ExtendTheDefaultLevelsAndSaySo) {
  const Findings found = gather(System::load("consecutive:2,40"), one_in_ten, unhurried);
  EXPECT_EQ(found.table.levels.size(), 10);
  ASSERT_FALSE(found.omissions.empty());
  EXPECT_EQ(found.omissions[0].what, "Levels above 10");
  EXPECT_FALSE(found.stopped);
}

TEST(Findings, KeepLevelOneBesideTheLevelsAskedFor) {
  Options options = unhurried;
  options.levels = Levels{3, 4};
  const Findings found = gather(System::load("series:4"), one_in_ten, options);
  EXPECT_NEAR(found.level(1)->at_least->to_double(), 0.3439, 1e-15);
  EXPECT_EQ(found.level(2), nullptr);
  EXPECT_EQ(found.bounds.levels.at(0).i, 3);
  std::vector<Integer> listed, ranked;
  for (const Shortlist& list : found.shortlists) listed.push_back(list.level.i);
  for (const Level& entry : found.importance.levels) ranked.push_back(entry.i);
  EXPECT_EQ(listed, (std::vector<Integer>{1, 3, 4}));
  EXPECT_EQ(ranked, listed);
}

TEST(Findings, DropOnlyTheSizesOfAMultiStateSystem) {
  const Findings found = gather(System::parse("a^2 b\na b^2\n"), {}, unhurried);
  EXPECT_EQ(found.level(1)->multicuts, 2);
  EXPECT_EQ(found.omissions.at(0).what, "Counts by size");
  EXPECT_EQ(found.betti.levels.size(), 2);
}

TEST(Findings, GiveTheChecksumOfATableInMemory) {
  const Law law{.probabilities = {.table = "frame", .table_text = "a,0.1\n"}};
  EXPECT_EQ(gather(System::from_cuts({{"a"}}), law, unhurried).tables.at(0).checksum,
            "e81b5a6f61513562b650a3d6f89ec85d0a86a5c6d39e8f7e96ea7039cb8a9829");
}

const char* const small_plant = R"(<opsa-mef>
<define-initiating-event name="Trip" event-tree="E"><float value="3"/></define-initiating-event>
<define-event-tree name="E"><define-sequence name="Damage"/><initial-state>
<collect-formula><event name="pump"/></collect-formula><sequence name="Damage"/>
</initial-state></define-event-tree>
<model-data><define-basic-event name="pump"><float value="0.25"/></define-basic-event></model-data>
</opsa-mef>)";

TEST(PlantReport, FallsBackOnTheCutsOfItsDrawnSequences) {
  const Model plant = Model::parse(small_plant);
  PlantFindings found = gather(plant, {}, unhurried, {}, {});
  ASSERT_EQ(found.end_states.at(0).cut_sets.levels.size(), 1);
  found.end_states[0].cut_sets = {};
  const std::string page = plant_sections(found, plant, {}).markup();
  EXPECT_NE(page.find("<bdi>pump</bdi></td><td>0.75<", page.find("of those sequences")),
            std::string::npos);
}

TEST(PlantReport, IsAWholePageWhereverItIsInterrupted) {
  const Model plant = Model::parse(small_plant);
  for (int allowed = 0; allowed < 40; ++allowed) {
    std::atomic<int> polls = 0;
    Options options = unhurried;
    options.budget.interrupted = [&] { return polls++ >= allowed; };
    std::ostringstream page;
    try {
      const Outcome outcome = write_report(page, plant, {}, options);
      EXPECT_TRUE(page.str().ends_with("</html>\n"));
      EXPECT_EQ(outcome.stopped.has_value(), polls > allowed);
    } catch (const Stopped&) {
      EXPECT_EQ(page.str(), "");  // the sequences had not even been named
    }
  }
}

TEST(Report, IsAWholePageWhereverItIsInterrupted) {
  const System system = System::parse("a b\nb c\nc d\n");
  for (int allowed = 0; allowed < 40; ++allowed) {
    std::atomic<int> polls = 0;
    Options options = unhurried;
    options.budget.interrupted = [&] { return polls++ >= allowed; };
    std::ostringstream page;
    const Outcome outcome = write_report(page, system, one_in_ten, options);
    EXPECT_TRUE(page.str().ends_with("</html>\n"));
    EXPECT_EQ(outcome.stopped.has_value(), polls > allowed);
    EXPECT_TRUE(allowed > 0 || page.str().find("the run was interrupted") != std::string::npos);
  }
}

}  // namespace
}  // namespace multicut::report
