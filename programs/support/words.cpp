#include "programs/support/words.h"

#include "programs/support/flags.h"

namespace eqd::inline support {
namespace {

char take(std::string_view& rest) {
  const char first = rest.front();
  rest.remove_prefix(1);
  return first;
}

// A backslash and a newline together are nothing.
void take_escaped(std::string_view& rest, std::string& word) {
  if (const char escaped = take(rest); escaped != '\n') word += escaped;
}

// Reads from just past the opening quote. Returns whether the closing one came.
bool take_quoted(char quote, std::string_view& rest, std::string& word) {
  while (!rest.empty()) {
    const char next = take(rest);
    if (next == quote) return true;
    if (next == '\\' && quote == '"' && rest.substr(0, 1).find_first_of("$`\"\\\n") == 0) {
      take_escaped(rest, word);
    } else {
      word += next;
    }
  }
  return false;
}

}  // namespace

std::vector<Words> split_shell_commands(std::string_view line, std::string_view operators,
                                        std::string_view origin) {
  std::vector<Words> commands(1);
  bool is_in_word = false;
  for (char previous = ' '; !line.empty();) {
    const char next = take(line);
    // The & of 2>&1 is no operator.
    const bool is_operator = is_one_of(next, operators) && !is_one_of(previous, "<>");
    previous = next;
    if (is_operator) commands.emplace_back();
    const bool starts_word = !is_in_word;
    is_in_word = !is_operator && !is_one_of(next, " \t\n");
    if (!is_in_word) continue;
    std::string& word = starts_word ? commands.back().emplace_back() : commands.back().back();
    if (next == '\'' || next == '"') {
      if (!take_quoted(next, line, word))
        throw UsageError("unclosed quote in " + std::string(origin));
    } else if (next == '\\' && !line.empty()) {
      take_escaped(line, word);
    } else {
      word += next;
    }
  }
  return commands;
}

}  // namespace eqd::inline support
