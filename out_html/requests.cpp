#include "out_html/requests.h"

#include "core/tree/macro_rows.h"
#include "out_html/math/describer.h"

namespace eqd::html {
namespace {

void nothing(Prose& /*prose*/, const Node& /*request*/) {}

void line_break(Prose& prose, const Node& /*request*/) { prose.single(tag::kBr); }

// The lines are kept apart, but not aligned. The first child is their number.
void aligned_lines(Prose& prose, const Node& request) {
  for (const Node* node = request.first_child->next; node != nullptr; node = node->next) {
    if (node->is_text()) {
      if (node->flags.starts_line) prose.single(tag::kBr);
      prose.text(node->text);
    } else if (node->is(NodeKind::Equation)) {
      describe_equation(prose, *node, Gap::Space);
    } else if (is_request(node->macro)) {
      describe_request(prose, *node);
    }
  }
  if (!request.last_child->is(NodeKind::Equation)) prose.single(tag::kBr);
}

// The nodes that follow say how they are filled. A request that changes nothing only breaks.
void fill_mode(Prose& prose, const Node& request) {
  if (request.flags.no_fill == request.is(Macro::nf)) prose.single(tag::kBr);
}

void font(Prose& prose, const Node& request) {
  prose.change_font(find_font(request.first_child->text).value_or(Font::Roman));
}

void vertical_space(Prose& prose, const Node& /*request*/) {
  prose.boundary(ItemKind::VerticalSpace);
}

// What a request adds to the page.
struct Row {
  Macro macro = Macro::None;
  void (*describe)(Prose&, const Node&) = nullptr;
};

using enum Macro;
constexpr Row kRows[] = {
    {br, line_break}, {ce, aligned_lines}, {rj, aligned_lines},  {fi, fill_mode}, {nf, fill_mode},
    {ft, font},       {ad, nothing},       {sp, vertical_space}, {ll, nothing},   {mc, nothing},
    {po, nothing},    {ta, nothing},       {ti, nothing},
};
constexpr auto kRequests = complete_table<Row>(is_request, kRows);

}  // namespace

void describe_request(Prose& prose, const Node& request) {
  kRequests[request.macro].describe(prose, request);
}

}  // namespace eqd::html
