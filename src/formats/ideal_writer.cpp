#include "formats/ideal_writer.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <ostream>
#include <utility>

#include "formats/text/basics.hpp"
#include "multicut/error.hpp"

namespace multicut::formats {
namespace {

// Singular's limit on variables, and on degrees in a ring that does not ask for more.
constexpr std::uint64_t singular_limit = 32767;
constexpr std::uint64_t wide_degree_limit = INT32_MAX;
// Singular reads a list in quadratic time, so a long one is put in brackets piece by piece.
constexpr std::uint64_t singular_piece = 2048;

struct IdealDialect {
  std::string_view name;
  std::string_view comment;
  // For a ring that must have a variable.
  std::string_view spare_variable;
  std::string_view zero;
  std::string_view one;
  std::string_view end;
};

IdealDialect dialect_of(AlgebraSystem target) {
  // clang-format off
  switch (target) {
    case AlgebraSystem::macaulay2: return {"Macaulay2", "--", "", "0_R", "1_R", "\n);\n"};
    case AlgebraSystem::singular: return {"Singular", "//", "x", "0", "1", ";\n"};
    case AlgebraSystem::cocoa: return {"CoCoA", "--", "x", "", "one(R)", "\n]);\n"};
    case AlgebraSystem::frobby: break;
  }
  // clang-format on
  return {"Frobby", "", "", "", "1", "\n];\n"};
}

// What stands before the variables, and between them and the generators.
std::pair<std::string, std::string> declaration_of(AlgebraSystem target, const model::Ring& ring,
                                                   std::uint64_t highest_degree) {
  const std::uint64_t prime = ring.characteristic.value_or(0);
  const std::string weights = fmt::to_string(fmt::join(ring.weights, ", "));
  switch (target) {
    case AlgebraSystem::macaulay2:
      return {prime == 0 ? "R = QQ[" : fmt::format("R = ZZ/{}[", prime),
              (weights.empty() ? "" : ", Degrees => {" + weights + "}") + "];\nI = ideal("};
    case AlgebraSystem::singular: {
      std::string order = weights.empty() ? "dp" : "wp(" + weights + ")";
      if (highest_degree > singular_limit)
        order = fmt::format("({}, L({}))", order, highest_degree);
      return {fmt::format("ring R = {}, (", prime), "), " + order + ";\nideal I ="};
    }
    case AlgebraSystem::cocoa:
      return {prime == 0 ? "use R ::= QQ[" : fmt::format("use R ::= ZZ/({})[", prime),
              "];\nI := ideal(R, ["};
    case AlgebraSystem::frobby:
      break;
  }
  return {"vars ", ";\n["};
}

[[noreturn]] void refuse_export(AlgebraSystem target, std::string_view what, std::uint64_t limit) {
  throw InputError(fmt::format("{} cannot hold {}, as its limit is {}; export to Frobby instead",
                               dialect_of(target).name, what, limit));
}

std::uint64_t degree_limit(AlgebraSystem target, std::size_t variables,
                           std::uint64_t highest_exponent) {
  if (target == AlgebraSystem::frobby) return 0;
  if (highest_exponent > wide_degree_limit) {
    refuse_export(target, fmt::format("the exponent {}", highest_exponent), wide_degree_limit);
  }
  if (target != AlgebraSystem::singular) return wide_degree_limit;
  if (variables > singular_limit) {
    refuse_export(target, fmt::format("{} variables", variables), singular_limit);
  }
  return variables * highest_exponent <= singular_limit ? singular_limit : wide_degree_limit;
}

// Printable text has no line end, so it cannot leave a comment.
void write_legend(std::ostream& out, std::string_view comment, std::string_view title,
                  std::span<const std::string> names, std::span<const std::string> variables) {
  if (comment.empty()) return;
  out << comment << ' ' << printable(title) << ".\n";
  bool numbered = !names.empty();
  for (std::size_t j = 0; numbered && j < names.size(); ++j) {
    numbered = names[j] == std::to_string(j + 1);
  }
  if (numbered) {
    out << comment << " xj is component j.\n";
    return;
  }
  for (std::size_t j = 0; j < names.size(); ++j) {
    if (variables[j] == names[j]) continue;
    out << comment << ' ' << variables[j] << " is " << cut_list_name(names[j]) << '\n';
  }
}

void write_variables(std::ostream& out, std::span<const std::string> variables) {
  constexpr std::size_t line_width = 80;
  std::size_t column = 0;
  for (const std::string& variable : variables) {
    const bool wrap = column > line_width;
    if (column > 0) out << (wrap ? ",\n  " : ", ");
    out << variable;
    column = (wrap ? 0 : column) + variable.size() + 2;
  }
}

}  // namespace

IdealWriter::IdealWriter(std::ostream& out, AlgebraSystem target,
                         std::span<const std::string> names, std::string_view title,
                         std::uint64_t highest_exponent, const numeric::Context& context,
                         const model::Ring& ring)
    : out_(&out),
      target_(target),
      variables_(variable_names(target, names, context)),
      highest_degree_(degree_limit(target, names.size(), highest_exponent)) {
  const IdealDialect dialect = dialect_of(target);
  write_legend(out, dialect.comment, title, names, variables_);
  const auto [opening, closing] = declaration_of(target, ring, highest_degree_);
  out << opening;
  write_variables(out, variables_);
  if (names.empty()) out << dialect.spare_variable;
  out << closing;
}

bool declares_whole_ring(AlgebraSystem target, const model::Ring& ring) {
  const bool has_weights = target == AlgebraSystem::macaulay2 || target == AlgebraSystem::singular;
  return !ring.has_other_grading && (ring.weights.empty() || has_weights) &&
         (ring.characteristic.value_or(0) == 0 || target != AlgebraSystem::frobby);
}

void IdealWriter::check_degree(std::span<const model::Damage> generator) const {
  std::uint64_t room = highest_degree_;
  for (const auto& [component, level] : generator) {
    if (level > room) {
      refuse_export(target_, fmt::format("the degree of generator {}", written_ + 1),
                    highest_degree_);
    }
    room -= level;
  }
}

void IdealWriter::add(std::span<const model::Damage> generator) {
  if (target_ != AlgebraSystem::frobby) check_degree(generator);
  const bool new_piece =
      target_ == AlgebraSystem::singular && written_ > 0 && written_ % singular_piece == 0;
  line_.clear();
  if (new_piece && written_ > singular_piece) line_ += ')';
  line_ += written_ > 0 ? ",\n  " : "\n  ";
  if (new_piece) line_ += '(';
  for (const model::Damage& factor : generator) {
    if (&factor != generator.data()) line_ += '*';
    line_ += variables_[factor.component];
    if (factor.level != 1) line_ += '^' + std::to_string(factor.level);
  }
  if (generator.empty()) line_ += dialect_of(target_).one;
  *out_ << line_;
  ++written_;
}

void IdealWriter::finish() {
  const IdealDialect dialect = dialect_of(target_);
  if (written_ == 0 && !dialect.zero.empty()) *out_ << "\n  " << dialect.zero;
  if (target_ == AlgebraSystem::singular && written_ > singular_piece) *out_ << ')';
  *out_ << dialect.end;
}

}  // namespace multicut::formats
