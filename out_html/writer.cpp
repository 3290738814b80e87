#include "out_html/writer.h"

#include <optional>

#include "out_html/anchors.h"
#include "out_html/describer.h"
#include "out_html/mdoc/describer.h"
#include "out_html/setter/setter.h"

namespace eqd::html {
namespace {

void describe(Prose& prose, const Document& document, model::Slice<model::Term> terms) {
  Anchors anchors(prose, document, terms);
  if (document.is_lone_equation) {
    describe_equation(prose, *document.root.first_child, Gap::None);
    prose.boundary(ItemKind::LineEnd);
  } else if (document.macro_set == MacroSet::Mdoc) {
    MdocDescriber(prose, anchors).describe_page(document);
  } else {
    describe_man(prose, anchors, document);
  }
}

}  // namespace

void write_page(Context& context, const Document& document, const model::Page* meaning,
                Buffer& out) {
  const HtmlOptions& options = context.options.html;
  std::optional<Limit> first_limit;
  // Each step goes on with what those before it have made, even if they met a limit.
  const auto step = [&](Callback work) {
    try {
      work();
    } catch (const LimitExceeded& exceeded) {
      if (!first_limit) first_limit = exceeded.limit();
    }
  };
  const auto terms = options.anchors ? meaning->terms : model::Slice<model::Term>();
  // A link may lead to any id of the page, so nothing is written until all are known.
  const bool is_revised = options.anchors || options.links;
  Tree whole(context.arena);
  Serialiser serialiser(out);
  Setter setter(context, serialiser, is_revised ? &whole : nullptr);
  PageBuilder page(context.arena, setter, !terms.empty());
  Prose prose(context, page, document.equations);
  step([&] { describe(prose, document, terms); });
  step([&] { page.hand_on(); });
  if (!terms.empty()) step([&] { anchor_terms(context, whole); });
  if (options.links) {
    filter_links(whole);
    step([&] { link_references(context, whole); });
  }
  if (is_revised) step([&] { serialiser.write(whole); });
  if (first_limit) throw LimitExceeded(*first_limit);
}

}  // namespace eqd::html
