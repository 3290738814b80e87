// From a document to its sheets, with their footnotes, running heads and numbers.

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <limits>
#include <span>
#include <string>
#include <unordered_map>
#include <vector>

#include "core/text/ascii.h"
#include "core/text/unicode.h"
#include "model/plain_text.h"
#include "out_pdf/flow/flow.h"

namespace eqd::print {
namespace {

// What stands on one sheet.
struct SheetContents {
  std::span<const Strip> body;
  std::span<const Strip> notes;
  const Strip* next = nullptr;  // the first of the body that follows
};

using Strips = std::span<const Strip>;

constexpr double kSpaceAboveNotes = 1.2;  // in ems
constexpr double kMostForNotes = 0.5;     // of a sheet that has other text

// The share of a sheet that is left empty sooner than break a Bond, in the order of those. None
// reaches a half, so two sheets in a row are never both nearly empty.
constexpr double kBondCosts[] = {0, 0.025, 0.16, 0.4};

double head_height(const Strip& first) {
  return first.continuation == nullptr ? 0 : first.continuation->head->height();
}

// Ends each sheet where the room that is left and the bond that is broken cost least together.
// A footnote starts on the sheet of its mark, and a long one goes on over the next.
class Paginator {
 public:
  // `note_ends` counts the strips of `notes` up to the end of each note, by its number; 0 comes
  // first.
  Paginator(Strips body, Strips notes, std::span<const size_t> note_ends,
            const SheetGeometry& geometry)
      : body_(body),
        notes_(notes),
        note_ends_(note_ends),
        height_(geometry.text_height()),
        em_(geometry.font_size) {
    for (const Strip& strip : notes) {
      note_tops_.push_back(note_tops_.back() + strip.space + strip.frame->height());
    }
  }

  bool is_done() const { return body_.empty() && notes_placed_ == notes_.size(); }

  SheetContents next() {
    const Cut cut = body_.empty() ? Cut{0, 0, notes_.size()} : choose_cut();
    const double room = height_ - cut.height - kSpaceAboveNotes * em_;
    size_t end = notes_placed_;
    while (end < cut.notes_due && note_tops_[end + 1] - note_tops_[notes_placed_] <= room + 0.01)
      ++end;
    if (cut.count == 0) end = std::max(end, notes_placed_ + 1);
    const SheetContents contents{body_.first(cut.count),
                                 notes_.subspan(notes_placed_, end - notes_placed_),
                                 cut.count < body_.size() ? &body_[cut.count] : nullptr};
    body_ = body_.subspan(cut.count);
    notes_placed_ = end;
    notes_due_ = cut.notes_due;
    return contents;
  }

 private:
  // A way to end the sheet.
  struct Cut {
    size_t count;
    double height;
    size_t notes_due;  // the strips of all the notes that have been called for
  };

  double room_for_notes(size_t due) const {
    if (due == notes_placed_) return 0;
    return kSpaceAboveNotes * em_ +
           std::min(note_tops_[due] - note_tops_[notes_placed_], kMostForNotes * height_);
  }

  Cut choose_cut() const {
    Cut cut{0, head_height(body_[0]) - body_[0].space, notes_due_};
    Cut best = cut;
    double least = std::numeric_limits<double>::infinity();
    for (const Strip& strip : body_) {
      const size_t note = std::min<size_t>(strip.frame->last_note, note_ends_.size() - 1);
      cut = {cut.count + 1, cut.height + strip.space + strip.frame->height(),
             std::max(cut.notes_due, note_ends_[note])};
      const double spare = height_ - cut.height - room_for_notes(cut.notes_due);
      if (spare < 0 && cut.count > 1) break;
      if (cut.count == body_.size()) return cut;
      const double cost = spare / height_ + kBondCosts[static_cast<size_t>(body_[cut.count].bond)];
      if (cost > least) continue;
      least = cost;
      best = cut;
    }
    return best;
  }

