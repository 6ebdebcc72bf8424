#include <algorithm>

#include "judge/languages/language.hpp"
#include "text/words.hpp"

namespace magishow::judge {
namespace {

const Arguments python_flags = {"-E", "-X", "utf8"};

// It imports nothing new, as it runs in the user's folder. Python 2 prints no label.
constexpr std::string_view questions = R"(import site, sys
own = [sys.executable, site.USER_BASE or "", sys.prefix, sys.base_prefix]
own += [folder for folder in sys.path if folder.endswith("-packages")]
own += [getattr(module, "__file__", None) or "" for module in list(sys.modules.values())]
for place in own: print("python", sys.version_info[0], "has", place)
)";

struct Interpreter {
  std::string program;
  std::string user_base;  // It holds what `pip install --user` has installed.
  Places needs;
};

// The name on the path may be a version manager's script, which is slower than the whole run.
Interpreter find_python(const Order& order, Workshop& shop) {
  std::string complaint;
  for (const Arguments& command : toolchain(order.limits).pythons) {
    try {
      const Arguments own =
          shop.ask(command + python_flags + Arguments{"-"}, "python 3 has ", questions);
      if (own.size() < 4) continue;
      const std::filesystem::path prefix = path_of(own[2]);
      Places needs = libraries_below({prefix, path_of(own[3])});
      needs.insert(needs.end(), {path_of(own[0]), prefix / "pyvenv.cfg"});
      for (const std::string& place : std::span(own).subspan(4)) needs.push_back(path_of(place));
      return {own[0], own[1], needs};
    } catch (const ToolError& error) {
      if (complaint.empty()) complaint = error.what();
    }
  }
  // On Windows, even a missing Python has a stand-in that complains.
  throw ToolError("cannot run python3; install Python 3 (on Debian, python3)\n" + complaint);
}

Program build_python(const Order& order, Workshop& shop) {
  const Interpreter interpreter = find_python(order, shop);
  shop.equip(interpreter.needs);
  const Arguments start = Arguments{interpreter.program} + python_flags;
  Program program = {.job = shop.solution_job(start + Arguments{shop.path("grader.py")},
                                              order.limits, interpreter.needs),
                     .memory_mib = order.limits.memory_mib,
                     .source = order.source,
                     .alias = shop.path("magic.py")};
  program.job.environment.push_back("PYTHONUSERBASE=" + interpreter.user_base);
  shop.write("magic.py", order.source.text);
  // No run can save the grader's compiled form for the next one.
  require_built(
      shop.use(start + Arguments{"-m", "py_compile", program.alias, shop.path("grader.py")}),
      program);
  return program;
}

bool divides_with_one_slash(std::string code) {
  for (std::size_t place = 0; (place = code.find("//", place)) != std::string::npos;)
    code.erase(place, 2);
  return holds(code, "/");
}

std::string slip_with_floats(const std::string& code) {
  return divides_with_one_slash(code)
             ? "a float stands where a whole number must: / gives one, so divide with //"
             : "a float stands where a whole number must";
}

std::string slip_in_exception(const Evidence& evidence) {
  std::string_view errors = evidence.run.errors;
  errors = errors.substr(0, errors.find_last_not_of("\r\n") + 1);
  const std::string_view error = errors.substr(errors.rfind('\n') + 1);
  const auto raised = [&](auto... parts) { return says(error, {parts...}); };

  // The grader's own call comes from its function _grade.
  if (holds(errors, ", in magic_score") && !holds(errors, ", in _grade") &&
      raised("'grader'", "'trick'")) {
    return "it calls magic_score while the grader is still loading it; remove that call, or put it "
           "under if __name__ == \"__main__\":";
  }
  if (raised("ImportError: cannot import name 'trick'") ||
      raised("AttributeError: ", "'grader'", "no attribute 'trick'") ||
      raised("NameError: name 'trick'") || raised("NameError: name 'grader'")) {
    return "the contest's grader has no trick yet while it loads your file, so write import "
           "grader, and then grader.trick(x) within magic_score";
  }
  if (raised("AttributeError: ", "no attribute 'magic_score'") || raised("EOFError: "))
    return std::string(no_main_part);
  if (raised("RecursionError: "))
    return "the calls nest too deeply: use a loop, or give sys.setrecursionlimit ample room";
  if (raised("TypeError: 'float' object cannot be interpreted as an integer") ||
      raised("TypeError: ", "indices must be integers", "not float") ||
      raised("TypeError: can't multiply sequence by non-int of type 'float'"))
    return slip_with_floats(evidence.code);
  const std::string module(between(error, "ModuleNotFoundError: No module named '", "'"));
  if (lies_beside(*evidence.program.source, module + ".py")) return std::string(one_file_only);
  return "";
}

std::string slip_in_running_python(const Evidence& evidence) {
  if (!evidence.run.succeeded()) return slip_in_exception(evidence);
  // With more than the grader's two lines, the solution has printed some of its own.
  const std::string& output = evidence.run.output;
  if (std::ranges::count(output, '\n') != 2) return "";
  if (output.starts_with("None")) return "magic_score gave None; return the score at its end";
  const bool only_numbers = output.find_first_not_of("0123456789-. \r\n") == std::string::npos;
  return only_numbers && holds(output, ".") ? slip_with_floats(evidence.code) : "";
}

}  // namespace

const Language python = {
    .name = "Python",
    .seconds = 8,
    .comment = "#",
    .trivial = "import grader\ndef magic_score(N, K, L, R):\n    grader.trick(0)\n    return 0\n",
    .build = build_python,
    .slip_in_building = [](const SourceFile&, std::string_view,
                           std::string_view) { return std::string(); },
    .slip_in_running = slip_in_running_python};

}  // namespace magishow::judge
