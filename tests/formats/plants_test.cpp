// Small plants in SAPHSOLVE's JSON, MAR-D and FTAP, and the names of their sequences.
#include <cmath>
#include <filesystem>
#include <fstream>
#include <random>
#include <sstream>

#include "formats/plant_text.hpp"
#include "formats/trees/top_event.hpp"

namespace multicut::testing {
namespace {

// TRIP is A, COOL is 2 of A, B and C, and CREW is an event.
const std::string saphsolve_plant = R"({"version": "1.0", "saphiresolveinput": {
"header": {"eventtree": {"name": "LEAK", "initevent": 4}, "truncparam": {"ettruncval": 1E-20}},
"sysgatelist": [{"id": 1, "name": "TRIP", "gateid": 7, "eventid": 8, "gatet": " "},
                {"id": 2, "name": "COOL", "gateid": 7, "eventid": 9, "gatet": "W"},
                {"id": 3, "name": "CREW", "gateid": 0, "eventid": 10, "gatet": "Y"}],
"faulttreelist": [
  {"ftheader": {"ftid": 1, "gtid": 7, "evid": 8}, "gatelist": [
    {"gateid": 7, "gatetype": "and", "gateinput": [5], "eventinput": [1], "compeventinput": [2]},
    {"gateid": 5, "gatetype": "or", "eventinput": [5, 2]}]},
  {"ftheader": {"ftid": 2, "gtid": 7, "evid": 9}, "gatelist": [
    {"gateid": 7, "gatetype": "2/3", "eventinput": [5, 6, 7]}]},
  {"ftheader": {"ftid": 3, "gtid": 0, "evid": 10}}],
"sequencelist": [{"seqid": 11, "logiclist": [2147745793, 262146, 262147]},
                 {"seqid": 12, "logiclist": [262145]}],
"eventlist": [
  {"id": "1", "name": "<TRUE>", "value": 1, "calctype": "1"},
  {"id": "2", "name": "TEST", "value": 0.5, "calctype": "F"},
  {"id": "4", "name": "IE-LEAK", "value": 2.0E+00, "calctype": "N", "initf": "I"},
  {"id": "5", "name": "A", "value": 0.1, "calctype": "1"},
  {"id": "6", "name": "B", "value": 0.2, "calctype": "3"},
  {"id": "7", "name": "C", "value": 0.3, "calctype": "J"},
  {"id": "8", "name": "TRIP", "value": 1, "calctype": "1"},
  {"id": "9", "name": "COOL", "value": 1, "calctype": "S"},
  {"id": "10", "name": "CREW", "value": 0.5, "calctype": "1"}]}}
)";

// Each line that begins with # starts the file with that extension.
const std::string mard_plant = R"(#.bei
*Saphire 8
DEMO =
* Name ,FdT,UdC,UdT, UdValue, Prob, Lambda, Tau, Mission, Init,PF, UdValue2, Calc. Prob, Freq, Analysis Type, Phase Type, Project
IE-LEAK , N, , , 0, 2.000E+000, 0, 0, 0, I, , 0, 2.000E+000, Y, RANDOM, CD, DEMO
A       , 1, , , 0, 1.000E-001, 0, 0, 0,  , , 0, 1.000E-001, Y, RANDOM, CD, DEMO
B       , 3, , , 0, 1.000E+000, 1.000E-002, 0, 2.400E+001, , , 0, 2.134E-001, Y, RANDOM, CD, DEMO
C       , C, , , 0, 0.000E+000, 0, 0, 0,  , , 0, 3.000E-001, Y, RANDOM, CD, DEMO
TEST    , F, , , 0, 5.000E-001, 0, 0, 0,  , , 0, 0.000E+000, Y, RANDOM, CD, DEMO
TRIP    , 1, , , 0, 1.000E+000, 0, 0, 0,  , , 0, 1.000E+000,  , RANDOM, CD, DEMO
#.ftl
DEMO, TRIP =
TRIP  AND  A /TEST
^EOS
DEMO, COOL =
TRIP  TRAN
* A comment.
COOL  2/3  TRIP G1 C
G1    OR   b
#.sql
DEMO, LEAK, 01=
/TRIP /COOL .
^EOS
DEMO, LEAK, 02=
/TRIP
COOL .
^EOS
DEMO, LEAK, 03=
TRIP .
#.eta
DEMO=
* Name, Init Event, Alternate Name, Project Name
LEAK, IE-LEAK, LEAK, DEMO
#.sqa
* Version = 2
DEMO, LEAK,RANDOM/CD
=
01, OK, 0, 0, 0, -, -, -, -, -, -, -, -, -, -, -, -, -, -, , , , ----, M, 0, 01
02, DAMAGE, 0, 0, 0, -, -, -, -, -, -, -, -, -, -, -, -, -, -, , , , ----, M, 0, 02
03, DAMAGE
#.bed
DEMO =
A , Relay sticks, or is slow , DEMO
#.sqy
DEMO, LEAK, 02 =
| No rule yet.
^EOS
)";

