#include "system/files.hpp"

#include <array>

#include "system/backend.hpp"
#include "system/console.hpp"
#include "system/interrupt.hpp"
#include "system/windows/handle.hpp"

namespace magishow {
namespace {

namespace fs = std::filesystem;

void require_written(bool success, const fs::path& path) {
  if (!success) throw system_failure("cannot write " + path.string());
}

fs::path behind_links(const Handle& file, const fs::path& name) {
  std::array<wchar_t, 1 << 15> target{};
  const DWORD length = GetFinalPathNameByHandleW(file.get(), target.data(), target.size(), 0);
  return length > 0 && length < target.size() ? fs::path(target.data()) : name;
}

// Writes beside the target, and swaps. ReplaceFile keeps the old file's attributes and rights.
void replace(const fs::path& target, bool exists, std::string_view text, const fs::path& name) {
  const fs::path draft = fs::path(target) += L".magishow-" + std::to_wstring(GetCurrentProcessId());
  try {
    Handle file = open_file(draft, GENERIC_WRITE, CREATE_ALWAYS);
    require_written(file != nullptr, name);
    write_all(file.get(), text, name.string());
    file.reset();
    require_written(
        (exists && ReplaceFileW(target.c_str(), draft.c_str(), nullptr,
                                REPLACEFILE_IGNORE_MERGE_ERRORS, nullptr, nullptr) != 0) ||
            MoveFileExW(draft.c_str(), target.c_str(), MOVEFILE_REPLACE_EXISTING) != 0,
        name);
  } catch (...) {
    DeleteFileW(draft.c_str());
    throw;
  }
}

}  // namespace

Input open_to_read(const std::string& path, const std::string& name) {
  const auto file = std::make_shared<Handle>(
      path == "-" ? owned(nullptr) : open_file(path_of(path), GENERIC_READ, OPEN_EXISTING));
  HANDLE handle = path == "-" ? GetStdHandle(STD_INPUT_HANDLE) : file->get();
  if (handle == nullptr) throw system_failure("cannot read " + name);
  LARGE_INTEGER size{};
  if (GetFileType(handle) == FILE_TYPE_DISK) GetFileSizeEx(handle, &size);
  return {name,
          [file, source = source_of(handle, name)](std::span<char> into) { return source(into); },
          static_cast<std::size_t>(size.QuadPart)};
}

void write_file(const fs::path& path, std::string_view text) {
  if (path == "-") return write_to(Stream::output, text);
  // Only a link whose target is missing has attributes and yet must be made.
  const bool listed = GetFileAttributesW(path.c_str()) != INVALID_FILE_ATTRIBUTES;
  Handle file = open_file(path, GENERIC_WRITE, listed ? OPEN_ALWAYS : OPEN_EXISTING);
  require_written(file || GetLastError() == ERROR_FILE_NOT_FOUND, path);
  if (file && GetFileType(file.get()) != FILE_TYPE_DISK)
    return write_all(file.get(), text, path.string());

  const CatchInterrupts until_whole;
  BY_HANDLE_FILE_INFORMATION facts{};
  if (file && GetFileInformationByHandle(file.get(), &facts) != 0 && facts.nNumberOfLinks > 1) {
    return overwrite(path, text, [&](std::string_view contents) {
      SetFilePointer(file.get(), 0, nullptr, FILE_BEGIN);
      write_all(file.get(), contents, path.string());
      require_written(SetEndOfFile(file.get()) != 0, path);
    });
  }
  const bool exists = file != nullptr;
  const fs::path target = exists ? behind_links(file, path) : path;
  file.reset();
  replace(target, exists, text, path);
}

TemporaryFolder::TemporaryFolder() {
  const fs::path parent = fs::temp_directory_path();
  for (int number = 0;; ++number) {
    path_ = parent / path_of("magishow-" + std::to_string(GetCurrentProcessId()) + '-' +
                             std::to_string(number));
    if (CreateDirectoryW(path_.c_str(), nullptr) != 0) return;
    if (GetLastError() != ERROR_ALREADY_EXISTS)
      throw system_failure("cannot make a folder in " + parent.string() +
                           " (TMP chooses another place)");
  }
}

}  // namespace magishow
