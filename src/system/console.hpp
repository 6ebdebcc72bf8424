// The program's arguments, settings and standard streams.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace magishow {

enum class Stream { input, output, errors };

// Readies the streams for bytes, and returns the arguments after the program's name, in UTF-8.
std::vector<std::string> start_console(int count, char** words);

// An environment variable, or nothing.
std::string setting(const char* name);

// All of them, as NAME=VALUE.
std::vector<std::string> all_settings();

bool is_terminal(Stream stream);

// Whether it is a terminal that knows colours and can erase a line.
bool takes_escapes(Stream stream);

std::string_view end_of_input_keys();

// Throws if the write fails. But what a reader has left unread, as `head` does, is just dropped:
// whether a write comes before or after the reader's end is a matter of chance.
void write_to(Stream stream, std::string_view text);

}  // namespace magishow
