// From a document to its sheets, with their running heads and numbers.

#include "out_pdf/flow/sheets.h"

#include <algorithm>
#include <cmath>
#include <string>
#include <unordered_map>
#include <vector>

#include "core/text/ascii.h"
#include "core/text/unicode.h"
#include "model/plain_text.h"
#include "out_pdf/flow/flow.h"
#include "out_pdf/flow/pagination.h"

namespace eqd::print {
namespace {

constexpr double kNoteScale = 0.85;
constexpr double kMarginScale = 0.85;
constexpr double kLineOfPaper = 41;  // in ems: a paper has no indents to shorten its lines
// No running head can show more, however long a heading is.
constexpr size_t kLongestHead = 400;

std::string_view beginning(std::string_view text) {
  size_t size = std::min(text.size(), kLongestHead);
  while (size < text.size() && is_utf8_continuation(text[size])) ++size;
  return text.substr(0, size);
}

// The three parts of a line in the top or bottom margin.
struct MarginLine {
  std::string_view left{};
  std::string_view centre{};
  std::string_view right{};
};

class SheetMaker {
 public:
  SheetMaker(Studio& studio, const model::Page& page, Printout& printout)
      : studio_(studio),
        paper_(studio.paper),
        page_(page),
        printout_(printout),
        lines_(studio),
        flow_(studio, lines_, page),
        body_(studio.arena),
        notes_(studio.arena),
        name_(page.section.empty() ? studio.arena.copy(page.title)
                                   : studio.arena.join({page.title, "(", page.section, ")"})) {}

  void set_galleys() {
    const double width = paper_.text_width();
    flow_.set_body({.galley = body_, .width = width, .style = {.size = paper_.font_size}});
    for (const model::Footnote* note : page_.footnotes) {
      flow_.set_footnote(
          *note,
          {.galley = notes_, .width = width, .style = {.size = kNoteScale * paper_.font_size}});
      note_ends_.push_back(notes_.size());
    }
  }

  void make_sheets() {
    if (printout_.title.empty()) describe();
    printout_.outline.push_back(studio_.arena, {0, name_, studio_.target("[]")});
    for (const Share& share : paginate(body_.strips(), {notes_.strips(), note_ends_}, paper_)) {
      make_sheet(share);
    }
    for (const auto& [section, number] : flow_.page_references()) {
      const Frame& digits = lines_.line(std::to_string(sheet_numbers_[section]),
                                        {.size = paper_.font_size}, paper_.width);
      FrameBuilder flush_right(studio_.arena);
      flush_right.add(digits, -digits.width);
      *number = flush_right.finish();
    }
  }

 private:
  void describe() {
    printout_.title = name_;
    printout_.subject = studio_.arena.copy(page_.description);
    if (page_.cover == nullptr) return;
    std::string names;
    for (const model::Authors& authors : page_.cover->authors) {
      if (!names.empty() && !authors.names.empty()) names += ", ";
      append_plain_text(authors.names, names);
    }
    printout_.author = studio_.arena.copy(names);
  }

  // Other manuals of the book may refer to this one by any of its names.
  void mark_start(FrameBuilder& sheet) const {
    sheet.put({0, 0, Anchor{studio_.target("[]")}});
    if (page_.section.empty()) return;
    std::string lower(page_.title);
    std::ranges::transform(lower, lower.begin(), to_lower);
    sheet.put({0, 0, Anchor{studio_.target(page_.title, page_.section)}});
    sheet.put({0, 0, Anchor{studio_.target(lower, page_.section)}});
    for (const std::string_view name : page_.names) {
      sheet.put({0, 0, Anchor{studio_.target(name, page_.section)}});
    }
  }

  // The middle gives way to the sides.
  void add_margin_line(const MarginLine& line, double y, FrameBuilder& sheet) {
    const TextStyle style{.size = kMarginScale * paper_.font_size, .ink = Ink::Grey};
    const double width = paper_.text_width();
    const double gap = 1.5 * style.size;
    const Frame& left = lines_.line(beginning(line.left), style, 0.55 * width);
    const Frame& right = lines_.line(beginning(line.right), style, width - left.width - gap);
    const Frame& centre = lines_.line(beginning(line.centre), style, width);
    const double least = line.left.empty() ? 0 : left.width + gap;
    const double most = width - centre.width - (line.right.empty() ? 0 : right.width + gap);
    sheet.add(left, paper_.left, y);
    if (least <= most)
      sheet.add(centre, paper_.left + std::clamp((width - centre.width) / 2, least, most), y);
    sheet.add(right, paper_.left + width - right.width, y);
  }

