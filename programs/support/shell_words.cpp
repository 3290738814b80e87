#include "programs/support/shell_words.h"

namespace eqd::inline support {
namespace {

constexpr std::string_view kBlanks = " \t\n";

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

std::optional<std::vector<std::string>> split_shell_words(std::string_view command) {
  std::vector<std::string> words;
  for (size_t start = 0; (start = command.find_first_not_of(kBlanks)) != std::string_view::npos;) {
    command.remove_prefix(start);
    std::string& word = words.emplace_back();
    while (!command.empty() && kBlanks.find(command.front()) == std::string_view::npos) {
      const char next = take(command);
      if (next == '\'' || next == '"') {
        if (!take_quoted(next, command, word)) return std::nullopt;
      } else if (next == '\\' && !command.empty()) {
        take_escaped(command, word);
      } else {
        word += next;
      }
    }
  }
  return words;
}

}  // namespace eqd::inline support
