// Writes a monomial ideal as input for a computer algebra system, one generator at a time.
#pragma once

#include <cstdint>
#include <iosfwd>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "formats/text/basics.hpp"
#include "model/ring.hpp"
#include "model/structure.hpp"
#include "text/variable_names.hpp"

namespace multicut::formats {

/// The text defines the ring R, by default over the rationals, and the ideal I. With no generator I
/// is the zero ideal. The caller checks the stream for errors.
class IdealWriter {
 public:
  /// `names` has one entry for each component. `title` and the changed names go into comments,
  /// except for Frobby, which has none; its variables are in the order of the components too.
  /// Singular needs to know `highest_exponent` to choose a ring for degrees above 32767.
  /// Throws InputError, having written nothing, if the target cannot hold such a ring.
  IdealWriter(std::ostream& out, AlgebraSystem target, std::span<const std::string> names,
              std::string_view title, std::uint64_t highest_exponent = 1,
              const numeric::Context& context = numeric::Context(), const model::Ring& ring = {});

  /// An empty generator is 1. Throws InputError for a degree that the target cannot hold.
  void add(std::span<const model::Damage> generator);
  void finish();

 private:
  void check_degree(std::span<const model::Damage> generator) const;

  std::ostream* out_;
  AlgebraSystem target_;
  std::vector<std::string> variables_;
  std::uint64_t highest_degree_;
  std::uint64_t written_ = 0;
  std::string line_;
};

/// Whether the text for this target keeps the characteristic and the grading.
bool declares_whole_ring(AlgebraSystem target, const model::Ring& ring);

}  // namespace multicut::formats
