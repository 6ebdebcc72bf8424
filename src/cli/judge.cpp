#include "judge/judge.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "cli/json.hpp"
#include "cli/solving.hpp"
#include "cli/terminal.hpp"
#include "judge/report_files.hpp"
#include "judge/reports.hpp"
#include "judge/submission.hpp"
#include "judge/test_files.hpp"
#include "show_files/writer.hpp"
#include "system/console.hpp"
#include "system/interrupt.hpp"

namespace magishow::cli {
namespace {

using judge::Report;
using judge::Submission;
using judge::Verdict;

struct JudgeFlags {
  std::vector<std::string> files;
  Arguments command;
  std::optional<std::string> data;
  std::optional<std::string> save;
  std::optional<std::string> feedback;
  std::optional<double> time;
  std::optional<double> shrink_time;
  std::optional<std::int64_t> memory;
  std::optional<std::int64_t> output;
  std::optional<std::int64_t> jobs;
  bool sanitize = false;
  bool unconfined = false;
  bool json = false;
  bool csv = false;

  [[nodiscard]] bool is_for_class() const { return files.size() > 1 || csv || feedback; }

  [[nodiscard]] Limits limits(double usual_seconds = Limits().seconds) const {
    return {time.value_or(usual_seconds), memory.value_or(Limits().memory_mib),
            output.value_or(Limits().output_mib)};
  }
};

Submission load_submission(const std::string& name) {
  Submission submission = judge::load_submission(name);
  if (submission.source.text.size() > judge::contest_max_source_bytes)
    say("warning: " + submission.source.name +
        " is larger than 128 KiB, so the contest would refuse it");
  return submission;
}

// Nothing if the solutions are to run with the user's rights. Where they cannot be confined, only
// a lone file is likely to be the user's own.
std::optional<judge::Places> private_places(const JudgeFlags& flags, Runner& runner) {
  if (flags.unconfined || flags.files.empty()) return std::nullopt;
  if (const std::optional<std::string> obstacle = judge::obstacle_to_confining(runner)) {
    if (std::error_code missing;
        flags.files.size() > 1 || is_directory(path_of(flags.files[0]), missing)) {
      throw std::runtime_error(fmt::format(
          "cannot confine the solutions ({}), so each could read and change your files; judge "
          "them in WSL2 or a Linux container, or with --unconfined if you trust them all",
          *obstacle));
    }
    say(fmt::format("warning: the solution runs with your rights, as it cannot be confined ({})",
                    *obstacle));
    return std::nullopt;
  }
  judge::Places places = {path_of(setting("HOME")), path_of(flags.data.value_or("")),
                          path_of(flags.feedback.value_or(""))};
  for (const std::string& file : flags.files) places.push_back(path_of(file));
  return places;
}

// What all the solutions of one call share.
class SharedJudge {
 public:
  explicit SharedJudge(const JudgeFlags& flags)
      : flags_(flags),
        runners_(flags.jobs ? static_cast<std::size_t>(*flags.jobs) : usable_cores()),
        private_places_(private_places(flags, runners_[0])) {
    const CatchInterrupts to_clean_up;
    tests_ = flags.data ? judge::read_tests(path_of(*flags.data)) : generator::built_in_suite();
    // A row of the table has no place for a shrunk show.
    const bool in_table = flags.is_for_class() && !flags.json && !flags.feedback;
    options_ = {.runners = runners_,
                .shrink_seconds = in_table ? 0 : flags.shrink_time.value_or(10),
                .on_progress = [this](const std::string& text) { status_.show(label_ + text); }};
    if (!flags.files.empty()) judge_.emplace(tests_, options_);
  }

  Report judge_command() {
    return watched([&] {
      const judge::Program program = {.job = {flags_.command, flags_.limits()},
                                      .memory_mib = flags_.limits().memory_mib};
      Report report = judge::score(program, tests_, options_);
      if (report.failure) judge::narrow_down(*report.failure, program, options_);
      return report;
    });
  }

