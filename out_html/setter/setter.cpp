#include "out_html/setter/setter.h"

#include <optional>
#include <span>
#include <string_view>
#include <utility>

#include "core/memory/buffer.h"
#include "core/text/scan.h"
#include "out_html/direction.h"

namespace eqd::html {
namespace {

std::string_view text_of(const Item& leaf, const char* bytes) {
  return {bytes + leaf.begin, leaf.end - leaf.begin};
}

// Whether text starts here, or a phrase around one text, as most phrases are.
bool starts_running_text(const Item* at, const Item* last) {
  if (at->is(ItemKind::Text)) return true;
  return at->is(ItemKind::Start) && at + 1 != last && at[1].is(ItemKind::Text) && at + 2 != last &&
         at[2].is(ItemKind::End) && at->tag->content == ContentModel::Phrase;
}

// Copies as many of those as follow each other, and returns the item after them. No rule can end
// such a phrase early, so it need not become a parent.
template <typename Sink>
[[gnu::noinline]] const Item* copy_running_text(const Item* at, const Item* last, const char* bytes,
                                                Gap gap, Sink& sink) {
  while (true) {
    if (at->is(ItemKind::Text)) {
      sink.leaf(ItemKind::Text, gap, text_of(*at, bytes));
      ++at;
    } else {
      const Tag& tag = *at->tag;
      sink.start(tag, gap, at->attributes);
      sink.leaf(ItemKind::Text, at[1].gap, text_of(at[1], bytes));
      sink.end(tag);
      at += 3;
    }
    if (at == last || !starts_running_text(at, last)) return at;
    gap = at->gap;
  }
}

struct TextBlock {
  // None if it is to read as its parent does. A list goes by its items, for its bullets' sake.
  std::optional<bool> reads_reversed() const {
    if (own.all == 0) {
      const bool wraps =
          tag->content == ContentModel::Block || tag->name == "li" || tag->name == "dd";
      if (inner.all == 0 || !wraps || !is_whole || tag->name == "table") return std::nullopt;
      return inner.runs_right_to_left();
    }
    // A display that starts otherwise is a program's text.
    return tag == &tag::kPre ? own.starts_right_to_left : own.runs_right_to_left();
  }

