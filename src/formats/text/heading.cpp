// A heading is split into words. Those of a unit are set aside, those that add nothing are dropped,
// and the rest must be a known name as a whole: "flow rate" is no failure rate.
#include "formats/text/heading.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <optional>
#include <string>
#include <vector>

#include "formats/text/basics.hpp"
#include "model/units.hpp"
#include "text/time_units.hpp"

namespace multicut::formats {
namespace {

// Anything longer is a sentence, and is only searched for words of warning.
constexpr std::size_t longest_heading = 200;

struct QuantityNames {
  Quantity quantity;
  /// Between spaces, each without its unit and its idle words.
  std::string_view names;
};

constexpr auto quantity_names = std::to_array<QuantityNames>({
    {Quantity::probability,
     " probability probabilities prob p q pf pfail pfailure pfd pof failureprobability failureprob"
     " failprob failprobability probabilityfailure probfailure probfail probabilityfailing chance"
     " chancefailure failurechance unavailability unavail unreliability wahrscheinlichkeit"
     " ausfallwahrscheinlichkeit nichtverfügbarkeit probabilité indisponibilité probabilidad 概率"
     " 失效概率 故障概率 故障確率 고장확률 "},
    {Quantity::reliability,
     " reliability reliabilities rel r availability availabilities avail a uptime sla survival"
     " success ps pup pok psuccess pworking psurvival successprobability successprob"
     " probabilitysuccess probsuccess survivalprobability probabilitysurvival workingprobability"
     " probabilityworking upprobability probabilityup probabilitynofailure nonfailureprobability"
     " failurefreeprobability operationalavailability inherentavailability zuverlässigkeit"
     " verfügbarkeit fiabilité disponibilité fiabilidad confiabilidad disponibilidad affidabilità"
     " 可靠度 可靠性 可用度 可用性 信頼度 信頼性 稼働率 신뢰도 가용도 "},
    {Quantity::failure_rate,
     " rate rates failurerate failurerates failrate ratefailure hazard hazardrate faultrate fr"
     " lambda λ lambdadu λdu failureratelambda failurerateλ lambdafailurerate ausfallrate"
     " tauxdedéfaillance tasadefallos 失效率 故障率 고장률 "},
    {Quantity::mean_life,
     " mttf mtbf mttfd life lifetime timefailure timebetweenfailures timebetweenfailure"
     " timefailuremttf timebetweenfailuresmtbf "},
    {Quantity::repair_rate,
     " repairrate raterepair restorationrate mu μ µ repairrateμ repairratemu "},
    {Quantity::repair_time,
     " mttr mdt mrt repair repairtime timerepair timerestore timerestoration timerecovery downtime"
     " restorationtime restoretime recoverytime repairduration outageduration timerepairmttr"
     " repairtimemttr reparaturzeit "},
    {Quantity::test_interval,
     " testinterval testperiod prooftest prooftestinterval prooftestperiod inspectioninterval"
     " inspectionperiod surveillanceinterval surveillancetestinterval timebetweentests ti pti tau τ"
     " testintervalti testintervaltau testintervalτ prüfintervall "},
    {Quantity::mission_time, " missiontime mission exposuretime missionduration "},
    {Quantity::error_factor, " errorfactor ef errorfactoref lognormalerrorfactor lognormalef "},
});

// The words of a heading, with those of its unit set aside.
struct HeadingParts {
  std::string name;
  double hours = 0;
  bool per_time = false;
  bool per_demand = false;
  bool percent = false;
  /// A number before "per", as in "1e-6/h" and "1000 h".
  double factor = 1;
  /// It has two units of time, or is per something else than time or demand.
  bool odd = false;
};

// Lower case, with superscripts as in "h^-1" and a space where camelCase starts a word.
std::string plain_heading(std::string_view heading) {
  constexpr std::u32string_view superscripts = U"⁰¹²³⁴⁵⁶⁷⁸⁹⁻";
  std::string plain;
  char32_t before = 0;
  while (!heading.empty()) {
    const auto [letter, length] = first_code_point(heading);
    if (const std::size_t raised = superscripts.find(letter); raised != superscripts.npos) {
      if (superscripts.find(before) == superscripts.npos) plain += '^';
      plain += "0123456789-"[raised];
    } else if (letter == U'−') {
      plain += '-';
    } else if (space_length(heading) > 0 || letter == U'×' || letter == U'·' || letter == U'（' ||
               letter == U'）') {
      plain += ' ';
    } else {
      if (before >= 'a' && before <= 'z' && letter >= 'A' && letter <= 'Z') plain += ' ';
      append_code_point(plain, letter);
    }
    before = letter;
    heading.remove_prefix(std::max<std::size_t>(length, 1));
  }
  return lower_case(plain);
}

bool take_prefix(std::string_view& text, std::string_view prefix) {
  if (!text.starts_with(prefix)) return false;
  text.remove_prefix(prefix.size());
  return true;
}

// Removes "1000", "1,000", "1e-6", "10^6" or "10-6" from the front.
double take_factor(std::string_view& text) {
  std::string digits;
  if (take_prefix(text, "e") || take_prefix(text, "10^") || take_prefix(text, "10**")) {
    digits = "1e";
  } else if (text.starts_with("10-") || text.starts_with("10e")) {
    // Data books write 10E-6 for a millionth, and programs for ten of them.
    digits = text[2] == '-' ? "1e" : "unclear";
    text.remove_prefix(text[2] == '-' ? 2 : 3);
  }
  const std::size_t length = number_length(text);
  digits += text.substr(0, length);
  text.remove_prefix(length);
  if (!digits.starts_with('0')) std::erase(digits, ',');
  const auto number = parse_local_number(digits);
  return number ? number->failed.to_double() : 0;
}

std::optional<double> factor_named(std::string_view word) {
  if (is_one_of(word, {"thousand", "k"})) return 1e3;
  if (is_one_of(word, {"million", "mio"})) return 1e6;
  if (word == "billion") return 1e9;
  if (word == "ppm") return 1e-6;
  return {};
}

// Words that say "per" and a unit of time at once.
std::optional<double> period_named(std::string_view word) {
  if (is_one_of(word, {"fit", "fits"})) return model::hours_of_a_fit;
  if (word == "fpmh") return 1e6;
  if (is_one_of(word, {"hourly", "pfh"})) return 1;
  if (word == "daily") return hours_in("day");
  if (word == "monthly") return hours_in("month");
  if (is_one_of(word, {"annual", "annualised", "annualized", "yearly", "afr", "fpy"}))
    return hours_in("year");
  return {};
}

bool is_idle_word(std::string_view word) {
  return is_one_of(word, {"of",       "the",    "in",    "to",       "on",       "at",
                          "x",        "t",      "mean",  "average",  "avg",      "component",
                          "link",     "edge",   "value", "point",    "estimate", "estimated",
                          "constant", "steady", "state", "operating"});
}

HeadingParts parts_of_heading(std::string_view text) {
  HeadingParts parts;
  bool per = false;
  double divisor = 1;
  const auto set_time = [&](double hours, bool inverse) {
    hours *= inverse ? divisor : 1;
    parts.odd |= !(hours > 0 && std::isfinite(hours)) || (parts.hours > 0 && parts.hours != hours);
    parts.hours = hours;
    parts.per_time |= inverse;
    per = false;
    divisor = 1;
  };
  const auto in_word = [](char c) { return is_letter(c) || !is_ascii(c); };
  while (!text.empty()) {
    // "E-6" is short for 1E-6.
    if (is_digit(text[0]) || (text.size() > 2 && text.starts_with("e-") && is_digit(text[2]))) {
      (per ? divisor : parts.factor) *= take_factor(text);
      continue;
    }
    const std::size_t length = std::ranges::find_if_not(text, in_word) - text.begin();
    const std::string_view word = text.substr(0, std::max<std::size_t>(length, 1));
    text.remove_prefix(word.size());
    if (word == "%" || is_one_of(word, {"percent", "percentage", "pct"}) ||
        (per && word == "cent")) {
      parts.percent = true;
      per &= word != "cent";
    } else if (word == "/" || word == "per") {
      per = true;
    } else if (const auto factor = factor_named(word)) {
      (per ? divisor : parts.factor) *= *factor;
    } else if (is_one_of(word, {"kh", "khr", "khrs", "khours"})) {
      (per ? divisor : parts.factor) *= 1e3;
      set_time(1, per);
    } else if (const auto hours = hours_in(per && word == "a" ? "year" : word)) {
      // "/d" is per demand in some data books, and per day in others.
      parts.odd |= per && word == "d";
      set_time(*hours, per || take_prefix(text, "-1") || take_prefix(text, "^-1"));
    } else if (const auto period = period_named(word)) {
      set_time(*period, true);
      if (parts.name.empty() && is_one_of(word, {"fit", "fits", "fpmh", "pfh", "afr", "fpy"}))
        parts.name = "failures";
    } else if (is_one_of(word, {"demand", "demands"})) {
      parts.per_demand = true;
      parts.factor /= divisor;
      per = false;
    } else if (length > 0 && !is_idle_word(word)) {
      parts.odd |= per;
      parts.name += word;
    }
  }
  parts.odd |= per;
  return parts;
}

Quantity quantity_named(const HeadingParts& parts) {
  // These count failures, so they need to say per what.
  if (is_one_of(parts.name, {"", "f", "failure", "failures", "fails", "faults", "outages", "events",
                             "frequency", "freq", "failurefrequency", "failuresrate"})) {
    return parts.per_time     ? Quantity::failure_rate
           : parts.per_demand ? Quantity::probability
                              : Quantity::unknown;
  }
  if (parts.name == "repairs" && parts.per_time) return Quantity::repair_rate;
  for (const auto& [quantity, names] : quantity_names) {
    if (names.find(' ' + parts.name + ' ') != names.npos) return quantity;
  }
  return Quantity::unknown;
}

bool speaks_of_failure(std::string_view name) {
  return std::ranges::any_of(std::array{"fail", "fault", "prob", "outage"},
                             [&](const char* stem) { return name.find(stem) != name.npos; });
}

bool warns_of_another_quantity(std::string_view plain) {
  std::string key = heading_key(plain);
  for (const std::string_view harmless : {"unreliab", "unavailab", "unsuccess", "operate"}) {
    if (const std::size_t at = key.find(harmless); at != key.npos)
      key.replace(at, harmless.size(), "_");
  }
  const auto stems = {"reliab", "availab",  "success", "surviv", "working", "uptime",
                      "rate",   "lambda",   "freq",    "mttf",   "mtbf",    "mttr",
                      "repair", "interval", "hazard",  "nofail", "notfail"};
  return plain.find("λ") != plain.npos ||
         std::ranges::any_of(stems, [&](const char* stem) { return key.find(stem) != key.npos; });
}

Heading in_unit(Quantity quantity, const HeadingParts& unit) {
  const Heading unclear = {Quantity::unclear};
  const double power = std::round(std::log10(unit.factor));
  // Past 10^30 no table means a scale by it.
  const bool is_scale = std::fabs(power) <= 30 && std::fabs(std::log10(unit.factor) - power) < 1e-9;
  const int percent = unit.percent ? -2 : 0;
  const int exponent = percent + (is_scale ? static_cast<int>(power) : 0);
  if (unit.odd) return unclear;
  if (quantity == Quantity::failure_rate && unit.per_demand && !unit.per_time)
    quantity = Quantity::probability;
  switch (quantity) {
    case Quantity::unknown:
      if (unit.hours > 0) return unclear;
      return {quantity, 0, power < 0 ? exponent : percent};
    case Quantity::unclear:
      return unclear;
    case Quantity::probability:
    case Quantity::reliability:
      // "R(1000 h)" says when, and scales nothing. "p x 1000" may scale, and "p95" is no mean.
      if (unit.hours > 0 && !unit.per_time) return {quantity, 0, percent};
      if (unit.factor > 1 && !is_scale && quantity == Quantity::probability) return {};
      if (unit.factor > 1 || !is_scale) return unclear;
      return {quantity, quantity == Quantity::probability ? unit.hours : 0, exponent};
    case Quantity::failure_rate:
    case Quantity::repair_rate:
      return is_scale && power <= 0 && !unit.per_demand ? Heading{quantity, unit.hours, exponent}
                                                        : unclear;
    case Quantity::mean_life:
    case Quantity::repair_time:
    case Quantity::test_interval:
    case Quantity::mission_time:
      if (unit.per_time || unit.per_demand || unit.percent || !is_scale) return unclear;
      return {quantity, unit.hours, exponent};
    case Quantity::error_factor:
      return unit.factor == 1 || unit.factor == 95 ? Heading{quantity} : unclear;
  }
  return unclear;
}

}  // namespace

Heading meaning_of(std::string_view heading) {
  const std::string plain = plain_heading(trim(heading));
  std::string_view text = plain;
  const bool complement = take_prefix(text, "1-") || take_prefix(text, "1 -");
  HeadingParts parts = text.size() <= longest_heading ? parts_of_heading(text) : HeadingParts();
  Quantity quantity = quantity_named(parts);
  if (quantity == Quantity::unknown) {
    // Such as "probability per km" and "failures", which may be a count.
    const bool of_failure = is_one_of(parts.name, {"failures", "faults", "outages"}) ||
                            (parts.odd && speaks_of_failure(parts.name)) ||
                            parts.name.starts_with("life") ||
                            parts.name.find("timefail") != parts.name.npos;
    if (parts.per_time || of_failure || warns_of_another_quantity(plain))
      return {Quantity::unclear};
    parts.odd = false;
    // A letter alone is too little to be taken for a unit.
    if (plain.size() == 1 || plain == "min") parts.hours = 0;
  }
  if (complement && quantity != Quantity::unknown) {
    quantity = quantity == Quantity::reliability   ? Quantity::probability
               : quantity == Quantity::probability ? Quantity::reliability
                                                   : Quantity::unclear;
  }
  Heading meaning = in_unit(quantity, parts);
  // An unavailability is a share of the time, whichever period it was measured over.
  if (parts.name.starts_with("unavail")) meaning.hours = 0;
  return meaning;
}

Heading with_unit(const Heading& heading, std::string_view unit) {
  if (unit.size() > longest_heading) return {Quantity::unclear};
  const HeadingParts parts = parts_of_heading(plain_heading(unit));
  const Quantity named = quantity_named(parts);
  if (named == Quantity::unknown && !parts.name.empty()) return {Quantity::unclear};
  Quantity quantity = heading.quantity == Quantity::unknown ? named : heading.quantity;
  if (!parts.name.empty() && named != quantity && !parts.per_demand) quantity = Quantity::unclear;
  Heading meaning = in_unit(quantity, parts);
  if (meaning.hours == 0 && !parts.per_demand) meaning.hours = heading.hours;
  if (meaning.exponent == 0 && meaning.hours == heading.hours) meaning.exponent = heading.exponent;
  return meaning;
}

bool is_a_chance(Quantity quantity) {
  return quantity == Quantity::unknown || quantity == Quantity::probability ||
         quantity == Quantity::reliability;
}

bool gives_chance(Quantity quantity) {
  return quantity == Quantity::probability || quantity == Quantity::reliability ||
         quantity == Quantity::failure_rate || quantity == Quantity::mean_life;
}

std::string_view described(Quantity quantity) {
  // clang-format off
  switch (quantity) {
    case Quantity::unknown: case Quantity::probability: return "the probability of failure";
    case Quantity::reliability: return "the probability of working";
    case Quantity::failure_rate: return "a failure rate";
    case Quantity::mean_life: return "a mean time to failure";
    case Quantity::repair_rate: return "a repair rate";
    case Quantity::repair_time: return "a mean time to repair";
    case Quantity::test_interval: return "a test interval";
    case Quantity::mission_time: return "a mission time";
    case Quantity::error_factor: return "an error factor";
    case Quantity::unclear: break;
  }
  // clang-format on
  return "an unknown quantity";
}

}  // namespace multicut::formats
