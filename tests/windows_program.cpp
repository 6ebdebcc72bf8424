// What windows_test.sh judges under Wine. It misbehaves as its first argument says.
#include <process.h>
#include <windows.h>

#include <cstdio>
#include <string>

int main(int count, char** words) {
  const std::string manner = words[1];
  char* volatile nowhere = nullptr;
  for (int i = 2; i < count; ++i) std::printf("<%s>", words[i]);
  if (manner == "wrong") std::puts("4 0 0 0 0");
  if (manner == "crashing") *nowhere = 1;
  // Wine 8 loses the exception of a real overflow, and exits with 0.
  if (manner == "overflowing") RaiseException(EXCEPTION_STACK_OVERFLOW, 0, 0, nullptr);
  if (manner == "forking") _spawnl(_P_NOWAIT, words[0], words[0], "looping", nullptr);
  while (manner.ends_with("looping") || manner == "forking") std::fflush(stdout);
}
