// Reading and writing files, with errors that name the file and the cause. Names are in UTF-8.
#pragma once

#include <algorithm>
#include <filesystem>
#include <functional>
#include <span>
#include <stdexcept>
#include <string>
#include <string_view>
#include <system_error>
#include <utility>
#include <vector>

namespace magishow {

// On Windows, a path made straight from a string would take each byte for a character.
inline std::filesystem::path path_of(std::string_view name) {
  return std::u8string(name.begin(), name.end());
}

// Whether `path` is `folder` or lies below it, by their names alone.
inline bool lies_in(const std::filesystem::path& path, const std::filesystem::path& folder) {
  return std::mismatch(folder.begin(), folder.end(), path.begin(), path.end()).first ==
         folder.end();
}

// Fills the front of a buffer and counts the bytes; 0 means the end.
using Source = std::function<std::size_t(std::span<char>)>;
using Sink = std::function<void(std::string_view)>;

// Bytes to be read once.
struct Input {
  std::string name;
  Source source;
  std::size_t size = 0;  // 0 if unknown.
};

// "-" is standard input.
Input open_input(const std::string& path);

// Refers to `text`.
Input text_input(std::string name, std::string_view text);

// Stops soon after `limit` bytes.
std::string read_up_to(const Source& source, std::size_t limit);

// "-" is standard output. A device, a pipe or an open descriptor is written in place, and a link is
// written through. A file keeps its mode, owner and hard links, and after a failure its contents.
void write_file(const std::filesystem::path& path, std::string_view text);

// A folder in which programs can be run. It is removed with all that it holds.
class TemporaryFolder {
 public:
  TemporaryFolder();
  explicit TemporaryFolder(const std::filesystem::path& own_parent);  // No one else writes there.
  TemporaryFolder(const TemporaryFolder&) = delete;
  TemporaryFolder& operator=(const TemporaryFolder&) = delete;
  ~TemporaryFolder();

  [[nodiscard]] const std::filesystem::path& path() const { return path_; }

 private:
  std::filesystem::path path_;
};

// For the system's latest error, with `what` in front.
std::system_error system_failure(const std::string& what);

}  // namespace magishow
