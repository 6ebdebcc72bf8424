#include "generate/generate.hpp"

#include <fmt/format.h>

#include "cli/command.hpp"
#include "cli/terminal.hpp"
#include "generate/kinds.hpp"
#include "judge/package.hpp"
#include "judge/test_files.hpp"
#include "show/groups.hpp"
#include "show_files/writer.hpp"
#include "system/interrupt.hpp"

namespace magishow::cli {
namespace {

std::string list_kinds() {
  std::string list = "Kinds:\n";
  for (const generator::Kind& kind : generator::kinds())
    list += fmt::format("  {:14}{}\n", kind.name, kind.description);
  return list + '\n';
}

void write_suite(const std::string& folder) {
  const std::vector<generator::Test> tests = generator::built_in_suite();
  {
    const CatchInterrupts to_clean_up;
    judge::write_tests(tests, path_of(folder));
  }
  say(fmt::format("wrote {} tests to {}", tests.size(), folder));
}

void write_package(const std::string& folder) {
  const std::vector<generator::Test> tests = generator::built_in_suite();
  const CatchInterrupts to_clean_up;
  if (judge::write_package(tests, path_of(folder)) == judge::Sharing::by_copies)
    say("warning: no links can be made here, so the groups hold copies of the tests that they "
        "share");
  const std::string name = canonical(path_of(folder)).filename().string();
  if (name.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789") != std::string::npos)
    say("warning: Kattis takes a folder whose name has only a to z and digits, such as magic");
  say(fmt::format("wrote a package with {} tests to {}", tests.size(), folder));
}

int run_generate(const Invocation& call) {
  std::optional<std::string> kind;
  std::optional<std::string> suite;
  std::optional<std::string> package;
  std::optional<std::int64_t> rounds;
  std::optional<std::int64_t> magic;
  std::optional<std::int64_t> seed;
  generator::Recipe recipe;
  call.parse(
      {text("--kind", "KIND", kind, "One of those below (default mixed)"),
       number("--group", "G", recipe.group, {1, 4}, "Keep to the limits of this group"),
       number("-n,--rounds", "N", rounds, {0, max_rounds}, "Default 1000, or 100 in group 1"),
       number("-k,--magic", "K", magic, {0, max_magic}, "Default 1000, or 100 in group 1"),
       number("--max-cost", "COST", recipe.max_cost, {1, max_end},
              "The scale of the costs (default K, at most 100000)"),
       number("--seed", "SEED", seed, {0, std::numeric_limits<std::int64_t>::max()}, "Default 1"),
       text("--suite", "DIR", suite, "Write the judge's whole test set instead"),
       text("--package", "DIR", package, "Write the task as a Kattis package instead")},
      list_kinds());
  if (suite || package) {
    if (kind || recipe.group || rounds || magic || recipe.max_cost || seed || (suite && package))
      call.misuse(fmt::format("{} writes one fixed set, so it takes no other flags",
                              suite ? "--suite" : "--package"));
    suite ? write_suite(*suite) : write_package(*package);
    return exit_success;
  }
  const std::int64_t most = group_numbered(recipe.group.value_or(4)).max_size;
  recipe.kind = kind.value_or(recipe.kind);
  recipe.rounds = rounds.value_or(most);
  recipe.magic = magic.value_or(most);
  if (seed) recipe.seed = static_cast<std::uint64_t>(*seed);
  write_show(generator::generate(recipe), print);
  return exit_success;
}

}  // namespace

const Command generate_command = {
    "generate", "Make a show from a seed, the judge's test set, or a Kattis package",
    "  magishow generate --kind strong --group 2 -n 50 -k 200 --seed 7\n"
    "  magishow generate --package magic\n",
    run_generate};

}  // namespace magishow::cli
