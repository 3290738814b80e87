// From passages to blocks: sections, indents, lists and synopses.
#include <algorithm>
#include <climits>
#include <cstddef>
#include <optional>
#include <utility>

#include "eqn/tree.h"
#include "model/inlines.h"
#include "model/options.h"
#include "model/passage.h"
#include "model/text/inline_builder.h"
#include "model/text/phrase.h"
#include "model/text/words.h"

namespace eqd::model {
namespace {

using Range = Slice<Passage>;

// How many passages at the start pass the test.
size_t count_while(Range passages, auto test) {
  size_t count = 0;
  while (count < passages.size() && test(passages[count])) ++count;
  return count;
}

// Margins cost a page nothing to set, so they are no bound. What lies deeper is not nested.
constexpr size_t kDeepest = 24;

bool is_paragraph(const Block& block) { return block.as<Paragraph>() != nullptr; }

// Lines that are for reading: a fence would lose their links and their mathematics.
bool reads_as_verse(const Passage& lines) {
  if (lines.kind == PassageKind::Verse || lines.alignment != Alignment::Left) return true;
  const Phrase& text = lines.text;
  return lines.kind == PassageKind::Lines &&
         (text.has(InlineKind::Math) || text.has(InlineKind::Link) || text.has(InlineKind::Note));
}

const eqn::Equation* equation_of(const Passage& passage) {
  const auto* block = passage.block == nullptr ? nullptr : passage.block->as<Equations>();
  return block == nullptr || block->formulas.size() != 1 ? nullptr : block->formulas[0].equation;
}

// A marker is no text, so it cannot be a link.
std::optional<Marker> marker_in(const Passage& tag) {
  return tag.text.has_objects() ? std::nullopt : marker_of(tag.text.text());
}

// What belongs to the tag that `rest` starts with.
Range body_of(Range rest) {
  const Passage& tag = rest.front();
  return rest.from(1).first(count_while(rest.from(1), [&](const Passage& each) {
    return each.left > tag.left && !(tag.ends_with_indent && each.least_left <= tag.left);
  }));
}

Range after_item(Range rest) { return rest.from(1 + body_of(rest).size()); }

// The items that follow each other at the start.
Range items_of(Range passages, int margin) {
  Range rest = passages;
  while (!rest.empty() && rest.front().kind == PassageKind::Tag && rest.front().left <= margin) {
    rest = after_item(rest);
  }
  return passages.first(passages.size() - rest.size());
}

// Whether all the tags are markers, so that a "*" among them is one too.
bool has_only_markers(Range items) {
  std::string_view doubtful;
  for (; !items.empty(); items = after_item(items)) {
    const std::string_view text = trim_space(items.front().text.text());
    const std::optional<Marker> marker = marker_in(items.front());
    if (!marker || (marker->is_doubtful && !doubtful.empty() && text != doubtful)) return false;
    if (marker->is_doubtful) doubtful = text;
  }
  return true;
}

bool is_surely_marked(const Passage& tag) {
  const std::optional<Marker> marker = marker_in(tag);
  return marker &&
         (tag.is_outdented || (!marker->is_doubtful && marker->kind != ListKind::Labelled));
}

bool is_name(const Passage& tag) {
  return option_syntax_size(tag.text) > 0 ||
         (tag.text.plain_letters() == 0 && is_identifier(trim_space(tag.text.text())));
}

// How many tags share the body that follows the last of them. Without a blank line between them
// they always do, and with one if they are options or single names.
size_t count_shared_tags(Range items) {
  size_t count = 1;
  for (; body_of(items.from(count - 1)).empty(); ++count) {
    if (count == items.size() || is_surely_marked(items[count])) break;
    if (items[count].follows_gap && !(is_name(items[count - 1]) && is_name(items[count]))) break;
  }
  return count;
}

constexpr size_t kMostPlainWords = 12;

// Many roman words with none of the signs of syntax are a remark, even without a full stop.
bool is_remark(const Phrase& text) {
  if (is_prose(text) || text.has(InlineKind::Link)) return true;
  const std::string_view words = trim_space(text.text());
  if (words.ends_with(':')) return true;
  if (text.plain_letters() < text.set_off_letters()) return false;
  if (words.ends_with(".)")) return !words.ends_with("..)");
  return !contains_any(words, {"[", "(", "<", "|"}) && count_words(words) > kMostPlainWords;
}

bool is_usage(const Passage& passage, bool is_synopsis) {
  if (passage.kind == PassageKind::Usage) return true;
  if (!is_synopsis || passage.text.has(InlineKind::Math) || passage.text.has(InlineKind::Note))
    return false;
  return is_unfilled(passage.kind) ||
         (passage.kind == PassageKind::Text && !is_remark(passage.text));
}

// An #include, or a line that starts with a type and a name and has its parameters after them.
bool declares_c(std::string_view text) {
  if (contains(text, "#include")) return true;
  const size_t parenthesis = text.find('(');
  if (parenthesis == kNowhere || contains_any(text, {"$", "[-", "->", "|"})) return false;
  const std::string_view before = trim_space(slice(text, 0, parenthesis));
  const bool has_type = count_words(before) > 1 && std::ranges::all_of(before, [](char c) {
                          return is_in_identifier(c) || is_one_of(c, " *\t\n");
                        });
  return has_type && is_in_identifier(text[parenthesis - 1]);
}

// The bytes that the lines of `passage` take at the start of `joined`, with an empty one before.
size_t size_of_lines(std::string_view joined, std::string_view passage) {
  size_t end = joined.starts_with('\n') ? 1 : 0;
  for (auto count = std::ranges::count(passage, '\n'); count >= 0 && end < joined.size(); --count) {
    end = std::min(joined.find('\n', end), joined.size() - 1) + 1;
  }
  return end;
}

// Reads passages from left to right. Each `add_` function is given those that are left at its
// level, adds the blocks that the first few make, and returns how many those were.
class BlockFinder {
 public:
  // What blocks take from those around them.
  struct Place {
    int margin = 0;  // what is further in than this is indented
    size_t depth = 0;
    bool is_synopsis = false;
  };

