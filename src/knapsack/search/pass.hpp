// One pass over all the flips. passes.hpp says how the two kinds work together.
#pragma once

#include <optional>

#include "knapsack/search/undecided.hpp"

namespace magishow::knapsack {

enum Direction { heaviest_first, lightest_first };

// What the passes share. A cut is a place between two flips.
struct Course {
  using KeptFront = std::optional<Buffer<BareState>>;

  static constexpr std::size_t most_kept = 96;  // Measured on Jooken's instances.

  Course(const Core& whole, Meter& owner)
      : core(whole), meter(owner), flips(core.size(), meter), spacing(core.size() / most_kept + 1) {
    meter.for_each(core.size(), [&](std::size_t i) { flips[i] = core.at(i); });
    sort_front(std::span(flips), flips.size(), lighter, meter);
    kept.resize(flips.size() / spacing + 1);
  }

  const Core& core;
  Meter& meter;
  Buffer<Flip> flips;           // Lightest first.
  std::size_t spacing;          // Of the cuts at which relaxed fronts are kept.
  std::vector<KeptFront> kept;  // The latest relaxed pass's, which runs against the next passes.
};

// Where a pass stands, and how it thins.
class Pass {
 protected:
  Pass(Course& course, Direction direction, std::size_t limit, const Best& best)
      : course_(course),
        limit_(limit),
        undecided_(course.core, {}, best, course.meter),
        direction_(direction),
        allowance_(course.core.price.allowance(best.target())) {}

  [[nodiscard]] bool at_end() const { return decided_ == course_.flips.size(); }

  // Null if that flip cannot help.
  const Flip* decide_next() {
    if (at_end()) return nullptr;
    const Flip& flip = course_.flips[direction_ == lightest_first ? cut() : cut() - 1];
    ++decided_;
    if (course_.core.price.loss(flip) > allowance_) return nullptr;
    undecided_.decide(flip);
    return &flip;
  }

  // Null between the cuts that have one.
  [[nodiscard]] Course::KeptFront* kept_here() const {
    return !at_end() && cut() % course_.spacing == 0 ? &course_.kept[cut() / course_.spacing]
                                                     : nullptr;
  }

  [[nodiscard]] bool pruning_is_due(std::size_t states) const {
    return at_end() || kept_here() != nullptr || states > 2 * pruned_size_;
  }

  // The heaviest state of the opposite front that fits bounds whatever the undecided flips add.
  // Calls `moved(from, to, bound)` for each state, of which the last for each `to` stays.
  template <class T, class Moved>
  void prune_by_opposite(std::span<T>& states, Profit target, Moved moved) const {
    const Course::KeptFront* const kept = kept_here();
    if (kept == nullptr || !*kept) return;
    const BareState* const first = (*kept)->data();
    const BareState* end = first + (*kept)->size();
    std::size_t count = 0;
    course_.meter.for_each(
        states.size(), [&, all = states.data(), slack = course_.core.price.slack](std::size_t i) {
          const T state = all[i];
          while (end != first && end[-1].weight > slack - state.weight) --end;
          if (end == first) return;
          const Profit bound = state.gain + end[-1].gain;
          moved(i, count, bound);
          all[count] = state;
          count += bound >= target ? 1 : 0;
        });
    course_.meter.spend(states.size() + (*kept)->size());
    states = states.first(count);
  }

  // Calls `thin(grain)`, which leaves one state of each run whose gains lie within that, with ever
  // wider runs until `states` keep the limit.
  template <class T, class Thin>
  void thin_to_limit(const std::span<T>& states, Thin thin) {
    if (states.size() > limit_) grain_ = std::max<Profit>(grain_ / 2, 1);
    for (; states.size() > limit_; grain_ += grain_ / 2 + 1) {
      thin(grain_);
      thinned_ = true;
    }
    pruned_size_ = states.size();
  }

  Course& course_;
  std::size_t limit_;
  Undecided undecided_;
  bool thinned_ = false;

 private:
  [[nodiscard]] std::size_t cut() const {
    return direction_ == lightest_first ? decided_ : course_.flips.size() - decided_;
  }

