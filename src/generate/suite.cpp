// The set is made by rule, and not fitted to known faults: it must also catch those that nobody has
// thought of. Slips of one token fail on nearly any show, so small shows serve for them. Heuristics
// and slow searches fail only on large ones, so most of the set is of a group's full size.
#include "generate/suite.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>
#include <utility>

#include "generate/generate.hpp"
#include "generate/kinds.hpp"
#include "show/groups.hpp"
#include "show_files/writer.hpp"
#include "text/words.hpp"

namespace magishow::generator {
namespace {

constexpr std::int64_t farthest = contest_max_end;

// Kinds whose costs are drawn as those of "uncorrelated" are.
constexpr std::string_view alike_but_for_points =
    "huge-points close-rates weak strong inverse subset-sum ceiling circle";

Round offer(Magic cost, Points points) { return {cost, cost + 2 * points}; }

Round mirrored(Round round) { return {-round.high, -round.low}; }

std::vector<Round> copies(std::int64_t count, Round round) {
  return {static_cast<std::size_t>(count), round};
}

// Adds the shows of one group. It passes over those that break its limits, or are in the set.
class GroupWriter {
 public:
  GroupWriter(const Group& group, std::vector<Test>& tests, std::set<std::string>& seen)
      : group_(group),
        most_(group.max_size),
        dice_(static_cast<std::uint64_t>(group.number)),
        tests_(tests),
        seen_(seen) {}

  void add_all() {
    single_rounds();
    tiny_shows();
    extremes();
    every_kind();
    uneven_sizes();
    offers_among_free_rounds();
    boundaries_among_others();
    every_round_matters();
    one_round_matters();
    greedy_traps();
    many_ties();
    near_misses();
    bought_in_part();
  }

 private:
  // A round at each boundary. Alone, it surely matters.
  void single_rounds() {
    const Magic magic = group_.number == 1 ? 3 : most_;
    for (const Magic near : {-magic - 1, -magic, magic, magic + 1})
      add_both_ways("one-round", {magic, {offer(near, std::max<Points>(-near, 0) + 1)}});
    for (const Round round : {Round{0, 0}, {0, 2}, {-1, 1}, {1, 1}, {1, 3}, {-farthest, farthest}})
      add_both_ways("one-round", {1, {round}});
    add_both_ways("one-round", {100, {offer(100, 1)}});
    add("one-round", {most_, {offer(1, 1)}});  // Nearly all the magic is left over.
  }

  // A failure on one of these is easy to follow. They count in group 1 and 4 as well.
  void tiny_shows() {
    if (group_.number == groups.back().number) return;
    constexpr std::array tiny_kinds = {"mixed", "edges", "break-even", "uncorrelated", "strong"};
    for (std::size_t made = 0; made < (group_.number == 1 ? 25U : 10U); ++made) {
      const std::int64_t rounds = dice_.roll(2, made % 2 == 0 ? 9 : 4);
      const Magic magic = dice_.roll(2, 12);
      add("tiny", drawn(tiny_kinds.at(made % tiny_kinds.size()), rounds, magic, magic));
    }
  }

  // The largest sums of ends, points, costs and units, and the most ties.
  void extremes() {
    for (const Round round : {Round{0, farthest},
                              {-1, 1},
                              {1, 3},
                              {1, farthest - 1},
                              {-farthest, farthest},
                              {farthest, farthest},
                              {-farthest, -farthest},
                              {farthest - 2, farthest},
                              {-farthest, 2 - farthest},
                              {0, 2},
                              offer(most_, 1)})
      add("equal-rounds", {most_, copies(most_, round)});
    // Every plan scores 0, which a memo may take for "not yet known".
    add("equal-rounds", {most_, copies(most_, offer(1, 0))});
    for (const Round round : {offer(1, 1), Round{-1, 1}, Round{0, farthest}})
      add("equal-rounds", {1, copies(most_, round)});
    for (const Round round : {Round{1, farthest - 1}, Round{-1, 1}})
      add("equal-rounds", {most_ - 1, copies(most_, round)});
    // Every round pays the most for free, and the magic adds to one.
    for (const Round round : {Round{-most_, farthest}, Round{most_, farthest}}) {
      Show show = {most_, copies(most_, {0, farthest})};
      show.rounds.back() = round;
      add("highest-score", show);
    }
    // Costs and sums of units that an 8-bit or a 16-bit number would wrap to something small.
    for (const Magic wrap : {256, 65536}) {
      add("wrapping", {5, {offer(wrap + 1, 1), offer(wrap, 1), offer(2, 1)}});
      add("wrapping", {5, copies(2, {-wrap / 2, wrap / 2})});
    }
  }

