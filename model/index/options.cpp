// The options that a tag spells.
#include <algorithm>
#include <cstddef>
#include <string>

#include "model/index/names.h"
#include "model/text/words.h"

namespace eqd::model {
namespace {

constexpr size_t kLongestName = 100;
constexpr size_t kMostSpellings = 8;

bool is_in_option(char c) { return is_in_identifier(c) || is_one_of(c, "-.+"); }

// The spellings of one option, which grow together.
class Spellings {
 public:
  void append(std::string_view text) {
    for (std::string& each : all_) each += text;
  }
  // "[no-]" or "(a|b)": each choice, and with square brackets and no choice, nothing too.
  void append_choices(std::string_view group) {
    std::vector<std::string> grown;
    std::string_view choices = slice(group, 1, group.size() - 1);
    if (!contains(choices, "|")) grown = all_;
    while (!choices.empty() && grown.size() < kMostSpellings) {
      const std::string_view choice = choices.substr(0, choices.find('|'));
      for (const std::string& each : all_) grown.push_back(each + std::string(choice));
      choices = tail(choices, choice.size() + 1);
    }
    all_ = std::move(grown);
  }
  void add_to(std::vector<Name>& names) {
    for (std::string& each : all_) {
      while (each.size() > 2 && each.back() == '.') each.pop_back();
      // "--no-" is only the start of names, and "-" none.
      if (each.size() < 2 || each.size() > kLongestName || (each.back() == '-' && each != "--"))
        continue;
      names.push_back({std::move(each), TermKind::Option});
    }
  }

 private:
  std::vector<std::string> all_{""};
};

// The bytes of a group such as "[no-]" that the name goes on after; else 0.
size_t choices_at(std::string_view text, size_t at) {
  if (!is_one_of(peek(text, at), "[({")) return 0;
  size_t end = at + 1;
  while (is_alnum(peek(text, end)) || is_one_of(peek(text, end), "-|")) ++end;
  const bool follows_dash = text[at - 1] == '-';
  const bool goes_on = is_alnum(peek(text, end + 1)) || peek(text, end + 1) == '-';
  const bool is_choice = follows_dash && contains(slice(text, at, end), "|");
  return end > at + 1 && is_one_of(peek(text, end), "])}") && (goes_on || is_choice) ? end + 1 - at
                                                                                     : 0;
}

// Reads the option that starts at `at`, and returns its end.
size_t read_option(std::string_view text, size_t at, std::vector<Name>& names) {
  Spellings spellings;
  const size_t start = at;
  if (text[at] == '[') {
    spellings.append_choices("(-|+)");
    at += 4;
  }
  while (at < text.size() && at - start <= kLongestName) {
    if (const size_t size = choices_at(text, at); size > 0 && at > start) {
      spellings.append_choices(text.substr(at, size));
      at += size;
    } else if (text[at] == kCut && at > start && text[at - 1] == '-' && at - start <= 2) {
      return at;
    } else if (is_in_option(text[at]) && !tail(text, at).starts_with("..")) {
      spellings.append(text.substr(at++, 1));
    } else {
      break;
    }
  }
  if (at == start + 1 && is_one_of(peek(text, at), "?#@")) spellings.append(text.substr(at++, 1));
  if (at > start + 2 || text[at - 1] != '-' || end_of_word(text, at) == at) spellings.add_to(names);
  return at;
}

bool starts_name(std::string_view text, const Surroundings& around) {
  if (text == "--" || text.starts_with("-- ") || text.starts_with("--,")) return true;
  if (!starts_option(text)) return false;
  return around.is_among_options || !is_digit(peek(text, 1));
}

// The word "or" only parts two spellings.
bool starts_value(std::string_view line, size_t at) {
  if (at > 0 && tail(line, at - 1).starts_with(" or ")) return false;
  if (at > 1 && tail(line, at - 2).starts_with(" or ")) return false;
  return is_alnum(line[at]) || !is_ascii(line[at]) || is_one_of(line[at], "=<{");
}

}  // namespace

void find_options(std::string_view line, const Surroundings& around, std::vector<Name>& names) {
  size_t at = 0;
  while (is_one_of(peek(line, at), "[{(\"'`") && !starts_name(tail(line, at), around)) ++at;
  if (!starts_name(tail(line, at), around)) return;
  int depth = 0;  // of brackets around an argument, in which a dash starts nothing
  bool has_commas = false;
  bool takes_value = false;
  size_t plain_words = 0;  // several in a row are a description
  for (bool may_start = true; at < line.size() && plain_words < 3;) {
    const char c = line[at];
    if (may_start && depth == 0 && starts_name(tail(line, at), around)) {
      at = std::max(read_option(line, at, names), at + 1);
      may_start = false;
      plain_words = 0;
      continue;
    }
    const bool opens_alias = c == '(' && may_start && starts_name(tail(line, at + 1), around);
    takes_value |= depth == 0 && starts_value(line, at);
    if (is_one_of(c, "[<{(") && !opens_alias) ++depth;
    if (is_one_of(c, "]>})") && depth > 0) --depth;
    if (may_start && depth == 0 && is_lower(c)) ++plain_words;
    // Where commas part the spellings, an option after a mere space is in a description.
    if (c == ',' && depth == 0) has_commas = true;
    const bool parts_words =
        c == ' ' && (!has_commas || may_start || line.substr(0, at).ends_with(" or"));
    may_start = opens_alias || is_one_of(c, ",|/") || parts_words;
    ++at;
  }
  for (Name& name : names) name.takes_value = takes_value;
}

}  // namespace eqd::model
