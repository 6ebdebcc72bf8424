#include "report/doubts.hpp"

#include "inventory/total.hpp"

namespace magishow::report {
namespace {

// The line of the first row taken that is of another kind than those taken above it.
std::optional<std::size_t> line_of_mixture(const Doubt& doubt, const Instance& instance,
                                           const inventory::Counts& counts) {
  std::uint8_t kind = 0;
  for (std::size_t item = 0; item < counts.size(); ++item) {
    if (counts[item] == 0 || doubt.kinds[item] == 0) continue;
    if (kind != 0 && doubt.kinds[item] != kind) return instance.lines[item];
    kind = doubt.kinds[item];
  }
  return std::nullopt;
}

// Finds nothing if the answer stands under either reading.
std::optional<std::size_t> line_at_stake(const Doubt& doubt, const Instance& instance,
                                         const inventory::Choice* choice) {
  using enum Doubt::Matters;
  if (doubt.matters == always) return doubt.line;
  if (choice == nullptr) return std::nullopt;
  if (doubt.matters == if_mixed) return line_of_mixture(doubt, instance, choice->counts);
  if (doubt.matters == on_a_miss) {
    const bool is_miss = shortfall(instance.scaled, choice->profit).digits != 0;
    return is_miss ? std::optional(doubt.line) : std::nullopt;
  }
  for (const std::uint32_t line : doubt.rows) {
    if (choice->counts[instance.item_on(line)] > 0) return line;
  }
  return std::nullopt;
}

}  // namespace

void refuse_doubts(const Instance& instance, const inventory::Choice* choice) {
  for (const Doubt& doubt : instance.doubts) {
    if (const std::optional<std::size_t> line = line_at_stake(doubt, instance, choice))
      Doubt{*line, doubt.cause, doubt.ways}.refuse(instance.file);
  }
}

}  // namespace magishow::report
