// What can be known only of a whole page: its names, its anchors, where its links lead, and the
// terms that it defines in tags, headings, a synopsis, marked lists and tables.
#include <algorithm>
#include <string>
#include <string_view>
#include <vector>

#include "core/memory/arena.h"
#include "core/memory/names.h"
#include "core/text/unicode.h"
#include "model/blocks.h"
#include "model/builder.h"
#include "model/index/names.h"
#include "model/inlines.h"
#include "model/page.h"
#include "model/plain_text.h"
#include "model/text/words.h"

namespace eqd::model {
namespace {

// Gives out the anchors of one page, each once. They depend on nothing but the names that were
// asked for before, so an edit elsewhere in a page leaves them as they are.
class AnchorNames {
 public:
  explicit AnchorNames(Arena& arena) : arena_(arena), uses_(arena) {}

  // As GitHub makes them: "SEE ALSO" gives see-also, and then see-also-1.
  std::string_view for_heading(std::string_view heading) {
    // Each term of the section repeats it.
    constexpr size_t kLongestSlug = 300;
    std::string slug;
    for_each_character(heading, [&](char32_t c) {
      if (slug.size() >= kLongestSlug) return;
      if (c == ' ' || c == '-') slug += '-';
      if (c == '_' || is_in_word(c)) append_utf8(small_letter(c), slug);
    });
    return unique(slug.empty() ? "section" : slug, '-', 1);
  }

  // "--color" gives --color, and then --color:2; "/etc/passwd" gives etc_passwd.
  std::string_view for_term(std::string_view name) {
    if (name.ends_with('=')) name.remove_suffix(1);
    std::string anchor;
    for_each_character(name, [&](char32_t c) {
      if (c == '-' || c == '.' || c == '_' || is_in_word(c)) {
        append_utf8(c, anchor);
      } else if (!anchor.empty() && !anchor.ends_with('_')) {
        anchor += '_';
      }
    });
    return unique(anchor.empty() ? "_" : anchor, ':', 2);
  }

  void reserve(std::string_view anchor) { uses_[anchor] = 1; }

 private:
  std::string_view unique(std::string_view wanted, char separator, uint32_t first_number) {
    uint32_t& uses = uses_[wanted];
    if (uses++ == 0) return arena_.copy(wanted);
    for (;; ++uses) {
      const std::string numbered =
          std::string(wanted) + separator + std::to_string(uses - 2 + first_number);
      if (uses_.find(numbered) != nullptr) continue;
      reserve(numbered);
      return arena_.copy(numbered);
    }
  }

  Arena& arena_;
  NameMap<uint32_t> uses_;
};

// More than real pages have. They bound the work on each tag and usage.
constexpr size_t kLongestTag = 2048;
constexpr size_t kLongestUsage = 65536;
constexpr size_t kMostNames = 256;

bool starts_with_flag(Inlines line) {
  return line.front().kind == InlineKind::Span && line.front().role == Role::Flag;
}

const Paragraph* first_paragraph(Blocks blocks) {
  return blocks.empty() ? nullptr : blocks.front().as<Paragraph>();
}

// Finds the terms of a page that has its names. Each place that defines some gets their anchors.
class TermFinder {
 public:
  TermFinder(Arena& arena, const Page& page, AnchorNames& anchors)
      : arena_(arena), page_(page), anchors_(anchors), terms_(arena), entry_names_(arena) {}

  Slice<Term> run() {
    const std::string_view program = page_.names.empty() ? "" : page_.names.front();
    read(page_.body, {{.manual_section = peek(page_.section, 0), .program = program}});
    return take(arena_, terms_);
  }

 private:
  struct Place {
    NameContext around;
    const Section* section = nullptr;
    std::string_view heading_anchor{};  // while that heading is read: a term of this name shares it
  };

  void read(Blocks blocks, const Place& place) {
    for (const Block& block : blocks) {
      std::visit([&](const auto& each) { read(each, block, place); }, block.content);
    }
  }

  void read(const auto& /*other*/, const Block& block, const Place& place) {
    for_each_part(block, [](Inlines) {}, [&](Blocks blocks) { read(blocks, place); });
  }

  void read(const Section& section, const Block& /*block*/, Place place) {
    const std::string heading = plain_text(section.heading);
    if (section.level > 1 && !section.body.empty()) {
      find_names(section.heading, place.around);
      // Any word may be a heading, so it takes a spelling that is no word, or a list of commands.
      std::erase_if(names_, [&](const Name& name) {
        if (name.kind == TermKind::Command) return !is_lower(name.text[0]);
        if (name.kind == TermKind::Function && contains(heading, "("))
          return !heading.ends_with(')') && !heading.ends_with(';');
        return name.kind != TermKind::Option && !contains_any(name.text, {"_", ".", "/", "="});
      });
      place.heading_anchor = section.anchor;
      unfinished(section).term_anchors =
          define_apart(section.heading, section.body, section.source, place);
      place.heading_anchor = {};
    }
    place.section = &section;
    const Topic topic = topic_of(heading);
    if (topic != Topic::None) place.around.topic = topic;
    read(section.body, place);
  }

