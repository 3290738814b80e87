// Roles, links and the marks of footnotes.

#include <string>

#include "core/text/url.h"
#include "model/addresses.h"
#include "model/plain_text.h"
#include "out_pdf/text/cutter.h"

namespace eqd::print {
namespace {

using model::Inline;
using model::InlineKind;
using model::Role;

TextStyle shifted(const TextStyle& style, double ems) {
  TextStyle script = style.scaled(0.72);
  script.rise += ems * style.size;
  return script;
}

TextStyle styled(const TextStyle& style, Role role) {
  if (role == Role::Superscript) return shifted(style, 0.36);
  if (role == Role::Subscript) return shifted(style, -0.18);
  if (role == Role::Small) return style.scaled(0.9);
  const model::Look look = look_of(role);
  return style.with({look.is_bold, look.is_italic, look.is_code});
}

// One that is all of its paragraph has the room of a display.
MathLevel level_of(const eqn::Equation& equation, model::Inlines around) {
  return equation.stands_alone || around.size() == 1 ? MathLevel::Display : MathLevel::Text;
}

}  // namespace

void Cutter::cut_link(const Inline& link, TextStyle style) {
  Link to;
  if (link.kind == InlineKind::PageLink) {
    to.target = studio_.target(link.text);
  } else if (link.kind == InlineKind::Reference) {
    to = {studio_.target(link.text, link.section),
          studio_.arena.copy(model::manual_address(studio_.context.options, link))};
  } else {
    to.url = studio_.arena.copy(link.text);
  }
  if (!is_safe_url(to.url)) to.url = {};
  style.link = &studio_.arena.make<Link>(to);
  if (!to.url.empty() || link.kind == InlineKind::PageLink) style.ink = Ink::Link;
  model::Inlines content = link.content;
  if (link.kind == InlineKind::Reference && !content.empty() &&
      content[0].kind == InlineKind::Span) {
    // All references look alike, whatever role their names seem to have.
    cut(content[0].content, styled(style, Role::Strong));
    content = content.from(1);
  }
  cut(content, style);
  if (link.kind == InlineKind::Link) cut_address(link, style);
}

// Nobody can follow a link on paper, so its address is shown unless its words tell it.
void Cutter::cut_address(const Inline& link, TextStyle style) {
  std::string_view address = link.text;
  if (address.starts_with("mailto:")) address.remove_prefix(7);
  const size_t slashes = address.find("//");
  std::string_view gist = address.substr(slashes == std::string_view::npos ? 0 : slashes + 2);
  if (gist.ends_with('/')) gist.remove_suffix(1);
  // Comparing no more than this keeps the search linear.
  if (plain_text(link.content).find(gist.substr(0, 200)) != std::string::npos) return;
  style.font = {.is_code = style.font.is_code && filling_ == Filling::Unfilled};
  cut_text(std::string(" ⟨").append(address).append("⟩"), style);
}

void Cutter::cut_note(const model::Footnote& note, const TextStyle& style) {
  TextStyle mark = is_raised_already(note.mark) ? style : styled(style, Role::Superscript);
  mark.font = {};
  mark.note = note.number;
  mark.link = &studio_.arena.make<Link>(studio_.target(note.anchor));
  cut_text(note.mark, mark);
}

void Cutter::cut(model::Inlines inlines, const TextStyle& style) {
  if (paragraph_.empty()) paragraph_ = inlines;
  for (const Inline& each : inlines) {
    if (each.position.line != 0) position_ = each.position;
    switch (each.kind) {
      case InlineKind::Text: cut_text(each.text, style); break;
      case InlineKind::Span: cut(each.content, styled(style, each.role)); break;
      case InlineKind::Link:
      case InlineKind::PageLink:
      case InlineKind::Reference: cut_link(each, style); break;
      case InlineKind::Note: cut_note(*each.footnote, style); break;
      case InlineKind::Math:
        cut(set_formula(studio_, *each.equation, level_of(*each.equation, paragraph_), style.size),
            style);
        break;
      case InlineKind::Break:
        last_of_line(style).ends_line = true;
        line_width_ = 0;
        column_ = blanks_ = 0;
        open_brackets_ = 0;
        break;
    }
  }
}

}  // namespace eqd::print