const std::string ftap_plant = R"(; Two initiators, and a family of sequences that has none.
leak-a * IE LEAK-A_F -TRIP
LEAK-A_F + A FIRE
IE + FIRE
FLOOD
TRIP 2 A B C
HEAT-A * HEAT-A_F -B
HEAT-A_F + C
HEAT-B * B C
ENDTREE
PROCESS LEAK-A IE TRIP HEAT-A HEAT-B
IMPORT
 1.0D-01 A
 0.2 B
 0.3 C
 3 FIRE I
 0.5 FLOOD I
*XEQ
)";

class PlantFiles : public ::testing::Test {
 protected:
  void SetUp() override { std::filesystem::create_directories(folder_ / "demo/Subs"); }
  void TearDown() override { std::filesystem::remove_all(folder_); }

  std::string write(const std::string& name, const std::string& text) {
    std::ofstream(folder_ / name) << text;
    return folder_ / name;
  }

  model::Logics read_mard(const std::string& plant, std::string index = "") {
    std::istringstream lines(plant);
    std::ofstream file;
    for (std::string line; std::getline(lines, line);) {
      if (!line.starts_with('#')) {
        file << (line.starts_with("DEMO") ? "\xEF\xBB\xBF" : "") << line << "\r\n";
        continue;
      }
      file = std::ofstream(folder_ / ("demo/Subs/demo" + line.substr(1)));
      index += "SUBS\\DEMO" + line.substr(1) + "\r\n";
    }
    file.close();
    write("demo/Subs/DEMO.FTY", "");
    return read({write("demo/DEMO.MARD", index + "Subs\\DEMO.FTY\r\nSubs\\DEMO.BEH\r\n")});
  }

  static model::Logics read(const Names& paths) {
    return formats::read_contents(paths, {}, numeric::Context()).logics;
  }

  std::filesystem::path folder_ = std::filesystem::path(::testing::TempDir()) /
                                  ("plant" + std::to_string(std::random_device()()));
};

model::Model chosen(const model::Logics& logics, const std::string& top) {
  return formats::chosen_model(logics, {.top = top}, numeric::Context());
}

TEST(Saphsolve, ReadsTreesConstantsAndSuccesses) {
  const model::Logics plant = read_plant(saphsolve_plant, "");
  expect_frequencies(plant, {{"11", 2 * 0.9 * 0.2 * 0.3 * 0.5}, {"12", 2 * 0.1}});
  EXPECT_EQ(plant[0]->format, "SAPHSOLVE");
  EXPECT_EQ(plant[0]->sequences[0].initiator, "IE-LEAK");
  EXPECT_EQ(cuts_of(chosen(plant, "COOL")), "A B | A C | B C");
  EXPECT_EQ(chosen(plant, "LEAK:11").system.names, (Names{"A", "B", "C", "CREW"}));
  EXPECT_TRUE(chosen(plant, "12").inventory.unused_events.empty());
  EXPECT_TRUE(formats::needs_top(plant));
  EXPECT_TRUE(mentions(refusal_by([&] { chosen(plant, "COLL"); }), {"did you mean 'COOL'?"}));
}

TEST(Saphsolve, AnInitiatorWithinATreeHasOccurred) {
  expect_frequencies(read_plant(replaced(saphsolve_plant, "[5, 6, 7]", "[4, 6, 7]"), ""),
                     {{"11", 2 * 0.9 * (1 - 0.8 * 0.7) * 0.5}, {"12", 2 * 0.1}});
}

