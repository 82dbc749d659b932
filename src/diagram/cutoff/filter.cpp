#include "diagram/cutoff/filter.hpp"

#include <algorithm>
#include <limits>
#include <optional>
#include <unordered_map>

#include "diagram/cutoff/rarity.hpp"

namespace multicut::diagram {
namespace {

// Beyond every budget, with room to add a rarity.
constexpr Rarity endless_budget = Rarity{1} << 62;

/// Nodes that carry their own element, numbered on from those of a given diagram.
class SetWriter {
 public:
  SetWriter(const SetDiagram& given, const numeric::Context& context) : context_(context) {
    context.admit(static_cast<double>(given.nodes.size() * sizeof(Written)));
    nodes_.reserve(given.nodes.size());
    for (const auto& node : given.nodes) {
      nodes_.push_back({given.elements[node.element], node.without, node.with});
    }
  }

  /// without + element * with.
  std::uint32_t add(SetDiagram::Element element, std::uint32_t without, std::uint32_t with) {
    if (with == 0 || (element.is_family && element.index == 0)) return without;
    if (element.is_family && without == 0 && with == 1) return element.index;
    if (nodes_.size() == nodes_.capacity()) {
      if (nodes_.size() > std::numeric_limits<std::int32_t>::max()) {
        throw Stopped(StopReason::memory, "the sets above the cut-off need more than 2^31 nodes");
      }
      context_.admit(2.0 * static_cast<double>(nodes_.size() * sizeof(Written)));
    }
    nodes_.push_back({element, without, with});
    return static_cast<std::uint32_t>(nodes_.size() + 1);
  }

  /// Keeps what the root reaches. Each node gets an element of its own, the root the first.
  [[nodiscard]] SetDiagram finish(std::uint32_t root) const {
    numeric::Pulse pulse(context_);
    context_.admit(static_cast<double>(root) * (sizeof(Written) + 2 * sizeof(std::uint32_t)));
    // First a mark, then the new reference.
    std::vector<std::uint32_t> images(std::max(root + 1, 2U));
    images[root] = 1;
    std::uint32_t reached = 0;
    for (std::uint32_t reference = root; reference >= 2; --reference) {
      pulse();
      if (images[reference] == 0) continue;
      const Written& node = nodes_[reference - 2];
      images[node.without] = images[node.with] = 1;
      if (node.element.is_family) images[node.element.index] = 1;
      ++reached;
    }
    images[0] = 0;
    images[1] = 1;
    SetDiagram sets;
    sets.elements.resize(reached);
    sets.nodes.reserve(reached);
    for (std::uint32_t reference = 2; reference <= root; ++reference) {
      pulse();
      if (images[reference] == 0) continue;
      auto [element, without, with] = nodes_[reference - 2];
      if (element.is_family) element.index = images[element.index];
      sets.elements[--reached] = element;
      sets.nodes.push_back({reached, images[without], images[with]});
      images[reference] = static_cast<std::uint32_t>(sets.nodes.size() + 1);
    }
    sets.root = images[root];
    return sets;
  }

 private:
  struct Written {
    SetDiagram::Element element;
    std::uint32_t without, with;
  };

  const numeric::Context& context_;
  std::vector<Written> nodes_;
};

class CutoffFilter {
 public:
  CutoffFilter(const SetDiagram& sets, const model::Chances& chances, const Real& cutoff,
               const numeric::Context& context)
      : sets_(sets), cutoff_(cutoff), context_(context), pulse_(context), writer_(sets, context) {
    const Spread none{cutoff_.too_rare(), 0, 0};
    for (const auto [index, is_family] : sets.elements) {
      pulse_();
      const Rarity rarity = is_family ? 0 : cutoff_.rarity_of(chances[index].failed);
      members_.push_back({rarity, rarity, is_family ? 1 : chances[index].failed});
    }
    context.admit(static_cast<double>(sets.nodes.size() * (sizeof(Spread) + sizeof(Index))));
    spreads_.reserve(sets.nodes.size() + 2);
    spreads_.assign({none, {0, 0, 1}});
    for (const SetDiagram::Node& node : sets.nodes) {
      pulse_();
      const auto [index, is_family] = sets.elements[node.element];
      const Spread& without = spreads_[node.without];
      const Spread with =
          times(is_family ? spreads_[index] : members_[node.element], spreads_[node.with]);
      spreads_.push_back({std::min(without.least, with.least),
                          std::max(without.greatest, with.greatest), without.sum + with.sum});
    }
    products_ = {{spreads_[0], 0, 1, 0}, {spreads_[1], 1, 1, 1}};
    plain_products_.resize(spreads_.size());
  }

  FilteredSets run() && {
    const Outcome outcome = within(product_of(sets_.root, 1), cutoff_.limit());
    return {writer_.finish(outcome.kept), outcome.left_out};
  }

 private:
  using Index = std::uint32_t;

