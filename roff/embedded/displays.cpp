#include "roff/embedded/equations.h"

#include <algorithm>
#include <array>

#include "core/text/ascii.h"
#include "core/text/escape.h"
#include "tbl_stub/table.h"

namespace eqd::roff {
namespace {

// The two sides of a node, in the order of the page.
enum class Side : uint8_t { Before, After };

// Whether a macro ends the output line, and so does the start and the end of its body.
constexpr auto kBreaksLine = [] {
  using enum Macro;
  constexpr Macro kBreaking[] = {br, ce, fi, nf, rj, sp, ti, SH, SS, TP, TQ, PP, IP, HP, RS,
                                 RE, in, SY, EX, EE, Sh, Ss, Pp, Lp, Bd, Bl, It, D1, Dl};
  std::array<bool, kMacroCount> all{};
  for (const Macro macro : kBreaking) all[static_cast<size_t>(macro)] = true;
  return all;
}();
bool breaks_line(Macro macro) { return kBreaksLine[static_cast<size_t>(macro)]; }

bool is_block(const Node* node) {
  return node != nullptr && node->is(NodeKind::Equation) && !node->equation->is_inline;
}

Node* neighbour(const Node& node, Side side) {
  Node* other = side == Side::Before ? previous_visible(node) : next_visible(node);
  while (other != nullptr && other->is(NodeKind::Equation) && other->equation->empty()) {
    other = side == Side::Before ? previous_visible(*other) : next_visible(*other);
  }
  return other;
}

bool has_break(const Node& node, Side side) {
  if (is_block(&node) && (side == Side::Before ? node.equation->follows_page_break
                                               : node.equation->precedes_page_break)) {
    return true;
  }
  const Node* other = neighbour(node, side);
  const Node& parent = *node.parent;
  if (other == nullptr) {
    const bool is_top = parent.is(NodeKind::Root) || parent.is(NodeKind::Cell);
    return is_top || (!parent.is(NodeKind::Head) && breaks_line(parent.macro));
  }
  if (other->is(NodeKind::TableRow) || breaks_line(other->macro)) return true;
  const Node& later = side == Side::Before ? node : *other;
  if (!later.flags.starts_line) return false;
  const bool is_unfilled = node.flags.no_fill || parent.is(Macro::ce) || parent.is(Macro::rj);
  return is_unfilled || (later.is_text() && (later.text.empty() || later.text[0] == ' '));
}

// Walks a tree, and tells each equation whether it has breaks on both sides.
class DisplayFinder {
 public:
  DisplayFinder(const Document& document, std::span<eqn::Equation* const> equations, Displays which)
      : list_(document.equations), equations_(equations), which_(which) {}

  void visit_children(Node& parent) {
    for (Node* node = parent.first_child; node != nullptr; node = node->next) {
      if (node->is(NodeKind::Equation)) {
        node = &place_run(*node);
      } else if (node->is_text()) {
        if (is_one_of(peek(node->text, 0), "\\ \t")) place_lone_mark(*node);
      } else if (node->is(NodeKind::TableRow)) {
        tbl::for_each_cell_tree(*node->row, [this](Node& cell) { visit_children(cell); });
      } else {
        visit_children(*node);
      }
    }
  }

 private:
  void place(const Node& node, bool stands_alone) {
    eqn::Equation& equation = *equations_[node.equation->index];
    const bool is_placed = equation.placement != eqn::Placement::Default;
    const bool is_asked = is_placed || !equation.label.empty() ||
                          (which_ == Displays::AllBlocks && !equation.is_inline);
    equation.stands_alone = stands_alone || is_asked;
    if (stands_alone && !is_placed && node.parent->is(Macro::ce))
      equation.placement = eqn::Placement::Centred;
  }

  // .EQ blocks with nothing between them stand or fall together. Returns the last.
  Node& place_run(Node& first) {
    if (first.equation->empty()) return first;
    Node* last = &first;
    while (is_block(last) && is_block(neighbour(*last, Side::After))) {
      last = neighbour(*last, Side::After);
    }
    const bool stands_alone = has_break(first, Side::Before) && has_break(*last, Side::After);
    for (const Node* node = &first; node != last; node = neighbour(*node, Side::After)) {
      place(*node, stands_alone);
    }
    place(*last, stands_alone);
    return *last;
  }

  // A text line that is one inline equation, between breaks, becomes a display.
  void place_lone_mark(Node& line) {
    const std::string_view text = trim_blanks(line.text);
    if (peek(text, 2) != kEquationMark || text[0] != '\\' || !line.flags.starts_line) return;
    const Escape mark = scan_escape(text, 0);
    const eqn::Equation* equation = marked_equation(mark, list_);
    if (equation == nullptr || equation->empty() || mark.end != text.size()) return;
    const Node& parent = *line.parent;
    if (parent.is(NodeKind::Head) || (parent.is(NodeKind::Element) && !is_request(parent.macro))) {
      return;
    }
    if (!has_break(line, Side::Before) || !has_break(line, Side::After)) return;
    line.kind = NodeKind::Equation;
    line.text = {};
    line.equation = equation;
    place(line, true);
  }

  EquationList list_;
  std::span<eqn::Equation* const> equations_;
  Displays which_;
};

}  // namespace

void find_displays(Document& document, std::span<eqn::Equation* const> equations, Displays which) {
  for (eqn::Equation* equation : equations) equation->stands_alone = false;
  // Many pages only declare delimiters.
  if (std::ranges::all_of(equations, &eqn::Equation::empty)) return;
  DisplayFinder(document, equations, which).visit_children(document.root);
}

}  // namespace eqd::roff
