// The public Model: many systems from one reading.
#include "multicut/model.hpp"

#include <gtest/gtest.h>

namespace multicut {
namespace {

using TopNames = std::vector<std::string>;

constexpr const char* two_tops = "S * FIRE T\nT + A B\nENDTREE\nPROCESS S T\nIMPORT\n2 FIRE I\n";

TEST(Model, GivesEachTopAndSequenceAsIfItWereReadAlone) {
  const Model model = Model::parse(two_tops);
  EXPECT_EQ(model.tops(), (TopNames{"S", "T"}));
  EXPECT_EQ(model.sequences(), TopNames{"FIRE:S"});
  for (const char* top : {"S", "T", "FIRE:S"}) {
    const std::string stored = model.system(top).serialise();
    EXPECT_EQ(stored, System::parse(two_tops, {.top = top}).serialise());
    EXPECT_EQ(System::deserialise(stored).serialise(), stored);
  }
  EXPECT_EQ(model.system("S").components(), 3U);
  EXPECT_EQ(model.system("FIRE:S").components(), 2U);
}

TEST(Model, SaysWhenATopMustBeNamed) {
  EXPECT_TRUE(Model::parse(two_tops).needs_top());
  EXPECT_THROW(static_cast<void>(Model::parse(two_tops).system()), InputError);
  const Model chosen = Model::parse(two_tops, {.top = "T"});
  EXPECT_FALSE(chosen.needs_top());
  EXPECT_EQ(chosen.system().components(), 2U);
}

TEST(Model, OfAnotherSourceHoldsItsOneSystem) {
  const Model model = Model::load("kofn:2,8");
  EXPECT_FALSE(model.needs_top());
  EXPECT_TRUE(model.tops().empty() && model.sequences().empty());
  EXPECT_EQ(model.system().components(), 8U);
  EXPECT_THROW(static_cast<void>(model.system("T")), InputError);
}

}  // namespace
}  // namespace multicut
