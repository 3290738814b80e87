#pragma once

#include <cstdint>
#include <string_view>

namespace eqd::html {

// Where an element may stand, and what it may hold.
enum class Content : uint8_t {
  Flow,       // holds blocks
  Paragraph,  // a block that holds only text and phrases
  Phrase,     // stands in text, and gets a <p> around it directly inside a <section>
  Inline,     // stands in text as it is
  Foreign,    // inside MathML
};

// Where the source of the HTML starts a new line.
enum class Lines : uint8_t { None, Around, AroundAndInside };
enum class Indent : uint8_t { Same, Deeper, Preformatted };

struct Tag {
  std::string_view name;
  Content content = Content::Foreign;
  Lines lines = Lines::None;
  Indent indent = Indent::Same;
  bool is_void = false;  // has no end tag
};

// Tags are told apart by address.
namespace tag {

using enum Content;
using enum Lines;
using enum Indent;

inline constexpr Tag kHtml{"html", Flow, AroundAndInside};
inline constexpr Tag kHead{"head", Flow, AroundAndInside, Deeper};
inline constexpr Tag kMeta{"meta", Flow, AroundAndInside, Same, true};
inline constexpr Tag kLink{"link", Flow, AroundAndInside, Same, true};
inline constexpr Tag kStyle{"style", Flow, AroundAndInside, Deeper};
inline constexpr Tag kTitle{"title", Flow, Around};
inline constexpr Tag kBody{"body", Flow, AroundAndInside};
inline constexpr Tag kDiv{"div", Flow, Around};
inline constexpr Tag kSection{"section", Flow, AroundAndInside};
inline constexpr Tag kTable{"table", Flow, AroundAndInside, Deeper};
inline constexpr Tag kTr{"tr", Flow, AroundAndInside, Deeper};
inline constexpr Tag kTd{"td", Flow, Around};
inline constexpr Tag kLi{"li", Flow, Around, Deeper};
inline constexpr Tag kUl{"ul", Flow, AroundAndInside, Deeper};
inline constexpr Tag kOl{"ol", Flow, AroundAndInside, Deeper};
inline constexpr Tag kDl{"dl", Flow, AroundAndInside, Deeper};
inline constexpr Tag kDt{"dt", Flow, Around};
inline constexpr Tag kDd{"dd", Flow, Around, Deeper};
inline constexpr Tag kHr{"hr", Inline, None, Same, true};

inline constexpr Tag kH1{"h1", Paragraph, Around};
inline constexpr Tag kH2{"h2", Paragraph, Around};
inline constexpr Tag kP{"p", Paragraph, Around, Deeper};
inline constexpr Tag kPre{"pre", Paragraph, Around, Preformatted};

inline constexpr Tag kA{"a", Phrase};
inline constexpr Tag kB{"b", Phrase};
inline constexpr Tag kCite{"cite", Phrase};
inline constexpr Tag kCode{"code", Phrase};
inline constexpr Tag kI{"i", Phrase};
inline constexpr Tag kSmall{"small", Phrase};
inline constexpr Tag kSpan{"span", Phrase};
inline constexpr Tag kVar{"var", Phrase};

inline constexpr Tag kBr{"br", Inline, AroundAndInside, Same, true};
inline constexpr Tag kMark{"mark", Inline};
inline constexpr Tag kMath{"math", Inline, AroundAndInside, Deeper};

}  // namespace tag
}  // namespace eqd::html
