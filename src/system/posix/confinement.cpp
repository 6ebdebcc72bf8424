// Landlock decides which files a process can open, and a seccomp filter refuses the calls that get
// around it. Only the rights of Landlock's first version are used, so that a program is treated
// alike on every kernel from 5.13 on.
#include "system/posix/extras.hpp"

#ifdef MAGISHOW_LINUX_EXTRAS

#include <fcntl.h>
#include <linux/capability.h>
#include <seccomp.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/syscall.h>

#include <cerrno>
#include <memory>

#include "system/posix/descriptor.hpp"

namespace magishow {
namespace {

// The kernel's interface, which older headers lack. From Linux 5.1 on, a new call gets the same
// number on all of the common architectures.
namespace kernel {

constexpr int first_call_of_5_1 = 424;
constexpr int close_range = 436;
constexpr int landlock_create_ruleset = 444;
constexpr int landlock_add_rule = 445;
constexpr int landlock_restrict_self = 446;

constexpr unsigned close_on_exec = 4;
constexpr int no_new_privileges = 38;
constexpr int rule_for_a_path = 1;

constexpr std::uint64_t execute = 1;
constexpr std::uint64_t write_file = 2;
constexpr std::uint64_t read_file = 4;
constexpr std::uint64_t read_folder = 8;
constexpr std::uint64_t all_rights = (1 << 13) - 1;  // The others make and remove entries.

struct [[gnu::packed]] PathRule {
  std::uint64_t rights;
  std::int32_t descriptor;
};

}  // namespace kernel

void require(bool success, const std::string& what) {
  if (!success) throw NotConfined(system_failure(what).what());
}

void grant(const Descriptor& rules, const std::string& path, std::uint64_t rights) {
  const Descriptor place(open(path.c_str(), O_PATH | O_CLOEXEC));
  if (place.get() < 0 && (errno == ENOENT || errno == EACCES)) return;
  struct stat facts {};
  require(place.get() >= 0 && fstat(place.get(), &facts) == 0, "cannot open " + path);
  if (!S_ISDIR(facts.st_mode)) rights &= kernel::execute | kernel::write_file | kernel::read_file;
  const kernel::PathRule rule = {rights, place.get()};
  require(syscall(kernel::landlock_add_rule, rules.get(), kernel::rule_for_a_path, &rule, 0) == 0,
          "Landlock takes no rule for " + path);
}

void restrict_files(const Confinement& confinement) {
  const Descriptor rules(static_cast<int>(
      syscall(kernel::landlock_create_ruleset, &kernel::all_rights, sizeof kernel::all_rights, 0)));
  require(rules.get() >= 0, "the kernel's Landlock is missing or switched off");
  grant(rules, ".", kernel::all_rights);
  grant(rules, "/dev/null", kernel::read_file | kernel::write_file);
  for (const char* path :
       {"/dev/stdin", "/dev/zero", "/dev/random", "/dev/urandom", "/etc/ld.so.cache"})
    grant(rules, path, kernel::read_file);
  for (const std::string& path : confinement.readable)
    grant(rules, path, kernel::execute | kernel::read_file | kernel::read_folder);
  for (const std::string& path : confinement.listable) grant(rules, path, kernel::read_folder);
  require(syscall(kernel::landlock_restrict_self, rules.get(), 0) == 0, "Landlock does not start");
  if (Descriptor(open("/", O_RDONLY | O_CLOEXEC)).get() >= 0)
    throw NotConfined("the kernel's Landlock has no effect");
}

// Without its capabilities, root cannot raise a limit either.
void give_up_privileges() {
  __user_cap_header_struct header = {_LINUX_CAPABILITY_VERSION_3, 0};
  std::array<__user_cap_data_struct, _LINUX_CAPABILITY_U32S_3> none{};
  require(prctl(kernel::no_new_privileges, 1, 0, 0, 0) == 0 &&
              syscall(SYS_capset, &header, none.data()) == 0,
          "cannot give up privileges");
}

class Filter {
 public:
  using Conditions = std::initializer_list<scmp_arg_cmp>;
  using Names = std::initializer_list<const char*>;

  Filter() {
    require(rules_ != nullptr, "cannot make a seccomp filter");
    check(seccomp_attr_set(rules_.get(), SCMP_FLTATR_ACT_BADARCH, SCMP_ACT_ERRNO(ENOSYS)));
  }

  // The call then does nothing, and gives that error. It is not killed, as Java and Python try some
  // of these unasked.
  void answer(unsigned error, int call, Conditions all = {}) {
    check(seccomp_rule_add_array(rules_.get(), SCMP_ACT_ERRNO(error), call,
                                 static_cast<unsigned>(all.size()), all.begin()));
  }

