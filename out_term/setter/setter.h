#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "core/settings/context.h"
#include "out_term/setter/line_breaks.h"
#include "out_term/setter/line_sink.h"
#include "out_term/setter/margin.h"
#include "out_term/setter/paragraph.h"
#include "out_term/setter/tag_lines.h"

namespace eqd::term {

// Whether text is kept that mandoc loses beside a gap.
inline bool keeps_text_beside_gaps(const Context& context) {
  return context.repairs(Repair::OverlongGaps);
}

// Whether a paragraph's last line had room for more, because it ends in a label that fits.
enum class LastLine : uint8_t { Complete, Unfinished };

// Makes lines of paragraphs. It knows nothing of roff or its macros.
class Setter {
 public:
  // `tags` may be null. They count lines as if `lines_before` had been written.
  Setter(const Context& context, LineSink& sink, std::vector<TagLine>* tags = nullptr,
         size_t lines_before = 0);

  LastLine set(const Paragraph& paragraph);
  void blank_line() {
    ++lines_;
    sink_.end_line();
  }
  // For a line that is laid out already, as those of a table are.
  void copy_line(const Text& line, size_t width);

  // Ends the entries that tags have begun.
  void finish() {
    if (tags_) tags_->finish();
  }

  size_t lines() const { return lines_; }
  Margin& margin() { return margin_; }

 private:
  // How a label leaves its line to the next passage.
  struct Opening {
    size_t column = 0;  // past the last glyph
    size_t gap = 0;
    bool overrides_indent = false;
  };

  // The changes of a paragraph's margin note that are still to come.
  struct PendingNotes {
    const Text* notes = nullptr;
    std::span<const NoteChange> changes;
    size_t origin = 0;  // of the text in hand, in the paragraph's
  };

  static size_t start_of(const Passage& passage, Opening opening);
  Opening set_passage(const Paragraph& paragraph, const Passage& passage, Opening opening);
  Opening set_painted(const Text& text, const Passage& passage, Opening opening);
  Opening set_lines(const Text& text, const Passage& passage, Opening opening);
  size_t place_line(const Text& text, const Passage& passage, Range line, size_t start,
                    size_t column);
  Opening leave_line(const Text& text, const Passage& passage, Range line, size_t start,
                     size_t column);
  void put_line(size_t blanks, const Text& text, Range line);
  void put_in_pieces(size_t blanks, const Text& text, Range line, Tabulator tabs);
  void change_notes(size_t through);
  void end_line(size_t column);

  Arena& account_;
  LineSink& sink_;
  std::optional<TagLines> tags_;
  BreakRules break_rules_;
  size_t lines_;
  Text painted_;
  Margin margin_;
  PendingNotes pending_;
  bool has_controls_ = false;  // in the paragraph in hand
  size_t tab_lead_ = 0;        // its columns on earlier lines, where tabs run on
  Tabulator tabs_;             // at the start of the line in hand
  size_t page_edge_ = 0;
};

}  // namespace eqd::term
