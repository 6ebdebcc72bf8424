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

// CLI11 would read 010 as 8, and find nan within any range.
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
  return {std::move(name) + "...", "", std::move(help),
          [&target](const std::string& word) { target.push_back(word); }};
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
  CLI::App app(command.summary, fmt::format("magishow {}", command.name));
  app.allow_extras()->allow_windows_style_options(false)->set_help_flag("-h,--help",
                                                                        "Print this help");
  app.get_formatter()->column_width(26);
  for (const Parameter& parameter : parameters) {
    const CLI::callback_t take = [&](const std::vector<std::string>& words) {
      if (words.size() > 1) misuse(parameter.name + " is given twice");
      store(parameter, words.back());
      return true;
    };
    CLI::Option* option = app.add_option(parameter.name, take, parameter.help);
    option->type_name(parameter.value)->multi_option_policy(CLI::MultiOptionPolicy::TakeAll);
    if (is_flag(parameter.name) && parameter.value.empty())
      option->expected(0)->disable_flag_override();
  }
  const auto dashes = std::ranges::find(arguments, "--");
  try {
    app.parse(std::vector(std::reverse_iterator(dashes), arguments.rend()));
  } catch (const CLI::CallForHelp&) {
    print(fmt::format("{}{}Examples:\n{}", app.help(), notes, command.examples));
    std::exit(exit_success);
  } catch (const CLI::ParseError& error) {
    misuse(error.what());
  }
  // Told that several may follow, CLI11 would take a file called [a,b] for two.
  std::vector<std::string> others = app.remaining();
  for (const std::string& word : others) {
    if (is_flag(word)) misuse(describe_unknown(word, parameters));
  }
  if (dashes != arguments.end()) others.insert(others.end(), dashes + 1, arguments.end());
  const Parameter& first = parameters[0];
  bool has_room = !is_flag(first.name) && app.count(first.name) == 0;
  for (const std::string& word : others) {
    if (!std::exchange(has_room, false) && !first.name.ends_with("..."))
      misuse(fmt::format("'{}' is one argument too many", word));
    store(first, word);
  }
}

void Invocation::misuse(const std::string& cause) const {
  throw std::runtime_error(fmt::format("{}; see 'magishow {} --help'", cause, command.name));
}

}  // namespace magishow::cli
