#include <charconv>
#include <span>

#include "core/text/escape_syntax.h"
#include "core/text/text.h"
#include "roff/expansion/definitions.h"
#include "roff/expansion/expander.h"
#include "roff/expansion/expression.h"
#include "roff/language.h"
#include "roff/messages.h"
#include "roff/requests/request.h"
#include "roff/state.h"

namespace eqd::roff {
namespace {

// Where names are unescaped, \*[a\.b] is the string a.b, and \*[a\\b] the string a\b.
std::string_view unescaped(State& state, std::string_view name) {
  if (!language_profile(state.context().options).unescapes_names) return name;
  ArenaText result;
  size_t copied = 0;
  for (size_t at = 0; (at = name.find('\\', at)) != std::string_view::npos; at += 2) {
    if (!is_one_of(peek(name, at + 1), "\\.")) continue;
    result.append(state.arena(), slice(name, copied, at));
    copied = at + 1;
  }
  if (copied == 0) return name;
  result.append(state.arena(), tail(name, copied));
  return result.view();
}

// Gives what the escape at the start of a text stands for.
class Interpolator {
 public:
  // Only in a measured text does an escape hide the delimiter.
  Interpolator(State& state, std::string_view text, char letter, Position position)
      : state_(state),
        arena_(state.arena()),
        text_(text),
        position_(position),
        syntax_(scan_escape_syntax(
            text, 0, is_one_of(letter, "wA") ? InnerEscapes::Expanded : InnerEscapes::None)) {
    if (!syntax_.is_whole()) state.context().report(msg::kInvalidEscape, position, {text});
  }

  std::optional<Interpolation> string() {
    const std::optional<std::string_view> name = whole_name();
    if (!name) {
      state_.context().report(msg::kUndefinedString, position_, {syntax_.argument_in(text_)});
      return result("");
    }
    if (const std::optional<std::string_view> value = state_.definitions().value(*name)) {
      return result(*value);
    }
    if (*name == ".T") return std::nullopt;  // the writer knows
    state_.context().report(msg::kUndefinedString, position_, {*name});
    const bool names_macro =
        state_.definitions().find(*name) != nullptr || is_standard_macro(state_, *name);
    if (!names_macro) state_.definitions().define(*name, "");
    return result("");
  }

  Interpolation number_register() {
    const std::optional<std::string_view> name = whole_name();
    if (!name) return result("");
    if (const auto value = built_in_register(state_, *name)) return result(*value);
    return result(decimal(arena_, state_.registers().read(*name, syntax_.sign)));
  }

  Interpolation argument() {
    const std::string_view name = whole_name().value_or("");
    if (!state_.input().in_macro()) {
      state_.context().report(msg::kArgumentOutsideMacro, position_, {text_.substr(0, 3)});
      return result("");
    }
    const std::span<const std::string_view> arguments = state_.input().arguments();
    const char first = peek(name, 0);
    if (first == '*' || first == '@') return result(join(arguments, first == '@' ? "\"" : ""));
    if (first < '1' || first > '9') {
      state_.context().report(msg::kArgumentNumber, position_, {text_.substr(0, 3)});
      return result("");
    }
    const auto index = static_cast<size_t>(leading_integer(name) - 1);
    return result(index < arguments.size() ? arguments[index] : "");
  }

  // \w, \B and \A
  Interpolation measurement() {
    return result(measure(state_.context(), syntax_, text_, position_));
  }

  // The environment is never read: a page may be anybody's.
  Interpolation variable() {
    const std::optional<std::string_view> name = whole_name();
    if (!name) return result("");
    state_.context().report(msg::kUnsupportedFeature, position_, {text_.substr(0, syntax_.end)});
    return result(arena_.join({"${", *name, "}"}));
  }

 private:
  Interpolation result(std::string_view text) const { return {syntax_.end, text}; }

  std::optional<std::string_view> whole_name() const {
    if (!syntax_.is_whole()) return std::nullopt;
    const std::string_view name = syntax_.argument_in(text_);
    return syntax_.delimiter.letter == ']' ? unescaped(state_, name) : name;
  }

  std::string_view join(std::span<const std::string_view> arguments, std::string_view quote) {
    ArenaText all;
    for (const std::string_view& argument : arguments) {
      if (&argument != arguments.data()) all.append(arena_, " ");
      for (const std::string_view part : {quote, argument, quote}) all.append(arena_, part);
    }
    return all.view();
  }

