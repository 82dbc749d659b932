// A program written against the whole C++ interface of version 0.1. Never edit it.
// Its aggregates are initialised by position, so a new member that is not last breaks it.
#include <gtest/gtest.h>

#include <sstream>

#include "multicut/analysis.hpp"
#include "multicut/output.hpp"

namespace multicut {
namespace {

constexpr double failure = 0.02152;  // of the bridge, at p = 0.1
constexpr std::string_view tree =
    "toplevel t; t or a g; g and b c; a prob=0.1; b lambda=1e-3; c prob=0.5;";

System bridge() {
  return System::from_cuts({{"a", "b"}, {"d", "e"}, {"a", "c", "e"}, {"b", "c", "d"}});
}

Law tenth() {
  return {Probabilities{parse_chance("10%")}};
}

Options first_level() {
  return {Levels::only(1)};
}

double at_least(const Result& result) {
  return result.levels.at(0).at_least.value().to_double();
}

Integer cuts_of(const System& system) {
  return count(system, first_level()).levels.at(0).multicuts.value();
}

template <class Writer>
std::string text_of(Writer writer) {
  std::ostringstream out;
  const Outcome outcome = writer(out);
  EXPECT_FALSE(outcome.stopped);
  return out.str();
}

TEST(Release, InputsAreInitialisedByPosition) {
  const Budget budget{60.0, 1 << 30, 2, [] { return false; }, [](std::string_view) {}};
  EXPECT_TRUE(budget.seconds == 60.0 && budget.bytes == 1U << 30 && budget.threads == 2 &&
              budget.interrupted && budget.progress);
  const Options options{Levels{2, 3}, Method::lcm,     4, budget, true, 0.5,
                        {1.0},        Resolution::mvt, 7, 8};
  EXPECT_TRUE(options.levels->first == 2 && *options.levels->last == 3 &&
              options.method == Method::lcm && options.order == 4 && options.budget.threads == 2 &&
              options.by_size && options.tolerance == 0.5 && options.costs.size() == 1 &&
              options.resolution == Resolution::mvt && options.field == 7 && options.depth == 8U);
  EXPECT_EQ(Options().field, 32003U);
  const ReadOptions reading{"top", {"node"}, "column", "edges"};
  EXPECT_TRUE(reading.top == "top" && reading.terminals.at(0) == "node" &&
              reading.link_probability == "column" && reading.format == "edges");
  const Probabilities given{
      Chance{0.25, 0.75}, "p.csv", {{"a", Chance::of(0.5)}}, {{"b", {{2, 0.5}}}}};
  EXPECT_TRUE(given.all->failed == 0.25 && given.table == "p.csv" &&
              given.components.contains("a") && given.damage.at("b").at(2) == 0.5);
  const MarkovChain chain{{{{0.75, 0.25}, {0.5, 0.5}}}, 0.125};
  const Law law{given, 24.0, {Environment{1.0, given}}, chain, [](std::span<const Damage>) {
                  return Real(1);
                }};
  EXPECT_TRUE(law.probabilities.table && law.hours == 24.0 && law.environments.at(0).weight == 1 &&
              law.markov->transitions[0][1] == 0.25 && law.markov->first == Real(0.125) &&
              law.joint);
  const Simulation simulation{10, 2, 0.5};
  EXPECT_TRUE(simulation.samples == 10 && simulation.seed == 2 && simulation.confidence == 0.5);
  const Selection selection{1, 2, 3, 4, {{5, 6}}, Integer(7), [](const Integer&) {}};
  EXPECT_TRUE(selection.max_size == 1U && selection.most_likely == 2U && selection.sample == 3U &&
              selection.seed == 4 && selection.shard->second == 6 && *selection.limit == 7 &&
              selection.announce);
}

TEST(Release, ResultsAreInitialisedByPosition) {
  const Estimate estimate{1, 2, 3, 4, 0.5, 6, 7};
  EXPECT_TRUE(estimate.value == 1 && estimate.standard_error == 2 && estimate.low == 3 &&
              estimate.high == 4 && estimate.confidence == 0.5 && estimate.samples == 6 &&
              estimate.hits == 7);
  const auto ratio = [](double value) { return Ratio{Ratio::Kind::finite, value}; };
  const Importance row{"a", "label", 1, 2, ratio(3), ratio(4), ratio(5), ratio(6), ratio(7)};
  EXPECT_TRUE(row.component == "a" && row.label == "label" && row.probability == 1 &&
              row.birnbaum == 2 && row.criticality.value == 3 && row.fussell_vesely.value == 4 &&
              row.diagnosis.value == 5 && row.risk_achievement_worth.value == 6 &&
              row.risk_reduction_worth.value == 7);
  const Level level{1,
                    Integer(2),
                    3,
                    Integer(4),
                    std::vector{SizeCount{1, 5}},
                    6,
                    7,
                    Interval{8, 9},
                    estimate,
                    std::vector<Real>{10},
                    std::vector<Integer>{11},
                    std::vector{GradedRank{0, 1, 12, 2}},
                    std::vector{Bound{BoundKind::lower, 13}},
                    std::vector<Fraction>{14},
                    std::vector{row}};
  EXPECT_TRUE(level.i == 1 && *level.i_last == 2 && level.failures == 3U && *level.multicuts == 4 &&
              level.by_size->at(0).count == 5 && *level.at_least == 6 && *level.exactly == 7 &&
              level.at_least_between->high == 9 && level.estimate &&
              level.at_least_sweep->at(0) == 10 && level.coefficients->at(0) == 11 &&
              level.betti->at(0).rank == 12 && level.bounds->at(0).value == 13 &&
              level.signature->at(0) == 14 && level.importance);
  const SystemSummary summary{"name", 1, "top", "label", true, false, {"a"}, {"b"}};
  EXPECT_TRUE(summary.name == "name" && summary.components == 1 && summary.top == "top" &&
              summary.top_label == "label" && summary.monotone_hull && !summary.paths &&
              summary.failed.at(0) == "a" && summary.working.at(0) == "b");
  const Stop stop{StopReason::memory, "message"};
  const Result result{Question::bounds,
                      summary,
                      Method::formula,
                      {level},
                      1.0,
                      2,
                      3,
                      4,
                      5,
                      Sweep{Sweep::Variable::time, {6.0}},
                      Resolution::taylor,
                      7,
                      {"note"},
                      stop};
  EXPECT_TRUE(result.question == Question::bounds && result.method == Method::formula &&
              result.hours == 1.0 && *result.mean == 2 && *result.rare_event_error == 3 &&
              *result.variance == 4 && *result.expected_cost == 5 &&
              result.sweep->values.at(0) == 6 && result.field == 7U &&
              result.notes.at(0) == "note" && result.stopped->message == "message");
  const Description model{summary,
                          "format",
                          {Description::Top{"top", "label"}},
                          {{"gates", 1}},
                          false,
                          Witness{{"a"}, "b"},
                          {"unused"},
                          true,
                          {"missing"},
                          2.0,
                          {"note"},
                          stop};
  EXPECT_TRUE(model.format == "format" && model.top_events.at(0).label == "label" &&
              model.sizes.at(0).second == 1 && model.coherent == false &&
              model.witness->component == "b" && model.unused_events.at(0) == "unused" &&
              model.has_probabilities && model.missing_probabilities.at(0) == "missing" &&
              model.hours == 2.0 && model.notes.at(0) == "note" && model.stopped);
  const Outcome outcome{{"note"}, stop};
  EXPECT_TRUE(outcome.notes.at(0) == "note" && outcome.stopped->reason == StopReason::memory);
}

TEST(Release, Numbers) {
  const Real tiny = Real::parse("1e-6000").value();
  EXPECT_FALSE(tiny.is_zero() || tiny.fits_double());
  EXPECT_NEAR(tiny.log10(), -6000, 1e-9);
  EXPECT_EQ(tiny.to_string(3), "1e-6000");
  EXPECT_TRUE(Real::from_parts(tiny.mantissa(), tiny.exponent()) == tiny);
  EXPECT_TRUE((tiny + tiny) / tiny * 2 - 1 == 3 && -tiny < tiny);
  EXPECT_TRUE(Chance::of(0.25).flipped() == (Chance{0.75, 0.25}));
  EXPECT_TRUE(Levels::parse("2..3").first == 2 && !Levels::all().last);
}

TEST(Release, Systems) {
  const System parsed = System::parse(tree, {"t"}, {});
  EXPECT_TRUE(parsed.name() == "text" && parsed.components() == 3 && parsed.notes().empty());
  EXPECT_TRUE(parsed.component_name(1) == "b" && parsed.component_label(1).empty());
  EXPECT_EQ(cuts_of(System::load("kofn:2,4", {}, {})), 6);
  EXPECT_EQ(cuts_of(System::load_all({"series:3"}, {}, {})), 3);
  EXPECT_EQ(cuts_of(System::from_gates({GateDefinition{"t", 2, {"a", "b", "c"}}}, "t")), 3);
  EXPECT_EQ(cuts_of(System::from_links({{"u", "v"}, {"v", "w"}}, {"u", "v"})), 1);
  EXPECT_EQ(cuts_of(System::deserialise(parsed.serialise()).monotone_hull()), 2);
  EXPECT_EQ(cuts_of(parsed.paths()), 2);
  EXPECT_EQ(cuts_of(parsed.given({"b"}, {"a"})), 1);
  EXPECT_EQ(check(parsed, {}, {}).coherent, true);
  EXPECT_EQ(check(std::vector<std::string>{"kofn:2,4"}, {}, {}, {}).system.components, 4U);
}

TEST(Release, Questions) {
  const System system = bridge();
  const Options options = first_level();
  EXPECT_NEAR(at_least(analyze(system, tenth(), options)), failure, 1e-15);
  EXPECT_NEAR(at_least(probability(system, tenth(), options)), failure, 1e-15);
  const Result curve = sweep(system, {Sweep::Variable::p, {0.5}}, {}, options);
  EXPECT_NEAR(curve.levels.at(0).at_least_sweep->at(0).to_double(), 0.5, 1e-15);
  EXPECT_EQ(polynomial(system, options).levels.at(0).coefficients->at(4), -5);
  EXPECT_EQ(signature(system, options).levels.at(0).signature->at(2), Fraction(3, 5));
  EXPECT_EQ(importance(system, tenth(), options).levels.at(0).importance->back().component, "c");
  EXPECT_TRUE(betti(system, options).levels.at(0).betti->at(0) == (GradedRank{0, 2, 2, 2}));
  EXPECT_EQ(bounds(system, tenth(), options).levels.at(0).bounds->at(0).kind, BoundKind::upper);
  const Estimate drawn =
      *simulate(system, tenth(), {4000, 2, 0.999}, options).levels.at(0).estimate;
  EXPECT_TRUE(drawn.low < failure && drawn.high > failure);

  Integer sum;
  numerator(system, 1, [&](std::span<const Damage>, const Integer& term) { sum += term; }, options);
  EXPECT_EQ(sum, 1);
  const auto add = [&](std::uint32_t a, std::span<const Damage>, const Integer& rank,
                       bool minimal) {
    if (a == 0 && minimal) sum += rank;
  };
  multigraded_betti(system, 1, add, options);
  EXPECT_EQ(sum, 5);
}

TEST(Release, Lists) {
  const Multicuts cuts(bridge(), 1, {}, 2);
  EXPECT_EQ(cuts.size(), 2);
  EXPECT_TRUE(cuts.slice(0, 1).at(0) == (Monomial{Damage{0, 1}, Damage{1}}));
  EXPECT_TRUE(cuts.sample(5, 1) == cuts.slice(0, 5));
  EXPECT_NEAR(cuts.most_likely(1, tenth()).at(0).second.to_double(), 0.01, 1e-15);
}

TEST(Release, Output) {
  const System system = bridge();
  const Options options = first_level();
  const auto has = [](const std::string& text, const char* part) {
    return text.find(part) != text.npos;
  };
  std::ostringstream out;
  write(out, count(system, options), Format::csv);
  EXPECT_EQ(out.str(), "i,multicuts\n1,4\n");
  write(out, check(system), Format::json);
  EXPECT_TRUE(has(out.str(), "\"coherent\": true"));
  EXPECT_EQ(text_of([&](auto& to) {
              return write_multicuts(to, system, Format::table, {2}, {}, options);
            }),
            "a b\nd e\n");
  EXPECT_TRUE(
      has(text_of([&](auto& to) { return write_numerators(to, system, Format::csv, options); }),
          "coefficient"));
  EXPECT_TRUE(has(
      text_of([&](auto& to) { return write_multigraded_betti(to, system, Format::csv, options); }),
      "rank"));
  for (const Target target : {Target::cuts, Target::macaulay2, Target::singular, Target::cocoa,
                              Target::frobby, Target::open_psa}) {
    EXPECT_EQ(cuts_of(System::parse(
                  text_of([&](auto& to) { return export_to(to, system, target, tenth(), {}); }))),
              4);
  }
  EXPECT_TRUE(
      has(text_of([&](auto& to) { return write_report(to, system, tenth(), options, "made so"); }),
          "made so"));
  EXPECT_TRUE(has(version(), "."));
}

TEST(Release, Errors) {
  EXPECT_THROW(System::load("kofn:5,3"), InputError);
  Options options = first_level();
  options.budget.interrupted = [] { return true; };
  const System large = System::load("lattice:3,3,14,14");
  EXPECT_EQ(count(large, options).stopped.value().reason, StopReason::interrupt);
  EXPECT_THROW(Multicuts(large, 9, options), Stopped);
  EXPECT_EQ(Stopped(StopReason::time, "message").reason(), StopReason::time);
}

}  // namespace
}  // namespace multicut
