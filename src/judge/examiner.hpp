// Takes solutions from their source to a judgement. It blames none for a fault of the machine.
#pragma once

#include <set>

#include "judge/judge.hpp"
#include "judge/languages/language.hpp"

namespace magishow::judge {

class Examiner {
 public:
  // Throws if a test is past the contest's bounds, which the graders keep to.
  Examiner(const std::vector<generator::Test>& tests, Judging judging);

  // Throws ToolError.
  Judgement examine(const Language& language, const Order& order);

 private:
  void require_working_tools(const Language& language, Order order);

  const std::vector<generator::Test>& tests_;
  Judging judging_;
  std::set<const Language*> working_;
};

}  // namespace magishow::judge
