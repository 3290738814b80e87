#include "roff/interpreter.h"

#include <algorithm>
#include <array>
#include <cstdint>
#include <string_view>

#include "core/text/escape_syntax.h"
#include "roff/input/lines.h"

namespace eqd::roff {
namespace {

bool language_takes_lines(State& state) {
  return state.has_language() && state.macro_set() != MacroSet::Ms && !state.is_in_preamble() &&
         !state.fields().are_on() && !state.trap().is_set() && !state.aligned_lines().is_open() &&
         !state.tree().last().is(NodeKind::Equation);
}

// Title macros do more than any other, and .MR depends on the options.
bool is_plain(Macro macro) {
  return macro != Macro::None && macro != Macro::TH && macro != Macro::Dd && macro != Macro::MR;
}

// As the macro is that pod2man calls for each entry of an index.
bool does_nothing(const Definition& definition, std::string_view name) {
  return definition.text.empty() && definition.standard == Macro::None && !definition.is_stand_in &&
         is_alpha(name.front()) && is_alpha(name.back());
}

// Far below mandoc's bounds on a line and on the number of its expansions.
constexpr size_t kLongestLine = 1024;
// The bytes of \*(xy.
constexpr size_t kStringSize = 5;

// The size of the escape that starts a text, if it stays as it is whatever follows; else 0.
size_t inert_size(std::string_view text) {
  if (const size_t size = common_escape(text).size) return size;
  const EscapeRule& rule = escape_rule(peek(text, 1));
  if (rule.is_for_roff || rule.is_delimited() || is_one_of(peek(text, 1), "[s")) return 0;
  const Escape escape = scan_any_escape(text.substr(0, kChunkBytes), 0);
  const bool is_bare = std::ranges::all_of(slice(text, 1, escape.end), is_name_character);
  return is_bare && escape.kind != EscapeKind::Invalid ? escape.end : 0;
}

bool is_plain(std::string_view value) {
  for (size_t at = 0; at < value.size();) {
    const size_t size = value[at] == '\\' ? inert_size(tail(value, at)) : 1;
    if (size == 0 || value[at] == '\n') return false;
    at += size;
  }
  return true;
}

// The first line of a text, with its strings in place.
struct PlainExpansion {
  std::string_view text;  // in the arena
  size_t source_size;     // up to the newline
  size_t charge;          // toward the limit on expansion
};

// Most lines that need expanding name only short strings such as \*(lq, whose values need nothing
// more. No order matters then, so one pass does what expand() would. Nothing for any other line.
// The text is a file's, with its padding.
std::optional<PlainExpansion> expand_plain_strings(State& state, std::string_view text) {
  // The line's own bytes and the values each take half at most.
  std::array<char, 2 * kLongestLine + kChunkBytes> bytes;
  char* out = bytes.data();
  size_t charge = 0;
  const char* end = text.data() + std::min(text.size(), kLongestLine);
  const auto stops = [](Chunk chunk) { return chunk.any_of<'\n', '\\'>(); };
  const char* at = text.data();
  while ((at = copy_until(at, end, out, stops, Padding::Present)) != end && *at != '\n') {
    if (end - at <= static_cast<ptrdiff_t>(kStringSize) || !are_four_ascii(at + 1))
      return std::nullopt;
    if (at[1] != '*') {
      const size_t size = inert_size({at, end});
      if (size == 0) return std::nullopt;
      Chunk::load(at).store(out);
      out += size;
      at += size;
      continue;
    }
    if (at[2] != '(' || !is_name_character(at[3]) || !is_name_character(at[4])) return std::nullopt;
    const std::optional<std::string_view> value = state.definitions().value({at + 3, 2});
    if (!value) return std::nullopt;
    charge += kStringSize + value->size();
    if (charge > kLongestLine || !is_plain(*value)) return std::nullopt;
    out = copy_with_slack(*value, out);
    at += kStringSize;
  }
  if (at == end || charge == 0 || out == bytes.data()) return std::nullopt;
  return PlainExpansion{state.arena().copy({bytes.data(), out}),
                        static_cast<size_t>(at - text.data()), charge};
}

// Gives lines to the language, or adds them to the tree in its stead.
class PlainLines {
 public:
  explicit PlainLines(State& state)
      : state_(state),
        frame_(state.input().top()),
        language_(state.language()),
        set_(state.macro_set()),
        has_delimiters_(state.equations().has_delimiters()),
        keeps_inert_text_(state.translations().keeps_escapes(kInertLetters)) {}

