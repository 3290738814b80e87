// Lines with tabs, motions and indents.
#include "out_html/setter/setter.h"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "core/memory/arena.h"
#include "core/memory/buffer.h"
#include "core/text/ascii.h"
#include "core/text/length.h"
#include "core/text/unicode.h"
#include "out_html/setter/tree.h"

namespace eqd::html {
namespace {

// An item of a line, with the room that it takes.
struct LinePiece {
  enum class Role : uint8_t {
    Content,
    Space,  // so much room
    Tab,    // room up to a column, which is the same from line to line
  };

  Item item;
  Role role = Role::Content;
  int width = 0;  // in columns
};

// A column is a tenth of an inch, so at a browser's usual size an inch comes out as one. That is
// also the width of a letter in most monospace fonts.
constexpr double kEmsInColumn = 0.6;
constexpr double kMostEmsInColumn = 1;
// More than so many are not ended and started again for a box.
constexpr size_t kMostPhrases = 8;
constexpr std::string_view kFixedSpace = "\u00A0";

std::string ems(double amount) {
  const int64_t hundredths = rounded(std::fabs(amount) * 100);
  std::string text(amount < 0 ? 1 : 0, '-');
  text += std::to_string(hundredths / 100);
  if (hundredths % 100 != 0) text.append(".").append(std::to_string(hundredths / 10 % 10));
  if (hundredths % 10 != 0) text += std::to_string(hundredths % 10);
  return text.append("em");
}

// What a character takes in the widest of the common text fonts, in bold.
double widest_ems(char32_t character) {
  if (character >= 0x80)
    return std::min(1.0, 0.8 * static_cast<double>(character_width(character)));
  const auto c = static_cast<char>(character);
  if (is_one_of(c, "mwMW@%")) return 1.1;
  if (is_one_of(c, " ijl.,:;'|/")) return 0.4;
  if (is_one_of(c, "frtI()[]-*_\"")) return 0.5;
  return (c >= 'a' && c <= 'z') || is_digit(c) ? 0.7 : 0.85;
}

double widest_ems(std::string_view text) {
  double sum = 0;
  while (!text.empty()) {
    const auto [character, size] = decode_utf8(text);
    sum += widest_ems(character);
    text.remove_prefix(size);
  }
  return sum;
}

bool starts_phrase(const Item& item) {
  return item.is(ItemKind::Start) && item.tag->is_in_text() && !item.tag->is_void;
}
bool ends_phrase(const Item& item) { return item.is(ItemKind::End) && item.tag->is_in_text(); }

// How many of the `depth` phrases around the start of a field go on through all of it.
// None if a box cannot be fitted between the others.
std::optional<size_t> lasting_phrases(std::span<const LinePiece> field, size_t depth) {
  size_t least = depth;
  size_t most = depth;
  for (const LinePiece& piece : field) {
    if (starts_phrase(piece.item)) most = std::max(most, ++depth);
    if (!ends_phrase(piece.item)) continue;
    if (depth == 0) return std::nullopt;
    least = std::min(least, --depth);
  }
  return most - least <= kMostPhrases ? std::optional(least) : std::nullopt;
}

Attribute* without_id(Arena& arena, const Attribute* first) {
  Item copy = Item::start_of(tag::kSpan);
  for (const Attribute* each = first; each != nullptr; each = each->next) {
    if (each->name != "id") copy.add(arena.make<Attribute>(each->name, each->value));
  }
  return copy.attributes;
}

// Adds the measured lines of one part to a tree. In a <pre>, room is made with spaces. In filled
// text, what stands before a tab is a box that reaches to the stop:
//
//   dry<TAB>20-90   gives   <span style="display: inline-block; min-width: 9em;">dry </span>20-90
class LineOutput {
 public:
  // The pieces' texts are those of `part`.
  LineOutput(Arena& arena, const Tree& part, Tree& out)
      : arena_(arena), part_(part), out_(out), boxes_(arena) {}

