// All that a file of fault trees and event trees says, before any top event is chosen.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "model/model.hpp"

namespace multicut::model {

struct Event {
  std::string name;
  std::string label;
};

struct GateName {
  /// Empty for a gate that the reader made: a nested formula, a constant, a path of an event tree.
  std::string name;
  std::string label;
  /// An index into Logic::trees.
  std::uint32_t tree = 0;
};

/// A gate taken as a top event, under this name.
struct Top {
  std::string name;
  std::string label;
  std::uint32_t gate;
};

/// Something to tell the user if the top event reaches the node.
struct NodeRemark {
  /// An event or a gate; never negated.
  Input node;
  std::string text;
  /// Whether it is a fault, whose text begins with its place, or only a note.
  bool refusal = false;
};

/// It occurs with the frequency `frequency` * `factor` * P(`gate`).
struct Sequence {
  /// As the file has it. No two sequences of a Logic have the same initiator and name.
  std::string name;
  /// Empty for an FTAP top with no initiator, which is a sequence under its own name.
  std::string initiator;
  /// Empty where the file gives none.
  std::string end_state;
  /// True when the systems on its path fail and succeed as the path says, given the initiator.
  std::uint32_t gate = 0;
  /// These are roots in Logic::law.expressions, for amounts_at(). An absent one is 1.
  /// The frequency is the initiator's. The factor is that of branches given as numbers.
  std::optional<StatedChance> frequency, factor;
  /// With a factor: `gate` and one more event, whose probability is the factor. This is the gate
  /// to take where the sequence is analysed like any other top event.
  std::uint32_t gate_with_factor = 0;
  /// Empty where the format has none.
  std::string event_tree;
};

struct Logic {
  /// The file's name without its folder and extension; and as messages give it.
  std::string name, file;
  /// "Open-PSA", "FTAP", ...
  std::string format;
  /// In order of definition, else of first appearance.
  std::vector<Event> events;
  /// Each comes after its inputs. An input that is no gate is an index into `events`.
  std::vector<Gate> gates;
  /// One for each gate.
  std::vector<GateName> gate_names;
  /// The name and label of each fault tree; the first stands for none.
  std::vector<TopEvent> trees;
  /// Those that the file names, or else the gates that no gate of their own tree uses.
  std::vector<Top> tops;
  /// The index of the top to take when none is named: the only one, or the only one used nowhere.
  std::optional<std::size_t> main_top;
  /// Its components are the events.
  StatedLaw law;
  std::vector<Sequence> sequences;
  /// The faults of the event trees, if any; there are then no sequences. They are thrown only when
  /// sequences are asked for, as the fault trees can do without.
  std::string why_no_sequences;
  /// The events that no gate uses.
  std::vector<std::uint32_t> unused_events;
  std::vector<NodeRemark> remarks;
  /// These hold for every top.
  std::vector<std::string> notes;
};

/// Separate models, whose frequencies add.
using Logics = std::vector<std::shared_ptr<const Logic>>;

/// A named gate as a top event. One with no label takes that of its tree.
Top top_at(const Logic& logic, std::uint32_t gate);

/// The fault tree below a top, with the notes that apply to it. Throws InputError if the top
/// reaches a node that is refused. The inventory's three lists (tops, unused and other events) stay
/// empty, so the cost is that of what the top reaches, and of clearing a word for each other node.
Model reached_model(const std::shared_ptr<const Logic>& logic, const Top& top,
                    const numeric::Context& context);

/// The same with the whole inventory, at the cost of copying every event's name.
Model model_of(const std::shared_ptr<const Logic>& logic, const Top& top,
               const numeric::Context& context);

}  // namespace multicut::model
