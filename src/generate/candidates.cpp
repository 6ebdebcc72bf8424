#include "generate/candidates.hpp"

#include <algorithm>
#include <set>

#include "generate/generate.hpp"
#include "generate/kinds.hpp"
#include "show/groups.hpp"
#include "show_files/writer.hpp"

namespace magishow::generator {
namespace {

Round offer(Magic cost, Points points) { return {cost, cost + 2 * points}; }

std::vector<Round> copies(std::int64_t count, Round round) {
  return {static_cast<std::size_t>(count), round};
}

// Collects the shows of one group, and passes over those that break its limits.
class Builder {
 public:
  Builder(const Group& group, std::vector<Candidate>& all, std::set<std::string>& seen)
      : group_(group),
        most_(group.max_size),
        dice_(static_cast<std::uint64_t>(group.number)),
        all_(all),
        seen_(seen) {}

  void add_first() {
    single_rounds();
    tiny_shows();
    every_kind();
    equal_rounds();
    every_round_matters();
    one_round_matters();
    greedy_traps();
  }

  void add_later() {
    second_extremes();
    medleys();
  }

 private:
  static constexpr std::int64_t end = contest_max_end;

  // Every shape of round, against budgets just short of it, exact, and just over.
  void single_rounds() {
    for (const Magic magic : {Magic{1}, Magic{3}, most_}) {
      for (const Magic near : {-end, -magic - 1, -magic, 1 - magic, Magic{0}, Magic{1}, magic,
                               magic + 1, end - 2, end}) {
        const Points least = std::max<Points>(-near, 0);
        for (const Points points : {least, least + 1, (end - near) / 2}) {
          add_both_ways("one-round", {magic, {offer(near, points)}});
        }
      }
    }
  }

  void tiny_shows() {
    constexpr std::array tiny_kinds = {"mixed",        "mixed",  "edges",  "break-even",
                                       "uncorrelated", "strong", "needle", "close-rates"};
    for (std::size_t i = 0; i < (group_.number == 1 ? 320 : 40); ++i) {
      const std::int64_t rounds = dice_.roll(2, i % 5 == 0 ? 9 : 4);
      const Magic magic = dice_.roll(1, 12);
      add("tiny", drawn(tiny_kinds.at(i % tiny_kinds.size()), rounds, magic, magic));
    }
  }

  // Each kind at the corners of N and K and between them, with few and with many rounds taken.
  void every_kind() {
    for (const Kind& kind : kinds()) {
      const std::int64_t some_rounds = dice_.roll(most_ / 10, most_);
      const Magic some_magic = dice_.roll(most_ / 10, most_);
      add(kind.name, drawn(kind.name, most_, most_, most_));
      add(kind.name, drawn(kind.name, some_rounds, some_magic, 12));
      add(kind.name, drawn(kind.name, dice_.roll(2, 4), most_, most_));
      add(kind.name, drawn(kind.name, dice_.roll(10, 40), most_ - 1, most_ / 3));
      if (group_.number == 2 || group_.number == 3) continue;
      add(kind.name, drawn(kind.name, most_ - 1, most_ - 1, most_ / 10));
      add(kind.name, drawn(kind.name, most_, most_, 4));
      add(kind.name, drawn(kind.name, most_, dice_.roll(1, 3), 3));
    }
  }

  // The largest sums of ends, points, costs and units, and the most ties.
  void equal_rounds() {
    for (const Round round : {Round{0, 0},
                              {0, 2},
                              {-1, 1},
                              {1, 3},
                              {0, end},
                              {1, end - 1},
                              {-end, end},
                              {-1, end - 1},
                              {end, end},
                              {end - 2, end},
                              offer(most_, 1),
                              offer(most_, end / 3)}) {
      add_both_ways("equal-rounds", {most_, copies(most_, round)});
    }
    // The highest score of all: every round pays the most for free, and the magic adds to one.
    for (const Round round : {Round{-most_, end}, Round{most_, end}}) {
      Show show = {most_, copies(most_, {0, end})};
      show.rounds.back() = round;
      add_both_ways("highest-score", show);
    }
    // Costs and sums of units that an 8-bit or a 16-bit number would wrap to something small.
    for (const Magic wrap : {256, 65536}) {
      add_both_ways("wrapping", {5, {offer(wrap + 1, 1), offer(wrap, 1), offer(2, 1)}});
      add("wrapping", {5, copies(2, {-wrap / 2, wrap / 2})});
    }
  }

  // All the rounds fit, exactly or but for one, so no round may be ignored.
  void every_round_matters() {
    for (const std::int64_t count : {most_, most_ - 1, most_ / 2, most_ / 4 + 7}) {
      const Magic cost = most_ / count;
      for (const Points points : {Points{1}, end / 2 - most_ - cost}) {
        std::vector<Round> rounds;
        for (std::int64_t i = 0; i < count; ++i)
          rounds.push_back(offer(cost, points == 1 ? 1 : points + i));
        dice_.shuffle(rounds);
        add("all-fit", {count * cost, rounds});
        add_both_ways("all-but-one-fit", {count * cost - 1, rounds});
      }
    }
  }