  BlockFinder(Arena& arena, ExplicitStructure structure)
      : arena_(arena),
        structure_(structure),
        inline_builder_(arena),
        phrase_(arena),
        blocks_(arena) {}

  // The page, or what follows a heading of that level.
  Blocks section_body(Range passages, uint8_t level, bool is_synopsis) {
    const size_t start = blocks_.size();
    const size_t own = count_while(
        passages, [](const Passage& each) { return each.kind != PassageKind::Heading; });
    int margin = INT_MAX;
    for (const Passage& passage : passages.first(own)) margin = std::min(margin, passage.left);
    // What is all indented alike is not indented at all.
    add_all(passages.first(own), {std::max(margin, 0), 0, is_synopsis});
    for (Range rest = passages.from(own); !rest.empty();) {
      rest = rest.from(add_section(rest, static_cast<uint8_t>(level + 1), is_synopsis));
    }
    return take(arena_, blocks_, start);
  }

 private:
  size_t add_section(Range rest, uint8_t level, bool is_synopsis) {
    const Passage& heading = rest.front();
    const size_t size = count_while(rest.from(1), [&](const Passage& each) {
      return each.kind != PassageKind::Heading || (each.level > heading.level && level < kDeepest);
    });
    Section section{.level = level, .number = heading.number, .source = heading.source};
    section.heading = inline_builder_.build(heading.text, TextUse::Heading);
    is_synopsis = is_synopsis || (level == 1 && structure_.has_synopsis &&
                                  is_synopsis_heading(trim_space(heading.text.text())));
    section.body = section_body(rest.from(1).first(size), level, is_synopsis);
    blocks_.push_back({section, heading.text.position()});
    return size + 1;
  }

  Blocks nested(Range passages, int least_margin, Place outer) {
    int margin = INT_MAX;
    for (const Passage& passage : passages) margin = std::min(margin, passage.left);
    const size_t start = blocks_.size();
    add_all(passages, {std::max(margin, least_margin), outer.depth + 1, outer.is_synopsis});
    return take(arena_, blocks_, start);
  }

  void add_all(Range passages, Place place) {
    while (!passages.empty()) passages = passages.from(add_next(passages, place));
  }

  size_t add_next(Range rest, Place place) {
    const Passage& first = rest.front();
    if (place.depth >= kDeepest) {
      if (first.kind == PassageKind::Block) return add_finished(rest);
      add_paragraph(first, first.text, is_unfilled(first.kind) ? Fill::Unfilled : Fill::Filled);
      return 1;
    }
    if (const size_t count = add_synopsis(rest, place)) return count;
    const bool keeps_indent =
        structure_.marks_displays || (is_unfilled(first.kind) && reads_as_verse(first));
    if (is_unfilled(first.kind) && (first.left <= place.margin || !keeps_indent))
      return add_lines(rest);
    if (first.kind == PassageKind::Quotation) return add_quotation(rest);
    if (first.left > place.margin) return add_indented(rest, place);
    if (first.kind == PassageKind::Block) return add_finished(rest);
    if (first.kind == PassageKind::Tag) return add_items(rest, place);
    return add_text(rest);
  }

