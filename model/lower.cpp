#include "model/lower.h"

#include <cstddef>
#include <string>

#include "model/builder.h"
#include "model/describe/describer.h"
#include "model/plain_text.h"
#include "model/text/words.h"
#include "tbl_stub/table.h"

namespace eqd::model {
namespace {

// Describing may take this part of the memory that is left; the blocks need the rest.
constexpr size_t kDescribingShare = 6;

void describe(Context& context, const Document& document, const Node& node, Builder& builder) {
  const auto language = document.macro_set == MacroSet::Mdoc ? describe_mdoc : describe_man;
  language(context, document, node, builder, Font::Roman);
}

// A page whose body is what `node` holds, if there is one.
const Page& lower_part(Context& context, const Document& document, const Node* node) {
  static constexpr Page kEmptyPage;
  const Page* fallback = &kEmptyPage;
  try {
    Arena& arena = context.arena;
    const Metadata& meta = document.meta;
    fallback = &arena.make<Page>(Page{.title = decode(arena, meta.title),
                                      .section = decode(arena, meta.section),
                                      .date = decode(arena, meta.date),
                                      .system = decode(arena, meta.os),
                                      .volume = decode(arena, meta.volume)});
    Page& page = arena.make<Page>(*fallback);
    const bool is_mdoc = document.macro_set == MacroSet::Mdoc;
    Builder builder(context, {.marks_tags = is_mdoc}, document.equations);
    if (node != nullptr) {
      describe_within_share(context, kDescribingShare,
                            [&] { describe(context, document, *node, builder); });
    }
    page.body = builder.take_blocks();
    fallback = &page;  // it can do without its terms
    finish_page(context, page);
    return page;
  } catch (const LimitExceeded& exceeded) {
    context.diagnostics.report_limit(exceeded.limit(), {});
    return *fallback;
  }
}

// NAME, or else the first section; see find_summary().
const Node* name_section(Arena& arena, const Node& root) {
  const Node* first = nullptr;
  for (const Node& node : root.children()) {
    if (!node.is(Macro::SH, NodeKind::Block) && !node.is(Macro::Sh, NodeKind::Block)) continue;
    const Node* word = node.head()->first_child;
    if (word != nullptr && equals_ignoring_case(decode(arena, word->text), "NAME")) return &node;
    if (first == nullptr) first = &node;
  }
  return first;
}

std::string on_one_line(Blocks blocks) {
  std::string text;
  append_plain_text(blocks, text);
  return joined_by_spaces(text);
}

}  // namespace

const Page& lower(Context& context, const Document& document) {
  return document.paper != nullptr ? *document.paper
                                   : lower_part(context, document, &document.root);
}

const Page& lower_head(Context& context, const Document& document) {
  if (document.paper != nullptr) return *document.paper;
  return lower_part(context, document, name_section(context.arena, document.root));
}

std::string words_of(Context& context, const Document& document, const Node& node) {
  if (node.is(NodeKind::Comment)) return std::string(decode(context.arena, node.text));
  if (node.is(NodeKind::TableRow)) {
    std::string words;
    for (const tbl::Cell& cell : node.row->cells) words += words_of(context, document, cell) + ' ';
    return joined_by_spaces(words);
  }
  Builder builder(context, {}, document.equations);
  describe(context, document, node, builder);
  return on_one_line(builder.take_blocks());
}

std::string words_of(Context& context, const Document& document, const tbl::Cell& cell) {
  if (cell.tree != nullptr) return words_of(context, document, *cell.tree);
  Builder builder(context, {}, document.equations);
  Fonts fonts;
  builder.word(Gap::None, cell.text, fonts);
  return on_one_line(builder.take_blocks());
}

}  // namespace eqd::model
