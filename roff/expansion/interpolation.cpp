#include "roff/expansion/interpolation.h"

#include <cstdint>
#include <span>

#include "core/text/escape.h"
#include "core/text/length.h"
#include "roff/dialect.h"
#include "roff/expansion/composed_glyphs.h"
#include "roff/expansion/expression.h"
#include "roff/expansion/measurements.h"
#include "roff/expansion/state_registers.h"
#include "roff/input/line_scan.h"
#include "roff/messages.h"
#include "roff/requests/request.h"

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

// Reads one escape from just past its letter, and gives what it stands for.
class Interpolator {
 public:
  Interpolator(State& state, std::string_view text, size_t at, Position position)
      : state_(state), arena_(state.arena()), text_(text), at_(at), position_(position) {}

  std::optional<Interpolation> string() {
    const std::optional<std::string_view> name = read_name();
    if (!name) {
      state_.context().report(msg::kUndefinedString, position_, {tail(text_, start_)});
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
    const char sign = is_one_of(peek(text_, at_), "+-") ? text_[at_++] : '\0';
    const std::optional<std::string_view> name = read_name();
    if (!name) return result("");
    if (const auto value = built_in_register(state_, *name)) return result(*value);
    return result(decimal(arena_, state_.registers().read(*name, sign)));
  }

  Interpolation argument() {
    const std::string_view name = read_name().value_or("");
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
  Interpolation measurement(char letter) {
    const std::optional<std::string_view> argument =
        read_delimited(letter == 'B' ? Escapes::Plain : Escapes::Whole);
    const std::string_view unfinished = letter == 'B' ? "" : tail(text_, start_);
    return result(measure(state_.context(), letter, argument.value_or(unfinished), position_));
  }

  // The environment is never read: a page may be anybody's.
  Interpolation variable() {
    const std::optional<std::string_view> name = read_name();
    if (!name) return result("");
    state_.context().report(msg::kUnsupportedFeature, position_, {text_.substr(0, at_)});
    return result(arena_.join({"${", *name, "}"}));
  }

 private:
  // Whether an escape inside an argument can hide the delimiter.
  enum class Escapes : uint8_t { Plain, Whole };

  Interpolation result(std::string_view text) const { return {at_, text}; }

  std::nullopt_t unfinished() {
    at_ = text_.size();
    state_.context().report(msg::kInvalidEscape, position_, {text_});
    return std::nullopt;
  }

  std::optional<std::string_view> read_until(char end, Escapes escapes) {
    for (start_ = at_; at_ < text_.size();) {
      if (text_[at_] == end) return slice(text_, start_, at_++);
      at_ = text_[at_] == '\\' && escapes == Escapes::Whole ? scan_escape(text_, at_).end : at_ + 1;
    }
    return unfinished();
  }

  std::optional<std::string_view> read_delimited(Escapes escapes) {
    start_ = text_.size();
    if (at_ == text_.size()) return unfinished();
    return read_until(text_[at_++], escapes);
  }

  // x, (xy or [name]
  std::optional<std::string_view> read_name() {
    if (peek(text_, at_) == '[') {
      ++at_;
      const std::optional<std::string_view> name = read_until(']', Escapes::Plain);
      return name ? std::optional(unescaped(state_, *name)) : std::nullopt;
    }
    const size_t size = peek(text_, at_) == '(' ? (++at_, 2) : 1;
    start_ = at_;
    if (text_.size() - at_ < size) return unfinished();
    at_ += size;
    while (!is_ascii(text_[at_ - 1]) && (peek(text_, at_) & 0xC0) == 0x80) ++at_;
    return slice(text_, start_, at_);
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
  size_t at_;
  size_t start_ = 0;  // of the name or argument
  Position position_;
};

// \h with arithmetic in it.
std::optional<Interpolation> simplify_motion(State& state, std::string_view text,
                                             Position position) {
  const Escape escape = scan_escape(text, 0);
  if (escape.kind != EscapeKind::HorizontalMotion) return std::nullopt;
  const std::string_view anchor = escape.argument.starts_with('|') ? "|" : "";
  const std::string_view distance = tail(escape.argument, anchor.size());
  const std::string_view simple =
      simplify_length(state.context(), distance, position, Unit::Em, Sign::OfNumber);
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

// Other spellings of what the writers know.
std::optional<Interpolation> respell(State& state, std::string_view text, size_t letter,
                                     Position position) {
  const Context& context = state.context();
  switch (peek(text, letter)) {
    case '[':
      if (!context.repairs(Repair::ComposedGlyphs)) return std::nullopt;
      return spell_composed_glyph(state.arena(), text);
    case 'f': return respell_font(state, text);
    case 'h': return simplify_motion(state, text, position);
    case 's': {
      const size_t end = end_of_odd_size_escape(text, letter - 1);
      if (end == 0 || !context.repairs(Repair::SizeDelimiter)) return std::nullopt;
      return Interpolation{end, "\\s0"};
    }
    default: return std::nullopt;
  }
}

}  // namespace

std::optional<Interpolation> interpolate(State& state, std::string_view text, Position position,
                                         Mode mode) {
  size_t at = 1;
  while (peek(text, at) == 'E') ++at;
  Interpolator interpolator(state, text, at + 1, position);
  const char letter = peek(text, at);
  if (letter == '*') return interpolator.string();
  if (letter == 'n') return interpolator.number_register();
  if (letter == '$') return interpolator.argument();
  if (letter == 'V' && has_newer_roff(state.context())) return interpolator.variable();
  if (is_measured(state.context(), letter, mode)) return interpolator.measurement(letter);
  return respell(state, text, at, position);
}

bool is_measured(const Context& context, char letter, Mode mode) {
  return (letter == 'w' || letter == 'B' || (letter == 'A' && has_newer_roff(context))) &&
         (mode == Mode::Run || !measures_as_groff(context));
}

}  // namespace eqd::roff
