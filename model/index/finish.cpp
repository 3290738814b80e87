// What can be known only of a whole page.
#include <algorithm>
#include <string>

#include "model/builder.h"
#include "model/index/anchors.h"
#include "model/index/summary.h"
#include "model/index/terms.h"
#include "model/plain_text.h"
#include "model/storage.h"
#include "model/text/words.h"
#include "model/walk.h"

namespace eqd::model {
namespace {

// Finds the sections, and the anchors that a paper's parser gave.
void collect(Blocks blocks, RecordBuffer<const Section*>& outline, Anchors& anchors) {
  for (const Block& block : blocks) {
    if (const auto* section = block.as<Section>()) outline.push_back(section);
    if (const auto* list = block.as<List>();
        list != nullptr && list->kind == ListKind::Bibliography) {
      for (const ListItem& item : list->items) anchors.reserve(item.anchor);
    }
    for_each_part(block, [](Inlines) {}, [&](Blocks inner) { collect(inner, outline, anchors); });
  }
}

// Reads all the text for what points elsewhere: to sections, footnotes and manuals.
class Linker {
 public:
  Linker(Arena& arena, Page& page, Anchors& anchors)
      : arena_(arena),
        page_(page),
        anchors_(anchors),
        headings_(arena),
        manuals_(arena),
        footnotes_(arena) {}

  void run() {
    for (const Section* section : page_.outline) {
      const std::string heading = plain_text(section->heading);
      const std::string number = section->number.empty() ? "" : std::string(section->number) + ' ';
      unfinished(*section).anchor = anchors_.for_heading(number + heading);
      if (headings_[heading].empty()) headings_[heading] = section->anchor;
    }
    if (const Cover* cover = page_.cover) {
      read(cover->title);
      for (const Authors& authors : cover->authors) {
        read(authors.names);
        read(authors.institution);
      }
      read(cover->abstract);
    }
    read(page_.body);
    page_.footnotes = take(arena_, footnotes_);
    RecordBuffer<ManualName> references(arena_);
    for (const auto* entry : manuals_.entries()) references.push_back(entry->value);
    page_.references = take(arena_, references);
  }

 private:
  void read(Blocks blocks) {
    for (const Block& block : blocks) {
      if (const auto* paragraph = block.as<Paragraph>()) link_headings(paragraph->content);
      for_each_part(block, [&](Inlines text) { read(text); }, [&](Blocks inner) { read(inner); });
    }
  }

  void read(Inlines inlines) {
    for (const Inline& each : inlines) {
      if (each.kind == InlineKind::Reference) add_reference(each);
      if (each.kind == InlineKind::Note) add_footnote(unfinished(*each.footnote));
      if (each.kind == InlineKind::PageLink && each.text.empty()) resolve(unfinished(each));
    }
  }

  void resolve(Inline& link) const {
    const std::string_view* anchor = headings_.find(plain_text(link.content));
    link.kind = anchor == nullptr ? InlineKind::Span : InlineKind::PageLink;
    link.role = Role::Emphasis;
    if (anchor != nullptr) link.text = *anchor;
  }

  // man(7) has no macro for it: "see" and a heading's words, set off.
  void link_headings(Inlines text) const {
    for (size_t i = 1; i < text.size(); ++i) {
      const Inline& span = text[i];
      if (span.kind != InlineKind::Span || text[i - 1].kind != InlineKind::Text) continue;
      if (span.role != Role::Strong && span.role != Role::Emphasis && span.role != Role::Small)
        continue;
      const std::string_view before = text[i - 1].text;
      const bool is_pointed_to = before.ends_with("ee ") || before.ends_with("under ") ||
                                 before.ends_with("section ") ||
                                 (i + 1 < text.size() && is_pointer(text[i + 1].text));
      const std::string_view* anchor =
          is_pointed_to ? headings_.find(plain_text(span.content)) : nullptr;
      if (anchor == nullptr) continue;
      const Inlines content = keep_one(arena_, span);
      unfinished(span) = {.kind = InlineKind::PageLink,
                          .position = span.position,
                          .text = *anchor,
                          .content = content};
    }
  }

  static bool is_pointer(std::string_view after) {
    return after.starts_with(" below") || after.starts_with(" above") ||
           after.starts_with(" section");
  }

  void add_reference(const Inline& reference) {
    if (equals_ignoring_case(reference.text, page_.title) &&
        equals_ignoring_case(reference.section, page_.section)) {
      return;
    }
    ManualName& manual =
        manuals_[std::string(reference.text) + '\n' + std::string(reference.section)];
    if (manual.name.empty()) manual = {reference.text, reference.section, true, reference.position};
    manual.is_guess = manual.is_guess && reference.is_guess;
  }

  void add_footnote(Footnote& footnote) {
    if (footnote.number != 0) return;
    footnotes_.push_back(&footnote);
    footnote.number = static_cast<uint32_t>(footnotes_.size());
    const std::string number = std::to_string(footnote.number);
    if (footnote.mark.empty()) footnote.mark = arena_.copy(number);
    footnote.anchor = anchors_.for_term("note-" + number);
    footnote.mark_anchor = anchors_.for_term("mark-" + number);
    read(footnote.body);
  }

  Arena& arena_;
  Page& page_;
  Anchors& anchors_;
  NameMap<std::string_view> headings_;  // their anchors
  NameMap<ManualName> manuals_;
  RecordBuffer<const Footnote*> footnotes_;
};

}  // namespace

void finish_page(Context& context, Page& page) {
  Arena& arena = context.arena;
  Anchors anchors(arena);
  RecordBuffer<const Section*> outline(arena);
  collect(page.body, outline, anchors);
  page.outline = take(arena, outline);
  find_summary(arena, page);
  Linker(arena, page, anchors).run();
  page.terms = find_terms(arena, page, anchors);
}

}  // namespace eqd::model
