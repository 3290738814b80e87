#include "programs/eqman/search/regex_text.h"

#include <algorithm>
#include <charconv>
#include <utility>

#include "programs/support/words.h"

namespace eqd::eqman {
namespace {

constexpr std::string_view kOperators = "\\^$.[]|()*+?{}";
constexpr size_t kNone = std::string_view::npos;
constexpr size_t kMostAtoms = 1000;

// The length of the bracket expression that `text` starts with, or 1 if it is not closed.
size_t bracket_length(std::string_view text, std::string_view negations = "^") {
  size_t at = text.substr(1, 1).find_first_of(negations) == 0 ? 2 : 1;
  for (const size_t first = at; at < text.size(); ++at) {
    if (text[at] == ']' && at > first) return at + 1;
    if (text[at] == '[' && text.substr(at + 1, 1).find_first_of(":.=") == 0) {
      at = std::min(text.find(std::string{text[at + 1], ']'}, at + 2), text.size()) + 1;
    }
  }
  return 1;
}

// The length of the character, escape, bracket expression or bound that `regex` starts with.
size_t token_length(std::string_view regex) {
  if (regex[0] == '[') return bracket_length(regex);
  if (regex[0] == '{') return std::min(regex.find('}'), regex.size() - 1) + 1;
  return regex[0] == '\\' && regex.size() > 1 ? 2 : 1;
}

// The largest count of the bound that `text` starts with, as "{2,5}".
size_t largest_count(std::string_view text) {
  size_t largest = 1;
  for (const std::string& digits : split(text.substr(1, text.find('}') - 1), ",")) {
    size_t count = 0;
    std::from_chars(digits.data(), digits.data() + digits.size(), count);
    largest = std::max(largest, std::min(count, kMostAtoms) + 1);
  }
  return largest;
}

}  // namespace

bool has_operators(std::string_view regex) { return regex.find_first_of(kOperators) != kNone; }

std::string regex_for_text(std::string_view text) {
  std::string regex;
  for (const char c : text) {
    if (kOperators.find(c) != kNone) regex += '\\';
    regex += c;
  }
  return regex;
}

std::string regex_for_wildcard(std::string_view wildcard) {
  std::string regex;
  for (size_t at = 0; at < wildcard.size(); ++at) {
    const size_t set = wildcard[at] == '[' ? bracket_length(wildcard.substr(at), "^!") : 1;
    if (set > 1) {
      regex.append("[").append(wildcard[at + 1] == '!' ? "^" : wildcard.substr(at + 1, 1));
      regex.append(wildcard.substr(at + 2, set - 2));
      at += set - 1;
    } else if (wildcard[at] == '*' || wildcard[at] == '?') {
      regex += wildcard[at] == '*' ? ".*" : ".";
    } else {
      if (wildcard[at] == '\\' && at + 1 < wildcard.size()) ++at;
      regex += regex_for_text(wildcard.substr(at, 1));
    }
  }
  return regex;
}

// regcomp writes a repeated group out, so ((a{99}){99}){99} would fill the memory, and a
// back-reference can take exponential time.
bool is_affordable(std::string_view regex) {
  std::vector<size_t> starts;  // the count at each open parenthesis
  size_t atoms = 0;
  size_t last = 0;  // in the piece that a repetition would apply to
  for (; !regex.empty() && atoms <= kMostAtoms; regex.remove_prefix(token_length(regex))) {
    const char c = regex[0];
    if (c == '\\' && regex.substr(1, 1).find_first_of("123456789") == 0) return false;
    if (c == '+' || c == '{' || c == '*' || c == '?') {
      const size_t copies = c == '{' ? largest_count(regex) : 2;
      atoms += last * (copies - 1) + 1;
      last *= copies;
    } else if (c == ')' && !starts.empty()) {
      last = atoms - starts.back();
      starts.pop_back();
    } else {
      if (c == '(') starts.push_back(atoms);
      ++atoms;
      last = 1;
    }
  }
  return atoms <= kMostAtoms;
}

// For each alternative, its longest run of plain characters outside all parentheses.
std::vector<std::string> clues_of(std::string_view regex) {
  std::vector<std::string> clues(1);
  std::string run;
  const auto end_run = [&] {
    if (run.size() > clues.back().size()) clues.back() = run;
    run.clear();
  };
  for (size_t depth = 0; !regex.empty(); regex.remove_prefix(token_length(regex))) {
    const char c = regex[0];
    if (depth == 0 && kOperators.find(c) == kNone && (c & 0x80) == 0) {
      run += c;
      continue;
    }
    // Even a + may leave its character out, as in a+?.
    if (!run.empty() && std::string_view("*+?{").find(c) != kNone) run.pop_back();
    end_run();
    if (c == '(') ++depth;
    if (c == ')' && depth > 0) --depth;
    if (c == '|' && depth == 0) clues.emplace_back();
  }
  end_run();
  if (contains(clues, "")) clues.clear();
  return clues;
}

}  // namespace eqd::eqman