  // Once with few rounds in the best plan, and once with many and an odd K. Groups 3 and 4 need
  // fewer shows of offers alone: in the one every offer pays 1, and the other has group 2's.
  void every_kind() {
    constexpr std::string_view offers_alone =
        "needle uncorrelated parity few-kinds spanner clustered";
    for (const Kind& kind : kinds()) {
      const Show with_few = drawn(kind.name, most_, most_, most_);
      const Show with_many = drawn(kind.name, most_, most_ - 1, most_ / 8);
      if (group_.number >= 3 && is_among(kind.name, alike_but_for_points)) continue;
      add(kind.name, with_few);
      if (group_.number < 3 || !is_among(kind.name, offers_alone)) add(kind.name, with_many);
    }
  }

  // N far below K, and K far below N.
  void uneven_sizes() {
    for (const char* kind : {"mixed", "needle", "few-kinds"}) {
      add("few-rounds", drawn(kind, dice_.roll(15, 40), most_ - 1, most_ / 3));
      add("few-rounds", drawn(kind, dice_.roll(2, 5), most_, most_));
    }
    for (const char* kind : {"edges", "uncorrelated"})
      add("little-magic", drawn(kind, most_, 3, 3));
    // The cheap rounds all fit, and leave magic for dearer ones.
    Show show = drawn("close-rates", most_ / 4, most_, most_);
    mix_in(show, drawn("close-rates", most_ / 4, most_, 2));
    add("two-sizes", show);
  }

  // Offers compete with the units of rounds that hold zero. With few offers, magic is left over.
  void offers_among_free_rounds() {
    for (const std::int64_t offers : {std::int64_t{1}, most_ / 50, most_ / 10, most_ * 4 / 5}) {
      for (const Magic units : {most_ / 5, 2 * most_}) {
        const std::int64_t free_rounds = most_ - offers;
        Show show = drawn(dice_.one_in(2) ? "weak" : "uncorrelated", offers, most_, most_ * 2 / 3);
        mix_in(show, drawn("around-zero", free_rounds, most_, 2 * units / free_rounds + 1));
        add("offers-and-units", show);
      }
    }
    // Offers that beat the units, of which there are far more than magic.
    const Round wide = {-farthest * 3 / 4, farthest * 3 / 4};
    Show show = drawn("strong", 4, most_, most_ / 8);
    mix_in(show, {most_, {offer(4, farthest / 20), wide}});
    add("offers-and-units", show);
    for (const std::int64_t free_rounds : {std::int64_t{4}, most_ - 6}) {
      show = drawn("subset-sum", 6, most_, most_ / 3);
      mix_in(show, {most_, copies(free_rounds, wide)});
      add("offers-and-units", show);
    }
  }

  // A fault may need both a large show and a particular round.
  void boundaries_among_others() {
    for (const char* kind : {"mixed", "weak", "strong", "parity", "spanner", "close-rates"}) {
      const Magic magic = most_ - dice_.roll(0, 3);
      const std::int64_t edges = dice_.roll(2, 12);
      Show show = drawn(kind, most_ - edges, magic, magic / dice_.pick({1, 3, 20}));
      mix_in(show, drawn("edges", edges, magic, magic));
      if (group_.number != 3 || !is_among(kind, alike_but_for_points)) add("boundaries", show);
    }
  }

