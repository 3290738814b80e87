// Where a page defines terms: in tags, headings, a synopsis, marked lists and tables.
#include "model/index/terms.h"

#include <algorithm>
#include <string>
#include <vector>

#include "model/index/names.h"
#include "model/plain_text.h"
#include "model/storage.h"
#include "model/text/words.h"
#include "model/walk.h"

namespace eqd::model {
namespace {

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

class TermFinder {
 public:
  TermFinder(Arena& arena, const Page& page, Anchors& anchors)
      : arena_(arena), page_(page), anchors_(anchors), terms_(arena), entry_names_(arena) {}

  Slice<Term> run() {
    const std::string_view program = page_.names.empty() ? "" : page_.names.front();
    read(page_.body, {{.manual_section = peek(page_.section, 0), .program = program}});
    return take(arena_, terms_);
  }

 private:
  struct Place {
    Surroundings around;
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

  void find_names(Inlines line, const Surroundings& around) {
    names_.clear();
    std::string text = marked_text(line);
    if (text.size() > kLongestTag) text.resize(text.rfind(' ', kLongestTag) + 1);
    find_options(text, around, names_);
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
  Anchors& anchors_;
  RecordBuffer<Term> terms_;
  NameMap<const Definition*> entry_names_;  // the last entry that defined each name
  std::vector<Name> names_;                 // of the line in hand
};

}  // namespace

Slice<Term> find_terms(Arena& arena, const Page& page, Anchors& anchors) {
  return TermFinder(arena, page, anchors).run();
}

}  // namespace eqd::model