  // A manual's head names the section that the sheet starts in.
  void add_head(bool is_first, FrameBuilder& sheet) {
    const bool is_paper = page_.cover != nullptr;
    if ((is_paper && is_first) || name_.empty()) return;
    const double y = paper_.top - 2.3 * paper_.font_size;
    add_margin_line(is_paper ? MarginLine{.centre = name_}
                             : MarginLine{name_, page_.volume, is_first ? name_ : section_title_},
                    y, sheet);
    sheet.put({paper_.left, y + 0.5 * paper_.font_size, Rule{paper_.text_width(), 0.3, Ink::Grey}});
  }

  void note_section(const model::Section& section) {
    const std::string_view title = studio_.arena.copy(title_of(section));
    printout_.outline.push_back(studio_.arena,
                                {section.level, title, studio_.target(section.anchor)});
    sheet_numbers_[&section] = printout_.sheets.size() + 1;
    if (section.level == 1) section_title_ = title;
  }

  void make_sheet(const Share& share) {
    FrameBuilder sheet(studio_.arena);
    const bool is_first = printout_.sheets.size() == first_sheet_;
    if (is_first) mark_start(sheet);
    const size_t leading = std::min<size_t>(1, share.body.size());
    const auto note_sections = [&](std::span<const Strip> strips) {
      for (const Strip& strip : strips) {
        if (strip.section != nullptr) note_section(*strip.section);
      }
    };
    note_sections(share.body.first(leading));
    add_head(is_first, sheet);
    note_sections(share.body.subspan(leading));
    sheet.add(stack(share, paper_, studio_.arena), paper_.left, paper_.top);
    const std::string number = std::to_string(printout_.sheets.size() + 1);
    add_margin_line(page_.cover != nullptr ? MarginLine{is_first ? page_.date : "", number}
                                           : MarginLine{page_.system, page_.date, number},
                    paper_.height - paper_.top + 2.8 * paper_.font_size, sheet);
    printout_.sheets.push_back(studio_.arena, {paper_.width, paper_.height, &sheet.finish()});
  }

  Studio& studio_;
  const Paper& paper_;
  const model::Page& page_;
  Printout& printout_;
  LineSetter lines_;
  Flow flow_;
  Galley body_;
  Galley notes_;
  std::vector<size_t> note_ends_ = {0};
  std::string_view name_;  // "LS(1)"
  size_t first_sheet_ = printout_.sheets.size();
  std::string_view section_title_;
  std::unordered_map<const model::Section*, size_t> sheet_numbers_;
};

}  // namespace

void add_sheets(Studio& studio, const model::Page& page, Printout& printout) {
  Arena& arena = studio.arena;
  const size_t limit = arena.used() + arena.unused();
  if (page.cover != nullptr) studio.paper = studio.paper.narrowed(kLineOfPaper);
  SheetMaker maker(studio, page, printout);
  // Some memory is kept back, to put on sheets whatever has been set.
  arena.set_limit(limit - arena.unused() / 3);
  try {
    maker.set_galleys();
  } catch (const LimitExceeded& exceeded) {
    studio.context.diagnostics.report_limit(exceeded.limit(), {});
  }
  arena.set_limit(limit);
  maker.make_sheets();
}

void add_sheet(Studio& studio, const eqn::Equation& equation, Printout& printout) {
  constexpr double kLargestSide = 14'000;  // of a sheet of PDF
  const double em = studio.paper.font_size * base_points(equation) / eqn::kUsualPoints;
  const Formula formula = set_formula(studio, equation, MathLevel::Display, em);
  const Frame& frame =
      fitted(studio.arena, joined(studio.arena, formula), kLargestSide, kLargestSide);
  const double width = std::ceil(frame.width + 0.4 * em);
  const double height = std::ceil(frame.height() + 0.4 * em);
  FrameBuilder sheet(studio.arena);
  sheet.add(frame, (width - frame.width) / 2, (height + frame.ascent - frame.descent) / 2);
  printout.sheets.push_back(studio.arena, {width, height, &sheet.finish()});
}

}  // namespace eqd::print
