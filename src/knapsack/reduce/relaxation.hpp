// Bounds from an easier knapsack that allows every packing of the true one, and pays no less for
// it. That knapsack is solved like any other, a round at a time. Its best packing often
// fits the true knapsack too.
#pragma once

#include <cmath>

#include "knapsack/reduce/refining.hpp"

namespace magishow::knapsack {

// What becomes of each item. cardinality.hpp, split.hpp and rounding.hpp say why the bounds hold.
struct Relaxation {
  double step = 0;         // If there is one, its weight becomes the nearest number of steps.
  Weight shift = 0;        // Added to its weight.
  Weight extra_slack = 0;  // Added to the slack.
  Profit scale = 1;        // Its profit becomes `scale` times that, less `charge` times its weight.
  Profit charge = 0;
  // An item with less weight for each step is always taken, and one with more never is. Either
  // limit shuts out some packings, so that there is no bound any more.
  double least_per_step = 0;
  double most_per_step = std::numeric_limits<double>::infinity();

  [[nodiscard]] bool keeps_units() const { return step == 0 && charge == 0; }
  [[nodiscard]] Weight weight_of(const Flip& flip) const {
    const Weight weight = std::abs(flip.weight);
    return (step == 0 ? weight : std::llround(static_cast<double>(weight) / step)) + shift;
  }
  [[nodiscard]] double weight_per_step(const Flip& flip) const {
    return std::abs(static_cast<double>(flip.weight)) /
           static_cast<double>(std::max<Weight>(weight_of(flip), 1));
  }
  [[nodiscard]] bool takes(const Flip& flip) const {
    return weight_of(flip) <= 0 || (step > 0 && weight_per_step(flip) < least_per_step);
  }
  [[nodiscard]] bool leaves_out(const Flip& flip) const {
    return step > 0 && weight_per_step(flip) > most_per_step;
  }
  [[nodiscard]] Profit profit_of(const Flip& flip) const {
    return scale * std::abs(flip.profit) - charge * std::abs(flip.weight);
  }
};

// Each packing is allowed by one of them at least. There are none where no bound looks worth
// having.
using Cases = std::vector<Relaxation>;

// A complete core, relaxed. An item that then weighs nothing is always taken, and one that pays
// nothing never is.
class RelaxedCore {
 public:
  RelaxedCore(const Core& core, const Relaxation& relaxation, Meter& meter)
      : core_(core),
        relaxation_(relaxation),
        units_(relaxation.keeps_units() ? core.units : Units()),
        offset_(relaxation.charge * core.price.slack - units_.counts[take_out]),
        problem_{.capacity = core.price.slack + units_.counts[take_out] + relaxation.extra_slack,
                 .divisible = units_.counts[put_in] + units_.counts[take_out],
                 .size = core.size(),
                 .real = core.size(),
                 .largest = 1,
                 .read = [this](auto... arguments) { read(arguments...); }} {
    meter.for_each(core.size(), [&](std::size_t i) {
      const Flip& flip = core.at(i);
      if (units_.hold(flip)) return;
      const Weight weight = relaxation.weight_of(flip);
      const Profit profit = relaxation.profit_of(flip);
      const std::int64_t freed = (flip.weight < 0 ? 1 : 0) - (relaxation.takes(flip) ? 1 : 0);
      problem_.capacity += freed * weight;
      offset_ -= freed * profit;
      problem_.largest = std::max({problem_.largest, weight, profit});
    });
    // A case that allows no packing is far from any gain.
    if (problem_.capacity < 0) {
      problem_ = {};
      offset_ = -(Profit{1} << 62);
    }
  }
  RelaxedCore(const RelaxedCore&) = delete;
  RelaxedCore& operator=(const RelaxedCore&) = delete;

  [[nodiscard]] const Problem& problem() const { return problem_; }

  // The highest gain that a relaxed profit allows, and the reverse.
  [[nodiscard]] Profit gain_for(Profit profit) const {
    return std::max<Profit>(profit + offset_, 0) / relaxation_.scale;
  }
  [[nodiscard]] Profit profit_for(Profit gain) const {
    return (gain + 1) * relaxation_.scale - 1 - offset_;
  }

  // The true flips of a relaxed packing, which need not fit.
  [[nodiscard]] Buffer<Flip> flips_of(const Packing& packing, Meter& meter) const {
    Buffer<Flip> made(1, units_.flip(packing.divisible - units_.counts[take_out]), meter);
    meter.for_each(core_.size(), [&](std::size_t i) {
      const Flip& flip = core_.at(i);
      const bool taken = packing.taken[i] != 0 || relaxation_.takes(flip);
      if (taken == (flip.weight > 0) && !units_.hold(flip)) made.push_back(flip);
    });
    return made;
  }

