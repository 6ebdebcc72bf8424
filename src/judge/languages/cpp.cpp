#include <fmt/format.h>

#include <array>

#include "judge/languages/language.hpp"
#include "system/console.hpp"

namespace magishow::judge {
namespace {

struct Standard {
  const char* flag;  // In the spelling that most compilers know.
  const char* name;
};

// The first is the contest's.
constexpr std::array<Standard, 5> standards = {{{"-std=gnu++2b", "C++23"},
                                                {"-std=gnu++2a", "C++20"},
                                                {"-std=gnu++1z", "C++17"},
                                                {"-std=gnu++1y", "C++14"},
                                                {"-std=gnu++0x", "C++11"}}};

constexpr std::string_view comment_that_goes_on =
    "the comment ends in a backslash, as some characters do in Shift-JIS, so it hides the next "
    "line";

// The compiler runs in another folder than the user's, so relative paths are made absolute.
Arguments compiler_command(const Toolchain& tools) {
  Arguments words = split_command(setting("CXX"));
  for (std::string& word : words) {
    const std::string flag = word.starts_with("-I") ? "-I" : "";
    const std::filesystem::path path = path_of(word.substr(flag.size()));
    if (std::error_code missing; (path.has_parent_path() || !flag.empty()) && exists(path, missing))
      word = flag + absolute(path).string();
  }
  // A cache in front of it, such as sccache, would work outside the solution's folder.
  if (words.size() > 1 && words[0].ends_with("cache")) words.erase(words.begin());
  return words.empty() ? Arguments{tools.compiler} : words;
}

// Where a compiler lives. Its command may be a wrapper that lies anywhere, so it is asked.
struct Installation {
  Places prefixes;
  Places others;  // Its folders for headers, programs and libraries, and the files of its command.
};

Installation installation_of(const Arguments& compiler, Workshop& shop) {
  Installation found;
  const Run folders = shop.consult(compiler + Arguments{"-print-search-dirs"});
  for (const std::string& part : split_at(folders.output, "=:\n")) {
    if (!part.starts_with('/')) continue;
    found.prefixes.push_back(prefix_of(part));
    found.others.emplace_back(part);
  }
  const Run headers = shop.consult(compiler + Arguments{"-E", "-v", "-xc++", "-"});
  for (const std::string& line :
       split_at(between(headers.errors, "search starts here:", "End of search list"), "\n")) {
    if (line.starts_with(" /")) found.others.emplace_back(line.substr(1));
  }
  for (const std::string& word : compiler) {
    for (const std::string& folder : split_at(setting("PATH"), ":")) {
      const std::filesystem::path file = path_of(folder) / path_of(word);
      if (std::error_code missing; is_regular_file(file, missing)) found.others.push_back(file);
    }
  }
  return found;
}

// Only after a failure does it ask whether the standard was the cause.
Run compile(const Arguments& compiler, const Order& order, Workshop& shop) {
  const Arguments warnings = {"-Wall", "-Wno-unused", "-Wunused-value", "-Wno-sign-compare"};
  // With -pipe and a step of its own for linking, no file has a path in TMP.
  const auto with = [&](const Standard& standard, const Arguments& files) {
    return shop.use(compiler + Arguments{standard.flag, "-I.", "-pipe", "-c"} + warnings + files);
  };
  const Arguments sources = {"magic.cpp", "grader.cpp"};
  Run first = with(standards[0], sources);
  if (first.succeeded() || !holds(first.errors, "++2b")) return first;
  for (const Standard& standard : standards) {
    if (!with(standard, {"empty.cpp"}).succeeded()) continue;
    if (&standard == standards.data()) break;
    order.warn(fmt::format("{} lacks the contest's {}, so it compiles as {}", compiler[0],
                           standards[0].name, standard.name));
    return with(standard, sources);
  }
  return first;
}

// In GCC's words or in Clang's.
bool is_of_style(std::string_view warning) {
  const auto signs = {" within ",        " inside ",       "around arithmetic", "op-parentheses",
                      "dangling-else",   "unused-result",  "-Wreorder",         "pragmas]",
                      "char-subscripts", "-Wnarrowing",    "-Wdeprecated",      "-Wregister",
                      "extension",       "missing-braces", "-strings]",         "redefined"};
  return std::ranges::any_of(signs, [&](const char* sign) { return holds(warning, sign); });
}

// Each with the line that it quotes.
std::vector<std::string> likely_bugs(const std::string& messages, const Program& program) {
  constexpr std::size_t most = 3;
  std::vector<std::string> warnings;
  const Arguments lines = split_at(messages, "\r\n");
  for (std::size_t i = 0; i + 1 < lines.size() && warnings.size() < most; ++i) {
    if (!lines[i].starts_with(program.alias + ':') || !holds(lines[i], ": warning: ") ||
        is_of_style(lines[i]))
      continue;
    const std::string warning = renamed(lines[i], program) + '\n' + lines[i + 1];
    warnings.push_back(says(lines[i], {"multi-line", "comment"})
                           ? fmt::format("{}\n{}", warning, comment_that_goes_on)
                           : warning);
  }
  return warnings;
}

// The contest links statically. With a fixed address, older sanitizers are safe from newer kernels'
// wider randomisation. Only a system that can link nothing that way may do without.
Run link(const Arguments& linker, const std::string& binary, const Order& order, Workshop& shop) {
  // Some toolchains link a static program with threads, but it crashes when it starts one.
  const bool has_threads = holds(shop.read("magic.o"), "_M_start_thread");
  const char* const usual_manner = has_threads ? "-pthread" : "-static";
  const Arguments manner = {order.sanitize ? "-no-pie" : usual_manner};
  const Arguments files = {"magic.o", "grader.o", "-o", binary};
  Run linked = shop.use(linker + files + manner);
  if (linked.succeeded() ||
      shop.use(linker + Arguments{"empty.cpp", "-o", "empty"} + manner).succeeded())
    return linked;
  return shop.use(linker + files);
}

Program build_with(Arguments compiler, const Order& order, Workshop& shop) {
  const auto [prefixes, others] =
      shop.confines() ? installation_of(compiler, shop) : Installation();
  const Places compilers_needs = tools_below(prefixes) + others;
  shop.equip(compilers_needs);
  const Toolchain tools = toolchain(order.limits);
  const std::string binary = "solution" + tools.program_suffix;
  // A sanitizer may start one of the compiler's programs, to name the lines.
  const Places needs = order.sanitize ? compilers_needs : libraries_below(prefixes);
  Program program = {.job = shop.solution_job({shop.path(binary)}, order.limits, needs),
                     .source = order.source,
                     .alias = "magic.cpp"};
  Arguments flags = {"-O2"};
  if (order.sanitize) {
    // Optimising would hide a stray read whose value is never used.
    flags = {"-O0",
             "-g",
             "-fsanitize=address,undefined",
             "-fno-sanitize-recover=all",
             "-D_GLIBCXX_ASSERTIONS",
             "-D_LIBCPP_HARDENING_MODE=_LIBCPP_HARDENING_MODE_EXTENSIVE"};
    program.job.environment.emplace_back(
        "ASAN_OPTIONS=detect_leaks=0:handle_abort=1:handle_sigill=1:handle_sigtrap=1:"
        "print_legend=0:allow_addr2line=1:color=never");
    program.job.environment.emplace_back("UBSAN_OPTIONS=print_stacktrace=1:color=never");
    program.job.limits.seconds *= 20;
    program.job.limits.memory_mib = 2 * order.limits.memory_mib + 512;
  } else {
    program.after_a_crash = "--sanitize may name the line";
  }
  program.memory_mib = program.job.limits.memory_mib;

  shop.write(program.alias, order.source.text);
  shop.write("empty.cpp", "int main() {}\n");
  compiler = compiler + flags;
  const Run compiled = compile(compiler, order, shop);
  require_built(compiled, program);
  program.warnings = likely_bugs(compiled.errors, program);
  require_built(link(compiler + tools.link_flags, binary, order, shop), program);
  // A confined linker cannot set this, and does not say so. A missing file shows at the first run.
  std::error_code missing;
  permissions(path_of(shop.path(binary)), std::filesystem::perms::owner_all, missing);
  return program;
}

Program build_cpp(const Order& order, Workshop& shop) {
  const Arguments compiler = compiler_command(toolchain(order.limits));
  try {
    return build_with(compiler, order, shop);
  } catch (const NotStarted& error) {
    throw ToolError(
        fmt::format("cannot run the compiler {}: {}; install g++, or name a compiler in CXX",
                    compiler[0], error.code().message()));
  }
}

constexpr std::string_view arrays_too_large =
    "the arrays are too large for any memory limit; with N and K up to 1000, a million numbers do";

std::string_view missing_header(std::string_view complaint) {
  const std::string_view by_clang = between(complaint, "fatal error: '", "' file not found");
  return by_clang.empty() ? between(complaint, "fatal error: ", ": No such file") : by_clang;
}

bool is_kept_from_online_judge(std::string_view source, std::string_view header) {
  const std::size_t include = header.empty() ? std::string_view::npos : source.find(header);
  if (include == std::string_view::npos) return false;
  const std::size_t guard = source.rfind("ONLINE_JUDGE", include);
  return guard != std::string_view::npos && !holds(source.substr(guard, include - guard), "#endif");
}

std::string slip_in_building_cpp(const SourceFile& source, std::string_view code,
                                 std::string_view complaint) {
  const auto said = [&](auto... parts) { return says(complaint, {parts...}); };
  // GCC's wording comes first, and then Clang's or that of other linkers.
  const auto defined_twice = [&](const char* name) {
    return said("multiple definition of", name) || said("duplicate symbol", name);
  };
  const auto undefined = [&](const char* name) {
    return said("undefined reference to", name) || said("undefined symbol", name);
  };
  const auto redeclared = [&](const char* name) {
    return said("error: ambiguating new declaration", name) || said("error: conflicting", name);
  };

  if (said("bits/stdc++.h: No such file") || said("'bits/stdc++.h' file not found")) {
    return "this compiler has no bits/stdc++.h, which is GCC's own; include the standard headers "
           "that you use, or name a GCC in CXX";
  }
  const std::string_view header = missing_header(complaint);
  if (is_kept_from_online_judge(source.text, header)) {
    return "the contest does not define ONLINE_JUDGE, so it looks for that header too; put the "
           "include under #ifdef LOCAL, and compile with -DLOCAL at home";
  }
  if (lies_beside(source, header)) return std::string(one_file_only);
  if (defined_twice("main'") || defined_twice(": main")) {
    return "the grader has its own main; remove yours, or compile your program yourself and run: "
           "magishow judge -- ./PROGRAM";
  }
  if (defined_twice("trick(int)") || redeclared(" trick(int)")) return std::string(own_trick);
  if (undefined("magic_score(") || undefined("trick(") || redeclared(" magic_score(") ||
      (said("differ only in their return type") && holds(complaint, "magic.h:"))) {
    if (has_words(code, "define int"))
      return "#define int changes the signatures that the grader needs; remove it";
    return "the grader needs exactly int magic_score(int N, int K, int L[], int R[]), and has "
           "void trick(int)";
  }
  if (said("\u2018trick\u2019 was not declared") || said("'trick' was not declared") ||
      said("undeclared identifier 'trick'"))
    return "add #include \"magic.h\", which declares trick";
  if (said("relocation truncated to fit") || said("relocation", "out of range") ||
      said("size of array", "exceeds") || said("array is too large"))
    return std::string(arrays_too_large);
  if (said("multi-line", "comment")) return std::string(comment_that_goes_on);
  return "";
}

std::string slip_in_running_cpp(const Evidence& evidence) {
  const Run& run = evidence.run;
  // The grader always prints something. The object file tells whether the call was compiled.
  if (run.ending == Ending::exited && run.output.empty() && has_words(evidence.code, "freopen") &&
      holds(evidence.shop.read("magic.o"), "freopen"))
    return "remove freopen: the grader does the reading and the printing";
  if (!run.succeeded() && !evidence.shop.can_load(evidence.program.job)) {
    return "it crashes before magic_score is called, so look at the globals: they may be too "
           "large to load";
  }
  return "";
}

}  // namespace

const Language cpp = {
    .name = "C++",
    .seconds = 2,
    .comment = "//",
    .trivial =
        "#include \"magic.h\"\nint magic_score(int, int, int*, int*) { trick(0); return 0; }",
    .build = build_cpp,
    .slip_in_building = slip_in_building_cpp,
    .slip_in_running = slip_in_running_cpp};

}  // namespace magishow::judge
