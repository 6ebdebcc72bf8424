// The one copy of header-only fmt's formatting code, which takes seconds to compile. The other
// files see only its declaration. Debian's compiled fmt is a shared library, which is slow to load.
#define FMT_HEADER_ONLY 1
#include <fmt/format.h>

namespace magishow {

[[gnu::used]] std::string (*const format_code)(fmt::string_view, fmt::format_args) = fmt::vformat;

}  // namespace magishow
