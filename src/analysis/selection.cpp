#include "analysis/selection.hpp"

#include <set>

#include "analysis/route/cutoff.hpp"
#include "model/ties.hpp"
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

void require_sized(const Inquiry& inquiry) {
  inquiry.problem().require_binary(text::message("{}", setting::max_size),
                                   "its multicuts have damage levels as well as a size");
}

// Calls a function with each set.
class SetVisitor final : public model::SetSink {
 public:
  using Visit = std::function<void(std::span<const model::Component>)>;
  explicit SetVisitor(Visit visit) : visit_(std::move(visit)) {}
  void take(std::span<const model::Component> members, std::size_t /*kept*/) override {
    visit_(members);
  }

 private:
  Visit visit_;
};

// Ascending. Nothing if one of them is an event of the model that this top does not reach.
std::optional<model::ComponentSet> variables_called(const std::vector<std::string>& names,
                                                    const Problem& problem) {
  const NameIndex index(problem.model().system);
  std::set<model::Component> variables;
  bool has_all = true;
  for (const std::string& name : names) {
    if (const auto component = index.find(name)) {
      variables.insert(problem.meanings().first_of(*component));
    } else if (std::ranges::count(problem.model().inventory.other_events, name) > 0) {
      has_all = false;
    } else {
      text::refuse("{}: {}", setting::contains, index.complaint(name));
    }
  }
  if (!has_all) return {};
  return model::ComponentSet(variables.begin(), variables.end());
}

}  // namespace

Options suited_to_lists(Options options) {
  if (!options.contains.empty() && options.method == Method::automatic)
    options.method = Method::diagram;
  return options;
}

Shortlist::Shortlist(Inquiry& inquiry, const Integer& level, const Selection& selection,
                     const std::optional<model::Chances>& chances,
                     const std::optional<BoundLaw>& law) {
  const Context& context = inquiry.context();
  if (selection.max_size) require_sized(inquiry);
  const std::vector<std::string>& names = inquiry.options().contains;
  const auto members = names.empty() ? std::nullopt : variables_called(names, inquiry.problem());
  Engine& engine = inquiry.engine();
  if (chances) {
    AboveCutoff kept = find_above_cutoff(inquiry, level, *chances, *inquiry.options().cutoff);
    list_ = std::move(kept.list);
    max_size_ = kept.max_size;
    total_ = std::move(kept.total);
    left_out_at_most_ = kept.left_out_at_most;
    above_cutoff_ = size_ = count(context);
  } else if (auto selected =
                 names.empty() ? find_selected(inquiry, level, selection, law) : nullptr) {
    list_ = std::move(selected);
    size_ = count(context);
  } else {
    list_ =
        engine.has_level(level, context) ? engine.multicuts(level, context) : algebra::list_of({});
    total_ = size_ = count(context);
  }
  whole_ = list_;
  if (!names.empty()) keep_containing(members, context);
  keep_up_to(selection.max_size, inquiry);
}

void Shortlist::keep_containing(const std::optional<model::ComponentSet>& members,
                                const Context& context) {
  list_ = members ? whole_->containing(*members, context) : algebra::list_of({});
  if (!list_) {
    std::vector<model::ComponentSet> sets;
    SetVisitor filter([&](std::span<const model::Component> set) {
      if (std::ranges::includes(set, *members)) sets.emplace_back(set.begin(), set.end());
    });
    whole_->walk(0, size_, filter, context);
    list_ = algebra::list_of(std::move(sets));
  }
  containing_ = size_ = count(context);
}

void Shortlist::keep_up_to(std::optional<std::uint64_t> max_size, const Inquiry& inquiry) {
  if (!max_size) return;
  require_sized(inquiry);
  max_size_ = std::min(*max_size, max_size_.value_or(UINT64_MAX));
  size_ = count(inquiry.context());
}

Real Shortlist::sum(const model::Chances& chances, const Context& context) const {
  const Integer& how_many = above_cutoff_ ? *above_cutoff_ : total_.value();
  if (how_many == whole_->count(context)) {
    if (const auto found = whole_->sum(chances, context)) return *found;
  }
  Real total;
  SetVisitor adder([&](std::span<const model::Component> set) {
    total += model::weighed({set.begin(), set.end()}, chances).probability;
  });
  whole_->walk(0, how_many, adder, context);
  return total;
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
  entry.containing = containing_;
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
