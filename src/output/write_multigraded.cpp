// Streams multigraded Hilbert numerators and ranks.
#include <charconv>

#include "output/stream.hpp"

namespace multicut {
namespace output {
namespace {

void write_integer(TextBuffer& out, const Integer& value) {
  constexpr std::size_t longest = 20;
  if (!value.fits_slong_p()) {
    out << value.get_str();
    return;
  }
  char* const start = out.reserve(longest);
  out.advance(std::to_chars(start, start + longest, value.get_si()).ptr - start);
}

class MonomialRows : public analysis::LevelConsumer {
 public:
  MonomialRows(std::ostream& out, Format wanted, const Stream::Layout& layout,
               const Options& options)
      : stream(out, wanted, layout, options.levels), format(wanted) {}

  void begin(const model::Variables& variables) final {
    text.emplace(variables, stream.style(SetText::Style::monomial));
  }

  Stream stream;
  Format format;
  std::optional<SetText> text;
};

// A table has one term a line, between brackets, so that an algebra system reads on.
class TermRows final : public MonomialRows {
 public:
  using MonomialRows::MonomialRows;

  void begin_level(const Level& entry, const analysis::Extent& /*extent*/,
                   Result& result) override {
    stream.begin_level(entry, result);
    if (format == Format::table) stream.buffer() << "h" << entry.i.get_str() << " = (\n";
    is_first_ = true;
  }

  void end_level() override {
    if (format == Format::table) stream.buffer() << (is_first_ ? "0\n);\n" : ");\n");
    stream.end_level();
  }

  void operator()(std::span<const model::Component> monomial, const Integer& coefficient) {
    TextBuffer& out = stream.buffer();
    stream.begin_row();
    if (format == Format::table) {
      if (coefficient > 0 && !is_first_) out << "+";
      if (coefficient == -1) {
        out << "-";
      } else if (coefficient != 1) {
        write_integer(out, coefficient);
        out << "*";
      }
      text->write(out, monomial, 0, '\n');
    } else {
      const bool json = format == Format::json;
      out << (json ? "{\"monomial\": " : "");
      text->write(out, monomial, 0, ',');
      out << (json ? " \"coefficient\": \"" : "");
      write_integer(out, coefficient);
      out << (json ? "\"}\n" : "\n");
    }
    is_first_ = false;
  }

 private:
  bool is_first_ = true;
};

class RankRows final : public MonomialRows {
 public:
  using MonomialRows::MonomialRows;

  void begin_level(const Level& entry, const analysis::Extent& /*extent*/,
                   Result& result) override {
    stream.begin_level(entry, result);
    if (format == Format::table) stream.buffer() << "a\tmultidegree\trank\n";
    marks_doubt_ = result.resolution == Resolution::mvt;
  }

  void end_level() override { stream.end_level(); }

  void operator()(std::uint32_t a, std::span<const model::Component> multidegree,
                  const Integer& rank, bool minimal) {
    TextBuffer& out = stream.buffer();
    const bool json = format == Format::json;
    stream.begin_row();
    out << (json ? "{\"a\": " : "") << std::to_string(a)
        << (json                    ? ", \"multidegree\": "
            : format == Format::csv ? ","
                                    : "\t");
    text->write(out, multidegree, 0, format == Format::table ? '\t' : ',');
    if (json) out << " \"rank\": \"";
    if (format == Format::table && marks_doubt_ && !minimal) out << "<=";
    write_integer(out, rank);
    if (format != Format::table)
      out << (json ? "\", \"minimal\": " : ",") << (minimal ? "true" : "false");
    out << (json ? "}\n" : "\n");
  }

 private:
  bool marks_doubt_ = false;
};

}  // namespace
}  // namespace output

Outcome write_numerators(std::ostream& out, const System& system, Format format,
                         const Options& options) {
  output::TermRows rows(out, format, {"terms", "monomial,coefficient", "-- "}, options);
  return rows.stream.close(analysis::stream_numerators(system, options, rows, std::ref(rows)));
}

Outcome write_multigraded_betti(std::ostream& out, const System& system, Format format,
                                const Options& options) {
  output::RankRows rows(out, format, {"betti", "a,multidegree,rank,minimal", "-- "}, options);
  return rows.stream.close(analysis::stream_ranks(system, options, rows, std::ref(rows)));
}

}  // namespace multicut
