#include "judge/languages.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "graders.hpp"
#include "judge/slips.hpp"
#include "system/console.hpp"

namespace magishow::judge {
namespace {

constexpr Limits tool_limits = {.seconds = 60, .memory_mib = 4096};

Arguments operator+(Arguments first, const Arguments& second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

// Where a solution is built, beside the graders' files.
class Workshop {
 public:
  explicit Workshop(Runner& runner) : runner_(runner) {
    for (const auto& [name, text] : grader_files) write(name, text);
  }

  void write(std::string_view name, std::string_view text) const {
    const std::filesystem::path file = runner_.folder() / path_of(name);
    create_directories(file.parent_path());
    write_file(file, text);
  }

  [[nodiscard]] std::string path(std::string_view name = ".") const {
    return (runner_.folder() / path_of(name)).string();
  }

  // With its temporary files in the folder, a tool that is killed leaves nothing elsewhere.
  Run use(const Arguments& command, const std::string& folder = "") {
    return runner_.run({command, tool_limits, folder, {"TMPDIR=" + path(), "TMP=" + path()}});
  }

  // What a tool prints, if it is installed and works.
  std::optional<std::string> ask(const Arguments& command) {
    try {
      const Run run = use(command);
      if (run.succeeded()) return run.output + '\n' + run.errors;
    } catch (const NotStarted&) {
      return std::nullopt;
    }
    return std::nullopt;
  }

 private:
  Runner& runner_;
};

void require_built(const Run& run, const Program& program, const std::string& advice = "") {
  if (run.succeeded()) return;
  const bool cut_short = run.ending != Ending::exited && run.ending != Ending::crashed;
  throw CompileError(
      renamed(run.output + run.errors, program) +
      (cut_short ? "The compiler passed its limits of 60 s and 4096 MiB.\n" : advice));
}

// The rest of the line on which `label` stands.
std::optional<std::string> value_after(std::string_view label,
                                       const std::optional<std::string>& text) {
  const std::size_t place = text ? text->find(label) : std::string::npos;
  if (place == std::string::npos) return std::nullopt;
  const std::string rest = text->substr(place + label.size());
  return rest.substr(0, rest.find_first_of("\r\n"));
}

bool links_anything(const Arguments& compiler, Workshop& shop) {
  shop.write("empty.cpp", "int main() {}\n");
  return shop.use(compiler + Arguments{shop.path("empty.cpp"), "-o", shop.path("empty")})
      .succeeded();
}

Program build_cpp(const Order& order, Runner& runner) {
  Workshop shop(runner);
  const Toolchain tools = toolchain(order.limits);
  const std::string binary = shop.path("solution" + tools.program_suffix);
  Program program = {{{binary}, order.limits}, 0, order.source};
  Arguments flags = {"-O2"};
  if (order.sanitize) {
    // Optimising would hide a stray read whose value is never used.
    flags = {"-O0",
             "-g",
             "-fsanitize=address,undefined",
             "-fno-sanitize-recover=all",
             "-D_GLIBCXX_ASSERTIONS",
             "-D_LIBCPP_HARDENING_MODE=_LIBCPP_HARDENING_MODE_EXTENSIVE"};
    program.job.environment = {
        "ASAN_OPTIONS=detect_leaks=0:handle_abort=1:handle_sigill=1:handle_sigtrap=1:"
        "print_legend=0:allow_addr2line=1:color=never",
        "UBSAN_OPTIONS=print_stacktrace=1:color=never"};
    program.job.limits.seconds *= 20;
    program.job.limits.memory_mib = 2 * order.limits.memory_mib + 512;
  } else {
    program.after_a_crash = "--sanitize may name the line";
  }
  program.memory_mib = program.job.limits.memory_mib;

  Arguments compiler = split_command(setting("CXX"));
  if (compiler.empty()) compiler = {tools.compiler};
  const Arguments start = compiler + flags + Arguments{"-std=gnu++2b", "-I", shop.path()};
  const std::string& name = order.source.name;
  const std::string source = name.find_first_of("-@") == 0 ? "./" + name : name;
  try {
    const Run compiled =
        shop.use(start + Arguments{"-c", "-x", "c++", source, "-o", shop.path("solution.o")});
    require_built(compiled, program, slip_in_compiling(compiled.errors));
  } catch (const NotStarted&) {
    throw std::runtime_error("cannot run the compiler " + compiler[0] +
                             "; install g++, or name a compiler in CXX");
  }

  // Static, as in the contest, it starts twice as fast. With a fixed address, older sanitizers are
  // safe from newer kernels' wider randomisation. Not every system can link either way.
  const Arguments link = start + tools.link_flags +
                         Arguments{shop.path("solution.o"), shop.path("grader.cpp"), "-o", binary};
  if (shop.use(link + Arguments{order.sanitize ? "-no-pie" : "-static"}).succeeded())
    return program;
  const Run linked = shop.use(link);
  if (order.sanitize && !linked.succeeded() && !links_anything(start, shop)) {
    throw std::runtime_error(compiler[0] + " has no sanitizers here; leave out --sanitize");
  }
  require_built(linked, program, slip_in_linking(order.source.text));
  return program;
}

Program build_python(const Order& order, Runner& runner) {
  Workshop shop(runner);
  // The name on the path may be a version manager's script, which is slower than the whole run.
  std::optional<std::string> python;
  for (const std::string& name : toolchain(order.limits).pythons) {
    if (python) break;
    python = value_after(
        "python 3 is ",
        shop.ask({name, "-E", "-X", "utf8", "-c",
                  "import sys; print('python', sys.version_info[0], 'is', sys.executable)"}));
  }
  if (!python)
    throw std::runtime_error("cannot run python3; install Python 3 (on Debian, python3)");
  const Arguments start = {*python, "-E", "-X", "utf8"};
  Program program = {{start + Arguments{shop.path("grader.py")}, order.limits},
                     order.limits.memory_mib,
                     order.source,
                     shop.path("magic.py")};
  shop.write("magic.py", order.source.text);
  require_built(shop.use(start + Arguments{"-m", "py_compile", program.alias}, shop.path()),
                program);
  return program;
}

Program build_java(const Order& order, Runner& runner) {
  Workshop shop(runner);
  // The java on the path may be older than the compiler, so the compiler's own is used.
  const auto home =
      value_after("java.home = ", shop.ask({"javac", "-J-XshowSettings:properties", "-version"}));
  if (!home)
    throw std::runtime_error("cannot run javac; install a JDK (on Debian, default-jdk-headless)");

  // The limit is for the heap. With a larger stack, endless recursion would look like slowness.
  constexpr std::int64_t machine_mib = 512;
  const std::int64_t heap_mib = std::max<std::int64_t>(order.limits.memory_mib, 8);
  Program program = {
      {{(path_of(*home) / "bin" / "java").string(), fmt::format("-Xmx{}m", heap_mib),
        fmt::format("-Xss{}m", std::min<std::int64_t>(heap_mib, 256)), "-XX:+UseSerialGC",
        "-XX:-UsePerfData", "-XX:MaxJavaStackTraceDepth=100", "-cp", shop.path(), "MagicGrader"},
       order.limits},
      order.limits.memory_mib,
      order.source,
      "magic.java"};
  program.job.limits.memory_mib += machine_mib;
  shop.write(program.alias, order.source.text);
  require_built(shop.use({"javac", "-J-XX:TieredStopAtLevel=1", "-encoding", "UTF-8",
                          "-XDstringConcat=inline", "-cp", ".", "-d", ".", program.alias,
                          "MagicGrader.java", "grader/lib.java"},
                         shop.path()),
                program);
  return program;
}

constexpr Language cpp = {"C++", 2, build_cpp};
constexpr Language java = {"Java", 4, build_java};
constexpr Language python = {"Python", 8, build_python};

}  // namespace

const Language* language_of(const std::filesystem::path& file) {
  const std::string extension = file.extension().string();
  if (extension == ".py") return &python;
  if (extension == ".java") return &java;
  constexpr std::array<std::string_view, 5> cpp_extensions = {".cpp", ".cc", ".cxx", ".c++", ".C"};
  return std::ranges::count(cpp_extensions, extension) > 0 ? &cpp : nullptr;
}

Arguments split_command(std::string_view text) {
  Arguments words = {""};
  char quote = 0;
  for (const char c : text) {
    if (c == quote || (quote == 0 && (c == '"' || c == '\''))) {
      quote = c == quote ? '\0' : c;
    } else if (quote == 0 && (c == ' ' || c == '\t')) {
      words.emplace_back();
    } else {
      words.back() += c;
    }
  }
  std::erase(words, "");
  return words;
}

}  // namespace magishow::judge
