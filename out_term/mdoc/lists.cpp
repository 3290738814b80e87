// .Bl and .It.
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

using Head = ListGeometry::Head;

constexpr int kTagGap = 2;
constexpr int kDefaultTagWidth = 8;
constexpr int kUndeclaredColumnWidth = 10;

constexpr LabelShape kMark{Follows::Beside, 1};
constexpr ListGeometry kGeometries[] = {
    {ListType::Bullet, Head::Mark, kMark, "\\[bu]", Font::Bold},
    {ListType::Dash, Head::Mark, kMark, "-", Font::Bold},
    {ListType::Hyphen, Head::Mark, kMark, "-", Font::Bold},
    {ListType::Enum, Head::Number, kMark},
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
  // A list inside a label is no label.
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
    inner.add_word(geometry.supplied, Clings::Both);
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
