#include "system/windows/launch.hpp"

#include <algorithm>

namespace magishow {
namespace {

constexpr DWORD_PTR job_list_attribute =
    0x2000D;  // Older headers lack PROC_THREAD_ATTRIBUTE_JOB_LIST.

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

std::wstring environment_with(const Arguments& additions) {
  std::wstring block;
  for (const std::string& variable : additions) (block += wide(variable)) += L'\0';
  wchar_t* const own = GetEnvironmentStringsW();
  for (const wchar_t* variable = own; *variable != 0; variable += wcslen(variable) + 1) {
    const auto replaces = [&](const std::string& addition) {
      return _wcsnicmp(variable, wide(addition).c_str(), addition.find('=') + 1) == 0;
    };
    if (std::ranges::none_of(additions, replaces)) (block += variable) += L'\0';
  }
  FreeEnvironmentStringsW(own);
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
    throw NotStarted(ERROR_BAD_EXE_FORMAT, std::system_category(),
                     "cannot run " + name + " without a shell; put cmd /c before it");
  std::wstring line;
  for (const std::string& argument : job.command)
    line += wide((line.empty() ? "" : " ") + quoted(argument));
  std::wstring environment = environment_with(job.environment);
  const std::wstring folder = wide(job.folder);

  // Born in the job, it has no moment in which it could outlive this program.
  SIZE_T size = 0;
  InitializeProcThreadAttributeList(nullptr, 2, 0, &size);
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
  if (InitializeProcThreadAttributeList(start.lpAttributeList, 2, 0, &size) == 0)
    throw system_failure("cannot start a process");
  const auto attach = [&](DWORD_PTR attribute, void* value, std::size_t bytes) {
    return UpdateProcThreadAttribute(start.lpAttributeList, 0, attribute, value, bytes, nullptr,
                                     nullptr) != 0;
  };
  // In a group of its own, it does not get the console's Ctrl-C.
  constexpr DWORD flags =
      EXTENDED_STARTUPINFO_PRESENT | CREATE_UNICODE_ENVIRONMENT | CREATE_NEW_PROCESS_GROUP;
  PROCESS_INFORMATION made{};
  const bool started =
      attach(PROC_THREAD_ATTRIBUTE_HANDLE_LIST, streams.data(), sizeof streams) &&
      attach(job_list_attribute, &family, sizeof family) &&
      CreateProcessW(nullptr, line.data(), nullptr, nullptr, TRUE, flags, environment.data(),
                     folder.empty() ? nullptr : folder.c_str(), &start.StartupInfo, &made) != 0;
  const DWORD error = GetLastError();
  DeleteProcThreadAttributeList(start.lpAttributeList);
  if (!started)
    throw NotStarted(static_cast<int>(error), std::system_category(), "cannot run " + name);
  CloseHandle(made.hThread);
  return owned(made.hProcess);
}

}  // namespace magishow
