#include "system/files.hpp"

#include <fcntl.h>
#include <sys/stat.h>

#include <cerrno>
#include <charconv>
#include <cstdlib>

#include "system/backend.hpp"
#include "system/console.hpp"
#include "system/interrupt.hpp"
#include "system/posix/descriptor.hpp"

namespace magishow {
namespace {

namespace fs = std::filesystem;

using Facts = struct stat;

void require_written(bool success, const fs::path& path) {
  if (!success) throw system_failure("cannot write " + path.string());
}

// The descriptor that a name like /dev/fd/3 stands for.
std::optional<int> descriptor_named(const fs::path& path) {
  const std::string name = path.filename();
  int number = 0;
  const auto [end, error] = std::from_chars(name.data(), name.data() + name.size(), number);
  std::error_code missing;
  const bool is_number = error == std::errc() && *end == '\0';
  return is_number && equivalent(path.parent_path(), "/dev/fd", missing) ? std::optional(number)
                                                                         : std::nullopt;
}

// Ends at a descriptor, or at a name that is no link and may not exist yet.
fs::path follow_links(const fs::path& start) {
  constexpr int max_links = 40;
  fs::path path = start;
  std::error_code missing;
  for (int links = 0; !descriptor_named(path) && is_symlink(path, missing); ++links) {
    errno = ELOOP;
    require_written(links < max_links, start);
    path = path.parent_path() / read_symlink(path);
  }
  return path;
}

std::optional<int> stream_open_on(const Facts& file) {
  for (const int stream : {STDOUT_FILENO, STDERR_FILENO}) {
    Facts facts{};
    if (fstat(stream, &facts) == 0 && facts.st_dev == file.st_dev && facts.st_ino == file.st_ino)
      return stream;
  }
  return std::nullopt;
}

void write_through(const Descriptor& file, std::string_view text, const fs::path& name) {
  write_all(file.get(), text, name);
  // Some file systems report a failed write only when a descriptor is closed.
  require_written(close(dup(file.get())) == 0, name);
}

// Writes beside the target and renames. Returns false if no new file could pass for the `old` one.
bool replace(const fs::path& target, const Facts* old, std::string_view text,
             const fs::path& name) {
  const fs::path draft = target.parent_path() / (".magishow-" + std::to_string(getpid()));
  const Descriptor file(open(draft.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666));
  if (file.get() < 0 && old != nullptr) return false;
  require_written(file.get() >= 0, name);
  bool replaced = old == nullptr || (fchown(file.get(), old->st_uid, old->st_gid) == 0 &&
                                     fchmod(file.get(), old->st_mode & 07777) == 0);
  try {
    if (replaced) write_through(file, text, name);
    replaced = replaced && rename(draft.c_str(), target.c_str()) == 0;
    require_written(replaced || old != nullptr, name);
  } catch (...) {
    unlink(draft.c_str());
    throw;
  }
  if (!replaced) unlink(draft.c_str());
  return replaced;
}

}  // namespace

Input open_to_read(const std::string& path, const std::string& name) {
  const auto file =
      std::make_shared<Descriptor>(path == "-" ? fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0)
                                               : open(path.c_str(), O_RDONLY | O_CLOEXEC));
  Facts facts{};
  if (file->get() < 0 || fstat(file->get(), &facts) != 0)
    throw system_failure("cannot read " + name);
  return {
      name,
      [file, source = source_of(file->get(), name)](std::span<char> into) { return source(into); },
      S_ISREG(facts.st_mode) ? static_cast<std::size_t>(facts.st_size) : 0};
}

void write_file(const fs::path& path, std::string_view text) {
  if (path == "-") return write_to(Stream::output, text);
  const fs::path target = follow_links(path);
  Facts facts{};
  const bool exists = stat(path.c_str(), &facts) == 0;
  std::optional<int> descriptor = descriptor_named(target);
  if (!descriptor && exists) descriptor = stream_open_on(facts);
  if (descriptor) return write_all(*descriptor, text, path);

  const Descriptor file(exists ? open(path.c_str(), O_WRONLY | O_CLOEXEC) : -1);
  require_written(!exists || file.get() >= 0, path);
  if (exists && !S_ISREG(facts.st_mode)) return write_all(file.get(), text, path);
  const CatchInterrupts until_whole;
  if (facts.st_nlink <= 1 && replace(target, exists ? &facts : nullptr, text, path)) return;
  overwrite(path, text, [&](std::string_view contents) {
    lseek(file.get(), 0, SEEK_SET);
    write_through(file, contents, path);
    require_written(ftruncate(file.get(), static_cast<off_t>(contents.size())) == 0, path);
  });
}

TemporaryFolder::TemporaryFolder() try {
  std::string name = absolute(fs::temp_directory_path() / "magishow-XXXXXX");
  if (mkdtemp(name.data()) == nullptr) throw std::system_error(errno, std::generic_category());
  path_ = name;
} catch (const std::system_error& error) {
  throw std::runtime_error("cannot make a temporary folder: " + error.code().message() +
                           "; name a place for one in TMPDIR");
}

}  // namespace magishow
