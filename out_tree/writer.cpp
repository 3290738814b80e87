#include "out_tree/writer.h"

#include <cstddef>
#include <cstdint>
#include <string_view>

#include "core/settings/diagnostics.h"
#include "core/text/ascii.h"
#include "core/text/font.h"
#include "core/tree/node.h"
#include "eqn/tree.h"
#include "mdoc/tree.h"
#include "tbl_stub/table.h"

namespace eqd::tree {
namespace {

// One line of the outline: an indent, a label, and then properties. Empty values leave
// their property out. The line must be ended before the next begins.
class OutlineLine {
 public:
  OutlineLine(Buffer& out, size_t depth, std::string_view label) : out_(out) {
    out_.append(2 * depth, ' ');
    out_.append(label);
  }

  OutlineLine& word(std::string_view text) {
    if (text.empty()) return *this;
    out_.append(' ');
    out_.append(text);
    return *this;
  }

  OutlineLine& flag(std::string_view name, bool is_set) { return is_set ? word(name) : *this; }

  OutlineLine& quoted(std::string_view text) {
    if (text.empty()) return *this;
    out_.append(' ');
    append_quoted(text);
    return *this;
  }

  OutlineLine& text(std::string_view name, std::string_view value) {
    if (value.empty()) return *this;
    word(name).out_.append('=');
    append_quoted(value);
    return *this;
  }

  OutlineLine& choice(std::string_view name, std::string_view value) {
    if (value.empty()) return *this;
    word(name).out_.append('=');
    out_.append(value);
    return *this;
  }

  OutlineLine& number(std::string_view name, int64_t value) {
    if (value == 0) return *this;
    word(name).out_.append('=');
    out_.append_decimal(value);
    return *this;
  }

  OutlineLine& at(Position position) {
    if (position.line == 0) return *this;
    out_.append(" @");
    out_.append_decimal(position.line);
    out_.append(':');
    out_.append_decimal(int64_t{position.column} + 1);
    return *this;
  }

  void end() { out_.append('\n'); }

 private:
  void append_quoted(std::string_view text) {
    out_.append('"');
    for (const char c : text) {
      if (c == '\n') {
        out_.append("<newline>");
      } else if (c == '\t') {
        out_.append("<tab>");
      } else {
        out_.append(c == ' ' || is_graphic(c) || !is_ascii(c) ? c : '?');
      }
    }
    out_.append('"');
  }

