#include "core/text/ascii.h"
#include "eqn/atoms.h"
#include "eqn/mandoc/grammar.h"

namespace eqd::eqn {
namespace {

// The form of the byte at `at`, after a character of the form `before`.
Form form_at(std::string_view word, size_t at, Form before) {
  const char c = peek(word, at);
  if (is_alpha(c)) return Form::Letters;
  const bool is_point = c == '.' && (before == Form::Number || is_digit(peek(word, at + 1)));
  return is_digit(c) || is_point ? Form::Number : Form::Symbol;
}

}  // namespace

// A word parts where its form changes, and at commas. After an escape it goes by the form of
// the escape's second byte, and mandoc reads all that is not ASCII as \[uXXXX].
void split_as_mandoc(Reading& reading, const Token& word, Box& row) {
  const std::string_view text = word.text;
  AtomMaker atoms(reading, {}, word.position);
  ItemAppender items(row);
  size_t start = 0;
  Form form = form_at(text, 0, Form::Letters);
  for (size_t at = 0; at < text.size();) {
    const Form next_form = is_ascii(text[at]) ? form_at(text, at + 1, form) : Form::Symbol;
    const bool is_comma = text[at] == ',';
    at += first_character(tail(text, at)).size();
    if (at == text.size() || next_form != form || is_comma || text[at] == ',') {
      Box& atom = atoms.atom(slice(text, start, at));
      atom.font = form == Form::Letters ? Font::Italic : Font::Roman;
      items.append(atom);
      start = at;
      form = form_at(text, at, form);
    }
  }
}

}  // namespace eqd::eqn
