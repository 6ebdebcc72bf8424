#include "cases.hpp"

#include <fmt/format.h>

#include <cctype>

#include "generate/generate.hpp"
#include "generate/kinds.hpp"
#include "judge/test_files.hpp"
#include "show_files/answer.hpp"
#include "show_files/reader.hpp"

namespace magishow::bench {
namespace {

Set every_kind(std::int64_t rounds, Magic magic, Magic max_cost) {
  Set set = {fmt::format("generated, N = {}, K = {}", rounds, magic)};
  for (const generator::Kind& kind : generator::kinds()) {
    const generator::Recipe recipe = {std::string(kind.name), {}, rounds, magic, max_cost};
    // These are hard only for a large K, and get a set of their own for that.
    if (recipe.kind == "clustered" && rounds > 1000) continue;
    set.cases.push_back({recipe.kind, recipe.kind, [recipe] { return generate(recipe); }});
  }
  return set;
}

std::string family_of(const std::string& name) {
  std::string family;
  std::string word;
  for (const char c : name + ' ') {
    if (std::isalpha(static_cast<unsigned char>(c)) != 0) {
      word += c;
    } else if (const std::string done = std::exchange(word, {}); done.size() > 1) {
      family += (family.empty() ? "" : "-") + done;
    }
  }
  return family;
}

}  // namespace

std::vector<Set> generated_sets(bool contest_size_only) {
  std::vector<Set> sets = {every_kind(1000, 1000, 1000)};
  if (contest_size_only) return sets;
  // K is about half of all the costs, and odd.
  sets.push_back(every_kind(1000, 250'001, 1000));
  sets.push_back(every_kind(10'000, 25'000'001, 10'000));
  sets.push_back(every_kind(1'000'000, 25'000'000'001, 100'000));
  Set& hard = sets.emplace_back(Set{"generated, clustered, K = 10^8"});
  for (const std::int64_t rounds : {100, 200, 400, 800}) {
    const generator::Recipe recipe = {"clustered", {}, rounds, 100'000'000};
    hard.cases.push_back(
        {fmt::format("N = {}", rounds), "", [recipe] { return generate(recipe); }});
  }
  return sets;
}

Set folder_set(const std::string& folder) {
  Set set = {folder};
  for (const std::filesystem::path& path : judge::inputs_in(folder)) {
    Case& added = set.cases.emplace_back(
        Case{path.stem(), family_of(path.stem()), [path] { return read_show(open_input(path)); }});
    if (const auto answer = std::filesystem::path(path).replace_extension(".ans"); exists(answer)) {
      added.best = read_answer(read_up_to(open_input(answer).source, std::string::npos)).score;
    }
  }
  return set;
}

}  // namespace magishow::bench