  void put(const Item& item) {
    if (ends_phrase(item) && !phrases_.empty()) {
      if (open_phrases_ == phrases_.size()) suspend_phrases(open_phrases_ - 1);
      return phrases_.pop_back();
    }
    resume_phrases();
    if (!item.is_tag()) return out_.leaf(item.kind, item.gap, part_.text_of(item));
    out_.items.push_back(item);
    if (!starts_phrase(item)) return;
    phrases_.push_back(item);
    ++open_phrases_;
  }

  void put_indent(int columns) {
    Attribute& style = arena_.make<Attribute>("style", margin_style(arena_, columns));
    out_.items.push_back(Item::start_of(tag::kSpan, Gap::None, &style));
    out_.end(tag::kSpan);
  }

  void put_unfilled(std::span<const LinePiece> line) { put_spaced(line, " "); }

  void put_filled(std::span<const LinePiece> line) {
    size_t begin = 0;
    for (size_t at = 0; at < line.size(); ++at) {
      if (line[at].role != LinePiece::Role::Tab) continue;
      put_box(line.subspan(begin, at + 1 - begin));
      begin = at + 1;
    }
    put_spaced(line.subspan(begin), kFixedSpace);
  }

  // Gives the boxes their widths. All have one scale, so that rows line up even if their letters
  // are wider than a column.
  void finish() {
    resume_phrases();
    const double scale =
        std::clamp(std::ceil(ems_needed_ * 20) / 20, kEmsInColumn, kMostEmsInColumn);
    for (const Box& box : boxes_) {
      box.style->value =
          arena_.join({"display: inline-block; min-width: ", ems(box.columns * scale), ";"});
    }
  }

 private:
  struct Box {
    Attribute* style;
    int columns;
  };

  void put_spaced(std::span<const LinePiece> pieces, std::string_view space) {
    for (const LinePiece& piece : pieces) {
      if (piece.role == LinePiece::Role::Content) {
        put(piece.item);
      } else if (piece.width > 0) {
        std::string spaces;
        for (int i = 0; i < piece.width; ++i) spaces += space;
        out_.leaf(ItemKind::Text, piece.item.gap, spaces);
      }
    }
  }

  // The field's last piece is its tab. One space of that stays, to part the words for a search.
  void put_box(std::span<const LinePiece> field) {
    const std::optional<size_t> lasting = lasting_phrases(field, phrases_.size());
    if (!lasting) return put_spaced(field, kFixedSpace);
    int columns = 0;
    double needed = 0;
    for (const LinePiece& piece : field) {
      columns += piece.width;
      if (piece.item.is(ItemKind::Text)) needed += widest_ems(part_.text_of(piece.item));
    }
    ems_needed_ = std::max(ems_needed_, needed / std::max(columns, 1));

    if (open_phrases_ < *lasting) resume_phrases();
    suspend_phrases(*lasting);
    Attribute& style = arena_.make<Attribute>("style", "");
    boxes_.push_back({&style, columns});
    out_.items.push_back(Item::start_of(tag::kSpan, Gap::None, &style));
    LinePiece tab = field.back();
    tab.width = 1;
    put_spaced(field.first(field.size() - 1), kFixedSpace);
    suspend_phrases(*lasting);
    put_spaced({&tab, 1}, kFixedSpace);
    out_.end(tag::kSpan);
  }

  void suspend_phrases(size_t kept) {
    while (open_phrases_ > kept) out_.end(*phrases_[--open_phrases_].tag);
  }

  void resume_phrases() {
    for (; open_phrases_ < phrases_.size(); ++open_phrases_) {
      const Item& start = phrases_[open_phrases_];
      out_.items.push_back(
          Item::start_of(*start.tag, Gap::None, without_id(arena_, start.attributes)));
    }
  }

  Arena& arena_;
  const Tree& part_;
  Tree& out_;
  // The start tags of the phrases around the item in hand. A box cannot cross one, so it ends
  // there and starts again: only the first `open_phrases_` are open in the output.
  std::vector<Item> phrases_;
  size_t open_phrases_ = 0;
  RecordBuffer<Box> boxes_;
  double ems_needed_ = 0;  // for a column, by the fullest box
};

using Role = LinePiece::Role;

// In filled text, a tab that comes later than this is taken for a stray one in running prose.
constexpr int kLastFilledTab = 72;

bool is_tab(const LinePiece& piece) {
  return piece.role == Role::Tab && piece.item.is(ItemKind::Text);
}

// Follows a line from left to right, and gives each tab and motion the room that it makes.
class Ruler {
 public:
  Ruler(const TabStops& stops, bool is_filled) : stops_(stops), is_filled_(is_filled) {}

