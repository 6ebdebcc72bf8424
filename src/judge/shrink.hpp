#pragma once

#include <functional>
#include <magishow/magishow.hpp>

namespace magishow::judge {

// Makes a failing show smaller for as long as some step keeps it failing and `go_on` allows: fewer
// rounds first, then less magic and smaller numbers. Every show that it tries is valid, with N and
// K at least 1, and within the contest's bounds if `show` is.
Show shrink(Show show, const std::function<bool(const Show&)>& fails,
            const std::function<bool()>& go_on);

}  // namespace magishow::judge
