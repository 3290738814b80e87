#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>

// A man(7) page as records. They say what indent and spacing each line wants, and not which
// macros bring that about.
namespace eqd::man_writer {

// One step to the right of `outer`, where null is the page's margin. Two indents of the same
// width are still two: a line cannot pass from one to the other without .RE and .RS.
struct Indent {
  const Indent* outer = nullptr;
  size_t depth = 1;
  std::string_view argument;  // all that follows ".RS"
};

// What a line wants above it.
struct Spacing {
  bool has_break = false;     // filled text does not run on
  bool has_blank = false;     // an empty line
  bool is_paragraph = false;  // it is no part of the tagged or hanging paragraph before it

  constexpr Spacing operator|(Spacing other) const {
    return {has_break || other.has_break, has_blank || other.has_blank,
            is_paragraph || other.is_paragraph};
  }
};

inline constexpr Spacing kBreak{.has_break = true};
inline constexpr Spacing kBlank{.has_blank = true};
inline constexpr Spacing kTightParagraph{.is_paragraph = true};
inline constexpr Spacing kParagraph = kBlank | kTightParagraph;

enum class RecordKind : uint8_t {
  // Lines
  Line,       // text, or a request that starts no paragraph
  Paragraph,  // .SH .SS .HP: it stands for the .PP that its spacing may ask for
  Item,       // as Paragraph, and it stands for a .br too
  Skip,       // .sp, whose place a .PP takes where one is wanted

  // What has no line of its own
  Indent,      // only wants its indent, which may hold nothing else; its text ends the .RS or .RE
  Space,       // adds to the spacing of the next line
  FreshSpace,  // replaces what has been asked for that line so far
};

struct Record {
  RecordKind kind = RecordKind::Line;
  Spacing spacing;  // of a Space or FreshSpace
  const Indent* indent = nullptr;
  std::optional<int> tag_columns;  // for the tag of a .TP, the room up to the item's text
  size_t length = 0;               // of its words and their gaps, without changes of font
  size_t begin = 0;                // its bytes in the page's text
  size_t end = 0;
  Record* next = nullptr;
};

}  // namespace eqd::man_writer
