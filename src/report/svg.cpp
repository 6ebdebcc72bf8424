#include "report/svg.hpp"

#include <fmt/format.h>

#include <array>

#include "text/encoding.hpp"

namespace magishow::report {
namespace {

std::string escaped(std::string_view words) {
  std::string text;
  for (const char c : printable(words)) {
    const bool markup = c == '<' || c == '>' || c == '&' || c == '"' || c == '\'';
    text += markup ? fmt::format("&#{};", static_cast<int>(c)) : std::string(1, c);
  }
  return text;
}

}  // namespace

void Svg::text(Point at, std::string_view words, std::string_view style, Anchor anchor) {
  constexpr std::array anchors = {"start", "middle", "end"};
  body_ += fmt::format("<text x='{:.1f}' y='{:.1f}' class='{}' text-anchor='{}'>{}</text>\n", at.x,
                       at.y, style, anchors.at(static_cast<std::size_t>(anchor)), escaped(words));
}

void Svg::upright_text(Point middle, std::string_view words, std::string_view style) {
  body_ += fmt::format("<g transform='translate({:.1f} {:.1f}) rotate(-90)'>", middle.x, middle.y);
  text({0, 0}, words, style, Anchor::middle);
  body_ += "</g>\n";
}

void Svg::line(const std::vector<Point>& points, std::string_view style) {
  body_ += fmt::format("<polyline class='{}' fill='none' points='", style);
  for (const Point& point : points) body_ += fmt::format("{:.1f},{:.1f} ", point.x, point.y);
  body_.back() = '\'';
  body_ += "/>\n";
}

void Svg::circle(Point at, double radius, std::string_view style) {
  body_ += fmt::format("<circle cx='{:.1f}' cy='{:.1f}' r='{}' class='{}'/>\n", at.x, at.y, radius,
                       style);
}

std::string Svg::document(Point size, std::string_view title, std::string_view styles) const {
  return fmt::format(
      "<svg xmlns='http://www.w3.org/2000/svg' width='{0}' height='{1}' viewBox='0 0 {0} {1}' "
      "role='img'>\n"
      "<title>{2}</title>\n<style>{3}</style>\n"
      "<rect width='{0}' height='{1}' rx='10' fill='#ffffff'/>\n{4}</svg>\n",
      size.x, size.y, escaped(title), styles, body_);
}

}  // namespace magishow::report
