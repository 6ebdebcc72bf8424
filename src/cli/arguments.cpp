#include <fmt/format.h>

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <charconv>
#include <numeric>

#include "cli/command.hpp"
#include "cli/terminal.hpp"
#include "text/words.hpp"

namespace magishow::cli {
namespace {

bool read_whole(const std::string& word, std::int64_t& value) {
  const auto [end, error] = std::from_chars(word.data(), word.data() + word.size(), value);
  return error == std::errc() && *end == '\0';
}

// Not every standard library has `from_chars` for a double.
bool read_whole(const std::string& word, double& value) {
  char* end = nullptr;
  value = std::strtod(word.c_str(), &end);
  return !word.empty() && *end == '\0';
}

template <class Number>
Number parse_within(const std::string& word, Number least, Number most, std::string_view noun) {
  if (Number value{}; read_whole(word, value) && value >= least && value <= most) return value;
  throw std::invalid_argument(
      fmt::format("needs {} from {} to {}, not '{}'", noun, least, most, word));
}

std::size_t edit_distance(const std::string& from, const std::string& to) {
  std::vector<std::size_t> row(to.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const char c : from) {
    std::size_t diagonal = row[0]++;
    for (std::size_t i = 0; i < to.size(); ++i) {
      diagonal = std::exchange(
          row[i + 1], std::min({row[i] + 1, row[i + 1] + 1, diagonal + (c == to[i] ? 0 : 1)}));
    }
  }
  return row.back();
}

std::string describe_unknown(const std::string& word, const std::vector<Parameter>& parameters) {
  std::vector<std::string> names = {"--help"};
  for (const Parameter& parameter : parameters)
    names.push_back(parameter.name.substr(parameter.name.find(',') + 1));
  const auto meant = likely_meant(word.substr(0, word.find('=')), names);
  return fmt::format("there is no flag {}{}", word, meant ? " (did you mean " + *meant + "?)" : "");
}

// The completions read this layout, so it is not left to CLI11, whose own has changed.
std::string help_of(const Command& command, const std::vector<Parameter>& parameters) {
  constexpr std::string_view row = "  {:22}  {}\n";
  std::string operands;
  std::string rows;
  for (const Parameter& parameter : parameters) {
    if (!is_flag(parameter.name))
      operands = fmt::format(" [{}{}]", parameter.name, parameter.repeats ? "..." : "");
    rows += fmt::format(row, parameter.name + ' ' + parameter.value, parameter.help);
  }
  rows += fmt::format(row, "-h,--help", "Print this help");
  return fmt::format("{}\nUsage: magishow {} [OPTIONS]{}\n\n{}\n", command.summary, command.name,
                     operands, rows);
}

}  // namespace

std::optional<std::string> likely_meant(const std::string& word,
                                        const std::vector<std::string>& candidates) {
  const auto distance = [&](const std::string& candidate) {
    return word.size() > 3 && candidate.starts_with(word) ? 1 : edit_distance(word, candidate);
  };
  const std::string& nearest = *std::ranges::min_element(candidates, {}, distance);
  return distance(nearest) <= 2 ? std::optional(nearest) : std::nullopt;
}

Parameter flag(std::string name, bool& target, std::string help) {
  return {std::move(name), "", std::move(help), [&target](const std::string&) { target = true; }};
}

Parameter text(std::string name, std::string value, std::optional<std::string>& target,
               std::string help) {
  return {std::move(name), std::move(value), std::move(help), [&target](const std::string& word) {
            if (word.empty()) throw std::invalid_argument("needs a value, not an empty argument");
            target = word;
          }};
}

Parameter texts(std::string name, std::vector<std::string>& target, std::string help) {
  return {std::move(name), "", std::move(help),
          [&target](const std::string& word) { target.push_back(word); }, true};
}

Parameter seconds(std::string name, std::optional<double>& target, std::string help) {
  return {std::move(name), "SECONDS", std::move(help),
          [&target](const std::string& word) { target = parse_within(word, 0.0, 1e9, "seconds"); }};
}

Parameter fraction(std::string name, double& target, std::string help) {
  return {std::move(name), "FRACTION", std::move(help), [&target](const std::string& word) {
            target = parse_within(word, 0.0, 1.0, "a fraction");
          }};
}

Parameter number(std::string name, std::string value, std::optional<std::int64_t>& target,
                 std::pair<std::int64_t, std::int64_t> range, std::string help) {
  return {std::move(name), std::move(value), std::move(help),
          [&target, range](const std::string& word) {
            target = parse_within(word, range.first, range.second, "a whole number");
          }};
}

bool is_flag(const std::string& word) {
  return word.size() > 1 && word[0] == '-' && !is_digit(word[1]);
}

void Invocation::parse(const std::vector<Parameter>& parameters, const std::string& notes) const {
  const auto store = [this](const Parameter& parameter, const std::string& word) {
    try {
      parameter.store(word);
    } catch (const std::invalid_argument& error) {
      misuse(parameter.name + ' ' + error.what());
    }
  };
  CLI::App app;
  app.allow_extras()->allow_windows_style_options(false);
  // CLI11 would take a positional argument like [a,b] for a list, so it is not told of them.
  const Parameter* positional = is_flag(parameters[0].name) ? nullptr : parameters.data();
  for (const Parameter& parameter : std::span(parameters).subspan(positional != nullptr ? 1 : 0)) {
    const CLI::callback_t take = [&](const std::vector<std::string>& words) {
      if (words.size() > 1) misuse(parameter.name + " is given twice");
      store(parameter, words.back());
      return true;
    };
    CLI::Option* option = app.add_option(parameter.name, take)->type_name(parameter.value);
    option->multi_option_policy(CLI::MultiOptionPolicy::TakeAll);
    if (parameter.value.empty()) option->expected(0)->disable_flag_override();
  }
  const auto dashes = std::ranges::find(arguments, "--");
  try {
    app.parse(std::vector(std::reverse_iterator(dashes), arguments.rend()));
  } catch (const CLI::CallForHelp&) {
    print(fmt::format("{}{}Examples:\n{}", help_of(command, parameters), notes, command.examples));
    std::exit(exit_success);
  } catch (const CLI::ParseError& error) {
    misuse(error.what());
  }
  std::vector<std::string> words = app.remaining();
  for (const std::string& word : words) {
    if (is_flag(word)) misuse(describe_unknown(word, parameters));
  }
  if (dashes != arguments.end()) words.insert(words.end(), dashes + 1, arguments.end());
  for (const std::string& word : words) {
    if (positional == nullptr) misuse(fmt::format("'{}' is one argument too many", word));
    store(*positional, word);
    if (!positional->repeats) positional = nullptr;
  }
}

void Invocation::misuse(const std::string& cause) const {
  throw std::runtime_error(fmt::format("{}; see 'magishow {} --help'", cause, command.name));
}

}  // namespace magishow::cli