  State& state_;
  Arena& arena_;
  std::string_view text_;
  Position position_;
  EscapeSyntax syntax_;
};

// Escapes that groff can spell in more ways than the writers know.

bool may_be_composed_glyph(std::string_view text, size_t backslash) {
  return peek(text, backslash + 2) == 'u' && peek(text, backslash + 7) == '_';
}

// A letter with combining marks, such as \[u0061_0304].
std::optional<Interpolation> spell_composed_glyph(Arena& arena, std::string_view text) {
  constexpr size_t kDigits = 4;
  if (!may_be_composed_glyph(text, 0)) return std::nullopt;
  ArenaText spelled;
  for (size_t at = 3; at + kDigits < text.size(); at += kDigits + 1) {
    const char* end = text.data() + at + kDigits;
    uint32_t code_point = 0;
    if (std::from_chars(end - kDigits, end, code_point, 16).ptr != end) break;
    spelled.append(arena, Spelling(code_point).view());
    if (*end == ']') return Interpolation{at + kDigits + 1, spelled.view()};
    if (*end != '_') break;
  }
  return std::nullopt;
}

// The index just past \s with a delimiter other than ', as in \s|+1|; 0 if it is not that.
size_t end_of_odd_size_escape(std::string_view text, size_t backslash) {
  constexpr size_t kLongestSize = 24;
  size_t at = backslash + 2;
  if (is_one_of(peek(text, at), "+-")) ++at;
  const char delimiter = peek(text, at);
  if (!is_graphic(delimiter) || is_digit(delimiter) || is_one_of(delimiter, "(['\\+-.")) return 0;
  const std::string_view size = tail(text, at + 1).substr(0, kLongestSize);
  const size_t end = size.find(delimiter);
  if (end == std::string_view::npos || end == 0) return 0;
  const bool is_numeric =
      size.substr(0, end).find_first_not_of("0123456789+-*/.()zpsum") == size.npos;
  return is_numeric ? at + end + 2 : 0;
}

// Whether the argument that starts at `at` is one number, and an apostrophe follows.
bool is_plain_length(std::string_view text, size_t at) {
  if (is_one_of(peek(text, at), "+-")) ++at;
  while (is_alnum(peek(text, at)) || peek(text, at) == '.') ++at;
  return peek(text, at) == '\'';
}

// \h with arithmetic in it.
std::optional<Interpolation> simplify_motion(State& state, std::string_view text,
                                             Position position) {
  const Escape escape = scan_escape(text, 0);
  if (escape.kind != EscapeKind::HorizontalMotion) return std::nullopt;
  const std::string_view anchor = escape.argument.starts_with('|') ? "|" : "";
  const std::string_view distance = tail(escape.argument, anchor.size());
  const std::string_view simple =
      simplify_length(state.context(), distance, position, Unit::Em, LeadingSign::OfNumber);
  if (simple.data() == distance.data()) return std::nullopt;
  return Interpolation{escape.end, state.arena().join({"\\h'", anchor, simple, "'"})};
}

std::optional<Interpolation> respell_font(State& state, std::string_view text) {
  const Escape escape = scan_escape(text, 0);
  if (!is_literal_font(escape.argument) || !has_literal_font(state.context()) ||
      state.translations().has_font(escape.argument)) {
    return std::nullopt;
  }
  return Interpolation{escape.end, "\\f(CR"};
}

}  // namespace

std::optional<Interpolation> interpolate(State& state, std::string_view text, Position position,
                                         ExpansionMode mode) {
  size_t at = 1;
  while (peek(text, at) == 'E') ++at;
  const char letter = peek(text, at);
  if (!escape_rule(letter).is_for_roff) return respell(state, text, at, position);
  const auto escape = [&] { return Interpolator(state, text, letter, position); };
  if (letter == '*') return escape().string();
  if (letter == 'n') return escape().number_register();
  if (letter == '$') return escape().argument();
  if (letter == 'V' && has_newer_roff(state.context())) return escape().variable();
  if (is_measured(state.context(), letter, mode)) return escape().measurement();
  return std::nullopt;
}

bool is_measured(const Context& context, char letter, ExpansionMode mode) {
  return (letter == 'w' || letter == 'B' || (letter == 'A' && has_newer_roff(context))) &&
         (mode == ExpansionMode::Run || !measures_as_groff(context));
}

bool may_be_respelled(std::string_view text, size_t at) {
  const std::string_view argument = tail(text, at + 2);
  switch (const char letter = text[at + 1]) {
    case 'f': return is_literal_font(argument.substr(0, 1)) || argument.starts_with("[C]");
    case 's': return end_of_odd_size_escape(text, at) != 0;
    case '[': return may_be_composed_glyph(text, at);
    case 'h': return !argument.starts_with('\'') || !is_plain_length(argument, 1);
    case 'o': return true;
    default: return escape_rule(letter).is_delimited() && !argument.starts_with('\'');
  }
}

std::optional<Interpolation> respell(State& state, std::string_view text, size_t letter,
                                     Position position) {
  const Context& context = state.context();
  switch (peek(text, letter)) {
    case '[':
      if (!context.repairs("composed-glyphs")) return std::nullopt;
      return spell_composed_glyph(state.arena(), text);
    case 'f': return respell_font(state, text);
    case 'h': return simplify_motion(state, text, position);
    case 's': {
      const size_t end = end_of_odd_size_escape(text, letter - 1);
      if (end == 0 || !context.repairs("size-delimiter")) return std::nullopt;
      return Interpolation{end, "\\s0"};
    }
    default: return std::nullopt;
  }
}

}  // namespace eqd::roff