TEST(Saphsolve, FaultsAreNamed) {
  const auto with = [](const char* part, const char* by) {
    return replaced(saphsolve_plant, part, by);
  };
  expect_plant_refusals(
      {{with("\"2/3\"", "\"xor\""), "m.JSInp:11: the gate 'G7_2' has the type 'xor'"},
       {with("\"2/3\"", "\"2/4\""), "'2/4' and 3 inputs"},
       {with("[5, 6, 7]", "[5, 6, 6]"), "twice"},
       {with("[5, 6, 7]", "[5, 6, 77]"), "m.JSInp:11: the event 77 is undefined"},
       {with("[5, 6, 7]", "5"), "'eventinput' is not a list"},
       {with("\"gateinput\": [5]", "\"gateinput\": [7]"), "cycle"},
       {with("\"gateinput\"", "\"gateinputs\""), "the key 'gateinputs'"},
       {with("\"sequencelist\"", "\"recoveryrules\": [1], \"sequencelist\""), "'recoveryrules'"},
       {with("\"evid\": 9", "\"evid\": 9, \"defflag\": 3"), "flag set"},
       {with("\"gtid\": 7", "\"gtid\": 5"), "'gtid' is not 7"},
       {with("262145", "262149"), "the fault tree 5 is undefined"},
       {with("\"seqid\": 12", "\"seqid\": 11"), "'11' is defined twice"},
       {with("\"seqid\": 12", "\"seqid\": 12, \"seqid\": 13"), "given twice"},
       {with("\"id\": \"6\"", "\"id\": \"5\""), "the event 5 is defined twice"},
       {with("\"name\": \"B\"", "\"name\": \"A\""), "'A' is defined twice"},
       {with("0.3", "1.3"), "'C' has the probability 1.3"},
       {with("2.0E+00", "-2"), "the frequency of 'IE-LEAK' is -2"},
       {with("0.3", "0,3"), "m.JSInp:21: this is not well-formed JSON"},
       {saphsolve_plant.substr(0, 500), "cut off"},
       {repeated("[", 100'000) + repeated("]", 100'000), "expected an object"}},
      ".JSInp");
}

TEST_F(PlantFiles, SeparateModelsKeepTheirOwnValuesAndQualifyTheirNames) {
  const std::string other = replaced(replaced(saphsolve_plant, "0.1", "0.4"), "12", "13");
  const Names paths = {write("one.JSInp", saphsolve_plant), write("two.JSInp", other),
                       write("demo/two.JSInp", replaced(other, "\"seqid\": 13", "\"seqid\": 14"))};
  const model::Logics plant = read(paths);
  const double rest = 2 * 0.2 * 0.3 * 0.5;
  expect_frequencies(plant, {{"one:11", 0.9 * rest},
                             {"12", 0.2},
                             {paths[1] + ":11", 0.6 * rest},
                             {"13", 0.8},
                             {paths[2] + ":11", 0.6 * rest},
                             {"14", 0.8}});
  for (const formats::Choice& choice : formats::sequence_choices(plant))
    EXPECT_EQ(chosen(plant, choice.name).logic, plant[choice.logic]);
  for (const formats::Choice& choice : formats::top_choices(plant))
    EXPECT_EQ(chosen(plant, choice.name).logic, plant[choice.logic]);
  EXPECT_TRUE(
      mentions(refusal_by([&] { chosen(plant, "11"); }), {"several sequences", "'one:11'"}));
  EXPECT_TRUE(mentions(refusal_by([&] { read({paths[0], paths[0]}); }), {"given twice"}));
  EXPECT_TRUE(
      mentions(refusal_by([&] { read({paths[0], write("p.ftp", ftap_plant)}); }), {"one format"}));
}

