#include "report/chart.hpp"

#include <array>

#include "output/json.hpp"
#include "report/phrases.hpp"

namespace multicut::report {
namespace {

using output::JsonObject;

bool has_place(const Real& value, const Axis& axis) {
  return axis.scale != Axis::Scale::log || value > 0;
}

Real place(const Real& value, const Axis& axis) {
  return axis.scale == Axis::Scale::log ? value.log10() : value.to_double();
}

std::string json_axis(const Axis& axis) {
  constexpr std::array names{"linear", "log", "category"};
  return JsonObject()
      .raw("title", json_label(axis.title))
      .text("scale", names[static_cast<std::size_t>(axis.scale)])
      .raw("labels", output::json_array(axis.labels, json_label))
      .str();
}

std::string json_series(const Series& series, const Chart& chart) {
  constexpr std::array names{"bars", "ranges", "dots", "line", "guide"};
  const auto json_point = [&](const Point& point) {
    JsonObject object;
    object.number("x", place(point.x, chart.x)).number("y", place(point.y, chart.y));
    if (point.low && has_place(*point.low, chart.y))
      object.number("low", place(*point.low, chart.y));
    return object.raw("text", json_label(point.text)).str();
  };
  return JsonObject()
      .raw("name", json_label(series.name))
      .text("style", names[static_cast<std::size_t>(series.style)])
      .raw("points", output::json_array(series.points, json_point))
      .str();
}

}  // namespace

Html Chart::html() const {
  std::vector<Series> drawn = series;
  for (Series& one : drawn) {
    std::erase_if(one.points, [&](const Point& point) { return !has_place(point.y, y); });
  }
  std::erase_if(drawn, [](const Series& one) { return one.points.empty(); });
  if (drawn.empty()) return {};

  JsonObject object;
  object.raw("x", json_axis(x)).raw("y", json_axis(y)).flag("sideways", sideways);
  object.raw("series",
             output::json_array(drawn, [&](const Series& one) { return json_series(one, *this); }));
  if (marker) {
    JsonObject line;
    line.raw("name", json_label(marker->first)).number("x", place(marker->second, x));
    object.raw("marker", line.str());
  }
  return Html::of(
      "<figure><figcaption>{0}</figcaption><div class=\"chart\">"
      "<canvas role=\"img\" aria-label=\"{0}\" data-chart=\"{1}\"></canvas></div></figure>\n",
      title, object.str());
}

}  // namespace multicut::report
