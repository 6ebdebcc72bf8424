// The process that does a Runner's runs. It stands apart from the terminal and from the signals
// that end the Runner, so it is always left to clean up. It learns of that end when the line
// closes.
//
// A Runner that waits for a run sends heartbeats. When they cease, the Runner has been stopped, by
// Ctrl-Z or by any other means, and the run is stopped until they return.
#pragma once

#include "system/posix/message.hpp"

namespace magishow {

inline constexpr int heartbeat_ms = 30;

// The supervisor first sends `ready` once it stands apart, or `failed`, and an error's text. A
// Job's fields follow `run`, and the name of its input file. The reply is a `Reply`, an error's
// number and text, and a Run's fields.
enum class Request : char { heartbeat, run };
enum class Reply : char { ready, ran, not_started, not_confined, failed };

// Removes `folder` at the end.
[[noreturn]] void supervise(const Line& line, const std::filesystem::path& folder);

}  // namespace magishow
