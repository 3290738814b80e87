#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>

#include "core/memory/arena.h"
#include "core/memory/buffer.h"
#include "core/text/length.h"
#include "out_term/setter/text.h"

namespace eqd::term {

// Columns in roff's basic units, of which a column has 24.
template <typename Number>
constexpr Number in_units(Number columns) {
  return columns * Number{kUnitsPerColumn};
}

// The places that a tab advances to, in basic units.
class TabStops {
 public:
  // Some stops, as .ta gives them. Only a stop past all before it can be the first past a place,
  // so the others are left out.
  struct List {
    ArenaVector<size_t> ascending;
    size_t last = 0;  // as given, even if it was left out

    void add(Arena& arena, size_t place) {
      last = place;
      if (ascending.empty() || place > ascending.back()) ascending.push_back(arena, place);
    }
  };

  constexpr explicit TabStops(size_t columns) : interval_(in_units(columns)) {}
  // The pattern repeats after the fixed stops.
  TabStops(const List& fixed, const List& pattern) : fixed_(fixed), pattern_(pattern) {}

  // The first stop past `place`; `place` itself if there is none.
  size_t next(size_t place) const;

 private:
  List fixed_;
  List pattern_;
  size_t interval_ = 0;  // not 0: the lists are empty and this is the pattern
};

inline constexpr TabStops kHalfInchTabs(5);

// Measures the tabs of one line, from left to right.
class Tabulator {
 public:
  // They count from so many columns before the start of the line.
  explicit Tabulator(const TabStops& stops = kHalfInchTabs, size_t lead = 0)
      : stops_(&stops), origin_(-units(lead)) {}

  // The blank that joins an input line to the one before is no part of it.
  void start_input_line(size_t column, char first) {
    origin_ = units(column + (first == ' ' ? 1 : 0));
  }
  // The column after a tab. What rounding adds to one tab is not taken from the next.
  size_t pass(size_t column);

 private:
  static ptrdiff_t units(size_t columns) { return in_units(static_cast<ptrdiff_t>(columns)); }

  const TabStops* stops_;
  ptrdiff_t origin_;
};

enum class Alignment : uint8_t { Left, Centre, Right };
enum class Fill : uint8_t { Filled, AsTyped };

// Whether a passage with no characters still takes its place, which may be an empty line.
enum class IfEmpty : uint8_t { Vanishes, Stays };

// Where the text after a label starts.
enum class Follows : uint8_t {
  IfRoom,  // beside it, if the label and its gap end in time; else on the next line
  Beside,  // beside it, and further right if need be
  AtOnce,  // right after its gap, whatever the text's own indent
  Below,
};

struct Label {
  Follows follows = Follows::IfRoom;
  size_t gap = 1;  // the least blanks after it
  size_t end = 0;  // the column that it and its gap should not pass
  bool counts_trailing_blanks = false;
};

// Text that is broken into lines by itself: a paragraph's label, or its body.
struct Passage {
  Range range;
  size_t first_indent = 0;
  size_t indent = 0;
  size_t right = 0;
  const TabStops* tabs = &kHalfInchTabs;
  Fill fill = Fill::Filled;
  Alignment alignment = Alignment::Left;
  IfEmpty if_empty = IfEmpty::Vanishes;
  bool leads_tabs = false;  // where tabs run on, those of the next passage count its columns too
  std::optional<Label> label{};
  // What .mc puts to the right of each line from here on; nothing, if the range is empty.
  std::optional<Range> margin_note{};
};

// A change of what .mc puts to the right of each line, in the middle of a passage.
struct NoteChange {
  size_t offset;  // in the paragraph's text
  Range note;     // in its notes; empty for none
};

// How far an input line has come, where tabs count from the start of one.
struct TabRuler {
  const TabStops* stops = nullptr;  // null: the setter measures tabs, on its own lines
  size_t offset = 0;                // a place in the text
  size_t column = 0;                // the width of the input line up to there
};

using EntryNumber = uint32_t;  // counts the page's definitions from 1
inline constexpr EntryNumber kNoEntry = 0;

// A term that a pager can jump to, at the first line of a passage.
struct PassageTag {
  std::string_view term;
  size_t passage;
  EntryNumber entry = kNoEntry;  // with one, the term may be empty
};

// Whole lines of output: any number of labels and then a body, each beside the one before if
// it can be. A list item has one label, and a row of columns one for each cell but the last.
struct Paragraph {
  explicit Paragraph(Arena& account)
      : text(account), passages(account), tags(account), notes(account), note_changes(account) {}

  void clear() {
    text.clear();
    passages.clear();
    tags.clear();
    columns_taken = 0;
    has_motions = false;
    has_controls = false;
    passage_start = input_line = 0;
    open_link = kNoLink;
    ruler.offset = ruler.column = 0;
    if (note_changes.empty()) return;
    notes.clear();
    note_changes.clear();
  }

  // Most input lines need no mark, and text without any is set faster.
  void mark_input_line() {
    if (input_line > passage_start) text.insert(input_line, mark::kInputLine);
    input_line = 0;
  }
  void take_back(size_t bytes) {
    text.truncate(text.size() - bytes);
    input_line = std::min(input_line, text.size());
  }

  Text text;
  RecordBuffer<Passage> passages;
  RecordBuffer<PassageTag> tags;
  Text notes;
  RecordBuffer<NoteChange> note_changes;
  size_t columns_taken = 0;  // of its first line, by a table cell to the left that overflows
  bool has_motions = false;
  bool has_controls = false;  // tabs for the setter to measure, or mark::kLineBreak
  // Tabs are no gaps, and count as if its lines were joined, or else from a mark::kInputLine.
  bool tabs_run_on = false;

  // For what is appended to the text next.
  size_t passage_start = 0;
  size_t input_line = 0;  // where one has started inside the passage, if it has no mark yet
  LinkNumber open_link = kNoLink;  // of a device control
  TabRuler ruler;
};

}  // namespace eqd::term
