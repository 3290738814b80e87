// The line is copied token by token. An escape is dealt with once all of it is in the copy, so
// those inside its argument come first. What it stands for is read before the rest of the line.

#include <optional>
#include <vector>

#include "core/settings/profile.h"
#include "core/text/escape_syntax.h"
#include "core/text/scan.h"
#include "core/text/unicode.h"
#include "roff/expansion/expander.h"
#include "roff/messages.h"
#include "roff/state.h"

namespace eqd::roff {
namespace {

// How deeply escapes may nest in each other's arguments.
constexpr size_t kMaxDepth = 32;

// An escape in the copy.
struct Found : EscapeSyntax {
  size_t start;

  bool is_delimited() const { return escape_rule(letter).is_delimited(); }
};

// The expansion of one line, which is the input of the scanner of its escapes.
class ForwardExpander {
 public:
  ForwardExpander(State& state, Line& line, ExpansionMode mode)
      : state_(state),
        context_(state.context()),
        line_(line),
        mode_(mode),
        copy_(state.scratch().expansion),
        sources_(state.scratch().sources),
        ruler_(state) {
    copy_.clear();
    sources_.assign({line.rest()});
  }

  bool run() {
    while (upcoming() != '\0') {
      const std::string_view source = sources_.back();
      const size_t size = source[0] == '\\' ? common_escape(source).size : find_any<'\\'>(source);
      if (size == 0)
        read_escape();
      else
        take_bytes(size);
    }
    if (has_failed_) return false;
    if (is_changed_)
      line_.text = context_.arena.join({line_.text.substr(0, line_.at), copy_.view()});
    return true;
  }

  size_t position() const { return copy_.size(); }

  char upcoming() {
    while (!sources_.empty() && sources_.back().empty()) sources_.pop_back();
    return sources_.empty() ? '\0' : sources_.back()[0];
  }

  char take_character() {
    const char first = upcoming();
    if (first == '\0') return first;
    std::string_view& source = sources_.back();
    do {
      copy_.append(source[0]);
      source.remove_prefix(1);
    } while (is_utf8_continuation(peek(source, 0)));
    return first;
  }

  // What roff replaces is no token: the first of its text is.
  ArgumentPart take_token() {
    while (upcoming() == '\\') {
      if (const std::optional<ArgumentPart> escape = read_escape()) return *escape;
    }
    const size_t start = position();
    return {take_character(), false, start};
  }
  ArgumentPart take_closer(ArgumentPart opener) {
    if (upcoming() == '\0') return take_token();
    const std::string_view source = sources_.back();
    size_t size = 0;
    while (size < source.size() && source[size] != opener.letter && source[size] != '\\') ++size;
    take_bytes(size);
    return take_token();
  }

  static ArgumentShape shape_of(char letter) { return escape_rule(letter).shape; }

  // What could be part of a number cannot delimit one, nor can a motion or a drawing.
  static bool may_delimit(char letter, ArgumentPart opener) {
    if (shape_of(letter) == ArgumentShape::Text) return true;
    return opener.is_character() ? !is_numeric_character(opener.letter)
                                 : !is_one_of(opener.letter, " ,0^|~DLOXYZabdhlortuvx");
  }

 private:
  void take_bytes(size_t count) {
    copy_.append(sources_.back().substr(0, count));
    sources_.back().remove_prefix(count);
  }

  // Nothing if the escape was replaced by text that is still to be read.
  std::optional<ArgumentPart> read_escape() {
    Found found{{}, position()};
    if (depth_ == kMaxDepth) return fail(found, Limit::Nesting), std::nullopt;
    if (skips_odd_size(found)) return std::nullopt;
    ++depth_;
    found = {EscapeScanner(*this).scan(), found.start};
    --depth_;
    if (has_failed_) return std::nullopt;
    if (checks_) check(found);
    if (const std::optional<std::string_view> value = value_of(found)) {
      return replace(found, *value), std::nullopt;
    }
    if (mode_ == ExpansionMode::Run && depth_ == 0) settle(found);
    return ArgumentPart{found.letter == '\0' ? '\\' : found.letter, true, found.start};
  }

  // \s|+1| is known by looking ahead.
  bool skips_odd_size(const Found& found) {
    const std::string_view source = sources_.back();
    if (peek(source, 1) != 's') return false;
    const std::optional<Interpolation> size = respell(state_, source, 1, position_of(found));
    if (!size) return false;
    sources_.back().remove_prefix(size->size);
    return replace(found, size->text), true;
  }

  std::string_view text_of(const Found& found) const { return tail(copy_.view(), found.start); }
  std::string_view argument_in(const Found& found) const { return found.argument_in(copy_.view()); }
  Position position_of(const Found& found) const {
    return line_.position_of(line_.at + found.start + bytes_lost_);
  }

