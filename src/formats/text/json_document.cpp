#include "formats/text/json_document.hpp"

#include <fmt/format.h>

#include <nlohmann/json.hpp>

namespace multicut::formats {
namespace {

// An input iterator that keeps its position where the builder can see it.
struct WatchedPosition {
  using iterator_category = std::input_iterator_tag;
  using value_type = char;
  using difference_type = std::ptrdiff_t;
  using pointer = const char*;
  using reference = const char&;

  reference operator*() const { return **at; }
  WatchedPosition& operator++() {
    ++*at;
    return *this;
  }
  bool operator==(const WatchedPosition& other) const { return *at == *other.at; }

  const char** at;
};

// Python writes NaN for a missing number, and Infinity, though JSON has neither. They become
// strings of the same length, so that places stay right. Empty if the text has none.
std::string without_python_numbers(std::string_view text) {
  if (text.find("NaN") == text.npos && text.find("Infinity") == text.npos) return "";
  std::string plain(text);
  bool in_string = false;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const std::string_view rest = text.substr(at);
    if (in_string && rest[0] == '\\') ++at;
    if (rest[0] == '"') in_string = !in_string;
    if (in_string) continue;
    const std::string_view stand_in = rest.starts_with("NaN")         ? R"("" )"
                                      : rest.starts_with("Infinity")  ? R"("inf"   )"
                                      : rest.starts_with("-Infinity") ? R"("-inf"   )"
                                                                      : "";
    if (stand_in.empty()) continue;
    plain.replace(at, stand_in.size(), stand_in);
    at += stand_in.size() - 1;
  }
  return plain;
}

}  // namespace

// Receives the events of the library's SAX parser, which does not recurse.
class JsonDocument::Builder {
 public:
  explicit Builder(JsonDocument& document)
      : document_(&document),
        mended_(without_python_numbers(document.source_->text())),
        text_(mended_.empty() ? document.source_->text() : mended_),
        position_(text_.data()) {}

  void parse() {
    const char* end = text_.data() + text_.size();
    key_ = document_->keys_.insert("").index;
    nlohmann::json::sax_parse(WatchedPosition{&position_}, WatchedPosition{&end}, this);
  }

  bool null() { return add(Kind::null); }
  bool boolean(bool value) { return add(Kind::literal, value ? "true" : "false"); }
  bool number_integer(std::int64_t value) {
    return add(Kind::literal, fmt::format_int(value).c_str());
  }
  bool number_unsigned(std::uint64_t value) {
    return add(Kind::literal, fmt::format_int(value).c_str());
  }
  // The parser writes the locale's decimal point into the digits.
  bool number_float(double /*value*/, const std::string& digits) {
    std::string plain = digits;
    std::ranges::replace(plain, ',', '.');
    return add(Kind::literal, plain);
  }
  bool string(const std::string& value) {
    if (value.find('\0') != value.npos)
      document_->reading_->fail(place(), "a string holds the character NUL; remove it");
    return add(Kind::string, trim(value));
  }
  static bool binary(const nlohmann::json::binary_t& /*value*/) { return false; }
  bool key(const std::string& name) {
    key_ = document_->keys_.insert(name).index;
    return true;
  }
  bool start_object(std::size_t /*size*/) { return open(Kind::object); }
  bool start_array(std::size_t /*size*/) { return open(Kind::list); }
  bool end_object() { return close(); }
  bool end_array() { return close(); }
  bool parse_error(std::size_t /*position*/, const std::string& token,
                   const nlohmann::json::exception& /*error*/) {
    const bool at_end = position_ == text_.data() + text_.size() && !open_.empty();
    document_->reading_->fail(
        place(), at_end ? "the JSON ends before its brackets are closed; is the file cut off?"
                        : fmt::format("this is not well-formed JSON, near {}; mend it here",
                                      cited(trim(token))));
  }

 private:
  // The parser may have read one character past the token.
  [[nodiscard]] Place place() const {
    const auto read = static_cast<std::size_t>(position_ - text_.data());
    return {document_->source_, read > 0 ? read - 1 : 0};
  }

  bool add(Kind kind, std::string_view text = "") {
    std::vector<Node>& nodes = document_->nodes_;
    document_->reading_->pulse();
    if (nodes.size() == nodes.capacity())
      document_->reading_->context().admit(2.0 * static_cast<double>(nodes.size() * sizeof(Node)));
    const auto narrow = [](std::size_t size) { return static_cast<std::uint32_t>(size); };
    nodes.push_back({kind, key_, narrow(place().offset), narrow(nodes.size() + 1),
                     narrow(document_->characters_.size()), narrow(text.size())});
    document_->characters_ += text;
    return true;
  }