  Strips body_;
  Strips notes_;
  std::span<const size_t> note_ends_;
  double height_;
  double em_;
  std::vector<double> note_tops_ = {0};
  size_t notes_placed_ = 0;
  size_t notes_due_ = 0;
};

double height_of(Strips strips) {
  double height = strips.empty() ? 0 : -strips[0].space;
  for (const Strip& strip : strips) height += strip.space + strip.frame->height();
  return height;
}

// Each panel is one rectangle, since viewers show the seams between several.
void add_strips(Strips strips, double y, FrameBuilder& out) {
  for (size_t i = 0; i < strips.size(); ++i) {
    const Strip& strip = strips[i];
    if (i > 0) y += strip.space;
    if (strip.panel != nullptr && (i == 0 || strips[i - 1].panel != strip.panel)) {
      size_t end = i;
      while (end < strips.size() && strips[end].panel == strip.panel) ++end;
      out.put({strip.panel->x, y,
               Rule{strip.panel->width, height_of(strips.subspan(i, end - i)), Ink::Panel}});
    }
    out.add(*strip.frame, strip.x, y + strip.frame->ascent);
    y += strip.frame->height();
  }
}

// The text area of a sheet. Its origin is the top left corner.
const Frame& stack(const SheetContents& contents, const SheetGeometry& geometry, Arena& arena) {
  FrameBuilder out(arena);
  if (!contents.body.empty()) {
    const Strip& first = contents.body[0];
    if (first.continuation != nullptr) {
      out.add(*first.continuation->head, first.x, first.continuation->head->ascent);
    }
    add_strips(contents.body, head_height(first), out);
    if (contents.next != nullptr && contents.next->continuation != nullptr) {
      out.add(*contents.next->continuation->foot, contents.next->x,
              head_height(first) + height_of(contents.body));
    }
  }
  if (!contents.notes.empty()) {
    const double top = geometry.text_height() - height_of(contents.notes);
    out.put({0, top - 0.4 * geometry.font_size, Rule{geometry.text_width() / 5, 0.4}});
    add_strips(contents.notes, top, out);
  }
  return out.finish();
}

constexpr double kNoteScale = 0.85;
constexpr double kMarginScale = 0.85;
constexpr double kWidestText = 41;  // in ems, where no indent shortens the lines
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
  SheetMaker(BookContext& book, const model::Page& page, Printout& printout)
      : book_(book), page_(page), printout_(printout) {}

  void set_galleys() {
    const double width = geometry_.text_width();
    flow_.set_body({.galley = body_, .width = width, .style = {.size = geometry_.font_size}});
    for (const model::Footnote* note : page_.footnotes) {
      flow_.set_footnote(
          *note,
          {.galley = notes_, .width = width, .style = {.size = kNoteScale * geometry_.font_size}});
      note_ends_.push_back(notes_.size());
    }
  }

  void make_sheets() {
    if (printout_.title.empty()) describe();
    printout_.outline.push_back(book_.arena, {0, name_, book_.target("[]")});
    Paginator paginator(body_.strips(), notes_.strips(), note_ends_, geometry_);
    if (paginator.is_done()) make_sheet({});
    while (!paginator.is_done()) make_sheet(paginator.next());
    for (const auto& [section, number] : flow_.page_references()) {
      const Frame& digits = lines_.line(std::to_string(sheet_numbers_[section]),
                                        {.size = geometry_.font_size}, geometry_.width);
      FrameBuilder flush_right(book_.arena);
      flush_right.add(digits, -digits.width);
      *number = flush_right.finish();
    }
  }

 private:
  void describe() {
    printout_.title = name_;
    printout_.subject = book_.arena.copy(page_.description);
    if (page_.cover == nullptr) return;
    std::string names;
    for (const model::Authors& authors : page_.cover->authors) {
      if (!names.empty() && !authors.names.empty()) names += ", ";
      append_plain_text(authors.names, names);
    }
    printout_.author = book_.arena.copy(names);
  }

  // Other manuals of the book may refer to this one by any of its names.
  void mark_start(FrameBuilder& sheet) const {
    sheet.put({0, 0, Anchor{book_.target("[]")}});
    if (page_.section.empty()) return;
    std::string lower(page_.title);
    std::ranges::transform(lower, lower.begin(), to_lower);
    sheet.put({0, 0, Anchor{book_.target(page_.title, page_.section)}});
    sheet.put({0, 0, Anchor{book_.target(lower, page_.section)}});
    for (const std::string_view name : page_.names) {
      sheet.put({0, 0, Anchor{book_.target(name, page_.section)}});
    }
  }

  // The centre part moves aside for the other two, and is left out if it does not fit.
  void add_margin_line(const MarginLine& line, double y, FrameBuilder& sheet) {
    const TextStyle style{.size = kMarginScale * geometry_.font_size, .ink = Ink::Grey};
    const double width = geometry_.text_width();
    const double gap = 1.5 * style.size;
    const Frame& left = lines_.line(beginning(line.left), style, 0.55 * width);
    const Frame& right = lines_.line(beginning(line.right), style, width - left.width - gap);
    const Frame& centre = lines_.line(beginning(line.centre), style, width);
    const double least = line.left.empty() ? 0 : left.width + gap;
    const double most = width - centre.width - (line.right.empty() ? 0 : right.width + gap);
    sheet.add(left, geometry_.left, y);
    if (least <= most)
      sheet.add(centre, geometry_.left + std::clamp((width - centre.width) / 2, least, most), y);
    sheet.add(right, geometry_.left + width - right.width, y);
  }

