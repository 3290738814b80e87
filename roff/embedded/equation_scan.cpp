#include "roff/reader.h"

#include <algorithm>
#include <utility>
#include <vector>

#include "core/text/ascii.h"
#include "eqn/characters.h"
#include "eqn/parser.h"
#include "roff/input/source.h"

namespace eqd::roff {
namespace {

bool calls(std::string_view line, std::string_view name) {
  return line.starts_with(name) &&
         (line.size() == name.size() || is_one_of(line[name.size()], " \t\r\\"));
}

bool is_control_line(std::string_view line) {
  return line.starts_with('.') || line.starts_with('\'');
}

bool is_continued(std::string_view line) {
  return (line.size() - (line.find_last_not_of('\\') + 1)) % 2 == 1;
}

std::string_view without_comment(std::string_view line) {
  if (calls(line, ".lf") || line.starts_with(".\\\"") || line.starts_with(".\\#")) return {};
  line = line.substr(0, eqn::find_comment(line));
  return is_continued(line) ? line.substr(0, line.size() - 1) : line;
}

// Copies a document to the listener line by line, and hands over the equations on the way.
class Scanner {
 public:
  Scanner(Context& context, std::string_view text, Arena& boxes, eqn::Listener& listener)
      : context_(context),
        text_(text),
        boxes_(boxes),
        listener_(listener),
        parser_(context, &boxes) {}

  void run() {
    for (; line_.start < text_.size(); advance()) {
      if (calls(line(), ".EQ")) {
        read_block();
      } else if (calls(line(), ".EN")) {
        context_.report(msg::kBlockNotOpen, {line_.number, 1}, {"EN"});
      } else if (calls(line(), ".lf")) {
        follow_line_number();
      } else if (calls(line(), ".so") && parser_.include(trim_blanks(tail(line(), 3)))) {
        // troff would look for the file, so the request becomes an empty one.
        copy_to(line_.start + 1);
        copied_ = line_.end;
      } else if (parser_.delimiters().open != '\0') {
        read_inline_equations();
      }
    }
    copy_to(text_.size());
  }

 private:
  // A line of the text.
  struct Place {
    size_t start = 0;
    size_t end = 0;  // at the newline
    uint32_t number = 1;
  };
  // An inline equation, and the indexes of its delimiters.
  struct Found {
    size_t open;
    size_t close;
    const eqn::Equation* equation;
  };

  Place place_at(size_t start, uint32_t number) const {
    start = std::min(start, text_.size());
    return {start, std::min(text_.find('\n', start), text_.size()), number};
  }
  Place after(Place place) const { return place_at(place.end + 1, place.number + 1); }
  std::string_view line_at(Place place) const { return slice(text_, place.start, place.end); }
  std::string_view line() const { return line_at(line_); }
  void advance() { line_ = after(line_); }

  void copy_to(size_t end) { listener_.copy(slice(text_, std::exchange(copied_, end), end)); }

  // Earlier preprocessors say where their lines came from.
  void follow_line_number() {
    const std::string_view arguments = trim_blanks(tail(line(), 3));
    if (!is_digit(peek(arguments, 0))) return;
    line_.number = static_cast<uint32_t>(leading_integer(arguments)) - 1;
    const std::string_view file = trim_blanks(tail(arguments, arguments.find(' ')));
    if (!file.empty() && file != "-") context_.diagnostics.set_file(file);
  }

  // Most equations can be read where they stand.
  std::string_view cleaned(std::string_view source, uint32_t number) {
    const auto is_plain = [](char c) { return (c >= ' ' && c < '\x7f' && c != '\\') || c == '\n'; };
    if (std::ranges::all_of(source, is_plain) && source.find(".lf") == kNotFound) return source;
    const Charset charset = survey_text(source).first_not_utf8 ? Charset::Latin1 : Charset::Utf8;
    cleaned_.clear();
    for (size_t end = 0; end != kNotFound; source = tail(source, end + 1)) {
      end = source.find('\n');
      const std::string_view line = without_comment(source.substr(0, end));
      clean_line(context_, eqn::spell_backspaces(context_.arena, line), charset, number++,
                 cleaned_);
      if (end != kNotFound) cleaned_.append('\n');
    }
    return context_.arena.copy(cleaned_.view());
  }

