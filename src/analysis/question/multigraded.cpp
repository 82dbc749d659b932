// Multigraded Hilbert numerators and ranks, which are streamed because they are so long.
#include "analysis/coherence.hpp"
#include "analysis/inquiry.hpp"
#include "analysis/streams.hpp"

namespace multicut {
namespace analysis {
namespace {

// `send` has the engine send the rows of a level that some state reaches.
void stream_levels(Inquiry& inquiry, LevelConsumer& consumer,
                   const std::function<void(const Integer&)>& send) {
  require_coherent(inquiry.problem(), "the algebra", inquiry.context());
  consumer.begin(inquiry.problem().meanings());
  const auto frame = [&](const Level& entry, bool is_reached) {
    consumer.begin_level({entry.i, entry.i_last}, {}, inquiry.result());
    if (is_reached) send(level_of(entry));
    consumer.end_level();
  };
  inquiry.answer_each([&](const Level& entry, const Integer&) { frame(entry, true); },
                      [&](const Level& entry) { frame(entry, false); });
}

// Runs stream(inquiry, to_monomial) unless the level is past the last.
template <class Stream>
void stream_level(const System& system, Question question, const Integer& level,
                  const Options& options, Stream stream) {
  inquire_of_level(system, question, level, options, [&](Inquiry& inquiry) {
    std::vector<Damage> monomial;
    const auto to_monomial = [&](std::span<const model::Component> variables) {
      inquiry.problem().meanings().to_monomial(variables, monomial);
      return std::span<const Damage>(monomial);
    };
    if (inquiry.engine().has_level(level, inquiry.context())) stream(inquiry, to_monomial);
  });
}

}  // namespace

Result stream_numerators(const System& system, const Options& options, LevelConsumer& consumer,
                         const model::TermSink& terms) {
  return inquire(system, Question::numerator, {}, options, [&](Inquiry& inquiry) {
    stream_levels(inquiry, consumer, [&](const Integer& level) {
      inquiry.engine().numerator(level, terms, inquiry.context());
    });
  });
}

Result stream_ranks(const System& system, const Options& options, LevelConsumer& consumer,
                    const model::RankSink& ranks) {
  return inquire(system, Question::betti, {}, options, [&](Inquiry& inquiry) {
    const algebra::Resolution resolution = inquiry.resolution();
    stream_levels(inquiry, consumer, [&](const Integer& level) {
      inquiry.engine().multigraded_ranks(level, resolution, ranks, inquiry.context());
    });
  });
}

}  // namespace analysis

void numerator(const System& system, const Integer& level,
               const std::function<void(std::span<const Damage>, const Integer&)>& term,
               const Options& options) {
  analysis::stream_level(system, Question::numerator, level, options,
                         [&](auto& inquiry, auto to_monomial) {
                           const auto sink = [&](auto variables, const Integer& coefficient) {
                             term(to_monomial(variables), coefficient);
                           };
                           inquiry.engine().numerator(level, sink, inquiry.context());
                         });
}

void multigraded_betti(
    const System& system, const Integer& level,
    const std::function<void(std::uint32_t, std::span<const Damage>, const Integer&, bool)>& entry,
    const Options& options) {
  algebra::check_field(options.field);
  analysis::stream_level(
      system, Question::betti, level, options, [&](auto& inquiry, auto to_monomial) {
        const auto sink = [&](std::uint32_t a, auto variables, const Integer& rank, bool minimal) {
          entry(a, to_monomial(variables), rank, minimal);
        };
        inquiry.engine().multigraded_ranks(level, inquiry.resolution(), sink, inquiry.context());
      });
}

}  // namespace multicut