  // The one round worth buying stands first, in the middle or last, among rounds that pay for free.
  void one_round_matters() {
    for (const Round round :
         {offer(most_, 1), offer(1, 1), Round{-1, 1}, Round{-most_, most_ + 2}}) {
      for (const std::int64_t place : {std::int64_t{0}, most_ / 2, most_ - 1}) {
        Show show = {most_, copies(most_, group_.number == 3 ? Round{0, 2} : Round{0, end})};
        show.rounds[static_cast<std::size_t>(place)] = round;
        add("one-matters", show);
      }
    }
  }

  // The best plan is far from the greedy one, whether that goes by rate, by points or by cost, and
  // the rounds that it needs rank behind nearly all the others.
  void greedy_traps() {
    for (const std::int64_t parts : {1, 2, 3, 7, 20, 50}) {
      const Magic cost = most_ / parts;
      const Points rate = 200;
      const Round needed = offer(cost, cost * rate);
      for (const Round decoy :
           {offer(cost * parts / 2 + 1, (cost * parts / 2 + 1) * (rate + 1)),
            offer(cost + 1, (cost + 1) * rate + 1), offer(cost - 1, (cost - 1) * rate + 1),
            offer(cost * parts, cost * parts * rate - 1)}) {
        for (const std::int64_t count : {parts + 1, most_}) {
          Show show = {cost * parts, copies(count, decoy)};
          std::fill_n(show.rounds.begin(), parts, needed);
          dice_.shuffle(show.rounds);
          add("greedy-trap", show);
        }
      }
    }
  }

  // Other shows that reach the largest sums, so that none rests on a single test.
  void second_extremes() {
    const Points richest = end / 2 - 1;
    for (const Round round : {Round{0, end},
                              {0, 2},
                              {-1, 1},
                              {-end, end},
                              {end, end},
                              {end - 2, end},
                              offer(1, 1),
                              offer(1, richest)}) {
      for (const Magic magic : {Magic{1}, most_ - 1})
        add_both_ways("equal-rounds", {magic, copies(most_, round)});
    }
    for (const Round round :
         {offer(1, richest), offer(2, richest), offer(most_, 2), offer(most_, 1)})
      add_both_ways("equal-rounds", {most_, copies(most_, round)});
    for (const Round round : {Round{-most_, end}, Round{0, 0}}) {
      Show show = {most_, copies(most_, {0, end})};
      show.rounds.front() = round;
      add_both_ways("highest-score", show);
    }
  }

  // Rounds of several kinds in one show, which gives a fault more ways to tell.
  void medleys() {
    for (int made = 0; made < 60; ++made) {
      const std::int64_t rounds =
          made % 3 == 0 ? dice_.roll(3, 12) : dice_.pick({most_, most_, dice_.any_size(most_)});
      Show show = {dice_.pick({most_, most_, dice_.any_size(most_)})};
      while (std::ssize(show.rounds) < rounds) {
        const std::int64_t count = dice_.roll(1, rounds - std::ssize(show.rounds));
        const std::string_view kind = kinds()[dice_.place(kinds().size())].name;
        const Magic max_cost = dice_.any_size(2 * show.magic);
        for (const Round& round : drawn(kind, count, show.magic, max_cost).rounds)
          show.rounds.push_back(round);
      }
      dice_.shuffle(show.rounds);
      add("medley", show);
    }
  }

  Show drawn(std::string_view kind, std::int64_t rounds, Magic magic, Magic max_cost) {
    const auto seed = static_cast<std::uint64_t>(dice_.roll(0, 1 << 30));
    return generate({std::string(kind), group_.number, rounds, magic, max_cost, seed});
  }

  void add_both_ways(std::string_view purpose, Show show) {
    add(purpose, show);
    for (Round& round : show.rounds) round = {-round.high, -round.low};
    add(purpose, show);
  }

  void add(std::string_view purpose, const Show& show) {
    if (!belongs_to(show, group_) || !seen_.insert(show_text(show)).second) return;
    all_.push_back({group_.number, ++added_, std::string(purpose), show});
  }

  const Group& group_;
  std::int64_t most_;
  Dice dice_;
  std::vector<Candidate>& all_;
  std::set<std::string>& seen_;
  int added_ = 0;
};

}  // namespace

std::vector<Candidate> candidates() {
  std::vector<Candidate> all;
  std::set<std::string> seen;
  // A show goes to the first group that makes it, so the later candidates come after all the
  // earlier.
  std::vector<Builder> builders;
  builders.reserve(groups.size());
  for (const Group& group : groups) builders.emplace_back(group, all, seen).add_first();
  for (Builder& builder : builders) builder.add_later();
  return all;
}

}  // namespace magishow::generator
