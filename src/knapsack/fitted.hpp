// The numbers that were found by measuring, each with the sets that it was fitted to. They affect
// only the speed. docs/figures.md describes the sets. What one pass of a loop costs in work is
// counted from that loop, and stands beside it.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

namespace magishow::knapsack {

// About one state handled, or two nanoseconds. Budgets count work, never time, so that plans
// repeat.
using Work = std::uint64_t;

// When the costlier methods set in: kplib, the classes and the official shows. The tests use tiny
// ones, with which even a small show takes every path.
struct Budgets {
  Work first = 500;
  Work side_by_side = 3 << 17;  // In all rounds so far. A millisecond repays starting a thread.
  Work saved_percent = 100;     // How much of its cost a step must have saved up.
  Work first_look_ahead = 400;
  std::size_t least_to_sample = 224;  // Items.
  std::size_t first_reach = 64;       // Flips that a bound looks at first.
  std::size_t first_pass_limit = 16;  // States.
  std::size_t most_partners = 16;  // Hulls that bound a state, before a corner stands for the rest.
};

// Each step's percentage of a round's budget: all the sets. The steps that refine the core have
// work only a few times, and the others wait for them.
namespace share {
inline constexpr Work outward = 100;
inline constexpr Work marking = 500;
inline constexpr Work lattice = 800;
inline constexpr Work refining = 220;
inline constexpr Work split = 15;
inline constexpr Work rounding = 60;
inline constexpr Work cardinality = 90;
inline constexpr Work residues = 40;
inline constexpr Work table = 300;
inline constexpr Work neighbours = 45;
inline constexpr Work passes = 90;
inline constexpr Work passes_in_turn = 200;  // Where they have no thread of their own.
}  // namespace share

namespace fitted {

// The schedule: all the sets.
inline constexpr Work budget_growth_percent = 70;  // Of all the budgets so far.
inline constexpr Work leader_factor = 7;           // Of its share.
inline constexpr Work leader_lasts = 6;            // Until the work has grown so many times.
inline constexpr Work budgets_per_lane = 3;        // In a round side by side.
// Of what is free. The passes need theirs in bursts, while the other lane gathers its own.
inline constexpr std::size_t memory_quarters_for_passes = 3;

// What a step waits for before it starts, as most small shows are proven for less: kplib and the
// official shows.
inline constexpr Work marking_set_up = 1600;
inline constexpr Work gathering_set_up = 250;
inline constexpr Work attempt_set_up = 100;  // Of a solve within another.
inline constexpr Work merging_set_up = 4000;
inline constexpr Work split_set_up = 600;
inline constexpr Work rounding_set_up = 20000;
inline constexpr Work cardinality_set_up = 1700;
inline constexpr Work residues_set_up = 2500;
inline constexpr Work table_set_up = 2000;
inline constexpr Work neighbours_set_up = 2000;
inline constexpr Work passes_set_up = 32768;

// The greedy packing and the merging: kplib and scale. Few distinct rates sort much faster, and
// gain most from merging.
inline constexpr std::size_t size_bits_per_deviation = 16;
inline constexpr std::size_t rate_samples = 12;
inline constexpr Work merging_a_repeated_flip = 8;
inline constexpr Work merging_a_distinct_flip = 400;

// The cardinality bound: kplib and mixed.
inline constexpr std::size_t reach_growth = 6;  // From one choice of its shifts to the next.
inline constexpr Work budgets_per_choice = 5;   // It chooses anew once so many rounds cost more.
inline constexpr int most_tangents = 28;
inline constexpr double farthest_price_factor = 256;

// Looking for a modulus or a grid: everyday, steps, converted and mixed.
inline constexpr std::size_t modulus_samples = 32;
inline constexpr std::size_t grid_samples = 128;
inline constexpr double least_tick = 8;  // Whole numbers are all near a smaller one's multiples.
inline constexpr double most_offset = 0.125;  // In ticks.
inline constexpr int least_hits = 6;
inline constexpr int hits_per_miss = 4;

// Rounding for each count: steps, fees and converted.
inline constexpr Work counting_a_flip = 200;
inline constexpr std::size_t first_counting_front = 512;
inline constexpr std::size_t counting_tries = 11;
inline constexpr double least_chance = 0x1p-10;
inline constexpr std::array blurs = {1.0, 16.0, 4.0};
inline constexpr double least_thrift = 0x1p-12;

// The outward search: kplib, the classes and mixed.
inline constexpr std::ptrdiff_t least_segments = 8;  // Of Dantzig's bound, on each side.
inline constexpr std::size_t steps_per_pruning = 6;
inline constexpr std::size_t cached_states = 1 << 16;
inline constexpr Work work_per_uncached_state = 24;

// The passes: Jooken's instances and mixed.
inline constexpr std::size_t most_kept_fronts = 96;
inline constexpr std::size_t room_beside_kept_front = 4;  // In its own sizes, for the next passes.
inline constexpr double first_runs_per_state = 360;       // Most runs stay empty.
inline constexpr double grain_refinement = 6.5;           // From pass to pass.
inline constexpr double late_grain_refinement = 3;  // Once a pass that is too fine would take long,
inline constexpr Work late_relaxed_work = 3'000'000;  // which is after this much work.
inline constexpr Work restricted_percent = 55;        // Of the relaxed passes' work.
inline constexpr std::size_t limit_growth_percent = 50;
inline constexpr std::size_t growth_between_cuts = 3;  // That a narrow pass leaves room for.
// Over the price of weight. Those near 1 decide most.
inline constexpr std::array<float, 8> hull_slopes = {0.3F, 0.6F,   0.82F, 0.93F,
                                                     1,    1.075F, 1.22F, 1.6F};

// The neighbours: mixed and everyday.
inline constexpr std::size_t first_front_size = 32;
inline constexpr std::size_t front_growth_percent = 25;
inline constexpr std::size_t most_reopened = 128;
inline constexpr std::size_t most_draws = 8;  // For each flip that is reopened.
inline constexpr std::size_t states_per_draw = 64;
inline constexpr std::size_t most_shortfall = 1024;  // A front may stay this many times too small.

}  // namespace fitted
}  // namespace magishow::knapsack
