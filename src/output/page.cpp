#include "output/page.hpp"

#include <ostream>

#include "numeric/memory.hpp"

namespace multicut::output {
namespace {

// Text is held in pieces, so that growing never copies it all.
constexpr std::size_t held_piece_bytes = 1 << 20;
// About a millisecond's text. A shorter answer is always written whole.
constexpr std::size_t bytes_between_polls = 1 << 16;
// Time is kept back to write what is held, at the pace of a modest disk.
constexpr double written_bytes_per_second = 3e8;
// For the largest counts that the closed forms give, of 2e7 bits, which take half a second.
constexpr double converted_bits_per_second = 4e7;

}  // namespace

Page::Page(std::ostream& out, const Result& written, const numeric::Context& context)
    : result(written), out_(&out), context_(&context) {}

void Page::each_level(const std::function<void(const Level& entry)>& work) {
  for (; finished_ < result.levels.size(); ++finished_) {
    in_level_ = true;
    try {
      const Level& entry = result.levels[finished_];
      if (entry.multicuts) admit_digits(*entry.multicuts);
      work(entry);
    } catch (const Stopped& stop) {
      stopped_ = {stop.reason(), stop.what()};
      break;
    } catch (const std::bad_alloc&) {
      held_.clear();
      stopped_ = numeric::out_of_memory();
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
  require_seconds(static_cast<double>(owed_) / written_bytes_per_second);
}

// Nothing can interrupt GMP while it finds the digits of one integer.
void Page::admit_digits(const Integer& count) const {
  const std::size_t bits = mpz_sizeinbase(count.get_mpz_t(), 2);
  if (bits > 8 * bytes_between_polls)
    require_seconds(static_cast<double>(bits) / converted_bits_per_second);
}

void Page::require_seconds(double seconds) const {
  const auto left = context_->seconds_left();
  if (left && *left < seconds) context_->within(0).check();
}

}  // namespace multicut::output