  // A header names the section that the sheet starts in. Without one, the title runs along the
  // top, from the second sheet on.
  void add_head(bool is_first, FrameBuilder& sheet) {
    if ((!has_header_and_footer_ && is_first) || name_.empty()) return;
    const double y = geometry_.top - 2.3 * geometry_.font_size;
    const MarginLine header{name_, page_.volume, is_first ? name_ : section_title_};
    add_margin_line(has_header_and_footer_ ? header : MarginLine{.centre = name_}, y, sheet);
    sheet.put({geometry_.left, y + 0.5 * geometry_.font_size,
               Rule{geometry_.text_width(), 0.3, Ink::Grey}});
  }

  void note_section(const model::Section& section) {
    const std::string_view title = book_.arena.copy(title_of(section));
    printout_.outline.push_back(book_.arena, {section.level, title, book_.target(section.anchor)});
    sheet_numbers_[&section] = printout_.sheets.size() + 1;
    if (section.level == 1) section_title_ = title;
  }

  void make_sheet(const SheetContents& contents) {
    FrameBuilder sheet(book_.arena);
    const bool is_first = printout_.sheets.size() == first_sheet_;
    if (is_first) mark_start(sheet);
    const size_t leading = std::min<size_t>(1, contents.body.size());
    const auto note_sections = [&](std::span<const Strip> strips) {
      for (const Strip& strip : strips) {
        if (strip.section != nullptr) note_section(*strip.section);
      }
    };
    note_sections(contents.body.first(leading));
    add_head(is_first, sheet);
    note_sections(contents.body.subspan(leading));
    sheet.add(stack(contents, geometry_, book_.arena), geometry_.left, geometry_.top);
    const std::string number = std::to_string(printout_.sheets.size() + 1);
    add_margin_line(has_header_and_footer_ ? MarginLine{page_.system, page_.date, number}
                                           : MarginLine{is_first ? page_.date : "", number},
                    geometry_.height - geometry_.top + 2.8 * geometry_.font_size, sheet);
    printout_.sheets.push_back(book_.arena, {geometry_.width, geometry_.height, &sheet.finish()});
  }

  BookContext& book_;
  const SheetGeometry& geometry_ = book_.geometry;
  const model::Page& page_;
  Printout& printout_;
  LineSetter lines_{book_};
  Flow flow_{book_, lines_, page_};
  Galley body_{book_.arena};
  Galley notes_{book_.arena};
  std::vector<size_t> note_ends_ = {0};
  std::string_view name_ = page_.section.empty()
                               ? book_.arena.copy(page_.title)
                               : book_.arena.join({page_.title, "(", page_.section, ")"});
  bool has_header_and_footer_ = page_.conventions.has_header_and_footer;
  size_t first_sheet_ = printout_.sheets.size();
  std::string_view section_title_;
  std::unordered_map<const model::Section*, size_t> sheet_numbers_;
};

}  // namespace

void add_sheets(BookContext& book, const model::Page& page, Printout& printout) {
  Arena& arena = book.arena;
  const size_t limit = arena.used() + arena.unused();
  if (SheetGeometry& geometry = book.geometry; !page.conventions.indents_body) {
    geometry.left =
        std::max(geometry.left, (geometry.width - kWidestText * geometry.font_size) / 2);
  }
  SheetMaker maker(book, page, printout);
  // Some memory is kept back, to put on sheets whatever has been set.
  arena.set_limit(limit - arena.unused() / 3);
  try {
    maker.set_galleys();
  } catch (const LimitExceeded& exceeded) {
    book.context.diagnostics.report_limit(exceeded.limit(), {});
  }
  arena.set_limit(limit);
  maker.make_sheets();
}

void add_sheet(BookContext& book, const eqn::Equation& equation, Printout& printout) {
  constexpr double kLargestSide = 14'000;  // of a sheet of PDF
  const double em = book.geometry.font_size * base_points(equation) / eqn::kUsualPoints;
  const SetFormula formula = set_formula(book, equation, MathLevel::Display, em);
  const Frame& frame = fitted(book.arena, joined(book.arena, formula), kLargestSide, kLargestSide);
  const double width = std::ceil(frame.width + 0.4 * em);
  const double height = std::ceil(frame.height() + 0.4 * em);
  FrameBuilder sheet(book.arena);
  sheet.add(frame, (width - frame.width) / 2, (height + frame.ascent - frame.descent) / 2);
  printout.sheets.push_back(book.arena, {width, height, &sheet.finish()});
}

}  // namespace eqd::print
