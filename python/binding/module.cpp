// multicut._core: the table of commands and the makers of systems, for the package's own use.
// Settings arrive in dictionaries, and results leave as the JSON of the command line.
#include <sstream>

#include "caller.hpp"
#include "exit.hpp"
#include "formats/networks/edge_columns.hpp"
#include "numeric/gmp_memory.hpp"
#include "settings.hpp"
#include "text/message.hpp"

namespace multicut::python {
namespace {

// Such as "In Python, --top is top=". Empty if the message names no setting that Python renames.
std::string python_names_in(const InputError& error) {
  std::string note;
  const auto* refusal = dynamic_cast<const text::Refusal*>(&error);
  if (refusal == nullptr) return note;
  for (const text::Setting& setting : refusal->settings()) {
    if (setting.python.empty()) continue;
    note += fmt::format("{}{} is {}", note.empty() ? "In Python, " : "; ", setting, setting.python);
  }
  return note;
}

void raise_in_python(const std::exception_ptr& thrown, void* /*payload*/) {
  const Visit visit;
  if (Visit::is_abandoned()) return PyErr_SetNone(PyExc_SystemExit);
  const auto raise = [](const nb::object& error) {
    PyErr_SetObject(error.type().ptr(), error.ptr());
  };
  const auto type = [](const char* name) -> nb::object {
    return nb::module_::import_("multicut").attr(name);
  };
  try {
    std::rethrow_exception(thrown);
  } catch (const InputError& error) {
    const nb::object raised = type("InputError")(error.what());
    const std::string note = python_names_in(error);
    if (!note.empty()) raised.attr("add_note")(note);
    raise(raised);
  } catch (const Stopped& stop) {
    raise(type("Stopped")(stop.what(), std::string(text::name_of(stop.reason()))));
  }
}

Outcome run(const std::string& command, Request request, std::ostream& out, const System* system,
            const Model* model = nullptr) {
  const Caller caller(request.options.budget);
  commands::Call call(std::move(request), out,
                      system != nullptr ? std::optional(*system) : std::nullopt,
                      model != nullptr ? std::optional(*model) : std::nullopt);
  return caller([&] { return commands::command_called(command).run(call); });
}

std::string json_from(const std::string& command, Request request, const System* system,
                      const Model* model = nullptr) {
  std::ostringstream text;
  text.exceptions(std::ios::badbit);
  request.format = Format::json;
  run(command, std::move(request), text, system, model);
  return std::move(text).str();
}

std::string ask(const System& system, const std::string& command, const nb::dict& settings) {
  return json_from(command, request_of(settings, &system), &system);
}

// Gives the notes, and the message and reason of a stop or None.
nb::tuple stream(const std::string& command, nb::handle write, const nb::dict& settings,
                 const System* system, const Model* model = nullptr) {
  WriteBuffer buffer(write);
  std::ostream out(&buffer);
  out.exceptions(std::ios::badbit);
  const auto [notes, stop] = run(command, request_of(settings, system), out, system, model);
  out.flush();
  if (!stop) return nb::make_tuple(notes, nb::none());
  return nb::make_tuple(notes,
                        nb::make_tuple(stop->message, std::string(text::name_of(stop->reason))));
}

// Gives (multidegree, number, a, minimal) for each rank, or for each term of the numerator.
nb::list multigraded(const System& system, nb::handle level, bool ranks, const nb::dict& settings) {
  struct Term {
    Monomial members;
    Integer number;
    std::uint32_t a;
    bool minimal;
  };
  std::vector<Term> entries;
  const auto rank = [&](std::uint32_t a, std::span<const Damage> members, const Integer& number,
                        bool minimal) {
    entries.push_back({{members.begin(), members.end()}, number, a, minimal});
  };
  const auto term = [&](auto members, const Integer& number) { rank(0, members, number, true); };
  Options options = request_of(settings).options;
  const Caller caller(options.budget);
  const auto found = caller([&, i = integer_of(level)] {
    ranks ? multigraded_betti(system, i, rank, options) : numerator(system, i, term, options);
    return std::move(entries);
  });
  Namer named(system);
  nb::list result;
  for (const auto& [members, number, a, minimal] : found) {
    result.append(nb::make_tuple(named(members), to_python(number), a, minimal));
  }
  return result;
}

class Listing {
 public:
  Listing(System system, nb::handle level, nb::dict settings)
      : system_(std::move(system)),
        settings_(std::move(settings)),
        request_(request_of(settings_, &system_)),
        caller_(request_.options.budget),
        list_(caller_([&, i = integer_of(level)] {
          return Multicuts(system_, i, request_.options, request_.selection.max_size, request_.law);
        })) {}

