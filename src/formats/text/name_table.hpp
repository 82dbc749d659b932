// Numbers distinct names in order of first appearance.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "numeric/numbering.hpp"

namespace multicut::formats {

/// The names share one block of characters, so none needs an allocation of its own.
class NameTable {
 public:
  struct Entry {
    std::uint32_t index;
    bool is_new;
  };

  explicit NameTable(std::size_t expected = 0);

  Entry insert(std::string_view name);
  /// Inserts the name, or else the first of name_2, name_3, ... that is new, and returns that.
  std::string insert_distinct(const std::string& name);
  [[nodiscard]] std::optional<std::uint32_t> find(std::string_view name) const;

  [[nodiscard]] std::uint32_t size() const { return static_cast<std::uint32_t>(ends_.size() - 1); }
  /// Valid until the next insertion.
  std::string_view operator[](std::uint32_t index) const {
    return {characters_.data() + ends_[index], ends_[index + 1] - ends_[index]};
  }

 private:
  [[nodiscard]] std::optional<std::uint32_t> find(std::string_view name, std::uint32_t hash) const;

  numeric::Numbering numbers_;
  std::string characters_;
  std::vector<std::size_t> ends_ = {0};
  // For each name, how many suffixes insert_distinct has tried.
  std::vector<std::uint32_t> suffixes_;
};

}  // namespace multicut::formats
