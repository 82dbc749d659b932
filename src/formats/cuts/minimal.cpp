#include "formats/cuts/minimal.hpp"

#include <algorithm>
#include <span>

#include "formats/cuts/steep_cuts.hpp"
#include "numeric/parallel.hpp"

namespace multicut::formats {
namespace {

// One bit for each component, modulo 64: a divisor's bits are among its multiple's.
std::uint64_t bits_of_cut(const Cut& cut) {
  std::uint64_t bits = 0;
  for (const model::Damage& damage : cut) bits |= std::uint64_t{1} << damage.component % 64;
  return bits;
}

__uint128_t degree_of_cut(const Cut& cut) {
  __uint128_t degree = 0;
  for (const model::Damage& damage : cut) degree += damage.level;
  return degree;
}

bool cut_divides(std::span<const model::Damage> divisor, std::span<const model::Damage> multiple) {
  auto at = multiple.begin();
  for (const model::Damage& damage : divisor) {
    while (at != multiple.end() && at->component < damage.component) ++at;
    if (at == multiple.end() || at->component != damage.component || at->level < damage.level)
      return false;
  }
  return true;
}

// A trie of sorted, distinct cuts. A node ends its branch when it has one cut, or when its first
// cut is the common prefix, and so divides the others.
class CutTrie {
 public:
  /// A node, and how many members of the cut in hand lie behind it.
  using Visit = std::pair<std::uint32_t, std::uint32_t>;

  CutTrie(const std::vector<Cut>& cuts, const numeric::Context& context) : cuts_(&cuts) {
    numeric::Pulse pulse(context);
    for (const Cut& cut : cuts) bits_.push_back(bits_of_cut(cut));
    add_node({}, 0, static_cast<std::uint32_t>(cuts.size()));
    // Depth first, which keeps the cuts being looked at in the cache.
    for (std::vector<Visit> open = {{0, 0}}; !open.empty();) {
      const auto [node, depth] = open.back();
      open.pop_back();
      const auto [first, last] = std::pair(nodes_[node].first, nodes_[node].last);
      pulse(last - first);
      if (last - first == 1 || cuts[first].size() == depth) continue;
      nodes_[node].children = static_cast<std::uint32_t>(nodes_.size());
      for (std::uint32_t begin = first, end = first; begin < last; begin = end) {
        while (end < last && cuts[end][depth] == cuts[begin][depth]) ++end;
        open.emplace_back(nodes_.size(), depth + 1);
        add_node(cuts[begin][depth], begin, end);
      }
      nodes_[node].children_end = static_cast<std::uint32_t>(nodes_.size());
    }
    for (std::uint32_t child = nodes_[0].children; child < nodes_[0].children_end; ++child) {
      root_children_.resize(nodes_[child].damage.component + std::size_t{1}, child);
    }
  }

  /// Whether another cut with at most `longest` members divides cut `index`.
  bool has_divisor(std::uint32_t index, std::size_t longest, std::vector<Visit>& open,
                   numeric::Pulse& pulse) const {
    const Cut& cut = (*cuts_)[index];
    const auto may_divide = [&](const Node& node) {
      return node.shortest <= longest && (node.common_bits & ~bits_[index]) == 0;
    };
    for (open.assign(may_divide(nodes_[0]) ? 1 : 0, {0, 0}); !open.empty();) {
      const Node& node = nodes_[open.back().first];
      std::uint32_t member = open.back().second;
      open.pop_back();
      pulse();
      if (node.children == 0 && node.first != index && cut_divides((*cuts_)[node.first], cut))
        return true;
      const Node* child = nodes_.data() + node.children;
      const Node* const end = nodes_.data() + node.children_end;
      for (; member < cut.size() && child != end; ++member) {
        const model::Component component = cut[member].component;
        if (&node != nodes_.data()) {
          child = std::partition_point(
              child, end, [&](const Node& each) { return each.damage.component < component; });
        } else {
          child = component < root_children_.size() ? &nodes_[root_children_[component]] : end;
        }
        for (; child != end && child->damage <= cut[member]; ++child) {
          if (may_divide(*child)) open.emplace_back(child - nodes_.data(), member + 1);
        }
      }
    }
    return false;
  }

 private:
  struct Node {
    model::Damage damage;
    /// The cuts below it, the bits that they all have, and the least of their sizes.
    std::uint32_t first, last;
    std::uint64_t common_bits = ~std::uint64_t{0};
    std::size_t shortest = SIZE_MAX;
    std::uint32_t children = 0, children_end = 0;
  };

