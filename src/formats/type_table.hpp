// Tables that give each component a type, as spreadsheets save them.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "numeric/context.hpp"

namespace multicut::formats {

struct TypeRow {
  std::string component;
  std::string type;
  std::uint32_t line = 0;
};

struct TypeTable {
  /// The file's name, terminal-safe, for messages.
  std::string source;
  std::vector<TypeRow> rows;
  std::vector<std::string> notes;
};

/// Two columns, or any number under a header that names those of the component and the type.
/// "-" is standard input. Throws InputError with every fault that it finds.
TypeTable read_type_table(const std::string& path, const numeric::Context& context);

}  // namespace multicut::formats
