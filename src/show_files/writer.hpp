// Writes the task's formats.
#pragma once

#include <magishow/magishow.hpp>
#include <span>
#include <string>

#include "system/files.hpp"

namespace magishow {

void write_numbers(std::span<const std::int64_t> numbers, char separator, const Sink& sink);
void write_show(const Show& show, const Sink& sink);
void write_answer(const Solution& solution, const Sink& sink);

std::string show_text(const Show& show);
std::string answer_text(const Solution& solution);

}  // namespace magishow
