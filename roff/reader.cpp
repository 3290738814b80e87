#include "roff/reader.h"

#include <algorithm>

#include "core/text/scan.h"
#include "roff/input/lines.h"
#include "roff/interpreter.h"
#include "roff/state.h"

namespace eqd::roff {
namespace {

Expansion escapes_of(const Line& line) {
  return has_any<'\\'>(line.text) ? Expansion::Pending : Expansion::Done;
}

// Cuts the input into logical lines and hands them to the interpreter.
class LineReader {
 public:
  explicit LineReader(State& state)
      : state_(state),
        checks_escapes_(state.context().diagnostics.wants(Level::Unsupported)),
        checks_length_(state.context().diagnostics.wants(Level::Style)) {}

  void run() {
    while (!state_.input().empty()) {
      const bool skims = !checks_escapes_ && is_at_rest(state_) && joined_.empty();
      const std::optional<size_t> known_size = skims ? read_plain_lines(state_) : std::nullopt;
      if (state_.input().top().at_end()) {
        end_frame();
      } else {
        read_line(known_size);
      }
    }
  }

 private:
  void end_frame() {
    state_.scopes().end_frame();
    const bool was_file = state_.input().top().kind == FrameKind::File;
    state_.input().pop();
    if (was_file && !state_.input().empty())
      state_.context().diagnostics.set_file(state_.input().file().name);
  }

  // The size is given if the line is known to have no work.
  void read_line(std::optional<size_t> known_size) {
    InputFrame& frame = state_.input().top();
    if (joined_.empty()) state_.input().note_line_start();
    if (frame.kind == FrameKind::File) {
      state_.input().count_file_line();
    } else if (frame.kind == FrameKind::Pieces) {
      return read_piece(frame);
    }
    const std::string_view rest = tail(frame.source.text, frame.at);
    const LineScan scan = known_size ? LineScan{*known_size} : scan_line(rest);
    const bool is_clean =
        !scan.cuts_unicode &&
        (frame.source.clean || is_clean_line(frame.source, rest.substr(0, scan.size)));
    frame.at += scan.size + 1;
    const Line line{rest.substr(0, scan.size), 0, frame.line};

    const bool is_usual = is_clean && !scan.has_work && joined_.empty() &&
                          !state_.input().has_prefix() && state_.characters().has_usual_escape() &&
                          !state_.equations().cuts_lines();
    if (!is_usual) return read_unusual_line(line, is_clean, frame);
    note_line_end(line, frame.at_end());
    interpret(state_, line, checks_escapes_ ? escapes_of(line) : Expansion::Done);
  }

  void note_line_end(const Line& line, bool is_last) {
    state_.input().note_line_end(line.position_of(line.text.size() + (is_last ? 1 : 0)));
    if (checks_length_ && line.at == 0) check_line_length(state_, line);
  }

  // Lines that continue each other gather in `joined_`. Only a line that changed is copied.
  void read_unusual_line(Line line, bool is_clean, const InputFrame& frame) {
    const bool is_last = frame.at_end();
    joined_.append(state_.input().take_prefix());
    line.at = joined_.size();
    const bool is_rewritten = line.at > 0 || !is_clean || !state_.characters().has_usual_escape();
    if (is_rewritten) line.text = append_to_joined(line, frame, is_clean);
    note_line_end(line, is_last);
    if (const size_t cut = state_.equations().find_cut(line.text); cut != std::string_view::npos) {
      return cut_line(line.text, cut, frame);
    }
    finish_line(line, is_rewritten, is_last);
  }

  // The cursor is past what earlier lines gave, which has no comment.
  void finish_line(Line line, bool is_rewritten, bool is_last) {
    const CutLine cut = state_.equations().cut_line(line.rest());
    if (cut.comment != std::string_view::npos) {
      note_comment(state_, {line.text, line.at + cut.comment, line.number});
    }
    line = {line.text.substr(0, line.at + cut.kept.size()), 0, line.number};
    if (cut.continues && !is_last) {
      if (is_rewritten) return joined_.truncate(line.text.size());
      return joined_.append(line.text);
    }
    if (is_rewritten) line.text = state_.arena().copy(line.text);
    joined_.clear();
    interpret(state_, line, escapes_of(line));
  }

  // The newline stands for a last piece, which may be empty. Only a line of a file that does
  // nothing but end an equation has none.
  void cut_line(std::string_view text, size_t first_cut, const InputFrame& frame) {
    const bool ends_at_cut = first_cut + 1 == text.size() && frame.kind == FrameKind::File;
    state_.context().charge_expansion(text.size());
    state_.input().push_pieces(state_.arena().join({text, ends_at_cut ? "" : "\n"}));
    joined_.clear();
  }

