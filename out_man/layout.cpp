// What each layout macro and request becomes, and all of those but lists.
#include <optional>

#include "core/tree/macro_rows.h"
#include "out_man/describer.h"
#include "out_man/widths.h"

namespace eqd::man_writer {

// How a layout macro or a request is described.
struct LayoutRow {
  using Handler = void (Describer::*)(const Node&);

  Macro macro = Macro::None;
  Handler describe = nullptr;
  std::optional<NodeKind> part = std::nullopt;  // if given, any other only gives its children
  Handler end = nullptr;                        // comes after the Body, or at its end marker
};

struct LayoutRows {
  using enum Macro;
  using enum NodeKind;

  static constexpr LayoutRow kMacros[] = {
      {Sh, &Describer::heading, Head},
      {Ss, &Describer::heading, Head},
      {Nd, &Describer::description, Head},
      {Nm, &Describer::command},
      {Pp, &Describer::paragraph},
      {Bd, &Describer::display, Body, &Describer::end_display},
      {D1, &Describer::line_display, Body, &Describer::end_line_display},
      {Dl, &Describer::line_display, Body, &Describer::end_line_display},
      {Bf, &Describer::font_block},
      {Bl, &Describer::list, Body, &Describer::end_list},
      {It, &Describer::item, Block},
      {Tg, &Describer::nothing},
  };

  static constexpr LayoutRow kRequests[] = {
      {br, &Describer::line_break},     {ce, &Describer::aligned_lines},
      {rj, &Describer::aligned_lines},  {ad, &Describer::copied_request},
      {fi, &Describer::copied_request}, {ft, &Describer::copied_request},
      {ll, &Describer::copied_request}, {mc, &Describer::copied_request},
      {nf, &Describer::copied_request}, {po, &Describer::copied_request},
      {sp, &Describer::copied_request}, {ta, &Describer::copied_request},
      {ti, &Describer::copied_request},
  };
};

namespace {

using enum NodeKind;

constexpr auto kMacroRows = complete_table<LayoutRow>(mdoc::is_layout_macro, LayoutRows::kMacros);
constexpr auto kRequestRows = complete_table<LayoutRow>(is_request, LayoutRows::kRequests);

constexpr std::string_view kDisplayIndent = "6n";

std::string_view offset_of(const mdoc::Attributes& display) {
  const std::string_view offset = display.offset.value_or("left");
  if (offset == "left") return "0n";
  if (offset == "indent") return kDisplayIndent;
  return offset == "indent-two" ? "12n" : offset;
}

bool ends_unfilled(const Node& body) {
  const Node* last = body.last_child;
  if (last == nullptr) return mdoc::is_unfilled(body);
  return last->is(Macro::nf) || (last->flags.no_fill && !last->is(Macro::fi));
}

Face face_of(mdoc::FontType font) {
  if (font == mdoc::FontType::Emphasis) return Face::Italic;
  return font == mdoc::FontType::Symbolic ? Face::Bold : Face::Roman;
}

// The face around the .Bf whose Body this is.
Face face_around(const Node& body) {
  const Node* outer = body.parent;
  while (outer != nullptr && !outer->is(Macro::Bf, Body)) outer = outer->parent;
  return outer == nullptr ? Face::Roman : face_of(outer->attributes->font);
}

}  // namespace

void Describer::layout(const Node& node) {
  if (node.is_text()) return supply("");
  if (node.is(Macro::None)) return embedded(node);
  const LayoutRow& row = is_request(node.macro) ? kRequestRows[node.macro] : kMacroRows[node.macro];
  if (row.part && !node.is(*row.part)) return read_children(node);
  if (row.end == nullptr || !mdoc::is_end_marker(node)) (this->*row.describe)(node);
  if (row.end == nullptr || mdoc::ends_at_marker(node)) return;
  (this->*row.end)(node);
  resume_item_at(node);
}

void Describer::heading(const Node& head) {
  page_.add_space(kBlank);
  start_request(head.is(Macro::Sh) ? ".SH" : ".SS", RecordKind::Paragraph);
  page_.append_word(gap_before_argument());
  page_.append_word("\"");
  phrases_.place(Clings::Right);
  read_children(head);
  supply("\"", Clings::Left);
  page_.complete_line();
}

void Describer::description(const Node& /*head*/) { supply("\\- ", Clings::Right); }

// In a synopsis, a command's arguments hang beside its name.
void Describer::command(const Node& node) {
  if (node.is(Block)) line_gap(mdoc::gap_before_declaration(node));
  if (!node.is(Head) || node.first_child == nullptr) return read_children(node);
  if (previous_visible(*node.parent) == nullptr) page_.add_space(kBlank);
  hang(width_of(node.first_child->text) + 1);
  read_in_face(phrases_.place(Clings::Right), Face::Bold, [&] { read_children(node); });
}

// .PP would end an item.
void Describer::paragraph(const Node& node) {
  page_.add_space(node.parent->is(Macro::It) ? kBlank : kParagraph);
}

// A display has its own spacing, whatever was asked for before it.
void Describer::display(const Node& body) {
  page_.add_fresh_space({});
  if (mdoc::is_unfilled(body)) add_complete_line(".nf");
  if (!body.attributes->compact && previous_visible(*body.parent) != nullptr) {
    page_.add_space(kBlank);
  }
  indent_by(offset_of(*body.attributes));
  read_children(body);
}

void Describer::end_display(const Node& body) {
  outdent();
  if (ends_unfilled(body) != body.flags.no_fill) {
    add_complete_line(body.flags.no_fill ? ".nf" : ".fi");
  }
}

void Describer::line_display(const Node& body) {
  indent_by(kDisplayIndent);
  read_children(body);
}

void Describer::font_block(const Node& node) {
  if (node.is(Block)) return read_children(node);
  if (!node.is(Body)) return;
  if (mdoc::is_end_marker(node)) {
    style_.face = face_around(mdoc::real_body(node));  // for the rest of the block that it crosses
  } else {
    Style inner = style_;
    inner.face = face_of(node.attributes->font);
    change_face(phrases_.place(Clings::Right), inner.face);
    read_in(inner, [&] { read_children(node); });
  }
  if (!mdoc::ends_at_marker(node)) change_face(phrases_.place(Clings::Left), style_.face);
}

void Describer::line_break(const Node& /*request*/) { page_.add_space(kBreak); }

void Describer::copy_request(const Node& request, const Node* end) {
  start_request(".", request.is(Macro::sp) ? RecordKind::Skip : RecordKind::Line);
  page_.append_word(macro_name(request.macro));
  for (const Node* argument = request.first_child; argument != end; argument = argument->next) {
    page_.append_word(gap_before_argument());
    page_.append_word(argument->text);
  }
  page_.complete_line();
}

void Describer::copied_request(const Node& request) { copy_request(request, nullptr); }

// The first child is the number of lines, and the others are the lines.
void Describer::aligned_lines(const Node& request) {
  const Node* line = request.first_child->next;
  copy_request(request, line);
  for (; line != nullptr; line = line->next) phrases_.read(*line, *this);
  page_.complete_line();
}

}  // namespace eqd::man_writer
