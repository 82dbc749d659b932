#include "text/choices.hpp"

#include <fmt/format.h>

#include "text/escape.hpp"
#include "text/message.hpp"
#include "text/nearest.hpp"

namespace multicut::text {

std::string choices_text(std::span<const std::string> names) {
  return fmt::to_string(fmt::join(names, "|"));
}

void refuse_choice(std::string_view typed, std::span<const std::string> names) {
  refuse("expected one of {}, not {}{}", choices_text(names), cited(typed),
         did_you_mean(typed, names));
}

}  // namespace multicut::text
