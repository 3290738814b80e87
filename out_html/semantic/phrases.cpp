#include "out_html/semantic/phrases.h"

#include <algorithm>
#include <string>

#include "core/text/url.h"
#include "eqn/tree.h"
#include "model/addresses.h"
#include "out_mathml/writer.h"

namespace eqd::html::semantic {
namespace {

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

// With -O links a page is one of many on a site, where a relative URL would lead nowhere.
bool may_link(const Context& context, std::string_view url) {
  if (context.options.html.links) return is_web_scheme(url.substr(0, url.find(':') + 1));
  return is_safe_url(url);
}

}  // namespace

Phrases::Phrases(Context& context, const model::Page& page, std::span<const ClassicId> classic_ids,
                 Markup& markup)
    : context_(context),
      markup_(markup),
      classic_ids_(classic_ids),
      has_both_directions_(has_right_to_left(page)),
      page_direction_(has_both_directions_ ? direction_of(page.body, Direction::LeftToRight)
                                           : Direction::LeftToRight) {}

void Phrases::write(model::Inlines inlines, Flow flow) {
  for (size_t i = 0; i < inlines.size(); ++i) {
    const size_t clinging = flow == Flow::Filled ? punctuation_after_math(inlines.from(i)) : 0;
    if (clinging > 0) markup_ << "<span class=\"nobr\">";
    write_one(inlines[i], flow);
    if (clinging == 0) continue;
    const std::string_view text = inlines[++i].text;
    (markup_ << text.substr(0, clinging) << "</span>").prose(text.substr(clinging));
  }
}

void Phrases::write_one(const Inline& each, Flow flow) {
  write_classic_ids(each.position.line);
  switch (each.kind) {
    case InlineKind::Text:
      flow == Flow::Filled ? markup_.prose(each.text) : markup_.text(each.text);
      return;
    case InlineKind::Span: return write_span(each, flow);
    case InlineKind::Link:
      return write_link(each, may_link(context_, each.text) ? each.text : "", "", flow);
    case InlineKind::PageLink:
      (markup_ << "<a").link_to_anchor(each.text) << ">";
      write(each.content, flow);
      markup_ << "</a>";
      return;
    case InlineKind::Reference: return write_reference(each, flow);
    case InlineKind::Math: return write_math(*each.equation);
    case InlineKind::Note: return write_note(*each.footnote);
    case InlineKind::Break: markup_ << (flow == Flow::Preformatted ? "\n" : "<br/>");
  }
}

void Phrases::write_span(const Inline& span, Flow flow) {
  const bool is_flag = span.role == Role::Flag;
  const bool is_unbroken = is_flag && is_short(span.content);
  const Element element = is_flag && !is_unbroken ? kLongFlag : element_of(span.role);
  markup_ << element.start;
  if (has_both_directions_ && model::look_of(span.role).is_code) write_direction_of_code();
  markup_ << ">";
  write(span.content, is_unbroken && flow == Flow::Filled ? Flow::Unbroken : flow);
  markup_ << element.end;
}

void Phrases::write_link(const Inline& link, std::string_view url, std::string_view kind,
                         Flow flow) {
  if (url.empty()) return write(link.content, flow);
  (markup_ << "<a" << kind).attribute("href", url);
  if (has_both_directions_) markup_ << " dir=\"auto\"";
  markup_ << ">";
  write(link.content, flow);
  markup_ << "</a>";
}

void Phrases::write_reference(const Inline& reference, Flow flow) {
  const std::string url = model::manual_address(context_.options, reference);
  write_link(reference, is_safe_url(url) ? std::string_view(url) : "", " class=\"reference\"",
             flow);
}

void Phrases::write_note(const model::Footnote& footnote) {
  markup_ << R"(<sup class="note"><a role="doc-noteref")";
  markup_.attribute("id", footnote.mark_anchor).link_to_anchor(footnote.anchor) << ">";
  markup_.text(footnote.mark) << "</a></sup>";
}

void Phrases::write_math(const eqn::Equation& equation) {
  mathml::write_core(equation, mathml::Syntax::Xml, chain_, context_.arena, markup_.buffer());
}

void Phrases::write_permalink(model::Inlines inlines, std::string_view anchor) {
  if (anchor.empty() || inlines.empty() || holds_link(inlines)) return write(inlines);
  (markup_ << "<a class=\"permalink\"").link_to_anchor(anchor) << ">";
  write(inlines);
  markup_ << "</a>";
}

void Phrases::write_anchors(model::TermAnchors anchors, std::string_view but) {
  for (const std::string_view anchor : anchors) {
    if (anchor != but) (markup_ << "<span").attribute("id", anchor) << "></span>";
  }
}

void Phrases::write_due_ids(uint32_t line) {
  for (; !classic_ids_.empty() && classic_ids_.front().line <= line;
       classic_ids_ = classic_ids_.subspan(1)) {
    (markup_ << "<span").attribute("id", classic_ids_.front().id) << "></span>";
  }
}

void Phrases::write_direction(model::Inlines inlines) {
  if (!has_both_directions_) return;
  const Direction direction = direction_of(inlines, page_direction_);
  if (direction == page_direction_) return;
  markup_ << (direction == Direction::RightToLeft ? " dir=\"rtl\"" : " dir=\"ltr\"");
}

void Phrases::write_direction_of_code() {
  if (has_both_directions_) markup_ << " dir=\"ltr\"";
}

}  // namespace eqd::html::semantic