  void add_node(const model::Damage& damage, std::uint32_t first, std::uint32_t last) {
    Node node = {damage, first, last};
    for (std::uint32_t cut = first; cut < last; ++cut) {
      node.common_bits &= bits_[cut];
      node.shortest = std::min(node.shortest, (*cuts_)[cut].size());
    }
    nodes_.push_back(node);
  }

  const std::vector<Cut>* cuts_;
  std::vector<std::uint64_t> bits_;
  std::vector<Node> nodes_;
  /// For each component, the first child of the root that is not before it.
  std::vector<std::uint32_t> root_children_;
};

std::vector<char> find_multiples(const std::vector<Cut>& cuts, const numeric::Context& context) {
  const bool binary = std::all_of(cuts.begin(), cuts.end(), [](const Cut& cut) {
    return std::all_of(cut.begin(), cut.end(),
                       [](const auto& damage) { return damage.level == 1; });
  });
  std::vector<char> is_multiple(cuts.size());
  // A proper divisor has a lower degree.
  const auto degrees_differ = [](const Cut& a, const Cut& b) {
    return degree_of_cut(a) != degree_of_cut(b);
  };
  if (std::ranges::adjacent_find(cuts, degrees_differ) == cuts.end()) return is_multiple;

  if (auto steep = binary ? std::nullopt : find_steep_multiples(cuts, context)) return *steep;
  context.admit(200.0 * static_cast<double>(cuts.size()));
  const CutTrie trie(cuts, context);
  constexpr std::size_t block = 16384;
  numeric::parallel_for(context, (cuts.size() + block - 1) / block, [&](std::size_t task) {
    numeric::Pulse pulse(context);
    std::vector<CutTrie::Visit> open;
    for (std::size_t cut = task * block; cut < std::min(cuts.size(), (task + 1) * block); ++cut) {
      if (cuts[cut].empty()) continue;
      // A proper divisor of a binary cut is shorter than it.
      const std::size_t longest = cuts[cut].size() - (binary ? 1 : 0);
      is_multiple[cut] = static_cast<char>(trie.has_divisor(cut, longest, open, pulse));
    }
  });
  return is_multiple;
}

// Never decreases along the order of cuts, and mostly decides it without a visit to their members.
std::uint64_t leading_key(const Cut& cut) {
  if (cut.empty()) return 0;
  const std::uint64_t first = (cut[0].component + std::uint64_t{1}) << 32;
  if (cut[0].level > 1) return first | UINT32_MAX;
  return cut.size() > 1 ? first | (cut[1].component + 1) : first;
}

void sort_cuts(std::vector<Cut>& cuts, const numeric::Context& context) {
  if (std::is_sorted(cuts.begin(), cuts.end())) return;
  numeric::Pulse pulse(context);
  std::vector<std::pair<std::uint64_t, const Cut*>> keyed;
  keyed.reserve(cuts.size());
  for (const Cut& cut : cuts) keyed.emplace_back(leading_key(cut), &cut);
  // A merge sort gains from the long sorted runs that lists usually have.
  std::stable_sort(keyed.begin(), keyed.end(), [&](const auto& a, const auto& b) {
    pulse();
    return a.first != b.first ? a.first < b.first : *a.second < *b.second;
  });
  // Copies, so that neighbours in the order are neighbours in memory.
  std::vector<Cut> sorted;
  sorted.reserve(cuts.size());
  for (const auto& [key, cut] : keyed) {
    pulse(cut->size());
    sorted.push_back(*cut);
  }
  cuts = std::move(sorted);
}

}  // namespace

Dropped keep_minimal(std::vector<Cut>& cuts, const numeric::Context& context) {
  sort_cuts(cuts, context);
  Dropped dropped;
  const auto distinct_end = std::unique(cuts.begin(), cuts.end());
  dropped.repeated = cuts.end() - distinct_end;
  cuts.erase(distinct_end, cuts.end());

  const std::vector<char> is_multiple = find_multiples(cuts, context);
  std::size_t kept = 0;
  for (std::size_t cut = 0; cut < cuts.size(); ++cut) {
    if (is_multiple[cut] == 0) std::swap(cuts[kept++], cuts[cut]);
  }
  dropped.not_minimal = cuts.size() - kept;
  cuts.resize(kept);
  return dropped;
}

}  // namespace multicut::formats
