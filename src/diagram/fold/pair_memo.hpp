// A memoised recursion over pairs of references that does not use the call stack.
#pragma once

#include <boost/unordered/unordered_flat_map.hpp>
#include <cstdint>
#include <utility>
#include <vector>

#include "numeric/context.hpp"

namespace multicut::diagram {

template <class Value>
class PairMemo {
 public:
  explicit PairMemo(const numeric::Context& context) : context_(&context), pulse_(context) {}

  /// For use inside a rule: the value of another pair. If that is not known yet, it is zero for
  /// now, and the rule is run again once it is known.
  Value operator()(std::uint32_t a, std::uint32_t b) {
    const std::uint64_t key = std::uint64_t{a} << 32 | b;
    if (const auto known = values_.find(key); known != values_.end()) return known->second;
    pending_.push_back(key);
    return {};
  }

  /// The value of `goal()`, where `rule(a, b)` gives the value of a pair.
  template <class Goal, class Rule>
  Value solve(Goal goal, Rule rule) {
    const Value known = goal();
    if (pending_.empty()) return known;
    while (!pending_.empty()) {
      pulse_(4);  // A rule looks up about this many pairs.
      const std::uint64_t key = pending_.back();
      if (!values_.contains(key)) {
        const std::size_t waiting = pending_.size();
        const Value value =
            rule(static_cast<std::uint32_t>(key >> 32), static_cast<std::uint32_t>(key));
        if (pending_.size() > waiting) continue;
        remember(key, value);
      }
      pending_.pop_back();
    }
    return goal();
  }

 private:
  void remember(std::uint64_t key, const Value& value) {
    if (values_.size() == values_.max_load()) {
      const auto doubled = static_cast<double>(2 * values_.bucket_count());
      context_->admit(doubled * sizeof(std::pair<std::uint64_t, Value>));
    }
    values_.emplace(key, value);
  }

  const numeric::Context* context_;
  numeric::Pulse pulse_;
  boost::unordered_flat_map<std::uint64_t, Value> values_;
  std::vector<std::uint64_t> pending_;
};

}  // namespace multicut::diagram
