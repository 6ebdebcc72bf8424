// What a row's name says about it.
#pragma once

#include <cstdint>
#include <string_view>

namespace magishow {

// A summary's whole name is a word for a total, a statistic or a balance: "Max", "Total
// (approved)".
enum class Label : std::uint8_t { empty, name, summary };

Label label_of(std::string_view name);

// Within a word, as in "Gesamtbetrag" but also in "Totalfield Ltd"; or as a word, as in "Kitchen
// total" but also in "Total Recall". It is slow, so it is asked only of rows that hold sums.
enum class Mention { none, within_a_word, as_a_word };

Mention mention_of_total(std::string_view name);

}  // namespace magishow
