#include "output/page.hpp"

#include <ostream>

namespace multicut::output {
namespace {

// Text is held in pieces, so that growing never copies it all.
constexpr std::size_t held_piece_bytes = 1 << 20;
// About a millisecond's text. A shorter answer is always written whole.
constexpr std::size_t bytes_between_polls = 1 << 16;
// Time is kept back to write what is held, at the pace of a modest disk.
constexpr double written_bytes_per_second = 3e8;

}  // namespace

Page::Page(std::ostream& out, const Result& written, const numeric::Context& context)
    : result(written), out_(&out), context_(&context) {}

void Page::each_level(const std::function<void(const Level& entry)>& work) {
  for (; finished_ < result.levels.size(); ++finished_) {
    in_level_ = true;
    try {
      work(result.levels[finished_]);
    } catch (const Stopped& stop) {
      stopped_ = {stop.reason(), stop.what()};
      break;
    }
    for (const std::string& piece : held_) {
      *out_ << piece;
      owed_ -= piece.size();
    }
    held_.clear();
  }
  in_level_ = false;
  held_.clear();
}

Page& Page::operator<<(std::string_view text) {
  if (!in_level_) {
    *out_ << text;
    return *this;
  }
  if (held_.empty() || held_.back().size() + text.size() > held_piece_bytes) held_.emplace_back();
  held_.back() += text;
  expect(text.size());
  return *this;
}

void Page::expect(std::size_t bytes) {
  owed_ += bytes;
  since_poll_ += bytes;
  if (in_level_ && since_poll_ >= bytes_between_polls) poll();
}

void Page::poll() {
  since_poll_ = 0;
  context_->check();
  const auto left = context_->seconds_left();
  if (left && *left * written_bytes_per_second < static_cast<double>(owed_)) {
    context_->within(0).check();
  }
}

}  // namespace multicut::output
