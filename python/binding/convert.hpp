// Between C++ values and the plain Python values that the package's modules prepare.
#pragma once

#include <fmt/core.h>
#include <nanobind/nanobind.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/vector.h>

#include <unordered_map>

#include "multicut/output.hpp"

namespace multicut::python {

namespace nb = nanobind;

/// Both go through hexadecimal, which takes linear time and has no limit on its digits.
inline Integer integer_of(nb::handle number) {
  const auto text = nb::steal<nb::str>(PyNumber_ToBase(number.ptr(), 16));
  if (!text.is_valid()) throw nb::python_error();
  return Integer(text.c_str(), 0);
}

inline nb::object to_python(const Integer& number) {
  auto result = nb::steal(PyLong_FromString(number.get_str(16).c_str(), nullptr, 16));
  if (!result.is_valid()) throw nb::python_error();
  return result;
}

/// Of a str, or of bytes, which may be any path.
inline std::string text_of(nb::handle text) {
  const nb::bytes bytes(nb::isinstance<nb::bytes>(text) ? nb::borrow(text) : text.attr("encode")());
  return {bytes.c_str(), bytes.size()};
}

inline std::vector<std::string> texts_of(nb::handle texts) {
  std::vector<std::string> result;
  for (const nb::handle text : texts) result.push_back(text_of(text));
  return result;
}

/// Leaves the target as it is if the entry is missing or None.
template <class Target, class Convert>
void take(nb::handle settings, const char* key, Target& target, Convert convert) {
  const nb::object value = settings.attr("get")(key);
  if (!value.is_none()) target = convert(value);
}

template <class Target>
void take(nb::handle settings, const char* key, Target& target) {
  take(settings, key, target, [](nb::handle value) { return nb::cast<Target>(value); });
}

/// Of a float or of decimal text.
inline Real probability_of(nb::handle value) {
  if (nb::isinstance<nb::float_>(value)) return nb::cast<double>(value);
  return parse_chance(text_of(value)).failed;
}

inline Chance chance_of(nb::handle text) {
  return parse_chance(text_of(text));
}

inline std::map<std::string, Chance> chances_in_order(nb::handle texts, const System* system) {
  if (system == nullptr) {
    throw InputError("a list of probabilities needs one System, for its order; give them by name");
  }
  if (nb::len(texts) != system->components()) {
    throw InputError(fmt::format(
        "there are {} probabilities for {} components; give one for each, in the order of names()",
        nb::len(texts), system->components()));
  }
  std::map<std::string, Chance> chances;
  for (std::uint32_t component = 0; const nb::handle text : texts)
    chances[system->component_name(component++)] = chance_of(text);
  return chances;
}

inline Probabilities probabilities_of(nb::handle given, const System* system) {
  Probabilities result;
  take(given, "all", result.all, chance_of);
  take(given, "table", result.table, text_of);
  take(given, "table_text", result.table_text, text_of);
  take(given, "in_order", result.components,
       [&](nb::handle texts) { return chances_in_order(texts, system); });
  for (const auto [name, value] : nb::cast<nb::dict>(given["components"])) {
    if (!nb::isinstance<nb::dict>(value)) {
      result.components[text_of(name)] = chance_of(value);
      continue;
    }
    auto& damage = result.damage[text_of(name)];
    for (const auto [level, probability] : nb::cast<nb::dict>(value)) {
      damage[nb::cast<std::uint64_t>(level)] = probability_of(probability);
    }
  }
  return result;
}

inline MarkovChain markov_of(nb::handle given) {
  MarkovChain chain;
  for (std::size_t entry = 0; entry < 4; ++entry) {
    chain.transitions[entry / 2][entry % 2] = probability_of(given["transitions"][entry]);
  }
  take(given, "first", chain.first, probability_of);
  take(given, "first", chain.first_working,
       [](nb::handle text) { return chance_of(text).working; });
  return chain;
}

// Callbacks hold plain handles, as they are copied without the GIL. The settings keep them alive.
inline JointLaw joint_law_of(nb::handle function, const System& system) {
  return [function, system](std::span<const Damage> members) {
    const nb::gil_scoped_acquire gil;
    nb::dict levels;
    for (const auto& [component, level] : members) {
      levels[nb::cast(system.component_name(component))] = level;
    }
    return probability_of(function(levels));
  };
}

/// A joint law, or a list of probabilities, needs the system for its names.
inline Law law_of(nb::handle given, const System* system) {
  Law law;
  take(given, "probabilities", law.probabilities,
       [&](nb::handle each) { return probabilities_of(each, system); });
  if (const nb::object time = given.attr("get")("hours"); !time.is_none())
    law.set_time(text_of(time));
  take(given, "markov", law.markov, markov_of);
  take(given, "joint", law.joint, [&](nb::handle function) {
    if (system == nullptr) throw InputError("a joint law is checked against a loaded System");
    return joint_law_of(function, *system);
  });
  for (const nb::handle each : given.attr("get")("environments", nb::tuple())) {
    law.environments.push_back({probability_of(each[0]), probabilities_of(each[1], system)});
  }
  return law;
}

/// Makes tuples of names that share their strings. It heeds Ctrl-C, as there may be millions.
class Namer {
 public:
  explicit Namer(const System& system) : system_(&system) {}

  nb::tuple operator()(std::span<const Damage> members) {
    if (PyErr_CheckSignals() != 0) throw nb::python_error();
    nb::list names;
    for (const auto& [component, level] : members) {
      nb::object& name = names_[component];
      if (!name.is_valid()) name = nb::cast(system_->component_name(component));
      names.append(level == 1 ? name : damage_(name, level));
    }
    return nb::tuple(names);
  }

 private:
  const System* system_;
  std::unordered_map<std::uint32_t, nb::object> names_;
  nb::object damage_ = nb::module_::import_("multicut._values").attr("Damage");
};

}  // namespace multicut::python
