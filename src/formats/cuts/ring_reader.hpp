// Reads the declaration of a polynomial ring. What makes it another kind of ring is refused.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "formats/cuts/script.hpp"
#include "model/ring.hpp"

namespace multicut::formats {

struct DeclaredRing {
  std::string_view name;
  Place place;
  std::vector<std::string> variables;
  model::Ring properties;
};

/// Each member reads from the script, and leaves it after what it has read.
class RingReader {
 public:
  RingReader(Script& script, Reading& reading) : script_(&script), reading_(&reading) {}

  /// After "NAME =", or with no name: reads QQ[x,y], or a field such as ZZ/2 that the name then
  /// stands for. False, with no move, if neither is here.
  bool read_ring_or_field(std::string_view name);
  /// After "ring NAME".
  void read_singular(std::string_view name);
  /// After "vars".
  void read_frobby();
  /// Says that the name stands for something that is not known to be a field.
  void mark_unknown(std::string_view name) { fields_[name] = {.is_field = false}; }

  /// The last that was declared.
  [[nodiscard]] const std::optional<DeclaredRing>& ring() const { return ring_; }

 private:
  struct Coefficients {
    std::optional<std::uint64_t> characteristic;
    bool is_field = true;
  };

  void begin_ring(std::string_view name);
  void finish_ring();
  std::optional<Coefficients> coefficients_of(std::string_view text);
  std::uint64_t characteristic_of(std::uint64_t order, bool may_be_power) const;
  void read_variables();
  void read_declared();
  void read_option(std::string_view option, const Place& place);
  void read_orders();
  void read_weights();

  Script* script_;
  Reading* reading_;
  std::optional<DeclaredRing> ring_;
  std::map<std::string_view, Coefficients> fields_;
  std::size_t ranged_ = 0;
};

[[noreturn]] void refuse_quotient_ring(const Place& place, Reading& reading);

}  // namespace multicut::formats
