#include "laboratory.hpp"

#include <dlfcn.h>
#include <fmt/format.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cstdlib>
#include <fstream>
#include <regex>
#include <set>

#include "../oracle.hpp"
#include "system/files.hpp"

namespace magishow::mutants {
namespace {

namespace fs = std::filesystem;
using Solver = int (*)(int, int, int*, int*);
using Examine = std::function<std::string(const Mutant&, const Trial&)>;

std::string text_of(const fs::path& path) {
  return read_up_to(open_input(path.string()).source, std::string::npos);
}

// Code that clears the solution's globals, as a new process would find them.
std::string clearing(const std::string& source) {
  const std::regex global(R"(\n\w+ (\w+)(\[[^\]]*\])*;)");
  std::string code;
  for (std::sregex_iterator match(source.begin(), source.end(), global);
       match != std::sregex_iterator(); ++match)
    code += fmt::format("std::memset(&{0}, 0, sizeof {0}); ", (*match)[1].str());
  return code;
}

// Each mutant gets a namespace, and a file name that the compiler's errors tell.
std::string joined(std::span<const Mutant> mutants, const std::set<std::size_t>& broken) {
  std::string text =
      "#include <algorithm>\n#include <bitset>\n#include <cstdlib>\n#include <cstring>\n"
      "#include <vector>\n"
      "extern \"C\" { void (*on_trick)(int); }\nstatic void trick(int x) { on_trick(x); }\n";
  for (std::size_t i = 0; i < mutants.size(); ++i) {
    if (broken.contains(i)) continue;
    text += fmt::format(
        "#line 1 \"mutant{0}\"\nnamespace m{0} {{\n{1}\n"
        "extern \"C\" int solver{0}(int n, int k, int* l, int* r) {{ {2}return magic_score(n, k, "
        "l, r); }}\n}}\n",
        i, std::regex_replace(mutants[i].source, std::regex("#include.*"), ""),
        clearing(mutants[i].source));
  }
  return text;
}

void* build(std::span<const Mutant> mutants, const std::string& flags, const fs::path& folder) {
  const std::regex error(R"(mutant(\d+):\d+:\d+: +(error|required from here))");
  for (std::set<std::size_t> broken;;) {
    std::ofstream(folder / "all.cpp") << joined(mutants, broken);
    const std::string compiler =
        fmt::format("cd '{}' && LC_ALL=C {} -w -Werror=narrowing all.cpp 2>errors ",
                    folder.string(), MAGISHOW_COMPILER);
    const std::string script = fmt::format(
        "{0} -fsyntax-only && {0} {1} -shared -fPIC -Wl,-Bsymbolic -o all.so", compiler, flags);
    if (std::system(script.c_str()) == 0) return dlopen((folder / "all.so").c_str(), RTLD_LAZY);
    const std::string errors = text_of(folder / "errors");
    const std::size_t known = broken.size();
    for (std::sregex_iterator match(errors.begin(), errors.end(), error);
         match != std::sregex_iterator(); ++match)
      broken.insert(std::stoul((*match)[1]));
    if (broken.size() == known) throw std::runtime_error("cannot build the mutants:\n" + errors);
  }
}

std::vector<std::int64_t> tricks;

std::uint8_t share_of(Solver solver, const Show& show, Points best) {
  const itimerval time = {{0, 0}, {0, 200'000}};
  setitimer(ITIMER_PROF, &time, nullptr);
  std::vector<int> lows;
  std::vector<int> highs;
  for (const Round& round : show.rounds) {
    lows.push_back(static_cast<int>(round.low));
    highs.push_back(static_cast<int>(round.high));
  }
  // Reading one past the end must find the same whatever ran before.
  lows.push_back(0);
  highs.push_back(0);
  tricks.clear();
  const int score = solver(static_cast<int>(show.rounds.size()), static_cast<int>(show.magic),
                           lows.data(), highs.data());
  if (score != best || tricks.size() != show.rounds.size()) return 0;
  return oracle::score_of(show, tricks) == best ? 100 : 75;
}

// A copy of this process that runs one mutant on show after show. A crash starts another.
class Child {
 public:
  explicit Child(Solver solver) : solver_(solver) {}
  Child(const Child&) = delete;
  Child& operator=(const Child&) = delete;
  ~Child() { stop(); }

  // The show must be older than the child, which finds it at the same address.
  int run(const Show& show, Points best) {
    if (process_ == 0) start();
    const Request request = {&show, best};
    std::uint8_t share = 0;
    if (send(socket_, &request, sizeof request, MSG_NOSIGNAL) < 0 || read(socket_, &share, 1) != 1)
      stop();
    return share;
  }

 private:
  struct Request {
    const Show* show;
    Points best;
  };

  void start() {
    std::array<int, 2> ends{};
    if (socketpair(AF_UNIX, SOCK_STREAM, 0, ends.data()) != 0 || (process_ = fork()) < 0)
      throw system_failure("cannot start a mutant");
    close(ends[process_ == 0 ? 0 : 1]);
    socket_ = ends[process_ == 0 ? 1 : 0];
    if (process_ == 0) serve();
  }

  [[noreturn]] void serve() const {
    const rlimit no_core = {0, 0};
    setrlimit(RLIMIT_CORE, &no_core);
    close(STDERR_FILENO);
    try {
      for (Request request{}; read(socket_, &request, sizeof request) > 0;) {
        const std::uint8_t share = share_of(solver_, *request.show, request.best);
        if (write(socket_, &share, 1) != 1) break;
      }
    } catch (...) {
      _exit(1);
    }
    _exit(0);
  }

  void stop() {
    if (process_ <= 0) return;
    close(socket_);
    waitpid(std::exchange(process_, 0), nullptr, 0);
  }

  Solver solver_;
  pid_t process_ = 0;
  int socket_ = -1;
};

void examine_batch(std::span<const Mutant> batch, const std::string& flags, const Examine& examine,
                   std::ostream& lines) {
  const TemporaryFolder folder;
  void* const library = build(batch, flags, folder.path());
  if (library == nullptr) throw std::runtime_error(dlerror());
  *static_cast<void (**)(int)>(dlsym(library, "on_trick")) = [](int rabbits) {
    tricks.push_back(rabbits);
  };
  for (std::size_t i = 0; i < batch.size(); ++i) {
    const auto solver =
        reinterpret_cast<Solver>(dlsym(library, fmt::format("solver{}", i).c_str()));
    Child child(solver);
    const auto trial = [&](const Show& show, Points best) { return child.run(show, best); };
    if (solver != nullptr) lines << examine(batch[i], trial) << '\n';
  }
  dlclose(library);
}

}  // namespace

std::vector<std::string> examine_all(std::span<const Mutant> mutants, const std::string& flags,
                                     const Examine& examine) {
  constexpr std::size_t batch_size = 60;
  constexpr std::size_t workers = 2;
  const TemporaryFolder folder;
  for (std::size_t worker = 0; worker < workers; ++worker) {
    if (fork() != 0) continue;
    std::ofstream lines(folder.path() / std::to_string(worker));
    for (std::size_t first = worker * batch_size; first < mutants.size();
         first += workers * batch_size)
      examine_batch(mutants.subspan(first, std::min(batch_size, mutants.size() - first)), flags,
                    examine, lines);
    lines.close();
    _exit(0);
  }
  std::size_t done = 0;
  for (int status = 0; wait(&status) > 0;) done += status == 0 ? 1U : 0U;
  if (done < workers) throw std::runtime_error("a worker has failed");
  std::vector<std::string> all;
  for (std::size_t worker = 0; worker < workers; ++worker) {
    std::ifstream lines(folder.path() / std::to_string(worker));
    for (std::string line; std::getline(lines, line);) all.push_back(line);
  }
  return all;
}

}  // namespace magishow::mutants
