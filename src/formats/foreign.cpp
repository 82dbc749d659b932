#include "formats/foreign.hpp"

#include "formats/recognisers.hpp"
#include "formats/text/basics.hpp"

namespace multicut::formats {
namespace {

constexpr std::size_t telling_bytes = 4096;

constexpr std::string_view as_tree = "save the tree as Open-PSA, or write it as in TOP = A*B + C";
constexpr std::string_view as_cuts = "keep only the cuts, one to a line";
constexpr std::string_view as_edges = "save the network as GML, GraphML or an edge list";
constexpr std::string_view as_text = "save it as plain text";

bool begins_json_object(std::string_view text) {
  if (!text.starts_with('{')) return false;
  text = trim_front(text.substr(1));
  if (!text.starts_with('"')) return false;
  const std::size_t close = text.find('"', 1);
  return close != text.npos && trim_front(text.substr(close + 1)).starts_with(':');
}

// The name of the database of events, and then "S", a name and a number.
bool begins_openfta_tree(std::string_view text) {
  const bool names_database = lower_case(trim(take_line(text))).ends_with(".ped");
  return text.starts_with("S NULL ") || (names_database && text.starts_with("S "));
}

}  // namespace

std::optional<ForeignFormat> foreign_format(std::string_view text) {
  text = trim_front(text).substr(0, telling_bytes);
  const auto has = [&](std::string_view part) { return text.find(part) != text.npos; };
  const auto has_line = [&](std::string_view word) {
    return after_leading(text, word).has_value();
  };
  using Found = ForeignFormat;

  if (begins_json_object(text) && has("\"toplevel\""))
    return Found{"a fault tree in Storm's JSON", "export it from Storm in Galileo format"};
  if (begins_json_object(text) ||
      (text.starts_with('[') && trim_front(text.substr(1)).starts_with('{')))
    return Found{"JSON of an unknown kind", "export the model as Open-PSA, GraphML or a table"};
  if (text.starts_with('[') && trim_front(text.substr(1)).starts_with('['))
    return Found{"nested lists, as in JSON",
                 "write one cut or one link to a line, with no brackets"};
  if (begins_openfta_tree(text)) return Found{"an OpenFTA tree", as_tree};
  if (has_line("Minimal Cut Sets") && has_line("Order 1"))
    return Found{"a report from OpenFTA or SCRAM", as_cuts};
  if (has("products(") && has_line("products")) return Found{"a report from AltaRica", as_cuts};
  if (has_line("^EOS"))
    return Found{"one file of a SAPHIRE MAR-D export", "give the .MARD file that lists it"};
  if (has_line("Gate:") && has("- type:")) return Found{"a tree for SFTA", as_tree};
  if (has_line("*Vertices") || has_line("*vertices")) return Found{"a Pajek network", as_edges};
  if (text.starts_with("%%MatrixMarket")) return Found{"a Matrix Market matrix", as_edges};
  if (has_line("mpc.bus") || has_line("function mpc")) return Found{"a MATPOWER case", as_edges};
  if (has_line("p edge") || has_line("p sp") || has_line("p max") || has_line("p col")) {
    if (has_line("e") || has_line("a")) return Found{"a DIMACS graph", as_edges};
  }
  if (has_line("p cnf") || has_line("p wcnf")) return Found{"a DIMACS formula", as_tree};
  if (text.starts_with("%PDF")) return Found{"a PDF document", as_text};
  if (text.starts_with("{\\rtf")) return Found{"an RTF document", as_text};
  return {};
}

}  // namespace multicut::formats
