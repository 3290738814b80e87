#include "out_html/semantic/inlines.h"

#include <algorithm>
#include <string>

#include "core/text/ascii.h"
#include "core/text/escaping.h"
#include "core/text/references.h"
#include "core/text/scan.h"
#include "eqn/tree.h"
#include "model/blocks.h"
#include "model/options.h"
#include "model/plain_text.h"
#include "out_html/direction.h"
#include "out_mathml/writer.h"

namespace eqd::html::semantic {
namespace {

// Copies the text from `at` up to the first of these bytes, and returns where that is.
template <char... Special>
size_t copy_plain(std::string_view text, size_t at, Buffer& out) {
  char* end = out.room(text.size() - at);
  const char* found = copy_until(text.data() + at, text.data() + text.size(), end,
                                 [](Chunk chunk) { return chunk.any_of<Special...>(); });
  out.commit(end);
  return static_cast<size_t>(found - text.data());
}

using model::Inline, model::InlineKind, model::Role;

// The start tag lacks its >, so that attributes may follow.
struct Element {
  std::string_view start;
  std::string_view end;
};

constexpr Element element_of(Role role) {
  switch (role) {
    case Role::Emphasis: return {"<em", "</em>"};
    case Role::Strong: return {"<strong", "</strong>"};
    case Role::Literal: return {"<code", "</code>"};
    case Role::Flag: return {"<code class=\"flag\"", "</code>"};
    case Role::Argument: return {"<var", "</var>"};
    case Role::Command: return {"<code class=\"command\"", "</code>"};
    case Role::Path: return {"<code class=\"path\"", "</code>"};
    case Role::Variable: return {"<code class=\"variable\"", "</code>"};
    case Role::Constant: return {"<code class=\"constant\"", "</code>"};
    case Role::Function: return {"<code class=\"function\"", "</code>"};
    case Role::Type: return {"<code class=\"type\"", "</code>"};
    case Role::Superscript: return {"<sup", "</sup>"};
    case Role::Subscript: return {"<sub", "</sub>"};
    case Role::Small: break;
  }
  return {"<small", "</small>"};
}

// The style sheet keeps a flag on one line. One with its arguments may be too long for that.
constexpr Element kLongFlag = {"<code class=\"flag long\"", "</code>"};

bool is_short(model::Inlines inlines) {
  return inlines.size() == 1 && inlines.front().kind == InlineKind::Text &&
         inlines.front().text.size() <= kLongestUnbroken;
}

bool holds_link(model::Inlines inlines) {
  return std::ranges::any_of(inlines, [](const Inline& each) {
    if (each.kind == InlineKind::Span) return holds_link(each.content);
    return each.kind == InlineKind::Note || !each.content.empty();
  });
}

// A browser breaks a line between an equation and its full stop. If the first inline is an equation
// that surely fits a line, this is how many bytes of the next must stay with it.
size_t punctuation_after_math(model::Inlines inlines) {
  constexpr size_t kLongestSource = 40;
  if (inlines[0].kind != InlineKind::Math || inlines.size() < 2) return 0;
  const Inline& next = inlines[1];
  if (next.kind != InlineKind::Text || inlines[0].equation->source.size() > kLongestSource)
    return 0;
  const std::string_view start = next.text.substr(0, 3);
  return std::min(start.find_first_not_of(".,;:!?)"), start.size());
}

void for_each_text(model::Inlines inlines, const auto& visit) {
  for (const Inline& each : inlines) {
    each.kind == InlineKind::Text ? visit(each.text) : for_each_text(each.content, visit);
  }
}

void for_each_text(model::Blocks blocks, const auto& visit) {
  const auto inside = [&](auto parts) { for_each_text(parts, visit); };
  for (const model::Block& block : blocks) model::for_each_part(block, inside, inside);
}

LetterCount count_letters(auto parts) {
  LetterCount letters;
  for_each_text(parts, [&](std::string_view text) { letters.add(text); });
  return letters;
}

// With -O links a page is one of many on a site, where a relative URL would lead nowhere.
bool may_link(const Context& context, std::string_view url) {
  if (context.options.html.links) return is_web_scheme(url.substr(0, url.find(':') + 1));
  return is_safe_url(url);
}

}  // namespace

HtmlStream& HtmlStream::text(std::string_view text) {
  for (size_t at = 0; (at = copy_plain<'&', '<', '>'>(text, at, out_)) < text.size(); ++at) {
    out_.append(xml_entity(static_cast<unsigned char>(text[at])));
  }
  return *this;
}

HtmlStream& HtmlStream::prose(std::string_view text) {
  for (size_t at = 0; (at = copy_plain<'&', '<', '>', '-'>(text, at, out_)) < text.size(); ++at) {
    if (text[at] != '-') {
      out_.append(xml_entity(static_cast<unsigned char>(text[at])));
    } else if (const size_t size = model::option_name_size(text, at); size > 0) {
      // Hyphens after the name stay with it, as in "-f-".
      const size_t end =
          std::min({text.find_first_not_of('-', at + size), text.size(), at + kLongestUnbroken});
      *this << "<span class=\"nobr\">" << slice(text, at, end) << "</span>";
      at = end - 1;
    } else {
      out_.append('-');
    }
  }
  return *this;
}

void HtmlStream::value(std::string_view text) {
  for (size_t at = 0; (at = copy_plain<'&', '<', '>', '"'>(text, at, out_)) < text.size(); ++at) {
    out_.append(xml_entity(static_cast<unsigned char>(text[at])));
  }
  out_.append('"');
}

HtmlStream& HtmlStream::attribute(std::string_view name, std::string_view text) {
  (*this << " " << name << "=\"").value(text);
  return *this;
}

HtmlStream& HtmlStream::link_to_anchor(std::string_view anchor) {
  (*this << " href=\"#").value(anchor);
  return *this;
}

InlineWriter::InlineWriter(Context& context, const model::Page& page,
                           std::span<const ClassicId> classic_ids, HtmlStream& markup)
    : context_(context), markup_(markup), classic_ids_(classic_ids) {
  const auto scan = [&](std::string_view text) { has_both_directions_ |= has_right_to_left(text); };
  for_each_text(page.body, scan);
  scan(page.title);
  LetterCount letters;
  if (has_both_directions_) letters.add(count_letters(page.body));
  is_right_to_left_ = letters.runs_right_to_left();
}

void InlineWriter::write(model::Inlines inlines, Wrapping wrapping) {
  for (size_t i = 0; i < inlines.size(); ++i) {
    const size_t attached =
        wrapping == Wrapping::Filled ? punctuation_after_math(inlines.from(i)) : 0;
    if (attached > 0) markup_ << "<span class=\"nobr\">";
    write_one(inlines[i], wrapping);
    if (attached == 0) continue;
    const std::string_view text = inlines[++i].text;
    (markup_ << text.substr(0, attached) << "</span>").prose(text.substr(attached));
  }
}

void InlineWriter::write_one(const Inline& each, Wrapping wrapping) {
  write_classic_ids(each.position.line);
  switch (each.kind) {
    case InlineKind::Text:
      wrapping == Wrapping::Filled ? markup_.prose(each.text) : markup_.text(each.text);
      return;
    case InlineKind::Span: return write_span(each, wrapping);
    case InlineKind::Link:
      return write_link(each, may_link(context_, each.text) ? each.text : "", "", wrapping);
    case InlineKind::PageLink:
      (markup_ << "<a").link_to_anchor(each.text) << ">";
      write(each.content, wrapping);
      markup_ << "</a>";
      return;
    case InlineKind::Reference: return write_reference(each, wrapping);
    case InlineKind::Math: return write_math(*each.equation);
    case InlineKind::Note: return write_note(*each.footnote);
    case InlineKind::Break: markup_ << (wrapping == Wrapping::Preformatted ? "\n" : "<br/>");
  }
}

void InlineWriter::write_span(const Inline& span, Wrapping wrapping) {
  const bool is_flag = span.role == Role::Flag;
  const bool is_unbroken = is_flag && is_short(span.content);
  const Element element = is_flag && !is_unbroken ? kLongFlag : element_of(span.role);
  markup_ << element.start;
  if (has_both_directions_ && model::customary_font(span.role).is_code) write_direction_of_code();
  markup_ << ">";
  write(span.content, is_unbroken && wrapping == Wrapping::Filled ? Wrapping::Unbroken : wrapping);
  markup_ << element.end;
}

void InlineWriter::write_link(const Inline& link, std::string_view url, std::string_view kind,
                              Wrapping wrapping) {
  if (url.empty()) return write(link.content, wrapping);
  (markup_ << "<a" << kind).attribute("href", url);
  if (has_both_directions_) markup_ << " dir=\"auto\"";
  markup_ << ">";
  write(link.content, wrapping);
  markup_ << "</a>";
}

void InlineWriter::write_reference(const Inline& reference, Wrapping wrapping) {
  const std::string url = model::manual_address(context_.options, reference);
  write_link(reference, is_safe_url(url) ? std::string_view(url) : "", " class=\"reference\"",
             wrapping);
}

void InlineWriter::write_note(const model::Footnote& footnote) {
  markup_ << R"(<sup class="note"><a role="doc-noteref")";
  markup_.id(footnote.mark_anchor).link_to_anchor(footnote.anchor) << ">";
  markup_.text(footnote.mark) << "</a></sup>";
}

void InlineWriter::write_math(const eqn::Equation& equation) {
  mathml::write_core(equation, mathml::Dialect::Xml, chain_, context_.arena, markup_.buffer());
}

void InlineWriter::write_permalink(model::Inlines inlines, std::string_view anchor) {
  if (anchor.empty() || inlines.empty() || holds_link(inlines)) return write(inlines);
  (markup_ << "<a class=\"permalink\"").link_to_anchor(anchor) << ">";
  write(inlines);
  markup_ << "</a>";
}

void InlineWriter::write_anchors(model::TermAnchors anchors, std::string_view but) {
  for (const std::string_view anchor : anchors) {
    if (anchor != but) (markup_ << "<span").id(anchor) << "></span>";
  }
}

void InlineWriter::write_due_ids(uint32_t line) {
  for (; !classic_ids_.empty() && classic_ids_.front().line <= line;
       classic_ids_ = classic_ids_.subspan(1)) {
    (markup_ << "<span").id(classic_ids_.front().id) << "></span>";
  }
}

void InlineWriter::write_direction(model::Inlines inlines) {
  if (!has_both_directions_) return;
  const LetterCount letters = count_letters(inlines);
  if (letters.all == 0 || letters.runs_right_to_left() == is_right_to_left_) return;
  markup_ << (is_right_to_left_ ? " dir=\"ltr\"" : " dir=\"rtl\"");
}

void InlineWriter::write_direction_of_code() {
  if (has_both_directions_) markup_ << " dir=\"ltr\"";
}

}  // namespace eqd::html::semantic
