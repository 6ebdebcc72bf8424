#include "show_files/writer.hpp"

#include <array>
#include <charconv>

namespace magishow {
namespace {

template <class Range, class Value>
void write_each(const Range& range, Value value, char separator, const Sink& sink) {
  constexpr std::ptrdiff_t longest = 21;
  std::array<char, 1 << 16> buffer;
  char* next = buffer.begin();
  for (const auto& element : range) {
    if (buffer.end() - next < longest) {
      sink({buffer.begin(), next});
      next = buffer.begin();
    }
    next = std::to_chars(next, buffer.end(), std::invoke(value, element)).ptr;
    *next++ = separator;
  }
  if (!range.empty()) sink({buffer.begin(), next - 1});
}

}  // namespace

void write_numbers(std::span<const std::int64_t> numbers, char separator, const Sink& sink) {
  write_each(numbers, std::identity(), separator, sink);
}

void write_show(const Show& show, const Sink& sink) {
  sink(std::to_string(show.rounds.size()) + ' ' + std::to_string(show.magic) + '\n');
  for (const auto end : {&Round::low, &Round::high}) {
    write_each(show.rounds, end, ' ', sink);
    sink("\n");
  }
}

void write_answer(const Solution& solution, const Sink& sink) {
  sink(std::to_string(solution.score) + '\n');
  write_numbers(solution.tricks, ' ', sink);
  sink("\n");
}

std::string show_text(const Show& show) {
  std::string text;
  write_show(show, [&](std::string_view part) { text += part; });
  return text;
}

std::string answer_text(const Solution& solution) {
  std::string text;
  write_answer(solution, [&](std::string_view part) { text += part; });
  return text;
}

}  // namespace magishow
