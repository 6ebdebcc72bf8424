#include "system/windows/handle.hpp"

#include <algorithm>
#include <array>

namespace magishow {
namespace {

DWORD part_of(std::size_t size) { return static_cast<DWORD>(std::min<std::size_t>(size, 1 << 24)); }

bool other_end_has_left() {
  return GetLastError() == ERROR_BROKEN_PIPE || GetLastError() == ERROR_NO_DATA ||
         GetLastError() == ERROR_PIPE_NOT_CONNECTED;
}

class WindowsCategory : public std::error_category {
 public:
  [[nodiscard]] const char* name() const noexcept override { return "windows"; }

  [[nodiscard]] std::string message(int code) const override {
    std::array<wchar_t, 1024> buffer{};
    FormatMessageW(FORMAT_MESSAGE_FROM_SYSTEM | FORMAT_MESSAGE_IGNORE_INSERTS, nullptr,
                   static_cast<DWORD>(code), 0, buffer.data(), buffer.size(), nullptr);
    std::string text = narrow(buffer.data());
    text.erase(text.find_last_not_of(". \r\n") + 1);
    return text.empty() ? "error " + std::to_string(code) : text;
  }
};

}  // namespace

const std::error_category& windows_category() {
  static const WindowsCategory category;
  return category;
}

std::system_error system_failure(const std::string& what) {
  return {static_cast<int>(GetLastError()), windows_category(), what};
}

std::wstring wide(std::string_view text) {
  std::wstring result(text.size(), 0);
  const int size = static_cast<int>(text.size());
  result.resize(static_cast<std::size_t>(
      MultiByteToWideChar(CP_UTF8, 0, text.data(), size, result.data(), size)));
  return result;
}

std::string narrow(std::wstring_view text) {
  std::string result(3 * text.size(), 0);
  const int size = static_cast<int>(text.size());
  result.resize(static_cast<std::size_t>(WideCharToMultiByte(
      CP_UTF8, 0, text.data(), size, result.data(), 3 * size, nullptr, nullptr)));
  return result;
}

Handle open_file(const std::filesystem::path& path, DWORD access, DWORD disposition) {
  return owned(CreateFileW(path.c_str(), access,
                           FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE, nullptr,
                           disposition, FILE_ATTRIBUTE_NORMAL, nullptr));
}

Source source_of(HANDLE handle, std::string name) {
  // A console would wait again after its end of input, so the end is remembered.
  return [handle, name = std::move(name), ended = false](std::span<char> buffer) mutable {
    DWORD count = 0;
    // On a pipe that is still open, reading nothing only means that nothing was written.
    while (!ended && count == 0) {
      const bool read =
          ReadFile(handle, buffer.data(), part_of(buffer.size()), &count, nullptr) != 0;
      if (!read && !other_end_has_left() && GetLastError() != ERROR_HANDLE_EOF)
        throw system_failure("cannot read " + name);
      ended = !read ||
              (count == 0 && PeekNamedPipe(handle, nullptr, 0, nullptr, nullptr, nullptr) == 0);
    }
    return std::size_t{count};
  };
}

void write_all(HANDLE handle, std::string_view text, const std::string& name) {
  for (DWORD count = 0; !text.empty(); text.remove_prefix(count)) {
    if (WriteFile(handle, text.data(), part_of(text.size()), &count, nullptr) != 0) continue;
    if (other_end_has_left()) return;
    throw system_failure("cannot write " + name);
  }
}

}  // namespace magishow