  Buffer& out_;
};

// The name of an enumerator, given all their names in order, parted by spaces.
// "-" stands for a default that goes without saying.
std::string_view name_of(auto enumerator, std::string_view names) {
  for (auto index = static_cast<size_t>(enumerator); index > 0; --index) {
    const size_t space = names.find(' ');
    if (space == std::string_view::npos) return "?";
    names.remove_prefix(space + 1);
  }
  const std::string_view name = names.substr(0, names.find(' '));
  return name == "-" ? "" : name;
}

std::string_view font_name(Font font) { return name_of(font, "- B I BI CR CB CI P"); }

using eqn::Box;
using eqn::Kind;

std::string_view label_of(const Box& box) {
  if (box.is(Kind::Atom)) return name_of(box.form, "letters number symbol large function quoted");
  if (box.is(Kind::Row)) return name_of(box.grouping, "sequence braces word");
  return name_of(box.kind,
                 "missing atom space mark lineup row fenced pile matrix fraction root scripts "
                 "limits accented font size motion typed centred special");
}

// What tells boxes of one kind apart.
std::string_view variety_of(const Box& box) {
  switch (box.kind) {
    case Kind::Atom:
    case Kind::Typed:
      return name_of(box.type,
                     "- operator binary relation opening closing punctuation inner suppress");
    case Kind::Pile: return name_of(box.alignment, "centre left right");
    case Kind::Fraction: return box.small ? "small" : "";
    case Kind::Accented:
      return name_of(box.accent,
                     "dot dotdot hat tilde vec dyad bar under utilde prime above below");
    case Kind::Font: return name_of(box.font_change, "roman italic bold fat -");
    case Kind::Size: return box.relative ? "relative" : "";
    case Kind::Motion: return name_of(box.direction, "fwd back up down");
    default: return "";
  }
}

struct Roles {
  std::string_view upper;
  std::string_view lower;
};

Roles roles_in(Kind kind) {
  switch (kind) {
    case Kind::Fraction: return {"numerator:", "denominator:"};
    case Kind::Scripts: return {"sup:", "sub:"};
    case Kind::Limits: return {"to:", "from:"};
    default: return {"above:", "below:"};
  }
}

void describe(const Box& box, std::string_view role, size_t depth, Buffer& out) {
  OutlineLine line(out, depth, role.empty() ? label_of(box) : role);
  line.word(role.empty() ? "" : label_of(box))
      .quoted(box.characters.empty() ? box.text : box.characters)
      .word(variety_of(box))
      .number("amount", box.amount);
  if (box.is(Kind::Atom)) line.choice("font", font_name(box.font)).text("name", box.name());
  line.end();
}

void write_box(const Box* box, std::string_view role, size_t depth, Buffer& out) {
  if (box == nullptr) return;
  describe(*box, role, depth, out);
  write_box(box->left(), "left:", depth + 1, out);
  if (box->is_list()) {
    for (const Box& item : box->items()) write_box(&item, "", depth + 1, out);
  } else {
    write_box(box->body, "", depth + 1, out);
  }
  const Roles roles = roles_in(box->kind);
  if (box->is(Kind::Fraction)) write_box(box->upper, roles.upper, depth + 1, out);
  write_box(box->lower, roles.lower, depth + 1, out);
  if (!box->is(Kind::Fraction)) write_box(box->upper, roles.upper, depth + 1, out);
  write_box(box->right(), "right:", depth + 1, out);
}

void write_equation(const eqn::Equation& equation, size_t depth, Buffer& out) {
  OutlineLine(out, depth, "equation")
      .at(equation.position)
      .flag("inline", equation.is_inline)
      .flag("alone", equation.stands_alone)
      .flag("lined-up", equation.marked != nullptr)
      .choice("placement", name_of(equation.placement, "- L I C"))
      .text("label", equation.label)
      .end();
  for (const Box& item : equation.root->items()) write_box(&item, "", depth + 1, out);
}

void write_children(const Node& parent, size_t depth, Buffer& out);

std::string_view stroke_name(tbl::Stroke stroke) { return name_of(stroke, "- single double"); }

void write_table(const tbl::Table& table, size_t depth, Buffer& out) {
  OutlineLine(out, depth, "table")
      .number("columns", static_cast<int64_t>(table.columns))
      .choice("frame", stroke_name(table.frame))
      .flag("allbox", table.all_box)
      .flag("center", table.centered)
      .end();
}

void add_format(const tbl::CellFormat& format, OutlineLine& line) {
  line.word(name_of(format.key,
                    "left center right numeric alphabetic span-left span-up rule double-rule"))
      .choice("font", font_name(format.font))
      .number("width", format.minimum_width)
      .flag("expands", format.expands)
      .flag("equal", format.equal_width)
      .choice("bar", stroke_name(format.bar_after));
}

void write_cell(const tbl::Cell& cell, size_t depth, Buffer& out) {
  OutlineLine line(out, depth, "cell");
  line.quoted(cell.tree == nullptr ? cell.text : "")
      .word(name_of(cell.content, "- rule double-rule short-rule short-double-rule"))
      .number("column", int64_t{cell.column} + 1);
  if (cell.format != nullptr) add_format(*cell.format, line);
  line.number("colspan", cell.more_columns == 0 ? 0 : int64_t{cell.more_columns} + 1)
      .number("rowspan", cell.more_rows == 0 ? 0 : int64_t{cell.more_rows} + 1)
      .flag("block", cell.is_block)
      .flag("spanned", cell.is_spanned)
      .end();
  if (cell.tree != nullptr) write_children(*cell.tree, depth + 1, out);
}

// A table's first row also describes the table.
void write_row(const Node& row, size_t depth, Buffer& out) {
  const tbl::Row& model = *row.row;
  if (model.previous == nullptr) write_table(*model.table, depth, out);
  OutlineLine(out, depth + 1, model.is_rule() ? "rule" : "row")
      .word(stroke_name(model.rule))
      .at(row.position)
      .end();
  for (const tbl::Cell& cell : model.cells) write_cell(cell, depth + 2, out);
}

void add_attributes(const mdoc::Attributes& attributes, OutlineLine& line) {
  line.word(name_of(attributes.list,
                    "- -bullet -column -dash -diag -enum -hang -hyphen -inset -item -ohang -tag"))
      .word(name_of(attributes.display, "- -centered -filled -literal -ragged -unfilled"))
      .word(name_of(attributes.font, "- -emphasis -literal -symbolic"))
      .word(name_of(attributes.author, "- -split -nosplit"))
      .flag("-compact", attributes.compact)
      .text("width", attributes.width.value_or(""))
      .text("offset", attributes.offset.value_or(""));
  for (const std::string_view column : attributes.columns) line.text("column", column);
}

void add_flags(const Node& node, OutlineLine& line) {
  const NodeFlags flags = node.flags;
  line.flag("line", flags.starts_line)
      .flag("no-fill", flags.no_fill)
      .flag("sentence", flags.ends_sentence)
      .flag("opens", flags.opening_delimiter)
      .flag("closes", flags.closing_delimiter)
      .flag("generated", flags.generated)
      .flag("hidden", flags.hidden)
      .flag("anchor", flags.anchor)
      .flag("permalink", flags.permalink)
      .text("tag", node.tag == nullptr ? "" : *node.tag);
}

std::string_view label_of(const Node& node) {
  if (node.is(NodeKind::Block) || node.is(NodeKind::Element)) return macro_name(node.macro);
  if (is_mdoc_macro(node.macro) && mdoc::is_end_marker(node)) return "end-of";
  return name_of(node.kind, "root cell block head body tail element text comment");
}

void write_node(const Node& node, size_t depth, Buffer& out) {
  const std::string_view label = label_of(node);
  OutlineLine line(out, depth, label);
  line.quoted(node.text).word(label == "end-of" ? macro_name(node.macro) : "");
  const bool is_whole = node.is(NodeKind::Block) || node.is(NodeKind::Element);
  if (is_whole && is_mdoc_macro(node.macro) && node.attributes != nullptr) {
    add_attributes(*node.attributes, line);
  }
  add_flags(node, line.at(node.position));
  line.end();
}

void write_children(const Node& parent, size_t depth, Buffer& out) {
  const auto enter = [&](const Node& node) {
    if (node.is(NodeKind::Equation)) {
      write_equation(*node.equation, depth, out);
    } else if (node.is(NodeKind::TableRow)) {
      write_row(node, depth, out);
    } else {
      write_node(node, depth, out);
    }
    ++depth;
    return Visit::Children;
  };
  walk(parent, enter, [&](const Node&) { --depth; });
}

}  // namespace

void write_document(const Document& document, Buffer& out) {
  const Metadata& meta = document.meta;
  OutlineLine(out, 0, name_of(document.macro_set, "roff man mdoc"))
      .text("title", meta.title)
      .text("section", meta.section)
      .text("volume", meta.volume)
      .text("architecture", meta.architecture.value_or(""))
      .text("os", meta.os)
      .text("date", meta.date)
      .text("name", meta.name)
      .end();
  write_children(document.root, 1, out);
}

}  // namespace eqd::tree
