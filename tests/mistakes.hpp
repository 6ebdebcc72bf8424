// Realistic mistakes, each as an edit of a right solution.
#pragma once

#include <fstream>
#include <sstream>
#include <stdexcept>
#include <string>
#include <vector>

namespace magishow {

inline std::string project_file(const std::string& name) {
  std::ostringstream text;
  text << std::ifstream(MAGISHOW_ROOT "/" + name).rdbuf();
  return text.str();
}

inline std::string edited(std::string text, const std::string& from, const std::string& to) {
  const std::size_t place = text.find(from);
  if (place == std::string::npos) throw std::logic_error("the solution has no " + from);
  return text.replace(place, from.size(), to);
}

enum class Base { table, pruning };

inline std::string right_solution(Base base) {
  if (base == Base::pruning) return project_file("tests/solutions/pruning.cpp");
  return edited(project_file("examples/first_try.cpp"), "cost < K", "cost <= K");
}

struct Mistake {
  std::string name;
  Base base;
  std::string right;
  std::string wrong;
  bool shows_when_small = true;

  [[nodiscard]] std::string source() const { return edited(right_solution(base), right, wrong); }
};

inline const std::vector<Mistake> mistakes = {
    // Boundaries
    {"skips_a_cost_of_exactly_k", Base::table, "cost <= K", "cost < K"},
    {"never_buys_all_the_units", Base::table, "u <= std::min(units, K)", "u < std::min(units, K)"},
    {"table_one_column_short", Base::table, "best[1001][1001]", "best[1002][1000]"},
    {"prunes_on_a_tie", Base::pruning, "price) < 1LL * greedy", "price) <= 1LL * greedy"},
    // Reasoning
    {"units_up_to_the_far_end", Base::table, "units += cost", "units += std::max(-L[i], R[i])"},
    {"buys_a_round_twice", Base::table, "best[i + 1][m] = best[i][m - cost] + points",
     "best[i + 1][m] = best[i + 1][m - cost] + points"},
    {"ignores_negative_rounds", Base::table, "!holds_zero &&", "L[i] > 0 &&"},
    {"ignores_rounds_that_pay_less_than_they_cost", Base::table, "!holds_zero &&",
     "!holds_zero && points >= cost &&"},
    {"buys_all_the_units_or_none", Base::table, "int u = 1;", "int u = std::min(units, K);"},
    {"keeps_the_best_hundred_rates", Base::pruning, "&& !hopeless", "&& kept.size() < 100", false},
    // Number types
    {"points_in_a_short", Base::table, "const int points", "const short points"},
    {"cost_in_a_short", Base::table, "const int cost", "const unsigned short cost"},
    {"free_points_in_a_float", Base::table, "int free_points", "float free_points", false},
    {"units_in_a_short", Base::table, "units += cost", "units = short(units + cost)"},
    {"tricks_in_a_char", Base::table, "int made", "signed char made"},
    // Reconstruction
    {"always_conjures", Base::table, "L[i] > 0 ? cost : -cost", "cost"},
    {"walks_back_from_all_the_magic", Base::table, "m = K - bought;", "m = K;"},
    {"omits_the_empty_tricks", Base::table, "trick(tricks[i]);",
     "if (tricks[i] != 0) trick(tricks[i]);"},
    // A method for one group, chosen by too loose a look at a large show
    {"takes_narrower_rounds_for_group_three", Base::table, "points = (R[i] - L[i]) / 2",
     "points = N > 100 && std::equal(L, L + N, R, [](int l, int r) { return r - l <= 2; }) && "
     "R[0] > L[0] ? 1 : (R[i] - L[i]) / 2",
     false},
    {"takes_minus_one_for_group_two", Base::table, "if (holds_zero) units",
     "if (holds_zero && !(N > 100 && *std::min_element(L, L + N) == -1 && "
     "*std::max_element(L, L + N) > 0)) units",
     false},
    // Of every sort, as probes for holes in the set
    {"sign_by_a_product_that_overflows", Base::table, "holds_zero = L[i] <= 0 && R[i] >= 0",
     "holds_zero = int(unsigned(L[i]) * unsigned(R[i])) <= 0"},
    {"table_in_floats", Base::table, "int best[", "float best[", false},
    {"an_end_at_zero_pays_nothing", Base::table, "if (holds_zero) free_points",
     "if (L[i] < 0 && R[i] > 0) free_points"},
    {"a_million_is_out_of_range", Base::table, "if (holds_zero) free_points",
     "if (holds_zero && L[i] > -1000000) free_points"},
    {"stops_at_the_first_loss", Base::table, "bought = u;", "bought = u; else break;"},
    {"tries_a_hundred_units_at_most", Base::table, "u <= std::min(units, K)",
     "u <= std::min({units, K, 100})"},
    {"drops_equal_rounds", Base::pruning, "&& !hopeless",
     "&& !hopeless && (kept.empty() || kept.back().cost != offer.cost || kept.back().points != "
     "offer.points)"},
    {"bound_overflows_an_int", Base::pruning, "ceiling + surplus", "int(ceiling) + surplus", false},
    {"round_number_in_a_byte", Base::pruning, "push_back({i, cost", "push_back({i & 255, cost",
     false},
    {"drops_the_ten_poorest_rates", Base::pruning, "&& !hopeless", "&& kept.size() < 990", false},
    {"ignores_rounds_far_below_the_best_rate", Base::pruning, "&& !hopeless",
     "&& 1000.0 * offer.points / offer.cost >= 1.0 * offers[0].points / offers[0].cost"},
    {"score_capped_at_half_a_billion", Base::table, "return score;",
     "return std::min(score, 500000000);", false},
    {"bound_in_a_float", Base::pruning, "long long ceiling", "float ceiling", false},
};

}  // namespace magishow
