// What a pupil has handed in: a source file, or a folder that holds one.
#pragma once

#include "judge/languages/language.hpp"
#include "text/refusal.hpp"

namespace magishow::judge {

struct Submission {
  const Language& language;
  SourceFile source;
  std::vector<std::string> passed_over{};  // The folder's other work.
};

// In a folder, it finds the one file that defines magic_score, at any depth. Throws a Refusal,
// whose cause is for the pupil too, and whose advice is for whoever judges.
Submission load_submission(const std::string& name);

// Throws Refusal if the work is itself a link. In a class, that may lead to another's.
void refuse_link(const std::string& name);

// Which file of a folder counts, and which work does not. Empty if there is no other work.
std::string note_on_other_work(const Submission& submission);

// Whether a file is a pupil's work, or a folder holds some: a source file, an archive, a document,
// or any text that defines magic_score.
bool holds_work(const std::filesystem::path& path);

}  // namespace magishow::judge
