// A page's links and the tags of its terms, and the limits on its lengths.
#include "out_term/page.h"

#include <algorithm>
#include <functional>
#include <utility>

#include "core/text/references.h"
#include "core/text/text.h"
#include "model/page.h"

namespace eqd::term {
namespace {

// A block is tagged at its head, past the space above it, and an argument with its macro.
const Node* tagged_node(const Node* source) {
  if (source == nullptr || source->is(Macro::It)) return source;
  if (source->is(NodeKind::Block) && source->head() != nullptr) return source->head();
  const Node* parent = source->parent;
  const bool is_argument = source->is_text() && parent != nullptr && parent->is(NodeKind::Element);
  return is_argument ? parent : source;
}

struct FoundLink {
  Range range;
  LinkNumber number;
};

// A passage as it reads: its gaps are blanks, and its break points are left out.
class PlainPassage {
 public:
  PlainPassage(const Text& text, Range range) : start_(range.begin) {
    text.for_each_run(range, [&](Range run, TextStyle style) {
      runs.push_back({characters.size(), style.font != Font::Roman, style.link != kNoLink});
      for (const char c : text.view(run)) add(c);
    });
  }

  // Where a character of this passage is in the text.
  size_t origin_of(size_t offset) const {
    const auto skipped = std::ranges::upper_bound(break_points_, offset) - break_points_.begin();
    return start_ + offset + static_cast<size_t>(skipped);
  }

  std::string characters;
  std::vector<TextRun> runs;

 private:
  void add(char c) {
    if (c == mark::kBreakPoint) return break_points_.push_back(characters.size());
    characters += c == mark::kHyphen ? '-' : static_cast<unsigned char>(c) < ' ' ? ' ' : c;
  }

  size_t start_;
  std::vector<size_t> break_points_;
};

// A passage of any real page is read whole. A longer one goes in stretches, to bound the memory.
Range first_stretch(const Text& text, Range range) {
  constexpr size_t kLongest = size_t{1} << 20;
  if (range.end - range.begin <= kLongest) return range;
  const size_t space = text.view(range).substr(0, kLongest).rfind(' ');
  return {range.begin, range.begin + (space == std::string_view::npos ? kLongest : space + 1)};
}

void find_links(Page& page, const Text& text, Range range, std::vector<FoundLink>& links) {
  if (find_any<'(', ':'>(text.view(range)) == range.end - range.begin) return;
  const PlainPassage plain(text, range);
  std::vector<Reference> references;
  find_references(plain.characters, plain.runs, references);
  for (const Reference& reference : references) {
    std::string url(reference.name);
    if (reference.kind == ReferenceKind::Manual) {
      if (!reference.is_set_off) continue;
      url = "man:" + url + "(" + std::string(reference.section) + ")";
    }
    const Range place{plain.origin_of(reference.begin), plain.origin_of(reference.end - 1) + 1};
    const LinkNumber number = page.add_link(std::move(url));
    if (number != kNoLink) links.push_back({place, number});
  }
}

Text with_links(const Text& text, const std::vector<FoundLink>& links, Arena& account) {
  Text linked(account);
  for (const FoundLink& link : links) {
    linked.append(text, {linked.size(), link.range.begin});
    text.for_each_run(link.range, [&](Range run, TextStyle style) {
      linked.use_style({style.font, link.number});
      linked.bytes.append(text.view(run));
    });
  }
  linked.append(text, {linked.size(), text.size()});
  return linked;
}

}  // namespace

TermTags::TermTags(const model::Page& page, Arena& account) {
  const auto add = [&](const Node* source, std::string_view term, EntryNumber entry) {
    account.charge(3 * sizeof(Mark));  // as the vector grows, and to sort it
    marks_.push_back({tagged_node(source), term, entry});
  };
  const model::Definition* previous = nullptr;
  EntryNumber entry = kNoEntry;
  for (const model::Term& term : page.terms) {
    if (term.entry != previous) {
      previous = term.entry;
      ++entry;
      for (const model::Tag& tag : term.entry->tags) add(tag.source, "", entry);
    }
    add(term.source, term.name, entry);
  }
  std::ranges::stable_sort(marks_, std::less(), &Mark::node);
}

std::span<const TermTags::Mark> TermTags::at(const Node& node) const {
  const auto found = std::ranges::equal_range(marks_, &node, std::less(), &Mark::node);
  return {found.begin(), found.end()};
}

LinkNumber Page::link_to(std::string_view scheme, std::string_view address) {
  if (!makes_links()) return kNoLink;
  std::string url(scheme);
  append_plain_text(address, url);
  return add_link(std::move(url));
}

LinkNumber Page::link_to_manual(std::string_view name, std::string_view section) {
  if (!makes_links()) return kNoLink;
  return link_to("man:", section.empty() ? name : context.arena.join({name, "(", section, ")"}));
}

LinkNumber Page::add_link(std::string url) {
  constexpr size_t kBytesPerLink =
      160;  // in `links`, and in a list of its paragraph, as those grow
  if (url.empty() || !is_safe_url(url)) return kNoLink;
  // Past half of the memory that is left, the text is worth more than its links.
  const size_t bytes = url.size() + kBytesPerLink;
  link_bytes += bytes;
  if (link_bytes > context.arena.unused()) {
    context.diagnostics.report_limit(Limit::MemoryBytes, {});
    return kNoLink;
  }
  context.arena.charge(bytes);
  links.push_back(std::move(url));
  return static_cast<LinkNumber>(links.size());
}

int Page::columns(const Length& length, Position position) const {
  const int wanted = length.columns();
  const int limit = static_cast<int>(std::min<size_t>(context.limits.width, INT32_MAX));
  if (wanted < -limit || wanted > limit) context.report_bound(Limit::Width, position);
  return std::clamp(wanted, -limit, limit);
}

int Page::lines(const Length& length, Position position) const {
  constexpr int kMostLines = 65;
  const int wanted = length.lines();
  if (wanted > 0 && static_cast<size_t>(wanted) > context.limits.motion) {
    context.report_bound(Limit::Motion, position);
    return 1;
  }
  return wanted > kMostLines ? 1 : wanted;
}

void link_references(Page& page, Paragraph& paragraph) {
  const Text& text = paragraph.text;
  std::vector<FoundLink> links;
  for (const Passage& passage : paragraph.passages) {
    for (Range rest = passage.range; !rest.empty();) {
      const Range stretch = first_stretch(text, rest);
      find_links(page, text, stretch, links);
      rest.begin = stretch.end;
    }
  }
  try {
    if (!links.empty()) paragraph.text = with_links(text, links, page.context.arena);
  } catch (const LimitExceeded& exceeded) {
    // The paragraph is set all the same, without them.
    page.context.diagnostics.report_limit(exceeded.limit(), {});
  }
}

}  // namespace eqd::term
