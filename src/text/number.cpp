#include "text/number.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <string>

#include "multicut/error.hpp"
#include "numeric/precise.hpp"
#include "text/escape.hpp"
#include "text/strings.hpp"

namespace multicut::text {
namespace {

constexpr std::size_t longest_number = 10'000;

// 1 - x from the digits of x, where 1/2 < x < 2 and so subtracting doubles would cancel.
Real decimal_complement(std::string_view text) {
  if (text == "1") return 0;
  if (text.starts_with("0.") && text.size() <= 17) {
    if (const auto digits = parse_whole(text.substr(2))) {
      double one = 1;
      for (std::size_t j = 2; j < text.size(); ++j) one *= 10;
      return (one - static_cast<double>(*digits)) / one;
    }
  }
  numeric::Precise wide(static_cast<mpfr_prec_t>(128 + 4 * text.size()));
  mpfr_set_str(wide.get(), std::string(text).c_str(), 10, MPFR_RNDN);
  mpfr_ui_sub(wide.get(), 1, wide.get(), MPFR_RNDN);
  return wide.to_real();
}

std::optional<model::Chance> parse_decimal(std::string_view text) {
  const std::optional<Real> value = Real::parse(text);
  if (!value) return {};
  if (*value > 0.5 && *value < 2) return model::Chance{*value, decimal_complement(text)};
  return model::Chance::of(*value);
}

// Lowers the exponent rather than divide, so that 7% is the same number as 0.07.
std::optional<model::Chance> parse_percentage(std::string_view text) {
  const std::size_t mark = text.find_first_of("eE");
  if (mark == std::string_view::npos) return parse_decimal(std::string(text) + "e-2");
  std::string_view digits = text.substr(mark + 1);
  const bool negative = digits.starts_with('-');
  if (negative || digits.starts_with('+')) digits.remove_prefix(1);
  const auto size = parse_whole(digits);
  if (!size || *size > std::uint64_t{1} << 60) return {};
  const auto exponent = static_cast<std::int64_t>(*size) * (negative ? -1 : 1);
  return parse_decimal(fmt::format("{}e{}", text.substr(0, mark), exponent - 2));
}

std::string with_plain_signs(std::string_view text) {
  std::string plain(text);
  std::replace(plain.begin(), plain.end(), ',', '.');
  constexpr std::string_view minus_sign = "\u2212";
  if (const std::size_t at = plain.rfind(minus_sign); at != std::string::npos) {
    plain.replace(at, minus_sign.size(), "-");
  }
  return plain;
}

}  // namespace

std::optional<model::Chance> parse_number(std::string_view text) {
  text = trim(text);
  if (text.empty() || text.size() > longest_number) return {};
  if (!text.ends_with('%')) return parse_decimal(text);
  return parse_percentage(trim(text.substr(0, text.size() - 1)));
}

std::optional<model::Chance> parse_local_number(std::string_view text) {
  if (const auto number = parse_number(text)) return number;
  return parse_number(with_plain_signs(text));
}

Real complement_of_sum(std::span<const std::string_view> texts) {
  // Four bits hold a digit. The rest cover the roundings, which must not pass for a remainder.
  constexpr mpfr_prec_t spare_bits = 256;
  std::size_t digits = 0;
  for (const std::string_view text : texts) digits = std::max(digits, text.size());
  const mpfr_prec_t bits = 2 * spare_bits + 4 * static_cast<mpfr_prec_t>(digits);
  numeric::Precise rest(1, bits);
  numeric::Precise term(bits);
  for (const std::string_view text : texts) {
    mpfr_strtofr(term.get(), with_plain_signs(trim(text)).c_str(), nullptr, 10, MPFR_RNDN);
    if (trim(text).ends_with('%')) mpfr_div_ui(term.get(), term.get(), 100, MPFR_RNDN);
    mpfr_sub(rest.get(), rest.get(), term.get(), MPFR_RNDN);
  }
  const Real value = rest.to_real();
  return value.exponent() < spare_bits - bits ? Real() : value;
}

std::string why_no_probability(std::string_view text) {
  if (trim(text).empty()) return "the probability is missing; write one as 0.01, 1e-2 or 1%";
  if (!parse_local_number(text) || text.find(',') != std::string_view::npos) {
    return cited(text) + " is not a probability; write it as 0.01, 1e-2 or 1%";
  }
  return fmt::format("the probability {} is outside [0, 1]; for a percentage, add %", cited(text));
}

model::Chance parse_probability(std::string_view text) {
  const auto number = parse_number(text);
  if (!number || !is_probability(*number)) throw InputError(why_no_probability(text));
  return *number;
}

std::optional<std::uint64_t> parse_whole(std::string_view text) {
  std::uint64_t value = 0;
  const char* const last = std::to_address(text.end());
  const auto [end, error] = std::from_chars(std::to_address(text.begin()), last, value);
  if (end != last || error != std::errc()) return {};
  return value;
}

}  // namespace multicut::text