  // `label` heads the line of progress.
  Report judge_file(const Submission& submission, std::string label = "") {
    label_ = std::move(label);
    const std::string note = judge::note_on_other_work(submission);
    if (!note.empty()) say_once("warning: " + note);
    Report report = watched([&] {
      return judge_->judge(
          submission.language,
          {.source = submission.source,
           .limits = flags_.limits(submission.language.seconds),
           .sanitize = flags_.sanitize && &submission.language == &judge::cpp,
           .private_places = private_places_,
           .warn = [this](const std::string& text) { say_once("warning: " + text); }});
    });
    report.note = note;
    report.confined = private_places_.has_value();
    return report;
  }

  // The report on work that gets no mark.
  Report set_aside(Verdict verdict, const std::exception& error, std::string for_pupil) {
    say_once(error.what());
    Report report = watched([&] { return Report::without_tests(verdict, error.what()); });
    report.note = std::move(for_pupil);
    return report;
  }

 private:
  void say_once(const std::string& message) {
    status_.erase();
    if (said_.insert(message).second) say(message);
  }

  // Every report passes through here.
  Report watched(const std::function<Report()>& work) {
    const CatchInterrupts to_clean_up;
    Report report = work();
    report.data = flags_.data;
    status_.erase();
    stop_if_interrupted();
    return report;
  }