  // Returns the size of the line that it leaves, if that has no work.
  std::optional<size_t> run() {
    do {
      const std::string_view rest = tail(frame_.source.text, frame_.at);
      PlainLineScan lines(rest);
      const char* start = rest.data();
      const char* end = nullptr;
      while ((end = lines.next_end()) != nullptr && take({start, end}, lines.is_inert()))
        start = end + 1;
      frame_.at += static_cast<size_t>(start - rest.data());
      if (end != nullptr) return end - start;
    } while (take_with_strings());
    return std::nullopt;
  }

 private:
  [[gnu::always_inline]] bool take(std::string_view text, bool is_inert) {
    if (has_delimiters_ && state_.equations().may_open({text, 0, 0})) return false;
    const char first = peek(text, 0);
    if (first == '.') return take_control_line(text);
    if (first == '\'' || (first == '\\' && peek(text, 1) == '.')) return false;
    const Position position{++frame_.line, 0};
    state_.tree().starts_line = true;
    is_in_text_ =
        !text.empty() && !is_blank(text.back()) && (is_in_text_ || language_.leaves_text_lines());
    if (!is_in_text_) {
      language_.text_line({text, 0, position.line});
    } else if (is_inert && keeps_inert_text_) {
      state_.host().add_translated_line(text, text, position);
    } else {
      add_text_line(text, position);
    }
    return true;
  }

  [[gnu::noinline]] void add_text_line(std::string_view text, Position position) {
    state_.host().add_text_line(text, position);
  }

  [[gnu::always_inline]] bool take_control_line(std::string_view text) {
    if (text.size() == 1) {
      ++frame_.line;
      return true;
    }
    if (text.size() == 2 || text[2] == ' ') return take_call(text, {&text[1], 1});
    return (text.size() == 3 || text[3] == ' ') && take_call(text, {&text[1], 2});
  }

  [[gnu::always_inline]] bool take_call(std::string_view text, std::string_view name) {
    if (const Definition* definition = state_.definitions().find(name)) {
      if (!does_nothing(*definition, name)) return false;
      ++frame_.line;
      return true;
    }
    const Macro macro = find_macro(name, set_);
    if (!is_plain(macro)) return false;
    state_.tree().starts_line = true;
    is_in_text_ = false;
    const uint32_t number = ++frame_.line;
    language_.macro_line(macro, {number, 1}, {text, 1 + name.size(), number});
    return true;
  }

  [[gnu::noinline]] bool take_with_strings() {
    const std::string_view rest = tail(frame_.source.text, frame_.at);
    // A request or a comment would be expanded in vain.
    if (rest.starts_with('.') && !is_upper(peek(rest, 1))) return false;
    const auto line = expand_plain_strings(state_, rest);
    if (!line || !take(line->text, false)) return false;
    frame_.at += line->source_size + 1;
    state_.context().charge_expansion(line->charge);
    return true;
  }

  State& state_;
  InputFrame& frame_;
  Language& language_;
  MacroSet set_;
  bool has_delimiters_;
  bool keeps_inert_text_;
  bool is_in_text_ = false;  // in a run of lines that the language leaves
};

[[gnu::noinline]] std::optional<size_t> take_lines(State& state) { return PlainLines(state).run(); }

// Takes the lines that are nothing but a comment in ASCII, and returns whether there were any.
// Nobody has asked for messages about them.
bool take_comments(State& state) {
  InputFrame& frame = state.input().top();
  const auto stops = [](Chunk chunk) { return chunk.any_of<'\n'>() | chunk.non_ascii(); };
  for (bool has_taken = false;; has_taken = true) {
    const std::string_view rest = tail(frame.source.text, frame.at);
    if (!rest.starts_with(".\\\"")) return has_taken;
    const std::string_view text{
        rest.data(), find_byte(rest.data(), rest.data() + rest.size(), stops, Padding::Present)};
    if (peek(rest, text.size()) != '\n') return has_taken;
    if (state.equations().has_delimiters() && state.equations().may_open({text, 0, 0}))
      return has_taken;
    frame.at += text.size() + 1;
    ++frame.line;
    if (state.is_in_preamble()) note_comment(state, {text, 1, frame.line});
  }
}

}  // namespace

std::optional<size_t> read_plain_lines(State& state) {
  do {
    if (!language_takes_lines(state)) continue;
    if (const std::optional<size_t> size = take_lines(state)) return size;
  } while (take_comments(state));
  return std::nullopt;
}

}  // namespace eqd::roff