  void check(const Found& found) {
    const std::string_view text = text_of(found);
    const Position position = position_of(found);
    if (found.is_whole() && is_one_of(found.letter, "*n$wB")) return;
    if (!in_order_) return check_escape(state_, text, position);
    if (found.form == Found::Form::Incomplete) {
      context_.report(msg::kIncompleteEscape, position, {text});
    } else if (!found.is_delimited()) {
      check_whole_escape(state_, text, position);
    } else if (found.form == Found::Form::BadDelimiter) {
      context_.report(msg::kInvalidDelimiter, position, {text});
    } else if (found.letter == 'C') {
      check_glyph_name(state_, argument_in(found), text, position);
    }
  }

  std::optional<std::string_view> value_of(const Found& found) {
    if (is_measured(context_, found.letter, mode_))
      return measure(context_, found, copy_.view(), position_of(found));
    if (!found.is_whole()) {
      return is_one_of(found.letter, "*n$") ? std::optional<std::string_view>("") : std::nullopt;
    }
    const auto value = interpolate(state_, text_of(found), position_of(found), mode_);
    return value ? std::optional(value->text) : std::nullopt;
  }

  void replace(const Found& found, std::string_view value) {
    context_.charge_expansion(value.size() + text_of(found).size());
    copy_.truncate(found.start);
    sources_.push_back(value);
    is_changed_ = true;
    const bool runs_away = context_.names_limits()
                               ? sources_.size() > context_.limits.macro_depth + 1
                               : ++expansions_ > kMaxExpansions || copy_.size() >= kMaxLineBytes;
    if (runs_away) fail(found, Limit::MacroDepth);
  }

  void fail(const Found& found, Limit limit) {
    if (context_.names_limits()) {
      context_.diagnostics.report_limit(limit, position_of(found));
    } else {
      context_.report_loss(msg::kInputStack, position_of(found));
    }
    has_failed_ = true;
    sources_.clear();
  }

  // Carries out an escape that stays, if the line prints it.
  void settle(const Found& found) {
    const bool marks =
        state_.marks().are_used() && found.is_whole() &&
        (found.letter == 'k' || (found.letter == 'h' && argument_in(found).starts_with('|')));
    if (!marks && !(in_order_ && has_unusual_delimiters(found))) return;
    const std::string_view before = copy_.view().substr(0, found.start);
    if (!prints_) prints_ = start_of_printed_text(state_, before).has_value();
    if (!*prints_) return;
    if (!marks) return rewrite(found, usual_spelling(found));
    if (found.letter == 'k')
      return ruler_.set_mark(before, scan_escape(text_of(found), 0).argument);
    const std::string_view place = tail(argument_in(found), 1);
    if (const auto motion = ruler_.motion_to(before, place, position_of(found)))
      rewrite(found, *motion);
  }

  // The writers know only characters as delimiters, and only the apostrophe for \C.
  static bool has_unusual_delimiters(const Found& found) {
    if (!found.is_delimited()) return false;
    if (found.form == Found::Form::Incomplete) return found.letter == 'o';
    return found.form == Found::Form::BadDelimiter || found.delimiter.is_escape ||
           (found.letter == 'C' && found.delimiter.letter != '\'');
  }

  std::string_view usual_spelling(const Found& found) {
    if (found.form == Found::Form::BadDelimiter) return "\\&";
    const std::string_view argument = argument_in(found);
    const std::string_view quote = argument.find('\'') == std::string_view::npos ? "'" : "`";
    if (found.letter == 'C') return context_.arena.join({"\\[", argument, "]"});
    return context_.arena.join({"\\", {&found.letter, 1}, quote, argument, quote});
  }

  void rewrite(const Found& found, std::string_view text) {
    bytes_lost_ += text_of(found).size() - text.size();
    copy_.truncate(found.start);
    copy_.append(text);
    is_changed_ = true;
  }

  State& state_;
  Context& context_;
  Line& line_;
  ExpansionMode mode_;
  Buffer& copy_;
  std::vector<std::string_view>& sources_;  // what is still to be read, the last first
  LineRuler ruler_;
  bool checks_ = context_.diagnostics.wants(Level::Unsupported);
  bool in_order_ = language_profile(context_.options).reads_escapes_in_order;
  std::optional<bool> prints_;  // found when first needed
  size_t bytes_lost_ = 0;       // by rewriting, which moves no message; it may wrap around
  size_t depth_ = 0;
  size_t expansions_ = 0;
  bool is_changed_ = false;
  bool has_failed_ = false;
};

}  // namespace

bool expand_forward(State& state, Line& line, ExpansionMode mode) {
  return ForwardExpander(state, line, mode).run();
}

}  // namespace eqd::roff
