#include "system/console.hpp"

#include <algorithm>
#include <array>

#include "system/interrupt.hpp"
#include "system/windows/handle.hpp"
// It needs windows.h first.
#include <shellapi.h>

namespace magishow {
namespace {

HANDLE handle_of(Stream stream) {
  constexpr std::array names = {STD_INPUT_HANDLE, STD_OUTPUT_HANDLE, STD_ERROR_HANDLE};
  return GetStdHandle(names.at(static_cast<std::size_t>(stream)));
}

BOOL WINAPI note_interrupt(DWORD event) {
  if (event != CTRL_C_EVENT && event != CTRL_BREAK_EVENT) return FALSE;
  interrupt_seen = true;
  return TRUE;
}

}  // namespace

CatchInterrupts::CatchInterrupts() { SetConsoleCtrlHandler(note_interrupt, TRUE); }

CatchInterrupts::~CatchInterrupts() { SetConsoleCtrlHandler(note_interrupt, FALSE); }

// The arguments of `main` have lost what the system's code page lacks. Streams need nothing, as all
// reading and writing goes past the C library and its text mode.
std::vector<std::string> start_console(int count, char** /*words*/) {
  wchar_t** const words = CommandLineToArgvW(GetCommandLineW(), &count);
  std::vector<std::string> arguments;
  for (int i = 1; words != nullptr && i < count; ++i) arguments.push_back(narrow(words[i]));
  LocalFree(words);
  return arguments;
}

std::string setting(const char* name) {
  const wchar_t* const value = _wgetenv(wide(name).c_str());
  return value != nullptr ? narrow(value) : "";
}

std::vector<std::string> all_settings() {
  std::vector<std::string> settings;
  wchar_t* const block = GetEnvironmentStringsW();
  for (const wchar_t* next = block; *next != 0; next += wcslen(next) + 1)
    settings.push_back(narrow(next));
  FreeEnvironmentStringsW(block);
  return settings;
}

bool is_terminal(Stream stream) {
  DWORD mode = 0;
  return GetConsoleMode(handle_of(stream), &mode) != 0;
}

bool takes_escapes(Stream stream) {
  DWORD mode = 0;
  return GetConsoleMode(handle_of(stream), &mode) != 0 &&
         SetConsoleMode(handle_of(stream), mode | ENABLE_VIRTUAL_TERMINAL_PROCESSING) != 0;
}

std::string_view end_of_input_keys() { return "Ctrl-Z and Enter"; }

// A console takes UTF-16, whatever its code page.
void write_to(Stream stream, std::string_view text) {
  const std::string name = stream == Stream::output ? "standard output" : "standard error";
  if (!is_terminal(stream)) return write_all(handle_of(stream), text, name);
  const std::wstring characters = wide(text);
  DWORD count = 0;
  for (std::wstring_view rest = characters; !rest.empty(); rest.remove_prefix(count)) {
    const auto part = static_cast<DWORD>(std::min<std::size_t>(rest.size(), 1 << 13));
    if (WriteConsoleW(handle_of(stream), rest.data(), part, &count, nullptr) == 0)
      throw system_failure("cannot write " + name);
  }
}

}  // namespace magishow
