#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "core/memory/buffer.h"
#include "core/settings/context.h"
#include "core/text/escape.h"

namespace eqd::markdown {

// What parts the next word from the last. Of those that are requested, the greatest is made.
enum class Break : uint8_t { None = 0, SourceLine = 1, Line = 2, Paragraph = 4 };

// Owns the state of the output line: pending breaks and spaces, the prefix of open blocks,
// and what has to be escaped where.
class Markdown {
 public:
  Markdown(const Context& context, Buffer& out)
      : out_(out), start_(out.size()), repairs_code_(context.repairs(Repair::MarkdownCode)) {}

  // --- Words

  // Adds roff text, after a space unless something below says otherwise.
  void word(std::string_view text);
  void attach(std::string_view text) {
    join();
    word(text);
  }
  // Adds Markdown as it is. It is spaced as a word.
  void markup(std::string_view text);
  void attach_markup(std::string_view text) {
    join();
    markup(text);
  }
  // The words in between are the label. The address is roff text, after a scheme that is not.
  void begin_link();
  void end_link(std::string_view scheme, std::string_view address);

  // --- Space between words

  void join() { spaced_ = false; }
  void separate() { spaced_ = true; }
  // The next word keeps its space even if it is a closing delimiter.
  void insist_on_space() { insists_ = true; }
  bool spacing = true;  // off: each word joins the next
  bool keeps = false;   // the spaces between words do not break

  // --- Lines and blocks

  void request(Break wanted) { pending_ |= static_cast<unsigned>(wanted); }
  void cancel(Break unwanted) { pending_ &= ~static_cast<unsigned>(unwanted); }
  // Keeps the lines of the source, but lets the text of an item follow its mark.
  void start_node(bool starts_line);
  void pad_to(size_t column);
  size_t column() const { return column_; }  // in characters, past the prefix
  void reset_column() { column_ = 0; }

  // Markdown cannot nest either of these in the other, so the outer one is repeated.
  void begin_quote();
  void begin_code_block();
  void end_block();
  void begin_item(std::string_view mark);
  void end_item();
  void begin_code_span() { ++code_depth_; }
  void begin_quoted_code_span() { code_depth_ += repairs_code_ ? 1 : 0; }
  void end_code_span() { --code_depth_; }

  // A table row has one line: in a cell, breaks are <br> and blocks have no prefix.
  void begin_cell();
  void end_cell();
  bool in_cell() const { return in_cell_; }

  // Ends the last line, and disarms what text that could not be escaped would do.
  void finish();

 private:
  // What a character would mean at the end of the line so far.
  enum class Place : uint8_t { LineStart, AfterNumber, AfterBracket, AfterStar, Other };

  void start_word();
  void put_break();
  void put_prefix();

  // text.cpp
  void put_text(std::string_view text);
  bool starts_long_markup(std::string_view text) const;
  size_t put_run(std::string_view text, size_t start);
  void put_ascii(char c);
  void put_verbatim(char c);
  void put_escape(const Escape& escape);
  void put_character(char32_t character);
  void put_in_code(char32_t character);
  void put_entity(std::string_view entity);
  void put_markup(std::string_view text);
  void change_font(Font font);
  bool in_code() const { return code_depth_ != 0; }

  Buffer& out_;
  size_t start_;
  bool repairs_code_;
  std::string prefix_;            // a '>' or a tab for each open block
  std::vector<size_t> suspects_;  // where text has put a '<' or ']' unescaped
  // Signed: without Repair::MarkdownCode, each .Ql ends a span that it never began.
  ptrdiff_t code_depth_ = 0;
  ptrdiff_t quote_depth_ = 0;
  ptrdiff_t quoted_items_ = 0;  // an empty line would end the quote around them
  size_t column_ = 0;
  unsigned pending_ = 0;  // a set of Breaks
  Place place_ = Place::LineStart;
  bool spaced_ = false;
  bool insists_ = false;
  bool after_mark_ = false;
  bool ends_in_space_ = false;  // two at the end of a line would break it
  bool in_label_ = false;
  bool in_cell_ = false;
  bool cell_is_empty_ = false;

  // Within one word
  std::string_view font_;
  std::string_view previous_font_;
  bool breaks_at_space_ = false;
};

}  // namespace eqd::markdown
