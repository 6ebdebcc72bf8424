// Tests as NAME.in and NAME.ans files.
#pragma once

#include <filesystem>
#include <vector>

#include "generate/suite.hpp"

namespace magishow::judge {

// The files in `folder` and below it, in order and past clutter. A link to a folder elsewhere
// counts as a file.
std::vector<std::filesystem::path> files_in(const std::filesystem::path& folder);

// With their parents. Its error names the folder.
void make_folders(const std::filesystem::path& folder);

// The test's name in each group whose limits it keeps, as a judge may score folder by folder.
std::vector<std::string> names_in_groups(const generator::Test& test);

// The .in files in `folder` and below it, through any link. Throws if there are none.
std::vector<std::filesystem::path> inputs_in(const std::filesystem::path& folder);

// Solves each show, and throws if its .ans file disagrees. The smallest shows come first, and
// equal ones only once.
std::vector<generator::Test> read_tests(const std::filesystem::path& folder);

// Files each test under all its names. Never changes a file that is there. After a failure, it
// removes the files that it wrote.
void write_tests(const std::vector<generator::Test>& tests, const std::filesystem::path& folder);

}  // namespace magishow::judge
