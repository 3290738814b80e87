#include "model/options.h"

#include <algorithm>
#include <cstddef>
#include <string>
#include <string_view>

namespace eqd::model {
namespace {

constexpr size_t kLongestOption = 100;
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
  void add_to(std::vector<std::string>& names) {
    for (std::string& each : all_) {
      while (each.size() > 2 && each.back() == '.') each.pop_back();
      // "--no-" is only the start of names, and "-" none.
      if (each.size() < 2 || each.size() > kLongestOption || (each.back() == '-' && each != "--"))
        continue;
      names.push_back(std::move(each));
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
size_t read_option(std::string_view text, size_t at, std::vector<std::string>& names) {
  Spellings spellings;
  const size_t start = at;
  if (text[at] == '[') {
    spellings.append_choices("(-|+)");
    at += 4;
  }
  while (at < text.size() && at - start <= kLongestOption) {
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

bool starts_name(std::string_view text, bool is_among_options) {
  if (text == "--" || text.starts_with("-- ") || text.starts_with("--,")) return true;
  if (!starts_option(text)) return false;
  return is_among_options || !is_digit(peek(text, 1));
}

// The word "or" only parts two spellings.
bool starts_value(std::string_view line, size_t at) {
  if (at > 0 && tail(line, at - 1).starts_with(" or ")) return false;
  if (at > 1 && tail(line, at - 2).starts_with(" or ")) return false;
  return is_alnum(line[at]) || !is_ascii(line[at]) || is_one_of(line[at], "=<{");
}

// How many more brackets a word opens than it closes.
int brackets_opened(std::string_view word) {
  int count = 0;
  for (const char c : word) count += is_one_of(c, "[<{(") ? 1 : is_one_of(c, "]>})") ? -1 : 0;
  return count;
}

// FILE, <file>, [=when], a|b, ...
bool looks_like_argument(std::string_view word) {
  if (is_one_of(word[0], "<[{\"'=|,/.") || contains_any(word, {"=", "|", "...", "…"})) return true;
  return word.size() > 1 && std::ranges::none_of(word, is_lower) && is_upper(word[0]);
}

}  // namespace

size_t option_name_size(std::string_view text, size_t index) {
  const char before = index == 0 ? ' ' : text[index - 1];
  if (is_ascii(before) && !is_one_of(before, " \t\n([{|/,\"'`")) return 0;
  size_t end = index + (peek(text, index + 1) == '-' ? 2 : 1);
  if (tail(text, end).starts_with("[no-]")) end += 5;
  if (!is_alnum(peek(text, end))) return 0;
  while (is_in_identifier(peek(text, end)) ||
         (peek(text, end) == '-' && is_alnum(peek(text, end + 1)))) {
    ++end;
  }
  return end - index;
}

DefinedOptions options_in(std::string_view tag, bool is_among_options) {
  const auto starts_at = [&](size_t at) { return starts_name(tail(tag, at), is_among_options); };
  DefinedOptions options;
  size_t at = 0;
  while (is_one_of(peek(tag, at), "[{(\"'`") && !starts_at(at)) ++at;
  if (!starts_at(at)) return options;
  int depth = 0;  // of brackets around an argument, in which a dash starts nothing
  bool has_commas = false;
  size_t plain_words = 0;  // several in a row are a description
  for (bool may_start = true; at < tag.size() && plain_words < 3;) {
    const char c = tag[at];
    if (may_start && depth == 0 && starts_at(at)) {
      at = std::max(read_option(tag, at, options.names), at + 1);
      may_start = false;
      plain_words = 0;
      continue;
    }
    const bool opens_alias = c == '(' && may_start && starts_at(at + 1);
    options.take_value |= depth == 0 && starts_value(tag, at);
    if (is_one_of(c, "[<{(") && !opens_alias) ++depth;
    if (is_one_of(c, "]>})") && depth > 0) --depth;
    if (may_start && depth == 0 && is_lower(c)) ++plain_words;
    // Where commas part the spellings, an option after a mere space is in a description.
    if (c == ',' && depth == 0) has_commas = true;
    const bool parts_words =
        c == ' ' && (!has_commas || may_start || tag.substr(0, at).ends_with(" or"));
    may_start = opens_alias || is_one_of(c, ",|/") || parts_words;
    ++at;
  }
  return options;
}

size_t option_syntax_size(const Phrase& line) {
  const std::string_view text = line.text();
  size_t at = skip_space(text, 0);
  if (!starts_option(tail(text, at))) return 0;
  size_t size = 0;
  size_t before_wide_gap = 0;
  int open_brackets = 0;
  bool follows_option = false;
  while (at < text.size()) {
    const size_t end = end_of_word(text, at);
    const size_t next = skip_space(text, end);
    const std::string_view word = slice(text, at, end);
    const bool is_option = starts_option(word);
    // A roman word is an argument, or an "or", if another option or nothing follows it.
    const bool is_last = next == text.size() || starts_option(tail(text, next));
    const bool is_bare = is_last && (follows_option || word == "or") && !ends_like_sentence(word);
    if (!is_option && open_brackets == 0 && !is_bare && !looks_like_argument(word) &&
        !line.style_at(at).is_set_off()) {
      break;
    }
    size = end;
    open_brackets = std::max(open_brackets + brackets_opened(word), 0);
    follows_option = is_option;
    const std::string_view gap = slice(text, end, next);
    const bool is_wide = gap.size() > 2 || contains(gap, "\t") || gap == "  ";
    if (is_wide && !is_last) return size;
    if (is_wide && before_wide_gap == 0 && word.back() != ',') before_wide_gap = size;
    at = next;
  }
  // In "-g   -l without the owner", the description starts with an option.
  return at < text.size() && before_wide_gap > 0 ? before_wide_gap : size;
}

bool is_option_syntax(const Phrase& phrase) {
  for (Phrase rest = phrase; !rest.empty(); rest = rest.after_first_line()) {
    const Phrase line = rest.first_line().trimmed();
    if (option_syntax_size(line) != line.size()) return false;
  }
  return !phrase.empty();
}

}  // namespace eqd::model
