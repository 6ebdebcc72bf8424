// What a good contestant writes: a table, a bitset where profits equal weights, or two halves.
#pragma once

#include <magishow/magishow.hpp>

namespace magishow::bench {

using Method = Solution (*)(const Show&);

// The one of those that is quickest for the show, or null if each would take too long or too much
// memory.
Method textbook_method(const Show& show);

// The N x K table, with a row for each round that can be bought.
Solution plain_table(const Show& show);

}  // namespace magishow::bench
