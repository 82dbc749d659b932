#include "analysis/selection.hpp"

#include <set>

#include "analysis/route/cutoff.hpp"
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

Shortlist::Shortlist(Inquiry& inquiry, const Integer& level, const Selection& selection,
                     const std::optional<model::Chances>& chances,
                     const std::optional<BoundLaw>& law) {
  const Context& context = inquiry.context();
  if (selection.max_size) {
    inquiry.problem().require_binary(text::message("{}", setting::max_size),
                                     "its multicuts have damage levels as well as a size");
  }
  Engine& engine = inquiry.engine();
  if (chances) {
    AboveCutoff kept = find_above_cutoff(inquiry, level, *chances, *inquiry.options().cutoff);
    list_ = std::move(kept.list);
    max_size_ = kept.max_size;
    total_ = std::move(kept.total);
    left_out_at_most_ = kept.left_out_at_most;
    above_cutoff_ = size_ = count(context);
  } else if (auto selected = find_selected(inquiry, level, selection, law)) {
    list_ = std::move(selected);
    size_ = count(context);
  } else {
    list_ =
        engine.has_level(level, context) ? engine.multicuts(level, context) : algebra::list_of({});
    total_ = size_ = count(context);
  }
  if (!selection.max_size) return;
  max_size_ = std::min(*selection.max_size, max_size_.value_or(UINT64_MAX));
  size_ = count(context);
}

Integer Shortlist::count(const Context& context) const {
  if (!max_size_) return list_->count(context);
  Integer sum;
  for (const SizeCount& part : count_by_size(context)) sum += part.count;
  return sum;
}

std::vector<SizeCount> Shortlist::count_by_size(const Context& context) const {
  std::vector<SizeCount> parts = list_->count_by_size(context);
  std::erase_if(parts,
                [&](const SizeCount& part) { return part.size > max_size_.value_or(part.size); });
  return parts;
}

void Shortlist::describe(Level& entry) const {
  entry.multicuts = total_;
  entry.above_cutoff = above_cutoff_;
  entry.left_out_at_most = left_out_at_most_;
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
