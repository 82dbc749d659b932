#include "analysis/question/pace.hpp"

namespace multicut::analysis {
namespace {

void fill_at_pace(const Inquiry::Batch& batch, Pace pace, const FillLevels& fill,
                  const Context& context) {
  const std::size_t size = batch.levels.size();
  if (pace == Pace::together || size == 1) return fill(batch.entries, batch.levels, context);
  // The closed forms refuse a hopeless batch before they take a step, so it is offered to them
  // whole with no time to take one. Then the pieces double: a stop loses at most half of the work.
  if (pace == Pace::side_by_side &&
      !until_stopped([&] { fill(batch.entries, batch.levels, context.within(0)); })) {
    return;
  }
  for (std::size_t done = 0, piece = 0; done < size; done += piece) {
    piece = pace == Pace::side_by_side ? std::max<std::size_t>(context.threads(), done) : 1;
    piece = std::min(piece, size - done);
    context.check();
    fill(batch.entries.subspan(done, piece), batch.levels.subspan(done, piece), context);
  }
}

}  // namespace

void answer_at_pace(Inquiry& inquiry, Pace pace, const FillLevels& fill,
                    const std::function<void(Level&)>& past_last) {
  inquiry.answer(
      [&](const Inquiry::Batch& batch) { fill_at_pace(batch, pace, fill, inquiry.context()); },
      past_last, inquiry.context());
}

}  // namespace multicut::analysis
