#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>
#include <vector>

#include "core/memory/buffer.h"

namespace eqd::man_writer {

// The letters of \f.
enum class Face : char { Roman = 'R', Bold = 'B', Italic = 'I' };

// Owns the state of the man(7) source being written: the space or the macro lines that are due
// before the next word, the font, and whether paragraphs are spaced.
class Source {
 public:
  explicit Source(Buffer& out) : out_(out) {}

  // --- Words

  // Adds roff text, after whatever is due.
  void word(std::string_view text);
  void attach(std::string_view text) {
    join();
    word(text);
  }
  // As word(), and the next one joins it.
  void prefix(std::string_view text) {
    word(text);
    join();
  }
  void unbreakable_word(std::string_view text);
  // Adds text that takes no part in spacing.
  void put(std::string_view text) { out_.append(text); }

  void push_font(Face face);
  void pop_font();

  // --- Space between words

  void join() { spaced_ = insists_ = false; }
  void separate() { spaced_ = true; }
  bool spaced() const { return spaced_; }
  // The next word keeps its space even if it is a closing delimiter.
  void insist_on_space() { insists_ = true; }
  bool spacing = true;  // off: each word joins the next
  bool keeps = false;   // the spaces between words do not break

  // --- Lines

  struct Due {
    bool new_line = false;
    bool line_break = false;  // .br
    bool blank_line = false;  // .sp, or the space before a paragraph
    bool paragraph = false;   // .PP
  } due;

  // Starts the line of a request or a macro. Its arguments follow as words.
  void control(std::string_view name);
  // As control(), for a line without arguments.
  void control_line(std::string_view name) {
    control(name);
    due.new_line = true;
  }
  // As control(), for a macro that starts a paragraph, with space before it if that is due.
  void paragraph(std::string_view name);
  // mdoc(7) wants two blanks after the tag of an item and man(7) one, so a line break is
  // added if the tag that follows leaves no more than one of these columns.
  void begin_tag(int columns) {
    out_.append('\n');
    join();
    tag_room_ = columns;
  }

  void finish() { out_.append('\n'); }

 private:
  void start_line();
  void set_paragraph_space(bool wanted);
  void put_counted(std::string_view text);
  void put_font();

  Buffer& out_;
  std::vector<Face> fonts_;
  int tag_room_ = 0;
  bool spaced_ = false;
  bool insists_ = false;
  bool before_argument_ = false;  // its space is a plain one, even in a keep
  bool compact_ = false;          // .PD 0 is in force
};

}  // namespace eqd::man_writer