  // All the rounds fit, exactly or but for one, so no round may be ignored.
  void every_round_matters() {
    if (group_.number == groups.back().number) return;
    for (const std::int64_t count : {most_, most_ / 2, most_ / 4 + 7}) {
      const Magic cost = most_ / count;
      std::vector<Round> rich;
      for (std::int64_t i = 0; i < count; ++i) rich.push_back(offer(cost, farthest / 2 - cost - i));
      dice_.shuffle(rich);
      add("all-fit", {count * cost, rich});
      add("all-but-one-fit", {count * cost - 1, rich});
      add("all-but-one-fit", {count * cost - 1, copies(count, offer(cost, 1))});
    }
  }

  // The one round worth buying stands first or last, among rounds that pay for free or that pay
  // little.
  void one_round_matters() {
    for (const auto& [one, other] : {std::pair(offer(most_, 1), Round{0, 2}),
                                     std::pair(offer(most_, 2 * most_), offer(1, 1))}) {
      Show show = {most_, copies(most_, other)};
      show.rounds.front() = one;
      add("one-matters", show);
      std::ranges::reverse(show.rounds);
      add("one-matters", show);
    }
  }

  // The best plan is some equal rounds that use up the magic, and stand first and last. Decoys beat
  // them by rate, by points or by cost. One decoy misleads a beam, and many crowd out a short list.
  void greedy_traps() {
    if (group_.number == groups.back().number) return;
    constexpr Points rate = 200;
    for (const std::int64_t parts : {std::int64_t{2}, std::int64_t{20}, most_ / 2}) {
      const Magic cost = most_ / parts;
      const Magic over_half = most_ / 2 + 1;
      for (const Round decoy :
           {offer(over_half, over_half * (rate + 1)), offer(cost + 1, (cost + 1) * rate + 1),
            offer(cost - 1, (cost - 1) * rate + 1), offer(most_, most_ * rate - 1)}) {
        const std::int64_t decoys = parts == most_ / 2 ? 1 : most_ - parts;
        Show show = {most_, copies(parts + decoys, offer(cost, cost * rate))};
        std::fill_n(show.rounds.begin() + parts / 2, decoys, decoy);
        add("greedy-trap", show);
      }
    }
    // The dear round has the poorest rate, and needs one of the least promising plans beside it.
    Show show = drawn("subset-sum", 28, most_, most_ / 25);
    mix_in(show, {most_, {offer(most_ * 49 / 50, most_ * 9 / 5)}});
    add("greedy-trap", show);
  }

  // With few different costs, a search meets the same sums over and over.
  void many_ties() {
    if (group_.number == groups.back().number) return;
    add("ties", drawn("clustered", most_, most_, 2));
    add("ties", drawn("strong", 12, 6, 1));
    add("ties", {2, {{0, 2}, offer(2, 1), offer(1, 1), {0, 2}, offer(1, 1), offer(2, 1)}});
  }

  // Many solutions have a method for each group, and choose one by looking at the show. A loose
  // look takes these for another group's. The choice often goes by the size too.
  void near_misses() {
    const std::int64_t small = groups.front().max_size;
    for (const std::int64_t size : {small, small + 1, contest_max_size}) {
      if (size == small && group_.number == groups.back().number) continue;
      nearly_of_width_two(size);
      nearly_without_negatives(size);
    }
    if (group_.number != groups.back().number) return;
    // The one round, or the one unit of magic, that is too much for group 1 decides.
    for (const auto& [rounds, magic] : {std::pair(small + 1, small), {small, small + 1}}) {
      Show show = drawn("mixed", rounds, magic, magic);
      show.rounds.back() = offer(magic, farthest / 4);
      add("nearly-group-1", show);
    }
  }

  void nearly_of_width_two(std::int64_t size) {
    const auto placed = [&](Round round) {
      return group_.number != 2 && dice_.one_in(2) ? mirrored(round) : round;
    };
    for (const auto& [usual, odd] : {std::pair<Points, Points>(1, 0), {1, 2}, {2, 2}}) {
      // In the largest, one round alone is odd. Offers that cost 3 leave one unit of magic, so it
      // is wrong to take an odd one that is cheaper, and to leave one that is dearer.
      const bool has_one_odd = size == contest_max_size && usual != odd;
      Show show = {size};
      for (std::int64_t i = 0; i < size; ++i) {
        const Points points = !has_one_odd && dice_.one_in(4) ? odd : usual;
        const Magic near = has_one_odd ? 3 : dice_.roll(group_.number == 2 ? 0 : -points, 9);
        show.rounds.push_back(placed(offer(near, points)));
      }
      if (has_one_odd) show.rounds.back() = offer(2 + odd, odd);
      add("nearly-group-3", show);
    }
  }