  void read(const DefinitionList& list, const Block& /*block*/, Place place) {
    place.around.is_among_options = std::ranges::any_of(list.items, [](const Definition& item) {
      return starts_with_flag(item.tags.front().content);
    });
    Place inner = place;
    inner.around.is_nested = true;
    for (const Definition& item : list.items) {
      for (const Tag& tag : item.tags) {
        find_names(tag.content, place.around);
        if (item.body.empty())
          keep_only({TermKind::Option, TermKind::File, TermKind::Environment, TermKind::Constant});
        unfinished(tag).term_anchors = define(item, tag, place);
      }
      read(item.body, inner);
    }
  }

  void read(const Synopsis& synopsis, const Block& /*block*/, const Place& place) {
    for (const Usage& usage : synopsis.usages) {
      names_.clear();
      find_functions(marked_text(usage.content).substr(0, kLongestUsage), names_);
      if (!synopsis.is_c && !is_one_of(place.around.manual_section, "239")) names_.clear();
      if (!synopsis.is_c) {
        std::erase_if(names_, [&](const Name& name) { return !is_page_name(name.text); });
      }
      unfinished(usage).term_anchors = define_apart(usage.content, {}, usage.source, place);
    }
  }

  // Some pages list their options with bullets.
  void read(const List& list, const Block& /*block*/, const Place& place) {
    const auto starts_with_option = [](const ListItem& item) {
      const Paragraph* text = first_paragraph(item.body);
      return text != nullptr && starts_with_flag(text->content);
    };
    const bool lists_options =
        place.around.topic == Topic::Options && !place.around.is_nested &&
        2 * static_cast<size_t>(std::ranges::count_if(list.items, starts_with_option)) >
            list.items.size();
    for (const ListItem& item : list.items) {
      if (lists_options && starts_with_option(item)) {
        const Paragraph& text = *first_paragraph(item.body);
        find_names(text.content, place.around);
        unfinished(text).term_anchors =
            define_apart(text.content, item.body.from(1), text.source, place);
      }
      read(item.body, place);
    }
  }

  // In a manual, a row defines the option or the constant in its first cell.
  void read(const Table& table, const Block& /*block*/, const Place& place) {
    if (!page_.conventions.is_reference) return;
    for (const Row& row : table.rows.from(table.head_rows)) {
      const Paragraph* text =
          row.cells.size() > 1 ? first_paragraph(row.cells.front().body) : nullptr;
      if (text == nullptr || row.cells.front().column != 0) continue;
      find_names(text->content, place.around);
      keep_only({TermKind::Option, TermKind::Environment, TermKind::Constant});
      if (names_.empty()) continue;
      const Row rest{row.cells};
      const Block alone{Table{.rows = keep_one(arena_, rest), .columns = table.columns}};
      const bool is_whole =
          std::ranges::all_of(row.cells, [](const Cell& cell) { return cell.rows == 1; });
      const Blocks body =
          row.cells.size() > 2 && is_whole ? keep_one(arena_, alone) : row.cells.back().body;
      unfinished(*text).term_anchors = define_apart(text->content, body, text->source, place);
    }
  }

  bool is_page_name(std::string_view name) const {
    const auto names = page_.names.first(std::min(page_.names.size(), kMostNames));
    return std::ranges::find(names, name) != names.end();
  }

  void find_names(Inlines line, const NameContext& around) {
    names_.clear();
    std::string text = marked_text(line);
    if (text.size() > kLongestTag) text.resize(text.rfind(' ', kLongestTag) + 1);
    DefinedOptions options = options_in(text, around.is_among_options);
    for (std::string& name : options.names)
      names_.push_back({std::move(name), TermKind::Option, options.take_value});
    if (names_.empty()) find_other_names(text, line, around, names_);
  }

  void keep_only(std::initializer_list<TermKind> kinds) {
    std::erase_if(names_, [&](const Name& name) {
      return std::ranges::find(kinds, name.kind) == kinds.end();
    });
  }

