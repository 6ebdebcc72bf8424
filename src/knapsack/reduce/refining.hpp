// The core in ever better forms. It starts as the items that finding the break item has brought to
// hand. Marking, gathering and merging it are steps with a cost, which most shows never pay.
#pragma once

#include <optional>

#include "knapsack/reduce/dominance.hpp"
#include "knapsack/reduce/greedy.hpp"
#include "knapsack/reduce/merging.hpp"
#include "knapsack/step.hpp"

namespace magishow::knapsack {

struct Cores {
  MarkedCore marked;
  Core flips;                      // Those at hand, and once it is complete, all of them.
  std::optional<Merged> merged{};  // It refers to `flips`, and neither changes again.
};

// Each better packing shrinks the core, but ever less, so each marking waits for twice the savings.
class Marking final : public Step {
 public:
  Marking(MarkedCore& marked, const Context& context) : marked_(marked), context_(context) {}

  [[nodiscard]] Work cost(const Best& best) const override {
    return marked_.target == best.target()
               ? never
               : (fitted::marking_set_up + scan_cost()) << std::min<std::size_t>(markings_, 20);
  }

  void advance(Best& best) override {
    mark_core(marked_, best, context_.use.isa);
    context_.meter.spend(scan_cost());
    ++markings_;
  }

  void give_up() override {}  // It allocates nothing.

 private:
  [[nodiscard]] Work scan_cost() const { return 20 + marked_.problem.size / 4; }

  MarkedCore& marked_;
  const Context& context_;
  std::size_t markings_ = 0;
};

// Gathers the marked core, and later merges it.
class Refining final : public Step {
 public:
  Refining(Cores& cores, const Context& context) : cores_(cores), context_(context) {}

  [[nodiscard]] Work cost(const Best& /*best*/) const override {
    const MarkedCore& marked = cores_.marked;
    if (given_up_ || cores_.merged || marked.target == 0) return never;
    if (!cores_.flips.complete)
      return fitted::gathering_set_up + 12 * marked.size() + marked.problem.size / 32;
    return fitted::merging_set_up + work_per_flip_ * marked.size();
  }

  void advance(Best& best) override {
    if (!cores_.flips.complete) {
      cores_.flips = gather(cores_.marked, best, context_.meter);
      return;
    }
    if (work_per_flip_ == fitted::merging_a_repeated_flip && !has_repeats(cores_.flips)) {
      work_per_flip_ = fitted::merging_a_distinct_flip;
      return;
    }
    cores_.flips.keep_useful(best.target(), context_.meter);
    Merged merged(cores_.flips, cores_.marked.problem.whole_divisible().id + 1, best, context_);
    if (context_.use.dominance) drop_dominated(merged.pieces, context_.meter);
    cores_.merged.emplace(std::move(merged));
  }

  void give_up() override { given_up_ = true; }

 private:
  static bool has_repeats(const Core& core) {
    std::array<double, fitted::rate_samples> rates{};  // The pieces of the units share theirs.
    const std::size_t count = std::min(core.size(), rates.size());
    for (std::size_t i = 0; i < count; ++i) {
      rates[i] = rate(core.at(i * core.size() / count));
      if (rates[i] != 1 && std::ranges::count(std::span(rates).first(i), rates[i]) > 0) return true;
    }
    return false;
  }

  Cores& cores_;
  const Context& context_;
  Work work_per_flip_ = fitted::merging_a_repeated_flip;
  bool given_up_ = false;
};

}  // namespace magishow::knapsack
