#include "generate/suite.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "generate/candidates.hpp"
#include "generate/chosen.hpp"
#include "show/groups.hpp"

namespace magishow::generator {

std::vector<Test> built_in_suite() {
  std::vector<Test> tests;
  for (const auto& [group, number, purpose, show] : candidates()) {
    if (is_chosen(group, number))
      tests.push_back({fmt::format("group{}/{:03}-{}", group, number, purpose), show, solve(show)});
  }
  sort_by_size(tests);
  return tests;
}

void sort_by_size(std::vector<Test>& tests) {
  std::ranges::stable_sort(tests, {}, [](const Test& test) {
    // A failure in a test of many groups saves running the most others.
    const auto outside = std::ranges::count_if(
        groups, [&](const Group& group) { return !belongs_to(test.show, group); });
    return std::tuple(test.show.rounds.size(), test.show.magic, outside);
  });
}

}  // namespace magishow::generator
