#include "diagram/kernel/store.hpp"

#include <algorithm>
#include <utility>

#include "numeric/prefetch.hpp"

namespace multicut::diagram {
namespace {

// Small, as each of many tiny modules has a store.
constexpr unsigned first_cache_bits = 5;
// The budget is checked at each review, so they come well within a millisecond of each other.
constexpr std::uint64_t longest_review_period = 4096;

}  // namespace

Store::Store(const numeric::Context& context, std::uint32_t cap)
    : context_(&context),
      table_(context),
      cap_(cap),
      saturated_(constant(cap)),
      cache_(std::size_t{1} << first_cache_bits),
      cache_shift_(64 - first_cache_bits),
      next_review_(cache_.size()) {}

Ref Store::constant(std::uint64_t value) {
  const auto capped = static_cast<std::uint32_t>(std::min<std::uint64_t>(value, cap_));
  return capped < 2 ? capped : table_.find_or_add(Node::leaf(capped));
}

// The result where it is plain from the references alone. Sorts operands that commute.
template <Store::Operation operation>
Ref Store::settle(Ref& f, Ref& g) const {
  if constexpr (operation == Operation::difference) {
    if (f == 0 || f == g) return 0;
    return g == 0 ? f : unknown;
  }
  const Ref least = std::min(f, g);
  g = std::max(f, g);
  f = least;
  if constexpr (operation == Operation::both) {
    if (f == 0) return 0;
    return f == 1 || f == g ? g : unknown;
  }
  if (f == 0 || (f == g && (cap_ == 1 || operation == Operation::maximum))) return g;
  return f == saturated_ || g == saturated_ ? saturated_ : unknown;
}

// Shannon expansion, depth first on a stack of frames.
template <Store::Operation operation>
Ref Store::apply(Ref f, Ref g) {
  constexpr bool on_families = operation == Operation::difference;
  const auto cofactors = [](Ref ref, const Node& node, Variable variable) {
    return node.variable == variable ? std::pair(node.low, node.high)
                                     : std::pair(ref, on_families ? 0 : ref);
  };
  std::size_t depth = 0;
  while (true) {
    Ref result = settle<operation>(f, g);
    if (result == unknown) {
      const Node f_node = table_[f];
      const Node g_node = table_[g];
      const Variable variable = std::min(f_node.variable, g_node.variable);
      const Computed& known = computed(operation, f, g);
      if (known.f == f && known.g == g && known.operation == operation) {
        result = known.result;
      } else if (operation == Operation::sum && variable == Node::no_variable) {
        result = constant(std::uint64_t{f_node.value()} + g_node.value());
      } else if (operation == Operation::maximum && variable == Node::no_variable) {
        result = f_node.value() > g_node.value() ? f : g;
      } else {
        if (++work_ >= next_review_) review();
        const auto [f_low, f_high] = cofactors(f, f_node, variable);
        const auto [g_low, g_high] = cofactors(g, g_node, variable);
        numeric::fetch_ahead(&table_[f_high]);
        numeric::fetch_ahead(&table_[g_high]);
        numeric::fetch_ahead(
            on_families ? &computed(operation, f_high, g_high)
                        : &computed(operation, std::min(f_high, g_high), std::max(f_high, g_high)));
        push(depth) = {f, g, f_high, g_high, variable, unknown};
        f = f_low;
        g = g_low;
        continue;
      }
    }
    for (; depth > 0 && frames_[depth - 1].low != unknown; --depth) {
      const Frame& frame = frames_[depth - 1];
      const Node node{frame.variable, frame.low, result};
      if (table_[frame.f] == node) {
        result = frame.f;
      } else if (table_[frame.g] == node) {
        result = frame.g;
      } else {
        result = on_families ? family(node.variable, node.low, node.high)
                             : branch(node.variable, node.low, node.high);
      }
      computed(operation, frame.f, frame.g) = {operation, frame.f, frame.g, result};
    }
    if (depth == 0) return result;
    Frame& frame = frames_[depth - 1];
    frame.low = result;
    f = frame.f_high;
    g = frame.g_high;
  }
}

Ref Store::sum(Ref f, Ref g) {
  return apply<Operation::sum>(f, g);
}

Ref Store::both(Ref f, Ref g) {
  return apply<Operation::both>(f, g);
}

Ref Store::maximum(Ref f, Ref g) {
  return apply<Operation::maximum>(f, g);
}

// As apply, but a sum among the steps leaves a frame with no variable, whose g is still to be added
// to the result.
Ref Store::add_terms(Ref f, std::uint32_t g, std::span<const Step> steps) {
  std::size_t depth = 0;
  while (true) {
    Ref result = f;
    if (g != 0 && f != saturated_) {
      const Step step = g == 1 ? Step{Step::Kind::branch, Node::no_variable, 1, 1} : steps[g];
      if (step.kind == Step::Kind::sum) {
        push(depth) = {.g = step.right, .variable = Node::no_variable};
        g = step.left;
        continue;
      }
      const Node node = table_[f];
      const Variable variable = std::min(node.variable, step.variable);
      const Computed& known = computed(Operation::add_terms, f, g);
      if (known.f == f && known.g == g && known.operation == Operation::add_terms) {
        result = known.result;
      } else if (variable == Node::no_variable) {
        result = constant(std::uint64_t{node.value()} + 1);
      } else {
        if (++work_ >= next_review_) review();
        const bool f_splits = node.variable == variable;
        const bool g_splits = step.variable == variable;
        const Ref f_high = f_splits ? node.high : f;
        numeric::fetch_ahead(&table_[f_high]);
        numeric::fetch_ahead(&computed(Operation::add_terms, f_high, g_splits ? step.left : g));
        push(depth) = {f, g, f_high, g_splits ? step.right : g, variable, unknown};
        if (f_splits) f = node.low;
        if (g_splits) g = step.left;
        continue;
      }
    }
    for (;; --depth) {
      if (depth == 0) return result;
      Frame& frame = frames_[depth - 1];
      if (frame.variable == Node::no_variable) {
        f = result;
        g = frame.g;
        --depth;
        break;
      }
      if (frame.low == unknown) {
        frame.low = result;
        f = frame.f_high;
        g = frame.g_high;
        break;
      }
      result = table_[frame.f] == Node{frame.variable, frame.low, result}
                   ? frame.f
                   : branch(frame.variable, frame.low, result);
      computed(Operation::add_terms, frame.f, frame.g) = {Operation::add_terms, frame.f, frame.g,
                                                          result};
    }
  }
}

Ref Store::difference(Ref f, Ref g) {
  return apply<Operation::difference>(f, g);
}

// The sets of f1 are cleared of g0 and then of g1, for which a frame with no variable waits.
Ref Store::without_supersets(Ref f, Ref g) {
  constexpr Operation operation = Operation::without_supersets;
  std::size_t depth = 0;
  while (true) {
    Ref result = g == 1 || f == g ? 0 : f;
    if (result > 1 && g != 0) {
      if (++work_ >= next_review_) review();
      const Node f_node = table_[f];
      const Node g_node = table_[g];
      if (g_node.variable < f_node.variable) {
        g = g_node.low;
        continue;
      }
      const Computed& known = computed(operation, f, g);
      if (known.f != f || known.g != g || known.operation != operation) {
        const Ref g_low = g_node.variable == f_node.variable ? g_node.low : g;
        push(depth) = {f, g, f_node.high, g_low, f_node.variable, unknown};
        f = f_node.low;
        g = g_low;
        continue;
      }
      result = known.result;
    }
    for (; depth > 0 && frames_[depth - 1].low != unknown; --depth) {
      const Frame& frame = frames_[depth - 1];
      result = family(frame.variable, frame.low, result);
      computed(operation, frame.f, frame.g) = {operation, frame.f, frame.g, result};
    }
    if (depth == 0) return result;
    const Frame frame = frames_[depth - 1];
    if (frame.variable == Node::no_variable) {
      --depth;
      f = result;
      g = frame.g;
      continue;
    }
    frames_[depth - 1].low = result;
    f = frame.f_high;
    g = frame.g_high;
    if (g != frame.g) {
      push(depth) = {.g = table_[frame.g].high, .variable = Node::no_variable, .low = unknown};
    }
  }
}

void Store::limit_work(std::uint64_t limit) {
  work_limit_ = limit;
  next_review_ = std::min(next_review_, limit);
}

// The cache keeps pace with the nodes, and outgrows them when much work makes few nodes. Its size
// depends on nothing but the operations so far, and so neither does work(). It doubles when it has
// been filled once over and has under half as many entries as there are nodes, or when each entry
// has been written 16 times; but it stops at 8 entries a node, as an entry is larger than a node.
void Store::review() {
  context_->check(work_ - std::exchange(reviewed_work_, work_));
  if (work_ >= work_limit_) throw OutOfWork();
  const std::size_t entries = cache_.size();
  if (work_ >= entries && (size() > 2 * entries || work_ > 16 * entries) && entries < 8 * size()) {
    grow_cache();
  }
  next_review_ =
      std::min(work_limit_, work_ + std::min<std::uint64_t>(entries, longest_review_period));
}

void Store::grow_cache() {
  context_->admit(static_cast<double>(2 * cache_.size() * sizeof(Computed)));
  const auto old = std::exchange(cache_, PageVector<Computed>(2 * cache_.size()));
  --cache_shift_;
  for (const Computed& entry : old) {
    if (entry.operation == Operation::none) continue;
    const bool is_open = entry.operation == Operation::open_difference;
    computed(is_open ? Operation::difference : entry.operation, entry.f, entry.g) = entry;
  }
}

void Store::keep_only(std::span<Ref> roots) {
  std::vector<Ref> kept(roots.begin(), roots.end());
  kept.push_back(saturated_);
  table_.keep_only(kept);
  std::copy_n(kept.begin(), roots.size(), roots.begin());
  std::ranges::fill(cache_, Computed{});
}

void Store::rewrite(std::span<Ref> roots, const std::function<void(Nodes&)>& change) {
  Nodes nodes = std::move(table_).release(roots);
  change(nodes);
  table_ = NodeTable(*context_, std::move(nodes));
  std::ranges::fill(cache_, Computed{});
}

Nodes Store::release(std::span<Ref> roots) && {
  cache_ = PageVector<Computed>();
  return std::move(table_).release(roots);
}

Diagram Store::release(Ref root) && {
  Nodes nodes = std::move(*this).release(std::span(&root, 1));
  return {std::move(nodes), root};
}

}  // namespace multicut::diagram