  [[nodiscard]] nb::object size() const { return to_python(list_.size()); }

  [[nodiscard]] std::string left_out_at_most() const {
    const std::optional<Real> limit = list_.left_out_at_most();
    return limit ? limit->to_string() : "";
  }

  [[nodiscard]] nb::list slice(nb::handle first, std::size_t how_many) const {
    return named(caller_([&, rank = integer_of(first)] { return list_.slice(rank, how_many); }));
  }

  [[nodiscard]] nb::list sample(std::size_t how_many, std::uint64_t seed) const {
    return named(caller_([&] { return list_.sample(how_many, seed); }));
  }

  [[nodiscard]] nb::list most_likely(std::size_t how_many, const nb::dict& settings) const {
    const Law law = request_of(settings, &system_).law;
    Namer namer(system_);
    nb::list result;
    for (const auto& [members, probability] :
         caller_([&] { return list_.most_likely(how_many, law); })) {
      result.append(nb::make_tuple(namer(members), probability.to_string()));
    }
    return result;
  }

 private:
  [[nodiscard]] nb::list named(const std::vector<Monomial>& multicuts) const {
    Namer namer(system_);
    nb::list result;
    for (const Monomial& members : multicuts) result.append(namer(members));
    return result;
  }

  System system_;
  nb::dict settings_;
  Request request_;
  Caller caller_;
  Multicuts list_;
};

// Empty unless the reader of edge lists knows two of the headings for a link's ends.
std::vector<std::size_t> link_end_columns(const std::vector<std::string>& headings) {
  if (headings.empty()) return {};
  const auto ends = formats::link_end_columns({.cells = {headings.begin(), headings.end()}}, {});
  return ends ? std::vector(ends->begin(), ends->end()) : std::vector<std::size_t>();
}

const nb::call_guard<Entry> entry;
const nb::call_guard<EntryWithoutGil> no_gil;

void define_makers(nb::module_& module) {
  const auto load = [](nb::handle sources, const nb::dict& settings) {
    Request request = request_of(settings);
    return Caller(request.options.budget)([&, paths = texts_of(sources)] {
      return System::load_all(paths, request.reading, request.options.budget);
    });
  };
  const auto parse = [](nb::handle text, const nb::dict& settings) {
    Request request = request_of(settings);
    return Caller(request.options.budget)([&, bytes = text_of(text)] {
      return System::parse(bytes, request.reading, request.options.budget);
    });
  };
  const auto ask_files = [](nb::handle sources, const std::string& command,
                            const nb::dict& settings) {
    Request request = request_of(settings);
    request.sources = texts_of(sources);
    return json_from(command, std::move(request), nullptr);
  };
  const auto from_gates = [](nb::handle given, const std::string& top) {
    std::vector<GateDefinition> gates;
    for (const nb::handle gate : given) {
      gates.push_back({text_of(gate[0]), nb::cast<std::uint32_t>(gate[1]), texts_of(gate[2])});
    }
    const nb::gil_scoped_release released;
    return System::from_gates(gates, top);
  };
  const auto deserialise = [](nb::handle text) {
    const std::string bytes = text_of(text);
    const nb::gil_scoped_release released;
    return System::deserialise(bytes);
  };
  module.def("load", load, entry)
      .def("parse", parse, entry)
      .def("ask_files", ask_files, entry)
      .def("from_cuts", &System::from_cuts, no_gil)
      .def(
          "from_links",
          [](const std::vector<std::pair<std::string, std::string>>& links,
             std::vector<std::string> terminals, bool directed, bool nodes_fail) {
            return System::from_network(links, {std::move(terminals), directed, nodes_fail});
          },
          no_gil)
      .def("link_end_columns", link_end_columns)
      .def("from_gates", from_gates, entry)
      .def("deserialise", deserialise, entry);
}

void define_model(nb::module_& module) {
  const auto load = [](nb::handle sources, const nb::dict& settings) {
    Request request = request_of(settings);
    return Caller(request.options.budget)([&, paths = texts_of(sources)] {
      return Model::load_all(paths, request.reading, request.options.budget);
    });
  };
  const auto ask_model = [](const Model& model, const std::string& command,
                            const nb::dict& settings) {
    return json_from(command, request_of(settings), nullptr, &model);
  };
  const auto systems = [](const Model& model, const nb::dict& settings) {
    Options options = request_of(settings).options;
    options.levels = Levels::only(1);
    return Caller(options.budget)([&] {
      std::vector<System> found;
      const auto keep = [&](const System& system, const Options&) {
        found.push_back(system);
        return true;
      };
      for_each_top(model, keep, options);
      return found;
    });
  };
  nb::class_<Model>(module, "Model")
      .def("name", &Model::name)
      .def("tops", &Model::tops)
      .def("sequences", &Model::sequences)
      .def(
          "system", [](const Model& model, const std::string& top) { return model.system(top); },
          no_gil)
      .def("systems", systems, entry)
      .def("ask", ask_model, entry)
      .def(
          "stream",
          [](const Model& model, const std::string& command, nb::handle write,
             const nb::dict& settings) {
            return stream(command, write, settings, nullptr, &model);
          },
          entry)
      .def("release", &Model::release, no_gil);
  module.def("load_model", load, entry);
}

void define(nb::module_& module) {
  // Objects that a daemon thread or a cycle keeps until the exit are no fault of the user's.
  nb::set_leak_warnings(false);
  nb::register_exception_translator(raise_in_python);
  numeric::make_gmp_throw_bad_alloc();
  Visit::watch_the_interpreter();
  nb::class_<System>(module, "System")
      .def("name", &System::name)
      .def("components", &System::components)
      .def("component_name", &System::component_name)
      .def("component_label", &System::component_label)
      .def("notes", &System::notes)
      .def("monotone_hull", &System::monotone_hull)
      .def("paths", &System::paths)
      .def("given", &System::given)
      .def("studied", [](const System& system) { return Study(system).system(); })
      .def("kept_bytes", [](const System& system) { return Study(system).bytes(); })
      .def(
          "release", [](const System& system) { Study(system).release(); }, no_gil)
      .def("serialise", &System::serialise, no_gil)
      .def("ask", ask, entry)
      .def(
          "stream",
          [](const System& system, const std::string& command, nb::handle write,
             const nb::dict& settings) { return stream(command, write, settings, &system); },
          entry)
      .def("multigraded", multigraded, entry);
  nb::class_<Listing>(module, "Listing")
      .def(nb::init<System, nb::handle, nb::dict>(), entry)
      .def("size", &Listing::size)
      .def("left_out_at_most", &Listing::left_out_at_most)
      .def("slice", &Listing::slice, entry)
      .def("sample", &Listing::sample, entry)
      .def("most_likely", &Listing::most_likely, entry);
  define_makers(module);
  define_model(module);
  module.def("version", version);
  module.def("from_decimal", [](const std::string& text) { return to_python(Integer(text, 10)); });
  module.def("to_decimal", [](nb::handle number) { return integer_of(number).get_str(); });
}

}  // namespace
}  // namespace multicut::python

NB_MODULE(_core, module) {  // NOLINT: the macro's own names and parameters
  multicut::python::define(module);
}