  const JudgeFlags& flags_;
  std::vector<Runner> runners_;
  std::optional<judge::Places> private_places_;
  std::vector<generator::Test> tests_;
  judge::Options options_;
  std::optional<judge::Judge> judge_;
  StatusLine status_;
  std::string label_;
  std::set<std::string> said_;
};

int exit_code_of(const Report& report) {
  if (report.verdict() == Verdict::not_judged) return exit_error;
  return report.points == 100 ? exit_success : exit_negative;
}

int judge_one(const JudgeFlags& flags) {
  std::optional<Submission> submission;
  if (!flags.files.empty()) submission.emplace(load_submission(flags.files[0]));
  if (submission && submission->source.name != flags.files[0] && submission->passed_over.empty())
    say("judging " + submission->source.name);
  const Report report =
      submission ? SharedJudge(flags).judge_file(*submission) : SharedJudge(flags).judge_command();
  if (flags.json) {
    print_json(report, submission ? flags.files.data() : nullptr);
  } else {
    report_beside(flags.save)(
        judge::describe(report, flags.save.value_or("-") == "-" ? "" : *flags.save));
  }
  if (flags.save && report.failure)
    write_file(path_of(*flags.save), show_text(report.failure->test.show));
  return exit_code_of(report);
}

// No fault of one file, or of its language's tools, stops the others.
Report judge_among_others(SharedJudge& shared, const std::string& file, const std::string& label) {
  std::optional<Submission> submission;
  try {
    judge::refuse_link(file);
    submission.emplace(load_submission(file));
  } catch (const Refusal& error) {
    return shared.set_aside(
        Verdict::unreadable, error,
        error.cause + ".\nA solution is one .cpp, .py or .java file that defines magic_score");
  } catch (const std::runtime_error& error) {
    return shared.set_aside(Verdict::unreadable, error, error.what());
  }
  try {
    return shared.judge_file(*submission, label);
  } catch (const judge::ToolError& error) {
    return shared.set_aside(
        Verdict::not_judged, error,
        "the machine that judged it had a fault, which says nothing of the solution");
  }
}

void leave_report(judge::ReportFolder& folder, const std::string& solution, const Report& report) {
  if (const auto [file, has_moved] = folder.write(solution, report); has_moved) {
    say(fmt::format(
        "the report on {} is {}, as another file has its usual name, or that report was changed",
        solution, file.string()));
  }
}

int judge_several(const JudgeFlags& flags) {
  std::optional<judge::ReportFolder> reports;
  if (flags.feedback) reports.emplace(path_of(*flags.feedback), flags.files);
  SharedJudge shared(flags);
  if (flags.feedback) judge::make_folders(path_of(*flags.feedback));
  using Style = judge::MarkSheet::Style;
  const judge::MarkSheet sheet(flags.files, flags.csv ? Style::csv : Style::table);
  if (!flags.json) print(sheet.header());
  int code = exit_success;
  for (std::size_t number = 0; const std::string& file : flags.files) {
    const Report report = judge_among_others(
        shared, file, fmt::format("solution {} of {}: ", ++number, flags.files.size()));
    flags.json ? print_json(report, &file) : print(sheet.row(file, report));
    if (reports) leave_report(*reports, file, report);
    code = std::max(code, exit_code_of(report));
  }
  return code;
}

// With its value forgotten, a flag in front of class/* takes the first pupil's work for its own.
void protect_work(const JudgeFlags& flags, const Invocation& call) {
  for (const std::string& file : flags.files.empty() ? flags.command : flags.files)
    protect(flags.save, {file});
  if (std::error_code missing; flags.save && (is_directory(path_of(*flags.save), missing) ||
                                              judge::holds_work(path_of(*flags.save)))) {
    call.misuse(fmt::format(
        "--save needs a FILE for the show, but {} looks like someone's work; name a new file",
        *flags.save));
  }
  if (flags.feedback && judge::are_siblings(path_of(*flags.feedback), path_of(flags.files[0])) &&
      judge::holds_work(path_of(*flags.feedback))) {
    call.misuse(fmt::format(
        "--feedback needs a DIR for the reports, but {} looks like someone's work; name a new "
        "folder",
        *flags.feedback));
  }
}

int run_judge(const Invocation& call) {
  JudgeFlags flags;
  const auto dashes = std::ranges::find(call.arguments, "--");
  if (dashes != call.arguments.end()) flags.command.assign(dashes + 1, call.arguments.end());
  Invocation{call.command, {call.arguments.begin(), dashes}}.parse(
      {texts("SOLUTION", flags.files,
             "A .cpp, .py or .java file, or a folder with one; or, after --, any command"),
       text("--data", "DIR", flags.data,
            "Use the .in files in DIR, or one such file, not the built-in set"),
       seconds("--time-limit", flags.time, "CPU time for each test (default 2; Java 4, Python 8)"),
       number("--memory-limit", "MIB", flags.memory, {1, 1 << 24}, "For each test (default 1024)"),
       number("--output-limit", "MIB", flags.output, {1, 1024}, "For each test (default 8)"),
       flag("--sanitize", flags.sanitize, "Catch stray memory accesses and overflows in C++"),
       flag("--unconfined", flags.unconfined, "Let the solutions run with all your rights"),
       number("--jobs", "N", flags.jobs, {1, 256},
              "Tests to run at a time (default: the usable cores)"),
       seconds("--shrink-time", flags.shrink_time, "For shrinking a failing show (default 10)"),
       text("--save", "FILE", flags.save, "Write the shrunk show to FILE"),
       text("--feedback", "DIR", flags.feedback,
            "Write each solution's report and failing show to DIR"),
       flag("--csv", flags.csv, "Print the marks for a gradebook"),
       flag("--json", flags.json, "Print one JSON object for each solution")},
      "On Linux, a SOLUTION is kept away from your files. A command has all your rights.\n\n");
  if (flags.files.empty() == flags.command.empty())
    call.misuse("judge needs a SOLUTION.cpp, .py or .java, or else -- and then a command");
  const auto may_be_cpp = [](const std::string& file) {
    std::error_code missing;
    return judge::language_of(path_of(file)) == &judge::cpp || is_directory(path_of(file), missing);
  };
  if (flags.sanitize && std::ranges::none_of(flags.files, may_be_cpp))
    call.misuse("--sanitize needs a C++ file");
  if (flags.csv && flags.json) call.misuse("takes --csv or --json, not both");
  if (flags.files.empty() && flags.is_for_class())
    call.misuse("--csv and --feedback need SOLUTION files or folders");
  protect_work(flags, call);
  if (flags.save && flags.is_for_class())
    call.misuse("--save takes the show of one solution; --json has those of several");
  return flags.is_for_class() ? judge_several(flags) : judge_one(flags);
}

}  // namespace

const Command judge_command = {"judge", "Score a solution, and find a small show on which it fails",
                               "  magishow judge magic.cpp --save failing.in\n"
                               "  magishow judge class/* --csv --feedback reports\n"
                               "  magishow judge --time-limit 5 -- ./my-program\n",
                               run_judge};

}  // namespace magishow::cli
