// Reads the bulk of a large file eight bytes at a time: short numbers, and text without surprises.
#pragma once

#include <array>
#include <bit>
#include <cstring>
#include <span>

#include "text/decimal.hpp"

namespace magishow {

// Reads up to 11 digits, the first eight at once: pairs, then fours, then all. Returns their end.
inline const char* read_plain_digits(const char* start, std::int64_t& value) {
  std::uint64_t bytes = 0;
  std::memcpy(&bytes, start, sizeof bytes);
  bytes ^= 0x3030303030303030;
  const int length =
      std::countr_zero((bytes | (bytes + 0x7676767676767676)) & 0x8080808080808080) / 8;
  if (length == 0 || std::endian::native != std::endian::little) return start;
  bytes <<= 64 - 8 * length;
  bytes = (bytes * 10 + (bytes >> 8)) & 0x00FF00FF00FF00FF;
  bytes = (bytes * 100 + (bytes >> 16)) & 0x0000FFFF0000FFFF;
  value = static_cast<std::int64_t>((bytes * 10000 + (bytes >> 32)) & 0xFFFFFFFF);
  const char* end = start + length;
  for (int more = 0; length == 8 && more < 3 && is_digit(*end); ++more)
    value = value * 10 + (*end++ - '0');
  return end;
}

// A column: what it holds, and then its cell in the latest row.
struct Field {
  bool is_text = false;
  char mark = '.';   // Before a fraction; 0 for whole numbers alone.
  Decimal number{};  // With the zeros that end its fraction.
  std::string_view text{};
};

class PlainRows {
 public:
  static constexpr std::size_t look_ahead = 40;
  static constexpr std::size_t most_fields = 64;

  // No field starts after `last`, which has `look_ahead` bytes after it.
  PlainRows(std::string_view separators, const char* last)
      : last_(last), separator_(separators[0]) {
    for (const char separator : separators)
      separates_[static_cast<unsigned char>(separator)] = true;
  }

  // Returns the row's end, or null if it is not plain.
  const char* read(const char* start, std::span<Field> fields) const {
    // With a width that it knows, the compiler gives each column its own branches.
    if (fields.size() == 2) return read_fields(start, fields.first<2>());
    if (fields.size() == 3) return read_fields(start, fields.first<3>());
    return read_fields(start, fields);
  }

 private:
  template <std::size_t Width>
  const char* read_fields(const char* next, std::span<Field, Width> fields) const {
    const std::size_t width = fields.size();
#pragma GCC unroll 3
    for (std::size_t i = 0; i < width; ++i) {
      if (next > last_) return nullptr;
      const char* const end =
          fields[i].is_text ? read_text(next, fields[i]) : read_number(next, fields[i]);
      if (end == nullptr) return nullptr;
      if (i + 1 == width) return ends_line(*end) ? end : nullptr;
      if (!separates_[static_cast<unsigned char>(*end)]) return nullptr;
      next = end + 1;
    }
    return nullptr;
  }

  // A number like 000 may follow a thousands separator.
  static const char* read_number(const char* start, Field& field) {
    std::int64_t whole = 0;
    const char* const point = read_plain_digits(start, whole);
    if (point == start || (*start == '0' && point > start + 1)) return nullptr;
    field.number = {whole, 0};
    if (*point != field.mark || field.mark == 0) return point;

    std::int64_t fraction = 0;
    const char* const end = read_plain_digits(point + 1, fraction);
    const auto places = static_cast<std::size_t>(end - point - 1);
    if (places == 0 || places > 7) return nullptr;
    field.number = {whole * powers_of_ten[places] + fraction, places};
    return end;
  }

  const char* read_text(const char* start, Field& field) const {
    const bool quoted = *start == '"';
    start += quoted ? 1 : 0;
    const char* const end = find_special(start, quoted ? '"' : separator_);
    if (end == nullptr || (quoted ? *end != '"' : end == start && separator_ == ' '))
      return nullptr;
    field.text = {start, end};
    return end + (quoted ? 1 : 0);
  }

  // The first `stop`, quote or control character. Where spaces separate, a byte outside ASCII
  // counts too, as it may start one.
  [[nodiscard]] const char* find_special(const char* next, char stop) const {
    constexpr std::uint64_t ones = 0x0101010101010101;
    constexpr int most_steps = 10;  // No line then passes the scanner's longest.
    const auto below = [](std::uint64_t bytes, unsigned limit) {
      return (bytes - ones * limit) & ~bytes;
    };
    for (int step = 0; step < most_steps && next <= last_ + 1; ++step, next += 8) {
      std::uint64_t bytes = 0;
      std::memcpy(&bytes, next, sizeof bytes);
      const std::uint64_t found =
          (below(bytes ^ ones * static_cast<unsigned char>(stop), 1) |
           below(bytes ^ ones * '"', 1) | below(bytes, ' ') | (stop == ' ' ? bytes : 0)) &
          ones * 0x80;
      if (found != 0) return next + std::countr_zero(found) / 8;
    }
    return nullptr;
  }

  const char* last_;
  char separator_;
  std::array<bool, 256> separates_{};
};

}  // namespace magishow
