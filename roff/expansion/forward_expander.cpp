// The line is copied piece by piece. An escape is dealt with once all of it is in the copy, so
// those inside its argument come first. What it stands for is read before the rest of the line.
#include "roff/expansion/forward_expander.h"

#include <cstdint>
#include <optional>
#include <vector>

#include "core/settings/profile.h"
#include "core/text/escape.h"
#include "core/text/scan.h"
#include "core/text/unicode.h"
#include "roff/expansion/escape_faults.h"
#include "roff/expansion/escape_syntax.h"
#include "roff/expansion/interpolation.h"
#include "roff/expansion/measurements.h"
#include "roff/input/line_scan.h"
#include "roff/messages.h"
#include "roff/state.h"

namespace eqd::roff {
namespace {

// Of escapes in the arguments of others.
constexpr size_t kMaxDepth = 32;

// An escape in the copy.
struct Found {
  // Whether the line held all that it takes.
  enum class Form : uint8_t { Whole, Incomplete, BadDelimiter };

  size_t start;
  char letter = '\0';
  Form form = Form::Whole;
  Piece delimiter{};
  size_t argument = 0;  // and its end, if it is delimited
  size_t argument_end = 0;
};

// The expansion of one line.
class ForwardExpander {
 public:
  ForwardExpander(State& state, Line& line, Mode mode)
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
      std::string_view& source = sources_.back();
      const size_t plain = find_any<'\\'>(source);
      copy_.append(source.substr(0, plain));
      source.remove_prefix(plain);
      if (!source.empty()) read_escape();
    }
    if (has_failed_) return false;
    if (is_changed_)
      line_.text = context_.arena.join({line_.text.substr(0, line_.at), copy_.view()});
    return true;
  }

 private:
  char upcoming() {
    while (!sources_.empty() && sources_.back().empty()) sources_.pop_back();
    return sources_.empty() ? '\0' : sources_.back()[0];
  }

  char copy_character() {
    const char first = upcoming();
    if (first == '\0') return first;
    std::string_view& source = sources_.back();
    do {
      copy_.append(source[0]);
      source.remove_prefix(1);
    } while (is_utf8_continuation(peek(source, 0)));
    return first;
  }

  // What roff replaces is no piece: the first of its text is.
  Piece read_piece() {
    while (upcoming() == '\\') {
      if (const std::optional<Piece> escape = read_escape()) return *escape;
    }
    piece_start_ = copy_.size();
    return {copy_character()};
  }

  // Nothing if the escape was replaced by text that is still to be read.
  std::optional<Piece> read_escape() {
    Found found{copy_.size()};
    if (depth_ == kMaxDepth) return fail(found, Limit::Nesting), std::nullopt;
    if (skips_odd_size(found)) return std::nullopt;
    copy_character();
    while ((found.letter = copy_character()) == 'E') {
    }
    ++depth_;
    if (found.letter == '\0' || !read_argument(found)) found.form = Found::Form::Incomplete;
    --depth_;
    if (has_failed_) return std::nullopt;
    if (checks_) check(found);
    if (const std::optional<std::string_view> value = value_of(found)) {
      return replace(found, *value), std::nullopt;
    }
    if (mode_ == Mode::Run && depth_ == 0) settle(found);
    piece_start_ = found.start;
    return Piece{found.letter == '\0' ? '\\' : found.letter, true};
  }

  // \s|+1| is known by looking ahead.
  bool skips_odd_size(const Found& found) {
    const std::string_view source = sources_.back();
    if (peek(source, 1) != 's') return false;
    const std::optional<Interpolation> size =
        interpolate(state_, source, position_of(found), mode_);
    if (!size) return false;
    sources_.back().remove_prefix(size->size);
    return replace(found, size->text), true;
  }

  // Each of these returns false if the line ends too soon.
  bool read_argument(Found& found) {
    switch (argument_of(found.letter)) {
      case Takes::Nothing: return true;
      case Takes::TwoCharacters: return read_two();
      case Takes::Bracketed: return upcoming() == ' ' ? copy_character() != '\0' : read_to({']'});
      case Takes::Name: return read_name(read_piece());
      case Takes::Register:
        if (is_one_of(upcoming(), "+-")) copy_character();
        return read_name(read_piece());
      case Takes::Size: return read_size();
      default: return read_delimited(found);
    }
  }

