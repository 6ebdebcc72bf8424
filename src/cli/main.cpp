#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "cli/command.hpp"
#include "cli/terminal.hpp"
#include "system/console.hpp"
#include "system/interrupt.hpp"

namespace magishow::cli {
namespace {

constexpr std::array commands = {&solve_command, &explain_command,  &judge_command,
                                 &check_command, &validate_command, &generate_command,
                                 &pack_command};

std::string overview() {
  std::string text =
      "Magishow: spend K units of magic over N rounds for the highest score.\n"
      "A show is N and K, then a line of the L values, then a line of the R values.\n\n"
      "Usage: magishow [COMMAND] [OPTIONS] [FILE]    (the default command is solve)\n";
  for (const Command* command : commands) {
    text += fmt::format("\n{}: {}\n{}", command->name, command->summary, command->examples);
  }
  return text +
         "\n'magishow COMMAND --help' lists the options; --version prints the version.\n"
         "Exit codes: 0 success, 1 a negative verdict, 2 an error, 3 stopped at a limit.\n";
}

// A first word that is no command is a file for `solve`, unless it looks like a slip.
void refuse_mistyped_command(const std::vector<std::string>& arguments) {
  std::vector<std::string> names;
  names.reserve(commands.size());
  for (const Command* command : commands) names.emplace_back(command->name);
  std::error_code ignored;
  for (const std::string& word : arguments) {
    if (std::ranges::count(names, word) > 0 && !exists(path_of(word), ignored)) {
      throw std::runtime_error(fmt::format("the command comes first: magishow {} ...", word));
    }
  }
  const std::string& word = arguments.front();
  if (word.find_first_of("-./\\") != std::string::npos || exists(path_of(word), ignored)) return;
  const auto meant = likely_meant(word, names);
  throw std::runtime_error(
      fmt::format("'{}' is neither a command nor a file{}; see 'magishow --help'", word,
                  meant ? " (did you mean " + *meant + "?)" : ""));
}

int dispatch(std::vector<std::string> arguments) {
  if (arguments.empty()) return solve_command.run({solve_command, {}});
  if (arguments[0] == "help") {
    arguments.erase(arguments.begin());
    arguments.emplace_back("--help");
  }
  const std::string& first = arguments[0];
  if (first == "--help" || first == "-h" || first == "--version") {
    print(first == "--version" ? "magishow " MAGISHOW_VERSION "\n" : overview());
    return exit_success;
  }
  for (const Command* command : commands) {
    if (first == command->name)
      return command->run({*command, {arguments.begin() + 1, arguments.end()}});
  }
  refuse_mistyped_command(arguments);
  return solve_command.run({solve_command, std::move(arguments)});
}

}  // namespace
}  // namespace magishow::cli

int main(int count, char** words) {
  using namespace magishow::cli;
  try {
    return dispatch(magishow::start_console(count, words));
  } catch (const magishow::CutShort& error) {
    say(error.what());
    return exit_cut_short;
  } catch (const std::bad_alloc&) {
    say("out of memory");
    return exit_cut_short;
  } catch (const std::exception& error) {
    say(error.what());
  }
  return exit_error;
}
