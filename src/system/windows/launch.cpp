#include "system/windows/launch.hpp"

namespace magishow {
namespace {

// By the C runtime's rules: backslashes are doubled only before a quote.
std::string quoted(const std::string& argument) {
  if (!argument.empty() && argument.find_first_of(" \t\n\v\"*?") == std::string::npos)
    return argument;
  std::string text = "\"";
  std::size_t backslashes = 0;
  for (const char c : argument) {
    if (c == '"') text.append(backslashes + 1, '\\');
    backslashes = c == '\\' ? backslashes + 1 : 0;
    text += c;
  }
  return text.append(backslashes, '\\') + '"';
}

std::wstring block_of(const Arguments& environment) {
  std::wstring block;
  for (const std::string& variable : environment) (block += wide(variable)) += L'\0';
  return block + L'\0';
}

// Windows would hand such a file to its shell, which has other rules for quoting.
bool is_batch_file(const std::string& program) {
  const std::wstring extension = path_of(program).extension();
  return _wcsicmp(extension.c_str(), L".bat") == 0 || _wcsicmp(extension.c_str(), L".cmd") == 0;
}

}  // namespace

Handle launch(const Job& job, HANDLE family, std::array<HANDLE, 3> streams) {
  const std::string& name = job.command.at(0);
  if (is_batch_file(name))
    throw NotStarted(ERROR_BAD_EXE_FORMAT, windows_category(),
                     "cannot run " + name + " without a shell; put cmd /c before it");
  std::wstring line;
  for (const std::string& argument : job.command)
    line += wide((line.empty() ? "" : " ") + quoted(argument));
  std::wstring environment = block_of(job.environment);
  const std::wstring folder = wide(job.folder);

  SIZE_T size = 0;
  InitializeProcThreadAttributeList(nullptr, 1, 0, &size);
  std::vector<char> attributes(size);
  STARTUPINFOEXW start{};
  start.lpAttributeList = reinterpret_cast<LPPROC_THREAD_ATTRIBUTE_LIST>(attributes.data());
  start.StartupInfo.cb = sizeof start;
  start.StartupInfo.dwFlags = STARTF_USESTDHANDLES;
  start.StartupInfo.hStdInput = streams[0];
  start.StartupInfo.hStdOutput = streams[1];
  start.StartupInfo.hStdError = streams[2];
  for (HANDLE stream : streams)
    SetHandleInformation(stream, HANDLE_FLAG_INHERIT, HANDLE_FLAG_INHERIT);
  if (InitializeProcThreadAttributeList(start.lpAttributeList, 1, 0, &size) == 0)
    throw system_failure("cannot start a process");
  // In a group of its own, it does not get the console's Ctrl-C. It joins the job only once it
  // exists, as a program from the Microsoft Store may refuse to be created within one.
  constexpr DWORD flags = EXTENDED_STARTUPINFO_PRESENT | CREATE_UNICODE_ENVIRONMENT |
                          CREATE_NEW_PROCESS_GROUP | CREATE_SUSPENDED;
  PROCESS_INFORMATION made{};
  const bool started =
      UpdateProcThreadAttribute(start.lpAttributeList, 0, PROC_THREAD_ATTRIBUTE_HANDLE_LIST,
                                streams.data(), sizeof streams, nullptr, nullptr) != 0 &&
      CreateProcessW(nullptr, line.data(), nullptr, nullptr, TRUE, flags,
                     job.environment.empty() ? nullptr : environment.data(),
                     folder.empty() ? nullptr : folder.c_str(), &start.StartupInfo, &made) != 0;
  const DWORD error = GetLastError();
  DeleteProcThreadAttributeList(start.lpAttributeList);
  if (!started) throw NotStarted(static_cast<int>(error), windows_category(), "cannot run " + name);

  Handle process = owned(made.hProcess);
  const Handle thread = owned(made.hThread);
  if (AssignProcessToJobObject(family, process.get()) == 0) {
    const DWORD refusal = GetLastError();
    TerminateProcess(process.get(), 1);
    throw std::system_error(static_cast<int>(refusal), windows_category(), "cannot watch " + name);
  }
  ResumeThread(thread.get());
  return process;
}

}  // namespace magishow