  // A later equation may line up with any that has a mark, so from then on boxes are kept.
  const eqn::Equation& define(eqn::EquationSource source) {
    if (!keeps_boxes_) boxes_.reset();
    source.text = cleaned(source.text, source.position.line + (source.is_inline ? 0 : 1));
    eqn::Equation& equation = parser_.parse(source);
    equation.index = count_++;
    keeps_boxes_ = keeps_boxes_ || equation.marked != nullptr;
    listener_.define(equation);
    return equation;
  }

  // Without its .EN, an equation ends at the next .EQ.
  void read_block() {
    const Place opening = line_;
    const Place first = after(opening);
    Place last = opening;
    Place end = first;
    while (end.start < text_.size() && !calls(line_at(end), ".EN") && !calls(line_at(end), ".EQ")) {
      last = std::exchange(end, after(end));
    }
    const bool is_closed = calls(line_at(end), ".EN");
    if (!is_closed) context_.report(msg::kBlockNotClosed, {opening.number, 1}, {"EQ"});

    copy_to(opening.end);
    listener_.copy("\n");
    const eqn::Equation& equation =
        define({slice(text_, first.start, end.start), {opening.number, 1}, tail(line(), 3), false});
    if (!equation.empty()) {
      listener_.number_next_line(last.number, {});
      listener_.print(equation);
    }
    if (!is_closed) listener_.copy(".EN\n");
    listener_.number_next_line(end.number, {});
    copied_ = end.start;
    line_ = is_closed ? end : last;
  }

  // An equation in a text line may go on over the text lines after it.
  size_t find_closing(size_t open) {
    const bool may_go_on = !is_control_line(line());
    Place place = line_;
    for (size_t at = open + 1;; at = place.start) {
      const size_t close = slice(text_, at, place.end).find(parser_.delimiters().close);
      if (close != kNotFound) return line_ = place, at + close;
      const bool is_joined = is_continued(line_at(place));
      searched_ = place.end;
      place = after(place);
      const std::string_view next = line_at(place);
      if (trim_blanks(next).empty() || (!is_joined && (!may_go_on || is_control_line(next)))) {
        return kNotFound;
      }
    }
  }

  // Defines those of the lines that backslashes or equations join, and leaves `line_` on the last.
  void find_inline_equations(Place first) {
    found_.clear();
    for (size_t at = line_.start;;) {
      const size_t open =
          eqn::find_opening(text_.substr(0, line_.end), at, parser_.delimiters().open);
      if (open == kNotFound || parser_.delimiters().open == '\0') {
        if (!is_continued(line()) || line_.end == text_.size() ||
            calls(line_at(after(line_)), ".EQ"))
          return;
        advance();
        at = line_.start;
        continue;
      }
      const Position position{line_.number, static_cast<uint32_t>(open - line_.start)};
      const size_t close = find_closing(open);
      if (close == kNotFound) {
        unclosed_until_ = searched_;
        return context_.report(msg::kUnclosedDelimiter, position, {text_.substr(open, 1)});
      }
      if (found_.empty()) copy_to(first.start);
      found_.push_back({open, close, &define({slice(text_, open + 1, close), position, "", true})});
      at = close + 1;
    }
  }

  // All are defined before their line, which may be a request or a macro call.
  void read_inline_equations() {
    if (line_.start < unclosed_until_) return;
    const Place first = line_;
    find_inline_equations(first);
    if (found_.empty()) return;
    listener_.number_next_line(first.number, {});
    for (const Found& found : found_) {
      copy_to(found.open);
      listener_.print(*found.equation);
      copied_ = found.close + 1;
    }
    if (line_.number == first.number || line_.end == text_.size()) return;
    copy_to(line_.end + 1);
    listener_.number_next_line(line_.number + 1, {});
  }

  Context& context_;
  std::string_view text_;
  Arena& boxes_;
  eqn::Listener& listener_;
  eqn::Parser parser_;
  Place line_ = place_at(0, 1);
  size_t copied_ = 0;
  size_t searched_ = 0;
  size_t unclosed_until_ = 0;  // no closing delimiter comes before this
  size_t count_ = 0;
  bool keeps_boxes_ = false;
  std::vector<Found> found_;
  Buffer cleaned_;
};

}  // namespace

void scan_equations(Context& context, std::string_view text, std::string_view file_name,
                    Arena& boxes, eqn::Listener& listener) {
  if (text.starts_with(".EQ") || text.find("\n.EQ") != kNotFound) {
    listener.begin();
    listener.number_next_line(1, file_name.starts_with('<') ? "-" : file_name);
  }
  Scanner(context, text, boxes, listener).run();
}

}  // namespace eqd::roff
