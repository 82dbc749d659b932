// Spells sets of variables as text, at a few nanoseconds each.
#pragma once

#include "model/variables.hpp"
#include "output/text_buffer.hpp"

namespace multicut::output {

class SetText {
 public:
  enum class Style {
    cut_list,  // a "b c" pump^2
    csv,       // the same, as one cell
    json,      // ["a", "b c"], or {"a": 1, "pump": 2} for a multi-state system
    monomial,  // a*b'c*pump^2, in names that Macaulay2 takes
  };

  /// The variables must outlive this.
  SetText(const model::Variables& variables, Style style);

  /// Writes the set and then `ending`. The first `kept` members are those of the previous call.
  void write(TextBuffer& out, std::span<const model::Component> members, std::size_t kept,
             char ending);

 private:
  [[nodiscard]] std::string token(const Damage& step, const std::string& name) const;
  [[gnu::noinline]] void write_any(TextBuffer& out, std::span<const model::Component> members,
                                   std::size_t kept, char ending);
  void finish(TextBuffer& out, char* target, std::size_t size, char ending) const;
  /// Each spells the set with a separator at the end, in line_ or at `target`, and returns the
  /// size.
  std::size_t spell_damages(std::span<const model::Component> members);
  std::size_t spell_numbers(std::span<const model::Component> members, std::size_t kept);
  std::size_t spell_tokens(std::span<const model::Component> members, std::size_t kept,
                           char* target);

  const model::Variables* variables_;
  Style style_;
  std::string_view separator_;
  /// Empty but for JSON.
  std::string_view brackets_;
  /// Whether some name cannot stand in a CSV cell as it is.
  bool needs_quoting_ = false;
  /// Each variable's text and a separator, end to end. Empty where there are too many to keep.
  std::string tokens_;
  std::vector<std::size_t> token_starts_;
  std::size_t longest_token_ = 0;
  /// The previous set's text, and where each of its members ends.
  std::vector<char> line_;
  std::vector<std::size_t> ends_;
  /// With tokens, only the first `spelt_` members are there.
  std::size_t spelt_ = 0;
  /// A set of up to this many members fits there, and needs nothing but its tokens.
  std::size_t most_in_place_ = 0;
};

}  // namespace multicut::output
