// Reads the bulk of a large file, which is short numbers, eight bytes at a time.
#pragma once

#include <bit>
#include <cstring>
#include <span>

#include "text/words.hpp"

namespace magishow {

// These work on eight bytes at once, the first in the lowest place, each less the digit 0.
inline constexpr std::uint64_t zero_digits = 0x3030303030303030;

// The top bit of each byte that is no digit, and perhaps of later ones.
inline std::uint64_t non_digits(std::uint64_t bytes) {
  return (bytes | (bytes + 0x7676767676767676)) & 0x8080808080808080;
}

// By pairs, then fours, then all.
inline std::int64_t value_of_digits(std::uint64_t bytes) {
  bytes = (bytes * 10 + (bytes >> 8)) & 0x00FF00FF00FF00FF;
  bytes = (bytes * 100 + (bytes >> 16)) & 0x0000FFFF0000FFFF;
  return static_cast<std::int64_t>((bytes * 10000 + (bytes >> 32)) & 0xFFFFFFFF);
}

// Reads up to 11 digits, the first eight at once. Returns their end.
inline const char* read_plain_digits(const char* start, std::int64_t& value) {
  std::uint64_t bytes = 0;
  std::memcpy(&bytes, start, sizeof bytes);
  bytes ^= zero_digits;
  const int length = std::countr_zero(non_digits(bytes)) / 8;
  if (length == 0 || std::endian::native != std::endian::little) return start;
  value = value_of_digits(bytes << (64 - 8 * length));
  const char* end = start + length;
  for (int more = 0; length == 8 && more < 3 && is_digit(*end); ++more)
    value = value * 10 + (*end++ - '0');
  return end;
}

// A number like 000 may follow a thousands separator, and is not plain. Returns its end, or null.
inline const char* read_plain_number(const char* start, Decimal& number) {
  std::int64_t whole = 0;
  const char* const point = read_plain_digits(start, whole);
  if (point == start || (*start == '0' && point > start + 1)) return nullptr;
  number = {whole, 0};
  if (*point != '.') return point;

  std::int64_t fraction = 0;
  const char* const end = read_plain_digits(point + 1, fraction);
  const auto places = static_cast<std::size_t>(end - point - 1);
  if (places == 0 || places > 7) return nullptr;
  number = {whole * powers_of_ten[places] + fraction, places};
  return end;
}

// A line of plain numbers, one separator apart. It reads at most 24 bytes for each. Returns the
// line's end, or null.
template <std::size_t Width>
const char* read_plain_row(const char* next, std::span<Decimal, Width> numbers) {
#pragma GCC unroll 4
  for (std::size_t i = 0; i < Width; ++i) {
    const char* const end = read_plain_number(next, numbers[i]);
    if (end == nullptr) return nullptr;
    if (i + 1 == Width) return ends_line(*end) ? end : nullptr;
    if (*end != ' ' && *end != '\t' && !ends_cell(*end)) return nullptr;
    next = end + 1;
  }
  return nullptr;
}

}  // namespace magishow
