#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <string_view>
#include <type_traits>

#include "core/memory/arena.h"
#include "core/memory/buffer.h"
#include "core/settings/diagnostics.h"

namespace eqd::model {

// Items that lie side by side in the arena. Unlike std::span, it may be a member of their type.
template <typename T>
class Slice {
 public:
  Slice() = default;
  Slice(const T* items, size_t size) : items_(items), size_(size) {}

  size_t size() const { return size_; }
  bool empty() const { return size_ == 0; }
  const T* begin() const { return items_; }
  const T* end() const { return items_ + size_; }
  const T& operator[](size_t index) const { return items_[index]; }
  const T& front() const { return items_[0]; }
  const T& back() const { return items_[size_ - 1]; }

  Slice first(size_t count) const { return {items_, count}; }
  Slice from(size_t index) const { return {items_ + index, size_ - index}; }

 private:
  const T* items_ = nullptr;
  size_t size_ = 0;
};

// For the code that builds a page.

template <typename T>
Slice<T> keep(Arena& arena, const T* items, size_t count) {
  static_assert(std::is_trivially_copyable_v<T>);
  if (count == 0) return {};
  T* copies = reinterpret_cast<T*>(arena.allocate(sizeof(T[1]) * count));
  std::uninitialized_copy_n(items, count, copies);
  return {copies, count};
}

template <typename T>
Slice<T> keep_one(Arena& arena, const T& item) {
  return keep(arena, &item, 1);
}

// Moves the records from `start` on into the arena. So one buffer serves every level of nesting.
template <typename T>
Slice<T> take(Arena& arena, RecordBuffer<T>& records, size_t start = 0) {
  const Slice<T> kept = keep(arena, records.begin() + start, records.size() - start);
  records.truncate(start);
  return kept;
}

// A part of a page that is not finished yet. Anchors are given last, when all of it is known.
template <typename T>
T& unfinished(const T& part) {
  return const_cast<T&>(part);  // NOLINT(cppcoreguidelines-pro-type-const-cast)
}

}  // namespace eqd::model

namespace eqd::eqn {
struct Equation;
}

// What stands inside a paragraph. All text in the model is decoded: valid UTF-8, with no roff
// escape and no control character but tab. It is the page's, so each output must escape it.
namespace eqd::model {

// Why some words are set off. Where a page gives only a font, it is one of the first three.
enum class Role : uint8_t {
  Emphasis,
  Strong,
  Literal,   // to be typed as it stands
  Flag,      // --color
  Argument,  // to be replaced: the FILE of a synopsis
  Command,   // the name of a program, a subcommand or a keyword
  Path,
  Variable,  // of a program, or of the environment
  Constant,  // O_RDONLY, EINVAL
  Function,  // its name alone
  Type,
  Superscript,
  Subscript,
  Small,
};

// How a role is set by custom, for outputs that have only fonts to show it with.
struct CustomaryFont {
  bool is_bold = false;
  bool is_italic = false;
  bool is_code = false;  // in a font of fixed width, where there is a choice
};

constexpr CustomaryFont customary_font(Role role) {
  switch (role) {
    case Role::Emphasis:
    case Role::Argument: return {.is_italic = true};
    case Role::Strong: return {.is_bold = true};
    case Role::Literal: return {.is_code = true};
    case Role::Flag:
    case Role::Command:
    case Role::Constant:
    case Role::Function: return {.is_bold = true, .is_code = true};
    case Role::Path:
    case Role::Variable:
    case Role::Type: return {.is_italic = true, .is_code = true};
    case Role::Superscript:
    case Role::Subscript:
    case Role::Small: break;
  }
  return {};
}

enum class InlineKind : uint8_t {
  Text,       // `text`, never empty. U+00A0 is a space at which no line breaks
  Span,       // `content`, with a `role`
  Link,       // `content` leads to the URL in `text`, whose scheme may be unsafe
  PageLink,   // `content` leads to the anchor in `text`: a section, or an item of a bibliography
  Reference,  // `content`, such as "ls(1)", names the manual `text` of `section`
  Math,       // `equation`
  Note,       // the mark of `footnote`
  Break,      // the line ends here
};

struct Inline;
struct Footnote;
using Inlines = Slice<Inline>;

// Spans nest a few deep at most. No link of any kind holds another, and a Break is inside nothing.
struct Inline {
  InlineKind kind = InlineKind::Text;
  Role role = Role::Emphasis;
  // Reference: nothing but its spelling says so, and "sleep(1)" may be a call. Link it only if
  // that manual is known to exist.
  bool is_guess = false;
  Position position{};
  std::string_view text{};
  std::string_view section{};
  Inlines content{};
  const eqn::Equation* equation = nullptr;
  const Footnote* footnote = nullptr;
};

}  // namespace eqd::model
