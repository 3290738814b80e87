#include "out_html/setter/columns.h"

#include <algorithm>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <utility>

#include "core/memory/record_buffer.h"
#include "core/text/unicode.h"
#include "out_html/setter/line_output.h"

namespace eqd::html {
namespace {

using Role = Piece::Role;

// In filled text, a tab that comes later than this is taken for a stray one in running prose.
constexpr int kLastFilledTab = 72;

bool is_tab(const Piece& piece) { return piece.role == Role::Tab && piece.item.is(ItemKind::Text); }

// Follows a line from left to right, and gives each tab and motion the room that it makes.
class Ruler {
 public:
  Ruler(const TabStops& stops, bool is_filled) : stops_(stops), is_filled_(is_filled) {}

  void measure(std::span<Piece> line) {
    for (size_t at = 0; at < line.size(); ++at) {
      Piece& piece = line[at];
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

  void tab(Piece& tab, std::span<const Piece> rest) {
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
  void motion(Piece& motion, int distance) {
    const int64_t from = std::max(column_, reached_.value_or(0));
    column_ += distance;
    motion.width = static_cast<int>(std::max<int64_t>(column_ - from, distance > 1 ? 1 : 0));
  }

  // Text that has passed the place is still parted from what follows.
  void motion_to(Piece& piece, int place) {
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
        case ItemKind::Markup: add({item}); break;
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
    is_in_title_ = starts && (tag.content == Content::Heading || tag.name == "title");
    if (tag.content != Content::Paragraph) settings_.next_indent.reset();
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

  void add(const Piece& piece) {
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
    for (Piece& piece : line_) {
      if (piece.role == Role::Content) {
        piece.width = width_of(piece.item) + (follows_text && piece.item.gap != Gap::None ? 1 : 0);
        follows_text = follows_text || piece.width > 0;
      }
      has_inner_tab = has_inner_tab || (follows_text && is_tab(piece));
    }
    Ruler(*settings_.stops, !settings_.is_in_pre).measure(line_);
    if (!settings_.is_in_pre || !browser_sets_tabs(has_inner_tab)) return;
    for (Piece& piece : line_) {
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
  RecordBuffer<Piece> line_;
  bool shows_ = false;  // something
  bool moves_ = false;  // by a tab or a motion
};

}  // namespace

void set_in_columns(Arena& arena, LineSettings& settings, const Tree& part, Tree& out) {
  LineCutter(arena, settings, part, out).run();
}

}  // namespace eqd::html