  size_t add_indented(Range rest, Place place) {
    const Range inner = rest.first(
        count_while(rest, [&](const Passage& each) { return each.left > place.margin; }));
    if (!structure_.marks_displays && std::ranges::all_of(inner, [](const Passage& each) {
          return each.kind == PassageKind::Text && is_displayed_line(each.text);
        })) {
      add_code(inner);
      return inner.size();
    }
    const Blocks body = nested(inner, place.margin, place);
    const auto is_set_off = [&](const Block& each) {
      return is_paragraph(each) || (structure_.marks_displays && each.as<List>() == nullptr &&
                                    each.as<DefinitionList>() == nullptr);
    };
    if (std::ranges::none_of(body, is_set_off)) {
      for (const Block& block : body) blocks_.push_back(block);
    } else {
      const bool is_quoted =
          std::ranges::all_of(body, is_paragraph) &&
          std::ranges::all_of(inner, [](const Passage& each) {
            return each.kind == PassageKind::Text && ends_like_sentence(each.text.text());
          });
      const Inset inset{is_quoted ? InsetKind::Quotation : InsetKind::Indent, body};
      blocks_.push_back({inset, body.front().position});
    }
    return inner.size();
  }

  size_t add_finished(Range rest) {
    const eqn::Equation* first = equation_of(rest.front());
    const size_t count = first == nullptr || first->marked == nullptr
                             ? 1
                             : count_while(rest, [&](const Passage& each) {
                                 const eqn::Equation* equation = equation_of(each);
                                 return equation != nullptr && equation->marked == first->marked;
                               });
    Block block = *rest.front().block;
    if (count > 1) {
      RecordBuffer<Formula> formulas(arena_);
      for (const Passage& each : rest.first(count)) {
        formulas.push_back(each.block->as<Equations>()->formulas[0]);
      }
      block.content = Equations{take(arena_, formulas)};
    }
    blocks_.push_back(block);
    return count;
  }

  size_t add_quotation(Range rest) {
    const size_t count = count_while(rest, [&](const Passage& each) {
      return each.kind == PassageKind::Quotation && each.left == rest.front().left;
    });
    const size_t start = blocks_.size();
    for (const Passage& each : rest.first(count)) add_paragraph(each, each.text, Fill::Filled);
    const Inset inset{InsetKind::Quotation, take(arena_, blocks_, start)};
    blocks_.push_back({inset, rest.front().text.position()});
    return count;
  }

  // Lines that follow each other are one example, however many paragraphs they are typed as.
  size_t add_lines(Range rest) {
    const Passage& first = rest.front();

    const bool is_verse = reads_as_verse(first);
    const Range lines = rest.first(count_while(rest, [&](const Passage& each) {
      if (structure_.marks_displays && &each != &first && each.source != nullptr) return false;
      return is_unfilled(each.kind) && reads_as_verse(each) == is_verse &&
             (!is_verse || each.left == first.left);
    }));
    if (const std::optional<Table> table = columns_of(arena_, inline_builder_, lines)) {
      blocks_.push_back({*table, first.text.position()});
    } else if (is_verse) {
      for (const Passage& each : lines)
        add_paragraph(each, join_lines(phrase_, {&each, 1}), Fill::Unfilled);
    } else {
      add_code(lines);
    }
    return lines.size();
  }

  size_t add_text(Range rest) {
    const Passage& first = rest.front();
    if (const std::optional<Table> table = columns_of(arena_, inline_builder_, rest.first(1))) {
      blocks_.push_back({*table, first.text.position()});
      return 1;
    }
    const size_t typed = count_while(rest, [&](const Passage& each) {
      return !structure_.marks_tags && each.kind == PassageKind::Text && each.left == first.left &&
             each.alignment == Alignment::Left && is_typed_example(each.text);
    });
    typed > 0 ? add_code(rest.first(typed)) : add_paragraph(first, first.text, Fill::Filled);
    return std::max<size_t>(typed, 1);
  }

  void add_paragraph(const Passage& passage, const Phrase& text, Fill fill) {
    const Paragraph paragraph{.content = inline_builder_.build(text, TextUse::Prose, fill),
                              .alignment = passage.alignment,
                              .indentation = passage.indentation,
                              .is_unfilled = fill == Fill::Unfilled,
                              .source = passage.source};
    blocks_.push_back({paragraph, passage.text.position()});
  }

  void add_code(Range passages) {
    const Phrase text = join_lines(phrase_, passages);
    const Code code{inline_builder_.build(text, TextUse::Example, Fill::Unfilled)};
    blocks_.push_back({code, passages.front().text.position()});
  }

  size_t add_items(Range rest, Place place) {
    const Range items = items_of(rest, place.margin);
    const bool are_markers = has_only_markers(items);
    for (Range left = items; !left.empty();) {
      are_markers || is_surely_marked(left.front()) ? add_marked(left, place)
                                                    : add_definitions(left, place);
    }
    return items.size();
  }

