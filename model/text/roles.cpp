// man(7) has only fonts. What they set off is told from its spelling.
#include "model/text/roles.h"

#include <algorithm>

#include "core/text/scan.h"
#include "model/text/words.h"

namespace eqd::model {
namespace {

bool is_flag(std::string_view words) {
  if (words == "--") return true;
  if (!starts_option(words)) return false;
  const bool is_number = std::ranges::none_of(words, is_alpha) && is_digit(words.back());
  return !is_number && count_words(words) <= 4;
}

bool is_path(std::string_view word) {
  return word.size() > 1 && (word[0] == '/' || word.starts_with("~/") || word.starts_with("./"));
}

// A single word that could be nothing in a human language.
std::optional<Role> role_of_name(std::string_view word, std::string_view after, Font font) {
  if (is_path(word)) return Role::Path;
  if (is_identifier(word) && after.starts_with("()")) return Role::Function;
  if (word.ends_with("()") && is_identifier(word.substr(0, word.size() - 2))) return Role::Function;
  if (word.size() > 2 && word.back() == '=' && is_alpha(word[0])) return Role::Variable;
  if (word[0] == '$' && is_identifier(tail(word, 1))) return Role::Variable;
  if (is_italic(font)) return std::nullopt;
  if (is_capital_name(word) && contains(word, "_")) return Role::Constant;
  if (is_identifier(word) && contains(word, "_")) return Role::Literal;
  return std::nullopt;
}

// Set off, and spelled as no human language is: <path>, refs/heads/, git log -p, *.
bool is_typed(std::string_view words, Font font) {
  if (std::ranges::all_of(words, is_alpha) || count_words(words) > 12) return false;
  if (contains(words, "<") && contains(words, ">") && !contains(words, "@")) return true;
  if (has_any<'\\', '`', '{', '}', '|'>(words)) return true;
  if (is_italic(font)) return false;
  const bool has_only_signs =
      std::ranges::all_of(words, [](char c) { return is_graphic(c) && !is_alnum(c); });
  const bool is_one_word = !contains(words, " ");
  return has_only_signs || contains(words, " --") ||
         (contains(words, " -") && !contains(words, " - ")) || has_any<'=', '$', '*'>(words) ||
         (is_one_word && has_any<'/', '[', '~', '%'>(words));
}

Role role_of_font(Font font, Setting setting) {
  const bool is_syntax = setting == Setting::Tag || setting == Setting::Usage;
  switch (font) {
    case Font::Italic: return is_syntax ? Role::Argument : Role::Emphasis;
    case Font::MonoItalic: return Role::Argument;
    case Font::Bold: return setting == Setting::Usage ? Role::Command : Role::Strong;
    case Font::BoldItalic: return Role::Strong;
    case Font::MonoBold: return setting == Setting::Example ? Role::Strong : Role::Literal;
    default: return Role::Literal;
  }
}

}  // namespace

std::optional<Role> role_of(std::string_view words, std::string_view after, const Style& style,
                            Setting setting) {
  if (style.role || style.font == Font::Roman) return style.role;
  if (setting == Setting::Example) {
    return style.font == Font::Mono ? std::nullopt
                                    : std::optional(role_of_font(style.font, setting));
  }
  if (is_flag(words)) return Role::Flag;
  if (end_of_word(words, 0) == words.size()) {
    if (const auto role = role_of_name(words, after, style.font)) return role;
  }
  if (setting == Setting::Usage && is_bold(style.font) && contains(words, "(")) return Role::Strong;
  const bool may_be_typed =
      setting == Setting::Prose || (setting == Setting::Tag && is_bold(style.font));
  if (may_be_typed && is_typed(words, style.font)) return Role::Literal;
  return role_of_font(style.font, setting);
}

bool has_stand_in_quotes(std::string_view words) {
  if (words.size() < 3 || words.front() != '"' || words.back() != '"') return false;
  const std::string_view inner = slice(words, 1, words.size() - 1);
  // In "a" . "b", the outer quotes are no pair.
  const size_t quote = inner.find('"');
  const bool is_pair = quote == kNowhere || (quote > 0 && is_one_of(inner[quote - 1], " ([{=,"));
  return is_pair && trim_space(inner).size() == inner.size();
}

size_t plain_option_at(std::string_view text, size_t index, Setting setting) {
  if (setting == Setting::Example) return 0;
  if (index > 0 && !is_one_of(text[index - 1], " \t\n([{|\"'")) return 0;
  const bool is_long = peek(text, index + 1) == '-';
  const bool is_syntax = setting == Setting::Tag || setting == Setting::Usage;
  size_t end = index + (is_long ? 2 : 1);
  if (is_syntax && tail(text, end).starts_with("[no-]")) end += 5;
  if (!is_alpha(peek(text, end)) || !(is_long || is_syntax)) return 0;
  while (is_in_identifier(peek(text, end)) ||
         (peek(text, end) == '-' && is_alnum(peek(text, end + 1)))) {
    ++end;
  }
  return end - index;
}

}  // namespace eqd::model
