// Messages that remember which settings they name, so that each interface can add its own word for
// them. A Setting among the arguments of a format is written as its flag.
#pragma once

#include <fmt/format.h>

#include <algorithm>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

#include "multicut/error.hpp"
#include "text/settings.hpp"

namespace multicut::text {

struct Message {
  Message(std::string words = "") : text(std::move(words)) {}
  Message(std::string_view words) : text(words) {}
  Message(const char* words) : text(words) {}

  /// Records the settings that an argument of a format names.
  template <class Argument>
  void mention(const Argument& argument) {
    if constexpr (std::is_same_v<Argument, Setting>) {
      if (std::ranges::find(settings, argument) == settings.end()) settings.push_back(argument);
    } else if constexpr (std::is_same_v<Argument, Message>) {
      for (const Setting& named : argument.settings) mention(named);
    }
  }

  std::string text;
  std::vector<Setting> settings;
};

/// Like fmt::format. An argument may be a Setting or another Message.
template <class... Arguments>
Message message(fmt::format_string<Arguments...> format, Arguments&&... arguments) {
  Message made(fmt::vformat(format, fmt::make_format_args(arguments...)));
  (made.mention(arguments), ...);
  return made;
}

/// An InputError that knows which settings it names.
class Refusal : public InputError {
 public:
  explicit Refusal(Message said) : InputError(said.text), settings_(std::move(said.settings)) {}
  [[nodiscard]] const std::vector<Setting>& settings() const { return settings_; }

 private:
  std::vector<Setting> settings_;
};

template <class... Arguments>
[[noreturn]] void refuse(fmt::format_string<Arguments...> format, Arguments&&... arguments) {
  throw Refusal(message(format, std::forward<Arguments>(arguments)...));
}

}  // namespace multicut::text

template <>
struct fmt::formatter<multicut::text::Setting> : fmt::formatter<std::string_view> {
  auto format(const multicut::text::Setting& setting, fmt::format_context& context) const {
    return fmt::formatter<std::string_view>::format(setting.shown(), context);
  }
};

template <>
struct fmt::formatter<multicut::text::Message> : fmt::formatter<std::string_view> {
  auto format(const multicut::text::Message& said, fmt::format_context& context) const {
    return fmt::formatter<std::string_view>::format(said.text, context);
  }
};
