#include <gtest/gtest.h>

#include <sstream>

#include "multicut/output.hpp"

namespace multicut {
namespace {

std::string unlimited_text(const Result& result, Format format) {
  std::ostringstream out;
  write(out, result, format);
  return out.str();
}

// Under a limit of one byte, writing stops at its first poll, which comes after some 64 KB.
TEST(Page, WritesWhatAStopAfterItsLastLevelWouldHave) {
  const System system = System::load("consecutive:2,150");
  const Law law{{Chance::of(0.1)}};
  const Options all{Levels::all()};
  const Options many{Levels{1, 5000}};
  const Sweep points{Sweep::Variable::p, std::vector<double>(100, 0.3)};
  for (const Result& whole :
       {analyze(system, law, many), sweep(system, points, {}, all), polynomial(system, all),
        signature(system, all), betti(system, {Levels{1, 30}}),
        bounds(system, law, {Levels{1, 60}}), importance(system, law, {Levels{1, 8}})}) {
    for (const Format format : {Format::table, Format::json, Format::csv}) {
      std::ostringstream out;
      const Outcome outcome = write(out, whole, format, {.bytes = 1});
      ASSERT_TRUE(outcome.stopped) << out.str().substr(0, 200);
      EXPECT_EQ(outcome.stopped->reason, StopReason::memory);

      Result part = whole;
      const std::string& note = outcome.notes.back();
      part.levels.resize(std::stoul(note.substr(note.find("only ") + 5)));
      part.notes = outcome.notes;
      part.stopped = outcome.stopped;
      EXPECT_LT(part.levels.size(), whole.levels.size());
      if (!part.levels.empty()) {
        EXPECT_EQ(out.str(), unlimited_text(part, format));
      }
    }
  }
}

TEST(Page, AnAmpleBudgetChangesNothing) {
  const Result result = polynomial(System::load("consecutive:2,150"), {Levels::all()});
  std::ostringstream out;
  EXPECT_FALSE(write(out, result, Format::json, {.seconds = 3600}).stopped);
  EXPECT_EQ(out.str(), unlimited_text(result, Format::json));
}

}  // namespace
}  // namespace multicut
