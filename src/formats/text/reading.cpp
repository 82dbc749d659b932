#include "formats/text/reading.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "formats/text/basics.hpp"

namespace multicut::formats {
namespace {

constexpr std::size_t most_faults = 50;

}  // namespace

bool Reading::is_full() const {
  return faults_.size() >= most_faults;
}

void Reading::record(const Place& place, const Message& message) {
  Fault fault = {place.source->name(), place.line(), message};
  const auto later = std::find_if(faults_.begin(), faults_.end(), [&](const Fault& other) {
    return other.file == fault.file && other.line > fault.line;
  });
  faults_.insert(later, std::move(fault));
}

Message Reading::listed_faults() const {
  Message list;
  for (const auto& [file, line, message] : faults_) {
    list.text += fmt::format("{}{}:{}: {}", list.text.empty() ? "" : "\n", file, line, message);
    list.mention(message);
  }
  return list;
}

void Reading::fault(const Place& place, const Message& message) {
  if (is_full()) fail(place.source->name(), "there are more faults; mend these first");
  record(place, message);
}

void Reading::fail(const Place& place, const Message& message) {
  record(place, message);
  throw Refusal(listed_faults());
}

void Reading::fail(std::string_view file, const Message& message) const {
  refuse("{}{}{}: {}", listed_faults(), has_faults() ? "\n" : "", file, message);
}

void Reading::throw_faults() const {
  if (has_faults()) throw Refusal(listed_faults());
}

void Reading::note(const Place& place, std::string_view text) {
  note(fmt::format("{}: {}", place.to_string(), text));
}

void Reading::note_once(const Place& place, std::string_view text) {
  if (std::find(noted_once_.begin(), noted_once_.end(), text) != noted_once_.end()) return;
  noted_once_.push_back(text);
  note(place, text);
}

std::string counted(std::size_t count, std::string_view noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

}  // namespace multicut::formats
