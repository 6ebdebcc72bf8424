#include <fmt/format.h>

#include "cli/solving.hpp"
#include "cli/terminal.hpp"
#include "show/groups.hpp"
#include "show_files/strict.hpp"

namespace magishow::cli {
namespace {

// Lists the show's groups. Throws Refusal for a breach.
std::string list_groups(std::string_view text, const Group& required) {
  const Show show = read_strictly(text);
  if (!belongs_to(show, required)) {
    throw Refusal({}, fmt::format("it is outside group {} ({})", required.number, required.limits));
  }
  std::string list;
  for (const Group& group : groups) {
    if (belongs_to(show, group))
      list += fmt::format("{}{}", list.empty() ? "" : ", ", group.number);
  }
  return (list.size() == 1 ? "group " : "groups ") + list;
}

int run_validate(const Invocation& call) {
  std::optional<std::string> file;
  std::optional<std::int64_t> group;
  bool kattis = false;
  call.parse({text("FILE", "", file, "The test (default: standard input)"),
              number("--group", "G", group, {1, 4}, "Require the limits of this group too"),
              flag("--kattis", kattis, "Exit with 42 if it is valid, and 43 if not")});
  const std::string test = read_up_to(open_or_wait(file, "a test").source, longest_test);
  try {
    print(fmt::format("valid: {}\n", list_groups(test, group_numbered(group.value_or(4)))));
    return kattis ? exit_kattis_yes : exit_success;
  } catch (const Refusal& breach) {
    print(fmt::format("invalid: {}\n", breach.what()));
    return kattis ? exit_kattis_no : exit_negative;
  }
}

}  // namespace

const Command validate_command = {"validate",
                                  "Hold a test to the contest's bounds and exact format",
                                  "  magishow validate show.in\n"
                                  "  magishow validate --kattis --group 2 < show.in\n",
                                  run_validate};

}  // namespace magishow::cli
