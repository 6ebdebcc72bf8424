// Runs the built command as a user would.
#pragma once

#include <gmock/gmock.h>

#include <fstream>
#include <sstream>

#include "system/console.hpp"
#include "system/process.hpp"

// Skips the test without the tool, or fails it with MAGISHOW_NO_SKIPS.
#define NEEDS(tool)                                                          \
  if (!run_program({"bash", "-c", "command -v \"$0\"", tool}).succeeded()) { \
    ASSERT_EQ(setting("MAGISHOW_NO_SKIPS"), "") << (tool) << " is missing";  \
    GTEST_SKIP() << "\nSkipped a test, as " << (tool) << " is missing.";     \
  }

namespace magishow {

using testing::AllOf;
using testing::HasSubstr;
using testing::Not;
using testing::StartsWith;

inline const std::string root = MAGISHOW_ROOT;
inline const std::string sample = root + "/examples/sample.in";

inline std::string contents(const std::filesystem::path& path) {
  std::ostringstream text;
  text << std::ifstream(path).rdbuf();
  return text.str();
}

inline Run run_program(const Arguments& words, std::string_view input = "",
                       const Limits& limits = {250, 16'384, 256}) {
  static Runner runner;
  return runner.run({words, limits}, input);
}

inline Run command(Arguments arguments, std::string_view input = "") {
  arguments.insert(arguments.begin(), MAGISHOW_COMMAND);
  return run_program(arguments, input);
}

// Gives each test a folder of its own.
class InFolder : public testing::Test {
 protected:
  [[nodiscard]] std::string path(const std::string& name) const { return folder_.path() / name; }

  std::string file(const std::string& name, std::string_view text) {
    std::ofstream(path(name)) << text;
    return path(name);
  }

  // Runs `script` in the folder, with the command as $0. `await TEST...` waits until TEST succeeds.
  magishow::Run shell(const std::string& script) {
    const std::string start = "cd \"$1\" || exit; await() { until \"$@\"; do sleep 0.02; done; }\n";
    return run_program({"bash", "-c", start + script, MAGISHOW_COMMAND, path("")});
  }

 private:
  TemporaryFolder folder_;
};

}  // namespace magishow
