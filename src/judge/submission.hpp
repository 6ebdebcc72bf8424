// What a pupil has handed in: a source file, or a folder that holds one.
#pragma once

#include "judge/languages/language.hpp"

namespace magishow::judge {

struct Submission {
  const Language& language;
  SourceFile source;
  std::vector<std::string> passed_over{};  // The folder's other work.
};

// There is nothing to judge. The cause is for the pupil too, and the advice for whoever judges.
class Unreadable : public std::runtime_error {
 public:
  Unreadable(const std::string& cause, const std::string& advice)
      : std::runtime_error(advice.empty() ? cause : cause + "; " + advice),
        cause_size_(cause.size()) {}

  [[nodiscard]] std::string cause() const { return {what(), cause_size_}; }
  [[nodiscard]] std::string advice() const {
    return what()[cause_size_] == 0 ? "" : what() + cause_size_ + 2;
  }

 private:
  std::size_t cause_size_;
};

// In a folder, it finds the one file that defines magic_score, at any depth. Throws Unreadable, or
// std::runtime_error for a folder that cannot be listed.
Submission load_submission(const std::string& name);

// Throws Unreadable if the work is itself a link. In a class, that may lead to another's.
void refuse_link(const std::string& name);

// Which file of a folder counts, and which work does not. Empty if there is no other work.
std::string note_on_other_work(const Submission& submission);

// Whether a file is a pupil's work, or a folder holds some: a source file, an archive, a document,
// or any text that defines magic_score.
bool holds_work(const std::filesystem::path& path);

}  // namespace magishow::judge
