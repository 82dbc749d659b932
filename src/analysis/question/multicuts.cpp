// The minimal multicuts themselves: as a stream, and as the public list that is read on demand.
#include "analysis/route/cutoff.hpp"
#include "analysis/selection.hpp"
#include "analysis/streams.hpp"
#include "text/message.hpp"

namespace multicut {
namespace analysis {
namespace {

void require_selection(const Selection& selection, const Levels& levels) {
  const int pickers = int{selection.most_likely.has_value()} + int{selection.sample.has_value()} +
                      int{selection.shard.has_value()};
  if (pickers > 1) {
    text::refuse("{}, {} and {} each pick the multicuts; give only one", setting::most_likely,
                 setting::sample, setting::shard);
  }
  if (selection.limit && *selection.limit < 0) throw InputError("a limit cannot be negative");
  if (!selection.shard) return;
  const auto [part, parts] = *selection.shard;
  if (part < 1 || part > parts) {
    text::refuse("there is no shard {} of {}: J/N needs 1 <= J <= N", part, parts);
  }
  if (levels.last != levels.first) {
    text::refuse("{} splits one level; name it, as in {} 2", setting::shard, setting::levels);
  }
}

Extent extent_of(const Selection& selection, const Integer& available) {
  Integer selected = std::min(available, selection.limit.value_or(available));
  if (const auto drawn = selection.most_likely ? selection.most_likely : selection.sample) {
    selected = std::min(selected, Integer(*drawn));
  }
  const auto [part, parts] = selection.shard.value_or(std::pair(1, 1));
  return {selected, selected * (part - 1) / parts, selected * part / parts};
}

void send_level(Inquiry& inquiry, Level entry, const Selection& selection,
                const std::optional<BoundLaw>& law, const std::optional<model::Chances>& chances,
                MulticutConsumer& consumer) {
  const Context& context = inquiry.context();
  const Shortlist list(inquiry, level_of(entry), selection, chances, law);
  list.describe(entry);
  const Extent extent = extent_of(selection, list.size());
  if (selection.announce) selection.announce(extent.last - extent.first);
  consumer.begin_level(entry, extent, inquiry.result());
  if (selection.most_likely) {
    for (const auto& set : list.most_likely(extent.selected.get_ui(), *law, context)) {
      consumer.take_weighed(set);
    }
  } else if (selection.sample) {
    list.sample(extent.selected.get_ui(), selection.seed, consumer, context);
  } else {
    list.walk(extent.first, extent.last, consumer, context);
  }
  consumer.end_level();
}

}  // namespace

Result stream_multicuts(const System& system, const Selection& selection, const Law& law,
                        const Options& options, MulticutConsumer& consumer) {
  Options asked = suited_to_lists(options);
  asked.levels = options.levels.value_or(Levels::only(1));
  require_selection(selection, *asked.levels);
  return inquire(system, Question::list, law, asked, [&](Inquiry& inquiry) {
    if (!options.levels) {
      inquiry.result().notes.push_back(
          fmt::format("listing level 1; choose another with {}", setting::levels));
    }
    const std::optional<model::Chances> chances = chances_for_cutoff(inquiry);
    std::optional<BoundLaw> bound;
    if (selection.most_likely) {
      bound = chances ? model::Mixture{{1, *chances}} : inquiry.binder().bind(inquiry.context());
    }
    consumer.begin(inquiry.problem().meanings());
    const auto send = [&](const Level& entry) {
      send_level(inquiry, entry, selection, bound, chances, consumer);
    };
    if (chances || may_search_for(selection, inquiry.engine()))
      return answer_above_cutoff(inquiry, send);
    inquiry.answer_each([&](const Level& entry, const Integer&) { send(entry); }, send);
  });
}

class Listing {
 public:
  Listing(Inquiry& inquiry, const Integer& level, const Selection& selection)
      : problem(inquiry.problem()), sets(inquiry, level, selection, chances_for_cutoff(inquiry)) {
    problem.leave_shelf();
  }

  [[nodiscard]] Monomial monomial(const model::ComponentSet& variables) const {
    Monomial result;
    problem.meanings().to_monomial(variables, result);
    return result;
  }

  [[nodiscard]] std::vector<Monomial> monomials(const model::SetCollector& collected) const {
    std::vector<Monomial> result;
    result.reserve(collected.sets.size());
    for (const model::ComponentSet& set : collected.sets) result.push_back(monomial(set));
    return result;
  }

  Problem problem;
  Shortlist sets;
};

}  // namespace analysis

Multicuts::Multicuts(const System& system, const Integer& level, const Options& options,
                     std::optional<std::uint64_t> max_size, const Law& law)
    : budget_(options.budget) {
  analysis::inquire_of_level(
      system, Question::list, level, analysis::suited_to_lists(options),
      [&](auto& inquiry) {
        listing_ = std::make_shared<const analysis::Listing>(inquiry, level, Selection{max_size});
      },
      law);
}

Integer Multicuts::size() const {
  return listing_->sets.size();
}

std::optional<Real> Multicuts::left_out_at_most() const {
  return listing_->sets.left_out_at_most();
}

std::vector<Monomial> Multicuts::slice(const Integer& first, std::size_t how_many) const {
  if (first < 0) throw InputError("ranks start at 0");
  if (first >= size()) return {};
  model::SetCollector collector;
  listing_->sets.walk(first, std::min<Integer>(size(), first + how_many), collector,
                      numeric::Context(budget_));
  return listing_->monomials(collector);
}

std::vector<Monomial> Multicuts::sample(std::size_t how_many, std::uint64_t seed) const {
  model::SetCollector collector;
  listing_->sets.sample(how_many, seed, collector, numeric::Context(budget_));
  return listing_->monomials(collector);
}

std::vector<std::pair<Monomial, Real>> Multicuts::most_likely(std::size_t how_many,
                                                              const Law& law) const {
  const numeric::Context context(budget_);
  std::vector<std::string> notes;
  const auto bound = analysis::LawBinder(listing_->problem, law, notes, context).bind(context);
  std::vector<std::pair<Monomial, Real>> result;
  for (const auto& [members, probability] : listing_->sets.most_likely(how_many, bound, context)) {
    result.emplace_back(listing_->monomial(members), probability);
  }
  return result;
}

}  // namespace multicut
