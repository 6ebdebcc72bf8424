#include <algorithm>

#include "system/backend.hpp"

namespace magishow {
namespace {

constexpr std::size_t errors_kept = 1 << 15;  // Bytes at each end: a sanitizer's report fits.
constexpr double longest_interval = 0.25;     // Seconds. In a longer one, the judge was stopped.

}  // namespace

void Watch::add_output(std::string_view text) {
  const std::size_t room =
      (static_cast<std::size_t>(limits_.output_mib) << 20) - run_.output.size();
  run_.output += text.substr(0, room);
  if (text.size() > room) flooded_ = true;
}

void Watch::add_errors(std::string_view text) {
  run_.errors += text;
  if (run_.errors.size() <= 2 * errors_kept) return;
  const std::size_t excess = run_.errors.size() - 2 * errors_kept;
  run_.errors.erase(errors_kept, excess);
  errors_dropped_ += excess;
}

bool Watch::due() const {
  return flooded_ || Clock::now() - looked_at_ >= std::chrono::milliseconds(interval_ms);
}

std::optional<Ending> Watch::look(const Usage& usage) {
  const Clock::time_point now = Clock::now();
  const std::chrono::duration<double> interval = now - std::exchange(looked_at_, now);
  if (!usage.runnable) waited_ += std::min(interval.count(), longest_interval);
  run_.seconds = std::max(run_.seconds, usage.cpu_seconds);
  if (usage.bytes > largest_bytes_) grown_at_ = run_.seconds;
  largest_bytes_ = std::max(largest_bytes_, usage.bytes);

  if (flooded_) return Ending::output_limit;
  if (usage.processes > max_processes) return Ending::process_limit;
  if (usage.bytes > limits_.memory_mib << 20) return Ending::memory_limit;
  // Filling memory is slow. A program still at it is watched for longer, to name the true cause.
  const bool filling =
      run_.seconds - grown_at_ < 0.3 && largest_bytes_ > (limits_.memory_mib << 20) / 16;
  if (run_.seconds > limits_.seconds * (filling ? 3 : 1)) return Ending::time_limit;
  if (waited_ > limits_.wall_seconds()) return Ending::wall_limit;
  return std::nullopt;
}

Run Watch::finish(Ending ending, int code, const Usage& peak) {
  run_.seconds = std::max(run_.seconds, peak.cpu_seconds);
  if (ending == Ending::exited || ending == Ending::crashed) {
    if (run_.seconds > limits_.seconds) ending = Ending::time_limit;
    if (peak.bytes > limits_.memory_mib << 20) ending = Ending::memory_limit;
  }
  run_.ending = flooded_ ? Ending::output_limit : ending;
  run_.code = run_.ended_by_itself() ? code : 0;
  if (errors_dropped_ > 0) {
    run_.errors.insert(errors_kept, "\n[" + std::to_string(errors_dropped_) + " bytes left out]\n");
  }
  return std::move(run_);
}

}  // namespace magishow
