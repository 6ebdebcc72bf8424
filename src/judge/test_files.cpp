#include "judge/test_files.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "judge/output_verdict.hpp"
#include "show/groups.hpp"
#include "show_files/reader.hpp"
#include "show_files/writer.hpp"
#include "solve/interruptible.hpp"
#include "system/interrupt.hpp"
#include "text/encoding.hpp"

namespace magishow::judge {

namespace {

namespace fs = std::filesystem;
using generator::Test;

// Hidden files are clutter. So are NAME.files, which holds a Kattis test's attachments, and what a
// Mac adds to an archive. A folder outside `bounds` is listed, and not entered.
void find_files(const fs::path& folder, const fs::path& bounds, std::set<fs::path>& visited,
                std::vector<fs::path>& files) {
  if (!visited.insert(canonical(folder)).second) return;
  for (const fs::path& path : std::set<fs::path>(fs::directory_iterator(folder), {})) {
    const std::string name = path.filename().string();
    if (name.starts_with('.') || name.ends_with(".files") || name == "__MACOSX") continue;
    if (std::error_code broken_link;
        is_directory(path, broken_link) && lies_in(canonical(path), bounds)) {
      find_files(path, bounds, visited, files);
    } else {
      files.push_back(path);
    }
  }
}

}  // namespace

std::vector<fs::path> files_in(const fs::path& folder) {
  std::vector<fs::path> files;
  std::set<fs::path> visited;
  find_files(folder, canonical(folder), visited, files);
  return files;
}

void make_folders(const fs::path& folder) {
  std::error_code error;
  create_directories(folder, error);
  if (error) throw std::system_error(error, "cannot make the folder " + folder.string());
}

// Among group 4's tests, group1/019-one-round is group4/group1-019-one-round.
std::vector<std::string> names_in_groups(const Test& test) {
  std::string flat = test.name;
  std::ranges::replace(flat, '/', '-');
  std::vector<std::string> names;
  for (const Group& group : groups) {
    const std::string folder = "group" + std::to_string(group.number) + '/';
    if (belongs_to(test.show, group))
      names.push_back(test.name.starts_with(folder) ? test.name : folder + flat);
  }
  return names;
}

std::vector<fs::path> inputs_in(const fs::path& folder) {
  if (is_regular_file(folder)) return {folder};
  if (!is_directory(folder)) {
    throw std::runtime_error(folder.string() +
                             " is not a folder or a file; name a .in file, or a folder of them");
  }
  // A Kattis package keeps inputs that are wrong on purpose beside these two.
  const fs::path data = is_directory(folder / "data/secret") ? folder / "data" : folder;
  std::vector<fs::path> roots = {data};
  if (is_directory(data / "secret")) roots = {data / "sample", data / "secret"};
  std::vector<fs::path> inputs;
  std::set<fs::path> visited;
  if (roots.size() > 1) visited = {canonical(folder), canonical(data)};
  for (const fs::path& root : roots) {
    if (exists(root)) find_files(root, {}, visited, inputs);
  }
  std::erase_if(inputs, [](const fs::path& path) { return path.extension() != ".in"; });
  if (inputs.empty()) {
    throw std::runtime_error(folder.string() + " holds no .in files; name a folder that does");
  }
  return inputs;
}

std::vector<Test> read_tests(const fs::path& folder) {
  std::vector<Test> tests;
  std::map<std::string, Points> best_scores;  // By the show's text.
  for (fs::path path : inputs_in(folder)) {
    const Show show = read_show(open_input(path.string()));
    const auto [known, is_new] = best_scores.try_emplace(show_text(show));
    if (is_new) {
      Solution best = solve_interruptibly(show);
      stop_if_interrupted();
      if (best.status != Status::optimal) throw CutShort(path.string() + " is too hard to solve");
      known->second = best.score;
      fs::path name = path == folder ? path.filename() : path.lexically_relative(folder);
      tests.push_back({name.replace_extension().generic_string(), show, std::move(best)});
    }
    if (exists(path.replace_extension(".ans"))) {
      require_best(answer_text_in(open_input(path.string()), show), path.string(), known->second);
    }
  }
  generator::sort_by_size(tests);
  return tests;
}

void write_tests(const std::vector<Test>& tests, const fs::path& folder) {
  std::map<fs::path, std::string> missing;
  const auto want = [&](const fs::path& path, std::string text) {
    if (!exists(path)) {
      missing[path] = std::move(text);
    } else if (read_up_to(open_input(path.string()).source, text.size()) != text) {
      throw std::runtime_error(path.string() + " exists with other contents; name a new folder");
    }
  };
  for (const Test& test : tests) {
    for (const std::string& name : names_in_groups(test)) {
      want(folder / path_of(name + ".in"), show_text(test.show));
      want(folder / path_of(name + ".ans"), answer_text(test.best));
    }
  }
  try {
    for (const auto& [path, text] : missing) {
      stop_if_interrupted();
      make_folders(path.parent_path());
      write_file(path, text);
    }
  } catch (...) {
    std::error_code ignored;
    for (const auto& [path, text] : missing) remove(path, ignored);
    throw;
  }
}

}  // namespace magishow::judge
