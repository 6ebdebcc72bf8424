#include "text/words.hpp"

namespace magishow {
namespace {

constexpr std::string_view digits = "0123456789";

}  // namespace

std::vector<std::string_view> words_of(std::string_view line) {
  std::vector<std::string_view> words;
  for_each_word(line, [&](std::string_view word) { words.push_back(word); });
  return words;
}

std::string listed(std::size_t count, const std::function<std::string(std::size_t)>& part) {
  constexpr std::size_t long_enough = 250;  // Bytes.
  std::string list;
  std::size_t done = 0;
  for (; done < count && list.size() < long_enough; ++done)
    list += (done == 0 ? "" : done + 1 == count ? " and " : ", ") + part(done);
  return done == count ? list : list + " and " + std::to_string(count - done) + " more";
}

std::string lines_text(std::span<const std::uint32_t> lines) {
  return (lines.size() == 1 ? "line " : "lines ") +
         listed(lines.size(), [&](std::size_t i) { return std::to_string(lines[i]); });
}

bool is_among(std::string_view word, std::string_view list) {
  for (std::size_t start = 0; start < list.size() && !word.empty();) {
    const std::size_t end = std::min(list.find(' ', start), list.size());
    if (list.substr(start, end - start) == word) return true;
    start = end + 1;
  }
  return false;
}

std::string_view first_word(std::string_view text) {
  std::size_t length = 0;
  while (length < text.size() && !ends_line(text[length]) && !ends_cell(text[length]) &&
         space_length(text.substr(length)) == 0) {
    length +=
        is_digit(text[length]) ? 1 : std::max<std::size_t>(utf8_length(text.substr(length)), 1);
  }
  return text.substr(0, length);
}

std::optional<std::int64_t> parse_typed_integer(std::string_view word) {
  const std::string_view body = without_sign(word);
  const std::size_t point = body.find('.');
  if (point != std::string_view::npos && parse_digits(body.substr(point + 1), false) != 0) {
    return std::nullopt;
  }
  return parse_digits(body.substr(0, point), word.starts_with('-') || word.starts_with(minus_sign));
}

bool may_be_thousands(std::string_view word) {
  const std::string_view body = without_sign(word);
  return body.ends_with(".000") && body.size() <= 7 && body[0] != '0';
}

std::string_view why_no_integer(std::string_view word) {
  const std::string_view body = without_sign(word);
  const auto only = [&](std::string_view allowed) {
    return body.find_first_of(digits) != std::string_view::npos &&
           body.find_first_not_of(allowed) == std::string_view::npos;
  };
  if (word.starts_with('#')) return "starts a comment, which may stand only above the numbers";
  if (word.starts_with('"')) return "is in quotes";
  if (only("0123456789.") && std::ranges::count(body, '.') > 1) return "has several points";
  if (only("0123456789.") && !body.ends_with('.')) return "is a fraction";
  if (only("0123456789'_")) return "has a thousands separator";
  if (only("0123456789.eE+") && is_digit(body.front()) && is_digit(body.back()) &&
      body.find_first_of("eE") != std::string_view::npos) {
    return "has an exponent";
  }
  return std::ranges::any_of(body, is_letter) ? "is not a number: it has a letter"
                                              : "is not a number";
}

bool is_title(std::string_view line) {
  const std::vector<std::string_view> words = words_of(line);
  if (words.empty() || line.find('\0') != std::string_view::npos) return false;
  if (words[0].starts_with('#') || line.find_first_of(digits) == std::string_view::npos)
    return true;
  if (words.size() >= 2 && parse_typed_integer(words[0]) && parse_typed_integer(words[1])) {
    return false;
  }
  return std::ranges::any_of(words, [](std::string_view word) {
    const std::string_view body = without_sign(word.substr(word.starts_with('"') ? 1 : 0));
    return body.size() >= 2 && !is_digit(body[0]) && body[0] != '.';
  });
}

std::optional<std::int64_t> count_in_title(std::string_view line) {
  std::vector<std::string_view> runs;
  for (std::size_t first = 0;
       (first = line.find_first_of(digits, first)) != std::string_view::npos;) {
    runs.push_back(line.substr(first, line.find_first_not_of(digits, first) - first));
    first += runs.back().size();
  }
  if (runs.empty() || words_of(line).front().starts_with('#')) return std::nullopt;
  return runs.size() == 2 || is_digit(line[0]) ? parse_digits(runs[0], false) : std::nullopt;
}

}  // namespace magishow
