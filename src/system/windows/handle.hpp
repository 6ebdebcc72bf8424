#pragma once

#define WIN32_LEAN_AND_MEAN
#ifndef NOMINMAX
#define NOMINMAX
#endif
#include <windows.h>

#include <memory>

#include "system/files.hpp"

namespace magishow {

// Null where Windows gives either of its two values for a failure.
using Handle = std::unique_ptr<void, decltype(&CloseHandle)>;

inline Handle owned(HANDLE handle) {
  return {handle == INVALID_HANDLE_VALUE ? nullptr : handle, CloseHandle};
}

// Its messages are in UTF-8; those of std::system_category are in the code page.
const std::error_category& windows_category();

std::wstring wide(std::string_view text);
std::string narrow(std::wstring_view text);

Handle open_file(const std::filesystem::path& path, DWORD access, DWORD disposition);
Source source_of(HANDLE handle, std::string name);
void write_all(HANDLE handle, std::string_view text, const std::string& name);

}  // namespace magishow
