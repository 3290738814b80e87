#include "out_html/html.h"

#include <algorithm>
#include <string>

#include "core/text/text.h"
#include "core/text/url.h"

namespace eqd::html {
namespace {

constexpr Tag kOutside{"", Content::Flow};

bool is_in_text(const Tag& tag) {
  return tag.content == Content::Phrase || tag.content == Content::Inline;
}

bool is_plain_word(std::string_view text) {
  const char* end = text.data() + text.size();
  return end == find_byte(text.data(), end, [](Chunk chunk) {
           return chunk.any_of<'\\', '<', '>', '&', '"'>() | chunk.below('!');
         });
}

bool is_safe_href(std::string_view href) {
  if (href.starts_with('#') || href.starts_with("http")) return true;
  std::string url;
  append_plain_text(href, url);
  // \z hides the character after it, and \o all but its last.
  const bool hides_text = href.find("\\z") != href.npos || href.find("\\o") != href.npos ||
                          href.find("\\E") != href.npos;
  return is_safe_url(url) && !hides_text;
}

}  // namespace

Html::Html(Context& context, Buffer& out) : ids(context.arena), context_(context), lines_(out) {
  stack_.reserve(32);
  stack_.push_back({&kOutside, 0, 1});
}

Element Html::open(const Tag& tag, std::span<const Attribute> attributes) {
  if (tag.content == Content::Phrase && current() == &tag::kSection) open_class(tag::kP, "Pp");
  if (tag.lines != Lines::None) end_line();
  if (lines_.at_line_start()) {
    lines_.indent_if_at_start();
  } else {
    space_before();
  }
  joined_ = !spacing_;

  lines_.put_tag("<", tag.name, "");
  for (const Attribute& attribute : attributes) {
    if (attribute.value.data() != nullptr) write_attribute(attribute);
  }
  if (tag.is_void) lines_.put('/');
  lines_.put('>');

  if (tag.lines == Lines::AroundAndInside) end_line();
  joined_ = true;
  if (tag.indent == Indent::Deeper) lines_.indent_more();
  if (tag.indent == Indent::Preformatted) lines_.begin_preformatted();
  if (!tag.is_void) stack_.push_back({&tag, serials_ + 1});
  return {++serials_};
}

void Html::write_attribute(const Attribute& attribute) {
  if (attribute.name == "href" && !is_safe_href(attribute.value)) return;
  lines_.put_tag(" ", attribute.name, "=\"");
  if (attribute.name == "style" || is_plain_word(attribute.value)) {
    lines_.put(attribute.value);
  } else {
    put_roff_text(attribute.value, Place::Attribute);
  }
  lines_.put('"');
}

void Html::write_end_tag(OpenElement& element) {
  if (element.closed) return;
  element.closed = true;
  if (font_element_ && font_element_->serial == element.serial) font_element_.reset();
  if (open_table && open_table->serial == element.serial) open_table.reset();

  const Tag& tag = *element.tag;
  if (tag.indent == Indent::Deeper) lines_.indent_less();
  if (tag.indent == Indent::Preformatted) lines_.end_preformatted();
  if (tag.lines == Lines::AroundAndInside) end_line();
  lines_.indent_if_at_start();
  lines_.put_tag("</", tag.name, ">");
  if (tag.lines != Lines::None) end_line();
}

void Html::close_at(size_t index) {
  write_end_tag(stack_[index]);
  if (index + 1 == stack_.size() && stack_.back().holds == 0) stack_.pop_back();
}

void Html::close(Element element) {
  for (size_t i = stack_.size() - 1; i > 0 && stack_[i].serial >= element.serial; --i) close_at(i);
}

void Html::close_inside(Element element) {
  for (size_t i = stack_.size() - 1; stack_[i].serial > element.serial; --i) {
    const bool is_paragraph = stack_[i].tag == &tag::kP || stack_[i].tag == &tag::kPre;
    if (is_paragraph && stack_[i - 1].serial == element.serial) return;
    close_at(i);
  }
}

std::optional<Element> Html::innermost(const Tag& tag, const Tag* other) const {
  for (size_t i = stack_.size() - 1; i > 0; --i) {
    const OpenElement& element = stack_[i];
    if (!element.closed && (element.tag == &tag || element.tag == other)) {
      return Element{element.serial};
    }
  }
  return std::nullopt;
}

bool Html::has_left(const Tag& tag) const {
  return std::ranges::any_of(
      stack_, [&](const OpenElement& element) { return element.closed && element.tag == &tag; });
}

void Html::close_paragraph() {
  for (size_t i = stack_.size() - 1; i > 0; --i) {
    const Tag& tag = *stack_[i].tag;
    if (is_in_text(tag) || tag.content == Content::Paragraph) close_at(i);
    if (!is_in_text(tag)) break;
  }
}

void Html::switch_fill(Fill wanted) {
  if (wanted == Fill::Preformatted) {
    close_paragraph();
    open(tag::kPre);
  } else if (const std::optional<Element> pre = innermost(tag::kPre)) {
    close(*pre);
  }
}

}  // namespace eqd::html
