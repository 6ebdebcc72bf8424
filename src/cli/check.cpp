#include <fmt/format.h>

#include <algorithm>

#include "cli/solving.hpp"
#include "cli/terminal.hpp"
#include "judge/output_verdict.hpp"

namespace magishow::cli {
namespace {

using judge::Verdict;

// The task knows three verdicts for an output, so a wrong number of tricks is simply wrong.
std::string describe(const judge::Ruling& ruling) {
  const Verdict verdict = share_of(ruling.verdict) == 0 ? Verdict::wrong_answer : ruling.verdict;
  return fmt::format("{}: {}\n", name_of(verdict), ruling.reason);
}

int check_for_kattis(const std::vector<std::string>& files, const SolveLimits& limits) {
  const std::filesystem::path feedback = path_of(files[2]);
  if (!is_directory(feedback)) {
    throw std::runtime_error(files[2] + " is not a folder; expected INPUT ANSWER FEEDBACK_DIR");
  }
  const Show show = load_show_before(files[0], files[1]);
  const std::string answer = load_answer(files[1], show);
  const std::string output = read_up_to(open_or_wait({}, "an output").source, longest_answer(show));
  const Solution best = limits.solve(show);
  if (best.status != Status::optimal) return exit_cut_short;
  try {
    judge::require_best(answer, files[1], best.score);
  } catch (const std::runtime_error& error) {
    write_file(feedback / "judgemessage.txt", error.what() + std::string("\n"));
    throw;
  }
  const judge::Ruling ruling =
      output.size() > longest_answer(show)
          ? judge::Ruling{Verdict::wrong_answer, "the output is far too long"}
          : judge::check(show, best.score, output, judge::Tricks::of_32_bits);
  write_file(feedback / "judgemessage.txt", describe(ruling));
  if (share_of(ruling.verdict) == 0) return exit_kattis_no;
  write_file(feedback / "score.txt", ruling.verdict == Verdict::accepted ? "1\n" : "0.75\n");
  return exit_kattis_yes;
}

bool accepts(const Parameter& parameter, const std::string& value) {
  try {
    parameter.store(value);
    return true;
  } catch (const std::invalid_argument&) {
    return false;
  }
}

// After its three files, a Kattis validator gets the package's own arguments, which may look like
// anything. Of those, only a well-formed limit is kept, once.
std::vector<std::string> without_package_arguments(const std::vector<std::string>& words) {
  SolveLimits unused;
  const std::vector<Parameter> limits = unused.after({});
  std::vector<std::string> kept;
  int files = 0;
  bool kattis = false;
  for (std::size_t i = 0; i < words.size(); ++i) {
    const std::string name = words[i].substr(0, words[i].find('='));
    const auto limit = std::ranges::find(limits, name, &Parameter::name);
    if (kattis && files >= 3) {
      if (limit == limits.end()) continue;
      const std::string value = name != words[i] ? words[i].substr(name.size() + 1)
                                                 : words[std::min(i + 1, words.size() - 1)];
      const auto is_same = [&](const std::string& word) { return word.starts_with(name); };
      if (accepts(*limit, value) && std::ranges::none_of(kept, is_same))
        kept.insert(kept.begin(), {name, value});
      continue;
    }
    kept.push_back(words[i]);
    kattis = kattis || words[i] == "--kattis";
    files += is_flag(words[i]) ? 0 : 1;
    if (limit != limits.end() && name == words[i] && i + 1 < words.size())
      kept.push_back(words[++i]);
  }
  return kept;
}

int run_check(const Invocation& whole_call) {
  const Invocation call = {whole_call.command, without_package_arguments(whole_call.arguments)};
  std::vector<std::string> files;
  bool kattis = false;
  SolveLimits limits;
  call.parse(limits.after(
      {texts("FILES", files, "INPUT OUTPUT; one of them may be - for standard input"),
       flag("--kattis", kattis, "Take INPUT ANSWER FEEDBACK_DIR < output; exit 42 or 43")}));
  if (kattis) {
    if (files.size() < 3) call.misuse("--kattis needs INPUT ANSWER FEEDBACK_DIR");
    return check_for_kattis(files, limits);
  }
  if (files.size() != 2) call.misuse("check needs two files: the show, and then the output");
  if (files[0] == "-" && files[1] == "-") call.misuse("only one file can be standard input");
  const Show show = load_show_before(files[0], files[1]);
  const std::string output = load_answer(files[1], show);
  const Solution best = limits.solve(show);
  if (best.status != Status::optimal) return exit_cut_short;
  const judge::Ruling ruling = judge::check(show, best.score, output);
  print(describe(ruling));
  return ruling.verdict == Verdict::accepted ? exit_success : exit_negative;
}

}  // namespace

const Command check_command = {"check", "Say whether an output is right, and why",
                               "  magishow check show.in my.out\n"
                               "  magishow check --kattis show.in show.ans feedback/ < my.out\n",
                               run_check};

}  // namespace magishow::cli
