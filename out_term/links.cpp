#include "out_term/links.h"

#include <algorithm>
#include <string>
#include <utility>
#include <vector>

#include "core/text/references.h"

namespace eqd::term {
namespace {

struct Link {
  Range range;
  LinkNumber number;
};

// A passage as it reads: its gaps are blanks, and its break points are left out.
class Reading {
 public:
  Reading(const Text& text, Range range) : start_(range.begin) {
    text.for_each_run(range, [&](Range run, Style style) {
      runs.push_back({characters.size(), style.font != Font::Roman, style.link != kNoLink});
      for (const char c : text.view(run)) add(c);
    });
  }

  // Where a character of the reading is in the text.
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

void find_links(Page& page, const Text& text, Range range, std::vector<Link>& links) {
  if (find_any<'(', ':'>(text.view(range)) == range.end - range.begin) return;
  const Reading reading(text, range);
  std::vector<Reference> references;
  find_references(reading.characters, reading.runs, references);
  for (const Reference& reference : references) {
    std::string url(reference.name);
    if (reference.kind == ReferenceKind::Manual) {
      if (!reference.is_set_off) continue;
      url = "man:" + url + "(" + std::string(reference.section) + ")";
    }
    const Range place{reading.origin_of(reference.begin), reading.origin_of(reference.end - 1) + 1};
    const LinkNumber number = page.add_link(std::move(url));
    if (number != kNoLink) links.push_back({place, number});
  }
}

Text with_links(const Text& text, const std::vector<Link>& links, Arena& account) {
  Text linked(account);
  for (const Link& link : links) {
    linked.append(text, {linked.size(), link.range.begin});
    text.for_each_run(link.range, [&](Range run, Style style) {
      linked.use_style({style.font, link.number});
      linked.bytes.append(text.view(run));
    });
  }
  linked.append(text, {linked.size(), text.size()});
  return linked;
}

}  // namespace

void link_references(Page& page, Paragraph& paragraph) {
  const Text& text = paragraph.text;
  std::vector<Link> links;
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