TEST_F(PlantFiles, MardReadsTransfersRatesAndEndStates) {
  const model::Logics plant = read_mard(mard_plant);
  const double cooling_fails = -std::expm1(-0.24) * 0.3;
  expect_frequencies(plant,
                     {{"01", 1.8 * (1 - cooling_fails)}, {"02", 1.8 * cooling_fails}, {"03", 0.2}});
  EXPECT_EQ(plant[0]->sequences[1].end_state, "DAMAGE");
  const model::Model model = chosen(plant, "LEAK:02");
  EXPECT_EQ(model.system.labels[0], "Relay sticks, or is slow");
  EXPECT_TRUE(mentions(notes_of(model), {"four digits"}));
}

TEST_F(PlantFiles, MardFaultsAreNamed) {
  const auto with = [](const char* part, const char* by) { return replaced(mard_plant, part, by); };
  for (const BadText& bad : std::vector<BadText>{
           {with("| No rule yet.", "if A then recovery = B; endif"), "demo.sqy:2: recovery rules"},
           {with(", , , , ----, M, 0, 02", ", DARK, , , ----, M, 0, 02"), "the flag set 'DARK'"},
           {with("G1    OR ", "G1    XOR "), "demo.ftl:8: the gate 'G1' has the type 'XOR'"},
           {with("TRIP  TRAN", "TRAP  TRAN"), "the fault tree 'TRAP' is undefined"},
           {with("COOL  2/3", "COLD  2/3"), "no gate of that name"},
           {with("G1    OR   b", "G1 OR COOL"), "cycle"},
           {with("\nTRIP .", "\nTRIP"), "no full stop"},
           {with("\nTRIP .", "\nTRAP ."), "'TRAP' is undefined"},
           {with("TEST    , F", "TEST    , I"), "type I (ignore)"},
           {with("TEST    , F", "a       , F"), "'A' is defined twice"},
           {with(",  , RANDOM, CD, DEMO", ""), "cut off"},
           {with("LEAK, IE-LEAK", "LEAK, IE-LEEK"), "'IE-LEEK' has no frequency"},
           {with("2.000E+000, Y", "2.000E+000, H"), "per year"},
           {with("03, DAMAGE", "04, DAMAGE"), "no logic in a .SQL"}}) {
    EXPECT_TRUE(mentions(refusal_by([&] { frequencies_of(read_mard(bad.text)); }), {bad.message}));
  }
}

TEST_F(PlantFiles, MardOpensOnlyFilesThatLieWithIt) {
  const std::string outside = write("outside.BED", "DEMO =\n");
  std::filesystem::create_symlink(outside, folder_ / "demo/link.BED");
  for (const std::string& listed : Names{outside, "..\\outside.BED", "C:\\x.BED", "link.BED"}) {
    EXPECT_TRUE(mentions(refusal_by([&] { read_mard(mard_plant, listed + '\n'); }),
                         {"DEMO.MARD:1: cannot open", "folder of the .MARD"}));
  }
  EXPECT_TRUE(mentions(refusal_of("x.FTL\n", ".MARD"), {"give the path"}));
}

TEST(FtapPlant, ATopIsASequenceForEachInitiatorBelowIt) {
  const model::Logics plant = read_plant(ftap_plant, ".ftp");
  const double no_trip = 1 - (0.02 + 0.03 + 0.06 - 2 * 0.006);
  expect_frequencies(plant, {{"FIRE:leak-a", 3 * no_trip},
                             {"FLOOD:leak-a", 0.5 * 0.1 * 0.8 * 0.7},
                             {"HEAT-A", 0.3 * 0.8},
                             {"HEAT-B", 0.06}});
  EXPECT_EQ(chosen(plant, "leak-a").system.names, (Names{"A", "B", "C", "FIRE", "FLOOD"}));
  EXPECT_TRUE(mentions(refusal_of(ftap_plant, ".ftp", {.top = "leak-a"}), {"--top 'FIRE:NAME'"}));
  EXPECT_EQ(refusal_of(ftap_plant + "DUAL\n", ".ftp").find("FIRE"), std::string::npos);
  const model::Model sequence = chosen(plant, "FLOOD:leak-a");
  EXPECT_EQ(sequence.system.names, (Names{"A", "B", "C"}));
  EXPECT_TRUE(mentions(notes_of(sequence), {"not counted as sequences: 'IE', 'TRIP'"}));
}

}  // namespace
}  // namespace multicut::testing
