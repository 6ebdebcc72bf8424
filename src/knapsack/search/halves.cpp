// Two halves that meet in the middle, after Horowitz and Sahni: each flip joins the smaller of two
// fronts, and one sweep finds the best of all their pairs. The units are swept, not branched on.
// Strong where there are few flips or few kinds, whatever their values. O(2^(n/2)).
#include "knapsack/search/pairs.hpp"
#include "knapsack/search/search.hpp"
#include "knapsack/search/undecided.hpp"

namespace magishow::knapsack {
namespace {

class Halves : public Search {
 public:
  Halves(const Core& core, const Best& best, Meter& meter)
      : core_(core),
        meter_(meter),
        to_come_(core, core.units, best, meter),
        halves_{{{Front(meter), Undecided(core, core.units, best, meter)},
                 {Front(meter), Undecided(core, core.units, best, meter)}}} {}

  bool step(Best& best) override {
    const Flip* const nearest = to_come_.nearest(best);
    const std::size_t size = halves_[0].front.states.size() + halves_[1].front.states.size();
    if (nearest == nullptr || size >= 2 * swept_size_) {
      swept_size_ = size;
      sweep(best);
    }
    if (nearest == nullptr || halves_[0].front.states.empty() || halves_[1].front.states.empty()) {
      best.mark_proven();
      return false;
    }
    const Flip flip = *nearest;
    to_come_.decide(flip);
    Half& half = half_for(flip);
    half.outside.decide(flip);
    half.front.branch(flip);
    half.outside.prune(half.front, best);
    return true;
  }

 private:
  struct Half {
    Front front;
    Undecided outside;  // The other half's flips too.
  };

  // Pieces of one item stay together: m copies then multiply one half by m, and not both.
  Half& half_for(const Flip& flip) {
    const Side side = side_of(flip);
    const Side other = side == put_in ? take_out : put_in;
    const auto of_one_item = [&](const Flip& last) {
      return last.weight != 0 && surplus(flip, last) == 0 &&
             (flip.id == last.id || flip.weight == -last.weight);
    };
    if (!of_one_item(last_[side])) {
      chosen_[side] = of_one_item(last_[other]) ? chosen_[other]
                      : halves_[1].front.states.size() < halves_[0].front.states.size() ? 1
                                                                                        : 0;
      last_[side] = flip;
    }
    return halves_[chosen_[side]];
  }

  void sweep(Best& best) {
    const auto pair = best_pair(halves_[0].front, halves_[1].front, core_.units, core_.price.slack,
                                best.target(), meter_);
    if (!pair) return;
    Buffer<Flip> flips(1, pair->units, meter_);
    halves_[0].front.trace(pair->first, flips);
    halves_[1].front.trace(pair->second, flips);
    best.replace(flips);
  }

  const Core& core_;
  Meter& meter_;
  Undecided to_come_;
  std::array<Half, 2> halves_;
  std::array<Flip, 2> last_{};           // On each side, the first piece of the latest item.
  std::array<std::size_t, 2> chosen_{};  // And its half.
  std::size_t swept_size_ = 1;
};

}  // namespace

std::unique_ptr<Search> search_by_halves(const Core& core, const Best& best,
                                         const Context& context) {
  return std::make_unique<Halves>(core, best, context.meter);
}

}  // namespace magishow::knapsack
