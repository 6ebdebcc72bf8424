// What the readers promise for any bytes at all. The fuzzer and the property tests both check it.
#pragma once

#include <optional>

#include "show/groups.hpp"
#include "text/answer.hpp"
#include "text/encoding.hpp"
#include "text/knapsack_file.hpp"
#include "text/reader.hpp"
#include "text/strict.hpp"
#include "text/writer.hpp"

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
  } catch (const InvalidShow& error) {
    return error.what();
  }
}

// The show in its clean form.
inline std::string reading_of(std::string_view text, std::size_t step = 1 << 20) {
  return read_in_steps(text, step,
                       [](Input input) { return show_text(read_show(std::move(input))); });
}

// The first knapsack, as pairs of whole numbers.
inline std::string knapsacks_in(std::string_view text, const Reading& reading = {},
                                std::size_t step = 1 << 20) {
  return read_in_steps(text, step, [&](Input input) {
    const Knapsack knapsack = read_knapsacks(std::move(input), reading).at(0).knapsack;
    std::string pairs = std::to_string(knapsack.items.size()) + ' ' +
                        std::to_string(std::min(knapsack.capacity, max_total)) + '\n';
    for (const auto& [weight, profit] : knapsack.items)
      pairs += std::to_string(profit) + ' ' + std::to_string(weight) + '\n';
    return pairs;
  });
}

template <class Read>
std::optional<std::string> broken_reading(std::string_view text, Read read) {
  const std::string reading = read(text, 1 << 20);
  if (read(text, 1) != reading) return "the size of the reads changes the result";
  if (reading.starts_with("show.in: ")) {
    if (reading.find('\n') != std::string::npos || printable(reading) != reading)
      return "the message is no clean line";
    if (reading.find("expected") == std::string::npos) return "the message expects nothing";
  } else if (read(reading, 1 << 20) != reading) {
    return "the clean form reads differently";
  }
  return std::nullopt;
}

inline std::optional<std::string> broken_promise(std::string_view text) {
  if (auto promise = broken_reading(text, reading_of)) return promise;
  const auto with_capacity = [](std::string_view items, std::size_t step) {
    return knapsacks_in(items, {.capacity = Decimal{max_total}}, step);
  };
  if (auto promise = broken_reading(text, with_capacity)) return promise;
  const std::string reading = reading_of(text);
  if (read_answer(text).tricks.size() > text.size() / 2) return "an answer has tricks from nowhere";
  const bool clean_test = reading == text && belongs_to(read_show(text_input("", text)));
  try {
    if (show_text(read_strictly(text)) != text || !clean_test) return "an unclean test is valid";
  } catch (const InvalidShow&) {
    if (clean_test) return "a clean test is invalid";
  }
  return std::nullopt;
}

}  // namespace magishow
