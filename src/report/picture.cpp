#include "report/picture.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "report/curve.hpp"
#include "report/svg.hpp"

namespace magishow::report {
namespace {

constexpr double width = 1040;
constexpr double margin = 24;
constexpr std::size_t columns = 4;
constexpr Point panel_size = {(width - 2 * margin) / columns, 190};
constexpr double digit_width = 7;  // Generous, as the viewer chooses the font.

constexpr std::string_view style_sheet =
    "text{font-family:'DejaVu Sans',Verdana,sans-serif;font-size:12px;fill:#1f2328}"
    ".title{font-size:18px;font-weight:bold}.heading{font-size:14px;font-weight:bold}"
    ".name{font-weight:bold}.small{font-size:11px;fill:#57606a}"
    ".axis{stroke:#8c959f}.grid{stroke:#e4e8ec}.zero{stroke:#57606a;stroke-dasharray:3 3}"
    ".score{stroke:#0969da;stroke-width:2;stroke-linejoin:round}"
    ".edge{stroke:#0969da;stroke-dasharray:1 3}"
    ".chosen{fill:#c2410c}.own{fill:none;stroke:#6f42c1;stroke-width:2}.yours{fill:#6f42c1}";

// With its thousands set apart.
std::string spaced(std::int64_t value) {
  std::string text = std::to_string(std::abs(value));
  for (std::size_t place = text.size(); place > 3 && std::abs(value) > 9999;)
    text.insert(place -= 3, ",");
  return value < 0 ? "-" + text : text;
}

std::string counted(std::int64_t value, std::string_view noun) {
  return fmt::format("{} {}{}", spaced(value), noun, value == 1 ? "" : "s");
}

// Maps values to pixels.
struct Scale {
  std::int64_t first;
  std::int64_t last;
  double from;
  double to;

  double operator()(std::int64_t value) const {
    return from + (to - from) * static_cast<double>(value - first) /
                      static_cast<double>(std::max<std::int64_t>(last - first, 1));
  }

  // Round values, about five of them.
  [[nodiscard]] std::vector<std::int64_t> ticks() const {
    std::int64_t step = 1;
    for (int i = 0; (last - first) / step > 6; ++i) step = i % 3 == 1 ? step / 2 * 5 : step * 2;
    std::vector<std::int64_t> values;
    for (std::int64_t value = (first + step - 1) / step * step; value <= last; value += step)
      values.push_back(value);
    return values;
  }
};

class Picture {
 public:
  explicit Picture(const Explanation& facts) : facts_(facts) {}

  std::string draw(std::string_view name) {
    const std::string title = fmt::format(
        "{} for {}", facts_.best.status == Status::optimal ? "A best plan" : "The best plan so far",
        name);
    // A long name loses its start, as names tend to differ at their end.
    write(title.size() <= 80 ? title
                             : title.substr(0, title.size() - name.size()) + "..." +
                                   std::string(name.substr(name.size() - 55)),
          "title", 40);
    const Totals& totals = facts_.totals;
    write(fmt::format("{} and {} magic, of which {} is left over.",
                      counted(std::ssize(facts_.show.rounds), "round"), spaced(facts_.show.magic),
                      spaced(facts_.magic_left())),
          "", 24);
    write(fmt::format("{}: {} free, {} bought one per unit, and {} from whole rounds.",
                      counted(facts_.best.score, "point"), spaced(totals.free),
                      spaced(totals.per_unit), spaced(totals.whole)),
          "", 18);
    write(
        "Doing nothing pays the free ones. Where the interval holds 0, each unit of magic buys one "
        "more.",
        "", 18);
    write("Any other round is bought whole, by reaching its nearer end.", "", 18);
    draw_rounds();
    write("The best score for every budget", "heading", 30);
    draw_curve(best_scores_by_budget(facts_.show));
    return svg_.document({width, top_ + margin}, title, style_sheet);
  }

