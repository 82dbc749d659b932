// Whole models: every top event and sequence of some files, read once.
#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "multicut/system.hpp"

namespace multicut {

namespace analysis {
struct ModelData;
}

/// An immutable value: cheap to copy and safe to share between threads.
/// Whatever makes a Model, or a System from it, throws InputError on bad input.
class Model {
 public:
  /// Takes what System::load takes, but needs no top event.
  static Model load(const std::string& source, const ReadOptions& options = {},
                    const Budget& budget = {});
  /// Several Open-PSA files make one model. Several SAPHSOLVE, MAR-D or FTAP files are the parts of
  /// one plant: each keeps its own gates and probabilities, and their frequencies add.
  static Model load_all(const std::vector<std::string>& sources, const ReadOptions& options = {},
                        const Budget& budget = {});
  /// From the contents of a model file.
  static Model parse(std::string_view text, const ReadOptions& options = {},
                     const Budget& budget = {});

  /// The first file's name, without its folder and extension.
  [[nodiscard]] const std::string& name() const;
  /// The top events, by names that system() takes. None unless the model has fault trees.
  [[nodiscard]] std::vector<std::string> tops() const;
  /// The same for the sequences. A name that is not unique has its initiator or its file before it,
  /// as in "LOOP:3". Throws InputError if the event trees have faults.
  [[nodiscard]] std::vector<std::string> sequences() const;

  /// Whether system() needs a name: there are several tops or sequences, and none was chosen.
  [[nodiscard]] bool needs_top() const;
  /// The system of any gate or sequence, without reading again. With no name, the one that
  /// System::load would give.
  [[nodiscard]] System system(const std::string& top = "", const Budget& budget = {}) const;

  /// Whether system() takes this name as that of a gate.
  [[nodiscard]] bool has_gate(std::string_view name) const;
  /// Lets go of the diagrams that questions about the whole model have built.
  void release() const;

 private:
  friend struct analysis::ModelData;
  explicit Model(std::shared_ptr<const analysis::ModelData> data) : data_(std::move(data)) {}

  std::shared_ptr<const analysis::ModelData> data_;
};

}  // namespace multicut
