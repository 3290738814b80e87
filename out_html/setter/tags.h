#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <string_view>

namespace eqd::html {

// An element's place in the content model, which is all that the normaliser knows of it.
enum class Content : uint8_t {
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
enum class Indent : uint8_t { Same, Deeper, Preformatted };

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
  constexpr Tag(std::string_view tag_name, Content place, Lines breaks = Lines::None,
                Indent inside = Indent::Same)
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
  constexpr Tag as(Content place) const {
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
    return content == Content::Phrase || content == Content::Inline;
  }
  constexpr bool is_link() const { return name == "a"; }
  // Whether it does no more than give its words a look.
  constexpr bool is_styling() const {
    return content == Content::Phrase && !is_link() && name != "cite";
  }

  std::string_view name;
  std::string_view class_name;
  Content content;
  Lines lines;
  Indent indent;
  bool is_void = false;  // has neither content nor an end tag
  Constant<32> start;    // without the >, since attributes may follow
  Constant<16> end;
};

namespace tag {

using enum Content;
using enum Lines;
using enum Indent;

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
}  // namespace eqd::html
