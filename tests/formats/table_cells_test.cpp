// Cells of a table of gates or of cuts that could be read in two ways.
#include "formats/read_text.hpp"

namespace multicut::testing {
namespace {

TEST(TableCells, ANegatedInputIsNotAddedAgainByItsParent) {
  const model::Model model =
      read_text("name,type,inputs,parent\nTOP,AND,/A B,\nA,basic,,TOP\nB,basic,,TOP\n", ".csv");
  const model::Gate& top = std::get<model::FaultTree>(model.system.structure).gates.back();
  EXPECT_EQ(top.inputs, (std::vector<model::Input>{{.index = 0, .negated = true}, {.index = 1}}));
}

TEST(TableCells, NaIsANameIfItHasARowOrQuotes) {
  EXPECT_EQ(cuts_of(read_text("TOP,AND,NA,C\nNA,OR,A,B\n", ".csv")), "A C | B C");
  EXPECT_EQ(cuts_of(read_text("TOP,AND,'NA',C\n", ".csv")), "C NA");
  EXPECT_EQ(cuts_of(read_text("No,Event 1,Event 2\n1,A,'NA'\n2,B,C\n", ".csv")), "A NA | B C");
  for (const char* text : {"TOP,OR,A,G\nG,AND,B,C,NA\n", "No,Event 1,Event 2\n1,A,NA\n2,B,C\n"}) {
    const model::Model model = read_text(text, ".csv");
    EXPECT_EQ(cuts_of(model), "A | B C");
    EXPECT_TRUE(mentions(notes_of(model), {"NA is read as an empty cell"}));
  }
}

}  // namespace
}  // namespace multicut::testing
