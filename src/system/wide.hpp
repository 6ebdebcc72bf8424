#pragma once

namespace magishow {

// Holds the product of any two 64-bit numbers. Standard C++ has no such type.
__extension__ using Wide = __int128;

}  // namespace magishow