  void measure(std::span<LinePiece> line) {
    for (size_t at = 0; at < line.size(); ++at) {
      LinePiece& piece = line[at];
      if (is_tab(piece)) {
        tab(piece, line.subspan(at + 1));
      } else if (piece.item.is(ItemKind::Motion)) {
        motion(piece, piece.item.columns);
      } else if (piece.item.is(ItemKind::MotionTo)) {
        motion_to(piece, piece.item.columns);
      } else if (piece.width > 0) {
        column_ += piece.width;
        reached_ = std::max(reached_.value_or(column_), column_);
      }
    }
  }

 private:
  int column() const { return static_cast<int>(std::clamp<int64_t>(column_, 0, kLastColumn)); }

  void tab(LinePiece& tab, std::span<const LinePiece> rest) {
    int field = 0;
    size_t size = 0;
    for (; size < rest.size() && !is_tab(rest[size]); ++size)
      field = std::min(field + rest[size].width, kLastColumn);
    const std::optional<int> start = stops_.start_after(column(), field);
    const bool ends_line = field == 0 && size == rest.size();
    if (is_filled_ && (!start || ends_line || column_ > kLastFilledTab)) tab.role = Role::Content;
    tab.width = start ? *start - column() : 1;
    column_ += tab.width;
  }

  // HTML cannot overprint, so only ground that no text has covered becomes room. That leaves
  // none after an accent that was set by a step back and a step forth.
  void motion(LinePiece& motion, int distance) {
    const int64_t from = std::max(column_, reached_.value_or(0));
    column_ += distance;
    motion.width = static_cast<int>(std::max<int64_t>(column_ - from, distance > 1 ? 1 : 0));
  }

  // Text that has passed the place is still parted from what follows.
  void motion_to(LinePiece& piece, int place) {
    const bool has_passed = place > 0 && place <= column_ && column_ == reached_;
    motion(piece, has_passed ? 1 : place - column());
    if (has_passed || piece.width == 0) piece.role = Role::Space;
  }

  const TabStops& stops_;
  bool is_filled_;
  int64_t column_ = 0;
  std::optional<int64_t> reached_;  // by text
};

// Cuts a part into lines.
class LineCutter {
 public:
  LineCutter(Arena& arena, LineSettings& settings, const Tree& part, Tree& out)
      : arena_(arena),
        settings_(settings),
        part_(part),
        out_(out),
        output_(arena, part, out),
        line_(arena) {}

  void run() {
    for (const Item& item : part_.items.all()) {
      switch (item.kind) {
        case ItemKind::Start:
        case ItemKind::End: tag(item); break;
        case ItemKind::Text: text(item); break;
        case ItemKind::Markup:
        case ItemKind::Term: add({item}); break;
        case ItemKind::Motion: add({item, Role::Space}); break;
        case ItemKind::MotionTo: add({item, Role::Tab}); break;
        case ItemKind::TabStops: settings_.stops = item.stops; break;
        case ItemKind::Indent:
        case ItemKind::NextIndent: indent(item); break;
        default:
          line_.push_back({item});
          if (settings_.is_in_pre) end_line();
      }
    }
    end_line();
    output_.finish();
  }

 private:
  void tag(const Item& item) {
    const Tag& tag = *item.tag;
    if (tag.is_in_text() && tag.lines == Lines::None) return add({item});
    end_line();
    output_.put(item);
    if (tag.is_in_text()) return;
    const bool starts = item.is(ItemKind::Start);
    is_in_title_ = starts && (tag.content == ContentModel::Heading || tag.name == "title");
    if (tag.content != ContentModel::Paragraph) settings_.next_indent.reset();
    if (&tag != &tag::kPre) return;
    settings_.is_in_pre = starts;
    pre_ = out_.items.size() - 1;
  }

