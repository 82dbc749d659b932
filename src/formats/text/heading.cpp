// A heading is split into words. Those of a unit are set aside, those that add nothing are dropped,
// and the rest must be a known name as a whole: "flow rate" is no failure rate.
#include "formats/text/heading.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <string>

#include "formats/text/basics.hpp"
#include "formats/text/heading_parts.hpp"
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
     " probability probabilities prob p q pf pfail pfailure pfd pfdavg pof failureprobability "
     "failureprob"
     " failprob failprobability probabilityfailure probfailure probfail probabilityfailing chance"
     " chancefailure failurechance unavailability unavail unreliability wahrscheinlichkeit"
     " ausfallwahrscheinlichkeit nichtverfügbarkeit probabilité indisponibilité probabilidad 概率"
     " 失效概率 故障概率 故障確率 고장확률 "},
    {Quantity::reliability,
     " reliability reliabilities rel r availability availabilities avail a uptime sla survival"
     " ri rs ao ai up ok works working operational pwork pworks probup probok success ps pup pok "
     "psuccess pworking psurvival successprobability successprob"
     " probabilitysuccess probsuccess survivalprobability probabilitysurvival workingprobability"
     " probabilityworking upprobability probabilityup probabilitynofailure nonfailureprobability"
     " failurefreeprobability operationalavailability inherentavailability zuverlässigkeit"
     " verfügbarkeit fiabilité disponibilité fiabilidad confiabilidad disponibilidad affidabilità"
     " 可靠度 可靠性 可用度 可用性 信頼度 信頼性 稼働率 신뢰도 가용도 "},
    {Quantity::failure_rate,
     " rate rates failurerate failurerates failrate ratefailure hazard hazardrate faultrate fr"
     " lambda λ lambdad λd lambdadu λdu failureratelambda failurerateλ lambdafailurerate "
     "ausfallrate"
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
  const auto stems = {"reliab", "availab",   "success",  "surviv", "working", "uptime",
                      "rate",   "lambda",    "freq",     "mttf",   "mtbf",    "mttr",
                      "repair", "interval",  "hazard",   "nofail", "mtbcf",   "mtbur",
                      "rocof",  "intensity", "dependab", "nines",  "notfail"};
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
      // "rate(s)" is a plural, and "rate (min)" a minimum.
      if (!unit.per_time && unit.hours > 0 && unit.hours < 1) return unclear;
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
  const bool complement = text.starts_with("1-") || text.starts_with("1 -");
  if (complement) text.remove_prefix(text.find('-') + 1);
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
  // In ISO 13849 it is in years, and elsewhere in hours.
  if (parts.name == "mttfd" && parts.hours == 0) return {Quantity::unclear};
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
  // "rate (1e-6)" leaves only the unit of time open. Beside "FIT", its scale may or may not count.
  if (heading.exponent != 0 && heading.hours == 0 && parts.hours > 0) {
    if (meaning.exponent != heading.exponent &&
        (meaning.exponent != 0 || parts.hours > hours_in("year")))
      return {Quantity::unclear};
    meaning.exponent = heading.exponent;
  }
  if (meaning.hours == 0 && !parts.per_demand) meaning.hours = heading.hours;
  if (meaning.exponent == 0 && parts.hours == 0) meaning.exponent = heading.exponent;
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
