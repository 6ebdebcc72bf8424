#include "system/files.hpp"

#include <array>
#include <atomic>

#include "system/backend.hpp"

namespace magishow {

Input open_input(const std::string& path) {
  if (path == "-") return open_to_read(path, "standard input");
  std::error_code ignored;
  const std::filesystem::file_type type = status(path_of(path), ignored).type();
  if (type == std::filesystem::file_type::directory) {
    throw std::runtime_error("cannot read " + path + ": it is a folder; name a file in it");
  }
  try {
    return open_to_read(path, path);
  } catch (const std::system_error&) {
    if (type != std::filesystem::file_type::not_found) throw;
    throw std::runtime_error("cannot read " + path + ": no such file; check its name and folder");
  }
}

Input text_input(std::string name, std::string_view text) {
  const auto source = [text](std::span<char> buffer) mutable {
    const std::size_t count = text.copy(buffer.data(), buffer.size());
    text.remove_prefix(count);
    return count;
  };
  return {std::move(name), source, text.size()};
}

std::string read_up_to(const Source& source, std::size_t limit) {
  std::string text;
  std::array<char, 1 << 14> buffer;
  for (std::size_t count = 1; count > 0 && text.size() <= limit;) {
    count = source(buffer);
    text.append(buffer.data(), count);
  }
  return text;
}

void overwrite(const std::filesystem::path& path, std::string_view text, const Sink& put) {
  const std::string old = read_up_to(open_input(path.string()).source, std::string::npos);
  try {
    put(text);
  } catch (...) {
    put(old);
    throw;
  }
}

TemporaryFolder::TemporaryFolder(const std::filesystem::path& own_parent) {
  static std::atomic<std::size_t> made = 0;
  path_ = own_parent / std::to_string(++made);
  create_directory(path_);
}

TemporaryFolder::~TemporaryFolder() {
  std::error_code ignored;
  remove_all(path_, ignored);
}

}  // namespace magishow
