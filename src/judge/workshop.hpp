// The folder in which one solution is built, beside the graders' files and nothing else.
#pragma once

#include <optional>

#include "judge/access.hpp"
#include "system/process.hpp"

namespace magishow::judge {

// A fault of this machine or its tools, for which no solution is to blame.
struct ToolError : std::runtime_error {
  using std::runtime_error::runtime_error;
};

template <class Element>
std::vector<Element> operator+(std::vector<Element> first, const std::vector<Element>& second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

class Workshop {
 public:
  static constexpr Limits tool_limits = {.seconds = 60, .memory_mib = 4096};

  // Given the user's private places, it confines the tools and the solution.
  Workshop(Runner& runner, std::optional<Places> private_places);

  [[nodiscard]] std::string path(std::string_view name) const;
  [[nodiscard]] std::string read(std::string_view name) const;
  void write(std::string_view name, std::string_view text) const;

  [[nodiscard]] bool confines() const { return private_places_.has_value(); }

  // Names what the tools need to read. Only a virtual machine `needs_facts` about its process: a
  // compiler could be made to quote the user's settings from there.
  void equip(const Places& needed, bool needs_facts = false);

  // Runs a tool in the folder. Give it relative names: the folder's own may have letters that the
  // tool cannot spell. Throws NotStarted.
  Run use(const Arguments& command);

  // Runs a tool unconfined, so it must get nothing of the solution. It runs in the user's folder,
  // where a version manager looks. Throws NotStarted.
  Run consult(const Arguments& command, std::string_view input = "");

  // Likewise, for the rest of each line on which the tool prints `label`. Nothing if it is not
  // installed; throws ToolError if it fails.
  Arguments ask(const Arguments& command, std::string_view label, std::string_view input = "");

  // For the built solution, which may read its build and what it `needs`. Of the user's settings,
  // it keeps those that a program needs to start.
  [[nodiscard]] Job solution_job(Arguments command, const Limits& limits,
                                 const Places& needs) const;

  // Whether a built solution gets as far as the grader, which ends at once without input.
  bool can_load(Job job);

 private:
  [[nodiscard]] std::optional<Confinement> confinement(Places needed, bool needs_facts,
                                                       std::int64_t file_mib) const;

  Runner& runner_;
  std::optional<Places> private_places_;
  TemporaryFolder folder_;
  std::optional<Confinement> for_tools_;
};

// Runs a solution in an empty folder, which is removed afterwards. Throws NotStarted.
Run run_in_new_folder(Job job, Runner& runner, std::string_view input = "");

// The reason why programs cannot be confined here, if there is one. It is found by trying.
std::optional<std::string> obstacle_to_confining(Runner& runner);

// The parts of `text` between the `separators`, without the empty ones.
Arguments split_at(std::string_view text, std::string_view separators);

// Splits a setting like CXX at its spaces, but not within quotes.
Arguments split_command(std::string_view text);

}  // namespace magishow::judge
