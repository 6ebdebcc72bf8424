#include "cli/solving.hpp"

#include <fmt/core.h>

#include <array>

#include "cli/terminal.hpp"
#include "solve/interruptible.hpp"
#include "system/console.hpp"
#include "text/answer.hpp"
#include "text/encoding.hpp"
#include "text/reader.hpp"

namespace magishow::cli {
namespace {

bool holds_show(const std::string& file) {
  try {
    return std::filesystem::is_regular_file(file) && !read_show(open_input(file)).rounds.empty();
  } catch (const std::exception&) {
    return false;
  }
}

Solution solve_in_view(const Show& show, Options options) {
  StatusLine status;
  options.on_progress = [&](const Progress& progress) {
    if (progress.elapsed.count() < 1) return;
    status.show(fmt::format("{:.0f} s: best {}, bound {}", progress.elapsed.count(), progress.score,
                            progress.bound));
  };
  const CatchInterrupts to_keep_the_plan;
  Solution solution = solve_interruptibly(show, options);
  // The request came too late to stop the search, and must not be lost.
  if (solution.status != Status::interrupted) stop_if_interrupted();
  return solution;
}

}  // namespace

Input open_or_wait(const std::optional<std::string>& file, std::string_view what) {
  if (file.value_or("-") == "-" && is_terminal(Stream::input)) {
    say(fmt::format("waiting for {}.\nEnd it with {}, or name a file; see 'magishow --help'.", what,
                    end_of_input_keys()));
  }
  return open_input(file.value_or("-"));
}

Show load_show(const std::optional<std::string>& file) {
  return read_show(open_or_wait(file, "a show: N and K, then the L values, then the R values"));
}

Show load_show_before(const std::optional<std::string>& file,
                      const std::optional<std::string>& other) {
  try {
    return load_show(file);
  } catch (const InvalidShow& error) {
    if (!other || !holds_show(*other)) throw;
    throw InvalidShow(
        fmt::format("{}. {} is a show, so the two files may be swapped", error.what(), *other));
  }
}

std::string load_answer(const std::optional<std::string>& file) {
  return read_up_to(decoded(open_or_wait(file, "an output: the score, then the tricks").source),
                    longest_answer);
}

void protect(const std::optional<std::string>& target,
             const std::vector<std::optional<std::string>>& sources) {
  for (const std::optional<std::string>& source : sources) {
    std::error_code missing;
    if (target && source && target != "-" && std::filesystem::is_regular_file(*target, missing) &&
        std::filesystem::equivalent(*target, *source, missing)) {
      throw std::runtime_error(*target +
                               " is one of the files to read; name another file to write");
    }
  }
}

std::vector<Parameter> SolveLimits::after(std::vector<Parameter> own) {
  own.push_back(seconds("--time-limit", time, "Stop the search after this long"));
  own.push_back(number("--memory-limit", "MIB", memory, {0, std::int64_t{1} << 40},
                       "Limit the search's memory (default 4096)"));
  return own;
}

Solution SolveLimits::solve(const Show& show) const {
  Options options;
  if (time) options.time_limit = std::chrono::duration<double>(*time);
  if (memory) options.memory_limit_mib = static_cast<std::uint64_t>(*memory);
  Solution solution = solve_in_view(show, options);
  if (solution.status != Status::optimal) {
    constexpr std::array causes = {"", "stopped at the time limit", "stopped at the memory limit",
                                   "interrupted"};
    say(fmt::format("{}: the score {} is not proven best; the upper bound is {}",
                    causes.at(static_cast<std::size_t>(solution.status)), solution.score,
                    solution.bound));
  }
  return solution;
}

const char* status_name(Status status) {
  constexpr std::array names = {"optimal", "time_limit", "memory_limit", "interrupted"};
  return names.at(static_cast<std::size_t>(status));
}

}  // namespace magishow::cli
