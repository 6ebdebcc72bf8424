#include "system/process.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <future>
#include <map>

#include "system/backend.hpp"
#include "system/interrupt.hpp"
#include "system/windows/launch.hpp"
// It needs windows.h first.
#include <psapi.h>

namespace magishow {
namespace {

// A job object: a program and every process that it starts, which all end when its handle closes.
class Family {
 public:
  explicit Family(const Limits& limits) : job_(owned(CreateJobObjectW(nullptr, nullptr))) {
    JOBOBJECT_EXTENDED_LIMIT_INFORMATION rules{};
    rules.BasicLimitInformation.LimitFlags = JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE |
                                             JOB_OBJECT_LIMIT_DIE_ON_UNHANDLED_EXCEPTION |
                                             JOB_OBJECT_LIMIT_JOB_MEMORY;
    // This only protects the machine. The verdict comes from the peak, which can thus pass the
    // limit.
    rules.JobMemoryLimit = static_cast<SIZE_T>(2 * limits.memory_mib + 64) << 20;
    if (!job_ || SetInformationJobObject(get(), JobObjectExtendedLimitInformation, &rules,
                                         sizeof rules) == 0)
      throw system_failure("cannot make a job object");
  }

  [[nodiscard]] HANDLE get() const { return job_.get(); }

  // A figure that the system does not give stays 0. The wall clock then ends a run, and later than
  // its CPU time would have.
  Usage usage(HANDLE program) {
    JOBOBJECT_BASIC_ACCOUNTING_INFORMATION times{};
    JOBOBJECT_EXTENDED_LIMIT_INFORMATION memory{};
    PROCESS_MEMORY_COUNTERS own{};
    QueryInformationJobObject(get(), JobObjectBasicAccountingInformation, &times, sizeof times,
                              nullptr);
    QueryInformationJobObject(get(), JobObjectExtendedLimitInformation, &memory, sizeof memory,
                              nullptr);
    GetProcessMemoryInfo(program, &own, sizeof own);
    const LONGLONG ticks = times.TotalUserTime.QuadPart + times.TotalKernelTime.QuadPart;
    return {static_cast<double>(ticks) / 1e7,
            static_cast<std::int64_t>(std::max(memory.PeakJobMemoryUsed, own.PeakWorkingSetSize)),
            times.ActiveProcesses, ticks > std::exchange(ticks_, ticks)};
  }

 private:
  Handle job_;
  LONGLONG ticks_ = 0;
};

// Reads a pipe on a thread of its own, until no one is left to write to it.
struct Capture {
  explicit Capture(const Sink& sink) {
    HANDLE out = nullptr;
    HANDLE in = nullptr;
    if (CreatePipe(&out, &in, nullptr, 1 << 16) == 0) throw system_failure("cannot make a pipe");
    end = owned(in);
    reader = std::async(std::launch::async, [sink, pipe = owned(out)] {
      const Source source = source_of(pipe.get(), "a program's output");
      std::array<char, 1 << 16> buffer;
      while (const std::size_t count = source(buffer)) sink({buffer.data(), count});
    });
  }

  std::future<void> reader;
  Handle end = owned(nullptr);  // It closes before the reader is waited for.
};

Handle file_holding(std::string_view text, const std::filesystem::path& path) {
  Handle file = open_file(path, GENERIC_READ | GENERIC_WRITE, CREATE_ALWAYS);
  if (!file) throw system_failure("cannot write " + path.string());
  write_all(file.get(), text, path.string());
  SetFilePointer(file.get(), 0, nullptr, FILE_BEGIN);
  return file;
}

}  // namespace

struct Runner::Backend {};

// Programs inherit this mode, so a crash opens no dialog.
Runner::Runner() { SetErrorMode(SEM_FAILCRITICALERRORS | SEM_NOGPFAULTERRORBOX); }

Runner::~Runner() = default;

// NOLINTNEXTLINE(readability-make-member-function-const): on other systems it is not.
Run Runner::run(const Job& job, std::string_view input) {
  if (job.confinement) throw NotConfined("that takes Linux");
  const Handle file = file_holding(input, folder() / "input");
  Watch watch(job.limits);
  std::optional<Ending> ending;
  DWORD code = 0;
  Usage peak;
  {
    const Capture output([&](std::string_view text) { watch.add_output(text); });
    const Capture errors([&](std::string_view text) { watch.add_errors(text); });
    Family family(job.limits);
    const Handle program =
        launch(job, family.get(), {file.get(), output.end.get(), errors.end.get()});
    while (!ending && !interrupt_seen &&
           WaitForSingleObject(program.get(), Watch::interval_ms) == WAIT_TIMEOUT)
      ending = watch.look(family.usage(program.get()));
    peak = family.usage(program.get());
    TerminateJobObject(family.get(), 1);
    WaitForSingleObject(program.get(), INFINITE);
    GetExitCodeProcess(program.get(), &code);
  }
  stop_if_interrupted();
  // An exception's code has one of these two patterns on top. An exit code like -1 has neither.
  const bool crashed = code >> 24 == 0xC0 || code >> 24 == 0x80;
  return watch.finish(ending.value_or(crashed ? Ending::crashed : Ending::exited),
                      static_cast<int>(code), peak);
}

std::string crash_in_words(int code) {
  const std::map<DWORD, std::string> names = {
      {0xC0000005, "an access violation (a bad memory access)"},
      {0xC00000FD, "a stack overflow"},
      {0xC0000094, "a division by zero"},
      {0xC0000095, "an overflow in a division"},
      {0xC000001D, "an illegal instruction (often a missing return)"},
      {0xC0000374, "a damaged heap"},
      {0xC0000409, "a failed assertion, an uncaught exception or an overrun on the stack"},
      {0xC0000135, "a missing DLL"}};
  const auto number = static_cast<DWORD>(code);
  return names.contains(number) ? names.at(number) : fmt::format("exception {:#X}", number);
}

std::int64_t usable_mib() {
  MEMORYSTATUSEX status{};
  status.dwLength = sizeof status;
  if (GlobalMemoryStatusEx(&status) == 0) throw system_failure("cannot tell the machine's memory");
  return static_cast<std::int64_t>(status.ullTotalPhys >> 20);
}

std::size_t usable_cores() { return std::max(std::thread::hardware_concurrency(), 1U); }

std::optional<std::int64_t> addressable_mib() { return std::nullopt; }

Toolchain toolchain(const Limits& limits) {
  const std::int64_t stack_bytes = std::min<std::int64_t>(limits.memory_mib, 2047) << 20;
  return {.compiler = "g++",
          // Only the shell finds the python.bat of pyenv-win.
          .pythons = {{"py"}, {"python"}, {"python3"}, {"cmd", "/d", "/c", "python"}},
          .program_suffix = ".exe",
          .link_flags = {fmt::format("-Wl,--stack,{}", stack_bytes)},
          .vital_settings = {"PATH", "SystemRoot", "SystemDrive", "TEMP", "TMP", "USERPROFILE",
                             "APPDATA", "LOCALAPPDATA"}};
}

}  // namespace magishow
