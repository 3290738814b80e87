#include "roff/reader.h"

#include <algorithm>
#include <utility>

#include "core/text/scan.h"
#include "roff/comments.h"
#include "roff/input/line_scan.h"
#include "roff/interpreter.h"
#include "roff/state.h"

namespace eqd::roff {
namespace {

Escapes escapes_of(const Line& line) {
  return find_any<'\\'>(line.text) < line.text.size() ? Escapes::Pending : Escapes::Done;
}

// Cuts the input into logical lines and hands them to the interpreter.
class Reader {
 public:
  explicit Reader(State& state)
      : state_(state),
        checks_escapes_(state.context.diagnostics.wants(Level::Unsupported)),
        checks_length_(state.context.diagnostics.wants(Level::Style)) {}

  void run() {
    while (!state_.input.empty()) {
      if (state_.input.top().at_end()) {
        end_frame();
      } else {
        read_line();
      }
    }
  }

 private:
  void end_frame() {
    end_loops_of_frame(state_);
    const bool was_file = state_.input.top().kind == FrameKind::File;
    state_.input.pop();
    if (was_file && !state_.input.empty())
      state_.context.diagnostics.set_file(state_.input.file_name());
  }

  void read_line() {
    Frame& frame = state_.input.top();
    if (joined_.empty()) state_.line_bookmark = state_.input.bookmark();
    if (frame.kind == FrameKind::File) {
      ++frame.line;
      state_.calls_on_line = 0;
    }
    const std::string_view rest = tail(frame.source.text, frame.at);
    const LineScan scan = scan_line(rest);
    const bool is_clean =
        !scan.cuts_unicode &&
        (frame.source.clean || is_clean_line(frame.source, rest.substr(0, scan.size)));
    frame.at += scan.size + 1;
    const Line line{rest.substr(0, scan.size), 0, frame.line};

    const bool is_usual = is_clean && !scan.has_work && joined_.empty() &&
                          state_.line_prefix.empty() && state_.escape == '\\' &&
                          !state_.equations.splits_raw_lines();
    if (!is_usual) return read_unusual_line(line, is_clean, frame);
    note_line_end(line, frame.at_end());
    interpret(state_, line, checks_escapes_ ? escapes_of(line) : Escapes::Done);
  }

  void note_line_end(const Line& line, bool is_last) {
    state_.line_end = line.position_of(line.text.size() + (is_last ? 1 : 0));
    if (checks_length_ && line.at == 0) check_line_length(state_, line);
  }

  // Lines that continue each other gather in `joined_`. Only a line that changed is copied.
  void read_unusual_line(Line line, bool is_clean, const Frame& frame) {
    const bool is_last = frame.at_end();
    joined_.append(std::exchange(state_.line_prefix, {}));
    line.at = joined_.size();
    const bool is_rewritten = line.at > 0 || !is_clean || state_.escape != '\\';
    if (is_rewritten) line.text = append_to_joined(line, frame, is_clean);
    note_line_end(line, is_last);
    if (state_.equations.splits_raw_lines() &&
        state_.equations.split_raw({line.text, 0, line.number})) {
      return joined_.clear();
    }

    const CutLine cut = cut_comment(line.rest());
    if (cut.comment != std::string_view::npos) {
      note_comment(state_, {line.text, line.at + cut.comment, line.number});
    }
    line = {line.text.substr(0, line.at + cut.kept.size()), 0, line.number};
    if (cut.continues && !is_last) {
      if (is_rewritten) return joined_.truncate(line.text.size());
      return joined_.append(line.text);
    }
    if (is_rewritten) line.text = state_.context.arena.copy(line.text);
    joined_.clear();
    interpret(state_, line, escapes_of(line));
  }

  std::string_view append_to_joined(const Line& line, const Frame& frame, bool is_clean) {
    const std::string_view text = state_.escape == '\\' ? line.text : with_usual_escapes(line.text);
    if (!is_clean) {
      clean_line(state_.context, text, frame.source.charset, line.number, joined_);
    } else {
      joined_.append(text);
    }
    return joined_.view();
  }

  // After .ec or .eo, a backslash is an ordinary character. A macro that is defined after .eo
  // keeps it, and so gets an escape when it is called.
  std::string_view with_usual_escapes(std::string_view text) {
    const bool keeps_backslashes =
        state_.escape == '\0' && state_.scopes.copy && state_.context.repairs(Repair::EscapesOff);
    converted_.clear();
    for (const char c : text) {
      const bool is_escape = c == state_.escape && c != '\0';
      converted_.append(is_escape ? '\\' : c);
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

// What follows the last line must not fail for the limit that ended the input.
template <typename Work>
void run_within_limits(State& state, Work work) {
  try {
    work();
  } catch (const LimitExceeded& exceeded) {
    state.context.diagnostics.report_limit(exceeded.limit(), {state.input.line(), 0});
    const size_t memory = state.context.limits.memory_bytes;
    state.context.arena.set_limit(memory + std::min(memory / 2, SIZE_MAX - memory));
  }
}

}  // namespace

bool read_document(Context& context, const Source& source, std::string_view file_name,
                   FileSource& files, LanguageFactory make_language, Document& document) {
  State state(context, document, files, make_language);
  state.included_bytes = source.text.size();
  state.input.push_file(source, file_name);
  run_within_limits(state, [&] { Reader(state).run(); });
  context.diagnostics.set_file(file_name);

  report_open_scope(state);
  run_within_limits(state, [&] { state.equations.end_input(); });
  state.end_aligned_lines();
  state.tables.end_input();
  state.language().finish();

  const Options& options = context.options;
  if (options.stops && !context.diagnostics.all().empty()) return false;
  document.is_validated = options.validates || options.format != Format::Tree;
  if (document.is_validated) state.language().validate();
  state.equations.settle();
  return true;
}

}  // namespace eqd::roff
