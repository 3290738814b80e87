#include "out_html/requests.h"

#include "out_html/math/writer.h"

namespace eqd::html {
namespace {

void line_break(Html& html) { html.open(tag::kBr); }

// The first child is the number of lines.
void aligned_lines(Html& html, const Node& request) {
  for (const Node* node = request.first_child->next; node != nullptr; node = node->next) {
    if (node->is_text()) {
      if (node->flags.starts_line) line_break(html);
      html.text(node->text);
    } else if (node->is(NodeKind::Equation)) {
      write_equation(html, *node);
    } else if (is_request(node->macro)) {
      write_request(html, *node);
    }
  }
  if (!request.last_child->is(NodeKind::Equation)) line_break(html);
}

void switch_fill(Html& html, Fill wanted) {
  if (html.fill() == wanted) line_break(html);
}

void vertical_space(Html& html) {
  if (html.fill() == Fill::Preformatted) {
    html.lines().force_new_line();
  } else {
    html.close_paragraph();
    html.open_class(tag::kP, "Pp");
  }
}

}  // namespace

void write_request(Html& html, const Node& request) {
  switch (request.macro) {
    case Macro::br: line_break(html); break;
    case Macro::ce:
    case Macro::rj: aligned_lines(html, request); break;
    case Macro::fi: switch_fill(html, Fill::Filled); break;
    case Macro::nf: switch_fill(html, Fill::Preformatted); break;
    case Macro::ft:
      html.set_font(find_font(request.first_child->text).value_or(Font::Roman));
      break;
    case Macro::sp: vertical_space(html); break;
    default: break;
  }
}

}  // namespace eqd::html
