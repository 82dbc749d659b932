#include "formats/open_psa_writer.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "formats/text/basics.hpp"
#include "formats/text/name_table.hpp"

namespace multicut::formats {
namespace {

// Letters, digits and underscores, joined by single hyphens, and not beginning with a digit.
std::string open_psa_identifier(std::string_view name) {
  std::string identifier = name.empty() || is_digit(name[0]) ? "e" : "";
  for (std::size_t j = 0; j < name.size(); ++j) {
    const bool joins = name[j] == '-' && j > 0 && j + 1 < name.size() && identifier.back() != '-';
    if (is_word_character(name[j]) || joins) {
      identifier += name[j];
    } else if (!identifier.ends_with('_')) {
      identifier += '_';
    }
  }
  return identifier;
}

std::string as_xml_text(std::string_view text) {
  std::string xml;
  for (const char c : printable(text)) {
    xml += c == '&' ? "&amp;" : c == '<' ? "&lt;" : c == '>' ? "&gt;" : std::string_view(&c, 1);
  }
  return xml;
}

// Enough digits that the chance of working reads back too.
std::string decimal_of(const model::Chance& chance) {
  if (chance.working.is_zero() || chance.working > 1e-3 || chance.working < 1e-300)
    return chance.failed.to_string();
  const int places = 17 - static_cast<int>(chance.working.log10());
  std::string digits = fmt::format("{:.{}f}", chance.working.to_double(), places).substr(2);
  digits.erase(digits.find_last_not_of('0') + 1);
  for (char& digit : digits) digit = static_cast<char>('9' - digit + '0');
  ++digits.back();
  return "0." + digits;
}

class OpenPsaWriter {
 public:
  OpenPsaWriter(std::ostream& out, const model::System& system, const numeric::Context& context)
      : out_(&out),
        system_(&system),
        gates_(&std::get<model::FaultTree>(system.structure).gates),
        pulse_(context) {
    name_events();
    name_gates();
  }

  void write(std::span<const std::optional<model::Chance>> chances) {
    *out_ << "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<opsa-mef>\n  <define-fault-tree name=\""
          << open_psa_identifier(system_->name) << "\">\n";
    for (std::size_t gate = gates_->size(); gate-- > 0;) {
      if (!gate_names_[gate].empty()) write_gate(gate_names_[gate], (*gates_)[gate]);
    }
    *out_ << "  </define-fault-tree>\n  <model-data>\n";
    for (model::Component event = 0; event < system_->components; ++event) {
      write_event(event, chances.empty() ? std::nullopt : chances[event]);
    }
    *out_ << "  </model-data>\n</opsa-mef>\n";
  }

 private:
  // Names that are valid already are claimed first, so that they stay.
  void name_events() {
    for (model::Component event = 0; event < system_->components; ++event) {
      pulse_();
      const std::string name = model::name_of(*system_, event);
      event_names_.push_back(open_psa_identifier(name) == name ? taken_.insert_distinct(name) : "");
    }
    for (model::Component event = 0; event < system_->components; ++event) {
      pulse_();
      if (!event_names_[event].empty()) continue;
      event_names_[event] =
          taken_.insert_distinct(open_psa_identifier(model::name_of(*system_, event)));
    }
  }

  static bool is_constant(const model::Gate& gate) {
    return gate.threshold == 0 || gate.threshold > gate.inputs.size();
  }

  // A gate that the top does not need gets no name, as it would be a second top event.
  void name_gates() {
    gate_names_.resize(gates_->size());
    gate_names_.back() = taken_.insert_distinct("top");
    for (std::size_t gate = gates_->size(); gate-- > 0;) {
      if (gate_names_[gate].empty() || is_constant((*gates_)[gate])) continue;
      for (const model::Input& input : (*gates_)[gate].inputs) {
        pulse_();
        if (!input.is_gate || !gate_names_[input.index].empty()) continue;
        gate_names_[input.index] = taken_.insert_distinct(fmt::format("g{}", input.index + 1));
      }
    }
  }

  [[nodiscard]] std::string reference_to(const model::Input& input) const {
    const std::string reference =
        input.is_gate ? fmt::format("<gate name=\"{}\"/>", gate_names_[input.index])
                      : fmt::format("<basic-event name=\"{}\"/>", event_names_[input.index]);
    return input.negated ? "<not>" + reference + "</not>" : reference;
  }

  void write_definition(const std::string& name, const std::string& formula) {
    *out_ << "    <define-gate name=\"" << name << "\">\n      " << formula
          << "\n    </define-gate>\n";
  }

  // A formula may hold an argument once, so a vote's repeated input gets a gate of its own.
  void write_gate(const std::string& name, const model::Gate& gate) {
    if (is_constant(gate)) {
      return write_definition(name, fmt::format("<constant value=\"{}\"/>", gate.threshold == 0));
    }
    const std::string_view tag = gate.threshold == 1                    ? "or"
                                 : gate.threshold == gate.inputs.size() ? "and"
                                                                        : "atleast";
    std::set<model::Input> seen;
    std::vector<std::string> arguments;
    std::vector<std::pair<std::string, std::string>> copies;
    for (const model::Input& input : gate.inputs) {
      pulse_();
      if (seen.insert(input).second) {
        arguments.push_back(reference_to(input));
      } else if (tag == "atleast") {
        copies.emplace_back(taken_.insert_distinct(name + "_copy"), reference_to(input));
        arguments.push_back(fmt::format("<gate name=\"{}\"/>", copies.back().first));
      }
    }
    std::string formula = tag == "atleast" ? fmt::format("<atleast min=\"{}\">", gate.threshold)
                                           : fmt::format("<{}>", tag);
    for (const std::string& argument : arguments) formula += "\n        " + argument;
    write_definition(
        name, arguments.size() == 1 ? arguments[0] : fmt::format("{}\n      </{}>", formula, tag));
    for (const auto& [copy, original] : copies) write_definition(copy, original);
  }

  void write_event(model::Component event, const std::optional<model::Chance>& chance) {
    pulse_();
    const std::string original = model::name_of(*system_, event);
    std::string label = system_->labels.empty() ? "" : system_->labels[event];
    if (original != event_names_[event]) label = label.empty() ? original : original + ": " + label;
    *out_ << "    <define-basic-event name=\"" << event_names_[event] << "\">\n";
    if (!trim(label).empty()) *out_ << "      <label>" << as_xml_text(label) << "</label>\n";
    if (chance) *out_ << "      <float value=\"" << decimal_of(*chance) << "\"/>\n";
    *out_ << "    </define-basic-event>\n";
  }

  std::ostream* out_;
  const model::System* system_;
  const std::vector<model::Gate>* gates_;
  numeric::Pulse pulse_;
  NameTable taken_;
  std::vector<std::string> event_names_, gate_names_;
};

}  // namespace

void write_open_psa(std::ostream& out, const model::System& system,
                    std::span<const std::optional<model::Chance>> chances,
                    const numeric::Context& context) {
  context.admit(100.0 * static_cast<double>(system.components));
  OpenPsaWriter(out, system, context).write(chances);
}

}  // namespace multicut::formats
