// Systems: families, cut lists, fault trees and networks.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "multicut/budget.hpp"
#include "multicut/error.hpp"

namespace multicut {

namespace analysis {
struct SystemData;
}

/// Such as "open-psa", "galileo" and "cuts".
std::vector<std::string> input_format_names();

struct ReadOptions {
  /// The top event, where a model has several.
  std::optional<std::string> top;
  /// For a network: the nodes that must stay connected, by id or unique label. Empty means all.
  std::vector<std::string> terminals;
  /// For a network: the attribute or column that holds each link's failure probability.
  std::optional<std::string> link_probability;
  /// One of input_format_names(). By default it is detected.
  std::optional<std::string> format;
  /// For a network: its nodes are components too, terminals included. A probability on any node
  /// implies this.
  bool nodes_fail = false;
  /// For a network: every link works both ways, and two opposite arcs are one link. Otherwise a
  /// network with one-way links works when the first terminal reaches the others.
  bool undirected = false;
  /// For parse: what the system and its messages are called, in place of a file's name.
  std::string name = "text";
};

/// True when at least `at_least` inputs are: 1 for OR, inputs.size() for AND.
/// An input that names no gate is a component.
struct GateDefinition {
  std::string name;
  std::uint32_t at_least = 1;
  std::vector<std::string> inputs;
};

/// How System::from_network takes its links.
struct NetworkOptions {
  /// None means all nodes.
  std::vector<std::string> terminals;
  /// Each link leads only from its first node to its second, and the first terminal must reach
  /// the others.
  bool directed = false;
  /// The nodes are components too, after the links.
  bool nodes_fail = false;
};

/// An immutable value: cheap to copy and safe to share between threads.
/// Whatever makes a System throws InputError on bad input.
class System {
 public:
  /// A family ("kofn:2,8", "consecutive:2,20", "circular:2,20", "series:5", "parallel:5",
  /// "within:2,3,20", "lattice:2,2,5,8"), a model file, or "-" for standard input.
  static System load(const std::string& source, const ReadOptions& options = {},
                     const Budget& budget = {});
  /// Several Open-PSA files make one model. For the several files of a plant, see Model.
  static System load_all(const std::vector<std::string>& sources, const ReadOptions& options = {},
                         const Budget& budget = {});
  /// From the contents of a model file.
  static System parse(std::string_view text, const ReadOptions& options = {},
                      const Budget& budget = {});
  /// Repeated and non-minimal cuts are dropped.
  static System from_cuts(const std::vector<std::vector<std::string>>& cuts);
  static System from_gates(const std::vector<GateDefinition>& gates, const std::string& top);
  /// Each link joins two named nodes. No terminals means all nodes.
  static System from_links(const std::vector<std::pair<std::string, std::string>>& links,
                           const std::vector<std::string>& terminals = {});
  /// The same, with one-way links or nodes that fail.
  static System from_network(const std::vector<std::pair<std::string, std::string>>& links,
                             const NetworkOptions& options);

  /// Versioned JSON that every later release reads back.
  [[nodiscard]] std::string serialise() const;
  static System deserialise(std::string_view text);

  /// The smallest coherent system that fails whenever this one does.
  [[nodiscard]] System monotone_hull() const;
  /// The working side: Y counts the minimal paths whose components all work.
  [[nodiscard]] System paths() const;
  /// With these components in known states. Y still counts the cuts of the original system.
  [[nodiscard]] System given(const std::vector<std::string>& failed,
                             const std::vector<std::string>& working) const;

  [[nodiscard]] const std::string& name() const;
  /// Components are numbered from 0 in the model's order.
  [[nodiscard]] std::uint64_t components() const;
  /// Whether some cut asks for a damage level above 1.
  [[nodiscard]] bool is_multi_state() const;
  [[nodiscard]] std::string component_name(std::uint32_t component) const;
  /// The model's description of a component; often empty.
  [[nodiscard]] std::string component_label(std::uint32_t component) const;
  /// What the reader wants the user to know, such as lines that it dropped.
  [[nodiscard]] const std::vector<std::string>& notes() const;

 private:
  friend struct analysis::SystemData;
  explicit System(std::shared_ptr<const analysis::SystemData> data) : data_(std::move(data)) {}

  std::shared_ptr<const analysis::SystemData> data_;
};

}  // namespace multicut
