#include "judge/workshop.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <atomic>

#include "embedded.hpp"
#include "system/console.hpp"

namespace magishow::judge {
namespace {

const Arguments fixed_settings = {"LC_ALL=C.UTF-8", "PYTHON_MANAGER_AUTOMATIC_INSTALL=false"};

// A tool may need any other setting, as version managers and compiler caches do. These change what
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

Workshop::Workshop(Runner& runner) : runner_(runner) {
  static std::atomic<std::size_t> made = 0;
  folder_ = runner.folder() / path_of(fmt::format("build-{}", ++made));
  create_directory(folder_);
  for (const auto& [name, text] : grader_files) write(name, text);
}

Workshop::~Workshop() {
  std::error_code ignored;
  remove_all(folder_, ignored);
}

std::string Workshop::path(std::string_view name) const {
  return (folder_ / path_of(name)).string();
}

std::string Workshop::read(std::string_view name) const {
  return read_up_to(open_input(path(name)).source, std::string::npos);
}

void Workshop::write(std::string_view name, std::string_view text) const {
  write_file(folder_ / path_of(name), text);
}

// With its temporary files in the folder, a tool that is killed leaves nothing elsewhere.
Run Workshop::use(const Arguments& command) {
  return runner_.run(
      {command, tool_limits, folder_.string(), tool_settings() + Arguments{"TMPDIR=.", "TMP=."}});
}

std::optional<std::string> Workshop::ask(const Arguments& command, std::string_view label,
                                         std::string_view input) try {
  const Run run = runner_.run({command, tool_limits, "", tool_settings()}, input);
  const std::string words = run.output + run.errors;
  const std::size_t place = words.find(label);
  if (!run.succeeded() || place == std::string::npos) {
    throw ToolError(fmt::format("{} does not work here, so there is no score. It says:\n{}",
                                command[0], words.empty() ? "(nothing)" : words));
  }
  const std::string rest = words.substr(place + label.size());
  return rest.substr(0, rest.find_first_of("\r\n"));
} catch (const NotStarted&) {
  return std::nullopt;
}

bool Workshop::can_load(Job job) try {
  job.folder = folder_.string();
  return runner_.run(job).ending != Ending::crashed;
} catch (const NotStarted&) {
  return false;
}

Job solution_job(Arguments command, const Limits& limits) {
  Job job = {.command = std::move(command), .limits = limits, .environment = fixed_settings};
  for (const std::string& name : toolchain(limits).vital_settings) {
    if (const std::string value = setting(name.c_str()); !value.empty())
      job.environment.push_back(fmt::format("{}={}", name, value));
  }
  return job;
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
