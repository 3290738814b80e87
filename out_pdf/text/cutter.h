#pragma once

#include <string_view>

#include "model/inlines.h"
#include "out_pdf/math/formula.h"
#include "out_pdf/studio.h"
#include "out_pdf/text/pieces.h"
#include "out_pdf/text/style.h"

namespace eqd::print {

// Cuts the inlines of one paragraph into pieces, none of them wider than a line.
class Cutter {
 public:
  Cutter(Studio& studio, const Measure& measure, RecordBuffer<Piece>& out);

  void cut(model::Inlines inlines, const TextStyle& style);
  void cut(const Formula& formula, const TextStyle& style);

 private:
  void cut_link(const model::Inline& link, TextStyle style);
  void cut_address(const model::Inline& link, TextStyle style);
  void cut_note(const model::Footnote& note, const TextStyle& style);
  void cut_text(std::string_view text, const TextStyle& style);
  void cut_word(std::string_view word, const TextStyle& style);
  void add_part(std::string_view part, const TextStyle& style);
  void add_run(const Run& run, const TextStyle& style);
  void add_blank(char32_t blank, const TextStyle& style);
  void add(const Piece& piece);
  Piece& last_of_line(const TextStyle& style);
  void allow_break(double cost);

  Studio& studio_;
  Filling filling_;
  double widest_;
  RecordBuffer<Piece>& out_;
  model::Inlines paragraph_{};  // the outermost inlines
  Position position_{};
  // Since the last Break, for tabs and columns.
  double line_width_ = 0;
  uint32_t column_ = 0;
  uint32_t blanks_ = 0;  // since the last piece
  int open_brackets_ = 0;
};

}  // namespace eqd::print
