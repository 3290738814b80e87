// What each layout macro and request becomes.
#include <algorithm>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "core/text/length.h"
#include "core/text/runs.h"
#include "core/text/unicode.h"
#include "core/tree/macro.h"
#include "out_man/describer.h"

namespace eqd::man_writer {
namespace {

// -offset takes "4" for a length, and -width for a text one column wide.
enum class BareNumber : uint8_t { IsText, IsLength };

constexpr int kWidest = 1'000'000;

ptrdiff_t characters_in(const Run& run) {
  switch (run.kind) {
    case RunKind::Characters:
      return std::ranges::count_if(run.text, [](char c) { return !is_utf8_continuation(c); });
    case RunKind::Glyph:
    case RunKind::FixedSpace:
    case RunKind::BreakPoint:
    case RunKind::Overstrike: return 1;
    case RunKind::ZeroAdvance: return -1;
    default: return 0;
  }
}

// The characters that roff text prints.
int width_of(std::string_view text) {
  Fonts fonts;
  ptrdiff_t width = 0;
  for (Decoder decoder(text, fonts); !decoder.done();) width += characters_in(decoder.next());
  return static_cast<int>(std::clamp<ptrdiff_t>(width, 0, kWidest));
}

// The columns that a -width or -offset asks for. None for a length in another unit than the en,
// which is passed on as it is.
std::optional<int> columns_of(std::string_view value, BareNumber bare) {
  const auto parsed = parse_length(value, Unit::En);
  const bool is_length =
      parsed && parsed->size == value.size() && (parsed->has_unit || bare == BareNumber::IsLength);
  if (!is_length) return width_of(value);
  if (parsed->length.unit != Unit::En) return std::nullopt;
  return static_cast<int>(std::clamp<double>(parsed->length.amount, -kWidest, kWidest));
}

using mdoc::ListType;

constexpr int kTagGap = 2;
constexpr int kDefaultHangingWidth = 6;

std::string in_ens(int columns) { return std::to_string(columns) + "n"; }

std::optional<int> tag_width_of(const mdoc::Attributes& list) {
  if (list.width) return columns_of(*list.width, BareNumber::IsText);
  return list.list == ListType::Hang ? kDefaultHangingWidth : 0;
}

// A -column list becomes a table.
bool is_table(const Node& body) {
  return body.attributes->list == ListType::Column && body.first_child != nullptr;
}

// The others start at the margin, as paragraphs do.
bool has_tags(ListType type) {
  return type != ListType::Column && type != ListType::Diag && type != ListType::Inset &&
         type != ListType::Item && type != ListType::Ohang;
}

// The first item of a list that starts its container is spaced even if the list is compact.
Spacing spacing_of(const Node& item) {
  const bool is_first =
      item.previous == nullptr && previous_visible(*item.parent->parent) == nullptr;
  return mdoc::list_of(item).compact && !is_first ? kTightParagraph : kParagraph;
}

// Whether a display or a list ends here, and more of its container follows.
bool ends_inset(const Node& node) {
  using enum Macro;
  if (!node.is(NodeKind::Body) || !(node.is(Bd) || node.is(D1) || node.is(Dl) || node.is(Bl)))
    return false;
  return !mdoc::ends_at_marker(node) && next_visible(*node.parent) != nullptr;
}

// The first node below `parent` that interrupts an item's text. What lies in an inner item, or in
// a list with an offset, is no concern of the outer item. So each node is looked at once.
const Node* first_interruption(const Node& parent) {
  for (const Node& node : parent.children()) {
    if (node.is(Macro::It, NodeKind::Block) && has_tags(mdoc::list_of(node).list)) return &node;
    const bool has_offset = node.is(Macro::Bl, NodeKind::Body) && node.attributes->offset;
    if (const Node* inner = has_offset ? nullptr : first_interruption(node)) return inner;
    if (ends_inset(node)) return &node;
  }
  return nullptr;
}

}  // namespace

namespace {

// How a layout macro or a request is described.
struct LayoutRow {
  using Handler = void (Describer::*)(const Node&);

