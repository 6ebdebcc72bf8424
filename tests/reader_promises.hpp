// What the readers promise for any bytes at all. The fuzzer and the property tests both check it.
#pragma once

#include <fmt/ranges.h>

#include <optional>

#include "knapsack_files/layout.hpp"
#include "report/doubts.hpp"
#include "report/marked_sheet.hpp"
#include "show/groups.hpp"
#include "show_files/answer.hpp"
#include "show_files/reader.hpp"
#include "show_files/strict.hpp"
#include "show_files/writer.hpp"
#include "solve/pack.hpp"
#include "text/encoding.hpp"

namespace magishow {

// Returns what `read` does, or else the message. The text arrives `step` bytes at a time.
template <class Read>
std::string read_in_steps(std::string_view text, std::size_t step, Read read) {
  const Source whole = text_input("", text).source;
  const auto source = [&](std::span<char> buffer) {
    return whole(buffer.first(std::min(step, buffer.size())));
  };
  try {
    return read(Input{"show.in", source});
  } catch (const Refusal& error) {
    return error.what();
  }
}

// The show in its clean form.
inline std::string reading_of(std::string_view text, std::size_t step = 1 << 20) {
  return read_in_steps(text, step,
                       [](Input input) { return show_text(read_show(std::move(input))); });
}

inline std::string pairs_of(const Knapsack& knapsack) {
  std::string pairs =
      fmt::format("{} {}\n", knapsack.items.size(), std::min(knapsack.capacity, max_total));
  for (const auto& [weight, profit] : knapsack.items)
    pairs += fmt::format("{} {}\n", profit, weight);
  return pairs;
}

// The first knapsack, as pairs of whole numbers.
inline std::string knapsacks_in(std::string_view text, const Reading& reading = {},
                                std::size_t step = 1 << 20) {
  return read_in_steps(text, step, [&](Input input) {
    return pairs_of(read_knapsacks(std::move(input), reading).at(0).scaled.knapsack);
  });
}

inline bool is_refusal(std::string_view result) { return result.starts_with("show.in: "); }

inline std::optional<std::string> fault_in_message(const std::string& result) {
  if (!is_refusal(result)) return std::nullopt;
  if (result.find('\n') != std::string::npos || printable(result) != result)
    return "the message is no clean line";
  if (result.find("; ") == std::string::npos && result.find("found no column") == std::string::npos)
    return "the message neither expects nor advises anything";
  if (result.size() >= 1000) return "the message is too long";
  return std::nullopt;
}

template <class Read>
std::optional<std::string> broken_reading(std::string_view text, Read read) {
  const std::string reading = read(text, 1 << 20);
  if (read(text, 1) != reading) return "the size of the reads changes the result";
  if (!is_refusal(reading) && read(reading, 1 << 20) != reading)
    return "the clean form reads differently";
  return fault_in_message(reading);
}

// Words each doubt, as if the answer took every row. Returns a refusal that is no clean message.
inline std::optional<std::string> fault_in_doubts(const Instance& instance) try {
  const std::vector<std::uint8_t> all(instance.lines.size(), 1);
  const inventory::Choice choice = {.counts = inventory::Counts(all)};
  report::refuse_doubts(instance, &choice);
  return std::nullopt;
} catch (const Refusal& refusal) {
  return fault_in_message(refusal.what()) ? std::optional(refusal.what()) : std::nullopt;
}

// What the command would do: the pairs and then the notes, or else the refusal.
inline std::string outcome_of(std::string_view text, const Reading& reading) {
  return read_in_steps(text, 1 << 20, [&](Input input) {
    const Instance instance = read_knapsacks(std::move(input), reading).at(0);
    report::refuse_doubts(instance, nullptr);
    if (!instance.doubts.empty()) {
      const inventory::Choice choice = choose(instance.scaled, detail::controls_of({}));
      report::refuse_doubts(instance, &choice);
    }
    return fmt::format("{}{}", pairs_of(instance.scaled.knapsack), fmt::join(instance.notes, "\n"));
  });
}

// Each set of flags leads to other readers.
inline std::optional<std::string> broken_for_knapsacks(std::string_view text) {
  const WrittenCapacity ample = {{max_total}};
  for (const Reading& reading :
       {Reading{.capacity = ample}, Reading{.first = Quantity::weight, .naming = Naming::by_text},
        Reading{.weight_column = "2", .profit_column = "1", .naming = Naming::by_header},
        Reading{.capacity = ample, .weight_column = "2", .profit_column = "3"},
        Reading{.capacity = ample, .copies_column = "qty", .naming = Naming::by_text},
        Reading{.capacity = ample, .rows = LineRanges::parse("2-3,5-"), .encoding = "cp1251"},
        Reading{.capacity = parse_capacity("-5"), .wants_cells = true, .is_total = true},
        Reading{.capacity = parse_capacity("1.300", ','),
        .weight_column = "weight",
        .is_total = true,
        .decimal_mark = ','}}) {
    const auto all_of_it = [&](std::size_t step) {
      return read_in_steps(text, step, [&](Input input) {
        const Instance instance = read_knapsacks(std::move(input), reading).at(0);
        const Knapsack knapsack =
            instance.scaled.pieces ? instance.scaled.pieces->knapsack : instance.scaled.knapsack;
        require_valid(knapsack);
        if (const std::optional<std::string> fault = fault_in_doubts(instance)) return *fault;
        std::string all = fmt::format("{}{}", pairs_of(knapsack), fmt::join(instance.notes, ","));
        for (std::size_t i = 0; i < instance.item_names.size(); ++i) all += instance.item_names[i];
        if (instance.grid) {
          const inventory::Counts none(std::vector<std::uint8_t>(instance.lines.size()));
          all += report::marked_sheet(text, instance, none, reading);
        }
        return all;
      });
    };
    const std::string result = all_of_it(1 << 20);
    if (all_of_it(1) != result) return "the size of the reads changes the knapsack";
    if (auto fault = fault_in_message(result)) return fault;
  }
  return broken_reading(text, [&](std::string_view items, std::size_t step) {
    return knapsacks_in(items, {.capacity = ample}, step);
  });
}

inline std::optional<std::string> broken_promise(std::string_view text) {
  if (auto promise = broken_reading(text, reading_of)) return promise;
  if (auto promise = broken_for_knapsacks(text)) return promise;
  const std::string reading = reading_of(text);
  if (read_answer(text).tricks.size() > text.size() / 2) return "an answer has tricks from nowhere";
  const bool clean_test = reading == text && belongs_to(read_show(text_input("", text)));
  try {
    if (show_text(read_strictly(text)) != text || !clean_test) return "an unclean test is valid";
  } catch (const Refusal&) {
    if (clean_test) return "a clean test is invalid";
  }
  return std::nullopt;
}

}  // namespace magishow