  // A call that this architecture lacks has a negative number.
  void answer(unsigned error, Names names, Conditions all = {}) {
    for (const char* name : names) {
      if (const int call = seccomp_syscall_resolve_name(name); call >= 0) answer(error, call, all);
    }
  }

  void refuse(Names names, Conditions all = {}) { answer(EPERM, names, all); }

  void load() { check(seccomp_load(rules_.get())); }

 private:
  static void check(int result) {
    errno = -result;
    require(result == 0, "the seccomp filter does not start");
  }

  std::unique_ptr<void, void (*)(void*)> rules_{seccomp_init(SCMP_ACT_ALLOW), seccomp_release};
};

scmp_arg_cmp differs(unsigned argument, scmp_datum_t value) {
  return {argument, SCMP_CMP_NE, value, 0};
}

// By default it ignores the upper half of the register, as the kernel does for an int.
scmp_arg_cmp equals(unsigned argument, scmp_datum_t value, scmp_datum_t mask = 0xFFFF'FFFF) {
  return {argument, SCMP_CMP_MASKED_EQ, mask, value};
}

void refuse_changes_to_files(Filter& filter) {
  filter.refuse({"chmod", "fchmod", "fchmodat", "chown", "fchown", "lchown", "fchownat", "utime",
                 "utimes", "futimesat", "utimensat", "setxattr", "lsetxattr", "fsetxattr",
                 "removexattr", "lremovexattr", "fremovexattr", "truncate"});
  // Landlock looks for the right to write only in the other two modes.
  for (const unsigned mode : {unsigned{O_RDONLY}, unsigned{O_ACCMODE}}) {
    filter.refuse({"open"}, {equals(1, O_TRUNC | mode, O_TRUNC | O_ACCMODE)});
    filter.refuse({"openat"}, {equals(2, O_TRUNC | mode, O_TRUNC | O_ACCMODE)});
  }
  // It could fill a disk at once, past the largest size. Linkers do without it.
  filter.answer(EOPNOTSUPP, {"fallocate"});
  // Above the requests of terminals and pipes lie a file's attributes, and a socket's signals.
  filter.answer(ENOTTY, {"ioctl"}, {{1, SCMP_CMP_GT, 0x54FF, 0}});
}

void refuse_contact(Filter& filter) {
  filter.refuse({"socket", "connect", "bind"});
  // Java needs a pair of streams. A pair for datagrams, raw or not, could send to any address.
  filter.refuse({"socketpair"}, {equals(1, SOCK_DGRAM, 0xE)});
  // These would also outlive the run.
  filter.refuse({"add_key", "keyctl", "request_key", "mq_open", "mq_unlink", "msgget", "msgsnd",
                 "msgrcv", "msgctl", "semget", "semop", "semtimedop", "semctl", "shmget", "shmat",
                 "shmctl"});
}

void refuse_hold_on_others(Filter& filter) {
  filter.refuse({"kill", "tkill", "tgkill", "rt_sigqueueinfo", "rt_tgsigqueueinfo"},
                {differs(0, static_cast<scmp_datum_t>(getpid()))});
  // A descriptor's owner gets signals from it.
  filter.refuse({"fcntl"}, {equals(1, F_SETOWN)});
  filter.refuse({"fcntl"}, {equals(1, F_SETOWN_EX)});
  filter.refuse({"prlimit64"}, {differs(0, 0)});
  filter.refuse({"setpriority", "ioprio_set", "sched_setaffinity", "sched_setattr",
                 "sched_setparam", "sched_setscheduler", "perf_event_open"});
}

void restrict_calls() {
  Filter filter;
  refuse_changes_to_files(filter);
  refuse_contact(filter);
  refuse_hold_on_others(filter);
  // Honest solutions ask for an endless stack, and in Python they would die of a refusal. The stack
  // already has all the memory that they may use.
  filter.answer(0, {"prlimit64"}, {{0, SCMP_CMP_EQ, 0, 0}, equals(1, RLIMIT_STACK), differs(2, 0)});
  // Programs get by without newer calls, as they must on older kernels. That shuts out io_uring,
  // openat2, pidfds, the newer forms of the calls above, and some decades of calls to come.
  for (int newer = 0; newer < 128; ++newer)
    filter.answer(ENOSYS, kernel::first_call_of_5_1 + newer);
  filter.load();
}

}  // namespace

void confine(const Confinement& confinement) {
  give_up_privileges();
  restrict_files(confinement);
  require(syscall(kernel::close_range, 3, ~0U, kernel::close_on_exec) == 0,
          "cannot close the open descriptors");
  restrict_calls();
}

}  // namespace magishow

#endif
