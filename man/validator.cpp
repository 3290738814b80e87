#include "man/validator.h"

#include "core/settings/profile.h"
#include "core/text/ascii.h"
#include "core/text/escape.h"
#include "core/tree/tag_index.h"
#include "core/tree/walk.h"
#include "man/messages.h"
#include "man/title.h"
#include "man/tree.h"
#include "roff/host.h"
#include "tbl_stub/table.h"

namespace eqd::man {
namespace {

bool is_empty(const Node* part) { return part == nullptr || part->first_child == nullptr; }

// Dashes and font changes before a term are not part of it.
bool is_term_prefix(const Escape& escape) {
  if (escape.kind == EscapeKind::Glyph) return escape.argument == "-" || escape.argument == "e";
  return escape.kind == EscapeKind::Font || escape.kind == EscapeKind::Ignored;
}

// The text that a .TP's tag starts with.
const Node* first_text_of_tag(const Node& head) {
  using enum Macro;
  const Node* node = first_of_tag(head);
  if (node == nullptr) return nullptr;
  const Macro macro = node->macro;
  const bool is_marked =
      macro == B || macro == BI || macro == BR || macro == I || macro == IB || macro == IR;
  return is_marked ? node->first_child : node;
}

// Visits the tree once, children first.
class Validator {
 public:
  Validator(Context& context, Document& document)
      : context_(context),
        document_(document),
        profile_(language_profile(context.options)),
        tags_(context),
        checks_tabs_(context.diagnostics.wants(msg::kTabInFill)) {}

  void run() {
    visit_children(document_.root);
    complete_metadata(context_, document_, has_title_);
    tags_.choose();
    for (const TagIndex::Candidate& candidate : tags_.candidates()) {
      candidate.node->flags.permalink = candidate.node->flags.anchor;
    }
  }

 private:
  // It calls itself only for the cells of a table, and tables do not nest.
  void visit_children(Node& parent) {
    edit_below(
        parent, [this](Node& node) { return enter(node); }, [this](Node& node) { leave(node); });
  }

  Visit enter(const Node& node) {
    if (node.is_text()) {
      if (checks_tabs_) check_tabs(node);
      return Visit::SkipChildren;
    }
    if (!node.is(NodeKind::TableRow)) return Visit::Children;
    tbl::for_each_cell_tree(*node.row, [this](Node& cell) { visit_children(cell); });
    return Visit::SkipChildren;
  }

  // It may unlink the node or its previous sibling.
  void leave(Node& node) {
    using enum Macro;
    if (is_request(node.macro)) return roff::validate_request(context_, node);
    switch (node.macro) {
      case TH: return title(node);
      case AT:
      case UC: return read_system(document_, node);
      case SH:
      case SS: return section(node);
      case PP: return paragraph(node);
      case IP: return indented_paragraph(node);
      case TP:
      case TQ: return tagged_paragraph(node);
      case RS: return check_body(node);
      case UR:
      case MT: return link(node);
      case OP: return option(node);
      case MR: return reference(node);
      case in: return indent(node);
      default: return;
    }
  }

  // Any later section has another before it.
  void drop_leading_break(const Node& section) {
    Node* previous = section.previous;
    if (profile_.drops_leading_break && previous != nullptr && previous->is(Macro::br)) {
      skip(*previous, " before first ", section);
    }
  }

  // Of a Block, a Head or a Body too.
  static std::string_view name_of(const Node& node) {
    const Node& block = node.is(NodeKind::Head) || node.is(NodeKind::Body) ? *node.parent : node;
    return block.text.empty() ? macro_name(node.macro) : block.text;
  }

  void check_tabs(const Node& text) {
    if (text.flags.no_fill) return;
    for (size_t at = 0; (at = text.text.find('\t', at)) != std::string_view::npos; ++at) {
      context_.report(msg::kTabInFill,
                      {text.position.line, text.position.column + static_cast<uint32_t>(at)});
    }
  }

  void title(Node& node) {
    read_title(context_, document_, node);
    has_title_ = true;
    unlink(node);
  }

  void skip(Node& node, std::string_view relation, const Node& parent) {
    context_.report(msg::kSkippedParagraph, node.position,
                    {name_of(node), relation, name_of(parent)});
    unlink(node);
  }

