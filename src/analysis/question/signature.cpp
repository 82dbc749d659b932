// Signatures and survival signatures.
#include "numeric/signature.hpp"

#include "analysis/component_types.hpp"
#include "analysis/question/pace.hpp"

namespace multicut {
namespace analysis {
namespace {

// The signature of a level that the j-th failure always brings about, or that none does.
void set_certain_signature(Level& entry, std::uint64_t components, const Context& context) {
  constexpr double bytes_of_a_denominator = 32;
  context.admit(static_cast<double>(components) * (sizeof(Fraction) + bytes_of_a_denominator));
  context.check(components);
  std::vector<Fraction> signature;
  signature.reserve(components);
  for (numeric::Pulse pulse(context); signature.size() < components; pulse()) {
    signature.emplace_back();
  }
  if (entry.failures) signature[*entry.failures - 1] = 1;
  entry.signature = std::move(signature);
}

void find_signatures(Inquiry& inquiry) {
  const Problem& problem = inquiry.problem();
  const auto certain = [&](Level& entry) {
    set_certain_signature(entry, problem.variables(), inquiry.context());
  };
  if (inquiry.engine().resolves_in_closed_form({}) && problem.k_out_of_n() != nullptr) {
    inquiry.answer_each([&](Level& entry, const Integer& /*level*/) { certain(entry); }, certain);
    return;
  }
  const auto fill = [&](std::span<Level> entries, LevelSpan levels, const Context& context) {
    auto entry = entries.begin();
    for (const auto& polynomial : inquiry.engine().polynomials(levels, context)) {
      (entry++)->signature = numeric::signature(polynomial, problem.variables(), context);
    }
  };
  answer_at_pace(inquiry, inquiry.engine().traits().polynomials, fill, certain);
}

// The table of a survival signature. Its entries are numbered by how many components of each type
// are in the state that Y counts, as digits of which the first type's is the highest.
class SurvivalTable {
 public:
  SurvivalTable(const std::vector<ComponentType>& types, bool paths) : paths_(paths) {
    // Its text would take gigabytes.
    constexpr unsigned long most_entries = 20'000'000;
    for (const ComponentType& type : types) {
      sizes_.push_back(type.components.size());
      if (sizes_.back() + 1 > most_entries / entries_) {
        text::refuse(
            "a survival signature has an entry for each number of working components of each "
            "type, and these {} types make more than {}; use fewer types",
            types.size(), numeric::readable(most_entries));
      }
      entries_ *= sizes_.back() + 1;
    }
  }

  // With t^weight for each component, the degree of a term is its number in the table.
  [[nodiscard]] std::vector<std::uint64_t> weights(std::span<const std::uint32_t> type_of) const {
    std::vector<std::uint64_t> strides;
    strides.reserve(sizes_.size());
    std::uint64_t stride = entries_;
    for (const std::uint64_t size : sizes_) strides.push_back(stride /= size + 1);
    std::vector<std::uint64_t> found;
    found.reserve(type_of.size());
    for (const std::uint32_t type : type_of) found.push_back(strides[type]);
    return found;
  }

  void fill(Level& entry, numeric::SparsePolynomial numerator, const Context& context) const {
    const std::vector<Fraction> shares = numeric::shares_of_states(
        numeric::dense_form(std::move(numerator), context), sizes_, context);
    fill(entry, context, [&](std::size_t number, std::uint64_t) { return shares[number]; });
  }

  // For a level that is reached with `entry.failures` components of whatever types, or never.
  void fill_by_total(Level& entry, const Context& context) const {
    fill(entry, context, [&](std::size_t, std::uint64_t total) {
      return Fraction(entry.failures && total >= *entry.failures ? 1 : 0);
    });
  }

