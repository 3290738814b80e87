// The page, its input lines and its words.
#include "out_html/mdoc/describer.h"

#include "out_html/frame.h"
#include "out_html/table/describer.h"

namespace eqd::html {
namespace {

constexpr mdoc::Wording wording(bool quotes_articles) {
  return {.spells_out_links = false,
          .quotes_articles = quotes_articles,
          .keeps_commands = false,
          .keeps_system_names = false,
          .ends_function_blocks = true};
}
constexpr mdoc::Wording kWording = wording(false);
constexpr mdoc::Wording kWordingWithQuotes = wording(true);

// A page has contents before the first section of its text, if two sections with headings of
// their own follow that.
const Node* place_for_contents(const Node& root) {
  const Node* first = root.first_child;
  while (first != nullptr && !(first->is(Macro::Sh) && first->section > mdoc::Section::Synopsis))
    first = first->next;
  size_t custom = 0;
  for (const Node* node = first; node != nullptr; node = node->next) {
    if (node != first && node->section == mdoc::Section::Custom) ++custom;
  }
  return custom < 2 ? nullptr : first;
}

// Whether a macro has no start tag or word of its own before its children; see Keeps.
bool starts_with_no_word(const Node& node) {
  using enum Macro;
  if (!node.is(NodeKind::Element)) return is_mdoc_macro(node.macro);
  return node.is(Sm) || node.is(Ns) || node.is(Pf) || node.is(Tn) || node.is(Pp) || node.is(Es) ||
         node.is(Ex) || node.is(Rv);
}

}  // namespace

MdocDescriber::MdocDescriber(Prose& prose, Anchors& anchors)
    : prose_(prose),
      anchors_(anchors),
      phrases_(prose.profile().cites_titles ? kWordingWithQuotes : kWording) {}

void MdocDescriber::describe_page(const Document& document) {
  Arena& arena = prose_.arena();
  const Metadata& meta = document.meta;
  const std::string_view title = mdoc::page_title(arena, meta);
  const std::string_view window =
      meta.architecture ? arena.join({title, " (", *meta.architecture, ")"}) : title;
  if (prose_.context().options.html.toc) after_contents_ = place_for_contents(document.root);
  describe_frame(prose_, document, {window, title, mdoc::page_volume(arena, meta)},
                 [&] { children(document.root); });
}

void MdocDescriber::children(const Node& node) {
  const Node* next = node.first_child;
  while (const Node* row = phrases_.read_up_to(NodeKind::TableRow, next, *this))
    next = describe_table(prose_, *this, *row).next;
}

// For mandoc, a word that a macro supplies is filled even in a display. After such a word or a
// block, the rest of the display has no <pre>, so its lines run together.
void MdocDescriber::note_origin(const Node& node) {
  const NodeFlags flags = node.flags;
  if (!flags.no_fill || (flags.generated && !prose_.keeps_lines()))
    return prose_.origin(Fill::Filled, flags.starts_line);
  const bool is_part = node.is(NodeKind::Head) || node.is(NodeKind::Body);
  prose_.origin(prose_.keeps_lines() && !is_part ? Fill::Unfilled : Fill::UnfilledTillBlock,
                flags.starts_line && !node.is(Macro::fi));
}

void MdocDescriber::visit(const Node& node) {
  if (node.flags.no_fill || node.is(Macro::Bk) || node.is(Macro::Sm) || !has_usual_spaces() ||
      !prose_.is_filled())
    visit_unusual(node);
}

[[gnu::noinline]] void MdocDescriber::visit_unusual(const Node& node) {
  keeps_.visit(node);
  if (node.flags.hidden || node.is(NodeKind::Comment) || node.is(NodeKind::TableRow)) return;
  note_origin(node);
  if (node.flags.starts_line && starts_with_no_word(node)) keeps_.count_from_here();
  last_visited_ = &node;
  if (node.is(Macro::Sm)) follow_spacing(node);
  if (node.is(Macro::Ns) && !node.flags.starts_line) plain_row_.end();
}

void MdocDescriber::follow_spacing(const Node& sm) {
  mdoc::Phrases trial = phrases_;
  plain_row_.follow_request(sm, trial.place().gap != Gap::None);
  // .Sm on puts a space even after a start tag.
  if (plain_row_.is_spaced()) prose_.empty_word(Gap::None, Clings::Neither);
}

Gap MdocDescriber::gap_of(mdoc::Joint joint) {
  if (prose_.touches_next()) plain_row_.end();
  if (prose_.touches_next() || (joint.gap == Gap::None && !plain_row_.goes_on())) return Gap::None;
  return keeps_.next_space();
}

void MdocDescriber::word(const mdoc::Word& word) {
  if (!has_usual_spaces()) return unusual_word(word);
  const Gap gap = word.joint.gap == Gap::None ? Gap::None : Gap::Space;
  if (word.source == nullptr) return prose_.text(word.text, gap);
  if (word.source->flags.permalink || word.text.starts_with(' ')) return unusual_word(word);
  prose_.source_text(word.text, gap);
}

[[gnu::noinline]] void MdocDescriber::unusual_word(const mdoc::Word& word) {
  const NodeFlags flags = word.source != nullptr ? word.source->flags : NodeFlags();
  if (flags.starts_line && word.text.starts_with(' ') && !flags.no_fill &&
      !prose_.last_text().continues) {
    prose_.single(tag::kBr);
  }
  // Of the words that macros supply, only a quote that opens a body can have a space before it.
  const bool opens_body = plain_row_.goes_on() && last_visited_->is(NodeKind::Body);
  if (flags.closing_delimiter || (word.source == nullptr && !opens_body)) plain_row_.end();
  const Gap gap = gap_of(word.joint);
  if (flags.permalink) {
    prose_.linked_text(word.text, gap, tag::kPermalink,
                       {{"href", anchors_.link_to_latest(*word.source)}});
  } else {
    prose_.text(word.text, gap);
  }
  if (prose_.last_text().changed_font) plain_row_.follow_font_change();
  if (word.source == nullptr || flags.opening_delimiter || word.source->parent->is(Macro::Pf))
    plain_row_.end();
  if (flags.starts_line) keeps_.count_from_here();
}

void MdocDescriber::line_gap(mdoc::LineGap gap) {
  if (gap == mdoc::LineGap::Line) prose_.single(tag::kBr);
  if (gap == mdoc::LineGap::Paragraph) prose_.single(tag::kParagraph);
}

}  // namespace eqd::html
