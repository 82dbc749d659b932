#include "formats/open_psa/symbols.hpp"

#include <fmt/core.h>

#include "formats/text/basics.hpp"

namespace multicut::formats::open_psa {
namespace {

std::string path_within(const Scope& scope, std::string_view name) {
  return scope.path.empty() ? std::string(name) : fmt::format("{}.{}", scope.path, name);
}

}  // namespace

Scope Scope::with_role_of(const Element& element) const {
  const std::string_view role = element.attribute("role");
  if (!is_one_of(role, {"", "private", "public"})) {
    element.fault(fmt::format("the role {} is unknown; write private or public", cited(role)));
  }
  return {path, tree, role.empty() ? is_private : role == "private"};
}

const Symbol* Symbols::define(const Element& element, std::string_view type, std::uint32_t value,
                              const Scope& scope) {
  const std::string_view name = element.required("name");
  if (name.empty()) return nullptr;
  const bool is_private = scope.with_role_of(element).is_private;
  any_private_ |= is_private;
  std::string id = is_private ? path_within(scope, name) : std::string(name);
  if (const auto entry = ids_.insert(id); !entry.is_new) {
    element.fault(fmt::format("{} is already defined at {}; rename or remove one", cited(id),
                              symbols_[entry.index].definition.place().to_string()));
    return nullptr;
  }
  return &symbols_.emplace_back(Symbol{std::move(id), type, value, element, scope.path});
}

std::vector<std::uint32_t> Symbols::values_of(std::string_view type) const {
  std::vector<std::uint32_t> values;
  for (const Symbol& symbol : symbols_) {
    if (symbol.type == type) values.push_back(symbol.value);
  }
  return values;
}

const Symbol* Symbols::with_id(std::string_view id) const {
  const auto index = ids_.find(id);
  return index ? &symbols_[*index] : nullptr;
}

const Symbol* Symbols::with_path(std::string_view path) const {
  if (const Symbol* symbol = with_id(path)) return symbol;
  const std::size_t dot = path.rfind('.');
  if (dot == std::string_view::npos) return nullptr;
  const Symbol* symbol = with_id(path.substr(dot + 1));
  return symbol != nullptr && symbol->scope_path == path.substr(0, dot) ? symbol : nullptr;
}

const Symbol* Symbols::find(std::string_view reference, std::string_view type,
                            const Scope& scope) const {
  const auto fits = [&](const Symbol* symbol) {
    return symbol != nullptr && (type.empty() || symbol->type == type);
  };
  if (any_private_ || reference.find('.') != std::string_view::npos) {
    if (const Symbol* local = with_path(path_within(scope, reference)); fits(local)) return local;
  }
  const Symbol* global = with_path(reference);
  return fits(global) ? global : nullptr;
}

}  // namespace multicut::formats::open_psa
