#include "system/unicode.hpp"

#include <iconv.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <clocale>
#include <cwchar>
#include <cwctype>

#include "system/files.hpp"

#ifdef __APPLE__
#include <xlocale.h>
#endif

namespace magishow {
namespace {

class Converter {
 public:
  Converter(const std::string& from, const std::string& to)
      : state_(iconv_open(to.c_str(), from.c_str())) {}
  Converter(const Converter&) = delete;
  Converter& operator=(const Converter&) = delete;
  ~Converter() {
    if (is_open()) iconv_close(state_);
  }

  [[nodiscard]] bool is_open() const { return reinterpret_cast<std::intptr_t>(state_) != -1; }

  std::optional<std::string> convert(std::string_view bytes) {
    char* next = const_cast<char*>(bytes.data());
    std::size_t left = bytes.size();
    std::string result;
    // A last call without input brings out a letter that was waiting for an accent.
    const bool is_whole =
        is_open() && append(&next, &left, result) && append(nullptr, nullptr, result);
    return is_whole ? std::optional(std::move(result)) : std::nullopt;
  }

 private:
  bool append(char** next, std::size_t* left, std::string& result) {
    for (std::array<char, 1 << 16> buffer;;) {
      char* end = buffer.data();
      std::size_t room = buffer.size();
      const bool is_done = iconv(state_, next, left, &end, &room) != static_cast<std::size_t>(-1);
      const bool is_full = !is_done && errno == E2BIG;
      result.append(buffer.data(), end);
      if (!is_full) return is_done;
    }
  }

  iconv_t state_;
};

#ifdef __APPLE__
constexpr const char* utf8_locale = "en_US.UTF-8";
#else
constexpr const char* utf8_locale = "C.UTF-8";
#endif

// While it lasts, the C library's functions take UTF-8 in this thread, whatever the user's locale.
class InUtf8 {
 public:
  InUtf8() {
    static const locale_t utf8 = newlocale(LC_CTYPE_MASK, utf8_locale, nullptr);
    if (utf8 == nullptr) throw system_failure(std::string("cannot load the locale ") + utf8_locale);
    before_ = uselocale(utf8);
  }
  InUtf8(const InUtf8&) = delete;
  InUtf8& operator=(const InUtf8&) = delete;
  ~InUtf8() { uselocale(before_); }

 private:
  locale_t before_;
};

// Empty for invalid text. Requires InUtf8.
std::wstring letters_in(std::string_view text) {
  std::wstring letters(text.size(), 0);
  const char* next = text.data();
  std::mbstate_t state{};
  const std::size_t count = mbsnrtowcs(letters.data(), &next, text.size(), letters.size(), &state);
  letters.resize(count <= letters.size() ? count : 0);
  return letters;
}

}  // namespace

bool knows_encoding(const std::string& encoding) { return Converter(encoding, "UTF-8").is_open(); }

std::optional<std::string> to_utf8(std::string_view bytes, const std::string& encoding) {
  return Converter(encoding, "UTF-8").convert(bytes);
}

std::optional<std::string> from_utf8(std::string_view text, const std::string& encoding) {
  return Converter("UTF-8", encoding).convert(text);
}

std::string lower_case_by_system(std::string_view text) {
  const InUtf8 for_now;
  std::wstring letters = letters_in(text);
  if (letters.empty()) return std::string(text);
  for (wchar_t& letter : letters)
    letter = static_cast<wchar_t>(std::towlower(std::towupper(static_cast<wint_t>(letter))));
  std::string lower(4 * letters.size(), 0);
  const wchar_t* next = letters.data();
  std::mbstate_t state{};
  lower.resize(wcsnrtombs(lower.data(), &next, letters.size(), lower.size(), &state));
  return lower;
}

std::size_t width_by_system(std::string_view text) {
  const InUtf8 for_now;
  std::size_t width = 0;
  // A letter that is newer than the system has the width -1.
  for (const wchar_t letter : letters_in(text))
    width += static_cast<std::size_t>(std::abs(wcwidth(letter)));
  return width;
}

}  // namespace magishow
