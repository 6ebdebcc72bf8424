// The kinds of show that can be generated.
#pragma once

#include <span>
#include <string_view>

#include "generate/dice.hpp"
#include "show/rules.hpp"

namespace magishow::generator {

// What a kind draws its rounds with.
struct Canvas {
  Dice dice;
  std::size_t count;
  Magic magic;
  Magic max_cost;
  std::int64_t max_end;
  std::vector<Round> rounds{};

  [[nodiscard]] bool open() const { return rounds.size() < count; }
  Magic any_cost() { return dice.roll(1, max_cost); }

  // Adds a round on either side of zero, whose nearer end is `near` away and pays `points`. With
  // `near` at or below zero, the round holds zero. Both values are bent to keep the round valid.
  void add(Magic near, Points points);
};

struct Kind {
  std::string_view name;
  std::string_view description;
  void (*draw)(Canvas&);  // Adds one round or more. Called for as long as the canvas is open.
};

std::span<const Kind> kinds();

}  // namespace magishow::generator
