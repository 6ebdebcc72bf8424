// Judges through the built command.
#pragma once

#include <nlohmann/json.hpp>

#include "command.hpp"
#include "mistakes.hpp"

namespace magishow {

using nlohmann::json;

inline std::string reason_of(const json& result) {
  return result["reason"].is_string() ? result["reason"] : "";
}

class Judge : public InFolder {
 protected:
  static json judge(Arguments arguments) {
    arguments.insert(arguments.begin(), {"judge", "--json"});
    const magishow::Run run = command(arguments);
    json result = json::parse(run.output);
    EXPECT_EQ(run.code, result["points"] == 100 ? 0 : 1) << run.errors;
    return result;
  }

  static json judge_on_the_example(Arguments arguments) {
    arguments.insert(arguments.begin(), {"--data", root + "/examples", "--shrink-time", "0"});
    return judge(arguments);
  }

  // The script runs in the test's folder.
  json judge_script(const std::string& script, const std::string& seconds = "20") {
    return judge_on_the_example(
        {"--time-limit", seconds, "--", "bash", "-c", "cd \"$0\"; " + script, path("")});
  }

  // Writes a solution to the example alone, which starts with `code`.
  std::string solution_with(const std::string& code) {
    return file("my.cpp",
                "#include <cassert>\n#include <cstdio>\n#include <vector>\n#include <unistd.h>\n"
                "void trick(int); int magic_score(int N, int, int* L, int*) {\n" +
                    code + "\ntrick(0); trick(2); trick(0); trick(2); return 5; }");
  }
};

}  // namespace magishow
