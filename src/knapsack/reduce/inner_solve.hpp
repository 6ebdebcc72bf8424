// A knapsack that a step solves inside itself: a relaxed core, given to this same solver a round at
// a time. Its best packing often fits the true knapsack too.
//
// The nesting ends, as an inner solve runs without the technique that started it, and only the
// techniques start one. None has `rounding`, which finds nothing that the outermost has not.
#pragma once

#include <memory>

#include "knapsack/reduce/relaxation.hpp"

namespace magishow::knapsack {

class Attempt;  // In knapsack.cpp, with the members below that use it.

class InnerSolve {
 public:
  using Switches = std::initializer_list<bool Techniques::*>;

  // The `made` flips are a part of every packing. They and the core must outlive it.
  InnerSolve(const Core& core, const Relaxation& relaxation, std::span<const Flip> made,
             const Context& context, Switches without);
  InnerSolve(const InnerSolve&) = delete;
  InnerSolve& operator=(const InnerSolve&) = delete;
  ~InnerSolve();

  // Runs a round, and offers `best` the packing if that has reached its target.
  void advance(Best& best);

  [[nodiscard]] Work cost() const;  // Of the next round.
  [[nodiscard]] bool proven() const;

  // These two are gains of the true knapsack.
  [[nodiscard]] Profit bound() const;
  [[nodiscard]] Profit reached() const;

 private:
  Techniques use_;
  Meter& meter_;
  RelaxedCore relaxed_;
  std::unique_ptr<Attempt> attempt_;
  Profit offered_ = 0;
};

}  // namespace magishow::knapsack
