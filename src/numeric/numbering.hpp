// Numbers distinct values from 0, in the order in which they first appear. The caller keeps the
// values, by number, in whatever compact form suits them; this holds 8 bytes for each.
#pragma once

#include <boost/unordered/unordered_flat_set.hpp>
#include <cstdint>
#include <optional>

namespace multicut::numeric {

class Numbering {
 public:
  explicit Numbering(std::size_t expected = 0) { entries_.reserve(expected); }

  /// `is_it(number)` says whether the value with that number is the one sought.
  template <class IsIt>
  [[nodiscard]] std::optional<std::uint32_t> find(std::uint32_t hash, const IsIt& is_it) const {
    const auto found = entries_.find(Sought<IsIt>{hash, is_it});
    return found == entries_.end() ? std::nullopt : std::optional(found->number);
  }

  /// Gives the next number to a value that was not found.
  std::uint32_t add(std::uint32_t hash) {
    const auto number = static_cast<std::uint32_t>(entries_.size());
    entries_.insert({hash, number});
    return number;
  }

 private:
  struct Entry {
    std::uint32_t hash, number;
  };
  template <class IsIt>
  struct Sought {
    std::uint32_t hash;
    const IsIt& is_it;
  };
  struct Hash {
    using is_transparent = void;
    std::size_t operator()(const auto& key) const { return key.hash; }
  };
  struct Equal {
    using is_transparent = void;
    bool operator()(const Entry& a, const Entry& b) const { return a.number == b.number; }
    template <class IsIt>
    bool operator()(const Sought<IsIt>& sought, const Entry& entry) const {
      return sought.hash == entry.hash && sought.is_it(entry.number);
    }
  };

  boost::unordered_flat_set<Entry, Hash, Equal> entries_;
};

}  // namespace multicut::numeric
