#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <initializer_list>
#include <optional>
#include <span>
#include <string_view>

#include "core/memory/arena.h"
#include "core/text/gaps.h"
#include "core/text/scan.h"

namespace eqd::html {

// An element's place in the content model, which is all that the normaliser knows of it.
enum class ContentModel : uint8_t {
  Block,      // holds blocks, and cannot stand in a paragraph
  Section,    // a Block whose loose text is put into paragraphs
  Inset,      // a Block that paragraphs make way for, as they do for a <pre>
  Group,      // a Block with no tags, which bounds the paragraphs in it
  Part,       // stands where it is put, as an item does in its list
  Heading,    // holds only text and phrases
  Paragraph,  // the same, and lasts until something comes that it cannot hold
  Phrase,     // stands in text
  Inline,     // stands in text, but is no reason to start a paragraph
};

// Where the source of the HTML starts a new line, and how the lines inside are indented.
enum class Lines : uint8_t { None, Around, AroundAndInside };
enum class SourceIndent : uint8_t { Same, Deeper, Preformatted };

// Markup that is put together at compile time, and copied in one fixed-size move.
template <size_t Capacity>
struct Constant {
  constexpr Constant(std::initializer_list<std::string_view> parts) {
    for (const std::string_view part : parts) {
      for (const char c : part) bytes.at(size++) = c;
    }
  }
  constexpr std::string_view view() const { return {bytes.data(), size}; }

  std::array<char, Capacity> bytes{};
  size_t size = 0;
};

// A kind of element, perhaps with a class.
struct Tag {
  constexpr Tag(std::string_view tag_name, ContentModel place, Lines breaks = Lines::None,
                SourceIndent inside = SourceIndent::Same)
      : name(tag_name),
        content(place),
        lines(breaks),
        indent(inside),
        start{"<", name},
        end{"</", name, ">"} {}

  // The class must be one word.
  constexpr Tag of_class(std::string_view word) const {
    Tag tag = *this;
    tag.class_name = word;
    tag.start = {"<", name, " class=\"", word, "\""};
    return tag;
  }
  constexpr Tag as(ContentModel place) const {
    Tag tag = *this;
    tag.content = place;
    return tag;
  }
  constexpr Tag as_void() const {
    Tag tag = *this;
    tag.is_void = true;
    return tag;
  }

  constexpr bool is_in_text() const {
    return content == ContentModel::Phrase || content == ContentModel::Inline;
  }
  constexpr bool is_link() const { return name == "a"; }
  // Whether it does no more than give its words a look.
  constexpr bool is_styling() const {
    return content == ContentModel::Phrase && !is_link() && name != "cite";
  }

