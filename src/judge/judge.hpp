// The file to start at. The judge takes a solution from its source to a report, and blames none
// for a fault of the machine:
// 1. languages/ builds it, in a workshop. That confines the tools and the solution to what
//    access grants.
// 2. scoring runs it on the tests. Each run gets a run_verdict, or if it has ended well an
//    output_verdict.
// 3. shrink makes the failing show small, and slips adds a hint.
// 4. reports puts it all in words.
#pragma once

#include <set>

#include "judge/languages/language.hpp"
#include "judge/scoring.hpp"

namespace magishow::judge {

class Judge {
 public:
  // Throws if a test is past the contest's bounds, which the graders keep to.
  Judge(const std::vector<generator::Test>& tests, Options options);

  // Throws ToolError.
  Report judge(const Language& language, const Order& order);

 private:
  Report build_and_score(const Language& language, const Order& order);

  // What the tools say, if they fail on a trivial solution.
  [[nodiscard]] std::optional<std::string> fault_on_trivial(const Language& language,
                                                            Order order) const;
  void require_working_tools(const Language& language, const Order& order);

  const std::vector<generator::Test>& tests_;
  Options options_;
  std::set<const Language*> working_;
};

}  // namespace magishow::judge
