// What windows_test.sh judges under Wine. It misbehaves as its first argument says.
#include <process.h>

#include <cstdio>
#include <string>

namespace {

int recurse(const volatile char* above) {  // NOLINT(misc-no-recursion)
  volatile char frame = *above;
  return frame == 0 ? recurse(&frame) + frame : 0;
}

}  // namespace

int main(int count, char** words) {
  const std::string manner = words[1];
  const volatile char zero = 0;
  char* volatile nowhere = nullptr;
  for (int i = 2; i < count; ++i) std::printf("<%s>", words[i]);
  if (manner == "wrong") std::puts("4 0 0 0 0");
  if (manner == "crashing") *nowhere = 1;
  if (manner == "recursing") return recurse(&zero);
  if (manner == "forking") _spawnl(_P_NOWAIT, words[0], words[0], "looping", nullptr);
  while (manner.ends_with("looping") || manner == "forking") std::fflush(stdout);
}