 private:
  void write(std::string_view words, std::string_view style, double below) {
    svg_.text({margin, top_ += below}, words, style);
  }

  void draw_rounds() {
    write(facts_.unlisted() == 0
              ? "What each trick would pay, round by round"
              : fmt::format("What each trick would pay, in the {} rounds that matter most",
                            facts_.listed.size()),
          "heading", 36);
    draw_legend(top_ += 22);
    top_ += 14;
    for (std::size_t place = 0; place < facts_.listed.size(); ++place) {
      draw_round(facts_.listed[place],
                 {margin + panel_size.x * static_cast<double>(place % columns), top_});
      if (place % columns == columns - 1 || place + 1 == facts_.listed.size())
        top_ += panel_size.y + (facts_.own ? 16 : 0);
    }
    if (facts_.unlisted() == 0) return;
    write(fmt::format("The other {}: {} for {} magic.",
                      counted(static_cast<std::int64_t>(facts_.unlisted()), "round"),
                      counted(facts_.rest.score, "point"), spaced(facts_.rest.cost)),
          "", 14);
  }

  void draw_legend(double y) {
    svg_.line({{margin, y - 9}, {margin + 8, y}, {margin + 16, y - 9}}, "score");
    svg_.text({margin + 24, y}, "the points, from L to R", "");
    svg_.line({{230, y - 12}, {230, y + 3}}, "zero");
    svg_.text({240, y}, "zero: to its right a trick conjures, to its left it vanishes", "");
    svg_.circle({640, y - 4}, 5, "chosen");
    svg_.text({652, y}, "the chosen trick", "");
    if (!facts_.own) return;
    svg_.circle({800, y - 4}, 7, "own");
    svg_.text({814, y}, "your trick", "");
  }

  void draw_round(std::size_t i, Point corner) {
    const auto [low, high] = facts_.show.rounds[i];
    const Trick trick = facts_.best.tricks[i];
    const Trick own = facts_.own ? facts_.own->tricks[i] : 0;
    const Points most = (high - low) / 2;
    const auto caption = [&](Trick made, Points points, std::string_view style) {
      const std::string words =
          made == 0 ? "nothing" : (made > 0 ? "conjure " : "vanish ") + spaced(std::abs(made));
      const std::string full = fmt::format("{} \u2192 {}", words, counted(points, "point"));
      svg_.text({corner.x, corner.y += 16}, full.size() <= 36 ? full : words, style);
    };
    svg_.text({corner.x, corner.y += 18}, "Round " + spaced(static_cast<std::int64_t>(i) + 1),
              "name");
    caption(trick, facts_.points(i), "chosen");
    if (facts_.own) caption(own, facts_.own_points(i), "yours");

    const double left = corner.x + 18;
    const double right = corner.x + panel_size.x - 24;
    const Scale x = {std::min({low, own, Trick{0}}), std::max({high, own, Trick{0}}), left + 14,
                     right - 10};
    const Scale y = {0, most, corner.y + 110, corner.y + 30};
    svg_.line({{left, y.to - 10}, {left, y.from}, {right, y.from}}, "axis");
    svg_.line({{left - 3, y(most)}, {left, y(most)}}, "axis");
    svg_.line({{left, y(most)}, {right, y(most)}}, most > 0 ? "grid" : "axis");
    if (most > 0) svg_.text({left + 4, y.to - 9}, "at most " + spaced(most), "small");
    svg_.upright_text({left - 8, (y.from + y.to) / 2}, "points", "small");
    svg_.text({(left + right) / 2, y.from + 40}, "trick", "small", Anchor::middle);
    label_tricks({low, high}, x, y.from, corner.x);

    svg_.line({{x(0), y.to - 4}, {x(0), y.from + 4}}, "zero");
    for (const Trick end : {low, high})
      svg_.line({{x(end), y(most)}, {x(end), y.from + 4}}, "edge");
    svg_.line({{x(low), y(most)}, {x(low + most), y(0)}, {x(high), y(most)}}, "score");
    svg_.circle({x(trick), y(facts_.points(i))}, 5, "chosen");
    if (facts_.own) svg_.circle({x(own), y(facts_.own_points(i))}, 8, "own");
  }

