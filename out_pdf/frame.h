#pragma once

#include <algorithm>
#include <cstdint>
#include <memory>
#include <span>
#include <string_view>
#include <utility>
#include <variant>

#include "core/memory/arena.h"
#include "core/memory/buffer.h"

// What layout makes and the exporter draws. All of it lies in the book's arena and never points
// into a document. Lengths are in points unless they are said to be in ems, and y grows downward.
namespace eqd::print {

// A font as the exporter must know it.
struct FontFile {
  std::string_view path{};
  int index = 0;               // in a collection
  bool is_emboldened = false;  // it stands in for a bold face that the family lacks
  bool is_slanted = false;     // or for an italic one

  bool operator==(const FontFile&) const = default;
};

struct ShapedGlyph {
  uint32_t index = 0;
  uint32_t text_bytes = 0;  // how much of the run's text it shows; 0 if it helps the glyph before
  double x = 0;             // in ems, from the start of the run
  double y = 0;
};

// Glyphs of one font, for any size. Each word is one, however often it is used.
struct GlyphRun {
  const FontFile* font = nullptr;
  std::span<const ShapedGlyph> glyphs{};
  std::string_view text{};  // what a reader finds and copies
  double scale = 1;         // of the font, so that it matches the text's
  double width = 0;         // in ems
  double overhang = 0;      // in ems: how far an italic leans out at the end
  double underhang = 0;     // and at the start, as f does
  bool is_plain = false;    // ASCII, a glyph a character: the font itself tells the text
  bool is_right_to_left = false;
};

enum class Ink : uint8_t { Black, Grey, Link, Panel };

// A link leads to the Anchor named `target` if the book has one, and else to `url` if there is one.
struct Link {
  std::string_view target{};
  std::string_view url{};
};

struct Frame;

// These start on the baseline.
struct TextItem {
  const GlyphRun* run;
  double size;
  Ink ink = Ink::Black;
};
struct Group {
  const Frame* frame;
  double scale = 1;
};
// These start at their top left corner.
struct Rule {
  double width;
  double height;
  Ink ink = Ink::Black;
};
struct Hotspot {
  const Link* link;
  double width;
  double height;
};
struct Anchor {
  std::string_view name;
};

struct Placed {
  double x;
  double y;
  std::variant<TextItem, Group, Rule, Hotspot, Anchor> what;
};

// A box whose origin is the left end of its baseline. Its items are in the order of reading.
struct Frame {
  double width = 0;
  double ascent = 0;
  double descent = 0;
  std::span<const Placed> items{};
  uint32_t last_note = 0;  // the highest number of a footnote whose mark is in it

  double height() const { return ascent + descent; }
};

// Collects the items of a frame.
class FrameBuilder {
 public:
  explicit FrameBuilder(Arena& arena) : arena_(arena), items_(arena) {}

  // Adds an item without making the frame larger.
  void put(const Placed& item) { items_.push_back(item); }
  // These make the frame large enough to hold what they add.
  void add(const Frame& frame, double x, double y = 0, double scale = 1) {
    if (!frame.items.empty()) put({x, y, Group{&frame, scale}});
    hold(x + frame.width * scale, frame.ascent * scale - y, frame.descent * scale + y);
    bounds_.last_note = std::max(bounds_.last_note, frame.last_note);
  }

  void add_rule(double x, double top, const Rule& rule) {
    put({x, top, rule});
    hold(x + rule.width, -top, top + rule.height);
  }

  void hold(double right, double ascent, double descent) {
    bounds_.width = std::max(bounds_.width, right);
    bounds_.ascent = std::max(bounds_.ascent, ascent);
    bounds_.descent = std::max(bounds_.descent, descent);
  }

  // The frame so far, without its items.
  Frame& bounds() { return bounds_; }
  // Leaves the builder empty.
  const Frame& finish() {
    auto* kept = reinterpret_cast<Placed*>(arena_.allocate(items_.size() * sizeof(Placed)));
    std::uninitialized_copy(items_.begin(), items_.end(), kept);
    bounds_.items = {kept, items_.size()};
    items_.clear();
    return arena_.make<Frame>(std::exchange(bounds_, {}));
  }

 private:
  Arena& arena_;
  RecordBuffer<Placed> items_;
  Frame bounds_;
};

// The same frame, made as small as it must be to fit.
inline const Frame& fitted(Arena& arena, const Frame& frame, double width, double height) {
  if (frame.width <= width && frame.height() <= height) return arena.make<Frame>(frame);
  const double scale =
      std::min(width / std::max(width, frame.width), height / std::max(height, frame.height()));
  FrameBuilder smaller(arena);
  smaller.add(frame, 0, 0, scale);
  return smaller.finish();
}

// One printed side. The frame's origin is the top left corner.
struct Sheet {
  double width = 0;
  double height = 0;
  const Frame* content = nullptr;
};

// An entry of the outline.
struct Bookmark {
  int level = 0;  // 0 for a whole document
  std::string_view title{};
  std::string_view target{};
};

// All that is to be drawn.
struct Printout {
  ArenaVector<Sheet> sheets;
  ArenaVector<Bookmark> outline;
  std::string_view title{};
  std::string_view subject{};
  std::string_view author{};
  bool is_picture = false;  // it holds nothing but equations
};

}  // namespace eqd::print
