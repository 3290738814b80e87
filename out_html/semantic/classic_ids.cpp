#include "out_html/semantic/classic_ids.h"

#include <algorithm>
#include <string>

#include "core/memory/name_map.h"
#include "core/text/ascii.h"
#include "core/text/unicode.h"
#include "model/plain_text.h"
#include "model/walk.h"
#include "out_html/anchors.h"
#include "out_html/ids.h"
#include "out_html/links/option_names.h"
#include "tbl_stub/table.h"

namespace eqd::html::semantic {
namespace {

bool starts_with_hyphen(model::Inlines inlines) {
  while (!inlines.empty() && inlines.front().kind != model::InlineKind::Text) {
    inlines = inlines.front().content;
  }
  return !inlines.empty() && inlines.front().text.starts_with('-');
}

// The model makes a paragraph of a tag that defines nothing, where classic HTML has a term.
bool was_tag(const model::Paragraph& paragraph) {
  for (const Node* node = paragraph.source; node != nullptr; node = node->parent) {
    if (node->is(NodeKind::Body)) break;
    if (node->is(Macro::TP) || node->is(Macro::TQ) || node->is(Macro::IP) || node->is(Macro::It)) {
      return true;
    }
  }
  return false;
}

// Of a tag that goes on as a sentence, the model takes all but the start for the body.
model::Inlines rest_of_tag(const model::Definition& item) {
  const auto* first = item.body.empty() ? nullptr : item.body.front().as<model::Paragraph>();
  const uint32_t line = item.tags.back().content.back().position.line;
  return first != nullptr && first->content.front().position.line == line ? first->content
                                                                          : model::Inlines();
}

// DocBook and AsciiDoc write an item as a paragraph and an indented block.
bool is_term(const model::Paragraph& paragraph, model::Blocks after) {
  const bool leads_block = !after.empty() && !after.front().as<model::Paragraph>() &&
                           !after.front().as<model::Section>();
  return (leads_block && starts_with_hyphen(paragraph.content)) || was_tag(paragraph);
}

// Takes ids in the order that the classic writer does, which decides who is "a" and who "a~2":
// first those of the tagged nodes, and then those of the options in terms.
class Collector {
 public:
  Collector(Context& context, const model::Page& page)
      : context_(context), ids_(context.arena), of_model_(context.arena) {
    for (const model::Term& term : page.terms) of_model_[term.anchor] = true;
    for (const model::Section* section : page.outline) of_model_[section->anchor] = true;
  }

  void take_tagged(const Node& parent) {
    for (const Node* node = parent.first_child; node != nullptr; node = node->next) {
      if (node->flags.anchor) take(id_name_of(context_, *node), node->position.line);
      if (node->first_child != nullptr) take_tagged(*node);
      if (!node->is(NodeKind::TableRow)) continue;
      for (const tbl::Cell& cell : node->row->cells) {
        if (cell.tree != nullptr) take_tagged(*cell.tree);
      }
    }
  }

  void take_options(model::Blocks blocks) {
    for (size_t i = 0; i < blocks.size(); ++i) {
      if (const auto* list = blocks[i].as<model::DefinitionList>()) {
        for (const model::Definition& item : list->items) take_options(item);
        continue;
      }
      const auto* paragraph = blocks[i].as<model::Paragraph>();
      if (paragraph != nullptr && is_term(*paragraph, blocks.from(i + 1)))
        take_options(paragraph->content);
      model::for_each_part(
          blocks[i], [](model::Inlines) {}, [&](model::Blocks inner) { take_options(inner); });
    }
  }

  std::span<const ClassicId> sorted() {
    std::stable_sort(found_.begin(), found_.end(),
                     [](const ClassicId& a, const ClassicId& b) { return a.line < b.line; });
    return {found_.begin(), found_.size()};
  }

 private:
  void take(std::string_view name, uint32_t line) {
    if (name.empty()) return;
    const std::string_view id = ids_.take(context_.arena.copy(name));
    if (of_model_.find(id) == nullptr) found_.push_back(context_.arena, {id, line});
  }

  void take_options(const model::Definition& item) {
    for (const model::Tag& tag : item.tags) {
      take_options(tag.content, &tag == &item.tags.back() ? rest_of_tag(item) : model::Inlines());
    }
    take_options(item.body);
  }

  void take_options(model::Inlines term, model::Inlines rest = {}) {
    text_.clear();
    meanings_.clear();
    model::append_plain_text(term, text_);
    model::append_plain_text(rest, text_ += ' ');
    for (size_t at = 0; at < text_.size();) {
      const auto [character, size] = decode_utf8(tail(text_, at));
      meanings_ += meaning_of(character);
      at += size;
    }
    for_each_option(meanings_, [&](const OptionName& option) {
      take(option.name, term.front().position.line);
      return true;
    });
  }

  Context& context_;
  Ids ids_;
  NameMap<bool> of_model_;
  ArenaVector<ClassicId> found_;
  std::string text_;
  std::string meanings_;
};

}  // namespace

std::span<const ClassicId> classic_ids(Context& context, const model::Page& page,
                                       const Document& document) {
  if (!page.conventions.is_reference) return {};
  Collector collector(context, page);
  collector.take_tagged(document.root);
  collector.take_options(page.body);
  return collector.sorted();
}

}  // namespace eqd::html::semantic