  const Tag* tag;
  LetterCount own{};
  LetterCount inner{};
  bool is_whole = false;  // it ends in this part
};

bool is_block_tag(const Item& item) {
  return item.is_tag() && !item.tag->is_in_text() && !item.tag->is_void;
}

// One for each block that starts in the part.
void count_letters(const Tree& part, RecordBuffer<TextBlock>& blocks) {
  std::vector<size_t> open;
  for (const Item& item : part.items.all()) {
    if (item.is(ItemKind::Text) && !open.empty()) blocks[open.back()].own.add(part.text_of(item));
    if (!is_block_tag(item)) continue;
    if (item.is(ItemKind::Start)) {
      open.push_back(blocks.size());
      blocks.push_back({item.tag});
    } else if (!open.empty()) {
      TextBlock& ended = blocks[open.back()];
      ended.is_whole = true;
      open.pop_back();
      if (open.empty()) continue;
      blocks[open.back()].inner.add(ended.own);
      blocks[open.back()].inner.add(ended.inner);
    }
  }
}

}  // namespace

Normaliser::Normaliser() {
  parents_.reserve(32);
  parents_.push_back({&tag::kDiv});
}

void Normaliser::read(const PagePart& part, Outlet outlet) {
  output_ = outlet;
  const char* bytes = part.bytes.data();
  const Item* const last = part.items.data() + part.items.size();
  for (const Item* at = part.items.data(); at != last;) {
    if (starts_running_text(at, last)) {
      const Gap gap = place_in_text(at->gap, true);
      at = outlet.tree != nullptr ? copy_running_text(at, last, bytes, gap, *outlet.tree)
                                  : copy_running_text(at, last, bytes, gap, *outlet.serialiser);
      if (at == last) break;
    }
    const Item& item = *at++;
    switch (item.kind) {
      case ItemKind::Start: start(item); break;
      case ItemKind::End: end(); break;
      case ItemKind::Text:
      case ItemKind::Markup:
        output_.leaf(item.kind, place_in_text(item.gap, true), text_of(item, bytes));
        break;
      case ItemKind::Term: output_.leaf(item.kind, Gap::None, text_of(item, bytes)); break;
      case ItemKind::LineEnd:
      case ItemKind::EmptyLine:
      case ItemKind::NoIndent:
      case ItemKind::Newline: output_.leaf(item.kind); break;
      case ItemKind::ParagraphEnd: end_paragraph(Ending::Interrupted); break;
      case ItemKind::VerticalSpace:
        if (open_pres_ > 0) {
          output_.leaf(ItemKind::Newline);
        } else {
          end_paragraph(Ending::Interrupted);
          start_paragraph(tag::kParagraph);
        }
        break;
      case ItemKind::Origin: follow(item); break;
      case ItemKind::Motion:
      case ItemKind::MotionTo:
      case ItemKind::Indent:
      case ItemKind::NextIndent:
      case ItemKind::TabStops: output_.place(item); break;
    }
  }
}

inline Gap Normaliser::place_in_text(Gap gap, bool needs_paragraph) {
  if (needs_paragraph && parents_.back().wants_paragraph()) {
    start_paragraph(tag::kParagraph);
    return Gap::None;
  }
  return std::exchange(is_pre_empty_, false) ? Gap::None : gap;
}

inline void Normaliser::start(const Item& item) {
  const Tag& tag = *item.tag;
  Gap gap = Gap::None;
  bool wraps_text = false;
  switch (tag.content) {
    case ContentModel::Phrase:
    case ContentModel::Inline:
      if (&tag == &tag::kUnnamed) return parents_.push_back({.tag = &tag, .has_ended = true});
      gap = place_in_text(item.gap, tag.content == ContentModel::Phrase);
      break;
    case ContentModel::Part:
    case ContentModel::Heading: break;
    case ContentModel::Inset: end_paragraph(Ending::MakesWay); break;
    case ContentModel::Block:
    case ContentModel::Section:
      // Text that is only moved gets the paragraph that it would have had.
      wraps_text = tag.content == ContentModel::Section ||
                   (&tag == &tag::kMoved && parents_.back().wants_paragraph());
      end_paragraph(Ending::Interrupted);
      break;
    case ContentModel::Paragraph: end_paragraph(Ending::Interrupted); return start_paragraph(item);
    case ContentModel::Group:
      end_paragraph(Ending::Interrupted);
      return parents_.push_back({.tag = &tag, .wraps_text = parents_.back().wants_paragraph()});
  }
  output_.start(tag, gap, item.attributes);
  if (!tag.is_void) parents_.push_back({.tag = &tag, .wraps_text = wraps_text});
}

inline void Normaliser::end() {
  Parent& inner = parents_.back();
  if (inner.tag->content == ContentModel::Group) {
    // Its first paragraph is its parent's, and goes on if nothing has interrupted it.
    Parent& outer = parents_[parents_.size() - 2];
    if (inner.interruptions > 0) {
      ++outer.interruptions;
    } else if (outer.paragraph == nullptr) {
      std::swap(outer.paragraph, inner.paragraph);
    }
  }
  if (inner.paragraph != nullptr) end_paragraph_of(inner, Ending::MakesWay);
  end_early(inner);
  if (inner.has_interrupted_pre) --interrupted_pres_;
  parents_.pop_back();
}

void Normaliser::follow(const Item& origin) {
  if (origin.fill == Fill::Filled) {
    if (open_pres_ > 0) end_pre();
  } else if (open_pres_ > 0 || (origin.fill == Fill::UnfilledTillBlock && interrupted_pres_ > 0)) {
    if (origin.starts_line) output_.leaf(ItemKind::LineEnd);
  } else {
    end_paragraph(Ending::MakesWay);
    output_.start(tag::kPre, Gap::None, nullptr);
    // If the words of a phrase ask for it, it outlasts that phrase.
    const size_t depth = parents_.size() - 1;
    const bool outlasts = parents_[depth].tag->is_in_text() && parents_[depth].interruptions == 0 &&
                          parents_[depth - 1].paragraph == nullptr;
    parents_[outlasts ? depth - 1 : depth].paragraph = &tag::kPre;
    ++open_pres_;
    is_pre_empty_ = true;
  }
}

void Normaliser::start_paragraph(const Item& item) {
  output_.start(*item.tag, item.gap, item.attributes);
  parents_.back().paragraph = item.tag;
}

// Rules 1 and 2. A paragraph that has to end in the middle of a phrase is always interrupted.
void Normaliser::end_paragraph(Ending ending) {
  for (size_t depth = parents_.size(); depth-- > 0; ending = Ending::Interrupted) {
    Parent& parent = parents_[depth];
    if (parent.paragraph != nullptr) return end_paragraph_of(parent, ending);
    if (parent.interruptions > 0) {
      if (ending == Ending::MakesWay) --parent.interruptions;
      return;
    }
    if (parent.tag->content == ContentModel::Heading) return end_early(parent);
    if (!parent.tag->is_in_text()) return;
    end_early(parent);
  }
}

void Normaliser::end_paragraph_of(Parent& parent, Ending ending) {
  const Tag& paragraph = *std::exchange(parent.paragraph, nullptr);
  output_.end(paragraph);
  if (ending == Ending::Interrupted) ++parent.interruptions;
  if (&paragraph != &tag::kPre) return;
  --open_pres_;
  is_pre_empty_ = false;
  if (ending == Ending::Interrupted && !std::exchange(parent.has_interrupted_pre, true))
    ++interrupted_pres_;
}

inline void Normaliser::end_early(Parent& parent) {
  if (!std::exchange(parent.has_ended, true) && parent.tag->content != ContentModel::Group)
    output_.end(*parent.tag);
}

// Whatever has started inside the <pre> ends with it.
void Normaliser::end_pre() {
  Ending ending = Ending::MakesWay;
  for (size_t depth = parents_.size(); open_pres_ > 0; ending = Ending::Interrupted) {
    Parent& parent = parents_[--depth];
    if (parent.paragraph != nullptr) end_paragraph_of(parent, ending);
    if (open_pres_ > 0) end_early(parent);
  }
}

Setter::Setter(Context& context, Serialiser& serialiser, Tree* whole)
    : arena_(context.arena),
      serialiser_(serialiser),
      whole_(whole),
      marks_direction_(context.repairs("text-direction")),
      settings_{.lines_up_tabs = context.repairs("html-tabs")},
      normalised_(arena_),
      laid_out_(arena_) {}

void Setter::read(const PagePart& part) {
  std::string_view rest;  // from the first byte that may call for something
  if (settings_.lines_up_tabs || marks_direction_) {
    const char* end = part.bytes.data() + part.bytes.size();
    const auto is_unusual = [](Chunk chunk) { return chunk.below('\t' + 1); };
    rest = {find_rare_byte(part.bytes.data(), end, is_unusual), end};
  }
  const bool has_tab = settings_.lines_up_tabs && has_any<'\t'>(rest) && has_tabs_to_set(part);
  const bool needs_direction =
      marks_direction_ && (!reversed_blocks_.empty() || has_right_to_left(rest));
  if (has_tab || needs_direction || part.has_places || settings_.has_indent())
    return lay_out(part, needs_direction);
  normaliser_.read(part, {&serialiser_, whole_, &settings_.stops});
}

// A tab in a comment needs nothing, nor does one in a <pre> that has the browser's stops.
bool Setter::has_tabs_to_set(const PagePart& part) const {
  bool is_filled = !normaliser_.is_in_pre();
  const TabStops* stops = settings_.stops;
  for (const Item& item : part.items) {
    if (item.is(ItemKind::Origin)) is_filled = item.fill == Fill::Filled;
    if (item.is(ItemKind::TabStops)) stops = item.stops;
    if (!item.is(ItemKind::Text) || (!is_filled && stops == &kBrowserStops)) continue;
    const std::string_view text(part.bytes.data() + item.begin, item.end - item.begin);
    if (has_any<'\t'>(text)) return true;
  }
  return false;
}

void Setter::lay_out(const PagePart& part, bool needs_direction) {
  settings_.is_in_pre = normaliser_.is_in_pre();
  normalised_.clear();
  normaliser_.read(part, {.tree = &normalised_});

  if (needs_direction) mark_direction(normalised_);
  if (whole_ != nullptr) return set_in_columns(arena_, settings_, normalised_, *whole_);
  laid_out_.clear();
  set_in_columns(arena_, settings_, normalised_, laid_out_);
  serialiser_.write(laid_out_);
}

// Gives dir="rtl" to each block whose text runs from right to left, and dir="ltr" to the blocks
// inside it that do not. The part is normalised.
void Setter::mark_direction(Tree& part) {
  RecordBuffer<TextBlock> blocks(arena_);
  count_letters(part, blocks);
  const TextBlock* block = blocks.begin();
  for (Item& item : part.items.all()) {
    if (!is_block_tag(item)) continue;
    if (item.is(ItemKind::End)) {
      if (!reversed_blocks_.empty()) reversed_blocks_.pop_back();
      continue;
    }
    const bool inherited = !reversed_blocks_.empty() && reversed_blocks_.back();
    const bool is_reversed = block++->reads_reversed().value_or(inherited);
    if (is_reversed != inherited)
      item.add(arena_.make<Attribute>("dir", is_reversed ? "rtl" : "ltr"));
    if (is_reversed || !reversed_blocks_.empty()) reversed_blocks_.push_back(is_reversed);
  }
}

void PageBuilder::make_room_for(std::string_view text, Gap gap) {
  if (starts_text(gap)) make_room([] { return Seam::Word; });
  tree_.items.room(1);
  tree_.bytes.room(text.size() + 1);
}

void PageBuilder::hand_on() {
  const std::span<const char> bytes = tree_.bytes.all();
  const PagePart part{
      tree_.items.all(), {bytes.data(), bytes.size()}, std::exchange(has_places_, false)};
  tree_.clear();
  setter_.read(part);
}

}  // namespace eqd::html
