#include "out_html/setter/direction.h"

#include <optional>
#include <span>

#include "core/memory/record_buffer.h"
#include "core/text/ascii.h"
#include "core/text/scan.h"
#include "core/text/unicode.h"

namespace eqd::html {
namespace {

// The blocks that Unicode keeps for such scripts: Hebrew, Arabic, Syriac, Thaana, Adlam...
constexpr bool is_right_to_left(char32_t c) {
  return (c >= 0x590 && c <= 0x8FF) || (c >= 0xFB1D && c <= 0xFDFF) ||
         (c >= 0xFE70 && c <= 0xFEFC) || (c >= 0x10800 && c <= 0x10FFF) ||
         (c >= 0x1E800 && c <= 0x1EFFF);
}

// Near enough: the blocks of punctuation and symbols are left out whole.
constexpr bool is_letter(char32_t c) {
  if (c < 0x80) return is_alpha(static_cast<char>(c));
  return (c >= 0xC0 && c < 0x2000) || (c >= 0x3040 && c < 0xD800);
}

struct Letters {
  void add(std::string_view text) {
    while (!text.empty()) {
      const auto [character, size] = decode_utf8(text);
      text.remove_prefix(size);
      if (is_right_to_left(character)) {
        starts_reversed = starts_reversed || empty();
        ++reversed;
      } else if (is_letter(character)) {
        ++forward;
      }
    }
  }
  void add(const Letters& more) {
    reversed += more.reversed;
    forward += more.forward;
  }
  bool empty() const { return reversed + forward == 0; }

  size_t reversed = 0;
  size_t forward = 0;
  bool starts_reversed = false;
};

struct Block {
  // None if it is to read as its parent does. A list goes by its items, for its bullets' sake.
  std::optional<bool> reads_reversed() const {
    if (own.empty()) {
      const bool wraps = tag->content == Content::Block || tag->name == "li" || tag->name == "dd";
      if (inner.empty() || !wraps || !is_whole || tag->name == "table") return std::nullopt;
      return inner.reversed > inner.forward;
    }
    const bool is_mostly = own.reversed > own.forward;
    return tag == &tag::kPre ? is_mostly && own.starts_reversed : is_mostly || own.starts_reversed;
  }

  const Tag* tag;
  Letters own{};
  Letters inner{};
  bool is_whole = false;  // it ends in this part
};

bool is_block_tag(const Item& item) {
  return item.is_tag() && !item.tag->is_in_text() && !item.tag->is_void;
}

// One for each block that starts in the part.
void count_letters(const Tree& part, RecordBuffer<Block>& blocks) {
  std::vector<size_t> open;
  for (const Item& item : part.items.all()) {
    if (item.is(ItemKind::Text) && !open.empty()) blocks[open.back()].own.add(part.text_of(item));
    if (!is_block_tag(item)) continue;
    if (item.is(ItemKind::Start)) {
      open.push_back(blocks.size());
      blocks.push_back({item.tag});
    } else if (!open.empty()) {
      Block& ended = blocks[open.back()];
      ended.is_whole = true;
      open.pop_back();
      if (open.empty()) continue;
      blocks[open.back()].inner.add(ended.own);
      blocks[open.back()].inner.add(ended.inner);
    }
  }
}

}  // namespace

bool may_hold_right_to_left(std::string_view text) {
  // The first bytes from 0xD6 to 0xE0, and two more. Cyrillic, and nearly all CJK, have others.
  const auto may_start = [](Chunk chunk) {
    return chunk.between<0xD6, 0xE0>() | chunk.between<0xEF, 0xF0>();
  };
  const char* end = text.data() + text.size();
  for (const char* at = text.data(); (at = find_rare_byte(at, end, may_start)) != end; ++at) {
    if (is_right_to_left(decode_utf8({at, end}).code_point)) return true;
  }
  return false;
}

void Direction::mark(Tree& part) {
  RecordBuffer<Block> blocks(arena_);
  count_letters(part, blocks);
  const Block* block = blocks.begin();
  for (Item& item : part.items.all()) {
    if (!is_block_tag(item)) continue;
    if (item.is(ItemKind::End)) {
      if (!open_.empty()) open_.pop_back();
      continue;
    }
    const bool inherited = !open_.empty() && open_.back();
    const bool is_reversed = block++->reads_reversed().value_or(inherited);
    if (is_reversed != inherited) turn(item, is_reversed);
    if (is_reversed || !open_.empty()) open_.push_back(is_reversed);
  }
}

void Direction::turn(Item& start, bool is_right_to_left) {
  start.add(arena_.make<Attribute>("dir", is_right_to_left ? "rtl" : "ltr"));
}

}  // namespace eqd::html