  bool read_two() {
    read_piece();
    return read_piece().letter != '\0';
  }

  bool read_name(Piece first) {
    if (first.closes({'('})) return read_two();
    return first.closes({'['}) ? read_to({']'}) : first.letter != '\0';
  }

  bool read_size() {
    const bool is_signed = is_one_of(upcoming(), "+-");
    if (is_signed) copy_character();
    const Piece first = read_piece();
    if (first.closes({'\''})) return read_to(first);
    if (!is_signed && is_one_of(first.letter, "123") && is_digit(upcoming())) copy_character();
    return read_name(first);
  }

  bool read_to(Piece opener) {
    Piece piece = read_piece();
    while (piece.letter != '\0' && !piece.closes(opener)) piece = read_piece();
    return piece.letter != '\0';
  }

  bool read_digits() {
    Piece piece = read_piece();
    while (is_digit(piece.letter) && !piece.is_escape) piece = read_piece();
    return piece.letter != '\0';
  }

  bool read_delimited(Found& found) {
    const Takes takes = argument_of(found.letter);
    found.delimiter = read_piece();
    found.argument = found.argument_end = copy_.size();
    if (found.delimiter.letter == '\0') return false;
    if (takes != Takes::Text && !found.delimiter.may_delimit_number()) {
      found.form = Found::Form::BadDelimiter;
      return true;
    }
    const bool is_closed = takes == Takes::Digits ? read_digits() : read_to(found.delimiter);
    found.argument_end = piece_start_;
    return is_closed;
  }

  std::string_view text_of(const Found& found) const { return tail(copy_.view(), found.start); }
  std::string_view argument_in(const Found& found) const {
    return slice(copy_.view(), found.argument, found.argument_end);
  }
  Position position_of(const Found& found) const {
    return line_.position_of(line_.at + found.start + bytes_lost_);
  }

  void check(const Found& found) {
    const std::string_view text = text_of(found);
    const Position position = position_of(found);
    if (found.form == Found::Form::Whole && is_one_of(found.letter, "*n$wB")) return;
    if (!in_order_) return check_escape(state_, text, position);
    if (found.form == Found::Form::Incomplete) {
      context_.report(msg::kIncompleteEscape, position, {text});
    } else if (found.form == Found::Form::BadDelimiter) {
      context_.report(msg::kInvalidDelimiter, position, {text});
    } else if (found.letter == 'C') {
      check_glyph_name(state_, argument_in(found), text, position);
    } else if (found.argument == 0) {
      check_whole_escape(state_, text, position);
    }
  }

  std::optional<std::string_view> value_of(const Found& found) {
    const bool is_whole = found.form == Found::Form::Whole;
    if (is_measured(context_, found.letter, mode_)) {
      const std::string_view argument = is_whole || found.letter != 'B' ? argument_in(found) : "";
      return measure(context_, found.letter, argument, position_of(found));
    }
    if (!is_whole) {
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
        state_.marks().are_used() && found.form == Found::Form::Whole &&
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
    if (found.argument == 0) return false;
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
  Mode mode_;
  Buffer& copy_;
  std::vector<std::string_view>& sources_;  // what is still to be read, the last first
  Ruler ruler_;
  bool checks_ = context_.diagnostics.wants(Level::Unsupported);
  bool in_order_ = language_profile(context_.options).reads_escapes_in_order;
  std::optional<bool> prints_;  // found when first needed
  size_t piece_start_ = 0;      // of the piece that was read last
  size_t bytes_lost_ = 0;       // by rewriting, which moves no message; it may wrap around
  size_t depth_ = 0;
  size_t expansions_ = 0;
  bool is_changed_ = false;
  bool has_failed_ = false;
};

}  // namespace

bool expand_forward(State& state, Line& line, Mode mode) {
  return ForwardExpander(state, line, mode).run();
}

}  // namespace eqd::roff
