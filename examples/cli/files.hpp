// Reading the input, and writing the output whole or not at all.
#pragma once

#include <optional>
#include <string>

namespace cli {

/// From here on Ctrl-C and its kin remove any unfinished file and exit as `cancelled`, and a closed
/// pipe or a limit on file size is an error of the write that meets it.
void handle_signals();

bool input_is_terminal();

/// All of a file, or of standard input for "-". Stops once it has more than `limit` bytes.
std::string read_input(const std::string& path, std::size_t limit);

/// Refuses, before any work is done, a path that cannot be written or that is the input.
void check_output(const std::string& path, const std::optional<std::string>& input);

/// Replaces a file in one step, through any symbolic links and keeping its permissions. Standard
/// output ("-"), pipes and devices are written directly. Throws `std::system_error`.
void write_output(const std::string& path, const std::string& bytes);

}  // namespace cli