  // Each tab becomes a piece of its own.
  void text(Item rest) {
    const bool has_stops = settings_.lines_up_tabs && !is_in_title_;
    for (size_t tab = 0;
         has_stops && (tab = part_.text_of(rest).find('\t')) != std::string_view::npos;) {
      Item piece = rest;
      piece.end = rest.begin + tab;
      add({piece});
      piece.gap = rest.gap = Gap::None;
      piece.begin = piece.end;
      rest.begin = ++piece.end;
      add({piece, Role::Tab});
    }
    add({rest});
  }

  void add(const LinePiece& piece) {
    line_.push_back(piece);
    moves_ = moves_ || piece.role != Role::Content;
    if (piece.item.is(ItemKind::Text) || piece.item.is(ItemKind::Markup))
      shows_ = shows_ || piece.item.begin != piece.item.end;
  }

  void indent(const Item& item) {
    const bool breaks = shows_;
    end_line();
    if (breaks && settings_.is_in_pre) out_.leaf(ItemKind::LineEnd);
    if (breaks && !settings_.is_in_pre) output_.put(Item::start_of(tag::kBr));
    if (item.is(ItemKind::Indent)) {
      settings_.indent = item.columns;
    } else {
      settings_.next_indent = item.columns;
    }
  }

  void end_line() {
    if (std::exchange(shows_, false)) {
      const int indent =
          std::exchange(settings_.next_indent, std::nullopt).value_or(0) + settings_.indent;
      if (indent != 0) output_.put_indent(indent);
    }
    if (std::exchange(moves_, false)) measure();
    settings_.is_in_pre ? output_.put_unfilled(line_) : output_.put_filled(line_);
    line_.clear();
  }

  void measure() {
    bool follows_text = false;
    bool has_inner_tab = false;
    for (LinePiece& piece : line_) {
      if (piece.role == Role::Content) {
        piece.width = width_of(piece.item) + (follows_text && piece.item.gap != Gap::None ? 1 : 0);
        follows_text = follows_text || piece.width > 0;
      }
      has_inner_tab = has_inner_tab || (follows_text && is_tab(piece));
    }
    Ruler(*settings_.stops, !settings_.is_in_pre).measure(line_);
    if (!settings_.is_in_pre || !browser_sets_tabs(has_inner_tab)) return;
    for (LinePiece& piece : line_) {
      if (is_tab(piece)) piece.role = Role::Content;
    }
  }

  // Markup in a line is a space or an equation, whose width only the browser knows.
  int width_of(const Item& item) const {
    if (item.is(ItemKind::Markup)) return 1;
    if (!item.is(ItemKind::Text)) return 0;
    return static_cast<int>(std::min<size_t>(utf8_width(part_.text_of(item)), kLastColumn));
  }

  // Where the page has set no stops, a <pre> keeps its tabs, for those who copy a makefile from
  // it. Their size matters only if one follows text.
  bool browser_sets_tabs(bool has_inner_tab) {
    const int interval = settings_.stops->interval;
    if (interval == 0) return false;
    if (interval == kBrowserStops.interval || !has_inner_tab) return true;
    if (!pre_) return false;
    Item& start = out_.items.all()[*pre_];
    if (start.attribute("style") == nullptr) {
      const std::string_view style = arena_.join({"tab-size: ", std::to_string(interval), ";"});
      start.add(arena_.make<Attribute>("style", style));
    }
    return true;
  }

  Arena& arena_;
  LineSettings& settings_;
  const Tree& part_;
  Tree& out_;
  LineOutput output_;
  std::optional<size_t> pre_;  // where the last tag of one is in `out_`
  bool is_in_title_ = false;
  // The line in hand
  RecordBuffer<LinePiece> line_;
  bool shows_ = false;  // something
  bool moves_ = false;  // by a tab or a motion
};

}  // namespace

std::string_view margin_style(Arena& arena, int columns) {
  return arena.join({"margin-inline-start: ", ems(columns * kEmsInColumn), ";"});
}

void set_in_columns(Arena& arena, LineSettings& settings, const Tree& part, Tree& out) {
  LineCutter(arena, settings, part, out).run();
}

}  // namespace eqd::html
