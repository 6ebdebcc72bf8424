// The task's verdict on an output, with the reason in plain words.
#pragma once

#include <string>
#include <string_view>

#include "show_files/answer.hpp"

namespace magishow::judge {

// The first four come from the output alone, and the last two only in a class.
enum class Verdict {
  accepted,
  partially_correct,
  wrong_answer,
  not_n_tricks,
  crash,
  time_limit,
  memory_limit,
  output_limit,
  compile_error,
  unreadable,
  not_judged,  // The machine is at fault.
};

struct Ruling {
  Verdict verdict = Verdict::accepted;
  std::string reason{};
};

std::string_view name_of(Verdict verdict);

// The share of a test's points, in percent.
int share_of(Verdict verdict);

// What a grader prints in place of an answer, if `trick` was not called once a round.
std::optional<std::string> miscount_in(std::string_view output);

// The task's own validator takes a trick past 32 bits for a wrong answer.
enum class Tricks { of_any_size, of_32_bits };

Ruling check(const Show& show, Points best, std::string_view output,
             Tricks allowed = Tricks::of_any_size);

// Throws unless the jury's answer, the text of the file `name`, starts with the score `best`.
void require_best(std::string_view jury_answer, const std::string& name, Points best);

}  // namespace magishow::judge
