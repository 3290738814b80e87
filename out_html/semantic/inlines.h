#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string_view>

#include "core/memory/buffer.h"
#include "core/settings/context.h"
#include "eqn/tree.h"
#include "model/page.h"

namespace eqd::html::semantic {

// Writes HTML that is well-formed XML too, in UTF-8. The model's nesting is valid HTML as it
// stands, so no tree is built and nothing is normalised.
class HtmlStream {
 public:
  HtmlStream(Context& context, Buffer& out) : context_(context), out_(out) {}

  // The writer's own markup, as it is.
  HtmlStream& operator<<(std::string_view markup) {
    out_.append(markup);
    return *this;
  }
  HtmlStream& number(size_t value) {
    out_.append_decimal(static_cast<int64_t>(value));
    return *this;
  }

  // These take the page's text, or an option's.
  HtmlStream& text(std::string_view text);
  // The same, but no line breaks inside the name of an option, such as --dry-run.
  HtmlStream& prose(std::string_view text);
  // With the space before it.
  HtmlStream& attribute(std::string_view name, std::string_view text);
  HtmlStream& id(std::string_view anchor) {
    context_.note_id(anchor);
    return attribute("id", anchor);
  }
  HtmlStream& link_to_anchor(std::string_view anchor);

  Buffer& buffer() { return out_; }

 private:
  void value(std::string_view text);

  Context& context_;
  Buffer& out_;
};

// No more than this many bytes are kept on one line, since a phone has room for no more.
inline constexpr size_t kLongestUnbroken = 28;

// An id of classic HTML, and the line of the source that it stands for.
struct ClassicId {
  std::string_view id;
  uint32_t line = 0;
};

// Whether the browser chooses where lines break, and how one is made to end.
enum class Wrapping : uint8_t {
  Filled,
  Unbroken,      // inside an element that stays on one line
  Preformatted,  // inside <pre>
};

// Writes what stands inside the blocks of one page.
class InlineWriter {
 public:
  InlineWriter(Context& context, const model::Page& page, std::span<const ClassicId> classic_ids,
               HtmlStream& markup);

  void write(model::Inlines inlines, Wrapping wrapping = Wrapping::Filled);
  // The same as a link to `anchor`, unless it holds a link itself.
  void write_permalink(model::Inlines inlines, std::string_view anchor);
  void write_math(const eqn::Equation& equation);

  // Empty elements with these ids.
  void write_anchors(model::TermAnchors anchors, std::string_view but = {});
  // The same for each classic id that is still due, and stands on this line or before it.
  void write_classic_ids(uint32_t line) {
    if (!classic_ids_.empty() && classic_ids_.front().line <= line) write_due_ids(line);
  }

  bool is_right_to_left() const { return is_right_to_left_; }
  // A dir attribute for the element of this text, if it runs otherwise than the page.
  void write_direction(model::Inlines inlines);
  // The same for a program's text, which always runs from left to right.
  void write_direction_of_code();

 private:
  void write_one(const model::Inline& each, Wrapping wrapping);
  void write_span(const model::Inline& span, Wrapping wrapping);
  void write_link(const model::Inline& link, std::string_view url, std::string_view kind,
                  Wrapping wrapping);
  void write_reference(const model::Inline& reference, Wrapping wrapping);
  void write_note(const model::Footnote& footnote);
  void write_due_ids(uint32_t line);

  Context& context_;
  HtmlStream& markup_;
  std::span<const ClassicId> classic_ids_;
  bool has_both_directions_ = false;
  bool is_right_to_left_ = false;  // the page as a whole
  eqn::ChainWidths<int64_t> chain_;
};

}  // namespace eqd::html::semantic
