#include "generate/generate.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "generate/kinds.hpp"
#include "show/groups.hpp"

namespace magishow::generator {
namespace {

const Kind& kind_named(std::string_view name) {
  std::string names;
  for (const Kind& kind : kinds()) {
    if (kind.name == name) return kind;
    names += fmt::format("{}{}", names.empty() ? "" : ", ", kind.name);
  }
  throw std::invalid_argument(fmt::format("no kind is called '{}'; choose from {}", name, names));
}

// These two keep a round's cost, so that each kind keeps its character.
Round without_negatives(Round round) {
  if (round.high <= 0) return {-round.high, -round.low};
  return round.low >= 0 ? round : Round{0, round.high - round.high % 2};
}

Round of_width_two(Round round) {
  if (round.low < 0 && round.high > 0) return {-1, 1};
  const Trick low = std::clamp(round.low >= 0 ? round.low : round.high - 2, -contest_max_end,
                               contest_max_end - 2);
  return {low, low + 2};
}

}  // namespace

Show generate(const Recipe& recipe) {
  const Group& group = group_numbered(recipe.group.value_or(4));
  const bool in_contest = std::min(recipe.rounds, recipe.magic) >= 1 &&
                          std::max(recipe.rounds, recipe.magic) <= group.max_size;
  if (recipe.group && !in_contest) {
    throw std::invalid_argument(
        fmt::format("group {} needs N and K from 1 to {}, but N is {} and K is {}", group.number,
                    group.max_size, recipe.rounds, recipe.magic));
  }
  Canvas canvas = {Dice(recipe.seed), static_cast<std::size_t>(recipe.rounds), recipe.magic,
                   recipe.max_cost.value_or(std::clamp<Magic>(recipe.magic, 1, 100'000)),
                   in_contest ? contest_max_end : max_end};
  canvas.rounds.reserve(canvas.count);
  for (const Kind& kind = kind_named(recipe.kind); canvas.open();) kind.draw(canvas);
  canvas.dice.shuffle(canvas.rounds);
  for (Round& round : canvas.rounds) {
    if (group.number == 2) round = without_negatives(round);
    if (group.number == 3) round = of_width_two(round);
  }
  return {recipe.magic, std::move(canvas.rounds)};
}

}  // namespace magishow::generator