  // A label that would run into an earlier one drops to a second line, or else is left out.
  void label_tricks(const Round& round, const Scale& x, double axis, double panel_left) {
    std::vector<std::pair<Trick, std::string>> labels;
    if (round.low != 0 && round.high != 0) labels.emplace_back(0, "0");
    labels.emplace_back(round.low, (round.low == round.high ? "L=R=" : "L=") + spaced(round.low));
    if (round.low != round.high) labels.emplace_back(round.high, "R=" + spaced(round.high));
    std::array<std::vector<std::pair<double, double>>, 2> taken;
    for (const auto& [trick, label] : labels) {
      const double half = digit_width * static_cast<double>(label.size()) / 2 + 2;
      const double centre =
          std::clamp(x(trick), panel_left + half, panel_left + panel_size.x - half - 6);
      const auto in_the_way = [&](const auto& span) {
        return span.first < centre + half && centre - half < span.second;
      };
      for (std::size_t line = 0; line < taken.size(); ++line) {
        if (std::ranges::any_of(taken[line], in_the_way)) continue;
        taken[line].emplace_back(centre - half, centre + half);
        svg_.text({centre, axis + (line == 0 ? 16 : 28)}, label, "small", Anchor::middle);
        break;
      }
    }
  }

  void draw_curve(const std::vector<Points>& scores) {
    if (scores.empty())
      return write("Left out: it is too costly to compute for a show this large.", "small", 20);
    const double left =
        margin + 26 + digit_width * static_cast<double>(spaced(scores.back()).size());
    const Scale x = {0, facts_.show.magic, left, width - 2 * margin};
    const Scale y = {scores.front(), scores.back(), top_ + 230, top_ + 30};
    for (const Points score : y.ticks()) {
      svg_.line({{x.from, y(score)}, {x.to, y(score)}}, "grid");
      svg_.text({x.from - 6, y(score) + 4}, spaced(score), "small", Anchor::end);
    }
    const double axis = y.from + 10;
    for (const Magic budget : x.ticks()) {
      svg_.line({{x(budget), axis}, {x(budget), axis + 4}}, "axis");
      svg_.text({x(budget), axis + 17}, spaced(budget), "small", Anchor::middle);
    }
    svg_.line({{x.from, y.to - 10}, {x.from, axis}, {x.to, axis}}, "axis");
    svg_.upright_text({margin + 10, (y.from + y.to) / 2}, "best score", "small");
    svg_.text({(x.from + x.to) / 2, top_ = axis + 36}, "budget of magic", "small", Anchor::middle);

    // Steps narrower than half a pixel are joined, which also bounds the file's size.
    std::vector<Point> steps = {{x(0), y(scores.front())}};
    for (Magic budget = 1; budget <= x.last; ++budget) {
      if (x(budget) - steps.back().x < 0.5 && budget < x.last) continue;
      steps.push_back({x(budget), steps.back().y});
      steps.push_back({x(budget), y(scores[static_cast<std::size_t>(budget)])});
    }
    svg_.line(steps, "score");
    svg_.circle(steps.back(), 5, "chosen");
    svg_.text({steps.back().x + (x.last == 0 ? 10 : 0), steps.back().y - 12},
              fmt::format("{} for K = {}", counted(scores.back(), "point"), spaced(x.last)),
              "chosen", x.last == 0 ? Anchor::start : Anchor::end);
  }

  const Explanation& facts_;
  Svg svg_;
  double top_ = 0;  // Of the space that is still empty.
};

}  // namespace

std::string draw_picture(const Explanation& facts, std::string_view show_name) {
  return Picture(facts).draw(show_name);
}

}  // namespace magishow::report
