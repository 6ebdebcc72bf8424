// What a command declares about itself. Only arguments.cpp knows the parsing library, whose header
// is slow to compile.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

namespace magishow::cli {

inline constexpr int exit_success = 0;
inline constexpr int exit_negative = 1;
inline constexpr int exit_error = 2;
inline constexpr int exit_cut_short = 3;
inline constexpr int exit_kattis_yes = 42;
inline constexpr int exit_kattis_no = 43;

struct Parameter {
  std::string name;   // Without dashes for a positional argument, and with ... for several.
  std::string value;  // Its name in the help; empty for a flag.
  std::string help;
  std::function<void(const std::string&)> store;  // Throws std::invalid_argument.
};

Parameter flag(std::string name, bool& target, std::string help);
Parameter text(std::string name, std::string value, std::optional<std::string>& target,
               std::string help);
Parameter texts(std::string name, std::vector<std::string>& target, std::string help);
Parameter seconds(std::string name, std::optional<double>& target, std::string help);
Parameter fraction(std::string name, double& target, std::string help);
Parameter number(std::string name, std::string value, std::optional<std::int64_t>& target,
                 std::pair<std::int64_t, std::int64_t> range, std::string help);

// Neither - nor a negative number is one.
bool is_flag(const std::string& word);

struct Command;

struct Invocation {
  const Command& command;
  std::vector<std::string> arguments;

  // Stores the arguments. Only the first parameter may be positional. For --help, it prints that
  // and exits.
  void parse(const std::vector<Parameter>& parameters, const std::string& notes = "") const;

  // For arguments that cannot go together.
  [[noreturn]] void misuse(const std::string& cause) const;
};

struct Command {
  const char* name;
  const char* summary;
  const char* examples;
  int (*run)(const Invocation&);
};

extern const Command solve_command;
extern const Command explain_command;
extern const Command judge_command;
extern const Command check_command;
extern const Command validate_command;
extern const Command generate_command;
extern const Command pack_command;

// The candidate that `word` is most likely a slip for.
std::optional<std::string> likely_meant(const std::string& word,
                                        const std::vector<std::string>& candidates);

}  // namespace magishow::cli
