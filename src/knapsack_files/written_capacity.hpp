// A capacity as someone wrote it, after a flag or in a sheet.
#pragma once

#include "text/cell_number.hpp"

namespace magishow {

// 1,500 has two readings. Unless --decimal chooses one, a sheet's weights have to.
struct WrittenCapacity {
  Decimal value{};
  std::optional<Decimal> as_thousands{};  // The other reading, while it is open.
  std::string text{};
  std::string unit{};
  char mark = 0;
  // Bare digits, as any layout takes them. A comma before three digits is not plain.
  bool is_plain = true;
};

// `number` is what `text` was read as. A `decimal_mark` of 0 stands for either.
WrittenCapacity written_capacity(std::string_view text, const CellNumber& number,
                                 char decimal_mark);

// For --capacity and --total. A plain number may have either decimal mark.
std::optional<WrittenCapacity> parse_capacity(std::string_view text, char decimal_mark = 0);

}  // namespace magishow
