#include "formats/text/name_table.hpp"

#include <functional>

namespace multicut::formats {
namespace {

std::uint32_t hash_of_name(std::string_view name) {
  return static_cast<std::uint32_t>(std::hash<std::string_view>()(name));
}

}  // namespace

NameTable::NameTable(std::size_t expected) : numbers_(expected) {
  ends_.reserve(expected + 1);
}

std::optional<std::uint32_t> NameTable::find(std::string_view name, std::uint32_t hash) const {
  return numbers_.find(hash, [&](std::uint32_t index) { return (*this)[index] == name; });
}

NameTable::Entry NameTable::insert(std::string_view name) {
  const std::uint32_t hash = hash_of_name(name);
  if (const auto known = find(name, hash)) return {*known, false};
  characters_ += name;
  ends_.push_back(characters_.size());
  return {numbers_.add(hash), true};
}

std::string NameTable::insert_distinct(const std::string& name) {
  const auto [index, is_new] = insert(name);
  if (is_new) return name;
  suffixes_.resize(size(), 1);
  for (;;) {
    std::string candidate = name + '_' + std::to_string(++suffixes_[index]);
    if (insert(candidate).is_new) return candidate;
  }
}

std::optional<std::uint32_t> NameTable::find(std::string_view name) const {
  return find(name, hash_of_name(name));
}

}  // namespace multicut::formats