  void add_marked(Range& rest, Place place) {
    const Position position = rest.front().text.position();
    std::optional<Marker> marker = marker_in(rest.front());
    List list{.kind = marker->kind, .is_compact = true};
    if (list.kind == ListKind::Numbered) list.start = marker->number;
    RecordBuffer<ListItem> items(arena_);
    for (;;) {
      const Passage& tag = rest.front();
      const Blocks body = nested(body_of(rest), tag.body_left, place);
      if (tag.follows_gap && !items.empty()) list.is_compact = false;
      items.push_back({.marker = trim_space(tag.text.text()), .body = body, .source = tag.source});
      rest = after_item(rest);
      const auto next = rest.empty() ? std::nullopt : marker_in(rest.front());
      if (!next || !follows(*marker, *next)) break;
      marker = next;
    }
    list.items = take(arena_, items);
    blocks_.push_back({list, position});
  }

  void add_definitions(Range& rest, Place place) {
    const Position position = rest.front().text.position();
    const Range start = rest;
    DefinitionList list{.is_compact = true};
    RecordBuffer<Definition> items(arena_);
    do {
      if (rest.front().follows_gap && !items.empty()) list.is_compact = false;
      const size_t count = count_shared_tags(rest);
      const Range last = rest.from(count - 1);
      const Range body = body_of(last);
      if (body.empty()) {
        for (size_t i = 0; i < count; ++i) items.push_back({tags_of(rest.from(i).first(1))});
      } else {
        const Slice<Tag> tags = tags_of(rest.first(count));
        items.push_back({tags, nested(body, last.front().body_left, place)});
      }
      rest = last.from(1 + body.size());
    } while (!rest.empty() && !is_surely_marked(rest.front()));
    // One tag that defines nothing is a caption.
    if (start.size() == rest.size() + 1 && option_syntax_size(start.front().text) == 0)
      return add_paragraph(start.front(), start.front().text, Fill::Filled);
    list.items = take(arena_, items);
    blocks_.push_back({list, position});
  }

  Slice<Tag> tags_of(Range passages) {
    ArenaVector<Tag> tags;
    for (const Passage& passage : passages) {
      passage.text.for_each_line([&](const Phrase& line) {
        const Inlines content = inline_builder_.build(line, TextUse::Tag);
        if (!content.empty())
          tags.push_back(arena_, {.content = content, .source = passage.source});
      });
    }
    return {tags.data(), tags.size()};
  }

  size_t add_synopsis(Range rest, Place place) {
    if (!is_usage(rest.front(), place.is_synopsis)) return 0;
    const Range passages = rest.first(
        count_while(rest, [&](const Passage& each) { return is_usage(each, place.is_synopsis); }));
    Synopsis synopsis;
    RecordBuffer<Usage> usages(arena_);
    const auto add = [&](const Phrase& text, const Passage& passage, Fill fill, bool follows_gap) {
      const Inlines content = inline_builder_.build(text, TextUse::Usage, fill);
      if (content.empty()) return;
      usages.push_back({.content = content,
                        .is_unfilled = fill == Fill::Unfilled,
                        .follows_gap = follows_gap && !usages.empty(),
                        .source = passage.source});
    };
    for (Range left = passages; !left.empty();) {
      const Passage& first = left.front();
      const size_t lines =
          count_while(left, [](const Passage& each) { return is_unfilled(each.kind); });
      if (lines == 0) {
        bool follows_gap = first.follows_gap;
        first.text.for_each_line([&](const Phrase& line) {
          add(line, first, Fill::Filled, std::exchange(follows_gap, false));
        });
      } else {
        // Lines that go on with a filled usage keep their indent.
        const bool goes_on = !first.follows_gap && !usages.empty();
        Phrase text = join_lines(phrase_, left.first(lines),
                                 goes_on ? SharedIndent::Kept : SharedIndent::Dropped);
        for (const Passage& each : left.first(lines)) {
          const size_t size = size_of_lines(text.text(), each.text.text());
          add(text.part(0, size), each, Fill::Unfilled, each.follows_gap);
          text = text.from(size);
        }
      }
      left = left.from(std::max<size_t>(lines, 1));
    }
    synopsis.is_c = std::ranges::any_of(
        passages, [](const Passage& each) { return declares_c(each.text.text()); });
    synopsis.usages = take(arena_, usages);
    blocks_.push_back({synopsis, passages.front().text.position()});
    return passages.size();
  }

  Arena& arena_;
  ExplicitStructure structure_;
  InlineBuilder inline_builder_;
  PhraseBuilder phrase_;
  RecordBuffer<Block> blocks_;  // those of all open levels
};

}  // namespace

Blocks find_blocks(Arena& arena, const Passages& passages, ExplicitStructure structure) {
  Passages tagged(arena);
  if (!structure.marks_tags) find_tags(arena, passages, tagged);
  const Passages& all = structure.marks_tags ? passages : tagged;
  return BlockFinder(arena, structure).section_body({all.begin(), all.size()}, 0, false);
}

}  // namespace eqd::model
