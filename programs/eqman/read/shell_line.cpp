#include "programs/eqman/read/shell_line.h"

#include <algorithm>
#include <optional>
#include <utility>

#include "programs/eqman/failure.h"
#include "programs/support/shell_words.h"

namespace eqd::eqman {
namespace {

bool is_among(char c, std::string_view set) { return set.find(c) != std::string_view::npos; }

// Cuts the line at each operator that is not quoted. The & of 2>&1 is none.
std::vector<std::string_view> pieces_of(std::string_view line) {
  std::vector<std::string_view> pieces;
  size_t start = 0;
  char quote = 0;
  for (size_t at = 0; at < line.size(); ++at) {
    const char c = line[at];
    if (c == '\\' && quote != '\'') {
      ++at;
    } else if (quote != 0) {
      if (c == quote) quote = 0;
    } else if (is_among(c, "'\"")) {
      quote = c;
    } else if (is_among(c, "|&;()`\n") && (at == 0 || !is_among(line[at - 1], "<>"))) {
      pieces.push_back(line.substr(start, at - start));
      start = at + 1;
    }
  }
  pieces.push_back(line.substr(start));
  return pieces;
}

Words without_redirections(Words words) {
  Words kept;
  for (size_t i = 0; i < words.size(); ++i) {
    const size_t sign = words[i].find_first_not_of("0123456789");
    if (sign == std::string::npos || !is_among(words[i][sign], "<>")) {
      kept.push_back(std::move(words[i]));
    } else if (is_among(words[i].back(), "<>")) {
      ++i;  // the file is the next word
    }
  }
  return kept;
}

}  // namespace

std::vector<Words> commands_in(std::string_view line) {
  std::vector<Words> commands;
  for (const std::string_view piece : pieces_of(line)) {
    std::optional<Words> words = split_shell_words(piece);
    if (!words) throw Failure(Status::Usage, "unclosed quote in the command line");
    if (Words command = without_redirections(std::move(*words)); !command.empty()) {
      commands.push_back(std::move(command));
    }
  }
  return commands;
}

}  // namespace eqd::eqman