  /// The rarities of a family's sets, and the sum of their probabilities.
  struct Spread {
    Rarity least, greatest;
    Real sum;
  };
  /// What a family leaves under any budget with from <= budget < until.
  struct Outcome {
    Rarity from, until;
    std::uint32_t kept;
    Real left_out;
  };
  /// The sets of one family, each joined with each set of another product. That is what remains to
  /// be chosen inside a nested family. Products 0 and 1 are the families 0 and 1.
  struct Product {
    Spread spread;
    std::uint32_t family;
    Index then;
    /// All its sets, in the writer.
    std::uint32_t whole;
    /// Its sets without the family's first element, and those with it, less that element if it is
    /// a component. Both are 0 until they are needed.
    Index without = 0, with = 0;
    /// By budget.
    std::vector<Outcome> known;
  };

  [[nodiscard]] Spread times(const Spread& a, const Spread& b) const {
    return {cutoff_.joint(a.least, b.least), cutoff_.joint(a.greatest, b.greatest), a.sum * b.sum};
  }

  Index product_of(std::uint32_t family, Index then) {
    if (family < 2) return family == 0 ? 0 : then;
    Index& index =
        then == 1 ? plain_products_[family] : nested_products_[std::uint64_t{family} << 32 | then];
    if (index != 0) return index;
    if (products_.size() == products_.capacity()) {
      context_.admit(2.0 * static_cast<double>(products_.size() * sizeof(Product)));
    }
    index = static_cast<Index>(products_.size());
    products_.push_back({times(spreads_[family], products_[then].spread), family, then,
                         writer_.add({family, true}, 0, products_[then].whole)});
    return index;
  }

  [[nodiscard]] const SetDiagram::Node& node_of(Index product) const {
    return sets_.nodes[products_[product].family - 2];
  }

  void split(Index product) {
    if (products_[product].with != 0) return;
    const SetDiagram::Node node = node_of(product);
    const auto [index, is_family] = sets_.elements[node.element];
    const Index then = products_[product].then;
    const Index without = product_of(node.without, then);
    const Index rest = product_of(node.with, then);
    const Index with = is_family ? product_of(index, rest) : rest;
    products_[product].without = without;
    products_[product].with = with;
  }

  static std::optional<Outcome> look_up(const Product& product, Rarity budget) {
    const Spread& spread = product.spread;
    if (budget < spread.least) return Outcome{-endless_budget, spread.least, 0, spread.sum};
    if (budget >= spread.greatest)
      return Outcome{spread.greatest, endless_budget, product.whole, 0};
    const auto found = std::ranges::upper_bound(product.known, budget, {}, &Outcome::until);
    if (found == product.known.end() || budget < found->from) return {};
    return *found;
  }

  Outcome combine(Index product, const Outcome& without, const Outcome& with) {
    const std::uint32_t position = node_of(product).element;
    const SetDiagram::Element element = sets_.elements[position];
    const Spread& member = members_[position];
    const Outcome outcome{std::max(without.from, with.from + member.least),
                          std::min(without.until, with.until + member.least),
                          element.is_family ? writer_.add({with.kept, true}, without.kept, 1)
                                            : writer_.add(element, without.kept, with.kept),
                          without.left_out + member.sum * with.left_out};
    std::vector<Outcome>& known = products_[product].known;
    const auto place = std::ranges::upper_bound(known, outcome.from, {}, &Outcome::until);
    pulse_(4 + (known.end() - place) / 16);
    known.insert(place, outcome);
    return outcome;
  }

  /// Depth first, on a stack of its own.
  Outcome within(Index product, Rarity budget) {
    struct Frame {
      Index product;
      Rarity budget;
      std::optional<Outcome> without;
    };
    std::vector<Frame> frames;
    while (true) {
      std::optional<Outcome> outcome = look_up(products_[product], budget);
      if (!outcome) {
        split(product);
        frames.push_back({product, budget, {}});
        product = products_[product].without;
        continue;
      }
      for (; !frames.empty() && frames.back().without; frames.pop_back()) {
        outcome = combine(frames.back().product, *frames.back().without, *outcome);
      }
      if (frames.empty()) return *outcome;
      Frame& frame = frames.back();
      frame.without = outcome;
      product = products_[frame.product].with;
      budget = frame.budget - members_[node_of(frame.product).element].least;
    }
  }

  const SetDiagram& sets_;
  Cutoff cutoff_;
  const numeric::Context& context_;
  numeric::Pulse pulse_;
  SetWriter writer_;
  std::vector<Spread> members_;  // by element; that of the empty set for a nested family
  std::vector<Spread> spreads_;  // by reference
  std::vector<Product> products_;
  std::vector<Index> plain_products_;  // by reference, where nothing follows
  std::unordered_map<std::uint64_t, Index> nested_products_;
};

}  // namespace

FilteredSets above_cutoff(const SetDiagram& sets, const model::Chances& chances, const Real& cutoff,
                          const numeric::Context& context) {
  return CutoffFilter(sets, chances, cutoff, context).run();
}

}  // namespace multicut::diagram
