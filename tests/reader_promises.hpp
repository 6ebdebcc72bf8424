// What the readers promise for any bytes at all. The fuzzer and the property tests both check it.
#pragma once

#include <optional>

#include "show/groups.hpp"
#include "text/answer.hpp"
#include "text/encoding.hpp"
#include "text/reader.hpp"
#include "text/strict.hpp"
#include "text/writer.hpp"

namespace magishow {

// The show in its clean form, or else the message. The text arrives `step` bytes at a time.
inline std::string reading_of(std::string_view text, std::size_t step = 1 << 20) {
  const Source whole = text_input("", text).source;
  const auto source = [&](std::span<char> buffer) {
    return whole(buffer.first(std::min(step, buffer.size())));
  };
  try {
    return show_text(read_show({"show.in", source}));
  } catch (const InvalidShow& error) {
    return error.what();
  }
}

inline std::optional<std::string> broken_promise(std::string_view text) {
  const std::string reading = reading_of(text);
  if (reading_of(text, 1) != reading) return "the size of the reads changes the result";
  if (reading.starts_with("show.in: ")) {
    if (reading.find('\n') != std::string::npos || printable(reading) != reading)
      return "the message is no clean line";
    if (reading.find("expected") == std::string::npos) return "the message expects nothing";
  } else if (reading_of(reading) != reading) {
    return "the clean form reads differently";
  }
  if (read_answer(text).tricks.size() > text.size() / 2) return "an answer has tricks from nowhere";
  const bool clean_test = reading == text && belongs_to(read_show(text_input("", text)));
  try {
    if (show_text(read_strictly(text)) != text || !clean_test) return "an unclean test is valid";
  } catch (const InvalidShow&) {
    if (clean_test) return "a clean test is invalid";
  }
  return std::nullopt;
}

}  // namespace magishow
