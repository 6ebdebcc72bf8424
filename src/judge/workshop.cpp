#include "judge/workshop.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "embedded.hpp"
#include "system/console.hpp"

namespace magishow::judge {
namespace {

const Arguments fixed_settings = {"LC_ALL=C.UTF-8", "PYTHON_MANAGER_AUTOMATIC_INSTALL=false"};

// An object file holds a solution's arrays, if they have starting values.
constexpr std::int64_t tool_file_mib = 2048;
constexpr std::int64_t solution_file_mib = 256;

// A tool may need any other setting, as version managers do. These change what
// it accepts, how it words an error, or whether it starts a download.
const Arguments meddling_settings = {"JAVA_TOOL_OPTIONS",
                                     "_JAVA_OPTIONS",
                                     "JDK_JAVA_OPTIONS",
                                     "JDK_JAVAC_OPTIONS",
                                     "CLASSPATH",
                                     "FORCE_COLOR",
                                     "CLICOLOR_FORCE",
                                     "LANGUAGE",
                                     "TMPDIR",
                                     "TMP",
                                     "PYLAUNCHER_ALLOW_INSTALL"};

Arguments tool_settings() {
  Arguments settings = all_settings();
  for (const std::string& unwanted : meddling_settings + fixed_settings) {
    const std::string start = unwanted.substr(0, unwanted.find('=')) + '=';
    std::erase_if(settings, [&](const std::string& own) { return own.starts_with(start); });
  }
  return settings + fixed_settings;
}

}  // namespace

Workshop::Workshop(Runner& runner, std::optional<Places> private_places)
    : runner_(runner), private_places_(std::move(private_places)), folder_(runner.folder()) {
  for (const auto& [name, text] : grader_files) write(name, text);
  if (confines()) private_places_->push_back(runner.folder());
  equip({});
}

std::string Workshop::path(std::string_view name) const {
  return (folder_.path() / path_of(name)).string();
}

std::string Workshop::read(std::string_view name) const {
  return read_up_to(open_input(path(name)).source, std::string::npos);
}

void Workshop::write(std::string_view name, std::string_view text) const {
  write_file(folder_.path() / path_of(name), text);
}

std::optional<Confinement> Workshop::confinement(Places needed, bool needs_facts,
                                                 std::int64_t file_mib) const {
  if (!confines()) return std::nullopt;
  for (const std::string& folder : split_at(setting("LD_LIBRARY_PATH"), ":")) {
    if (path_of(folder).is_absolute()) needed.push_back(path_of(folder));
  }
  Confinement access = access_to(needed, *private_places_);
  access.readable.push_back(folder_.path().string());
  if (needs_facts)
    access.readable.insert(access.readable.end(), machine_facts.begin(), machine_facts.end());
  access.file_mib = file_mib;
  return access;
}

void Workshop::equip(const Places& needed, bool needs_facts) {
  for_tools_ = confinement(needed, needs_facts, tool_file_mib);
}

// With its temporary files in the folder, a tool that is killed leaves nothing elsewhere. A cache
// would lie outside it.
Run Workshop::use(const Arguments& command) {
  const Arguments own_settings = {"TMPDIR=.", "TMP=.", "CCACHE_DISABLE=1"};
  return runner_.run(
      {command, tool_limits, folder_.path().string(), tool_settings() + own_settings, for_tools_});
}

Run Workshop::consult(const Arguments& command, std::string_view input) {
  return runner_.run({command, tool_limits, "", tool_settings()}, input);
}

Arguments Workshop::ask(const Arguments& command, std::string_view label,
                        std::string_view input) try {
  const Run run = consult(command, input);
  const std::string words = run.output + run.errors;
  Arguments answers;
  for (const std::string& line : split_at(words, "\r\n")) {
    if (const std::size_t place = line.find(label); place != std::string::npos)
      answers.push_back(line.substr(place + label.size()));
  }
  if (!run.succeeded() || answers.empty()) {
    throw ToolError(fmt::format("{} does not work here, so there is no score. It says:\n{}",
                                command[0], words.empty() ? "(nothing)" : words));
  }
  return answers;
} catch (const NotStarted&) {
  return {};
}

Job Workshop::solution_job(Arguments command, const Limits& limits, const Places& needs) const {
  Job job = {.command = std::move(command),
             .limits = limits,
             .environment = fixed_settings,
             .confinement = confinement(needs, true, solution_file_mib)};
  for (const std::string& name : toolchain(limits).vital_settings) {
    if (const std::string value = setting(name.c_str()); !value.empty())
      job.environment.push_back(fmt::format("{}={}", name, value));
  }
  return job;
}

bool Workshop::can_load(Job job) try {
  return run_in_new_folder(std::move(job), runner_).ending != Ending::crashed;
} catch (const NotStarted&) {
  return false;
}

Run run_in_new_folder(Job job, Runner& runner, std::string_view input) {
  const TemporaryFolder folder(runner.folder());
  job.folder = folder.path().string();
  job.environment.push_back("TMPDIR=" + job.folder);
  return runner.run(job, input);
}

// A program is confined before it is looked for, so it need not exist.
std::optional<std::string> obstacle_to_confining(Runner& runner) try {
  run_in_new_folder({.command = {"./none"}, .confinement = Confinement()}, runner);
  return std::nullopt;
} catch (const NotStarted&) {
  return std::nullopt;
} catch (const NotConfined& error) {
  return error.what();
}

Arguments split_at(std::string_view text, std::string_view separators) {
  Arguments parts;
  for (std::size_t start = 0, end = 0;
       (start = text.find_first_not_of(separators, end)) != std::string_view::npos;) {
    end = text.find_first_of(separators, start);
    parts.emplace_back(text.substr(start, end - start));
  }
  return parts;
}

Arguments split_command(std::string_view text) {
  Arguments words = {""};
  char quote = 0;
  for (const char c : text) {
    if (c == quote || (quote == 0 && (c == '"' || c == '\''))) {
      quote = c == quote ? '\0' : c;
    } else if (quote == 0 && (c == ' ' || c == '\t')) {
      words.emplace_back();
    } else {
      words.back() += c;
    }
  }
  std::erase(words, "");
  return words;
}

}  // namespace magishow::judge