  std::string_view name;
  std::string_view class_name;
  ContentModel content;
  Lines lines;
  SourceIndent indent;
  bool is_void = false;  // has neither content nor an end tag
  Constant<32> start;    // without the >, since attributes may follow
  Constant<16> end;
};

namespace tag {

using enum ContentModel;
using enum Lines;
using enum SourceIndent;

inline constexpr Tag kDiv{"div", Block, Around};
inline constexpr Tag kTable{"table", Block, AroundAndInside, Deeper};
inline constexpr Tag kUl{"ul", Block, AroundAndInside, Deeper};
inline constexpr Tag kOl{"ol", Block, AroundAndInside, Deeper};
inline constexpr Tag kDl{"dl", Block, AroundAndInside, Deeper};
inline constexpr Tag kGroup{"", Group};
inline constexpr Tag kUnnamed{"", Inline};  // a phrase with no tags
inline constexpr Tag kMoved = kDiv;         // by a margin in its style

inline constexpr Tag kTr{"tr", Part, AroundAndInside, Deeper};
inline constexpr Tag kTd{"td", Part, Around};
inline constexpr Tag kLi{"li", Part, Around, Deeper};
inline constexpr Tag kDt{"dt", Part, Around};
inline constexpr Tag kDd{"dd", Part, Around, Deeper};

inline constexpr Tag kP{"p", Paragraph, Around, Deeper};
inline constexpr Tag kPre{"pre", Paragraph, Around, Preformatted};

inline constexpr Tag kA{"a", Phrase};
inline constexpr Tag kB{"b", Phrase};
inline constexpr Tag kCode{"code", Phrase};
inline constexpr Tag kI{"i", Phrase};
inline constexpr Tag kSmall{"small", Phrase};
inline constexpr Tag kSpan{"span", Phrase};
inline constexpr Tag kSub{"sub", Phrase};
inline constexpr Tag kSup{"sup", Phrase};
inline constexpr Tag kVar{"var", Phrase};

inline constexpr Tag kBr = Tag("br", Inline, AroundAndInside).as_void();
inline constexpr Tag kHr = Tag("hr", Inline).as_void();
inline constexpr Tag kMark{"mark", Inline};

// The classes of mandoc's stylesheet that more than one describer uses.
inline constexpr Tag kText = kDiv.of_class("manual-text");
inline constexpr Tag kMainText = Tag("main", Block, Around).of_class("manual-text");
inline constexpr Tag kSection = Tag("section", Section, AroundAndInside).of_class("Sh");
inline constexpr Tag kSubsection = kSection.of_class("Ss");
inline constexpr Tag kParagraph = kP.of_class("Pp");
inline constexpr Tag kIndented = kDiv.of_class("Bd-indent");
inline constexpr Tag kSynopsis = kTable.of_class("Nm");
inline constexpr Tag kName = kCode.of_class("Nm");
inline constexpr Tag kPermalink = kA.of_class("permalink");
inline constexpr Tag kManualLink = kA.of_class("Xr");
inline constexpr Tag kWebLink = kA.of_class("Lk");
inline constexpr Tag kDeviceLink = kWebLink;  // from \X
inline constexpr Tag kMailLink = kA.of_class("Mt");
inline constexpr Tag kCitedLink = kA.of_class("RsU");
inline constexpr Tag kMath = Tag("math", Inline, AroundAndInside, Deeper).of_class("eqn");

}  // namespace tag

// The element tree. It is stored flat, in document order, so that no pass needs to recurse:
//
//   <p>a <b>c</b></p>   is   Start p, Text "a", Start b after a space, Text "c", End b, End p

// Places on a line are counted in the columns of a terminal. None lies past this one.
inline constexpr int kLastColumn = 160;

// What a tab stop lines up of the text that follows its tab.
enum class Stop : uint8_t { None, Left, Centre, Right };

struct TabStops {
  // Those that a macro package gives a page.
  static constexpr TabStops every(int columns) {
    TabStops stops{.interval = columns};
    for (int column = columns; column <= kLastColumn; column += columns)
      stops.set(column, Stop::Left);
    return stops;
  }

  constexpr Stop at(int column) const { return by_column.at(static_cast<size_t>(column)); }
  constexpr void set(int column, Stop stop) { by_column.at(static_cast<size_t>(column)) = stop; }

  // Where text of that width starts after a tab at `column`. None past the last stop.
  constexpr std::optional<int> start_after(int column, int width) const {
    int stop = column + 1;
    while (stop <= kLastColumn && at(stop) == Stop::None) ++stop;
    if (stop > kLastColumn) return std::nullopt;
    const int start = stop - (at(stop) == Stop::Right    ? width
                              : at(stop) == Stop::Centre ? width / 2
                                                         : 0);
    return std::max(start, column + 1);
  }

  std::array<Stop, kLastColumn + 1> by_column{};
  int interval = 0;  // 0 for stops that the page has set
};

inline constexpr TabStops kHalfInchStops = TabStops::every(5);
inline constexpr TabStops kBrowserStops = TabStops::every(8);

// One of a list. The value is plain UTF-8.
struct Attribute {
  std::string_view name;
  std::string_view value;
  Attribute* next = nullptr;
};

enum class ItemKind : uint8_t {
  Start,  // a void element has no End, nor has a paragraph before it is normalised
  End,
  Text,    // plain UTF-8, perhaps empty; a line may break at its spaces
  Markup,  // written as it is, with no break in it
  Term,    // the anchor, a space and the name of a term in the text that follows; it is not written

  // Lines of the HTML's source, which in a <pre> are lines of the page
  LineEnd,    // ends the line, unless it is empty
  EmptyLine,  // ends the line, if it is empty
  Newline,    // ends it either way
  NoIndent,   // before text that starts a line in its first column

  // The normaliser turns these into elements and lines
  ParagraphEnd,
  VerticalSpace,  // a new paragraph, or in a <pre> an empty line
  Origin,         // how the input stood that the next items come from

  // Places, which set_in_columns() turns into elements and spaces
  Motion,      // by `columns`, to the left if they are negative
  MotionTo,    // that column of the line
  Indent,      // breaks the line, and moves each one from here on by `columns`
  NextIndent,  // the same for the next line alone
  TabStops,    // `stops` are in force from here on
};

// How a piece of input is set.
enum class Fill : uint8_t {
  Filled,
  Unfilled,           // in a <pre>
  UnfilledTillBlock,  // the same, but once a block has interrupted the <pre>, it gets no other
};

// A tag or a leaf of the tree.
struct Item {
  ItemKind kind = ItemKind::Text;
  Gap gap = Gap::None;       // before a Start, Text or Markup
  Fill fill = Fill::Filled;  // of an Origin
  bool starts_line = false;  // of an Origin
  union {
    const Tag* tag = nullptr;  // Start, End
    size_t begin;              // Text, Markup: a range of the tree's bytes
    int columns;
    const TabStops* stops;
  };
  union {
    Attribute* attributes = nullptr;  // Start
    size_t end;
  };

