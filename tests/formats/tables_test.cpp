// Tables of probabilities, and the decoding that lies under every reader.
#include <zlib.h>

#include <cmath>

#include "formats/probability_table.hpp"
#include "formats/read_text.hpp"
#include "formats/text/basics.hpp"
#include "formats/text/decode.hpp"
#include "support/every_state.hpp"

namespace multicut::testing {
namespace {

using namespace std::string_literals;

formats::ProbabilityTable table_of(std::string bytes) {
  const numeric::Context context;
  formats::Reading reading(context);
  return formats::read_probability_table(
      *formats::decode(std::move(bytes), "t", reading, formats::CodePages::east_asian_too),
      reading);
}

std::string rows_of(std::string bytes) {
  std::string text;
  for (const auto& row : table_of(std::move(bytes)).rows) {
    text += row.name + '=' + row.chance.failed.to_string() + ' ';
  }
  return text;
}

// Of text whose characters are all below U+0100, one to a byte.
std::string widened(std::string_view latin, std::size_t before, std::size_t after) {
  std::string wide;
  for (const char c : latin) wide += std::string(before, '\0') + c + std::string(after, '\0');
  return wide;
}

std::string gzipped(std::string text) {
  z_stream stream = {};
  deflateInit2(&stream, 6, Z_DEFLATED, MAX_WBITS + 16, 8, Z_DEFAULT_STRATEGY);
  std::string packed(deflateBound(&stream, text.size()), '\0');
  stream.next_in = reinterpret_cast<Bytef*>(text.data());
  stream.avail_in = text.size();
  stream.next_out = reinterpret_cast<Bytef*>(packed.data());
  stream.avail_out = packed.size();
  deflate(&stream, Z_FINISH);
  packed.resize(stream.total_out);
  deflateEnd(&stream);
  return packed;
}

TEST(Table, GivesTheSameRowsHoweverItWasSaved) {
  const std::string clean = "component,probability\né,0.07\nb,1\n";
  const std::string latin = "component,probability\r\n\xE9,0.07\r\nb,1\r\n";
  for (const std::string& bytes : Names{
           clean,
           latin,
           "\xEF\xBB\xBF" + clean,
           "\xFF\xFE" + widened(latin, 0, 1),
           "\xFE\xFF" + widened(latin, 1, 0),
           widened(latin, 0, 1),
           widened(latin, 3, 0),
           gzipped(clean),
           gzipped("é,0.07\n") + gzipped("b,1\n"),
           "é,7E-2\rb,1.0\x1A",
           "```csv\n" + clean + "```\n",
           "é 7%\nb   100%\n",
           "Plant 3, revised\n\nCOMPONENT;Probability;\né;0,07;;\n;;\nb;1\n",
           "sep=;\né;7,0E-02\nb;1\n",
           ",Name,P\n,é,\"0,07\"\n,\"b\" , 1\u00A0\n",
           "probability\tnote\tcomponent\n0.07\t\"two\nlines\"\té\n1\t\tb\n",
           "component,probability (%)\né,7\nb,100\n",
           "Bauteil;Wahrscheinlichkeit\né;0,07\nb;1\n",
       }) {
    EXPECT_EQ(rows_of(bytes), "é=0.07 b=1 ") << formats::printable(bytes);
  }
}

TEST(Table, NamesThatWeWriteReadBack) {
  for (const std::string name : {"=1+1", "-x", "@a", "a,b", "a;b", "say \"x\"", " a", "#1", "p"}) {
    EXPECT_EQ(rows_of("component,probability\n" + formats::csv_cell(name) + ",0\n"), name + "=0 ");
  }
  EXPECT_EQ(formats::csv_cell("=1\x1b"), "'=1\\x1b");
}

TEST(Table, ACommentThatMayBeARowIsNoted) {
  EXPECT_TRUE(mentions(table_of("a,0.1\n#2,0.2\n").notes.at(0), {"t:2: # starts a comment"}));
  EXPECT_TRUE(table_of("# From the data sheet\na,0.1\n").notes.empty());
}

TEST(Table, ReadsDamageLevels) {
  const formats::ProbabilityTable table =
      table_of("component,1,Level 2,5.0\na,0.25,,0.5\nb,0.1,0.2,0.7\n");
  EXPECT_EQ(table.levels, (std::vector<std::uint64_t>{1, 2, 5}));
  EXPECT_EQ(table.exactly, (std::vector<Real>{0.25, 0, 0.5, 0.1, 0.2, 0.7}));
  EXPECT_EQ(table.rows[0].chance, (Chance{0.75, 0.25}));
  EXPECT_EQ(table.rows[1].chance, (Chance{1, 0}));
}

TEST(Table, FaultsAndAmbiguitiesAreNamed) {
  for (const BadText& bad : std::vector<BadText>{
           {"a,0.1\nb,5\n", "t:2: for 'b', the probability '5' is outside [0, 1]"},
           {"a,-0.1\n", "outside [0, 1]"},
           {"a,NaN\nb,0.1\n", "'NaN' is not a probability"},
           {"a,0.1\nb,\n", "t:2: for 'b', the probability is missing"},
           {"a,0.1\na,0.1\n", "'a' is also on line 1"},
           {"1,0\n3,0\n2,0\n4,0\n3,0\n", "t:5: '3' is also on line 2"},
           {"a,0,1\n", "quote decimal commas"},
           {"component,probability\na,0,1\n", "quote decimal commas"},
           {"component,p,q\na,0.9,0.1\n", "'p' or 'q'"},
           {"a,0.1\n\"b,0.2\n", "not closed"},
           {"component,probability\n", "no rows"},
           {"component,1,2\na,0.6,0.6\n", "the probabilities of 'a' sum to 1.2"},
           {"component,n/a,2\na,0.4,0.6\n", "the column 'n/a' holds a probability"},
           {"\xE9,0.1\né,0.1\n", "t:1: the file mixes"},
           {"u\u0308,2\n", "for 'u\\u0308'"},
           {"component,0,1\na,0.4,0.6\n", "level 0"},
           {" \n", "empty"},
           {"PK\3\4", "workbook"},
           {"a,0.1\nb\0"s, "t:2: there is a zero byte"},
           {"é,0.1\n\xE9,0.1\n", "t:2: the file mixes"},
           {"\xFF\xFE"
            "a\0,"s,
            "not UTF-16LE"},
           {gzipped("a,0.1\n").substr(0, 15), "cut off"},
           {gzipped(repeated(std::string(1000, ' '), 17'000)), "200-fold"}}) {
    EXPECT_TRUE(mentions(refusal_by([&] { table_of(bad.text); }), {bad.message}));
  }
  EXPECT_TRUE(mentions(refusal_by([] { table_of("a,2\nb,0.1\nc,x\n"); }), {"t:1:", "t:3:"}));
}

TEST(Decoding, AnXmlDeclarationNamesTheEncoding) {
  const std::string body =
      "<opsa-mef><define-gate name='g'><event name='\xB1'/></define-gate></opsa-mef>";
  EXPECT_EQ(cuts_of(read_text("<?xml version='1.0' encoding='ISO-8859-2'?>" + body)), "ą");
  EXPECT_TRUE(mentions(refusal_of("<?xml version='1.0' encoding='odd'?>" + body), {"'odd'"}));
}

TEST(Numbers, KeepTheirAccuracyOnBothSides) {
  EXPECT_TRUE(close(formats::parse_probability("0.999999999999999999").working, 1e-18, 1e-15));
  EXPECT_TRUE(close(formats::parse_probability("0.9999999").working, 1e-7, 1e-15));
  EXPECT_TRUE(close(formats::parse_probability("99.9999999%").working, 1e-9, 1e-15));
  EXPECT_NEAR(formats::parse_probability("1e-6000").failed.log10(), -6000, 1e-9);
  for (const char* text : {"", "1.00000000000000000001", "-1e-400", "nan", "inf", "0x1", "1/2"}) {
    EXPECT_THROW(formats::parse_probability(text), InputError) << text;
  }
}

TEST(Table, AHeaderInACommentIsNotTakenForProbabilities) {
  for (const char* text : {"# pump,reliability\na,0.99\n", "# component MTBF\n\na 0.5\n",
                           "# name;probability (%)\na;0,5\n"}) {
    EXPECT_TRUE(mentions(refusal_by([&] { table_of(text); }), {"t:1", "remove the #"}));
  }
  for (const char* text : {"# name,probability\na,0.5\n", "# System reliability\na 0.5\n",
                           "# name,reliability\nname,probability\na,0.5\n"}) {
    EXPECT_EQ(rows_of(text), "a=0.5 ");
  }
}

TEST(Table, TheScaleOfAHeadingHoldsBesideAUnitOfTime) {
  const auto in_a_year = [](const char* text) {
    const auto chances =
        model::chances_at(table_of(text).law, {.components = 1}, 8760, numeric::Context());
    return chances[0].value_or(model::Chance()).failed.to_double();
  };
  EXPECT_NEAR(in_a_year("name,failure rate (1e-6),unit\na,5,per year\n"), -std::expm1(-5e-6),
              1e-18);
  EXPECT_NEAR(in_a_year("name,failure rate (%)\na,2 per year\n"), -std::expm1(-0.02), 1e-15);
  EXPECT_TRUE(
      mentions(refusal_by([] { table_of("name,rate (1e-6),unit\na,5,FIT\n"); }), {"'FIT'"}));
}

TEST(Table, ARowWhoseTypeIsATimeGivesNoProbability) {
  EXPECT_TRUE(mentions(refusal_by([] { table_of("name,type,value\na,MTTR,0.5\n"); }),
                       {"t:2", "a mean time to repair"}));
  EXPECT_EQ(rows_of("name,type,value\na,integrated circuit,0.5\n"), "a=0.5 ");
}

}  // namespace
}  // namespace multicut::testing
