#include "roff/expansion/expander.h"

#include <algorithm>
#include <cstring>
#include <string>

#include "core/settings/profile.h"
#include "core/text/escape.h"
#include "core/text/glyphs.h"
#include "core/text/scan.h"
#include "roff/messages.h"
#include "roff/state.h"

namespace eqd::roff {
namespace {

// Escapes are expanded from right to left, so that those inside a name or an argument come
// first. Text still to do is at the start of the buffer, and text that is done at its end.
class GapBuffer {
 public:
  GapBuffer(Buffer& storage, std::string_view text) : storage_(storage) {
    storage_.clear();
    push_to_do(text);
  }

  std::string_view to_do() const { return {storage_.data(), to_do_}; }
  std::string_view done() const { return tail(storage_.view(), done_); }

  void finish_from(size_t index) {
    done_ -= to_do_ - index;
    std::memmove(storage_.data() + done_, storage_.data() + index, to_do_ - index);
    to_do_ = index;
  }
  void drop_done(size_t size) { done_ += size; }
  void push_to_do(std::string_view text) {
    if (text.empty()) return;
    if (text.size() > done_ - to_do_) widen(text.size());
    std::memcpy(storage_.data() + to_do_, text.data(), text.size());
    to_do_ += text.size();
  }

 private:
  void widen(size_t least) {
    const size_t done_size = done().size();
    const size_t more = least + storage_.size() + 256;
    storage_.commit(storage_.room(more) + more);
    std::memmove(storage_.data() + done_ + more, storage_.data() + done_, done_size);
    done_ += more;
  }

  Buffer& storage_;
  size_t to_do_ = 0;
  size_t done_ = 0;
};

// The expansion of one line.
class Expander {
 public:
  Expander(State& state, Line& line, ExpansionMode mode)
      : state_(state), line_(line), mode_(mode), text_(state.scratch().expansion, line.rest()) {}

  bool run() {
    for (size_t at = 0; (at = last_escape()) != std::string_view::npos;) {
      text_.finish_from(at);
      if (!expand_at(at)) return false;
    }
    if (expansions_ > 0) {
      const std::string_view before = line_.text.substr(0, line_.at);
      line_.text = state_.arena().join({before, text_.to_do(), text_.done()});
    }
    return true;
  }

 private:
  // Where the last escape starts that is not expanded yet and may need to be.
  size_t last_escape() const {
    const std::string_view text = text_.to_do();
    for (size_t end = text.size();;) {
      const size_t at = find_last<'\\'>({text.data(), end});
      if (at == std::string_view::npos) return at;
      // Of a run of backslashes, only an odd one at its end starts an escape.
      for (end = at; end > 0 && text[end - 1] == '\\';) --end;
      if ((at - end) % 2 == 0 && common_escape(tail(text, at)).size == 0) return at;
    }
  }

  // Text that an escape gives may hold escapes again; `origins_` bounds how deep that goes.
  bool expand_at(size_t at) {
    const Position position = line_.position_of(line_.at + at);
    const std::optional<Interpolation> found = interpolate(state_, text_.done(), position, mode_);
    if (!found) {
      if (checks_escapes_ && !is_left_for_later()) check_escape(state_, text_.done(), position);
      return true;
    }
    state_.context().charge_expansion(found->text.size() + found->size);
    text_.drop_done(found->size);
    text_.push_to_do(found->text);
    ++expansions_;
    if (!state_.context().names_limits()) return is_within_mandocs_bounds(position);

    while (!origins_.empty() && origins_.back() > at) origins_.pop_back();
    if (has_any<'\\'>(found->text)) origins_.push_back(state_.arena(), at);
    if (origins_.size() <= state_.context().limits.macro_depth) return true;
    state_.context().diagnostics.report_limit(Limit::MacroDepth, position);
    return false;
  }

  // A measurement in a definition, or the name of the device.
  bool is_left_for_later() const {
    const std::string_view text = text_.done();
    return is_one_of(peek(text, text.find_first_not_of('E', 1)), "wB*");
  }

  bool is_within_mandocs_bounds(Position position) {
    const size_t size = line_.at + text_.to_do().size() + text_.done().size();
    if (expansions_ > kMaxExpansions || size >= kMaxLineBytes) {
      state_.context().report_loss(msg::kInputStack, position);
      return false;
    }
    // mandoc looks once more at an escape that follows, and repeats what it said of it.
    if (checks_escapes_ && text_.done().starts_with('\\') && !text_.to_do().ends_with('\\')) {
      check_escape(state_, text_.done(), line_.position_of(line_.at + text_.to_do().size()));
    }
    return true;
  }

