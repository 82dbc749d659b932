// Reads the package's dictionary of settings as a request. A key is the flag of an option, as
// by_size is --by-size, and its value is read as text by that option's row. Only the values that
// have no such text are read here.
#pragma once

#include <map>

#include "commands/options.hpp"
#include "commands/values.hpp"
#include "convert.hpp"
#include "text/choices.hpp"

namespace multicut::python {

using commands::Request;

inline const auto& readers_of_objects() {
  using Read = void (*)(Request&, nb::handle value, const System* system);
  static const std::map<std::string_view, Read> readers{
      {"law",
       [](Request& r, nb::handle law, const System* system) { r.law = law_of(law, system); }},
      {"terminals",
       [](Request& r, nb::handle names, const System*) { r.reading.terminals = texts_of(names); }},
      {"failed",
       [](Request& r, nb::handle names, const System*) { r.scope.failed = texts_of(names); }},
      {"working",
       [](Request& r, nb::handle names, const System*) { r.scope.working = texts_of(names); }},
      {"contains",
       [](Request& r, nb::handle names, const System*) { r.options.contains = texts_of(names); }},
      {"types",
       [](Request& r, nb::handle given, const System*) {
         Types& types = r.options.types.emplace();
         if (nb::isinstance<nb::bytes>(given)) {
           types.table = text_of(given);
         } else {
           types.components = nb::cast<decltype(types.components)>(given);
         }
       }},
      {"new_design",
       [](Request& r, nb::handle design, const System*) {
         r.new_system = nb::cast<System>(design[0]);
         if (const nb::object law = design[1]; !law.is_none())
           r.new_law = law_of(law, &*r.new_system);
       }},
      {"name", [](Request& r, nb::handle name, const System*) { r.reading.name = text_of(name); }},
      {"invocation",
       [](Request& r, nb::handle call, const System*) { r.invocation = text_of(call); }},
      {"sweep",
       [](Request& r, nb::handle sweep, const System*) {
         r.sweep = commands::sweep_through(text::choice_called<Sweep::Variable>(text_of(sweep[0])),
                                           texts_of(sweep[1]));
       }},
      {"progress",
       [](Request& r, nb::handle function, const System*) {
         r.options.budget.progress = [function](std::string_view activity) {
           const nb::gil_scoped_acquire gil;
           function(std::string(activity));
         };
       }},
  };
  return readers;
}

/// None and False leave a setting as it is. A joint law needs the system, for its names.
inline Request request_of(const nb::dict& settings, const System* system = nullptr) {
  Request request;
  for (const auto [key, value] : settings) {
    if (value.is_none() || value.is(Py_False)) continue;
    std::string name = text_of(key);
    if (const auto reader = readers_of_objects().find(name); reader != readers_of_objects().end()) {
      reader->second(request, value, system);
      continue;
    }
    std::ranges::replace(name, '_', '-');
    const commands::Option* option = commands::option_called("--" + name);
    if (option == nullptr) throw std::logic_error("there is no option called " + name);
    option->read(request, text_of(nb::str(value)));
    request.given.push_back(option->setting);
  }
  return request;
}

}  // namespace multicut::python
