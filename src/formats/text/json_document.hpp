// A JSON document, parsed by nlohmann-json into one flat list. Unlike that library's own tree, it
// knows the line of each value, keeps the digits of numbers, and needs no allocation for each
// value.
#pragma once

#include <cstdint>
#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "formats/text/name_table.hpp"
#include "formats/text/reading.hpp"

namespace multicut::formats {

class JsonDocument;

/// A view of one value. A value that is not of the kind asked for ends the reading with a fault.
class JsonValue {
 public:
  JsonValue(const JsonDocument& document, std::uint32_t index)
      : document_(&document), index_(index) {}

  [[nodiscard]] Place place() const;
  /// The key of the member that this is, or is an item of.
  [[nodiscard]] std::string_view key() const;

  [[nodiscard]] bool is_list() const;
  [[nodiscard]] bool is_object() const;
  [[nodiscard]] bool is_string() const;
  /// The items of a list, or the members of an object, but for those that are null.
  [[nodiscard]] std::vector<JsonValue> parts() const;

  /// Of an object. A member whose value is null is absent, and one given twice is a fault.
  [[nodiscard]] std::optional<JsonValue> find(std::string_view key) const;
  [[nodiscard]] JsonValue operator[](std::string_view key) const;
  /// Refuses, by name, any other member that holds something.
  void allow_only(std::initializer_list<std::string_view> keys) const;
  /// The items of the list under this key; none if it is absent.
  [[nodiscard]] std::vector<JsonValue> items(std::string_view key) const;

  /// A string, trimmed, or the digits of a number.
  [[nodiscard]] std::string_view text() const;
  /// These take a number, or a string that holds one.
  [[nodiscard]] std::uint64_t whole() const;
  [[nodiscard]] model::Chance number() const;

  [[noreturn]] void fail(const Message& message) const;

 private:
  const JsonDocument* document_;
  std::uint32_t index_;
};

class JsonDocument {
 public:
  JsonDocument(const Source& source, Reading& reading);

  [[nodiscard]] JsonValue root() const { return {*this, 0}; }

 private:
  friend class JsonValue;
  class Builder;

  enum class Kind : std::uint8_t { null, literal, string, list, object };

  /// In the order of the text, so that a value's parts follow it.
  struct Node {
    Kind kind;
    /// An index into keys_.
    std::uint32_t key;
    std::uint32_t offset;
    /// The node after its last part.
    std::uint32_t end;
    /// Of a literal or a string, within characters_.
    std::uint32_t text_start, text_size;
  };

  const Source* source_;
  Reading* reading_;
  std::vector<Node> nodes_;
  NameTable keys_;
  std::string characters_;
};

}  // namespace multicut::formats
