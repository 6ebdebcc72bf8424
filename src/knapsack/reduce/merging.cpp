#include "knapsack/reduce/merging.hpp"

#include <map>

#include "knapsack/order.hpp"

namespace magishow::knapsack {

Merged::Merged(Core flips, Id first_free_id, const Best& best, const Context& context)
    : originals_(std::move(flips)),
      pieces_(originals_.price, context.meter),
      first_id_(first_free_id),
      meter_(context.meter),
      bundles_(meter_),
      next_lighter_{Buffer<Id>(meter_), Buffer<Id>(meter_)} {
  const auto lighter = [](const Flip& a, const Flip& b) {
    return std::abs(a.weight) < std::abs(b.weight);
  };
  const Wide allowance = originals_.price.allowance(best.target());
  for (const Side side : sides) {
    const std::span<Flip> all = originals_.flips[side];
    sort_front(all, all.size(), nearer, meter_);
    next_lighter_[side].resize(all.size());
    pieces_.flips[side].reserve(all.size());
    for (std::size_t first = 0, end = 1; first < all.size(); first = end++) {
      while (end < all.size() && surplus(all[end], all[first]) == 0) ++end;
      meter_.spend(end - first);
      const bool units = all[first].weight == all[first].profit;
      if (!units && (end == first + 1 || !context.use.merging)) {
        pieces_.flips[side].insert(pieces_.flips[side].end(), &all[first], all.data() + end);
        continue;
      }
      sort_front(all.subspan(first, end - first), end - first, lighter, meter_);
      const std::size_t first_bundle = bundles_.size();
      bundle_up(side, first, end);
      meter_.for_each(bundles_.size() - first_bundle, [&](std::size_t i) {
        cut_pieces(bundles_[first_bundle + i], first_id_ + static_cast<Id>(first_bundle + i),
                   allowance);
      });
    }
  }
  if (pieces_.units.size() >= pieces_.filler.size()) pieces_.filler = pieces_.units;
  pieces_.complete = pieces_.sorted = true;
}

// Each flip of one rate joins the first bundle of that rate or the latest, or else starts its own.
void Merged::bundle_up(Side side, std::size_t first, std::size_t end) {
  const Buffer<Flip>& flips = originals_.flips[side];
  const auto join = [&](Bundle& bundle, Id place) {
    const Weight unit = flips[bundle.lightest].weight;
    const Weight weight = flips[place].weight;
    const std::int64_t copies = weight == unit ? 1 : weight / unit;
    if (copies * unit != weight || copies > bundle.copies + 1) return false;
    next_lighter_[side][place] = std::exchange(bundle.heaviest, place);
    bundle.copies += copies;
    return true;
  };
  const std::size_t first_bundle = bundles_.size();
  meter_.for_each(end - first, [&](std::size_t i) {
    const auto place = static_cast<Id>(first + i);
    if (i == 0 || !(join(bundles_[first_bundle], place) || join(bundles_.back(), place)))
      bundles_.push_back({side, place, place, 1});
  });
}

// The filler is the item with most copies. At the price, one item may have copies on both sides.
void Merged::cut_pieces(const Bundle& bundle, Id id, Wide allowance) {
  Flip unit = originals_.flips[bundle.side][bundle.lightest];
  if (bundle.copies > 1) unit.id = id;
  const Wide loss = pieces_.price.loss(unit);
  if (loss > allowance) return;
  const auto copies = loss * bundle.copies <= allowance
                          ? bundle.copies
                          : static_cast<std::int64_t>(allowance / loss);
  pieces_.add_pieces(unit, copies);

  const Item item = bundle.side == put_in ? unit : negated(unit);
  Filler& filler = item.weight == 1 && item.profit == 1 ? pieces_.units : pieces_.filler;
  const bool joins = filler.unit.weight == item.weight && filler.unit.profit == item.profit &&
                     filler.copies[bundle.side] == 0;
  if (!joins && copies <= std::max<std::int64_t>(filler.size(), 1)) return;
  if (!joins) filler = {item};
  filler.ids[bundle.side] = unit.id;
  filler.copies[bundle.side] = copies;
}

void Merged::expand(std::vector<Flip>& flips) const {
  std::map<Id, Weight> amounts;
  std::erase_if(flips, [&](const Flip& flip) {
    if (flip.weight != 0 && flip.id >= first_id_) amounts[flip.id] += std::abs(flip.weight);
    return flip.id >= first_id_;
  });
  // Heaviest first always works: the lighter flips make up any amount below the heaviest.
  for (auto [id, missing] : amounts) {
    const Bundle& bundle = bundles_[id - first_id_];
    for (Id place = bundle.heaviest;; place = next_lighter_[bundle.side][place]) {
      const Flip& flip = originals_.flips[bundle.side][place];
      if (std::abs(flip.weight) > missing) continue;
      flips.push_back(flip);
      missing -= std::abs(flip.weight);
      if (missing == 0) break;
    }
  }
}

}  // namespace magishow::knapsack