 private:
  // share(number, total of its digits) is the share of those states in which Y >= i.
  template <class Share>
  void fill(Level& entry, const Context& context, const Share& share) const {
    constexpr double bytes_of_an_entry = 160;
    context.admit(static_cast<double>(entries_) *
                  (bytes_of_an_entry + static_cast<double>(sizes_.size() * sizeof(std::uint64_t))));
    numeric::Pulse pulse(context);
    std::vector<Survival> table(entries_);
    for (std::size_t place = 0; place < entries_; ++place) {
      pulse(16);  // a few allocations
      Survival& one = table[place];
      one.working.resize(sizes_.size());
      std::uint64_t total = 0;
      for (std::size_t type = sizes_.size(), rest = place; type-- > 0; rest /= sizes_[type] + 1) {
        one.working[type] = rest % (sizes_[type] + 1);
        total += paths_ ? one.working[type] : sizes_[type] - one.working[type];
      }
      one.probability = paths_ ? share(place, total) : 1 - share(entries_ - 1 - place, total);
    }
    if (sizes_.size() == 1) entry.signature = steps_of(table, pulse);
    entry.survival_signature = std::move(table);
  }

  // With one type, the signature.
  [[nodiscard]] std::vector<Fraction> steps_of(const std::vector<Survival>& table,
                                               numeric::Pulse& pulse) const {
    std::vector<Fraction> steps;
    for (std::size_t place = 1; place < table.size(); ++place, pulse(16)) {
      steps.emplace_back(table[place].probability - table[place - 1].probability);
    }
    if (!paths_) std::ranges::reverse(steps);
    return steps;
  }

  bool paths_;
  std::vector<std::uint64_t> sizes_;
  std::size_t entries_ = 1;
};

void find_survival_signatures(Inquiry& inquiry) {
  const Problem& problem = inquiry.problem();
  Result& result = inquiry.result();
  TypedComponents typed =
      assign_types(problem.model(), *inquiry.options().types, result.notes, inquiry.context());
  result.types = std::move(typed.types);
  const SurvivalTable table(result.types, problem.data().paths);
  const auto by_total = [&](Level& entry) { table.fill_by_total(entry, inquiry.context()); };
  if (inquiry.engine().traits().method == Method::formula) {
    inquiry.answer_each([&](Level& entry, const Integer& /*level*/) { by_total(entry); }, by_total);
    return;
  }
  const std::vector<std::uint64_t> weights = table.weights(typed.type_of);
  const auto fill = [&](std::span<Level> entries, LevelSpan levels, const Context& context) {
    auto entry = entries.begin();
    for (auto& numerator : inquiry.engine().graded_numerators(levels, weights, context)) {
      table.fill(*entry++, std::move(numerator), context);
    }
  };
  answer_at_pace(inquiry, Pace::together, fill, by_total);
}

void find_either_signature(Inquiry& inquiry) {
  const Problem& problem = inquiry.problem();
  problem.require_binary("a signature", "it is about the order in which whole components fail");
  if (!problem.known().empty()) {
    text::refuse(
        "a signature follows the failures from the state in which all components work; leave out "
        "{} and {}",
        setting::failed, setting::working);
  }
  inquiry.options().types ? find_survival_signatures(inquiry) : find_signatures(inquiry);
}

// Of the closed forms, only that of k-out-of-n tells types apart.
Options with_method_for_types(const System& system, Options options) {
  const model::Structure& structure = SystemData::of(system).model->system.structure;
  if (!options.types || std::holds_alternative<model::KOutOfN>(structure)) return options;
  if (options.method == Method::formula) {
    text::refuse(
        "only kofn, series and parallel have a survival signature in closed form; leave out {}",
        setting::method);
  }
  if (options.method == Method::automatic) options.method = Method::diagram;
  return options;
}

}  // namespace
}  // namespace analysis

Result signature(const System& system, const Options& options) {
  return analysis::inquire(system, Question::signature, {},
                           analysis::with_method_for_types(system, options),
                           analysis::find_either_signature);
}

}  // namespace multicut
