#include "mdoc/arguments.h"

#include "core/settings/messages.h"
#include "core/text/scan.h"
#include "mdoc/delimiters.h"

namespace eqd::mdoc {
namespace {

size_t without_trailing_spaces(std::string_view text, size_t start, size_t end) {
  while (end > start && text[end - 1] == ' ' && (end - 1 == start || text[end - 2] != '\\')) --end;
  return end;
}

}  // namespace

Argument ArgumentReader::next() {
  if (line.at_end()) {
    end_of_line();
    return {};
  }
  const bool quoted = line.next() == '"';
  const Position position = line.position();
  const std::string_view text =
      in_quote_ || (in_cell_ && quoted) ? read_quoted_in_cell() : read_word();
  return {Argument::Kind::Word, quoted, text, position};
}

Argument ArgumentReader::next_before_delimiters() {
  if (only_delimiters_left()) {
    return {Argument::Kind::Delimiters, false, line.rest(), line.position()};
  }
  return next();
}

void ArgumentReader::end_of_line() {
  ends_at_tab_ = false;
  if (!in_quote_ || in_cell_) return;
  host_.context.report(msg::kUnterminatedQuote, line.position());
  in_quote_ = false;
}

// Trailing delimiters start with a closing one.
bool ArgumentReader::only_delimiters_left() {
  const char first = line.next();
  if (first != '\\' && delimiter_of(first) != Delimiter::Closing) return false;
  if (line.at < word_ahead_) return false;
  for (size_t at = line.at; at < line.text.size();) {
    const size_t end = find_any<' '>(line.text, at);
    const Delimiter delimiter = delimiter_of(slice(line.text, at, end));
    // mandoc does not see \*(Ba as a delimiter here.
    if (delimiter == Delimiter::None || delimiter == Delimiter::Opening || end - at > 2) {
      word_ahead_ = at;
      return false;
    }
    if (at == line.at && delimiter != Delimiter::Closing) return false;
    at = skip_spaces(line.text, end);
  }
  return true;
}

std::string_view ArgumentReader::read_word() {
  const size_t start = line.at;
  const size_t end = find_any<' ', '\\', '"'>(line.text, start);
  std::string_view word = slice(line.text, start, end);
  if (end == line.text.size()) {
    line.at = end;
  } else if (line.text[end] == ' ' && peek(line.text, end + 1) > ' ') {
    line.at = end + 1;
  } else {
    word = host_.read_argument(line);
  }
  if (ends_at_tab_ && line.at_end()) {
    ends_at_tab_ = false;
    literal_ = true;
  }
  return word;
}

std::string_view ArgumentReader::read_quoted_in_cell() {
  if (!std::exchange(in_quote_, true)) ++line.at;
  Arena& arena = host_.context.arena;
  size_t quote = find_any<'"'>(line.text, line.at);
  ArenaText word(slice(line.text, line.at, quote));
  while (peek(line.text, quote + 1) == '"') {
    line.at = quote + 1;
    quote = find_any<'"'>(line.text, quote + 2);
    word.append(arena, slice(line.text, line.at, quote));
  }
  line.at = quote;
  if (line.at_end()) return word.view();

  in_quote_ = false;
  if (++line.at == line.text.size()) return word.view();
  line.skip_spaces();
  if (line.at_end()) host_.context.report(msg::kTrailingWhitespace, line.position());
  return word.view();
}

void ArgumentReader::enter_cell() {
  if (std::exchange(touches_tab_, false)) literal_ = true;
  const std::string_view text = line.text;
  const size_t tab = find_any<'\t'>(text, line.at);
  outside_cell_ = line;
  if (tab < text.size()) {
    ends_at_tab_ = ends_at_tab_ || (tab > 0 && text[tab - 1] != ' ');
    outside_cell_.at = tab + 1;
    touches_tab_ = peek(text, tab + 1) != ' ' || tab + 2 == text.size();
  } else {
    if (text.ends_with(' ')) host_.context.report(msg::kTrailingWhitespace, line.position());
    outside_cell_.at = tab;
  }
  line.text = text.substr(0, without_trailing_spaces(text, line.at, tab));
  word_ahead_ = 0;
  in_cell_ = true;
}

void ArgumentReader::leave_cell() {
  line = outside_cell_;
  in_cell_ = false;
}

}  // namespace eqd::mdoc
