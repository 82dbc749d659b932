#include "analysis/selection.hpp"

#include <set>

#include "text/message.hpp"

namespace multicut::analysis {
namespace {

// Floyd's algorithm: min(how_many, total) distinct ranks below `total`, ascending.
std::vector<Integer> sample_ranks(const Integer& total, std::size_t how_many, std::uint64_t seed,
                                  const Context& context) {
  const Integer drawn = std::min(total, Integer(how_many));
  if (drawn == 0) return {};
  constexpr double bytes_of_a_set_entry = 128;
  context.admit(drawn.get_d() *
                (bytes_of_a_set_entry + 2.0 * sizeof(mp_limb_t) * mpz_size(total.get_mpz_t())));
  gmp_randclass random(gmp_randinit_mt);
  random.seed(seed);
  numeric::Pulse pulse(context);
  std::set<Integer> ranks;
  for (Integer newest = total - drawn; newest < total; ++newest) {
    if (!ranks.emplace(random.get_z_range(newest + 1)).second) ranks.insert(newest);
    pulse(static_cast<std::int64_t>(mpz_size(total.get_mpz_t())));
  }
  return {ranks.begin(), ranks.end()};
}

}  // namespace

Shortlist::Shortlist(Inquiry& inquiry, const Integer& level, const Selection& selection)
    : max_size_(selection.max_size) {
  const Context& context = inquiry.context();
  if (max_size_) {
    inquiry.problem().require_binary(text::message("{}", setting::max_size),
                                     "its multicuts have damage levels as well as a size");
  }
  Engine& engine = inquiry.engine();
  list_ =
      engine.has_level(level, context) ? engine.multicuts(level, context) : algebra::list_of({});
  total_ = list_->count(context);
  if (!max_size_) {
    size_ = total_;
    return;
  }
  for (const SizeCount& part : list_->count_by_size(context)) {
    if (part.size <= *max_size_) size_ += part.count;
  }
}

void Shortlist::walk(const Integer& first, const Integer& last, model::SetSink& sink,
                     const Context& context) const {
  list_->walk(first, last, sink, context);
}

void Shortlist::sample(std::size_t how_many, std::uint64_t seed, model::SetSink& sink,
                       const Context& context) const {
  list_->pick(sample_ranks(size_, how_many, seed, context), sink, context);
}

std::vector<model::WeighedSet> Shortlist::most_likely(std::size_t how_many, const BoundLaw& law,
                                                      const Context& context) const {
  return list_->most_likely(how_many, max_size_.value_or(UINT64_MAX),
                            independent(law, "the search for the most likely multicuts"), context);
}

}  // namespace multicut::analysis
