#include "output/set_text.hpp"

#include <fmt/core.h>

#include <charconv>
#include <utility>

#include "output/json.hpp"
#include "text/escape.hpp"
#include "text/variable_names.hpp"

namespace multicut::output {
namespace {

// Copying a fixed number of bytes is much faster than copying the right number.
constexpr std::size_t token_block = 16;
constexpr std::size_t line_block = 32;
constexpr std::uint64_t most_numbered_tokens = 1 << 16;
// A 10-digit number with its quotes and separator.
constexpr std::size_t longest_numbered_token = 16;

template <std::size_t Block>
void copy_blocks(char* to, const char* from, std::size_t size) {
  std::size_t done = 0;
  do {
    std::memcpy(to + done, from + done, Block);
    done += Block;
  } while (done < size);
}

}  // namespace

SetText::SetText(const model::Variables& variables, Style style)
    : variables_(&variables),
      style_(style),
      separator_(style == Style::json       ? ", "
                 : style == Style::monomial ? "*"
                                            : " "),
      longest_token_(longest_numbered_token) {
  if (style == Style::json) {
    brackets_ = variables.polarisation ? "{}" : "[]";
    line_.push_back(brackets_[0]);
  }
  ends_.push_back(line_.size());
  const model::System& system = *variables.system;
  if (system.names.empty() && system.components > most_numbered_tokens) return;
  std::vector<std::string> names(system.components);
  for (model::Component j = 0; j < names.size(); ++j) names[j] = model::name_of(system, j);
  if (style == Style::monomial) names = text::variable_names(text::AlgebraSystem::macaulay2, names);

  token_starts_.push_back(0);
  for (model::Component variable = 0; variable < variables.size(); ++variable) {
    const Damage step =
        variables.polarisation ? variables.polarisation->steps()[variable] : Damage{variable};
    const std::string text = token(step, names[step.component]);
    const std::string_view bare(text.data(), text.size() - separator_.size());
    if (style == Style::csv && text::csv_cell(bare) != bare) needs_quoting_ = true;
    tokens_ += text;
    longest_token_ = std::max(longest_token_, text.size());
    token_starts_.push_back(tokens_.size());
  }
  tokens_.append(token_block, ' ');
}

std::string SetText::token(const Damage& step, const std::string& name) const {
  if (style_ == Style::json) {
    return variables_->polarisation
               ? fmt::format("{}: {}{}", json_string(name), step.level, separator_)
               : json_string(name).append(separator_);
  }
  std::string text = style_ == Style::monomial ? name : text::cut_list_name(name);
  if (step.level > 1) text += '^' + std::to_string(step.level);
  return text.append(separator_);
}

// Of a component's variables, only the last is written.
std::size_t SetText::spell_damages(std::span<const model::Component> members) {
  const auto& steps = variables_->polarisation->steps();
  std::size_t end = ends_[0];
  for (std::size_t place = 0; place < members.size(); ++place) {
    const model::Component variable = members[place];
    if (place + 1 < members.size() &&
        steps[members[place + 1]].component == steps[variable].component) {
      continue;
    }
    end += tokens_.copy(&line_[end], token_starts_[variable + 1] - token_starts_[variable],
                        token_starts_[variable]);
  }
  return end;
}

std::size_t SetText::spell_numbers(std::span<const model::Component> members, std::size_t kept) {
  const std::string_view before = style_ == Style::json       ? "\""
                                  : style_ == Style::monomial ? "x"
                                                              : "";
  const std::string_view after = style_ == Style::json ? "\", " : separator_;
  for (std::size_t place = kept; place < members.size(); ++place) {
    char* end = &line_[ends_[place]];
    for (const char letter : before) *end++ = letter;
    end = std::to_chars(end, end + longest_numbered_token, members[place] + 1).ptr;
    for (const char letter : after) *end++ = letter;
    ends_[place + 1] = end - line_.data();
  }
  return ends_[members.size()];
}

// A wide load of bytes that were just stored piecemeal stalls. So a member's text goes into line_
// only once it is kept, and most sets leave line_ as it is.
[[gnu::always_inline]] inline std::size_t SetText::spell_tokens(
    std::span<const model::Component> members, std::size_t kept, char* target) {
  char* const line = line_.data();
  std::size_t* const ends = ends_.data();
  const char* const tokens = tokens_.data();
  const std::size_t* const starts = token_starts_.data();
  const auto put = [&](char* to, std::size_t member) {
    const std::size_t size = starts[member + 1] - starts[member];
    copy_blocks<token_block>(to, tokens + starts[member], size);
    return size;
  };
  for (std::size_t place = std::exchange(spelt_, kept); place < kept; ++place) {
    ends[place + 1] = ends[place] + put(line + ends[place], members[place]);
  }
  std::size_t end = ends[kept];
  copy_blocks<line_block>(target, line, end);
  for (const model::Component member : members.subspan(kept)) end += put(target + end, member);
  return end;
}

// The closing bracket and the ending take the place of the last separator.
inline void SetText::finish(TextBuffer& out, char* target, std::size_t size, char ending) const {
  out.advance(size);
  if (!brackets_.empty()) target[size - 2] = brackets_[1];
  target[size - 1] = ending;
}

// The usual case calls no function.
void SetText::write(TextBuffer& out, std::span<const model::Component> members, std::size_t kept,
                    char ending) {
  if (members.empty() || members.size() > most_in_place_ || !out.has_room(line_.size())) {
    write_any(out, members, kept, ending);
    return;
  }
  char* const target = out.reserve(line_.size());
  finish(out, target, spell_tokens(members, kept, target), ending);
}

void SetText::write_any(TextBuffer& out, std::span<const model::Component> members,
                        std::size_t kept, char ending) {
  if (members.empty()) {
    out << (style_ == Style::monomial ? "1"
            : brackets_.empty()       ? "{}"
                                      : brackets_)
        << std::string_view(&ending, 1);
    return;
  }
  if (members.size() >= ends_.size()) {
    ends_.resize(members.size() + 1);
    line_.resize(ends_[0] + members.size() * longest_token_ + line_block);
  }
  char* const target = out.reserve(line_.size());
  std::size_t size = 0;
  if (tokens_.empty() || variables_->polarisation) {
    size = tokens_.empty() ? spell_numbers(members, kept) : spell_damages(members);
    std::memcpy(target, line_.data(), size);
  } else {
    size = spell_tokens(members, kept, target);
    if (!needs_quoting_) most_in_place_ = ends_.size() - 1;
  }
  if (needs_quoting_) {
    out << text::csv_cell({target, size - 1}) << std::string_view(&ending, 1);
  } else {
    finish(out, target, size, ending);
  }
}

}  // namespace multicut::output