  // Makes terms of the names that were found. An entry defines each name once.
  TermAnchors define(const Definition& entry, const Tag& tag, const Place& place) {
    ArenaVector<std::string_view> anchors;
    for (const Name& name : names_) {
      if (std::exchange(entry_names_[name.text], &entry) == &entry) continue;
      terms_.push_back({.name = arena_.copy(name.text),
                        .kind = name.kind,
                        .takes_value = name.takes_value,
                        .anchor = name.text == place.heading_anchor
                                      ? place.heading_anchor
                                      : anchors.push_back(arena_, anchors_.for_term(name.text)),
                        .entry = &entry,
                        .section = place.section,
                        .source = tag.source,
                        .position = tag.content.front().position});
    }
    return {anchors.data(), anchors.size()};
  }

  // For what stands in no list of definitions.
  TermAnchors define_apart(Inlines line, Blocks body, const Node* source, const Place& place) {
    if (names_.empty()) return {};
    const Slice<Tag> tags = keep_one(arena_, Tag{.content = line, .source = source});
    return define(arena_.make<Definition>(tags, body), tags.front(), place);
  }

  Arena& arena_;
  const Page& page_;
  AnchorNames& anchors_;
  RecordBuffer<Term> terms_;
  NameMap<const Definition*> entry_names_;  // the last entry that defined each name
  std::vector<Name> names_;                 // of the line in hand
};

// NAME comes first, whatever a translation calls it.
const Section* name_section(const Page& page) {
  for (const Section* section : page.outline) {
    if (equals_ignoring_case(plain_text(section->heading), "NAME")) return section;
  }
  return page.outline.empty() ? nullptr : page.outline.front();
}

struct Parts {
  std::string_view names;
  std::string_view description;
};

// At the first dash of any kind. Both parts are empty if there is none.
Parts split_at_dash(std::string_view line) {
  Parts parts;
  size_t first = kNowhere;
  for (const std::string_view dash :
       {" - ", " -- ", " \u2212 ", " \u2013 ", "\u2014", " \u2010 "}) {
    const size_t at = line.find(dash);
    if (at >= first) continue;
    first = at;
    parts = {slice(line, 0, at), trim_space(tail(line, at + dash.size()))};
  }
  return parts;
}

void add_names(std::string_view list, RecordBuffer<std::string_view>& names) {
  while (!list.empty()) {
    const std::string_view item = list.substr(0, list.find(','));
    if (!trim_space(item).empty()) names.push_back(trim_space(item));
    list = tail(list, item.size() + 1);
  }
}

// Gives a page that has its outline its names and its description: "name, name - description".
void find_summary(Arena& arena, Page& page) {
  const Section* section = page.conventions.is_reference ? name_section(page) : nullptr;
  if (section == nullptr) return;
  std::string text;
  for (const Block& block : section->body) {
    if (block.as<Section>() == nullptr) append_plain_text(Blocks(&block, 1), text);
  }
  const std::string_view lines = arena.copy(text);
  std::ranges::replace(text, '\n', ' ');
  const std::string_view all = arena.copy(text);

  // A page for several programs may give each a line, with a description of its own.
  RecordBuffer<std::string_view> names(arena);
  const Parts whole = split_at_dash(all);
  add_names(whole.names, names);
  page.description = whole.description;
  if (!whole.description.empty()) {
    const auto start = static_cast<size_t>(whole.description.data() - all.data());
    const size_t first_end = lines.find('\n', start);
    for (size_t end = first_end; end != kNowhere && end + 1 < lines.size();) {
      const size_t begin = end + 1;
      end = lines.find('\n', begin);
      const Parts line = split_at_dash(slice(all, begin, std::min(end, all.size())));
      if (line.names.empty() || (count_words(line.names) > 1 && !contains(line.names, ","))) break;
      add_names(line.names, names);
      page.description = slice(all, start, first_end);
    }
  }
  page.names = take(arena, names);
}

// Finds the sections, and the anchors that a paper's parser gave.
void collect(Blocks blocks, RecordBuffer<const Section*>& outline, AnchorNames& anchors) {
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
class LinkResolver {
 public:
  LinkResolver(Arena& arena, Page& page, AnchorNames& anchors)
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
  AnchorNames& anchors_;
  NameMap<std::string_view> headings_;  // their anchors
  NameMap<ManualName> manuals_;
  RecordBuffer<const Footnote*> footnotes_;
};

}  // namespace

void finish_page(Context& context, Page& page) {
  Arena& arena = context.arena;
  AnchorNames anchors(arena);
  RecordBuffer<const Section*> outline(arena);
  collect(page.body, outline, anchors);
  page.outline = take(arena, outline);
  find_summary(arena, page);
  LinkResolver(arena, page, anchors).run();
  page.terms = TermFinder(arena, page, anchors).run();
}

}  // namespace eqd::model
