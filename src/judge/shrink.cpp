#include "judge/shrink.hpp"

#include <algorithm>
#include <tuple>

#include "show/groups.hpp"
#include "solve/reduction.hpp"

namespace magishow::judge {
namespace {

// Every accepted step lowers this, so shrinking ends.
auto size_of(const Show& show) {
  std::int64_t ends = 0;
  std::int64_t mirrored = 0;
  for (const Round& round : show.rounds) {
    ends += std::abs(round.low) + std::abs(round.high);
    mirrored += round.low + round.high < 0 ? 1 : 0;
  }
  return std::tuple(show.rounds.size(), show.magic, ends, mirrored);
}

Magic cost_of(const Round& round) { return std::max<Magic>(nearer_end(round), 0); }

// Moves the nearer end and changes the points, on the same side of zero as before.
void reshape(Round& round, Magic near, Points points) {
  const Trick far = near + 2 * std::max({points, -near, Points{0}});
  round = round.low + round.high >= 0 ? Round{near, far} : Round{-far, -near};
}

class Shrinker {
 public:
  Shrinker(Show show, const std::function<bool(const Show&)>& fails,
           const std::function<bool()>& go_on)
      : show_(std::move(show)), in_contest_(belongs_to(show_)), fails_(fails), go_on_(go_on) {}

  Show run() {
    for (auto before = size_of(show_);; before = size_of(show_)) {
      drop_rounds();
      scale_down();
      lower(show_.magic, [](Show& show, Magic step) { show.magic -= step; });
      for (std::size_t i = 0; i < show_.rounds.size() && go_on_(); ++i) shrink_round(i);
      if (size_of(show_) == before) join_rounds();
      if (size_of(show_) == before) return show_;
    }
  }

 private:
  template <class Change>
  bool attempt(Change change) {
    if (!go_on_()) return false;
    Show smaller = show_;
    change(smaller);
    const bool valid =
        smaller.magic >= 1 && !smaller.rounds.empty() && (belongs_to(smaller) || !in_contest_) &&
        std::ranges::none_of(smaller.rounds,
                             [](const Round& r) { return broken_rule(r).has_value(); });
    if (!valid || size_of(smaller) >= size_of(show_) || !fails_(smaller)) return false;
    show_ = std::move(smaller);
    return true;
  }

  // Tries `change` with steps of `most`, half of that, and so on down to 1.
  template <class Change>
  void lower(std::int64_t most, Change change) {
    for (std::int64_t step = most; step > 0; step /= 2) {
      while (attempt([&](Show& show) { change(show, step); })) {
      }
    }
  }

  // A fault may need the magic that is left after the dropped rounds, so that is tried too.
  void drop_rounds() {
    for (std::ptrdiff_t count = std::ssize(show_.rounds) / 2; count > 0; count /= 2) {
      for (std::ptrdiff_t first = 0; first + count <= std::ssize(show_.rounds) && go_on_();) {
        const auto drop = [&](bool with_magic) {
          return attempt([&](Show& show) {
            const auto begin = show.rounds.begin() + first;
            for (auto round = begin; with_magic && round != begin + count; ++round)
              show.magic -= cost_of(*round);
            show.rounds.erase(begin, begin + count);
          });
        };
        if (!drop(false) && !drop(true)) first += count;
      }
    }
  }

  // Changes all the rounds together, which keeps the comparisons between them.
  void scale_down() {
    for (const auto& divisors : {std::pair(2, 2), {1, 2}, {2, 1}, {3, 3}}) {
      while (attempt([&](Show& show) {
        show.magic /= divisors.first;
        for (Round& r : show.rounds)
          reshape(r, nearer_end(r) / divisors.first, half_width(r) / divisors.second);
      })) {
      }
    }
    lower(show_.magic, [](Show& show, Magic step) {
      show.magic -= step;
      for (Round& r : show.rounds)
        reshape(r, nearer_end(r) - (cost_of(r) > step ? step : 0), half_width(r));
    });
    lower(contest_max_end, [](Show& show, Points step) {
      for (Round& r : show.rounds)
        reshape(r, nearer_end(r), half_width(r) - (half_width(r) > step ? step : 0));
    });
  }

  void shrink_round(std::size_t i) {
    const auto change = [&](std::int64_t most, Magic near_sign, Points points_sign,
                            Magic magic_sign) {
      lower(most, [&](Show& show, std::int64_t step) {
        Round& round = show.rounds[i];
        reshape(round, nearer_end(round) - near_sign * step,
                half_width(round) - points_sign * step);
        show.magic -= magic_sign * step;
      });
    };
    const Magic near = nearer_end(show_.rounds[i]);
    const Magic sign = near < 0 ? -1 : 1;
    change(half_width(show_.rounds[i]), 0, 1, 0);
    for (const Magic with_magic : {1, 0}) {
      for (const Points with_points : {1, 0}) change(sign * near, sign, with_points, with_magic);
    }
    attempt([&](Show& show) { show.rounds[i] = {-show.rounds[i].high, -show.rounds[i].low}; });
  }

  // Two rounds that are taken or left together do the work of one.
  void join_rounds() {
    for (std::size_t i = 0; i < show_.rounds.size() && go_on_(); ++i) {
      for (std::size_t j = show_.rounds.size() - 1; j > i; --j) {
        attempt([&](Show& show) {
          const Round other = show.rounds[j];
          Round& round = show.rounds[i];
          reshape(round, nearer_end(round) + nearer_end(other),
                  half_width(round) + half_width(other));
          show.rounds.erase(show.rounds.begin() + static_cast<std::ptrdiff_t>(j));
        });
      }
    }
  }

  Show show_;
  bool in_contest_;
  const std::function<bool(const Show&)>& fails_;
  const std::function<bool()>& go_on_;
};

}  // namespace

Show shrink(Show show, const std::function<bool(const Show&)>& fails,
            const std::function<bool()>& go_on) {
  return Shrinker(std::move(show), fails, go_on).run();
}

}  // namespace magishow::judge
