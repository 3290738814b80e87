#include "model/describe/describer.h"

#include <algorithm>

#include "core/text/length.h"
#include "eqn/tree.h"
#include "model/storage.h"
#include "model/tables.h"
#include "tbl_stub/table.h"

namespace eqd::model {
namespace {

constexpr int kWidestLength = 1000;
constexpr size_t kMostTabStops = 64;

std::string_view argument(const Node& request) {
  return request.first_child == nullptr ? "" : request.first_child->text;
}

}  // namespace

std::optional<int> columns_in(std::string_view length) {
  const auto parsed = parse_length(length, Unit::En);
  if (!parsed) return std::nullopt;
  return std::clamp(parsed->length.columns(), -kWidestLength, kWidestLength);
}

void Describer::start(PassageKind kind, int left, const Node* source) {
  start({.kind = kind, .left = left}, source);
}

void Describer::start(Form form, const Node* source) {
  form.tab_stops = tab_stops_;
  builder_.start(form, source);
}

void Describer::follow_fill_mode(const Node& node) {
  Form form = builder_.form();
  if (form.kind == PassageKind::Text && node.flags.no_fill) {
    form.kind = PassageKind::Lines;
  } else if (is_unfilled(form.kind) && !node.flags.no_fill) {
    form.kind = PassageKind::Text;
  } else {
    return;
  }
  start(form);
}

const Inline* Describer::link(InlineKind kind, std::string_view text,
                              std::string_view section) const {
  return &context_.arena.make<Inline>(Inline{.kind = kind, .text = text, .section = section});
}

void Describer::request(const Node& node) {
  switch (node.macro) {
    case Macro::br: return builder_.end_line();
    case Macro::ce:
    case Macro::rj: return aligned_lines(node);
    case Macro::fi:
    case Macro::nf: return builder_.end_line();
    case Macro::ft: return fonts_.change(find_font(argument(node)).value_or(Font::Roman));
    case Macro::ta: return set_tab_stops(node);
    case Macro::sp: {
      const auto parsed = parse_length(argument(node), Unit::Line);
      return parsed && parsed->length.amount <= 0 ? builder_.end_line() : builder_.leave_gap();
    }
    case Macro::ti:
      builder_.end_line();
      if (argument(node).starts_with('-') && builder_.form().kind == PassageKind::Text) {
        start(builder_.form());
        builder_.outdent();
      }
      return;
    default: return;
  }
}

// The first child is the number of lines.
void Describer::aligned_lines(const Node& request) {
  const Form outer = builder_.form();
  if (request.first_child == nullptr) return builder_.end_line();
  const Alignment alignment = request.is(Macro::ce) ? Alignment::Centre : Alignment::Right;
  start({.left = outer.left, .alignment = alignment});
  for (const Node* line = request.first_child->next; line != nullptr; line = line->next) {
    if (line->flags.starts_line) builder_.end_line();
    describe(*line);
  }
  start(outer);
}

// .ta 4n +2n
void Describer::set_tab_stops(const Node& request) {
  int stops[kMostTabStops];
  size_t count = 0;
  for (const Node& stop : request.children()) {
    const std::optional<int> columns = columns_in(stop.text);
    const int last = count == 0 ? 0 : stops[count - 1];
    const int column = columns.value_or(0) + (stop.text.starts_with('+') ? last : 0);
    if (column > last && count < kMostTabStops) stops[count++] = column;
  }
  tab_stops_ = keep(context_.arena, stops, count);
  if (is_unfilled(builder_.form().kind) || !builder_.has_text()) start(builder_.form());
}

void Describer::table_row(const Node& node) {
  if (node.row->previous != nullptr) return;
  const Table table =
      lower_table(context_, {document_.equations.data(), document_.equations.size()}, *node.row,
                  [this](const Node& cell, Font font, Builder& builder) {
                    describe_cell(cell, font, builder);
                  });
  if (!table.rows.empty()) builder_.add({table, node.position});
}

void Describer::equation(const Node& node) {
  const eqn::Equation& equation = *node.equation;
  if (equation.empty()) return;
  const PassageKind kind = builder_.form().kind;
  const bool is_in_line = kind == PassageKind::Tag || kind == PassageKind::Heading;
  if (!is_in_line &&
      (equation.stands_alone || !equation.label.empty() || document_.is_lone_equation)) {
    return builder_.display(equation);
  }
  follow_fill_mode(node);
  if (node.flags.no_fill && node.flags.starts_line && !builder_.continues()) builder_.end_line();
  const bool leads_word = node.next != nullptr && !node.next->flags.starts_line;
  builder_.math(place(clinging(!node.flags.starts_line, leads_word)), equation);
}

}  // namespace eqd::model
