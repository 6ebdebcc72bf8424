// What a row's name says about it. Arithmetic finds the totals; this only helps to decide whether a
// row that sums up others is left out.
#pragma once

#include <cstdint>
#include <string_view>

namespace magishow {

enum class Label : std::uint8_t {
  name,
  empty,
  begins_like_total,  // "Gesamtbetrag", but also "Totalfield Ltd".
  mentions_total,     // "Kitchen total", "Summa", but also "Total Recall".
  only_total,         // "Total", "Grand total:", which no item is called.
};

Label label_of(std::string_view name);

// Whether it may be a total's name, and may be an item's.
inline bool speaks_of_a_total(Label label) {
  return label == Label::begins_like_total || label == Label::mentions_total;
}

}  // namespace magishow
