#include "output/json.hpp"

#include <fmt/core.h>

#include "output/words.hpp"

namespace multicut::output {
std::string json_real(const Real& value) {
  return value.to_string();
}

std::string json_pair(const Real& low, const Real& high) {
  return fmt::format("[{}, {}]", low.to_string(), high.to_string());
}

std::string json_string(std::string_view text) {
  std::string json = "\"";
  for (std::size_t at = 0; at < text.size(); ++at) {
    auto code = static_cast<unsigned char>(text[at]);
    // The C1 controls are C2 80 ... C2 9F in UTF-8.
    const bool is_c1 = code == 0xC2 && at + 1 < text.size() && (text[at + 1] & 0xE0) == 0x80;
    if (is_c1) code = static_cast<unsigned char>(text[++at]);
    if (is_c1 || code < 0x20 || code == 0x7F) {
      json += fmt::format("\\u{:04x}", code);
      continue;
    }
    if (code == '"' || code == '\\') json += '\\';
    json += text[at];
  }
  return json += '"';
}

JsonObject& JsonObject::raw(std::string_view key, std::string_view json) {
  if (!members_.empty()) members_ += separator_;
  members_.append("\"").append(key).append("\": ").append(json);
  return *this;
}

std::string json_system(const SystemSummary& system) {
  JsonObject object;
  object.text("name", system.name).whole("components", system.components);
  if (system.top) object.text("top", *system.top);
  if (system.top_label) object.text("top_label", *system.top_label);
  if (system.monotone_hull) object.flag("monotone_hull", true);
  if (system.not_coherent) object.flag("coherent", false);
  if (system.paths) object.flag("paths", true);
  if (!system.failed.empty()) object.raw("failed", json_strings(system.failed));
  if (!system.working.empty()) object.raw("working", json_strings(system.working));
  return object.str();
}

void add_remarks(JsonObject& object, const std::vector<std::string>& notes,
                 const std::optional<Stop>& stopped) {
  object.raw("notes", json_strings(notes));
  if (!stopped) return;
  object.raw("stopped", JsonObject()
                            .text("reason", name_of(stopped->reason))
                            .text("message", stopped->message)
                            .str());
}

std::string json_opening(const Result& result) {
  JsonObject object(",\n ");
  object.raw("system", json_system(result.system));
  if (result.method) object.text("method", name_of(*result.method));
  if (result.resolution) object.text("resolution", name_of(*result.resolution));
  if (result.field) object.whole("field", *result.field);
  object.number_if("hours", result.hours);
  if (!result.types.empty()) {
    object.raw("types", json_array(result.types, [](const ComponentType& type) {
                 return JsonObject()
                     .text("name", type.name)
                     .raw("components", json_strings(type.components))
                     .str();
               }));
  }
  if (const auto& sweep = result.sweep) {
    JsonObject points;
    points.text("variable", name_of(sweep->variable));
    object.raw("sweep", points.raw("values", json_array(sweep->values, json_real)).str());
  }
  return '{' + object.raw("levels", "[").members();
}

JsonObject json_level(const Level& entry) {
  JsonObject object;
  object.raw("i", entry.i.get_str());
  if (entry.i_last) object.raw("i_last", entry.i_last->get_str());
  if (entry.failures) object.whole("failures", *entry.failures);
  if (entry.multicuts) object.raw("multicuts", json_count(*entry.multicuts));
  if (entry.above_cutoff) object.raw("above_cutoff", json_count(*entry.above_cutoff));
  object.number_if("left_out_at_most", entry.left_out_at_most);
  if (entry.containing) object.raw("containing", json_count(*entry.containing));
  return object;
}

std::string json_closing(const Result& result, const Outcome& outcome) {
  JsonObject object(",\n ");
  object.number_if("mean", result.mean)
      .number_if("rare_event_error", result.rare_event_error)
      .number_if("variance", result.variance)
      .number_if("expected_cost", result.expected_cost);
  add_remarks(object, outcome.notes, outcome.stopped);
  return "],\n " + object.members() + "}\n";
}

}  // namespace multicut::output
