#include "out_html/writer.h"

#include <optional>

#include "out_html/links/links.h"
#include "out_html/man/describer.h"
#include "out_html/math/describer.h"
#include "out_html/mdoc/describer.h"
#include "out_html/setter/setter.h"

namespace eqd::html {
namespace {

// Runs steps that each go on with what the ones before have made, even if those met a limit.
class Steps {
 public:
  void run(Callback step) {
    try {
      step();
    } catch (const LimitExceeded& exceeded) {
      if (!first_limit_) first_limit_ = exceeded.limit();
    }
  }
  void throw_first_limit() const {
    if (first_limit_) throw LimitExceeded(*first_limit_);
  }

 private:
  std::optional<Limit> first_limit_;
};

void describe(Prose& prose, Ids& ids, const Document& document) {
  Anchors anchors(prose, ids, document);
  if (document.is_lone_equation) {
    describe_equation(prose, *document.root.first_child, Gap::None);
    prose.boundary(ItemKind::LineEnd);
  } else if (document.macro_set == MacroSet::Mdoc) {
    MdocDescriber(prose, anchors).describe_page(document);
  } else {
    ManDescriber(prose, anchors).describe_page(document);
  }
}

}  // namespace

void write_page(Context& context, const Document& document, Buffer& out) {
  const HtmlOptions& options = context.options.html;
  Steps steps;
  Ids ids(context.arena);
  Serialiser serialiser(out);
  const auto describe_to = [&](Tree* whole) {
    Setter setter(context.arena, layout_for(context), serialiser, whole);
    Page page(context.arena, setter);
    Prose prose(context, page, document.equations);
    steps.run([&] { describe(prose, ids, document); });
    steps.run([&] { page.hand_on(); });
  };

  if (options.anchors || options.links) {
    // A link may lead to any id of the page, so nothing is written until all are known.
    Tree tree(context.arena);
    describe_to(&tree);
    if (options.anchors) steps.run([&] { anchor_options(context.arena, ids, tree); });
    if (options.links) {
      filter_links(tree);
      steps.run([&] { link_references(context, tree); });
    }
    steps.run([&] { serialiser.write(tree); });
  } else {
    describe_to(nullptr);
  }
  steps.throw_first_limit();
}

}  // namespace eqd::html