  // In mandoc's dialect a delimiter ends a line, wherever it stands, and then reads as .EQ or
  // .EN. Text gets a \& where it touches an equation from outside, which keeps its blanks and
  // keeps it from being a request. So `a $x$.` is read as `a \&`, `.EQ`, `x`, `.EN`, `\&.`
  void read_piece(InputFrame& frame) {
    const std::string_view rest = tail(frame.source.text, frame.at);
    const size_t cut = state_.equations().find_cut(rest);
    const bool is_cut = cut != std::string_view::npos;
    const bool is_outside = !state_.equations().is_open();
    const bool follows_equation = frame.equation_end == frame.at;
    frame.equation_end.reset();
    if (cut == 0 && !follows_equation) {
      ++frame.at;
      if (!is_outside) frame.equation_end = frame.at;
      return finish_piece({is_outside ? ".EQ" : ".EN"}, frame);
    }
    const std::string_view text = rest.substr(0, is_cut ? cut : rest.find('\n'));
    frame.at += is_cut ? cut : rest.size();
    if (text.empty() && !follows_equation) return;
    finish_piece({follows_equation ? "\\&" : "", text, is_cut && is_outside ? "\\&" : ""}, frame);
  }

  void finish_piece(std::initializer_list<std::string_view> parts, const InputFrame& frame) {
    joined_.append(state_.input().take_prefix());
    const size_t start = joined_.size();
    for (const std::string_view part : parts) joined_.append(part);
    const Line line{joined_.view(), start, frame.line};
    note_line_end(line, frame.at_end());
    finish_line(line, true, frame.at_end());
  }

  std::string_view append_to_joined(const Line& line, const InputFrame& frame, bool is_clean) {
    const std::string_view text =
        state_.characters().has_usual_escape() ? line.text : with_usual_escapes(line.text);
    if (!is_clean) {
      clean_line(state_.context(), state_.equations().spell_backspaces(text), frame.source.charset,
                 line.number, joined_);
    } else {
      joined_.append(text);
    }
    return joined_.view();
  }

  // After .ec or .eo, a backslash is an ordinary character. A macro that is defined after .eo
  // keeps it, and so gets an escape when it is called.
  std::string_view with_usual_escapes(std::string_view text) {
    const bool keeps_backslashes = !state_.characters().has_escape() &&
                                   state_.scopes().copy_block() != nullptr &&
                                   state_.context().repairs("escapes-off");
    converted_.clear();
    for (const char c : text) {
      converted_.append(state_.characters().is_escape(c) ? '\\' : c);
      if (c == '\\') converted_.append(keeps_backslashes ? '\\' : 'e');
    }
    return converted_.view();
  }

  State& state_;
  bool checks_escapes_;
  bool checks_length_;
  Buffer joined_;
  Buffer converted_;
};

// Reports a limit that ends `work`, and leaves memory for closing and checking what was read.
template <typename Work>
void run_within_limits(State& state, Work work) {
  try {
    work();
  } catch (const LimitExceeded& exceeded) {
    state.context().diagnostics.report_limit(exceeded.limit(), {state.input().line(), 0});
    const size_t memory = state.context().limits.memory_bytes;
    state.arena().set_limit(memory + std::min(memory / 2, SIZE_MAX - memory));
  }
}

}  // namespace

bool read_document(Context& context, const Source& source, std::string_view file_name,
                   FileSource& files, LanguageFactory make_language, Document& document) {
  State state(context, document, files, make_language);
  state.input().count_file_bytes(source.text.size());
  state.input().push_file(source, file_name);
  run_within_limits(state, [&] {
    prepare_for_paper(state);
    LineReader(state).run();
  });
  context.diagnostics.set_file(file_name);
  document.read_bytes = state.input().count_file_bytes(0);

  state.scopes().end_input();
  run_within_limits(state, [&] { state.equations().end_input(); });
  state.aligned_lines().end();
  state.tables().end_input();
  state.language().finish();

  const Options& options = context.options;
  if (options.stops && !context.diagnostics.all().empty()) return false;
  document.is_validated = options.validates || options.format != Format::Tree;
  // Validating a manual moves its breaks. Validating a paper builds its model, which has displays.
  const bool is_paper = document.macro_set == MacroSet::Ms;
  if (is_paper) state.equations().find_displays();
  if (document.is_validated) state.language().validate();
  if (!is_paper) state.equations().find_displays();
  return true;
}

}  // namespace eqd::roff