  bool open(Kind kind) {
    open_.push_back(static_cast<std::uint32_t>(document_->nodes_.size()));
    return add(kind);
  }

  bool close() {
    Node& node = document_->nodes_[open_.back()];
    node.end = static_cast<std::uint32_t>(document_->nodes_.size());
    key_ = node.key;
    open_.pop_back();
    return true;
  }

  JsonDocument* document_;
  std::string mended_;
  std::string_view text_;
  const char* position_;
  std::uint32_t key_ = 0;
  std::vector<std::uint32_t> open_;
};

JsonDocument::JsonDocument(const Source& source, Reading& reading)
    : source_(&source), reading_(&reading) {
  Builder(*this).parse();
}

Place JsonValue::place() const {
  return {document_->source_, document_->nodes_[index_].offset};
}

std::string_view JsonValue::key() const {
  return document_->keys_[document_->nodes_[index_].key];
}

void JsonValue::fail(const Message& message) const {
  document_->reading_->fail(place(), message);
}

bool JsonValue::is_list() const {
  return document_->nodes_[index_].kind == JsonDocument::Kind::list;
}

bool JsonValue::is_object() const {
  return document_->nodes_[index_].kind == JsonDocument::Kind::object;
}

bool JsonValue::is_string() const {
  return document_->nodes_[index_].kind == JsonDocument::Kind::string;
}

std::vector<JsonValue> JsonValue::parts() const {
  const auto& nodes = document_->nodes_;
  std::vector<JsonValue> values;
  for (std::uint32_t part = index_ + 1; part < nodes[index_].end; part = nodes[part].end) {
    if (nodes[part].kind != JsonDocument::Kind::null) values.emplace_back(*document_, part);
  }
  return values;
}

std::optional<JsonValue> JsonValue::find(std::string_view wanted) const {
  const auto& nodes = document_->nodes_;
  if (nodes[index_].kind != JsonDocument::Kind::object)
    fail(fmt::format("expected an object with {}; write it in {{ }}", cited(wanted)));
  std::optional<JsonValue> found;
  for (std::uint32_t part = index_ + 1; part < nodes[index_].end; part = nodes[part].end) {
    document_->reading_->pulse();
    const JsonValue member(*document_, part);
    if (member.key() != wanted || nodes[part].kind == JsonDocument::Kind::null) continue;
    if (found) member.fail(fmt::format("the key {} is given twice; keep one", cited(wanted)));
    found = member;
  }
  return found;
}

JsonValue JsonValue::operator[](std::string_view wanted) const {
  const std::optional<JsonValue> member = find(wanted);
  if (!member) fail(fmt::format("this object has no {}; add it", cited(wanted)));
  return *member;
}

void JsonValue::allow_only(std::initializer_list<std::string_view> keys) const {
  const auto& nodes = document_->nodes_;
  if (nodes[index_].kind != JsonDocument::Kind::object) return;
  for (std::uint32_t part = index_ + 1; part < nodes[index_].end; part = nodes[part].end) {
    const JsonValue member(*document_, part);
    const bool empty = nodes[part].end == part + 1 && nodes[part].text_size == 0;
    if (empty || is_one_of(member.key(), keys)) continue;
    member.fail(fmt::format("the key {} is not supported, and could change the answer; remove it",
                            cited(member.key())));
  }
}

std::vector<JsonValue> JsonValue::items(std::string_view wanted) const {
  const std::optional<JsonValue> list = find(wanted);
  std::vector<JsonValue> values;
  if (!list) return values;
  const auto& nodes = document_->nodes_;
  const JsonDocument::Node& node = nodes[list->index_];
  if (node.kind != JsonDocument::Kind::list)
    list->fail(fmt::format("{} is not a list; write it in [ ]", cited(wanted)));
  for (std::uint32_t part = list->index_ + 1; part < node.end; part = nodes[part].end)
    values.emplace_back(*document_, part);
  return values;
}

std::string_view JsonValue::text() const {
  const JsonDocument::Node& node = document_->nodes_[index_];
  if (node.kind != JsonDocument::Kind::literal && !is_string())
    fail(fmt::format("{} holds no string or number here; write one", cited(key())));
  return std::string_view(document_->characters_).substr(node.text_start, node.text_size);
}

std::uint64_t JsonValue::whole() const {
  const auto value = parse_whole(text());
  if (!value) fail(fmt::format("{} holds {}; write a whole number", cited(key()), cited(text())));
  return *value;
}

model::Chance JsonValue::number() const {
  const auto value = parse_number(text());
  if (!value) fail(fmt::format("{} holds {}; write a number", cited(key()), cited(text())));
  return *value;
}

}  // namespace multicut::formats
