#pragma once

#include <cstdint>
#include <span>
#include <string_view>

#include "model/blocks.h"
#include "out_pdf/math/formula.h"

namespace eqd::print {

using model::Alignment;

// How words look. Nested inlines get a changed copy.
struct TextStyle {
  double size = 0;
  FontStyle font{};
  Ink ink = Ink::Black;
  double rise = 0;
  const Link* link = nullptr;
  uint32_t note = 0;
  bool has_dashes = false;  // a hyphen between spaces is set as a dash

  TextStyle scaled(double factor) const {
    TextStyle other = *this;
    other.size *= factor;
    return other;
  }
  TextStyle with(FontStyle more) const {
    TextStyle other = *this;
    other.font = {font.is_bold || more.is_bold, font.is_italic || more.is_italic,
                  font.is_code || more.is_code};
    return other;
  }
};

// An asterisk is drawn high, so as a footnote's mark it needs no raising.
inline bool is_raised_already(std::string_view mark) { return mark.starts_with('*'); }

enum class Filling : uint8_t {
  Justified,
  Ragged,
  Usage,     // ragged, and what is in brackets stays together
  Unfilled,  // each blank counts, and only a line that is too long is broken
};

// The room for the lines of a paragraph.
struct LineMeasure {
  double width = 0;
  Filling filling = Filling::Ragged;
  Alignment alignment = Alignment::Left;
  double first_indent = 0;
  double indent = 0;  // of the other lines; if they are unfilled, of the rest of a broken one
};

// What it costs to end a line after a piece. A line that is just too loose costs about 10,000.
namespace cost {
inline constexpr double kSpace = 0;
inline constexpr double kRelation = 6'000;  // in an equation
inline constexpr double kBinary = 15'000;
inline constexpr double kInBrackets = 30'000;  // of a synopsis
inline constexpr double kAfterSlash = 30'000;
inline constexpr double kAfterHyphen = 200'000;  // whoever copies the word may lose the hyphen
inline constexpr double kAfterSign = 250'000;    // the . or _ of a long name
inline constexpr double kFixedSpace = 1e8;
inline constexpr double kAnywhere = 1e10;  // only if there is no other way
}  // namespace cost

// What is this many points too wide still fits.
inline constexpr double kRounding = 0.01;

// A word, a part of one or a part of an equation, with the gap that follows it.
struct Piece {
  static constexpr uint32_t kWideGap = 3;
  static constexpr uint32_t kTab = 1000;

  const GlyphRun* run = nullptr;
  const Frame* frame = nullptr;  // with neither, it stands before the blanks that start a line
  const Link* link = nullptr;
  double size = 0;
  double rise = 0;
  double width = 0;
  double gap = 0;
  double stretch = 0;  // how much the gap may well grow
  double shrink = 0;   // and how much it may lose
  double cost = cost::kAnywhere;
  uint32_t note = 0;  // the number of the footnote whose mark it is
  // In unfilled text: where it starts on a terminal, and the blanks before it. A tab counts as
  // kTab.
  uint32_t column = 0;
  uint32_t blanks = 0;
  Ink ink = Ink::Black;
  bool is_roman = false;
  bool ends_line = false;
};

using Pieces = std::span<const Piece>;

// Cuts the inlines of a paragraph, or an equation, into pieces no wider than a line.
void cut_into_pieces(BookContext& book, model::Inlines inlines, const TextStyle& style,
                     const LineMeasure& measure, RecordBuffer<Piece>& out);
void cut_into_pieces(BookContext& book, const SetFormula& formula, const TextStyle& style,
                     const LineMeasure& measure, RecordBuffer<Piece>& out);

}  // namespace eqd::print
