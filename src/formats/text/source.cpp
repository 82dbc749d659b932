#include "formats/text/source.hpp"

#include <algorithm>

#include "formats/text/basics.hpp"

namespace multicut::formats {

std::size_t Place::line() const {
  return source->line_at(offset);
}

std::string Place::to_string() const {
  return source->name() + ':' + std::to_string(line());
}

Source::Source(std::string_view name, std::string text)
    : name_(printable(name)), text_(std::move(text)) {}

std::size_t Source::line_at(std::size_t offset) const {
  if (line_starts_.empty()) {
    std::size_t start = 0;
    do {
      line_starts_.push_back(static_cast<std::uint32_t>(start));
      start = text_.find('\n', start) + 1;
    } while (start > 0 && start < text_.size());
  }
  return std::upper_bound(line_starts_.begin(), line_starts_.end(), offset) - line_starts_.begin();
}

}  // namespace multicut::formats
