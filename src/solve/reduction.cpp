#include "solve/reduction.hpp"

#include <cstring>

#include "system/threads.hpp"

namespace magishow {
namespace {

struct Survey {
  std::uint64_t widths = 0;
  std::uint64_t around_zero = 0;  // The widths of the rounds that hold zero.
  std::uint64_t units = 0;
  std::uint64_t affordable = 0;
  std::uint64_t width_bits = 0;
  std::uint64_t cost_bits = 0;
  std::uint64_t low_bits = 0;

  // Ends well within the limits need no second look. A negative width has its top bit set.
  static constexpr int plain_bits = 35;
  [[nodiscard]] bool plainly_valid() const {
    return width_bits % 2 == 0 && (width_bits | low_bits) >> plain_bits == 0;
  }
};

// The sums are unsigned, so that an invalid round's overflow is harmless.
Survey survey(std::span<const Round> rounds, Magic magic) {
  Survey sums;
  for (const Round& round : rounds) {
    const auto low = static_cast<std::uint64_t>(round.low);
    const auto high = static_cast<std::uint64_t>(round.high);
    const std::uint64_t width = high - low;
    const Magic nearer = std::max(static_cast<Magic>(low), static_cast<Magic>(0 - high));
    const std::uint64_t outside = nearer > 0 ? ~std::uint64_t{0} : 0;
    sums.widths += width;
    sums.around_zero += width & ~outside;
    sums.units -= static_cast<std::uint64_t>(nearer) & ~outside;
    sums.affordable +=
        static_cast<std::uint64_t>(nearer) - 1 < static_cast<std::uint64_t>(magic) ? 1 : 0;
    sums.width_bits |= width;
    sums.cost_bits |= static_cast<std::uint64_t>(nearer) & outside;
    sums.low_bits |= low + (std::uint64_t{1} << (Survey::plain_bits - 1));
  }
  return sums;
}

// Requires ends that fit `Value`.
template <class Value>
knapsack::Reader<Value> item_reader(const Show& show, Isa isa) {
  using Unsigned = std::make_unsigned_t<Value>;
  return [&show, isa](std::size_t first, std::size_t count, Value* costs, Value* points) {
    const auto magic =
        static_cast<Value>(std::min<Magic>(show.magic, std::numeric_limits<Value>::max()));
    const auto loop = [=, rounds = show.rounds.data()] {
      for (std::size_t i = 0; i < count; ++i) {
        const auto low = static_cast<Value>(rounds[first + i].low);
        const auto high = static_cast<Value>(rounds[first + i].high);
        const Value cost = std::max(+low, -high);
        const Value item = -Value{cost > 0} & -Value{cost <= magic};
        points[i] = static_cast<Value>(static_cast<Unsigned>(high - low) / 2) & item;
        costs[i] = ((cost - 1) & item) + 1;
      }
    };
    count == 1 ? loop() : vectorised(isa, loop);
  };
}

// Gives each taken round its nearer end. Where magic is scarce, most blocks have none to give.
void buy_items(std::span<const Round> rounds, std::span<const std::uint8_t> taken,
               std::span<Trick> tricks) {
  static constexpr std::array<std::uint8_t, 32> none{};
  for (std::size_t first = 0; first < rounds.size(); first += none.size()) {
    const std::size_t count = std::min(none.size(), rounds.size() - first);
    if (count == none.size() && std::memcmp(&taken[first], none.data(), none.size()) == 0) continue;
    for (std::size_t i = first; i < first + count; ++i) {
      const Trick low = rounds[i].low;
      const Trick high = rounds[i].high;
      tricks[i] = (low > 0 ? low : high) & -Trick{taken[i]};
    }
  }
}

// Moves away from the round's middle; where that is zero, it conjures.
Trick trick_for(const Round& round, Magic units) {
  return round.low + round.high > 0 ? -units : units;
}

// Spends `units` on the earliest rounds. Buys whole blocks, which vectorises, then undoes the
// excess.
void buy_units(std::span<const Round> rounds, Magic units, std::span<Trick> tricks) {
  std::size_t next = 0;
  while (units > 0) {
    for (const std::size_t end = std::min(next + 64, rounds.size()); next < end; ++next) {
      const Magic offered = std::max<Magic>(-nearer_end(rounds[next]), 0);
      tricks[next] += trick_for(rounds[next], offered);
      units -= offered;
    }
  }
  while (units < 0) {
    const Round& round = rounds[--next];
    const Magic undone = std::clamp<Magic>(-nearer_end(round), 0, -units);
    tricks[next] -= trick_for(round, undone);
    units += undone;
  }
}

}  // namespace

Reduction reduce(const Show& show, Isa isa) {
  const Survey sums = vectorised(isa, [&] { return survey(show.rounds, show.magic); });
  if (!sums.plainly_valid() || show.magic < 0 || show.magic > max_magic ||
      std::ssize(show.rounds) > max_rounds) {
    require_valid(show);
  }
  const auto largest = static_cast<std::int64_t>(sums.width_bits / 2 | sums.cost_bits | 1);
  return {.free_points = static_cast<Points>(sums.around_zero / 2 - sums.units),
          .all_points = static_cast<Points>(sums.widths / 2),
          .problem = {.capacity = show.magic,
                      .divisible = std::min(static_cast<Magic>(sums.units), show.magic),
                      .size = show.rounds.size(),
                      .real = sums.affordable,
                      .largest = largest,
                      .read = item_reader<std::int64_t>(show, isa),
                      .read_narrow = largest < knapsack::narrow_limit
                                         ? item_reader<std::int32_t>(show, isa)
                                         : nullptr}};
}

void write_tricks(const Show& show, const knapsack::Packing& packing, std::span<Trick> tricks,
                  Isa isa) {
  const std::span<const Round> rounds = show.rounds;
  const std::span<const std::uint8_t> taken = packing.taken;
  run_halves(rounds.size(), [&](std::size_t /*half*/, std::size_t first, std::size_t end) {
    vectorised(isa, [=, count = end - first] {
      buy_items(rounds.subspan(first, count), taken.subspan(first), tricks.subspan(first));
    });
  });
  vectorised(isa, [&] { buy_units(rounds, packing.divisible, tricks); });
}

}  // namespace magishow
