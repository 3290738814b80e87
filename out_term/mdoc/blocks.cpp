// Sections, paragraphs, displays and lists.
#include <algorithm>
#include <optional>
#include <string>

#include "out_term/mdoc/describer.h"

namespace eqd::term {

using mdoc::ListType;

// What an item's label is, and how it stands to the body.
struct ListGeometry {
  enum class Head : uint8_t {
    Words,   // those of the .It
    Mark,    // `supplied`, in bold
    Number,  // counted from 1
    Ignored,
  };

  ListType type;
  Head head;
  // With a shape, the label has a column of the list's width to itself. With none, it is running
  // text: `supplied` then parts it from the body or, if that is empty, the end of its line.
  std::optional<LabelShape> shape{};
  std::string_view supplied{};
  std::optional<Font> font{};
};

// A list's measures in columns, taken once for all its items.
struct ListLayout {
  const ListGeometry* geometry = nullptr;
  int offset = 0;
  int width = 0;
  std::vector<int> column_starts{};  // one more than there are columns
  size_t items = 0;                  // so far
};

namespace {

using mdoc::DisplayType;

constexpr TabStops kLiteralTabs(8);
constexpr size_t kUnknownNameWidth = 5;

bool follows_empty_section(const Node& block) {
  const Node* previous = previous_visible(block);
  return mdoc::is_macro(previous, Macro::Sh) && !mdoc::has_children(previous->body());
}

Font font_of(mdoc::FontType type) {
  if (type == mdoc::FontType::Emphasis) return Font::Italic;
  return type == mdoc::FontType::Symbolic ? Font::Bold : Font::Roman;
}

Frame starting_at(size_t left, Frame frame) {
  frame.left = left;
  return frame;
}

using Head = ListGeometry::Head;

constexpr int kTagGap = 2;
constexpr int kDefaultTagWidth = 8;
constexpr int kUndeclaredColumnWidth = 10;

constexpr LabelShape kListMark{Follows::Beside, 1};
constexpr ListGeometry kGeometries[] = {
    {ListType::Bullet, Head::Mark, kListMark, "\\[bu]", Font::Bold},
    {ListType::Dash, Head::Mark, kListMark, "-", Font::Bold},
    {ListType::Hyphen, Head::Mark, kListMark, "-", Font::Bold},
    {ListType::Enum, Head::Number, kListMark},
    {ListType::Tag, Head::Words, LabelShape{Follows::IfRoom, kTagGap, Wraps::UnderBody, true}},
    {ListType::Hang, Head::Words, LabelShape{Follows::Beside, 1, Wraps::UnderBody}},
    {ListType::Diag, Head::Words, {}, "\\ \\ ", Font::Bold},
    {ListType::Inset, Head::Words, {}, "\\ "},
    {ListType::Ohang, Head::Words},
    {ListType::Item, Head::Ignored},
    {ListType::Column, Head::Ignored},
};

// Many columns stand closer together.
int column_gap(size_t columns) { return columns < 5 ? 4 : columns == 5 ? 3 : 1; }

// Rows of columns stand close, and so does a diagnostic after one that has no text.
bool is_spaced(const Node& item) {
  const mdoc::Attributes& list = mdoc::list_of(item);
  const Node* previous = previous_visible(item);
  if (list.compact) return false;
  if (!mdoc::is_macro(previous, Macro::It)) return true;
  return list.list != ListType::Column &&
         (list.list != ListType::Diag || mdoc::has_children(previous->body()));
}

}  // namespace

void MdocDescriber::heading_and_text(const Node& block, const Frame& heading) {
  MdocDescriber title = within(heading);
  title.emboldens_italic = page().profile.headings_embolden_italic;
  composer.in_font(Font::Bold, [&] { title.describe_passage(*block.head(), heading); });
  settings().tabs = &kHalfInchTabs;
  describe_passage(*block.body(), starting_at(text_.indent, frame));
}

void MdocDescriber::section(const Node& block) {
  if (!follows_empty_section(block)) add_blank_line();
  heading_and_text(block, frame);
}

void MdocDescriber::subsection(const Node& block) {
  previous_visible(block) == nullptr ? end_passage() : add_blank_line();
  heading_and_text(block, starting_at((text_.indent + 1) / 2, frame));
}

void MdocDescriber::description(const Node& block) {
  add_word("\\(en");
  describe_part(*block.body());
}

void MdocDescriber::paragraph(const Node& element) {
  add_blank_line();
  add_tag(element);
}

void MdocDescriber::display(const Node& block) {
  const mdoc::Attributes& options = *block.attributes;
  end_passage();
  if (!options.compact) space_before(block);

  const std::string_view offset = options.offset.value_or("left");
  const int step = static_cast<int>(text_.indent) + 1;
  MdocDescriber inner =
      within(frame.indented(offset == "left"         ? 0
                            : offset == "indent"     ? step
                            : offset == "indent-two" ? 2 * step
                                                     : measure(offset, block.body()->position)));
  if (options.display == DisplayType::Centered) inner.frame.alignment = Alignment::Centre;
  if (options.display == DisplayType::Literal) settings().tabs = &kLiteralTabs;
  inner.describe_part(*block.body());
  if (mdoc::ends_at_marker(*block.body())) return;
  if (mdoc::is_unfilled(block)) inner.frame.fill = Fill::AsTyped;
  inner.end_passage();
}

void MdocDescriber::line_display(const Node& block) {
  end_passage();
  settings().tabs = &kHalfInchTabs;
  composer.start_input_line();
  MdocDescriber inner = within(frame.indented(static_cast<ptrdiff_t>(text_.indent) + 1));
  for (const Node& child : block.children()) {
    child.is_text() ? inner.describe(child) : inner.describe_part(child);
  }
  inner.end_passage();
}

void MdocDescriber::font_block(const Node& block) {
  const Node& body = *block.body();
  visit(body);
  composer.in_font(font_of(body.attributes->font), [&] { describe_children(body); });
}

// A display that another block crosses ends its line at the marker, but keeps its indent.
void MdocDescriber::end_crossed_display(const Node& marker) {
  const Node& body = mdoc::real_body(marker);
  if (mdoc::is_unfilled(body)) frame.fill = Fill::AsTyped;
  end_passage();
  if (body.attributes->display == DisplayType::Centered) frame.alignment = Alignment::Left;
}

// An .Nm in a synopsis: the arguments hang past the first word of the name.
void MdocDescriber::command(const Node& block) {
  const Node& head = *block.head();
  const Node& body = *block.body();
  const Node* name = head.first_child;
  if (const mdoc::LineGap gap = mdoc::gap_before_declaration(block);
      name != nullptr && gap != mdoc::LineGap::None) {
    line_gap(gap);
  }
  if (body.first_child == nullptr)
    return composer.in_font(Font::Bold, [&] { describe_part(head); });

  const bool is_word = name != nullptr && name->is_text();
  const size_t width = is_word ? width_of(page(), name->text) : kUnknownNameWidth;
  const Frame arguments = frame.indented(static_cast<ptrdiff_t>(width) + 1);
  const Follows follows = is_word && name->next == nullptr ? Follows::IfRoom : Follows::Beside;
  const Frame label = frame.labelled(arguments.left, {follows, 1, Wraps::UnderBody});
  place(Touching::Both);
  composer.in_font(
      Font::Bold, [&] { describe_passage(head, name == nullptr ? frame : label, IfEmpty::Stays); });

  MdocDescriber inner = within(arguments);
  inner.frame.label.reset();
  inner.describe_part(body);
  inner.end_declaration();
}

ListLayout MdocDescriber::measure_list(const Node& block) const {
  const mdoc::Attributes& list = *block.attributes;
  ListLayout layout{std::ranges::find(kGeometries, list.list, &ListGeometry::type)};
  if (list.offset) layout.offset = measure(*list.offset, block.position);
  layout.width = list.width ? measure(*list.width, block.position) + kTagGap : kDefaultTagWidth;
  if (list.list != ListType::Column) return layout;

  const int limit = page().columns({static_cast<double>(page().context.limits.width)});
  layout.column_starts.push_back(0);
  for (const std::string_view column : list.columns) {
    const int width = static_cast<int>(width_of(page(), column));
    const int end = layout.column_starts.back() + width + column_gap(list.columns.size());
    layout.column_starts.push_back(std::min(end, limit));
  }
  return layout;
}

void MdocDescriber::list(const Node& block) {
  end_passage();
  ListLayout layout = measure_list(block);
  MdocDescriber inner = within(frame);
  inner.list_ = &layout;
  inner.describe_part(*block.body());
  inner.end_passage();
  if (layout.geometry->type == ListType::Column) settings().tabs = &kHalfInchTabs;
}

void MdocDescriber::item(const Node& block) {
  end_passage();
  if (is_spaced(block)) space_before(block);
  add_tag(block);
  // The items of a list inside a label are set as ordinary text.
  frame.label.reset();
  if (list_->geometry->type == ListType::Column) return row(block);
  list_->geometry->shape ? labelled_item(block) : run_in_item(block);
}

void MdocDescriber::labelled_item(const Node& block) {
  const ListGeometry& geometry = *list_->geometry;
  const Frame start = frame.indented(list_->offset);
  // A negative width reaches no further than the page's edge.
  const Frame body = start.indented(std::max(list_->width, -static_cast<int>(frame.left)));
  LabelShape shape = *geometry.shape;
  if (!mdoc::has_children(block.body())) shape.follows = Follows::Beside;

  MdocDescriber label = within(start.labelled(body.left, shape));
  label.visit(*block.head());
  if (geometry.head == Head::Words) {
    label.describe_children(*block.head());
  } else if (geometry.head == Head::Number) {
    label.add_word(std::to_string(++list_->items) + ".");
  } else {
    composer.in_font(*geometry.font, [&] { label.add_word(geometry.supplied); });
  }
  label.end_passage();
  describe_passage(*block.body(), body);
}

void MdocDescriber::run_in_item(const Node& block) {
  const ListGeometry& geometry = *list_->geometry;
  const Node& head = *block.head();
  MdocDescriber inner = within(frame.indented(list_->offset));
  if (geometry.head == Head::Words) {
    const auto words = [&] { inner.describe_part(head); };
    geometry.font ? composer.in_font(*geometry.font, words) : words();
  }
  if (geometry.supplied.empty()) inner.end_passage();
  inner.visit(*block.body());
  if (!geometry.supplied.empty() &&
      (mdoc::has_children(&head) || geometry.type == ListType::Diag)) {
    inner.add_word(geometry.supplied, Touching::Both);
  }
  inner.describe_children(*block.body());
  inner.end_passage();
}

// Each cell but the last is a label. Cells past the declared columns all start after those.
void MdocDescriber::row(const Node& block) {
  const std::vector<int>& starts = list_->column_starts;
  const size_t declared = starts.size() - 1;
  size_t index = 0;
  for (const Node* cell = block.body(); cell != nullptr; cell = cell->next) {
    Frame inner = frame.indented(list_->offset).indented(starts[index]);
    const int width = index < declared ? starts[index + 1] - starts[index] : kUndeclaredColumnWidth;
    inner.right = inner.left + static_cast<size_t>(width);
    if (cell->next == nullptr) {
      inner.right = std::max(inner.right, settings().line_length);
    } else {
      inner.label = LabelShape{Follows::IfRoom, index < declared ? 1U : 0U};
    }
    describe_passage(*cell, inner, IfEmpty::Stays);
    index = std::min(index + 1, declared);
  }
}

}  // namespace eqd::term
