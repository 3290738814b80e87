// The rewrites that make a parsed man(7) tree what the writers expect.
#include "man/parser.h"

#include "core/text/ascii.h"
#include "core/text/escape.h"
#include "core/text/text.h"
#include "core/tree/date.h"
#include "core/tree/tag_index.h"
#include "man/tree.h"

namespace eqd::man {
namespace {

using enum Macro;

// The macros that a rewrite or a check looks at.
constexpr Macros kListed{br, fi, ft, nf, sp, TH, AT, UC, SH, SS,
                         PP, IP, TP, TQ, RS, UR, MT, OP, MR, in};

std::string_view att_release(const Node& macro) {
  const std::string_view number = text_of(macro.first_child);
  if (number == "4") return "System III";
  if (number != "5") return "7th Edition";
  return text_of(argument_of(macro, 1)).empty() ? "System V" : "System V Release 2";
}

std::string_view berkeley_release(const Node& macro) {
  const std::string_view number = text_of(macro.first_child);
  if (number == "4") return "4th Berkeley Distribution";
  if (number == "5") return "4.2 Berkeley Distribution";
  if (number == "6") return "4.3 Berkeley Distribution";
  if (number == "7") return "4.4 Berkeley Distribution";
  return "3rd Berkeley Distribution";
}

// .TH title section date source volume
void take_title(Outline& page, Node& title) {
  Metadata& meta = page.document.meta;
  const Node* source = argument_of(title, 3);
  const Node* volume = argument_of(title, 4);
  meta.title = page.title_of(title);
  meta.section = text_of(argument_of(title, 1));
  meta.has_section = true;
  meta.date = footer_date(page.context.arena, text_of(argument_of(title, 2)));
  page.set_os(source != nullptr ? source->text
                                : page.context.arena.copy(page.context.options.os_name));
  meta.has_os = source != nullptr || !meta.os.empty();
  meta.volume = volume != nullptr ? volume->text : volume_title(meta.section);
  page.first.title = std::min(page.first.title, page.place());
  unlink(title);
}

// The last macro that gives a value wins.
void take_metadata(Outline& page, Node& macro) {
  if (macro.is(TH)) return take_title(page, macro);
  page.document.meta.os = macro.is(AT) ? att_release(macro) : berkeley_release(macro);
  page.document.meta.has_os = true;
}

// In a tag, an indent counts from the tag's own.
void make_indent_relative(Arena& arena, Node& indent) {
  Node* width = indent.first_child;
  if (!indent.parent->is(TP, NodeKind::Head) || width == nullptr) return;
  if (!is_one_of(peek(width->text, 0), "+-")) width->text = arena.join({"+", width->text});
}

// A label is content too.
void drop_if_empty(Outline& page, Node& paragraph) {
  const auto is_empty = [](const Node* part) {
    return part == nullptr || part->first_child == nullptr;
  };
  if (is_empty(paragraph.body()) && (paragraph.is(PP) || is_empty(paragraph.head()))) {
    page.drop(paragraph, Edit::Kind::Empty);
  }
}

// Only the first section can have a break before it.
void drop_leading_break(Outline& page, const Node& section) {
  Node* previous = section.previous;
  if (!page.profile.drops_leading_break || previous == nullptr || !previous->is(br)) return;
  page.drop(*previous, Edit::Kind::IdleBeforeFirst, &section);
}

// Dashes and font changes before a term are not part of it.
bool is_term_prefix(const Escape& escape) {
  if (escape.kind == EscapeKind::Glyph) return escape.argument == "-" || escape.argument == "e";
  return escape.kind == EscapeKind::Font || escape.kind == EscapeKind::Ignored;
}

// The text that the label of an .IP, .TP or .TQ starts with.
const Node* first_text_of_label(const Node& head) {
  static constexpr Macros kMarkingFirstWord{B, BI, BR, I, IB, IR};
  const Node* node = head.is(IP) ? head.first_child : first_of_tag(head);
  const bool is_marked = node != nullptr && kMarkingFirstWord.has(node->macro);
  return is_marked ? node->first_child : node;
}

// The term is the first word of a label, if that starts with a letter.
void propose_label(TagIndex& tags, Node& head) {
  const Node* first = first_text_of_label(head);
  if (first == nullptr || !first->is_text()) return;
  const std::string_view text = first->text;
  Evidence evidence = Evidence::Defined;
  size_t at = 0;
  while (is_one_of(peek(text, at), " \t-\\")) {
    if (is_blank(text[at])) evidence = Evidence::FirstWord;
    if (text[at] != '\\') {
      ++at;
      continue;
    }
    const Escape escape = scan_escape(text, at);
    if (!is_term_prefix(escape)) return;
    at = escape.end;
  }
  if (is_alpha(peek(text, at))) tags.propose(head, tail(text, at), {evidence});
}

void tag_heading(Outline& page, TagIndex& tags, Node& head) {
  page.document.headings.push_back(page.context.arena, &head);
  tags.propose_heading(head);
}

// A man(7) page has many nodes and needs little done to each, so its rewrites share one pass.
void rewrite(Outline& page, TagIndex& tags, Node& node) {
  const Macro macro = node.macro;
  if (node.is(NodeKind::Head)) {
    if (macro == SH) drop_leading_break(page, *node.parent);
    if (macro == SH || macro == SS) tag_heading(page, tags, node);
    if (macro == IP || macro == TP || macro == TQ) propose_label(tags, node);
  } else if (node.is(NodeKind::Block)) {
    if (macro == PP || macro == IP) drop_if_empty(page, node);
  } else if (node.is(NodeKind::Body)) {
    if (macro == PP || macro == SH || macro == SS) page.trim_breaks(node);
  } else if (macro == br || macro == sp) {
    page.drop_idle_breaks(node);
  } else if (macro == ft) {
    page.settle_font(node);
  } else if (macro == in) {
    make_indent_relative(page.context.arena, node);
  } else if (macro == TH || macro == AT || macro == UC) {
    take_metadata(page, node);
  } else if (macro == MR && page.profile.has_man_reference) {
    keep_arguments(node, 3);
  }
}

}  // namespace

void normalise(roff::Host& host) {
  Outline page(host, kListed, is_suspect);
  Findings findings(page, {&kChecks, &kRequestChecks});
  TagIndex tags(page.context);
  page.for_each([&](Node& node) { rewrite(page, tags, node); });
  tags.choose();
  for (const TagIndex::Candidate& candidate : tags.candidates()) {
    candidate.node->flags.permalink = candidate.node->flags.anchor;
  }
  // Comments come only before the first macro.
  const Node* last = page.document.root.last_child;
  page.document.has_body = last != nullptr && !last->is(NodeKind::Comment);
  findings.finish();
}

}  // namespace eqd::man
