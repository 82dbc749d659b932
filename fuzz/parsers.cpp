// The libFuzzer target. PARSER, in the environment, is an input format, "detect", "table",
// "types" or "family". Any bytes must give a sound value, or an InputError that is safe to print.
#include <unistd.h>

#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <set>
#include <sstream>

#include "formats/open_psa_writer.hpp"
#include "formats/plants/mard.hpp"
#include "formats/probability_table.hpp"
#include "formats/read.hpp"
#include "formats/text/basics.hpp"
#include "formats/text/decode.hpp"
#include "formats/trees/top_event.hpp"
#include "formats/type_table.hpp"
#include "model/units.hpp"

namespace {

using namespace multicut;

void require(bool holds, const char* what) {
  if (holds) return;
  std::fprintf(stderr, "not so: %s\n", what);
  std::abort();
}

void check_message(std::string_view text) {
  while (!text.empty()) {
    const std::string_view line = formats::take_line(text);
    require(formats::printable(line) == line, "messages are terminal-safe");
  }
}

void check_chance(const Chance& chance) {
  require(chance.failed >= 0 && chance.working >= 0 &&
              std::fabs((chance.failed + chance.working).to_double() - 1) < 1e-6,
          "the sides of a chance sum to 1");
}

void check_tree(const model::System& system, const model::FaultTree& tree,
                const numeric::Context& context) {
  require(!tree.gates.empty(), "a tree has a top");
  for (std::size_t gate = 0; gate < tree.gates.size(); ++gate) {
    for (const model::Input& input : tree.gates[gate].inputs) {
      require(input.index < (input.is_gate ? gate : system.components), "inputs come first");
    }
  }
  std::ostringstream out;
  formats::write_open_psa(out, system, {}, context);
  try {
    formats::chosen_model(formats::read_contents_text(out.str(), "export.xml", {}, context).logics,
                          {}, context);
  } catch (const InputError& error) {
    require(false, error.what());
  }
}

void check_law(model::StatedLaw law, const model::System& system, const numeric::Context& context) {
  model::convert_to_hours(law);
  for (const auto& chance : model::chances_at(law, system, 8760, context)) {
    if (chance) check_chance(*chance);
  }
}

void check_model(const model::Model& model, const numeric::Context& context) {
  const model::System& system = model.system;
  for (const std::string& note : model.notes) check_message(note);
  require(std::set(system.names.begin(), system.names.end()).size() == system.components,
          "each component has a name of its own");
  if (const auto* tree = std::get_if<model::FaultTree>(&system.structure)) {
    check_tree(system, *tree, context);
  } else if (const auto* network = std::get_if<model::Network>(&system.structure)) {
    require(network->components() == system.components, "links and nodes are the components");
    for (const model::Link& link : network->links) {
      require(std::max(link.from, link.to) < network->nodes, "links join nodes");
    }
  } else {
    for (const auto& cut : std::get<model::CutList>(system.structure).cuts) {
      for (std::size_t j = 0; j < cut.size(); ++j) {
        const std::uint64_t next = j + 1 < cut.size() ? cut[j + 1].component : system.components;
        require(cut[j].component < next && cut[j].level > 0, "cuts are sorted");
      }
    }
  }
  check_law(model.law, system, context);
}

void check_sequences(const model::Logics& logics, const numeric::Context& context) {
  for (const formats::Choice& choice : formats::sequence_choices(logics)) {
    const model::Logic& logic = *logics[choice.logic];
    const model::Sequence& sequence = logic.sequences[choice.index];
    check_model(model::model_of(logics[choice.logic], {.gate = sequence.gate}, context), context);
    for (const auto& amount : {sequence.frequency, sequence.factor}) {
      if (amount) model::amounts_at(logic.law, {*amount}, 8760, context);
    }
    check_model(formats::chosen_model(logics, {.top = choice.name}, context), context);
  }
}

// MAR-D is several files. Here they are one text, in which a line such as #.ftl begins each.
formats::Contents read_joined_mard(std::string_view bytes, const numeric::Context& context) {
  formats::Reading reading(context);
  std::vector<std::unique_ptr<formats::Source>> sources;
  const auto records = [&](std::string_view extension) {
    const std::size_t start = bytes.find('#' + std::string(extension) + '\n');
    if (start == bytes.npos) return std::vector<formats::MardRecord>();
    const std::string_view rest = bytes.substr(start + extension.size() + 1);
    sources.push_back(
        formats::decode(std::string(rest.substr(0, rest.find("\n#."))), "input", reading));
    return formats::mard_records(*sources.back(), reading);
  };
  return {{std::make_shared<model::Logic>(formats::read_mard_records(records, "input", reading))}};
}

void parse(const std::string& parser, const std::string& bytes) {
  const numeric::Context context({.seconds = 5, .bytes = 1'500'000'000, .threads = 1});
  if (parser == "family") {
    const auto model = formats::parse_family(bytes);
    require(!model || model->system.components <= model::max_components, "a family fits");
  } else if (parser == "types") {
    static const std::string path =
        std::filesystem::temp_directory_path() / ("multicut-types-" + std::to_string(getpid()));
    std::ofstream(path, std::ios::binary) << bytes;
    for (const std::string& note : formats::read_type_table(path, context).notes)
      check_message(note);
  } else if (parser == "table") {
    formats::Reading reading(context);
    const auto table = formats::read_probability_table(
        *formats::decode(bytes, "input", reading, formats::CodePages::east_asian_too), reading);
    check_law(table.law, {.components = table.rows.size()}, context);
    for (const std::string& note : table.notes) check_message(note);
    for (const formats::ProbabilityRow& row : table.rows) check_chance(row.chance);
    require(table.exactly.size() == table.rows.size() * table.levels.size(), "rows are whole");
  } else {
    const formats::ReadOptions options = {.format = parser == "detect" ? "" : parser,
                                          .any_top = true};
    const auto [logics, system] =
        parser == "mar-d" ? read_joined_mard(bytes, context)
                          : formats::read_contents_text(bytes, "input", options, context);
    check_model(system ? *system : formats::chosen_model(logics, options, context), context);
    check_sequences(logics, context);
  }
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static const char* const parser = std::getenv("PARSER");
  try {
    parse(parser != nullptr ? parser : "detect", std::string(data, data + size));
  } catch (const InputError& error) {
    check_message(error.what());
  } catch (const Stopped& stop) {
    check_message(stop.what());
  }
  return 0;
}
