// A running program, and every process that it starts.
#pragma once

#include <array>

#include "system/backend.hpp"
#include "system/posix/extras.hpp"

namespace magishow {

// Requires a process with one thread and no other children.
class Family {
 public:
  // Starts the program in a process group of its own. Throws NotStarted and NotConfined.
  Family(const Job& job, std::array<int, 3> streams);
  Family(const Family&) = delete;
  Family& operator=(const Family&) = delete;
  ~Family() { end(); }

  // The program's wait status, once it has ended.
  std::optional<int> status();

  Usage usage();
  void signal(int number);

  // Kills what is left. Returns the CPU time of all, and the peak memory of the largest.
  Usage end();

 private:
  void find_members();
  bool reap();

  Limits limits_;
  pid_t program_ = 0;
  std::optional<int> status_;
  std::vector<Process> members_;  // As last seen.
  Usage reaped_;
};

}  // namespace magishow
