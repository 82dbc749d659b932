#include "formats/text/scanner.hpp"

#include <fmt/core.h>

#include "formats/text/basics.hpp"

namespace multicut::formats {

Scanner::Scanner(const Source& source, std::vector<CommentStyle> comments, Reading& reading)
    : source_(&source), comments_(std::move(comments)), reading_(&reading), rest_(source.text()) {
  skip_space();
}

const CommentStyle* Scanner::comment_at(std::size_t offset) const {
  for (const CommentStyle& style : comments_) {
    if (rest_.substr(offset).starts_with(style.open)) return &style;
  }
  return nullptr;
}

void Scanner::skip_space() {
  for (;;) {
    reading_->pulse();
    rest_ = trim_front(rest_);
    const CommentStyle* const style = comment_at(0);
    if (style == nullptr) return;
    const std::size_t end = rest_.find(style->close, style->open.size());
    if (end == std::string_view::npos && style->close != "\n") {
      reading_->fail(place(), fmt::format("this comment is not closed; add {}", style->close));
    }
    rest_.remove_prefix(end == std::string_view::npos ? rest_.size() : end + style->close.size());
  }
}

std::string_view Scanner::take(std::size_t length) {
  const std::string_view token = rest_.substr(0, length);
  rest_.remove_prefix(token.size());
  skip_space();
  return token;
}

std::string_view Scanner::take_while(bool (*belongs)(char)) {
  std::size_t length = 0;
  while (length < rest_.size() && belongs(rest_[length]) && comment_at(length) == nullptr &&
         space_length(rest_.substr(length)) == 0) {
    ++length;
  }
  return take(length);
}

std::string_view Scanner::take_quoted() {
  const std::size_t close = rest_.find(peek(), 1);
  if (close == std::string_view::npos)
    reading_->fail(place(), "this quote is not closed; close it");
  return take(close + 1).substr(1, close - 1);
}

bool Scanner::accept(std::string_view token) {
  if (!rest_.starts_with(token)) return false;
  take(token.size());
  return true;
}

void Scanner::expect(std::string_view token) {
  if (!accept(token)) fail_expecting(cited(token));
}

void Scanner::fail_expecting(std::string_view wanted) const {
  std::string_view rest = rest_;
  reading_->fail(place(), fmt::format("expected {}, but {}", wanted,
                                      at_end() ? "the file ends; is it cut off?"
                                               : "found " + cited(take_word(rest))));
}

}  // namespace multicut::formats
