// The group relaxation (Gomory, 1965), for weights of which most are multiples of a modulus. Call
// the other flips odd. The room that a packing leaves is, modulo the modulus, the slack less the
// weight of its odd flips. So it falls short of Dantzig's bound by at least their losses, plus the
// price of that much room. The least such shortfall gives a bound, whatever the modulus.
//
// It also names a set of odd flips. With those made, a knapsack of multiples is left, which is
// solved like any other. Its best packing most often meets the bound.
// O(odd flips * residues reached), and that knapsack.
#pragma once

#include <numeric>

#include "knapsack/order.hpp"
#include "knapsack/reduce/inner_solve.hpp"

namespace magishow::knapsack {

// The common divisor of two sampled weights that chance explains least, or 1 if chance explains
// all.
inline Weight likely_modulus(std::span<const Flip> sample) {
  std::vector<Weight> weights;
  for (std::size_t i = 0; i < sample.size(); ++i) {
    // Copies, and the pieces of one item, are no evidence.
    const Flip& flip = sample[i];
    if (std::ranges::count(sample.first(i), flip.id, &Flip::id) == 0 &&
        std::ranges::count(weights, std::abs(flip.weight)) == 0)
      weights.push_back(std::abs(flip.weight));
  }
  Weight modulus = 1;
  std::ptrdiff_t most_evidence = 0;
  for (std::size_t i = 1; i < weights.size(); ++i) {
    const Weight divisor = std::gcd(weights[i - 1], weights[i]);
    if (divisor == 1 || divisor == modulus) continue;
    const std::ptrdiff_t multiples =
        std::ranges::count_if(weights, [=](Weight weight) { return weight % divisor == 0; });
    // In bits: each multiple beyond those two is a surprise, and each exception takes two to name.
    const auto bits = static_cast<std::ptrdiff_t>(bits_in(static_cast<std::uint64_t>(divisor / 2)));
    const std::ptrdiff_t evidence = (multiples - 2) * bits - 2 * (std::ssize(weights) - multiples);
    if (evidence <= most_evidence) continue;
    most_evidence = evidence;
    modulus = divisor;
  }
  return modulus;
}

// For each residue of the room that the flips so far can leave, the set of them that loses least.
class ResidueFront {
 public:
  ResidueFront(const Core& core, Weight modulus, Meter& meter)
      : price_(core.price),
        units_(core.units),
        modulus_(modulus),
        meter_(meter),
        entries_(meter),
        links_(meter) {
    entries_.push_back({0, price_.slack % modulus, no_link});
    least_shortfall_ = shortfall(entries_[0]);
  }

  [[nodiscard]] std::size_t size() const { return entries_.size(); }
  [[nodiscard]] Wide least_shortfall() const { return least_shortfall_; }

  // Lets every set make the flip or not, and drops those that cannot beat the least shortfall.
  // The flip must outlive the front. O(size).
  void branch(const Flip& flip) {
    const Weight rest = (flip.weight % modulus_ + modulus_) % modulus_;
    const Wide loss = price_.loss(flip);
    // The flipped copies are in order too, if they start from the first that does not wrap round.
    const Entry* const first = entries_.data();
    const Entry* const end = first + size();
    const Entry* const unwrapped = std::ranges::lower_bound(first, end, rest, {}, &Entry::room);
    Buffer<Entry> merged(meter_);
    merged.reserve(std::min(2 * size(), static_cast<std::size_t>(modulus_)));
    const Entry* kept = first;
    const auto merge = [&](std::span<const Entry> sources, Weight change) {
      meter_.for_each(sources.size(), [&](std::size_t i) {
        Entry flipped = {sources[i].loss + loss, sources[i].room + change, links_.size()};
        while (kept != end && kept->room < flipped.room) merged.push_back(*kept++);
        const bool contested = kept != end && kept->room == flipped.room;
        if (flipped.loss >= (contested ? kept->loss : least_shortfall_)) return;
        kept += contested ? 1 : 0;
        links_.push_back({&flip, sources[i].last_link});
        merged.push_back(flipped);
        if (shortfall(flipped) >= least_shortfall_) return;
        least_shortfall_ = shortfall(flipped);
        best_link_ = flipped.last_link;
      });
    };
    merge({unwrapped, end}, -rest);
    merge({first, unwrapped}, modulus_ - rest);
    for (; kept != end; ++kept) merged.push_back(*kept);
    meter_.spend(20 + 6 * merged.size());
    entries_ = std::move(merged);
  }

