#include "mutate.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>

#include "../mistakes.hpp"

namespace magishow::mutants {
namespace {

// The solutions are formatted, so spaces tell an operator from a bracket or a sign.
const std::vector<std::pair<std::string, std::vector<std::string>>> replacements = {
    {" < ", {" <= ", " > "}},
    {" <= ", {" < ", " == "}},
    {" > ", {" >= ", " != "}},
    {" >= ", {" > ", " == "}},
    {" == ", {" != ", " <= "}},
    {" != ", {" == ", " < "}},
    {" + ", {" - "}},
    {" - ", {" + "}},
    {" * ", {" + "}},
    {" += ", {" = "}},
    {" -= ", {" = "}},
    {" && ", {" || "}},
    {" || ", {" && "}},
    {"-L", {"L"}},
    {"-R", {"R"}},
    {"std::min", {"std::max"}},
    {"std::max", {"std::min"}},
    {"std::abs", {""}},
    {"L", {"R"}},
    {"R", {"L"}},
    {"N", {"K"}},
    {"K", {"N"}},
    {"continue", {"break"}},
    {"int", {"short", "float"}},
    {"short", {"char"}},
    {"long long", {"int", "float"}},
    {"1LL", {"1"}}};

bool in_name(char c) { return std::isalnum(static_cast<unsigned char>(c)) != 0 || c == '_'; }

// The length of the token at `place`, and what may replace it.
std::pair<std::size_t, std::vector<std::string>> changes_at(const std::string& source,
                                                            std::size_t place) {
  const auto stands_alone = [&](std::size_t length) {
    return !(in_name(source[place - 1]) && in_name(source[place])) &&
           !(in_name(source[place + length - 1]) && in_name(source[place + length]));
  };
  for (const auto& [token, others] : replacements) {
    if (source.compare(place, token.size(), token) == 0 && stands_alone(token.size()))
      return {token.size(), others};
  }
  const std::size_t digits = source.find_first_not_of("0123456789", place) - place;
  if (digits == 0 || !stands_alone(digits)) return {};
  const std::int64_t number = std::stoll(source.substr(place, digits));
  if (number >= 1000) return {digits, {std::to_string(number - 1), std::to_string(number / 10)}};
  return {digits, {std::to_string(number + 1), fmt::format("({})", number - 1)}};
}

void add_changed_tokens(const std::string& name, const std::string& source,
                        std::vector<Mutant>& mutants) {
  std::size_t line = 1;
  for (std::size_t place = 1; place + 1 < source.size(); ++place) {
    const bool is_no_code = source[place] == '#' || source.compare(place - 1, 2, "//") == 0 ||
                            source.compare(place, 15, "int magic_score") == 0;
    if (is_no_code) place = source.find('\n', place);
    line += source[place] == '\n' ? 1U : 0U;
    const auto [length, others] = changes_at(source, place);
    for (const std::string& other : others) {
      mutants.push_back({fmt::format("{}:{}: '{}' at byte {} to '{}'", name, line,
                                     source.substr(place, length), place, other),
                         std::string(source).replace(place, length, other)});
    }
  }
}

// They look only at the first offers in some order, at so many units, or at so much magic.
void add_cut_corners(std::vector<Mutant>& mutants) {
  for (const int most : {2, 5, 12, 30, 60, 98, 99, 200, 500, 900, 998, 999}) {
    const auto add = [&](std::string_view what, const std::string& source) {
      mutants.push_back({fmt::format("{} {}", what, most), source});
    };
    const std::string capped = edited(right_solution(Base::pruning), "&& !hopeless",
                                      fmt::format("&& kept.size() < {}", most));
    for (const char* order : {"surplus(a, b) > 0", "a.points > b.points", "a.cost < b.cost",
                              "a.round < b.round", "a.round > b.round"}) {
      const std::string sorted = edited(capped, "surplus(a, b) > 0", order);
      add(order, sorted);
      add(fmt::format("cheap offers and {}", order),
          edited(sorted, "&& kept.size()", "&& (offer.cost <= 30 ? 0 : kept.size())"));
    }
    const std::string table = right_solution(Base::table);
    add("units up to",
        edited(table, "std::min(units, K)", fmt::format("std::min({{units, K, {}}})", most)));
    add("costs up to", edited(table, "cost <= K", fmt::format("cost <= {}", most)));
    add("units of a round up to",
        edited(table, "units += cost", fmt::format("units += std::min(cost, {})", most)));
    add("rounds bought up to",
        edited(table, "tricks[i - 1] = made[i][m]",
               fmt::format("tricks[i - 1] = made[i][m] != 0 && ++made[0][0] > {} ? 0 : made[i][m]",
                           most)));
  }
}

// They give up after so many steps, or keep so many plans. Ten million steps would take about as
// long as the laboratory allows, so that chance would decide the verdict.
void add_narrow_searches(std::vector<Mutant>& mutants) {
  const std::string right = project_file("tests/solutions/shortcuts.cpp");
  for (const int steps : {1'000, 10'000, 100'000, 1'000'000, 3'000'000}) {
    mutants.push_back({fmt::format("search of {} steps", steps),
                       edited(right, "most_steps = 0", fmt::format("most_steps = {}", steps))});
  }
  for (const int width : {1, 3, 10, 20, 30, 50, 100, 200, 300, 500}) {
    const std::string narrow =
        edited(right, "beam_width = 1001", fmt::format("beam_width = {}", width));
    mutants.push_back({fmt::format("beam of {} by hope", width), narrow});
    mutants.push_back(
        {fmt::format("beam of {} by points", width),
         edited(narrow, "sack.hope(plans[a], next + 1) > sack.hope(plans[b], next + 1)",
                "plans[a].points > plans[b].points")});
  }
}

// Of the units of a round, they try only some amounts. The last two do so only among many rounds.
void add_sparse_units(std::vector<Mutant>& mutants) {
  const std::string right = project_file("tests/solutions/window.cpp");
  for (const char* tried :
       {"u <= 1 || u >= top - 1", "u <= 10 || u >= top - 10", "u <= 100 || u >= top - 100",
        "u % 10 == 0 || u == top", "(u & (u - 1)) == 0 || u == top",
        "u == 0 || u == top / 2 || u == top", "i < 20 || u <= 10 || u >= top - 10",
        "i < 500 || u == 0 || u == top"}) {
    const std::string pick = fmt::format(
        "const int top = std::min(m, units); int from = m;"
        "for (int u = 0; u <= top; ++u)"
        "  if (({}) && best[i][m - u] + u > best[i][from] + m - from) from = m - u;"
        "tail = head = 0; queue[0] = from;",
        tried);
    const std::string sparse = edited(right, "if (queue[head] < m - units) ++head;", pick);
    // As the table is by the exact magic spent, it must also allow for magic that is wasted.
    mutants.push_back({fmt::format("units where {}", tried),
                       edited(sparse, "best[0][m] = unreached", "best[0][m] = 0 * unreached")});
  }
}

}  // namespace

std::vector<Mutant> all_mutants() {
  std::vector<Mutant> mutants;
  mutants.reserve(2000);
  for (const Mistake& mistake : mistakes) mutants.push_back({mistake.name, mistake.source()});
  add_cut_corners(mutants);
  add_narrow_searches(mutants);
  add_sparse_units(mutants);
  add_changed_tokens("examples/first_try.cpp, mended", right_solution(Base::table), mutants);
  for (const std::string file :
       {"contest/magic.cpp", "tests/solutions/pruning.cpp", "tests/solutions/recursion.cpp",
        "tests/solutions/window.cpp", "tests/solutions/pieces.cpp"})
    add_changed_tokens(file, project_file(file), mutants);
  return mutants;
}

}  // namespace magishow::mutants
