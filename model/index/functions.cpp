// The functions that a line declares or calls.
#include <algorithm>
#include <cstddef>
#include <string>

#include "model/index/names.h"
#include "model/text/words.h"

namespace eqd::model {

std::string_view declared_in(std::string_view line) {
  size_t end = 0;
  while (is_in_identifier(peek(line, end)) || is_one_of(peek(line, end), " *\x01")) ++end;
  if (peek(line, end) != '(' || peek(line, end + 1) == '*') return {};
  if (end > 0 && line[end - 1] == ' ') --end;
  size_t begin = end;
  while (begin > 0 && is_in_identifier(line[begin - 1])) --begin;
  const std::string_view name = slice(line, begin, end);
  const bool is_keyword =
      is_any_of(name, {"if", "for", "while", "return", "sizeof", "void", "int", "syscall"});
  return is_identifier(name) && !is_keyword ? name : "";
}

std::string_view called_in(std::string_view line) {
  if (!is_one_of(peek(line, 0), "$@%(") && !line.starts_with("my ") &&
      !contains(line.substr(0, end_of_word(line, 0)), "->"))
    return {};
  const size_t equals = line.find(" = ");
  const bool assigns =
      equals != kNowhere && (line[0] == '(' || line.starts_with("my ") || equals < line.find('('));
  std::string_view call = assigns ? tail(line, equals + 3) : line;
  const size_t arrow = call.substr(0, call.find('(')).rfind("->");
  if (arrow != kNowhere) call = tail(call, arrow + 2);
  const auto size =
      static_cast<size_t>(std::ranges::find_if_not(call, is_in_identifier) - call.begin());
  return arrow != kNowhere || (assigns && peek(call, size) == '(') ? call.substr(0, size) : "";
}

void find_functions(std::string_view lines, std::vector<Name>& names) {
  int depth = 0;
  while (!lines.empty()) {
    const std::string_view line = lines.substr(0, lines.find('\n'));
    std::string_view text = trim_space(line);
    if (text.starts_with("[[") && contains(text, "]]")) text = tail(text, text.find("]]") + 2);
    const std::string_view name = depth > 0 || contains(text, "typedef") ? "" : declared_in(text);
    if (!name.empty()) names.push_back({std::string(name), TermKind::Function});
    for (const char c : line)
      depth = std::max(depth + (is_one_of(c, "({") ? 1 : is_one_of(c, ")}") ? -1 : 0), 0);
    lines = tail(lines, line.size() + 1);
  }
}

}  // namespace eqd::model