  // The offers beat the units, and leave from 2 to 6 magic. So some units are bought, and not all.
  void nearly_without_negatives(std::int64_t size) {
    constexpr Magic lot = 7;
    const bool is_narrow = group_.number == 3;
    for (const std::vector<Round>& around_zero :
         {copies(1, {-lot - 1, lot + 5}), copies(lot + 1, {-1, is_narrow ? 1 : 5})}) {
      Show show = {size};
      while (std::cmp_less(show.rounds.size() + around_zero.size(), size)) {
        const Magic cost = lot * dice_.roll(1, 10);
        show.rounds.push_back(offer(cost, is_narrow ? 1 : dice_.roll(2 * cost, 3 * cost)));
      }
      mix_in(show, {size, around_zero});
      add("nearly-group-2", show);
    }
  }

  // Of many best plans, a shortcut is likely to reach one. Here there is only one: all the offers,
  // which beat the units, and about half of the one round around zero.
  void bought_in_part() {
    for (const std::int64_t offers : {std::int64_t{3}, most_ * 3 / 4}) {
      for (const std::int64_t place : {std::int64_t{0}, offers / 2, offers}) {
        const Magic cost = std::max<Magic>(most_ / 2 / offers, 1);
        const Magic part = most_ - offers * cost - dice_.roll(1, 4);
        const Magic units = 2 * part + dice_.roll(3, 9);
        const Round wide = {-units, units + 2 * dice_.roll(1, most_)};
        Show show = {offers * cost + part};
        for (std::int64_t i = 0; i < offers; ++i)
          show.rounds.push_back(offer(cost, dice_.roll(2 * cost, 5 * cost)));
        show.rounds.insert(show.rounds.begin() + place, dice_.one_in(2) ? mirrored(wide) : wide);
        add("bought-in-part", show);
      }
    }
  }

  Show drawn(std::string_view kind, std::int64_t rounds, Magic magic, Magic max_cost) {
    const auto seed = static_cast<std::uint64_t>(dice_.roll(0, 1 << 30));
    return generate({std::string(kind), group_.number, rounds, magic, max_cost, seed});
  }

  void mix_in(Show& show, const Show& other) {
    show.rounds.insert(show.rounds.end(), other.rounds.begin(), other.rounds.end());
    dice_.shuffle(show.rounds);
  }

  void add_both_ways(std::string_view purpose, Show show) {
    add(purpose, show);
    std::ranges::transform(show.rounds, show.rounds.begin(), mirrored);
    add(purpose, show);
  }

  void add(std::string_view purpose, const Show& show) {
    if (!belongs_to(show, group_) || !seen_.insert(show_text(show)).second) return;
    tests_.push_back(
        {fmt::format("group{}/{:03}-{}", group_.number, ++added_, purpose), show, solve(show)});
  }

  const Group& group_;
  std::int64_t most_;  // Of both N and K.
  Dice dice_;
  std::vector<Test>& tests_;
  std::set<std::string>& seen_;
  int added_ = 0;
};

}  // namespace

std::vector<Test> built_in_suite() {
  std::vector<Test> tests;
  std::set<std::string> seen;
  for (const Group& group : groups) GroupWriter(group, tests, seen).add_all();
  sort_by_size(tests);
  return tests;
}

void sort_by_size(std::vector<Test>& tests) {
  std::ranges::stable_sort(tests, {}, [](const Test& test) {
    // A failure in a test of many groups saves running the most others.
    const auto outside = std::ranges::count_if(
        groups, [&](const Group& group) { return !belongs_to(test.show, group); });
    return std::tuple(test.show.rounds.size(), test.show.magic, outside);
  });
}

}  // namespace magishow::generator
