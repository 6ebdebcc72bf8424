#pragma once

#include <array>

#include "system/process.hpp"
#include "system/windows/handle.hpp"

namespace magishow {

// Starts the program within the job object `family`, with no handles but the three streams. Throws
// NotStarted.
Handle launch(const Job& job, HANDLE family, std::array<HANDLE, 3> streams);

}  // namespace magishow