  void section(Node& node) {
    if (node.is(Macro::SH, NodeKind::Head)) drop_leading_break(*node.parent);
    if (node.is(NodeKind::Head)) {
      document_.headings.push_back(context_.arena, &node);
      return tags_.propose_heading(node);
    }
    Node* first = node.first_child;
    if (!node.is(NodeKind::Body) || first == nullptr) return;
    if (first->is(Macro::PP)) {
      while (Node* content = first->body()->last_child) {
        unlink(*content);
        insert_after(*first, *content);
      }
    }
    if (first->is(Macro::PP) || first->is(Macro::sp) || first->is(Macro::br))
      skip(*first, " after ", node);
    if (node.last_child != nullptr && node.last_child->is(Macro::br))
      skip(*node.last_child, " at the end of ", node);
  }

  void paragraph(Node& node) {
    Node* first = node.first_child;
    if (node.is(NodeKind::Block) && is_empty(node.body())) {
      context_.report(msg::kSkippedParagraph, node.position, {name_of(node), " empty"});
      unlink(node);
    } else if (node.is(NodeKind::Head) && first != nullptr) {
      context_.report(msg::kSkippedArguments, node.position,
                      {name_of(node), " ", first->text, first->next != nullptr ? " ..." : ""});
    } else if (node.is(NodeKind::Body) && first != nullptr &&
               (first->is(Macro::sp) || first->is(Macro::br))) {
      skip(*first, " after ", node);
    }
  }

  void indented_paragraph(Node& node) {
    if (node.is(NodeKind::Head)) return propose_label(node, node.first_child);
    if (!node.is(NodeKind::Block) || !is_empty(node.head()) || !is_empty(node.body())) return;
    context_.report(msg::kSkippedParagraph, node.position, {"IP empty"});
    unlink(node);
  }

  void tagged_paragraph(Node& node) {
    if (node.is(NodeKind::Head)) propose_label(node, first_text_of_tag(node));
  }

  void check_body(const Node& node) {
    if (node.is(NodeKind::Body) && node.first_child == nullptr) {
      context_.report(msg::kEmptyBlock, node.position, {macro_name(node.macro)});
    }
  }

  void link(const Node& node) {
    if (node.is(NodeKind::Head) && node.first_child == nullptr) {
      context_.report(msg::kMissingUrl, node.position, {macro_name(node.macro)});
    }
    if (profile_.warns_of_empty_links) check_body(node);
  }

  void reference(const Node& node) {
    const Node* name = node.first_child;
    if (name == nullptr) return context_.report(msg::kMissingName, node.position, {"MR"});
    const Node* section = name->next;
    if (section == nullptr)
      return context_.report(msg::kMissingXrSection, node.position, {"MR ", name->text});
    Node* excess = section->next == nullptr ? nullptr : section->next->next;
    if (excess == nullptr || !profile_.has_man_reference) return;
    context_.report(msg::kExcessArguments, excess->position, {"MR ... ", excess->text});
    while (excess->next != nullptr) unlink(*excess->next);
    unlink(*excess);
  }

  void option(const Node& node) {
    if (node.first_child == nullptr)
      return context_.report(msg::kMissingOption, node.position, {"OP"});
    const Node* value = node.first_child->next;
    if (value == nullptr || value->next == nullptr) return;
    context_.report(msg::kExcessArguments, value->next->position, {"OP ... ", value->next->text});
  }

  // In a tag, an indent counts from the tag's own.
  void indent(Node& node) {
    Node* width = node.first_child;
    if (!node.parent->is(Macro::TP, NodeKind::Head) || width == nullptr) return;
    if (!is_one_of(peek(width->text, 0), "+-"))
      width->text = context_.arena.join({"+", width->text});
  }

  // The term is the first word of a label, if that starts with a letter.
  void propose_label(Node& head, const Node* first) {
    if (first == nullptr || !first->is_text()) return;
    const std::string_view text = first->text;
    Evidence evidence = Evidence::Defined;
    size_t at = 0;
    while (is_one_of(peek(text, at), " \t-\\")) {
      if (is_blank(text[at])) evidence = Evidence::FirstWord;
      if (text[at] != '\\') {
        ++at;
        continue;
      }
      const Escape escape = scan_escape(text, at);
      if (!is_term_prefix(escape)) return;
      at = escape.end;
    }
    if (!is_alpha(peek(text, at))) return;
    tags_.propose(head, tail(text, at), {evidence});
  }

  Context& context_;
  Document& document_;
  const LanguageProfile& profile_;
  TagIndex tags_;
  bool checks_tabs_;
  bool has_title_ = false;
};

}  // namespace

void validate(Context& context, Document& document) { Validator(context, document).run(); }

}  // namespace eqd::man
