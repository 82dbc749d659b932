// Writes a system, or the ideal of one of its levels, for another tool.
#include <fmt/core.h>

#include <algorithm>

#include "analysis/inquiry.hpp"
#include "formats/ideal_writer.hpp"
#include "formats/open_psa_writer.hpp"
#include "model/gates_of.hpp"
#include "multicut/output.hpp"
#include "output/set_text.hpp"
#include "output/stream.hpp"
#include "output/words.hpp"
#include "text/escape.hpp"

namespace multicut {
namespace output {
namespace {

class CallingSink final : public model::SetSink {
 public:
  using Call = std::function<void(std::span<const model::Component>, std::size_t kept)>;
  explicit CallingSink(Call call) : call_(std::move(call)) {}
  void take(std::span<const model::Component> members, std::size_t kept) override {
    call_(members, kept);
  }

 private:
  Call call_;
};

class Exporter {
 public:
  Exporter(std::ostream& out, analysis::Inquiry& inquiry)
      : out_(out),
        inquiry_(inquiry),
        problem_(inquiry.problem()),
        context_(inquiry.context()),
        level_(inquiry.options().levels.value_or(Levels()).first),
        title_(title_of(inquiry.result().system)) {
    if (level_ != 1) title_ += ", level " + level_.get_str();
  }

  void write_cuts() {
    const auto list = generators();
    TextBuffer buffer(out_);
    buffer << "# cuts of " << title_ << "\n# components:";
    for (const std::string& name : names()) buffer << " " << text::cut_list_name(name);
    buffer << (list->count(context_) == 0 ? "\n# no cuts\n" : "\n");
    SetText text(problem_, SetText::Style::cut_list);
    walk(*list, [&](auto members, std::size_t kept) { text.write(buffer, members, kept, '\n'); });
    buffer.flush();
  }

  void write_ideal(formats::AlgebraSystem target) {
    const auto list = generators();
    formats::IdealWriter writer(out_, target, names(), title_, highest_exponent());
    Monomial monomial;
    walk(*list, [&](auto members, std::size_t) {
      problem_.to_monomial(members, monomial);
      writer.add(monomial);
      if (!out_) throw std::ios_base::failure("the output could not be written");
    });
    writer.finish();
  }

  /// With `as_written`, the model's own gates; otherwise an OR of the level's minimal multicuts.
  void write_open_psa(bool as_written) {
    problem_.require_binary("Open-PSA", "a basic event has two states");
    if (problem_.data().paths)
      throw InputError("a fault tree is about failures; leave out --paths");
    const model::System& given = problem_.model().system;
    model::System tree{as_written ? given.name : title_, given.components, names(), given.labels};
    if (as_written) {
      tree.structure = model::gates_of(given.structure, context_);
    } else {
      model::CutList list;
      walk(*generators(), [&](auto members, std::size_t) {
        problem_.to_monomial(members, list.cuts.emplace_back());
      });
      tree.structure = model::gates_of(std::move(list), context_);
    }
    formats::write_open_psa(out_, tree, inquiry_.binder().given(context_), context_);
  }

 private:
  std::unique_ptr<model::MulticutList> generators() {
    analysis::Engine& engine = inquiry_.engine();
    return engine.has_level(level_, context_) ? engine.multicuts(level_, context_)
                                              : algebra::list_of({});
  }

  void walk(const model::MulticutList& list, CallingSink::Call call) {
    CallingSink sink(std::move(call));
    list.walk(0, list.count(context_), sink, context_);
  }

  [[nodiscard]] std::uint64_t highest_exponent() const {
    if (!problem_.polarisation()) return 1;
    return std::ranges::max(problem_.polarisation()->steps(), {}, &Damage::level).level;
  }

  [[nodiscard]] std::vector<std::string> names() const {
    const model::System& system = problem_.model().system;
    context_.admit(static_cast<double>(system.components) * 4 * sizeof(std::string));
    std::vector<std::string> names(system.components);
    for (model::Component j = 0; j < names.size(); ++j) names[j] = model::name_of(system, j);
    return names;
  }

  std::ostream& out_;
  analysis::Inquiry& inquiry_;
  const analysis::Problem& problem_;
  const numeric::Context& context_;
  Integer level_;
  std::string title_;
};

}  // namespace
}  // namespace output

Outcome export_to(std::ostream& out, const System& system, Target target, const Law& law,
                  const Options& options) {
  if (options.levels && options.levels->last != options.levels->first) {
    throw InputError("an export holds one ideal; name one level, as in -i 2");
  }
  const auto& data = analysis::SystemData::of(system);
  const bool as_written = target == Target::open_psa && !output::is_altered(summary_of(data)) &&
                          options.levels.value_or(Levels()).first == 1 &&
                          !std::holds_alternative<model::Network>(data.model->system.structure);
  const auto work = [&](analysis::Inquiry& inquiry) {
    output::Exporter exporter(out, inquiry);
    switch (target) {
      case Target::cuts:
        return exporter.write_cuts();
      case Target::open_psa:
        return exporter.write_open_psa(as_written);
      case Target::macaulay2:
        return exporter.write_ideal(formats::AlgebraSystem::macaulay2);
      case Target::singular:
        return exporter.write_ideal(formats::AlgebraSystem::singular);
      case Target::cocoa:
        return exporter.write_ideal(formats::AlgebraSystem::cocoa);
      case Target::frobby:
        return exporter.write_ideal(formats::AlgebraSystem::frobby);
    }
  };
  // Gates that are copied as they stand need not be coherent, and asking for the hull skips that
  // check.
  Result result = analysis::inquire(as_written ? system.monotone_hull() : system, Question::list,
                                    law, options, work);
  if (result.stopped && target == Target::cuts)
    out << '\n' << output::incomplete_line("# ", *result.stopped);
  if (const SystemSummary summary = summary_of(data);
      target == Target::frobby && output::is_altered(summary)) {
    result.notes.push_back(fmt::format("Frobby's format has no comments; this ideal is that of {}",
                                       output::title_of(summary)));
  }
  if (!data.known.empty()) {
    result.notes.emplace_back(
        "the export holds one level under the known states; its own higher levels are not those of "
        "the original system");
  }
  return output::outcome_of(result);
}

}  // namespace multicut
