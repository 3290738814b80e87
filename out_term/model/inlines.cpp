#include <string>

#include "core/text/unicode.h"
#include "eqn/tree.h"
#include "model/plain_text.h"
#include "out_term/model/describer.h"
#include "out_term/raised_text.h"
#include "out_term/roff_text.h"

namespace eqd::term {
namespace {

Font font_of(Look look) {
  if (look.is_bold) return look.is_italic ? Font::BoldItalic : Font::Bold;
  return look.is_italic ? Font::Italic : Font::Roman;
}

std::string in_small_characters(const Run& script, std::string_view text) {
  std::string small;
  while (!text.empty()) {
    const auto [character, size] = decode_utf8(text);
    char bytes[4];
    small.append(bytes, encode_utf8(small_character(script, character), bytes));
    text.remove_prefix(size);
  }
  return small;
}

}  // namespace

size_t width_of_plain(Page& page, std::string_view text) {
  return width_of(page, as_roff_text(text));
}

void ModelDescriber::add_plain(std::string_view text, Look look) {
  Manner how = manner(Breaks::AtSpacesAndHyphens);
  how.link = look.link;
  composer.in_font(font_of(look), [&] { composer.add_word(Gap::None, as_roff_text(text), how); });
}

void ModelDescriber::add_inlines(model::Inlines inlines, Look look) {
  for (const model::Inline& each : inlines) add_inline(each, look);
}

void ModelDescriber::add_inline(const model::Inline& each, Look look) {
  using model::InlineKind, model::Role;
  switch (each.kind) {
    case InlineKind::Text: return add_plain(each.text, look);
    case InlineKind::Span:
      if (each.role == Role::Superscript || each.role == Role::Subscript) {
        return add_script(each, look);
      }
      look.is_bold |= look_of(each.role).is_bold;
      look.is_italic |= look_of(each.role).is_italic;
      return add_inlines(each.content, look);
    case InlineKind::Link:
      look.link = page().link_to("", as_roff_text(each.text));
      add_inlines(each.content, look);
      // The reader may have no other way to learn the address.
      if (!each.text.ends_with(model::plain_text(each.content))) {
        add_plain(std::string(" <").append(each.text).append(">"), {.link = look.link});
      }
      return;
    case InlineKind::PageLink:
    case InlineKind::Reference: return add_inlines(each.content, look);
    case InlineKind::Math:
      return composer.add_word(
          Gap::None, make_equation_mark(page().context.arena, each.equation->index), manner());
    case InlineKind::Note: return add_plain(std::string("[").append(each.footnote->mark) + ']');
    case InlineKind::Break: return end_passage(IfEmpty::Stays);
  }
}

void ModelDescriber::add_script(const model::Inline& span, Look look) {
  const bool is_raised = span.role == model::Role::Superscript;
  const std::string plain = model::plain_text(span.content);
  const std::string text = as_roff_text(plain);
  const Run script{.kind = is_raised ? RunKind::Raised : RunKind::Lowered, .text = text};
  const ScriptForm form = form_of(script, page().utf8);
  if (form == ScriptForm::Small) return add_plain(in_small_characters(script, plain), look);
  if (form != ScriptForm::Plain) add_plain(is_raised ? "^" : "_", look);
  if (form == ScriptForm::Enclosed) add_plain("(", look);
  add_inlines(span.content, look);
  if (form == ScriptForm::Enclosed) add_plain(")", look);
}

}  // namespace eqd::term