  // Appends the flips of the set with the least shortfall.
  void trace(Buffer<Flip>& flips) const {
    for (std::size_t link = best_link_; link != no_link; link = links_[link].before)
      flips.push_back(*links_[link].flip);
  }

 private:
  static constexpr std::size_t no_link = ~std::size_t{0};

  struct Entry {
    Wide loss;
    Weight room;
    std::size_t last_link;
  };
  struct Link {
    const Flip* flip;
    std::size_t before;
  };

  // Units are no odd flips: they fill the room, or give way until it is a multiple.
  [[nodiscard]] Wide shortfall(const Entry& entry) const {
    const Wide filled = price_.loss({entry.room, std::min(entry.room, units_.counts[put_in]), 0});
    const Weight missing = modulus_ - entry.room;
    if (missing > units_.counts[take_out]) return entry.loss + filled;
    return entry.loss + std::min(filled, price_.loss({-missing, -missing, 0}));
  }

  Price price_;
  Units units_;
  Weight modulus_;
  Meter& meter_;
  Buffer<Entry> entries_;  // By room.
  Buffer<Link> links_;
  Wide least_shortfall_ = 0;
  std::size_t best_link_ = no_link;
};

class Residues {
 public:
  static constexpr Form least_form = Form::complete;

  Residues(const Core& core, const Best& best, const Context& context)
      : context_(context),
        meter_(context.meter),
        multiples_(core.price, {}, meter_),
        odd_(meter_),
        made_(meter_) {
    const Weight modulus =
        likely_modulus(core.sample(fitted::modulus_samples, best.target(), meter_));
    meter_.spend(fitted::residues_set_up);
    if (modulus == 1) return;
    const Wide allowance = core.price.allowance(best.target());
    meter_.for_each(core.size(), [&](std::size_t i) {
      const Flip& flip = core.at(i);
      if (core.price.loss(flip) > allowance || core.units.hold(flip)) return;
      (flip.weight % modulus == 0 ? multiples_.flips[side_of(flip)] : odd_).push_back(flip);
      meter_.spend(4);
    });
    const auto loses_less = [&](const Flip& a, const Flip& b) {
      return core.price.loss(a) < core.price.loss(b);
    };
    sort_front(std::span(odd_), odd_.size(), loses_less, meter_);
    multiples_.units = core.units;
    front_.emplace(core, modulus, meter_);
  }

  static Work cost_to_start(const Core& core) { return fitted::residues_set_up + core.size(); }

  [[nodiscard]] Work cost(const Best& /*best*/) const {
    return rest_ ? 2 * rest_->cost() : 12 * front_->size();
  }

  bool step(Best& best) {
    if (rest_) {
      rest_->advance(best);
      return !rest_->proven();
    }
    if (!front_) return false;
    const Price& price = multiples_.price;
    if (next_odd_ < odd_.size() && price.loss(odd_[next_odd_]) < front_->least_shortfall()) {
      front_->branch(odd_[next_odd_++]);
      return true;
    }
    best.tighten(price.bound(front_->least_shortfall()));
    if (odd_.empty() || best.proven()) return false;
    front_->trace(made_);
    front_.reset();
    rest_.emplace(multiples_, Relaxation(), made_, context_,
                  InnerSolve::Switches{&Techniques::residues});
    return true;
  }

 private:
  const Context& context_;
  Meter& meter_;
  Core multiples_;
  Buffer<Flip> odd_;  // By loss.
  std::size_t next_odd_ = 0;
  std::optional<ResidueFront> front_;
  Buffer<Flip> made_;               // The odd flips with the least shortfall.
  std::optional<InnerSolve> rest_;  // The knapsack of multiples that they leave.
};

}  // namespace magishow::knapsack
