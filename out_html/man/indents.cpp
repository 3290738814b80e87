// .in
#include "out_html/indents.h"

#include <optional>
#include <utility>

#include "out_html/man/describer.h"
#include "out_html/setter/line_output.h"

namespace eqd::html {
namespace {

bool is_link(const Node& node) { return node.is(Macro::UR) || node.is(Macro::MT); }

// Each paragraph, item and inset sets the indent anew, as in groff.
bool ends_indent(const Node* node) {
  return node == nullptr || node->is(Macro::in) || (node->is(NodeKind::Block) && !is_link(*node));
}

// Whether a <pre> goes on from before the request to the end of its indent.
bool is_inside_display(const Node& request) {
  if (request.previous == nullptr || !request.previous->flags.no_fill) return false;
  for (const Node* node = request.next; !ends_indent(node); node = node->next) {
    if (!node->flags.no_fill || node->is(NodeKind::TableRow)) return false;
  }
  return request.flags.no_fill;
}

bool only_ends_display(const Node* node) {
  return node != nullptr && (node->is(Macro::fi) || node->is(Macro::EE)) && node->flags.no_fill &&
         node->first_child == nullptr;
}

// The indent of what follows a request. It is the margin of a <div>, but a display that it
// changes in stays one <pre>, whose lines are moved.
class Indenter {
 public:
  explicit Indenter(Prose& prose) : prose_(prose) {}

  // Returns whether that has ended a <div> or started one.
  bool follow(const Node& request) {
    const std::optional<int> wanted =
        request.first_child == nullptr ? previous_ : indent_after(prose_, request, indent_);
    previous_ = std::exchange(indent_, wanted.value_or(indent_));
    const bool keeps_margin =
        indent_ == margin_ || (indent_ > margin_ && is_inside_display(request));
    set(keeps_margin ? margin_ : indent_, keeps_margin ? indent_ - margin_ : 0);
    if (keeps_margin && !request.flags.no_fill) prose_.move(ItemKind::NextIndent, 0);
    return !keeps_margin;
  }
  void finish() { set(0, 0); }

  int indent() const { return indent_; }

 private:
  void set(int margin, int line_indent) {
    if (std::exchange(line_indent_, line_indent) != line_indent)
      prose_.move(ItemKind::Indent, line_indent);
    if (margin == margin_) return;
    if (std::exchange(margin_, margin) != 0) prose_.end(tag::kMoved);
    if (margin == 0) return;
    const Property style{"style", margin_style(prose_.arena(), margin)};
    prose_.start(tag::kMoved, Gap::None, {&style, 1});
  }

  Prose& prose_;
  int indent_ = 0;
  int previous_ = 0;  // which a request with no argument returns to
  int margin_ = 0;
  int line_indent_ = 0;
};

}  // namespace

bool ManDescriber::can_indent(const Node& request) const {
  if (!keeps_indents(prose_)) return false;
  const Node& parent = *request.parent;
  return parent.is(NodeKind::Root) || (parent.is(NodeKind::Body) && !is_link(parent));
}

const Node& ManDescriber::indented(const Node& first) {
  Indenter indenter(prose_);
  const Node* last = &first;
  for (const Node* request = &first; request != nullptr && request->is(Macro::in);
       request = last->next) {
    last = request;
    // The display has ended with its <div>, and would get an empty <pre> after that.
    if (indenter.follow(*request) && only_ends_display(last->next)) {
      last = last->next;
      prose_.change_font(Font::Roman);
    }
    while (!ends_indent(last->next)) {
      last = last->next;
      if (last->is(Macro::ti)) {
        enter(*last);
        describe_temporary_indent(prose_, *last, indenter.indent());
      } else {
        last = &describe_next(*last);
      }
    }
  }
  indenter.finish();
  return *last;
}

// Where no block can stand, it only breaks the line.
void ManDescriber::indent(const Node& /*element*/) { prose_.single(tag::kBr); }

}  // namespace eqd::html
