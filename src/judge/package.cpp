#include "judge/package.hpp"

#include "embedded.hpp"
#include "judge/test_files.hpp"
#include "show_files/reader.hpp"
#include "show_files/writer.hpp"
#include "system/interrupt.hpp"

namespace magishow::judge {
namespace {

namespace fs = std::filesystem;

void write_new(const fs::path& path, std::string_view text) {
  stop_if_interrupted();
  make_folders(path.parent_path());
  write_file(path, text);
}

Sharing write_secret(const std::vector<generator::Test>& tests, const fs::path& secret) {
  Sharing sharing = Sharing::by_links;
  const auto add = [&](const generator::Test& test, const std::string& extension,
                       const std::string& text) {
    write_new(secret / path_of(test.name + extension), text);
    for (const std::string& name : names_in_groups(test)) {
      if (name == test.name) continue;
      const fs::path path = secret / path_of(name + extension);
      std::error_code refused;
      create_symlink(path_of("../" + test.name + extension), path, refused);
      if (!refused && is_symlink(path)) continue;
      write_new(path, text);
      sharing = Sharing::by_copies;
    }
  };
  for (const generator::Test& test : tests) {
    add(test, ".in", show_text(test.show));
    add(test, ".ans", answer_text(test.best));
  }
  return sharing;
}

Sharing fill(const std::vector<generator::Test>& tests, const fs::path& folder) {
  for (const auto& [name, text] : package_files) {
    const fs::path path = folder / path_of(name);
    write_new(path, text);
    if (name.starts_with("data/") && name.ends_with(".in"))
      write_new(fs::path(path).replace_extension(".ans"),
                answer_text(solve(read_show(text_input("", text)))));
  }
  return write_secret(tests, folder / "data/secret");
}

}  // namespace

// The package is made under another name, so that even a kill leaves no half of one under its own.
Sharing write_package(const std::vector<generator::Test>& tests, const fs::path& folder) {
  const bool is_there = exists(symlink_status(folder));
  if (is_there && !(is_directory(folder) && fs::is_empty(folder)))
    throw std::runtime_error(folder.string() + " is there already; name a new or an empty folder");
  const fs::path target = folder.has_filename() ? folder : folder.parent_path();
  const fs::path home = is_there ? target : absolute(target).parent_path();
  make_folders(home);
  fs::path draft;
  std::error_code error;
  for (int number = 1;
       !create_directory(draft = home / (".unfinished-" + std::to_string(number)), error);
       ++number) {
    if (error) throw std::system_error(error, "cannot write to " + home.string());
  }
  try {
    const Sharing sharing = fill(tests, draft);
    if (!is_there) {
      fs::rename(draft, target);
      return sharing;
    }
    for (const fs::path& part : std::vector<fs::path>(fs::directory_iterator(draft), {}))
      fs::rename(part, target / part.filename());
    remove(draft);
    return sharing;
  } catch (...) {
    remove_all(draft, error);
    throw;
  }
}

}  // namespace magishow::judge
