// JSON text. It is composed here rather than in a document library, because the numbers can lie
// beyond a double's range and the long arrays are streamed.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "multicut/output.hpp"
#include "output/page.hpp"

namespace multicut::output {

std::string json_string(std::string_view text);
std::string json_real(const Real& value);
std::string json_pair(const Real& low, const Real& high);

/// `element` gives the JSON text of one member of the range.
template <class Range, class Element>
std::string json_array(const Range& range, Element element, std::string_view separator = ", ") {
  std::string text = "[";
  for (const auto& member : range) {
    if (text.size() > 1) text += separator;
    text += element(member);
  }
  return text += ']';
}

inline std::string json_strings(const std::vector<std::string>& texts) {
  return json_array(texts, json_string);
}

/// Counts outgrow doubles, so they are strings.
inline std::string json_count(const Integer& count) {
  return '"' + count.get_str() + '"';
}

class JsonObject {
 public:
  explicit JsonObject(std::string_view separator = ", ") : separator_(separator) {}

  /// `json` is JSON text already.
  JsonObject& raw(std::string_view key, std::string_view json);
  JsonObject& text(std::string_view key, std::string_view value) {
    return raw(key, json_string(value));
  }
  JsonObject& number(std::string_view key, const Real& value) {
    return raw(key, value.to_string());
  }
  JsonObject& whole(std::string_view key, std::uint64_t value) {
    return raw(key, std::to_string(value));
  }
  JsonObject& flag(std::string_view key, bool value) { return raw(key, value ? "true" : "false"); }
  /// Adds nothing if there is no value.
  JsonObject& number_if(std::string_view key, const std::optional<Real>& value) {
    return value ? number(key, *value) : *this;
  }

  /// Without the braces.
  [[nodiscard]] const std::string& members() const { return members_; }
  [[nodiscard]] std::string str() const { return '{' + members_ + '}'; }

 private:
  std::string_view separator_;
  std::string members_;
};

std::string json_system(const SystemSummary& system);
/// Adds "notes", and "stopped" if there was a stop.
void add_remarks(JsonObject& object, const std::vector<std::string>& notes,
                 const std::optional<Stop>& stopped);

/// A result's document is its opening, its levels with a comma between them, and its closing.
std::string json_opening(const Result& result);
/// The members that every level has. Those of its question follow.
JsonObject json_level(const Level& entry);
std::string json_closing(const Result& result, const Outcome& outcome);
constexpr std::string_view json_level_indent = "\n  ";

/// Adds to the object that is open on the page.
inline void write_json_members(Page& page, const JsonObject& object) {
  if (!object.members().empty()) page << ", " << object.members();
}

/// Likewise, an array that may be long. Adds nothing if there is none.
template <class Value, class Element>
void write_json_array(Page& page, std::string_view key,
                      const std::optional<std::vector<Value>>& values, Element element,
                      std::string_view separator = ", ") {
  if (!values) return;
  page << ", \"" << key << "\": [";
  for (const Value& value : *values)
    page << (&value == values->data() ? "" : separator) << element(value);
  page << "]";
}

}  // namespace multicut::output
