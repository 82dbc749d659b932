#include "output/csv.hpp"

#include "output/words.hpp"
#include "text/escape.hpp"

namespace multicut::output {

Csv::Csv(Page& page) : page_(&page) {
  const Result& result = page.result;
  for (const auto& [key, value] : {std::pair("hours", std::optional<Real>(result.hours)),
                                   {"mean", result.mean},
                                   {"rare_event_error", result.rare_event_error},
                                   {"variance", result.variance},
                                   {"expected_cost", result.expected_cost}}) {
    if (value) add_constant(key, value->to_string());
  }
  if (is_altered(result.system)) add_constant("system", text::csv_cell(title_of(result.system)));
  has_steps_ = !result.levels.empty() && result.levels[0].i_last;
}

void Csv::level_header(const Cells& names) {
  line(has_steps_ ? "i,i_last" : "i", names, constant_names_);
}

void Csv::row(const Level& entry, const Cells& cells) {
  line(entry.i.get_str() + (has_steps_ ? ',' + entry.i_last->get_str() : ""), cells, constants_);
}

void Csv::add_constant(std::string_view name, std::string_view cell) {
  constant_names_.append(",").append(name);
  constants_.append(",").append(cell);
}

void Csv::line(std::string text, const Cells& cells, const std::string& end) {
  for (const std::string& cell : cells) text.append(text.empty() ? "" : ",").append(cell);
  *page_ << text << end << "\n";
}

}  // namespace multicut::output
