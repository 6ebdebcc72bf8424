#include <fmt/format.h>

#include <algorithm>

#include "judge/languages/language.hpp"

namespace magishow::judge {
namespace {

// These make a JDK speak English in UTF-8, whatever the console's code page. Each release reads
// another of the encodings.
Arguments plain_speech(const std::string& prefix) {
  Arguments flags = {"-Duser.language=en", "-Dfile.encoding=UTF-8", "-Dsun.stderr.encoding=UTF-8",
                     "-Dstderr.encoding=UTF-8"};
  for (std::string& flag : flags) flag.insert(0, prefix);
  return flags;
}

// Its settings may be links into /etc.
Places needs_of_jdk(const std::filesystem::path& home) {
  Places needs = libraries_below({prefix_of(home)}) + Places{home};
  for (const char* folder : {"conf", "lib"}) {
    std::error_code missing;
    for (const auto& entry :
         std::filesystem::recursive_directory_iterator(home / folder, missing)) {
      if (entry.is_symlink()) needs.push_back(entry.path());
    }
  }
  return needs;
}

Program build_java(const Order& order, Workshop& shop) {
  // The java on the path may be older than the compiler, and the javac a version manager's script.
  const Arguments homes =
      shop.ask(Arguments{"javac", "-J-XshowSettings:properties", "-version"} + plain_speech("-J"),
               "java.home = ");
  if (homes.empty())
    throw ToolError("cannot run javac; install a JDK (on Debian, default-jdk-headless)");
  const std::filesystem::path runtime = path_of(homes[0]);
  // Up to Java 8, the runtime is a folder within the JDK.
  const std::filesystem::path home = runtime.filename() == "jre" ? runtime.parent_path() : runtime;
  const Places needs = needs_of_jdk(runtime) + Places{home};
  shop.equip(needs, true);
  const Arguments javac = Arguments{(home / "bin" / "javac").string()} + plain_speech("-J");

  // The limit is for the heap. With a larger stack, endless recursion would look like slowness.
  constexpr std::int64_t machine_mib = 512;
  const std::int64_t heap_mib = std::max<std::int64_t>(order.limits.memory_mib, 8);
  const Arguments command = Arguments{(home / "bin" / "java").string()} + plain_speech("") +
                            Arguments{fmt::format("-Xmx{}m", heap_mib),
                                      fmt::format("-Xss{}m", std::min<std::int64_t>(heap_mib, 256)),
                                      "-XX:+UseSerialGC",
                                      "-XX:-UsePerfData",
                                      "-Djava.io.tmpdir=.",
                                      "-XX:MaxJavaStackTraceDepth=100",
                                      "-cp",
                                      shop.path("."),
                                      "grader"};
  Program program = {.job = shop.solution_job(command, order.limits, needs),
                     .memory_mib = order.limits.memory_mib,
                     .source = order.source,
                     .alias = "magic.java"};
  program.job.limits.memory_mib += machine_mib;
  shop.write(program.alias, order.source.text);
  require_built(shop.use(javac + Arguments{"-J-XX:TieredStopAtLevel=1", "-J-XX:-UsePerfData",
                                           "-encoding", "UTF-8", "-XDstringConcat=inline", "-cp",
                                           ".", "-d", ".", program.alias, "grader.java"}),
                program);
  return program;
}

std::string slip_in_building_java(const SourceFile& /*source*/, std::string_view code,
                                  std::string_view complaint) {
  const bool call_failed = says(complaint, {"grader.java:", "error: "});
  if (has_words(code, "class grader") &&
      (says(complaint, {"duplicate class: grader"}) || says(complaint, {"class grader is public"})))
    return "the judge brings its own class grader, so remove yours";
  if (call_failed && code.starts_with(" package "))
    return "remove the package line: the grader looks for magic outside any package";
  if (!has_words(code, "class magic") &&
      (call_failed || says(complaint, {"should be declared in a file named"})))
    return "the class must be called magic";
  if (says(complaint, {"error: package grader", "does not exist"}) ||
      holds(complaint, "symbol:   method trick(") || holds(complaint, "symbol:   variable lib"))
    return "the contest's grader cannot be imported, so write grader.lib.trick(x) in full";
  if (says(complaint, {"grader.java:", "unreported exception"}))
    return "magic_score may throw IOException, but no other checked exception";
  if (call_failed)
    return "the grader needs public static int magic_score(int N, int K, int[] L, int[] R)";
  return "";
}

std::string slip_in_running_java(const Evidence& evidence) {
  const std::string& errors = evidence.run.errors;
  const bool found_no_input = says(errors, {"Exception in thread", "NoSuchElementException"}) &&
                              holds(errors, "java.util.Scanner.") &&
                              has_words(evidence.code, "System.in");
  return std::string(found_no_input ? no_main_part : "");
}

}  // namespace

const Language java = {.name = "Java",
                       .seconds = 4,
                       .comment = "//",
                       .trivial =
                           "class magic { static int magic_score(int N, int K, int[] L, int[] R) {"
                           " grader.lib.trick(0); return 0; } }",
                       .build = build_java,
                       .slip_in_building = slip_in_building_java,
                       .slip_in_running = slip_in_running_java};

}  // namespace magishow::judge
