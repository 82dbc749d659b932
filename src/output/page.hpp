// Writes a result within a budget. The text of an answer can take far more time and memory than
// finding it did, so each level's text is held until it is whole, and a level that the budget cuts
// short is left out with all those after it.
#pragma once

#include <functional>
#include <iosfwd>
#include <span>

#include "multicut/results.hpp"
#include "numeric/context.hpp"

namespace multicut::output {

class Page {
 public:
  /// The arguments must outlive the page.
  Page(std::ostream& out, const Result& written, const numeric::Context& context);

  /// Runs `work` on each level that the budget allows. What it writes appears whole or not at all.
  /// Outside `work`, text goes straight out and nothing is stopped.
  void each_level(const std::function<void(const Level& entry)>& work);

  Page& operator<<(std::string_view text);
  /// Accounts for text that is kept elsewhere, to be written later: the cell of a table.
  void expect(std::size_t bytes);
  /// For expected text that has been written or dropped.
  void forget(std::size_t bytes) { owed_ -= bytes; }

  /// Those that each_level finished.
  [[nodiscard]] std::span<const Level> levels() const {
    return std::span(result.levels).first(finished_);
  }
  /// Why they are not all.
  [[nodiscard]] const std::optional<Stop>& stopped() const { return stopped_; }

  const Result& result;

 private:
  void poll();
  void admit_digits(const Integer& count) const;
  /// Throws Stopped if less time is left.
  void require_seconds(double seconds) const;

  std::ostream* out_;
  const numeric::Context* context_;
  bool in_level_ = false;
  std::vector<std::string> held_;
  /// Bytes that are made and not yet written.
  std::size_t owed_ = 0;
  std::size_t since_poll_ = 0;
  std::size_t finished_ = 0;
  std::optional<Stop> stopped_;
};

/// For a document whose text costs little beside finding it, and so needs no budget.
class PlainPage {
 public:
  explicit PlainPage(std::ostream& out) : page_(out, no_levels_, unlimited_) {}
  Page& operator*() { return page_; }

 private:
  Result no_levels_;
  numeric::Context unlimited_{{.bytes = UINT64_MAX}};
  Page page_;
};

}  // namespace multicut::output