  static Item start_of(const Tag& tag, Gap gap = Gap::None, Attribute* attributes = nullptr) {
    return {.kind = ItemKind::Start, .gap = gap, .tag = &tag, .attributes = attributes};
  }
  static Item end_of(const Tag& tag) {
    return {.kind = ItemKind::End, .tag = &tag, .attributes = nullptr};
  }

  bool is(ItemKind wanted) const { return kind == wanted; }
  bool is_tag() const { return kind == ItemKind::Start || kind == ItemKind::End; }

  // For a Start.
  void add(Attribute& last) {
    Attribute** link = &attributes;
    while (*link != nullptr) link = &(*link)->next;
    *link = &last;
  }
  // For a Start. Null if it has no such attribute.
  Attribute* attribute(std::string_view name) const {
    Attribute* each = attributes;
    while (each != nullptr && each->name != name) each = each->next;
    return each;
  }
  void remove(const Attribute& attribute) {
    Attribute** link = &attributes;
    while (*link != &attribute) link = &(*link)->next;
    *link = attribute.next;
  }
};

// A growing array that is emptied and used again. It is in the arena, to count as memory.
template <typename T>
class Store {
 public:
  explicit Store(Arena& arena) : arena_(&arena) {}

  // Where `count` more may be written, and two chunks of bytes past them; commit() keeps them.
  T* room(size_t count) {
    if (!has_room(count)) [[unlikely]] {
      grow(count);
    }
    return end_;
  }
  void commit(T* end) { end_ = end; }
  bool has_room(size_t count) const { return count <= static_cast<size_t>(limit_ - end_); }
  bool is_full() const { return end_ == limit_; }
  void push_back(const T& item) {
    if (is_full()) [[unlikely]] {
      grow(1);
    }
    *end_++ = item;
  }
  void clear() { end_ = begin_; }

  size_t size() const { return static_cast<size_t>(end_ - begin_); }
  // Without the division that size() takes.
  bool has_fewer_than(size_t count) const {
    return reinterpret_cast<uintptr_t>(end_) - reinterpret_cast<uintptr_t>(begin_) <
           count * sizeof(T);
  }
  bool empty() const { return end_ == begin_; }
  T& back() const { return end_[-1]; }
  std::span<T> all() const { return {begin_, end_}; }

 private:
  [[gnu::noinline]] void grow(size_t count) {
    constexpr size_t kFirstBytes = size_t{12} << 10;
    const size_t used = size();
    const size_t capacity = std::max({used + count, 2 * used, kFirstBytes / sizeof(T)});
    T* grown = reinterpret_cast<T*>(arena_->allocate(capacity * sizeof(T) + 2 * kChunkBytes));
    if (used > 0) std::memcpy(static_cast<void*>(grown), begin_, used * sizeof(T));
    begin_ = grown;
    end_ = grown + used;
    limit_ = grown + capacity;
  }

  Arena* arena_;
  T* begin_ = nullptr;
  T* end_ = nullptr;
  T* limit_ = nullptr;
};

// A page or a part of one. It has the same three ways in as the Serialiser.
struct Tree {
  explicit Tree(Arena& arena) : items(arena), bytes(arena) {}

  void start(const Tag& tag, Gap gap, Attribute* attributes) {
    items.push_back(Item::start_of(tag, gap, attributes));
  }
  void end(const Tag& tag) { items.push_back(Item::end_of(tag)); }
  void leaf(ItemKind kind, Gap gap = Gap::None, std::string_view text = {}) {
    const size_t begin = bytes.size();
    append(text);
    items.push_back({.kind = kind, .gap = gap, .begin = begin, .end = begin + text.size()});
  }

  void clear() {
    items.clear();
    bytes.clear();
  }

  void append(std::string_view text) {
    if (text.empty()) return;
    bytes.commit(copy_with_slack(text, bytes.room(text.size())));
  }
  // For a leaf.
  std::string_view text_of(const Item& item) const {
    return {bytes.all().data() + item.begin, item.end - item.begin};
  }

  Store<Item> items;
  Store<char> bytes;
};

}  // namespace eqd::html
