#include "out_html/setter/serialiser.h"

#include <algorithm>
#include <array>
#include <cstring>
#include <utility>

#include "core/text/ascii.h"
#include "core/text/escaping.h"
#include "core/text/unicode.h"

namespace eqd::html {
namespace {

constexpr std::string_view kDigits = "0123456789ABCDEF";
constexpr auto kDigitPairs = [] {
  std::array<std::array<char, 2>, 256> pairs{};
  for (size_t i = 0; i < pairs.size(); ++i) pairs[i] = {kDigits[i / 16], kDigits[i % 16]};
  return pairs;
}();

// For the ASCII bytes that needs_escaping() finds. A page can cut an equation's mark in two, as
// with `delim \[`, and its control byte is then text.
constexpr auto kEntities = [] {
  const auto entity = []<size_t... Code>(std::index_sequence<Code...>) {
    return std::array{html::Constant<8>{Code <= kEquationMark ? "?" : xml_entity(Code)}...};
  };
  return entity(std::make_index_sequence<'>' + 1>());
}();

// As append_xml_reference(), with no loop and no test for room: some pages hold little else.
inline char* write_reference(char32_t character, char* out) {
  std::memcpy(out, "&#x", 4);
  out += 3;
  if (character > 0xFFFF) [[unlikely]] {
    if (character > 0xFFFFF) *out++ = kDigits[character >> 20 & 0xF];
    *out++ = kDigits[character >> 16 & 0xF];
  }
  std::memcpy(out, &kDigitPairs[character >> 8 & 0xFF], 2);
  std::memcpy(out + 2, &kDigitPairs[character & 0xFF], 2);
  out[4] = ';';
  return out + 5;
}

}  // namespace

SourceLines::SourceLines(Buffer& out)
    : out_(out),
      data_(out.data()),
      size_(static_cast<Offset>(out.size())),
      granted_(size_),
      line_start_(size_),
      soft_from_(size_) {
  grow(0);
}

// It asks for little at a time, so that the room asked for stays near what is used.
void SourceLines::grow(size_t bytes) {
  constexpr size_t kStep = 2048;
  const bool is_past_limit = size_ > granted_;
  if (is_past_limit) {
    size_ = soft_from_ = granted_;
    soft_space_ = kNone;
  }
  out_.commit(end());
  const size_t left = out_.size_left();
  const size_t wanted = is_past_limit ? left + 1 : std::max(bytes, std::min(bytes + kStep, left));
  data_ = out_.room(wanted) - size_;
  granted_ = size_ + static_cast<Offset>(wanted);
  room_ = wanted == left ? granted_ : granted_ - static_cast<Offset>(Buffer::kSlack);
  set_limit();
}

// Puts what it can of a text, and returns where to go on.
inline const char* SourceLines::put_references(const char* at, const char* last) {
  constexpr ptrdiff_t kMostBytes = 48;
  const char* stop = at + std::min(last - at, kMostBytes);
  reserve(static_cast<size_t>(stop - at) * std::string_view("&#x10FFFF;").size());
  note_soft_space();
  char* out = end();
  do {
    const auto [character, size] = decode_utf8({at, last});
    out = write_reference(character < kNoBreakSpace ? kReplacementCharacter : character, out);
    at += size;
  } while (at < stop && !is_ascii(*at));
  keep_hard(out - data_);
  return at;
}

void SourceLines::put_words(std::string_view text) {
  const char* at = text.data();
  const char* const last = at + text.size();
  // Copies whole chunks until the line is full or a copy finds a byte, and says if it has.
  const auto copy_line = [&](auto copy_chunk) {
    char* out = end();
    const Offset before = size_;
    const auto size = static_cast<size_t>(last - at);
    const Offset most = std::min(last - at, limit_ - size_ + 1);
    size_t count = 0;
    ByteMask found = 0;
    do {
      found = copy_chunk(at + count, out + count);
      count += found != 0 ? first_match(found) : kChunkBytes;
    } while (found == 0 && static_cast<Offset>(count) < most);
    count = std::min(count, size);
    at += count;
    keep(before + static_cast<Offset>(count));
    return found != 0 && at != last;
  };
  const auto copy_unfilled = [](const char* from, char* to) -> ByteMask {
    const Chunk chunk = Chunk::load(from);
    return chunk.store(to), needs_escaping(chunk);
  };

  while (at < last) {
    if (!is_ascii(*at)) {
      at = put_references(at, last);
    } else if (*at == ' ' && (!is_ascii(at[1]) || ends_in_soft_space())) {
      soft_space();
      ++at;
    } else if (preformatted() ? copy_line(copy_unfilled) : copy_line(copy_filled)) {
      if (*at == ' ') {
        soft_space();
        ++at;
      } else if (is_ascii(*at)) {
        keep(copy(kEntities[static_cast<unsigned char>(*at++)]));
      }
    }
  }
}

SourceLines::Offset SourceLines::soft_space_before(Offset offset) const {
  constexpr auto kStep = static_cast<Offset>(kChunkBytes);
  while (offset > soft_from_) {
    const Offset start = std::max(offset - kStep, soft_from_);
    const ByteMask spaces =
        Chunk::load(data_ + start).any_of<' '>() & first_bytes(static_cast<size_t>(offset - start));
    if (spaces != 0) return start + static_cast<Offset>(last_match(spaces));
    offset = start;
  }
  return soft_space_;
}

// A line takes all the words that fit, and at least one. Each step of this ends in a call of the
// next, which keeps the usual way cheap; no more than a few lines ever wait to be wrapped.
void SourceLines::wrap() {
  if (size_ > room_) return grow_and_wrap();
  if (preformatted()) {
    limit_ = room_;
    return;
  }
  const Offset space = soft_space_before(line_start_ + kWidth + 1);
  space == kNone ? wrap_after_first_word() : break_at(space);
}

[[gnu::noinline]] void SourceLines::grow_and_wrap() {
  grow(0);
  keep(size_);
}

inline void SourceLines::wrap_after_first_word() {
  const auto spaces = [](Chunk chunk) { return chunk.any_of<' '>(); };
  soft_from_ = find_byte(data_ + soft_from_, end(), spaces, Padding::Present) - data_;
  if (soft_from_ < size_) break_at(soft_from_);
}

[[gnu::noinline]] void SourceLines::break_at(Offset space) {
  if (space + 1 == size_ && ends_in_soft_space()) return;
  const size_t indent = 2 * (depth_ + 1);
  if (size_ - space - 1 > static_cast<Offset>(2 * kChunkBytes) || indent > 2 * kChunkBytes)
    return break_far_back(space, indent);
  char* line = data_ + space + 1;
  const Chunk first = Chunk::load(line);
  const Chunk second = Chunk::load(line + kChunkBytes);
  char* word = fill_with_slack(indent, ' ', line);
  first.store(word);
  second.store(word + kChunkBytes);
  end_break(space, static_cast<Offset>(indent));
}

[[gnu::noinline]] void SourceLines::break_far_back(Offset space, size_t indent) {
  reserve(indent);
  char* line = data_ + space + 1;
  std::memmove(line + indent, line, static_cast<size_t>(end() - line));
  std::memset(line, ' ', indent);
  end_break(space, static_cast<Offset>(indent));
}

inline void SourceLines::end_break(Offset space, Offset indent) {
  data_[space] = '\n';
  soft_from_ = std::max(soft_from_, space + 1) + indent;
  start_line(space + 1);
  keep(size_ + indent);
}

void Serialiser::write(const Tree& tree) {
  for (const Item& item : tree.items.all()) {
    if (!item.is_tag()) {
      if (!item.is(ItemKind::Term)) leaf(item.kind, item.gap, tree.text_of(item));
    } else if (item.is(ItemKind::Start)) {
      start(*item.tag, item.gap, item.attributes);
    } else {
      end(*item.tag);
    }
  }
}

// Unlike a tree's text, a value may end where its memory does.
inline void Serialiser::put_value(std::string_view value) {
  value = lines_.put_plain_word(value);
  if (value.empty()) return;
  value_.assign(value).append(2 * kChunkBytes, ' ');
  lines_.put_text({value_.data(), value.size()});
}

void Serialiser::put_other_leaf(ItemKind kind, Gap gap, std::string_view text) {
  if (kind == ItemKind::Markup) {
    put_gap(gap);
    lines_.put_unbroken(text);
  } else if (kind == ItemKind::NoIndent) {
    lines_.forgo_indent();
  } else if (kind == ItemKind::Newline || (kind == ItemKind::EmptyLine) == lines_.at_line_start()) {
    lines_.force_new_line();
  }
}

// A start tag up to its end. A line may break at a space in any value but a style.
void Serialiser::put_open_tag(const Tag& tag, const Attribute* attributes) {
  lines_.put_start(tag, false);
  for (const Attribute* each = attributes; each != nullptr; each = each->next) {
    lines_.put_unbroken(" ", each->name, "=\"");
    each->name == "style" ? lines_.put_unbroken(each->value) : put_value(each->value);
    lines_.put_sign("\"");
  }
}

// Also for a void element.
void Serialiser::start_block(const Tag& tag, Gap gap, const Attribute* attributes) {
  if (tag.lines != Lines::None) lines_.end_line();
  put_gap(gap);
  if (tag.is_void) {
    put_open_tag(tag, attributes);
    lines_.put_sign("/>");
  } else {
    put_start_tag(tag, attributes);
  }
  if (tag.lines == Lines::AroundAndInside) lines_.end_line();
  if (tag.indent == SourceIndent::Deeper) lines_.indent_more();
  if (tag.indent == SourceIndent::Preformatted) lines_.begin_preformatted();
}

void Serialiser::end_block(const Tag& tag) {
  if (tag.indent == SourceIndent::Deeper) lines_.indent_less();
  if (tag.indent == SourceIndent::Preformatted) lines_.end_preformatted();
  if (tag.lines == Lines::AroundAndInside) lines_.end_line();
  lines_.indent_if_at_start();
  lines_.put_end(tag);
  lines_.force_new_line();
}

}  // namespace eqd::html