  Macro macro = Macro::None;
  Handler describe = nullptr;
  std::optional<NodeKind> part = std::nullopt;  // if given, any other only gives its children
  Handler end = nullptr;                        // comes after the Body, or at its end marker
};

using enum Macro;
using enum NodeKind;

constexpr LayoutRow kMacros[] = {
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

constexpr LayoutRow kRequests[] = {
    {br, &Describer::line_break},     {ce, &Describer::aligned_lines},
    {rj, &Describer::aligned_lines},  {ad, &Describer::copied_request},
    {fi, &Describer::copied_request}, {ft, &Describer::copied_request},
    {ll, &Describer::copied_request}, {mc, &Describer::copied_request},
    {nf, &Describer::copied_request}, {po, &Describer::copied_request},
    {sp, &Describer::copied_request}, {ta, &Describer::copied_request},
    {ti, &Describer::copied_request},
};

constexpr auto kMacroRows = complete_table<LayoutRow>(mdoc::is_layout_macro, kMacros);
constexpr auto kRequestRows = complete_table<LayoutRow>(is_request, kRequests);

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

FontLetter face_of(mdoc::FontType font) {
  if (font == mdoc::FontType::Emphasis) return FontLetter::Italic;
  return font == mdoc::FontType::Symbolic ? FontLetter::Bold : FontLetter::Roman;
}

// The face around the .Bf whose Body this is.
FontLetter face_around(const Node& body) {
  const Node* outer = body.parent;
  while (outer != nullptr && !outer->is(Macro::Bf, Body)) outer = outer->parent;
  return outer == nullptr ? FontLetter::Roman : face_of(outer->attributes->font);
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
  phrases_.place(Touching::Right);
  read_children(head);
  supply("\"", Touching::Left);
  page_.complete_line();
}

void Describer::description(const Node& /*head*/) { supply("\\- ", Touching::Right); }

// In a synopsis, a command's arguments hang beside its name.
void Describer::command(const Node& node) {
  if (node.is(Block)) line_gap(mdoc::gap_before_declaration(node));
  if (!node.is(Head) || node.first_child == nullptr) return read_children(node);
  if (previous_visible(*node.parent) == nullptr) page_.add_space(kBlank);
  hang(width_of(node.first_child->text) + 1);
  read_in_face(phrases_.place(Touching::Right), FontLetter::Bold, [&] { read_children(node); });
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
    around_.face = face_around(mdoc::real_body(node));  // for the rest of the block that it crosses
  } else {
    Surroundings inner = around_;
    inner.face = face_of(node.attributes->font);
    change_face(phrases_.place(Touching::Right), inner.face);
    read_in(inner, [&] { read_children(node); });
  }
  if (!mdoc::ends_at_marker(node)) change_face(phrases_.place(Touching::Left), around_.face);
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

// An offset counts from the text of the item that it is in.
void Describer::indent_by(std::string_view offset) {
  const std::optional<int> columns = columns_of(offset, BareNumber::IsLength);
  phrases_.place();
  std::string argument(gap_before_argument());
  page_.add_indent(argument.append(columns ? in_ens(*columns + around_.item.columns) : offset));
  page_.complete_line();
}

void Describer::outdent() {
  page_.add_outdent();
  page_.complete_line();
}

void Describer::resume_item_at(const Node& node) {
  if (&node != around_.item.interruption) return;
  phrases_.place();
  page_.add_indent(std::string(gap_before_argument()) + in_ens(around_.item.columns));
}

void Describer::list(const Node& body) {
  const mdoc::Attributes& list = *body.attributes;
  ListState shared{tag_width_of(list)};
  Surroundings inner = around_;
  inner.list = &shared;
  if (list.offset) {
    indent_by(*list.offset);
    inner.item = {};
  }
  if (is_table(body)) {
    add_complete_line(".TS");
    for (size_t column = 0; column < list.columns.size(); ++column) supply("l");
    supply(".", Touching::Left);
    page_.complete_line();
  }
  read_in(inner, [&] { read_children(body); });
}

void Describer::end_list(const Node& body) {
  if (is_table(body)) start_request(".TE");
  if (body.attributes->offset) {
    outdent();
  } else {
    page_.add_fresh_space(kTightParagraph);
  }
}

void Describer::item(const Node& block) {
  const ListType type = mdoc::list_of(block).list;
  Surroundings inner = around_;
  if (has_tags(type)) {
    const int columns = around_.list->tag_width.value_or(0) + kTagGap;
    inner.item = {columns, columns == 0 ? nullptr : first_interruption(block)};
  }
  // Delimiters that stand before the Head go on with the text above the item.
  const Node* part = block.first_child;
  for (; part != nullptr && part->is_text(); part = part->next) phrases_.read(*part, *this);
  page_.add_space(spacing_of(block));
  page_.complete_line();
  resume_item_at(block);
  read_in(inner, [&] {
    for (; part != nullptr; part = part->next) {
      if (part->is(NodeKind::Head)) {
        item_head(*part);
        continue;
      }
      phrases_.read(*part, *this);
      if (type != ListType::Column || part->next == nullptr) continue;
      page_.append_uncounted("\t");
      phrases_.place(Touching::Right);
    }
  });
  if (has_tags(type) && inner.item.interruption != nullptr) outdent();
}

void Describer::item_head(const Node& head) {
  const mdoc::Attributes& list = mdoc::list_of(head);
  const Node* tag = head.first_child;
  switch (list.list) {
    case ListType::None:
    case ListType::Item: return;
    case ListType::Column: return read_children(head);
    case ListType::Diag:
    case ListType::Inset:
    case ListType::Ohang:
      // The font macro takes the rest of its line as one argument.
      start_request(list.list == ListType::Diag ? ".B \"" : ".BR \\& \"");
      phrases_.place(Touching::Right);
      read_children(head);
      if (list.list == ListType::Diag) supply("\\ ", Touching::Left);
      if (list.list == ListType::Ohang) page_.add_space(kBreak);
      return;
    case ListType::Hang:
    case ListType::Tag:
      start_tagged(list, tag != nullptr && tag->is_text() ? width_of(tag->text) : 0);
      return read_children(head);
    case ListType::Enum: {
      const int number = ++around_.list->count;
      start_tagged(list, number < 10 ? 1 : 2);
      supply(std::to_string(number) + ".\\&");
      return page_.complete_line();
    }
    case ListType::Bullet:
    case ListType::Dash:
    case ListType::Hyphen:
      start_tagged(list, 0);
      read_in_face(phrases_.place(Touching::Right), FontLetter::Bold,
                   [&] { supply(list.list == ListType::Bullet ? "\\(bu" : "-"); });
      return page_.complete_line();
  }
}

// .TP, or .HP for a tag that is too wide and that the text is to follow on its line.
void Describer::start_tagged(const mdoc::Attributes& list, int tag_width) {
  const std::optional<int> width = around_.list->tag_width;
  const int columns = around_.item.columns;
  const bool hangs = tag_width > width.value_or(0) && list.list != ListType::Tag;
  std::string request(hangs ? ".HP " : ".TP ");
  add_complete_line(request.append(width ? in_ens(columns) : *list.width), RecordKind::Item);
  if (list.list != ListType::Tag) return;
  page_.add_tag_line(columns);
  phrases_.place(Touching::Right);
}

}  // namespace eqd::man_writer