  State& state_;
  Line& line_;
  ExpansionMode mode_;
  GapBuffer text_;
  bool checks_escapes_ = state_.context().diagnostics.wants(Level::Unsupported);
  size_t expansions_ = 0;
  ArenaVector<size_t> origins_;  // where each interpolation still being expanded starts
};

// A font that .ftr or .fp has named is no fault.
bool is_translated_font(State& state, std::string_view text, const Escape& escape) {
  return peek(text, 1) == 'f' && state.translations().has_font(escape.argument);
}

// Whether the name has the form of a character's number: u and 4 to 6 hexadecimal digits,
// or char and 2 or 3 decimal ones.
bool is_number(std::string_view name) {
  if (name.starts_with("char")) {
    return name.size() >= 6 && name.size() <= 7 && std::ranges::all_of(name.substr(4), is_digit);
  }
  return name.starts_with('u') && name.size() >= 5 && name.size() <= 7 &&
         std::ranges::all_of(name.substr(1), is_hex_digit);
}

}  // namespace

bool expand(State& state, Line& line, ExpansionMode mode) {
  const Context& context = state.context();
  if (context.repairs("position-marks")) state.marks().note(line.rest());
  if (state.marks().are_used() || language_profile(context.options).reads_escapes_in_order) {
    return expand_forward(state, line, mode);
  }
  return Expander(state, line, mode).run();
}

std::string_view without_newlines(State& state, std::string_view text) {
  if (!has_any<'\n'>(text)) return text;
  ArenaText result;
  for (size_t end = 0; (end = text.find('\n')) != std::string_view::npos;
       text = tail(text, end + 1)) {
    result.append(state.arena(), text.substr(0, end));
    result.append(state.arena(), "\\p");
  }
  result.append(state.arena(), text);
  return result.view();
}

void check_escape(State& state, std::string_view text, Position position) {
  if (state.equations().checks_escape(text)) return;
  const Escape escape = scan_escape(text, 0);
  const std::string_view source = text.substr(0, escape.end);
  const bool is_unknown_glyph =
      escape.kind == EscapeKind::Glyph && find_glyph(escape.argument) == nullptr;
  if (escape.kind == EscapeKind::Invalid || is_unknown_glyph) {
    if (is_translated_font(state, text, escape)) return;
    state.context().report(msg::kInvalidEscape, position, {source});
  } else if (escape.kind == EscapeKind::Undefined) {
    state.context().report(msg::kUndefinedEscape, position, {source});
  } else if (escape.kind == EscapeKind::Unsupported) {
    state.context().report(msg::kUnsupportedEscape, position, {source});
  }
}

void check_whole_escape(State& state, std::string_view text, Position position) {
  if (state.equations().checks_escape(text)) return;
  const Escape escape = scan_escape(text, 0);
  const char letter = peek(text, text.find_first_not_of('E', 1));
  if (letter == '(' || (letter == '[' && text.ends_with(']'))) {
    check_glyph_name(state, escape.argument, text, position);
  } else if (escape.kind == EscapeKind::Invalid) {
    if (is_translated_font(state, text, escape)) return;
    state.context().report(msg::kInvalidArgument, position, {text});
  } else if (escape.kind == EscapeKind::Undefined && letter != '\\') {
    state.context().report(msg::kUndefinedEscape, position, {text});
  } else if (escape.kind == EscapeKind::Unsupported || letter == 'r') {
    state.context().report(msg::kUnsupportedEscape, position, {text});
  }
}

void check_glyph_name(State& state, std::string_view name, std::string_view text,
                      Position position) {
  if (name.size() < 2 && name != "-") {
    state.context().report(msg::kInvalidGlyph, position, {text});
  } else if (is_number(name)) {
    const std::string bracketed = "\\[" + std::string(name) + "]";
    if (scan_escape(bracketed, 0).kind != EscapeKind::Glyph) return;
    state.context().report(msg::kInvalidGlyph, position, {text});
  } else if (find_glyph(name) == nullptr) {
    state.context().report(msg::kUnknownGlyph, position, {text});
  }
}

}  // namespace eqd::roff
