// Keeps what has been built, for the next question that needs it.
//
// Whatever stands on a shelf can be built again, so it may be dropped at any moment: when memory is
// short, or when all the shelves of the process together hold more than half of the memory budget.
// The least recently used go first, and a value that somebody still holds is never dropped.
// Any thread may use a shelf, and a forked child goes on with what was finished before the fork.
#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "numeric/context.hpp"

namespace multicut::numeric {

/// Copies share their contents. A name must always stand for a value of the same type.
class Shelf {
 public:
  /// A new, empty shelf.
  Shelf();
  /// A part of this shelf, whose names cannot clash with those of another part.
  [[nodiscard]] Shelf section(std::string_view name) const;

  /// The right to build the value of a name. Other threads wait for it, within their own budgets.
  class Claim {
   public:
    Claim(const Shelf& shelf, std::string_view name, const Context& context);
    Claim(const Claim&) = delete;
    Claim& operator=(const Claim&) = delete;
    ~Claim();

   private:
    const Shelf& shelf_;
    /// Empty if the claim was not granted.
    std::string path_;
  };

  /// Null if there is none.
  template <class Value>
  [[nodiscard]] std::shared_ptr<const Value> find(std::string_view name) const {
    return std::static_pointer_cast<const Value>(look_up(name, false));
  }
  /// Removes a value, so that it can be changed and put back. Null if there is none.
  template <class Value>
  [[nodiscard]] std::shared_ptr<Value> take(std::string_view name) const {
    return std::static_pointer_cast<Value>(look_up(name, true));
  }
  void put(std::string_view name, std::shared_ptr<void> value, std::uint64_t bytes,
           const Context& context) const;

  /// The value of this name, which `build` returns if there is none. bytes_of(value) is its size.
  template <class Build, class Value = std::invoke_result_t<Build>>
  std::shared_ptr<const Value> get(std::string_view name, const Context& context,
                                   const Build& build) const {
    if (auto kept = find<Value>(name)) return kept;
    const Claim claim(*this, name, context);
    if (auto kept = find<Value>(name)) return kept;
    const auto built = std::make_shared<Value>(build());
    put(name, built, bytes_of(*built), context);
    return built;
  }

  /// These two are about the whole shelf, whichever section is asked.
  [[nodiscard]] std::uint64_t bytes() const;
  void clear() const;

  struct Contents;

 private:
  [[nodiscard]] std::shared_ptr<void> look_up(std::string_view name, bool remove) const;

  std::shared_ptr<Contents> contents_;
  std::string prefix_;
};

/// Drops the least recently used value of any shelf. Returns false if all are in use.
bool drop_a_shelved_value();

/// The memory of a vector's own items, for a bytes_of.
template <class Item, class Allocator>
std::uint64_t bytes_in(const std::vector<Item, Allocator>& items) {
  return items.size() * sizeof(Item);
}

}  // namespace multicut::numeric
