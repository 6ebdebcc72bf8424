// The one error for input that cannot be taken.
#pragma once

#include <stdexcept>
#include <string>

namespace magishow {

// Each part may be missing.
struct Place {
  std::string file{};
  std::size_t line = 0;
  std::size_t column = 0;
};

class Refusal : public std::runtime_error {
 public:
  // The cause says what was found, and what was expected unless the advice shows that. The advice
  // must work when it is followed.
  Refusal(const Place& at, const std::string& because, const std::string& remedy = "")
      : std::runtime_error(text_of(at) + because + (remedy.empty() ? "" : "; ") + remedy),
        place(at),
        cause(because),
        advice(remedy) {}

  // With a likelier advice in place of its own.
  [[nodiscard]] Refusal advising(const std::string& remedy) const { return {place, cause, remedy}; }

  Place place;
  std::string cause;
  std::string advice;

 private:
  static std::string text_of(const Place& at) {
    std::string text = at.file.empty() ? "" : at.file + ": ";
    if (at.line == 0) return text;
    text += "line " + std::to_string(at.line);
    return text + (at.column == 0 ? ": " : ", column " + std::to_string(at.column) + ": ");
  }
};

}  // namespace magishow
