#include "mdoc/normalise/normalise.h"

#include <string>
#include <utility>

#include "core/text/ascii.h"
#include "mdoc/names/names.h"
#include "mdoc/phrasing.h"
#include "mdoc/rules.h"

namespace eqd::mdoc {
namespace {

using enum Macro;

std::string_view take_word(std::string_view& line) {
  size_t end = 0;
  const bool quoted = line.starts_with('"');
  if (quoted) line.remove_prefix(1);
  while (end < line.size() && line[end] != (quoted ? '"' : ' ')) end += line[end] == '\\' ? 2U : 1U;
  const std::string_view word = line.substr(0, end);
  line = tail(line, skip_spaces(line, end + 1));
  return word;
}

// Spells out one line of macros. Only its width matters, so it has no fonts.
class Sample {
 public:
  void call(Macro macro) {
    end_macro(macro);
    macro_ = macro;
    words_ = 0;
    const MacroGrammar& grammar = grammar_of(macro);
    if (macro == Ns) joined_ = true;
    if (macro == Ap) put_between("'");
    if (macro == In) put_before("<");
    if (!system_name(macro).empty()) put(system_name(macro));
    if (grammar.opener != None && quotes_of(grammar.opener).close) {
      put_after(*quotes_of(grammar.opener).close);
    }
    const Quotes quotes = quotes_of(macro);
    if (quotes.open) put_before(*quotes.open);
    if (grammar.form != SegmentForm::Opener) closing_quotes_ += quotes.close.value_or("");
  }

  void word(std::string_view text) {
    switch (macro_ == Pf && words_ == 0 ? Delimiter::None : delimiter_of(text)) {
      case Delimiter::Opening: put_before(text); break;
      case Delimiter::Closing: put_after(text); break;
      case Delimiter::Middle: put(text); break;
      case Delimiter::None: argument(text); break;
    }
  }

  std::string finish() {
    end_macro(None);
    return text_ + closing_quotes_;
  }

 private:
  void argument(std::string_view text) {
    const size_t index = words_++;
    if (macro_ == Fl) put_before("\\-");
    if ((macro_ == Fn || macro_ == Xr) && index == 1) put_between("(");
    if (macro_ == Fn && index > 1) put_after(",");
    put(text);
    if (macro_ == Xr && index == 1) put_after(")");
    if (macro_ == Pf && index == 0) joined_ = true;
  }

  void end_macro(Macro next) {
    if (macro_ == Fn) put_after(words_ > 1 ? ")" : "()");
    if (macro_ == In) put_after(">");
    if (words_ > 0) return;
    if (macro_ == Ar) put("file ...");
    if (macro_ == Fl) put("\\-");
    if (macro_ == Fl && next != None) joined_ = true;
  }

  void put(std::string_view text) {
    if (!std::exchange(joined_, false)) text_ += ' ';
    text_ += text;
  }
  void put_before(std::string_view text) {
    put(text);
    joined_ = true;
  }
  void put_after(std::string_view text) {
    joined_ = true;
    put(text);
  }
  void put_between(std::string_view text) {
    put_after(text);
    joined_ = true;
  }

  std::string text_ = "\\&";  // so that it is never taken for a length
  std::string closing_quotes_;
  Macro macro_ = None;
  size_t words_ = 0;
  bool joined_ = true;
};

}  // namespace

std::string_view render_width_sample(Arena& arena, std::string_view value) {
  if (!value.starts_with('.')) return value;
  std::string_view line = tail(value, 1);
  const Macro first = find_macro(take_word(line), MacroSet::Mdoc);
  if (first == None) return value;

  Sample sample;
  sample.call(first);
  while (!line.empty()) {
    const std::string_view word = take_word(line);
    const Macro macro = find_macro(word, MacroSet::Mdoc);
    if (grammar_of(macro).syntax.callable) {
      sample.call(macro);
    } else {
      sample.word(word);
    }
  }
  return arena.copy(sample.finish());
}

}  // namespace eqd::mdoc
