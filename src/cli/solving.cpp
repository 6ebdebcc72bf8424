#include "cli/solving.hpp"

#include <fmt/format.h>

#include <array>

#include "cli/terminal.hpp"
#include "judge/languages/language.hpp"
#include "show_files/answer.hpp"
#include "show_files/reader.hpp"
#include "solve/interruptible.hpp"
#include "system/console.hpp"
#include "text/encoding.hpp"

namespace magishow::cli {
namespace {

bool holds_show(const std::string& file) {
  try {
    return is_regular_file(path_of(file)) && !read_show(open_input(file)).rounds.empty();
  } catch (const std::exception&) {
    return false;
  }
}

// Reads with `read`. After a refusal, it adds `advice` if `read_other` takes the same text.
template <class Read, class ReadOther>
auto read_or_advise(const Input& input, const std::optional<std::string>& file, Read read,
                    ReadOther read_other, const std::string& advice) {
  // A pipe can be read only once, so the start of the text is kept.
  constexpr std::size_t most_kept = 1 << 18;
  std::string start;
  const Source recording = [&](std::span<char> buffer) {
    const std::size_t count = input.source(buffer);
    if (start.size() <= most_kept) start.append(buffer.data(), count);
    return count;
  };
  try {
    return read(Input{input.name, recording, input.size});
  } catch (const Refusal& error) {
    try {
      if (input.size > 0 || !is_terminal(Stream::input) || file.value_or("-") != "-")
        read_up_to(recording, most_kept);
      if (start.size() > most_kept && (input.size == 0 || file.value_or("-") == "-")) throw;
      read_other(start.size() > most_kept ? open_input(*file) : text_input("", start));
    } catch (const std::exception&) {
      throw Refusal(error);
    }
    throw error.advising(advice);
  }
}

// Appends all that is read to `copy`. An endless pipe must not fill the memory.
Input copying(Input input, std::string& copy) {
  constexpr std::size_t longest_copied_stream = 1 << 26;
  input.source = [source = input.source, is_stream = input.size == 0, name = input.name,
                  &copy](std::span<char> buffer) {
    const std::size_t count = source(buffer);
    copy.append(buffer.data(), count);
    if (is_stream && copy.size() > longest_copied_stream) {
      throw Refusal({name},
                    "the sheet goes on past 64 MiB; expected its end, or a file in "
                    "place of a pipe");
    }
    return count;
  };
  return input;
}

// Calls `solver(controls)`. `shown(score)` gives a score in the user's terms.
auto solve_in_view(const SolveLimits& limits, auto shown, auto solver) {
  StatusLine status;
  Options options = {.gap = limits.gap};
  if (limits.time) options.time_limit = std::chrono::duration<double>(*limits.time);
  options.memory_limit_mib =
      limits.memory ? static_cast<std::uint64_t>(*limits.memory) : affordable_mib();
  options.on_progress = [&](const Progress& progress) {
    if (progress.elapsed.count() < 1) return;
    status.show(fmt::format("{:.0f} s: best {}, bound {}", progress.elapsed.count(),
                            shown(progress.score).text(), shown(progress.bound).text()));
  };
  const CatchInterrupts to_keep_the_result;
  return solver(interruptible(options));
}

// A request that came too late to stop the search must not be lost.
void stop_if_interrupted_after(Status status) {
  if (status != Status::interrupted) stop_if_interrupted();
}

void say_if_stopped(const SolveLimits& limits, Status status, std::string_view noun, Decimal best,
                    std::int64_t bound) {
  if (status == Status::optimal) return;
  constexpr std::array causes = {"", "stopped at the time limit", "stopped at the memory limit",
                                 "interrupted"};
  say(fmt::format("{}: the {} {} is not proven best; the upper bound is {}{}",
                  causes.at(static_cast<std::size_t>(status)), noun, best.text(),
                  Decimal{bound, best.places}.text(),
                  limits.takes_gap ? "; --gap FRACTION accepts a result that is near enough" : ""));
}

}  // namespace

Input open_or_wait(const std::optional<std::string>& file, std::string_view what) {
  if (file.value_or("-") == "-" && is_terminal(Stream::input)) {
    say(fmt::format("waiting for {}.\nEnd it with {}, or name a file; see 'magishow --help'.", what,
                    end_of_input_keys()));
  }
  return open_input(file.value_or("-"));
}

Show load_show(const std::optional<std::string>& file) try {
  return read_or_advise(
      open_or_wait(file, "a show: N and K, then the L values, then the R values"), file, read_show,
      [](Input input) { read_knapsacks(std::move(input), {.capacity = WrittenCapacity()}); },
      "this reads as a knapsack, so try: magishow pack");
} catch (const Refusal&) {
  if (!file || judge::language_of(path_of(*file)) == nullptr) throw;
  throw Refusal({*file}, "this is a solution, not a show", "try: magishow judge " + *file);
}

std::vector<Instance> load_knapsacks(const std::optional<std::string>& file, const Reading& reading,
                                     std::string* copy) {
  Input input = open_or_wait(
      file, reading.is_total
                ? "the amounts, one on each line"
                : "a knapsack: the count and the capacity, then each profit and weight");
  if (copy != nullptr) input = copying(std::move(input), *copy);
  return read_or_advise(
      input, file, [&](Input text) { return read_knapsacks(std::move(text), reading); }, read_show,
      "this reads as a show, so try: magishow solve");
}

Show load_show_before(const std::optional<std::string>& file,
                      const std::optional<std::string>& other) {
  try {
    return load_show(file);
  } catch (const Refusal& error) {
    if (!other || !holds_show(*other)) throw;
    throw error.advising(*other + " is a show, so the two files may be swapped");
  }
}

std::string load_answer(const std::optional<std::string>& file, const Show& show) {
  return answer_text_in(open_or_wait(file, "an output: the score, then the tricks"), show);
}

void protect(const std::optional<std::string>& target,
             const std::vector<std::optional<std::string>>& sources) {
  for (const std::optional<std::string>& source : sources) {
    std::error_code missing;
    if (target && source && target != "-" && is_regular_file(path_of(*target), missing) &&
        equivalent(path_of(*target), path_of(*source), missing)) {
      throw std::runtime_error(*target +
                               " is one of the files to read; name another file to write");
    }
  }
}

std::vector<Parameter> SolveLimits::after(std::vector<Parameter> own) {
  if (takes_gap)
    own.push_back(fraction("--gap", gap, "Accept a result this near the bound, such as 0.0001"));
  own.push_back(seconds("--time-limit", time, "Stop the search after this long"));
  own.push_back(number("--memory-limit", "MIB", memory, {0, std::int64_t{1} << 40},
                       "Limit the search's memory (default: up to 4096)"));
  return own;
}

Solution SolveLimits::solve(const Show& show) const {
  Solution solution = solve_in_view(
      *this, [](std::int64_t score) { return Decimal{score}; },
      [&](const detail::Controls& controls) { return detail::solve(show, controls); });
  stop_if_interrupted_after(solution.status);
  say_if_stopped(*this, solution.status, "score", {solution.score}, solution.bound);
  return solution;
}

inventory::Choice SolveLimits::pack(const inventory::Scaled& scaled) const {
  inventory::Choice choice = solve_in_view(
      *this, [&](std::int64_t profit) { return scaled.profit_for(profit); },
      [&](const detail::Controls& controls) { return choose(scaled, controls); });
  stop_if_interrupted_after(choice.status);
  say_if_stopped(*this, choice.status, "profit", choice.profit, choice.bound.digits);
  return choice;
}

// Ctrl-C after the sum is found ends only the later searches, as nothing else is left to do.
inventory::Match SolveLimits::match(const inventory::Scaled& scaled) const {
  inventory::Match match = solve_in_view(
      *this, [&](std::int64_t profit) { return scaled.profit_for(profit); },
      [&](const detail::Controls& controls) { return match_total(scaled, controls); });
  const inventory::Choice& choice = match.choice;
  say_if_stopped(*this, choice.status, "profit", choice.profit, choice.bound.digits);
  return match;
}

}  // namespace magishow::cli