 private:
  void read(std::size_t first, std::size_t count, Weight* weights, Profit* profits) const {
    for (std::size_t i = 0; i < count; ++i) {
      const Flip& flip = core_.at(first + i);
      const Weight weight = relaxation_.weight_of(flip);
      const Profit profit = relaxation_.profit_of(flip);
      const bool open = profit > 0 && !units_.hold(flip) && !relaxation_.takes(flip) &&
                        !relaxation_.leaves_out(flip);
      weights[i] = open ? weight : 1;
      profits[i] = open ? profit : 0;
    }
  }

  const Core& core_;
  Relaxation relaxation_;
  Units units_;    // They stay divisible only while they pay what they weigh.
  Profit offset_;  // From a relaxed packing's profit to `scale` times its gain.
  Problem problem_;
};

// `Kind` chooses the cases, and an `Attempt` solves each. The first choices look at only a few
// flips, and each gets about as much work as the next would cost.
template <class Kind, class Attempt>
class Relaxing final : public Step {
 public:
  Relaxing(const Cores& cores, const Context& context)
      : cores_(cores), context_(context), reach_(context.use.budgets.first_reach) {}

  [[nodiscard]] Work cost(const Best& /*best*/) const override {
    if (ended_ || !cores_.flips.complete || cores_.marked.target == 0) return never;
    return own_ ? 2 * weakest().attempt.cost() : cost_to_choose();
  }

  void advance(Best& best) override {
    if (!own_) choose(best);
    const bool may_help = own_ && lower_bound(best);
    if (!is_partial_ && !may_help) give_up();
    if (is_partial_ &&
        (!may_help || fitted::budgets_per_choice * weakest().attempt.cost() > cost_to_choose()))
      own_.reset();
  }

  void give_up() override {
    own_.reset();
    ended_ = true;
  }

 private:
  struct Case {
    Case(const Core& core, const Relaxation& relaxation, const Context& context)
        : relaxed(core, relaxation, context.meter), attempt(relaxed.problem(), context) {}

    [[nodiscard]] Profit bound() const { return relaxed.gain_for(attempt.bound()); }
    [[nodiscard]] Profit reached() const { return relaxed.gain_for(attempt.profit()); }

    RelaxedCore relaxed;
    Attempt attempt;
    Profit offered = 0;
  };

  // What the attempts refer to. The shared core may change meanwhile.
  struct Own {
    Core core;
    Techniques use;
    std::vector<std::unique_ptr<Case>> cases{};
  };

  [[nodiscard]] Work cost_to_choose() const {
    const std::size_t size = cores_.marked.size();
    return Kind::cost(std::min(size, reach_)) + 4 * size;
  }

  void choose(const Best& best) {
    Meter& meter = context_.meter;
    is_partial_ = Kind::has_reach && reach_ < cores_.marked.size() / 2;
    const Cases cases = Kind::choose(cores_.flips, is_partial_ ? reach_ : cores_.flips.size(),
                                     best.target(), meter);
    reach_ *= fitted::reach_growth;
    if (cases.empty()) return;

    own_ = std::make_unique<Own>(Own{.core = cores_.flips, .use = context_.use.for_nested()});
    own_->use.cardinality = own_->use.split = false;
    own_->core.keep_useful(best.target(), meter);
    for (const Relaxation& relaxation : cases) {
      own_->cases.push_back(
          std::make_unique<Case>(own_->core, relaxation, Context{own_->use, meter}));
      meter.spend(fitted::attempt_set_up + 4 * own_->core.size());
    }
  }

  [[nodiscard]] Case& weakest() const {
    return **std::ranges::max_element(own_->cases, {},
                                      [](const auto& one) { return one->bound(); });
  }

  // Returns whether more rounds could lower it further.
  bool lower_bound(Best& best) {
    Case& next = weakest();
    next.attempt.raise_floor(next.relaxed.profit_for(best.target() - 1));
    if (!next.attempt.proven()) next.attempt.run_round();
    if (next.reached() >= std::max(best.target(), next.offered + 1)) {
      next.offered = next.reached();
      best.offer(next.relaxed.flips_of(next.attempt.packing(), context_.meter),
                 own_->core.price.slack);
    }
    best.tighten(weakest().bound());
    // No work brings the bound below a relaxed packing's gain.
    return next.reached() < best.bound();
  }

  const Cores& cores_;
  const Context& context_;
  std::unique_ptr<Own> own_;
  std::size_t reach_;
  bool is_partial_ = false;
  bool ended_ = false;
};

}  // namespace magishow::knapsack
