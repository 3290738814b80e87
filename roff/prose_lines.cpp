#include "roff/interpreter.h"

#include <algorithm>

#include "core/text/ascii.h"
#include "core/text/escape.h"
#include "core/tree/macro.h"
#include "roff/requests/request.h"

namespace eqd::roff {
namespace {

std::string_view take_word(std::string_view& text) {
  text = tail(text, skip_blanks(text, 0));
  const std::string_view word = text.substr(0, text.find_first_of(" \t"));
  text.remove_prefix(word.size());
  return word;
}

// Where messages are asked for, such a character is spelled \[uXXXX] by now.
bool has_non_ascii(std::string_view text) {
  return !std::ranges::all_of(text, is_ascii) || text.find("\\[u") != kNotFound;
}

std::string_view leading_letters(std::string_view word) {
  return word.substr(0,
                     static_cast<size_t>(std::ranges::find_if_not(word, is_alnum) - word.begin()));
}

bool ends_clause(std::string_view word) {
  return word.size() > 2 && is_one_of(word.back(), ".,;:)") && is_alnum(word[word.size() - 2]);
}

// Whether the words go on with a sentence that a file's name has begun.
bool speaks_of_file(std::string_view words) {
  return is_among(leading_letters(take_word(words)),
                  {"is", "are", "file", "files", "directory", "folder", "suffix", "extension"});
}

// Arguments are few, and tend to be numbers, flags, capitals or quoted. A sentence goes on in
// small letters, for three words or up to a stop.
bool reads_as_sentence(std::string_view words) {
  for (int count = 0; count < 3; ++count) {
    std::string_view word = take_word(words);
    if (word.starts_with('(')) word.remove_prefix(1);
    if (word.starts_with("\\f")) word = tail(word, scan_escape(word, 0).end);
    const char first = peek(word, 0);
    const bool is_name = word.size() > 1 && (is_alnum(first) || is_one_of(first, "\\'/.$~-"));
    const bool is_word = is_lower(first) || (count > 0 && is_name);
    if (has_non_ascii(word) || (is_word && ends_clause(word))) return true;
    if (!is_word) return false;
  }
  return true;
}

// No page calls its macros with a quote, but old ones start their comments with ''' or '.
bool is_quotation(std::string_view name, std::string_view rest) {
  if (name.starts_with("''") || name.starts_with('.') || name == "'") return false;
  if (name.starts_with('\\') && !name.starts_with("\\f") && name.find('\'') == kNotFound) {
    return has_non_ascii(name) || (name.starts_with("\\-") && !rest.empty());
  }
  return name.size() > 2 || leading_letters(name) != name || reads_as_sentence(rest);
}

bool is_dotted_word(std::string_view name, std::string_view rest, LineSurroundings around) {
  if (name.starts_with("./") || name.starts_with("../")) return true;
  // A second dot puts a line out of use. In an example, three stand for what is left out.
  if (name.starts_with('.')) return name.starts_with("..") && around.is_unfilled;
  if (name.starts_with('/')) return is_lower(peek(name, 1));
  const std::string_view letters = leading_letters(name);
  // This is a macro with a typing error.
  if (find_macro(letters, MacroSet::Unknown) != Macro::None) return false;
  if (has_non_ascii(name) || name.starts_with("\\f")) return name[0] != '#';
  if (letters.empty() || (letters != name && find_request(letters) != nullptr)) return false;
  if (std::ranges::all_of(letters, is_digit)) return !rest.empty() || around.is_unfilled;
  if (name.find_first_of("/.") != kNotFound || ends_clause(name)) return true;
  if (name.size() <= 2) return is_lower(name[0]) && speaks_of_file(rest);
  return speaks_of_file(rest) || reads_as_sentence(rest);
}

}  // namespace

bool is_prose(std::string_view line, LineSurroundings around) {
  std::string_view rest = tail(line, 1);
  const bool is_apart = is_blank(peek(rest, 0));
  const std::string_view name = take_word(rest);
  rest = trim_blanks(rest);
  if (name.empty() || !around.is_in_body) return false;
  // The full stop of the last line, and a new sentence. In small letters it would be a comment.
  if (is_apart) {
    const bool is_capitalised = is_upper(name[0]) && is_lower(peek(name, 1)) && name.size() > 2;
    return line[0] == '.' && (has_non_ascii(name) || (is_capitalised && reads_as_sentence(rest)));
  }
  return line[0] == '\'' ? is_quotation(name, rest) : is_dotted_word(name, rest, around);
}

}  // namespace eqd::roff
