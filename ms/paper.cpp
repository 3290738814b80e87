#include "ms/paper.h"

#include <algorithm>

#include "model/memory_share.h"
#include "model/plain_text.h"
#include "ms/describer.h"
#include "ms/notes.h"

namespace eqd::ms {
namespace {

// Describing may take this part of the memory that is left; the blocks need the rest.
constexpr size_t kDescribingShare = 4;

// A paper asks for its contents last, when troff knows the pages, and they are bound first.
model::Blocks with_contents(Arena& arena, model::Blocks body) {
  const std::span<model::Block> blocks = arena.make_array<model::Block>(body.size() + 1);
  blocks[0].content = model::Contents{};
  std::ranges::copy(body, blocks.begin() + 1);
  return {blocks.data(), blocks.size()};
}

}  // namespace

const model::Page& lower_paper(Context& context, Document& document) {
  static constexpr model::Cover kNoCover;
  static constexpr model::Page kEmptyPaper{
      .cover = &kNoCover,
      .conventions = {
          .has_header_and_footer = false, .indents_body = false, .is_reference = false}};
  Arena& arena = context.arena;
  try {
    find_typed_marks(arena, document.root);
    Paper paper(context, document);
    model::Builder body = paper.builder();
    model::describe_within_share(paper.context, kDescribingShare,
                                 [&] { Describer(paper, body, Scope::Body).describe_paper(); });

    paper.cover.title = paper.title.take_inlines();
    paper.cover.authors = {paper.authors.data(), paper.authors.size()};
    model::Page& page = arena.make<model::Page>(kEmptyPaper);
    page.cover = &arena.make<model::Cover>(paper.cover);
    model::Inlines words = page.cover->title;
    while (!words.empty() && words.back().kind == model::InlineKind::Note)
      words = words.first(words.size() - 1);
    page.title = arena.copy(model::plain_text(words));
    page.date = paper.date;
    page.body = body.take_blocks();
    if (paper.wants_contents) page.body = with_contents(arena, page.body);
    model::finish_page(context, page);
    return page;
  } catch (const LimitExceeded& exceeded) {
    context.diagnostics.report_limit(exceeded.limit(), {});
    return kEmptyPaper;
  }
}

}  // namespace eqd::ms