  Direction direction_;
  Wide allowance_;  // `undecided_` has the flips within it.
  std::size_t decided_ = 0;
  std::size_t pruned_size_ = 0;
  Profit grain_ = 1;
};

class RelaxedPass : Pass {
 public:
  RelaxedPass(Course& course, Direction direction, std::size_t limit, const Best& best)
      : Pass(course, direction, limit, best),
        memory_(1, {0, 0}, course.meter),
        spare_(course.meter),
        states_(memory_) {}

  // Returns false at the end.
  bool step(Best& best) {
    if (const Flip* const flip = decide_next()) branch(*flip);
    if (pruning_is_due(states_.size())) {
      states_ = undecided_.promising(states_, best.target());
      prune_by_opposite(states_, best.target(), [](auto...) {});
      thin_to_limit(states_, [&](Profit grain) { thin(grain); });
    }
    if (Course::KeptFront* const kept = kept_here()) keep(*kept);
    if (!at_end() && !states_.empty()) return true;
    best.tighten(states_.empty() ? 0 : states_.back().gain);
    return false;
  }

 private:
  void branch(const Flip& flip) {
    BareState* const first = make_room(spare_, 2 * states_.size());
    states_ = {first, merge_states<BareState>(states_, states_, {flip.weight, flip.profit}, first,
                                              course_.meter)};
    memory_.swap(spare_);
  }

  void thin(Profit grain) {
    BareState* const all = states_.data();
    BareState* end = all;
    Profit run_end = std::numeric_limits<Profit>::min();
    Weight run_weight = 0;
    course_.meter.for_each(states_.size(), [&](std::size_t i) {
      const BareState state = all[i];
      const bool starts_run = state.gain > run_end;
      run_end = starts_run ? state.gain + grain : run_end;
      run_weight = starts_run ? state.weight : run_weight;
      end += starts_run ? 1 : 0;
      end[-1] = {run_weight, state.gain};
    });
    states_ = {all, end};
  }

  void keep(Course::KeptFront& kept) const {
    kept.reset();
    // Without it, the next passes only prune less.
    if (4 * states_.size_bytes() > course_.meter.memory_left) return;
    kept.emplace(states_.size(), course_.meter);
    course_.meter.for_each(states_.size(), [to = kept->data(), from = states_.data()](
                                               std::size_t i) { to[i] = from[i]; });
  }

  Buffer<BareState> memory_;
  Buffer<BareState> spare_;
  std::span<BareState> states_;
};

// It runs heaviest first.
class RestrictedPass : Pass {
 public:
  RestrictedPass(Course& course, std::size_t limit, const Best& best)
      : Pass(course, heaviest_first, limit, best), front_(course.meter), bounds_(course.meter) {}

  // Returns false at the end.
  bool step(Best& best) {
    if (const Flip* const flip = decide_next()) front_.branch(*flip);
    if (pruning_is_due(front_.states.size())) prune_and_thin(best);
    if (!at_end() && !front_.states.empty()) return true;
    if (!thinned_) best.mark_proven();
    return false;
  }

 private:
  void prune_and_thin(Best& best) {
    std::span<State>& states = front_.states;
    undecided_.prune(front_, best);
    const bool choosing = states.size() > limit_;
    if (choosing) undecided_.estimate(front_, best.target(), make_room(bounds_, states.size()));
    prune_by_opposite(states, best.target(), [&](std::size_t from, std::size_t to, Profit bound) {
      if (choosing) bounds_[to] = std::min(bounds_[from], bound);
    });
    thin_to_limit(states, [&](Profit grain) { thin(grain); });
  }

  void thin(Profit grain) {
    std::span<State>& states = front_.states;
    std::size_t runs = 0;
    Profit run_end = std::numeric_limits<Profit>::min();
    course_.meter.for_each(states.size(), [&](std::size_t i) {
      const bool starts_run = states[i].gain > run_end;
      if (starts_run) run_end = states[i].gain + grain;
      runs += starts_run ? 1 : 0;
      if (!starts_run && bounds_[i] <= bounds_[runs - 1]) return;
      states[runs - 1] = states[i];
      bounds_[runs - 1] = bounds_[i];
    });
    states = states.first(runs);
  }

  Front front_;
  Buffer<Profit> bounds_;
};

}  // namespace magishow::knapsack
