#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string_view>

#include "core/text/scan.h"
#include "mdoc/rules.h"
#include "mdoc/tree.h"
#include "roff/host.h"

namespace eqd::mdoc {

// How a token stands in its line.
enum class Written : uint8_t {
  Bare,
  Quoted,
  BeforeTab,  // it touches the tab that ends its cell, and so is never a macro's name
};

// A word or a delimiter of a macro line, without its quotes.
struct Token {
  std::string_view text;
  Position position;
  Delimiter delimiter = Delimiter::None;
  Written written = Written::Bare;

  bool is_word() const { return delimiter == Delimiter::None; }
};

using Tokens = std::span<const Token>;

// The stretch of a -column list's row from one tab to the next.
struct ColumnText {
  roff::Line line;  // it ends where the cell does, less any spaces
  bool touches_next_tab = false;
  bool next_touches_tab = false;  // the following cell starts right after its tab
};

// Takes the cell at the row's cursor, and moves the cursor past the tab that ends it.
ColumnText take_cell(Context& context, roff::Line& row);

// Cuts a line, or one cell after another, into tokens. Each is read once, and only when it is
// wanted, so that the messages about a line come in the order of their causes.
class Tokenizer {
 public:
  explicit Tokenizer(roff::Host& host) : host_(host) {}

  void start(const roff::Line& line) {
    line_ = line;
    quoting_ = Quoting::Roff;
    last_written_ = Written::Bare;
    punctuation_ = kNotSought;
  }
  // A quote that the row's last cell left open goes on in this one.
  void start(const ColumnText& cell);
  // Reports a quote that the last cell left open.
  void end_row(const roff::Line& row) const;

  const roff::Line& line() const { return line_; }
  bool at_end() const { return line_.at_end(); }
  // Whether all that is left is the line's punctuation: a closing delimiter, and then only
  // closing and middle ones.
  bool at_punctuation() {
    const char first = line_.next();
    return (first == '\\' || delimiter_of(first) == Delimiter::Closing) && is_all_punctuation();
  }

  // The next token. The line must not be at its end.
  [[gnu::always_inline]] Token next() {
    const Position position = line_.position();
    const bool has_quote = line_.text[line_.at] == '"';
    if (quoting_ == Quoting::OpenInRow || (has_quote && quoting_ == Quoting::InRow)) [[unlikely]] {
      const bool opens_quote = quoting_ == Quoting::InRow;
      const std::string_view text = read_quoted_in_row();
      // The piece that ends a quote from an earlier cell counts as bare.
      const bool quoted = opens_quote || quoting_ == Quoting::OpenInRow;
      return {text, position, delimiter_of(text), quoted ? Written::Quoted : Written::Bare};
    }
    const std::string_view text = has_quote ? read_quoted() : read_bare();
    const Written bare = at_end() ? last_written_ : Written::Bare;
    return {text, position, delimiter_of(text), has_quote ? Written::Quoted : bare};
  }
  // Passes over so many bytes, and the spaces after them.
  void skip(size_t bytes) {
    line_.at += bytes;
    line_.skip_spaces();
  }

 private:
  // In a row, quotes may span tabs, and what they hold is not read in copy mode.
  enum class Quoting : uint8_t { Roff, InRow, OpenInRow };
  static constexpr size_t kNotSought = SIZE_MAX;

  // Nearly every word has no escape in it, and one space or the end after it.
  std::string_view read_bare() {
    const size_t start = line_.at;
    const size_t end = find_any<' ', '\\'>(line_.text, start, Padding::Present);
    if (end == line_.text.size()) {
      line_.at = end;
    } else if (line_.text[end] == ' ' && peek(line_.text, end + 1) > ' ') {
      line_.at = end + 1;
    } else {
      return host_.read_argument(line_);
    }
    return slice(line_.text, start, end);
  }
  std::string_view read_quoted() {
    const size_t start = line_.at + 1;
    const size_t end = find_any<'"', '\\'>(line_.text, start, Padding::Present);
    if (end + 1 != line_.text.size() || line_.text[end] != '"') return host_.read_argument(line_);
    line_.at = end + 1;
    return slice(line_.text, start, end);
  }
  std::string_view read_quoted_in_row();
  bool is_all_punctuation();

  roff::Host& host_;
  roff::Line line_;
  size_t punctuation_ = kNotSought;  // from here on, the line has only delimiters
  Quoting quoting_ = Quoting::Roff;
  Written last_written_ = Written::Bare;  // of the last token, unless it is quoted
};

// A use of a macro, and where its name stands.
struct MacroUse {
  Macro macro = Macro::None;
  Position position;

  explicit operator bool() const { return macro != Macro::None; }
};

// The tokens that follow a macro's name, up to the next call. ".Op Fl a Ar b c ." has three
// segments: nothing for .Op, "a" for .Fl and "b c" for .Ar. The full stop is in none of them.
struct Segment {
  Tokens tokens;
  MacroUse next;  // none after the last segment
};

// Whether a macro's name in quotes calls it. It does in ".Ar "Fl"", but not in ".Op "Fl"".
enum class QuotedNames : uint8_t { Call, AreWords };

// Cuts the tokens of a line into segments.
class SegmentReader {
 public:
  SegmentReader(Context& context, Tokenizer& tokenizer)
      : context_(context), tokenizer_(tokenizer) {}

  // The next segment. Its tokens last until the next one is read.
  Segment read(const Syntax& syntax, QuotedNames quoted_names);

 private:
  void grow();
  Macro macro_called_by(const Token& token, Tokens before, Operand operand,
                        QuotedNames quoted_names) const;

  Context& context_;
  Tokenizer& tokenizer_;
  std::span<Token> room_;  // in the arena, so that a huge line meets the limit on memory
};

// The dashed options of .An, .Bd, .Bf, .Bk, .Bl, .Ex and .Rv.

// Type selects what kind of list, display, font or author line it is.
enum class OptionKind : uint8_t { Type, Compact, Offset, Width, File, Other };

// An option that a macro knows. Of the last four members, a Type sets its macro's.
struct Option {
  Macro macro;
  std::string_view name;  // with its dash
  OptionKind kind;
  ListType list = ListType::None;
  DisplayType display = DisplayType::None;
  FontType font = FontType::None;
  AuthorMode author = AuthorMode::None;
};

// An option as a page gives it.
struct OptionUse {
  const Option* option = nullptr;
  Position position;
  std::span<const std::string_view> values;
};

// Reads the options at the cursor, up to the first word that is not one of this macro's.
std::span<const OptionUse> read_options(Arena& arena, Tokenizer& tokenizer, Macro macro);

// The option that selects a list type, such as "-tag".
std::string_view option_name(ListType type);

}  // namespace eqd::mdoc
