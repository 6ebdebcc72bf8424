#include "system/unicode.hpp"

#include <cstdlib>
#include <cstring>

#include "system/windows/handle.hpp"

namespace magishow {
namespace {

// Windows has these two numbers, but its converter does not take them.
constexpr UINT little_endian = 1200;
constexpr UINT big_endian = 1201;

// 0 for an unknown name.
UINT code_page_of(const std::string& encoding) {
  const std::string name = lower_case_by_system(encoding);
  if (name == "utf-8") return CP_UTF8;
  if (name == "utf-16le") return little_endian;
  if (name == "utf-16be") return big_endian;
  if (!name.starts_with("cp") && !name.starts_with("windows-")) return 0;
  const auto page = static_cast<UINT>(std::atoi(&name[name.starts_with("cp") ? 2 : 8]));
  return IsValidCodePage(page) != 0 ? page : 0;
}

std::wstring in_order(std::wstring units, UINT page) {
  if (page == big_endian) {
    for (wchar_t& unit : units) unit = static_cast<wchar_t>(unit << 8 | unit >> 8);
  }
  return units;
}

std::wstring mapped(std::wstring letters, DWORD way) {
  const int size = static_cast<int>(letters.size());
  LCMapStringW(LOCALE_INVARIANT, way, letters.data(), size, letters.data(), size);
  return letters;
}

}  // namespace

bool knows_encoding(const std::string& encoding) { return code_page_of(encoding) != 0; }

std::optional<std::string> to_utf8(std::string_view bytes, const std::string& encoding) {
  const UINT page = code_page_of(encoding);
  if (page == little_endian || page == big_endian) {
    if (bytes.size() % 2 != 0) return std::nullopt;
    std::wstring units(bytes.size() / 2, 0);
    std::memcpy(units.data(), bytes.data(), bytes.size());
    return narrow(in_order(std::move(units), page));
  }
  std::wstring units(bytes.size(), 0);
  const int size = static_cast<int>(bytes.size());
  units.resize(static_cast<std::size_t>(
      MultiByteToWideChar(page, MB_ERR_INVALID_CHARS, bytes.data(), size, units.data(), size)));
  return units.empty() && size > 0 ? std::nullopt : std::optional(narrow(units));
}

std::optional<std::string> from_utf8(std::string_view text, const std::string& encoding) {
  const UINT page = code_page_of(encoding);
  const std::wstring units = in_order(wide(text), page);
  if (page == little_endian || page == big_endian)
    return std::string(reinterpret_cast<const char*>(units.data()), 2 * units.size());
  const int size = static_cast<int>(units.size());
  std::string bytes(4 * units.size(), 0);
  bytes.resize(static_cast<std::size_t>(
      WideCharToMultiByte(page, 0, units.data(), size, bytes.data(), 4 * size, nullptr, nullptr)));
  return bytes.empty() && size > 0 ? std::nullopt : std::optional(bytes);
}

std::string lower_case_by_system(std::string_view text) {
  return narrow(mapped(mapped(wide(text), LCMAP_UPPERCASE), LCMAP_LOWERCASE));
}

// A pair of surrogates, as most emoji are, counts as two.
std::size_t width_by_system(std::string_view text) {
  std::size_t width = 0;
  for (const wchar_t unit : wide(text)) {
    WORD kind = 0;
    GetStringTypeW(CT_CTYPE3, &unit, 1, &kind);
    const bool is_eastern = (kind & (C3_FULLWIDTH | C3_IDEOGRAPH | C3_HIRAGANA | C3_KATAKANA)) != 0;
    if ((kind & C3_NONSPACING) == 0 || (kind & C3_ALPHA) != 0)
      width += is_eastern && (kind & C3_HALFWIDTH) == 0 ? 2 : 1;
  }
  return width;
}

}  // namespace magishow
