// Writes a system, or the ideal of one of its levels, for another tool.
#include <fmt/core.h>

#include "multicut/output.hpp"
#include "output/stream.hpp"
#include "output/words.hpp"
#include "text/escape.hpp"

namespace multicut {
namespace output {
namespace {

// Unlike a plain list, this names all the components, so that those in no cut are read back too.
class ExportedCuts final : public analysis::MulticutConsumer {
 public:
  ExportedCuts(std::ostream& out, const std::string& title, const Budget& budget)
      : buffer_(out), title_(title), context_(budget) {}

  void begin(const model::Variables& variables) override {
    text_.emplace(variables, SetText::Style::cut_list);
    buffer_ << "# cuts of " << title_ << "\n# components:";
    numeric::Pulse pulse(context_);
    for (std::uint64_t component = 0; component < variables.system->components; ++component) {
      pulse();
      buffer_ << " " << text::cut_list_name(model::name_of(*variables.system, component));
    }
  }
  void begin_level(const Level& entry, const analysis::Extent& /*extent*/,
                   Result& /*result*/) override {
    buffer_ << (*entry.multicuts == 0 ? "\n# no cuts\n" : "\n");
  }
  void end_level() override { buffer_.flush(); }
  void take(std::span<const model::Component> members, std::size_t kept) override {
    text_->write(buffer_, members, kept, '\n');
  }
  void take_weighed(const model::WeighedSet& set) override { take(set.members, 0); }

 private:
  TextBuffer buffer_;
  const std::string& title_;
  numeric::Context context_;
  std::optional<SetText> text_;
};

Result export_as(std::ostream& out, const System& system, Target target, const Law& law,
                 const Options& options) {
  std::string title = title_of(analysis::heading_of(system));
  if (const Integer level = options.levels.value_or(Levels()).first; level != 1) {
    title += ", level " + level.get_str();
  }
  const auto ideal_for = [&](text::AlgebraSystem tool) {
    return analysis::export_ideal(out, system, tool, title, options);
  };
  switch (target) {
    case Target::cuts:
      break;
    case Target::open_psa:
      return analysis::export_open_psa(out, system, title, law, options);
    case Target::dot:
      return analysis::export_dot(out, system, title, options);
    case Target::macaulay2:
      return ideal_for(text::AlgebraSystem::macaulay2);
    case Target::singular:
      return ideal_for(text::AlgebraSystem::singular);
    case Target::cocoa:
      return ideal_for(text::AlgebraSystem::cocoa);
    case Target::frobby:
      return ideal_for(text::AlgebraSystem::frobby);
  }
  ExportedCuts cuts(out, title, options.budget);
  Result result = analysis::export_generators(system, options, cuts);
  if (result.stopped) out << '\n' << incomplete_line("# ", *result.stopped);
  return result;
}

}  // namespace
}  // namespace output

Outcome export_to(std::ostream& out, const System& system, Target target, const Law& law,
                  const Options& options) {
  Result result = output::export_as(out, system, target, law, options);
  if (target == Target::frobby && output::is_altered(result.system)) {
    result.notes.push_back(fmt::format("Frobby's format has no comments; this ideal is that of {}",
                                       output::title_of(result.system)));
  }
  return output::outcome_of(result);
}

}  // namespace multicut
