// Magishow: spend a budget of magic over the rounds of a show for the highest score.
#pragma once

#include <chrono>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <stdexcept>
#include <string>
#include <vector>
#include <version>

#ifdef __cpp_lib_jthread
#include <stop_token>
#endif

namespace magishow {

inline constexpr std::int64_t max_rounds = 20'000'000;
inline constexpr std::int64_t max_magic = 1'000'000'000'000'000'000;
inline constexpr std::int64_t max_end = 100'000'000'000;
inline constexpr std::int64_t max_items = 20'000'000;
inline constexpr std::int64_t max_total = 2'000'000'000'000'000'000;

/// A trick from `low` to `high` pays its distance from their middle; any other trick pays nothing.
/// Requires -max_end <= low <= high <= max_end, and an even low + high.
struct Round {
  std::int64_t low = 0;
  std::int64_t high = 0;
};

/// A trick costs its absolute value, and all the tricks together may cost `magic`.
/// Requires 0 <= magic <= max_magic, and at most max_rounds rounds.
struct Show {
  std::int64_t magic = 0;
  std::vector<Round> rounds{};
};

/// Requires at most max_items items, and no negative value. In each item that fits, neither value
/// may pass max_total divided by the number of items, which is 10^11 at least.
struct Knapsack {
  struct Item {
    std::int64_t weight = 0;
    std::int64_t profit = 0;
  };

  std::int64_t capacity = 0;
  std::vector<Item> items{};
};

struct Progress {
  std::chrono::duration<double> elapsed{};
  std::int64_t score = 0;  ///< Of the best plan or packing so far.
  std::int64_t bound = 0;  ///< No plan scores more.
};

enum class Status { optimal, time_limit, memory_limit, interrupted };

struct Solution {
  std::int64_t score = 0;              ///< What the tricks earn.
  std::vector<std::int64_t> tricks{};  ///< One a round, always within the budget.
  std::int64_t bound = 0;              ///< No plan scores more.
  Status status = Status::optimal;     ///< `optimal` if `score` is within the gap of `bound`.
};

struct Packing {
  std::int64_t profit = 0;          ///< Of the items taken.
  std::vector<bool> taken{};        ///< One an item, always within the capacity.
  std::int64_t bound = 0;           ///< No packing pays more.
  Status status = Status::optimal;  ///< `optimal` if `profit` is within the gap of `bound`.
};

/// The message names the broken rule and its round, counted from 1.
class InvalidShow : public std::invalid_argument {
 public:
  using std::invalid_argument::invalid_argument;
  InvalidShow(std::size_t index, const std::string& place, const std::string& cause)
      : std::invalid_argument(place + cause), index_(index), cause_start_(place.size()) {}

  /// Of the round or the item at fault, counted from 0; nothing if no single one is.
  [[nodiscard]] std::optional<std::size_t> index() const { return index_; }

  /// The message, without the start that names that round or item.
  [[nodiscard]] const char* cause() const { return what() + cause_start_; }

 private:
  std::optional<std::size_t> index_;
  std::size_t cause_start_ = 0;
};

/// The message names the value that is out of range and its item, counted from 1.
class InvalidKnapsack : public InvalidShow {
 public:
  using InvalidShow::InvalidShow;
};

// Whether a standard library has stop_token can depend on a compiler's flag. So `Options` never
// enters the compiled library, and without that member it has another name to the linker.
#ifndef __cpp_lib_jthread
inline namespace without_stop_token {
#endif

struct Options {
  std::optional<std::chrono::duration<double>> time_limit{};
  std::uint64_t memory_limit_mib = 4096;  ///< For the search; the input and the result are extra.
#ifdef __cpp_lib_jthread
  std::stop_token stop_token{};
#endif
  /// Called on the calling thread, about ten times a second. What it throws leaves the call.
  std::function<void(const Progress&)> on_progress{};
  /// From 0 to 1. The search ends once the bound passes the score by at most this fraction of it.
  double gap = 0;
};

#ifndef __cpp_lib_jthread
}  // namespace without_stop_token
#endif

namespace detail {  // No part of the interface.

struct Controls {
  std::optional<std::chrono::duration<double>> time_limit{};
  std::uint64_t memory_limit_mib = 0;
  std::function<bool()> stop_requested{};
  std::function<void(const Progress&)> on_progress{};
  double gap = 0;
};

inline Controls controls_of(const Options& options) {
  Controls controls = {options.time_limit, options.memory_limit_mib};
  controls.gap = options.gap;
#ifdef __cpp_lib_jthread
  controls.stop_requested = [&options] { return options.stop_token.stop_requested(); };
#endif
  if (options.on_progress) controls.on_progress = std::cref(options.on_progress);
  return controls;
}

Solution solve(const Show& show, const Controls& controls);
Packing pack(const Knapsack& knapsack, const Controls& controls);

}  // namespace detail

/// Finds a best plan or, when stopped, the best one so far. Throws InvalidShow.
/// With the same options, the same show always gives the same best plan. Threads may call this at
/// the same time.
[[nodiscard]] inline Solution solve(const Show& show, const Options& options = {}) {
  return detail::solve(show, detail::controls_of(options));
}

/// The same for a 0/1 knapsack. Throws InvalidKnapsack.
[[nodiscard]] inline Packing pack(const Knapsack& knapsack, const Options& options = {}) {
  return detail::pack(knapsack, detail::controls_of(options));
}

}  // namespace magishow
