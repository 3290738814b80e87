#include "roff/plain_lines.h"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <string_view>

#include "roff/comments.h"
#include "roff/expansion/plain_strings.h"
#include "roff/input/line_scan.h"
#include "roff/state.h"

namespace eqd::roff {
namespace {

// Only a request or a macro of the page can change any of this.
bool is_at_rest(State& state) {
  const Frame& frame = state.input().top();
  const Scopes& scopes = state.scopes();
  return frame.kind == FrameKind::File && frame.source.clean && scopes.copy_block() == nullptr &&
         !scopes.in_branch() && !scopes.is_skipping() && !state.tables().is_open() &&
         state.equations().is_at_rest() && !state.input().has_prefix() &&
         state.characters().has_usual_escape() && state.characters().control() == '.';
}

bool language_takes_lines(State& state) {
  return state.has_language() && state.macro_set() != MacroSet::Ms && !state.is_in_preamble() &&
         !state.fields().are_on() && !state.trap().is_set() && !state.aligned_lines().is_open() &&
         !state.tree().last().is(NodeKind::Equation);
}

// The name after the period, if it is short enough for a macro's. It may be none all the same.
std::string_view short_name(std::string_view line) {
  if (line.size() == 2 || line[2] == ' ') return {line.data() + 1, 1};
  return {line.data() + 1, line.size() == 3 || line[3] == ' ' ? size_t{2} : 0};
}

// Title macros do more than any other, and .MR depends on the options.
bool is_plain(Macro macro) {
  return macro != Macro::None && macro != Macro::TH && macro != Macro::Dd && macro != Macro::MR;
}

// As the macro is that pod2man calls for each entry of an index.
bool does_nothing(const Definition& definition, std::string_view name) {
  return definition.text.empty() && definition.standard == Macro::None && !name.empty() &&
         std::ranges::all_of(name, is_alpha);
}

// Gives lines to the language.
class PlainLines {
 public:
  explicit PlainLines(State& state)
      : state_(state),
        frame_(state.input().top()),
        language_(state.language()),
        set_(state.macro_set()) {}

  // Returns the size of the line that it leaves, if that has no work.
  [[gnu::noinline]] std::optional<size_t> run() {
    do {
      const std::string_view rest = tail(frame_.source.text, frame_.at);
      PlainLineScan lines(rest);
      for (const char* start = rest.data(); const char* end = lines.next_end(); start = end + 1) {
        const std::string_view text{start, end};
        if (!take(text, text.size())) return text.size();
      }
    } while (take_with_strings());
    return std::nullopt;
  }

 private:
  // `text` is what a line of `source_size` bytes stands for.
  [[gnu::always_inline]] bool take(std::string_view text, size_t source_size) {
    const auto next_number = [&] {
      frame_.at += source_size + 1;
      return ++frame_.line;
    };
    const char first = peek(text, 0);
    if (first != '.') {
      if (first == '\'' || text.starts_with("\\.")) return false;
      state_.tree().starts_line = true;
      language_.text_line({text, 0, next_number()});
      return true;
    }
    if (text.size() == 1) {
      next_number();
      return true;
    }
    const std::string_view name = short_name(text);
    if (const Definition* definition = state_.definitions().find(name)) {
      if (!does_nothing(*definition, name)) return false;
      next_number();
      return true;
    }
    const Macro macro = find_macro(name, set_);
    if (!is_plain(macro)) return false;
    state_.tree().starts_line = true;
    const uint32_t number = next_number();
    language_.macro_line(macro, {number, 1}, {text, 1 + name.size(), number});
    return true;
  }

  [[gnu::noinline]] bool take_with_strings() {
    const auto line = expand_plain_strings(state_, tail(frame_.source.text, frame_.at));
    if (!line || !take(line->text, line->source_size)) return false;
    state_.context().charge_expansion(line->charge);
    return true;
  }

  State& state_;
  Frame& frame_;
  Language& language_;
  MacroSet set_;
};

// Takes the lines that are nothing but a comment in ASCII, and returns whether there were any.
bool take_comments(State& state) {
  Frame& frame = state.input().top();
  const auto stops = [](Chunk chunk) { return chunk.any_of<'\n'>() | chunk.non_ascii(); };
  for (bool has_taken = false;; has_taken = true) {
    const std::string_view rest = tail(frame.source.text, frame.at);
    if (!rest.starts_with(".\\\"")) return has_taken;
    const std::string_view text{rest.data(),
                                find_byte(rest.data(), rest.data() + rest.size(), stops)};
    if (peek(rest, text.size()) != '\n') return has_taken;
    frame.at += text.size() + 1;
    note_comment(state, {text, 1, ++frame.line});
  }
}

}  // namespace

std::optional<size_t> read_plain_lines(State& state) {
  if (!is_at_rest(state)) return std::nullopt;
  do {
    if (!language_takes_lines(state)) continue;
    if (const std::optional<size_t> size = PlainLines(state).run()) return size;
  } while (take_comments(state));
  return std::nullopt;
}

}  // namespace eqd::roff
