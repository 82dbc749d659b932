// The input formats. Detection, reading, messages and the command line's choices all come from
// here.
#include <array>
#include <type_traits>

#include "formats/cuts/cut_list.hpp"
#include "formats/cuts/cut_table.hpp"
#include "formats/cuts/ideal.hpp"
#include "formats/cuts/saved_list.hpp"
#include "formats/foreign.hpp"
#include "formats/format.hpp"
#include "formats/networks/readers.hpp"
#include "formats/open_psa/reader.hpp"
#include "formats/plants/mard.hpp"
#include "formats/plants/saphsolve.hpp"
#include "formats/recognisers.hpp"
#include "formats/trees/ftap.hpp"
#include "formats/trees/galileo.hpp"
#include "formats/typed/readers.hpp"

namespace multicut::formats {
namespace {

// Calls a reader or a recogniser with the arguments that it asks for.
template <auto function, class Input>
auto call_with(Input&& input, const ReadOptions& options, Reading& reading) {
  using Function = decltype(function);
  if constexpr (std::is_invocable_v<Function, Input, const ReadOptions&, Reading&>) {
    return function(std::forward<Input>(input), options, reading);
  } else if constexpr (std::is_invocable_v<Function, Input, Reading&>) {
    return function(std::forward<Input>(input), reading);
  } else {
    return function(input.text());
  }
}

// `function` takes the text; or the Source, the options if it needs them, and the Reading.
template <auto function>
bool recogniser(const Source& source, const ReadOptions& options, Reading& reading) {
  return call_with<function>(source, options, reading);
}

// For a format with no mark of its own, whose shape another tool's file may happen to have.
template <auto function>
bool by_shape(const Source& source, const ReadOptions& options, Reading& reading) {
  return !foreign_format(source.text()) && recogniser<function>(source, options, reading);
}

// `function` takes the files, or the Source, by reference or to keep; the options if it needs
// them; the Reading.
template <auto function>
ModelOrLogic reader(std::vector<ModelFile> files, const ReadOptions& options, Reading& reading) {
  std::unique_ptr<Source>& source = files[0].source;
  if constexpr (std::is_invocable_v<decltype(function), std::vector<ModelFile>, Reading&>) {
    return function(std::move(files), reading);
  } else if constexpr (std::is_invocable_v<decltype(function), std::unique_ptr<Source>,
                                           const ReadOptions&, Reading&>) {
    return function(std::move(source), options, reading);
  } else {
    return call_with<function>(*source, options, reading);
  }
}

// clang-format off
constexpr std::array format_table{
  InputFormat{"graphml", "GraphML", ".graphml .xml", FormatKind::network,
              recogniser<looks_like_graphml>, reader<read_graphml>},
  InputFormat{"open-psa", "Open-PSA", ".opsa .xml", FormatKind::tree,
              recogniser<looks_like_xml>, reader<read_open_psa>, SeveralFiles::one_model},
  InputFormat{"saphsolve", "SAPHSOLVE", ".jsinp", FormatKind::tree,
              recogniser<looks_like_saphsolve>, reader<read_saphsolve>,
              SeveralFiles::separate_models},
  InputFormat{"mar-d", "MAR-D", ".mard", FormatKind::tree,
              recogniser<looks_like_mard>, reader<read_mard>, SeveralFiles::separate_models},
  InputFormat{"saved-list", "saved list", "", FormatKind::cuts,
              recogniser<looks_like_saved_list>, reader<read_saved_list>},
  InputFormat{"dot", "DOT", ".dot .gv", FormatKind::network,
              recogniser<looks_like_dot>, reader<read_dot>},
  InputFormat{"node-link", "node-link JSON", "", FormatKind::network,
              recogniser<looks_like_node_link>, reader<read_node_link>},
  InputFormat{"gml", "GML", ".gml", FormatKind::network,
              recogniser<looks_like_gml>, reader<read_gml>},
  InputFormat{"galileo", "Galileo", ".dft", FormatKind::tree,
              recogniser<looks_like_galileo>, reader<read_galileo>},
  InputFormat{"ftap", "FTAP", ".ftp .ftap", FormatKind::tree,
              recogniser<looks_like_ftap>, reader<read_ftap>, SeveralFiles::separate_models},
  InputFormat{"ideal", "monomial ideal", ".m2 .sing .cocoa .cocoa5 .ideal .cuts", FormatKind::cuts,
              recogniser<looks_like_ideal>, reader<read_ideal>},
  InputFormat{"equations", "Boolean equations", "", FormatKind::tree,
              by_shape<looks_like_equations>, reader<read_equations>},
  InputFormat{"gate-table", "table of gates", "", FormatKind::tree,
              by_shape<looks_like_gate_table>, reader<read_gate_table>},
  InputFormat{"edges", "edge list", ".edges .edgelist", FormatKind::network,
              recogniser<looks_like_edge_list>, reader<read_edge_list>},
  InputFormat{"cut-table", "table of cuts", "", FormatKind::cuts,
              by_shape<looks_like_cut_table>, reader<read_cut_table>},
  InputFormat{"cuts", "cut list", ".cuts", FormatKind::cuts,
              by_shape<looks_like_cut_list>, reader<read_cut_list>},
};
// clang-format on

}  // namespace

std::span<const InputFormat> input_formats() {
  return format_table;
}

}  // namespace multicut::formats
