#pragma once

#include <string>
#include <vector>

namespace eqd::cli {

// The command in MANPAGER or PAGER, or else less. Throws UsageError.
std::vector<std::string> pager_words();

// Runs the command and waits for it. `input` names its standard input, unless it is empty.
// Throws FileError.
void run_pager(std::vector<std::string> words, const std::string& input);

}  // namespace eqd::cli
