// The checks of lists, displays and other blocks of lines.
#include <algorithm>
#include <string>

#include "mdoc/checks/checks.h"

namespace eqd::mdoc {
namespace {

using enum Macro;

// The options of .Bl and .Bd are judged as a sequence.

using Options = std::span<const OptionUse>;

// An end marker has the attributes of no block.
Options options_of(const Node& part) {
  return is_end_marker(part) ? Options() : part.attributes->options;
}

bool is_length(const OptionUse& use) {
  return use.option->kind == OptionKind::Width || use.option->kind == OptionKind::Offset;
}

// Whether the option changes the layout. A -width without a value means 0n.
bool sets_layout(const OptionUse& use) {
  const OptionKind kind = use.option->kind;
  return kind == OptionKind::Compact || kind == OptionKind::Width ||
         (kind == OptionKind::Offset && !use.values.empty());
}

void has_length_without_value(const Node& part, Findings& found) {
  const Options options = options_of(part);
  for (size_t i = 0; i < options.size(); ++i) {
    if (!is_length(options[i]) || !options[i].values.empty()) continue;
    found.for_item(i).add(options[i].position, {name_of(part), " ", options[i].option->name});
  }
}

void repeats_option(const Node& part, Findings& found) {
  const Options options = options_of(part);
  unsigned kinds_set = 0;
  for (size_t i = 0; i < options.size(); ++i) {
    const auto& [option, position, values] = options[i];
    const unsigned kind = sets_layout(options[i]) ? 1U << static_cast<int>(option->kind) : 0;
    if ((std::exchange(kinds_set, kinds_set | kind) & kind) == 0) continue;
    if (option->kind == OptionKind::Compact) {
      found.for_item(i).add(position, {name_of(part), " -compact"});
    } else if (!values.empty()) {
      found.for_item(i).add(position, {name_of(part), " ", option->name, " ", values[0]});
    }
  }
}

void has_further_types(const Node& part, Findings& found) {
  const Options options = options_of(part);
  const OptionUse* first = first_option(part, OptionKind::Type);
  for (size_t i = 0; i < options.size(); ++i) {
    if (options[i].option->kind != OptionKind::Type || &options[i] == first) continue;
    found.for_item(i).add(*part.parent, {name_of(part), " ", options[i].option->name});
  }
}

void has_late_type(const Node& head, Findings& found) {
  const OptionUse* type = first_option(head, OptionKind::Type);
  if (type == nullptr) return;
  const Options before(options_of(head).data(), type);
  if (std::ranges::none_of(before, sets_layout)) return;
  found.for_item(before.size()).add(*head.parent, {"Bl ", before[0].option->name});
}

void includes_file(const Node& body, Findings& found) {
  const Options options = options_of(body);
  for (size_t i = 0; i < options.size(); ++i) {
    if (options[i].option->kind == OptionKind::File) found.for_item(i).add(*body.parent);
  }
}

void lacks_type(const Node& part, Findings& found) {
  if (is_end_marker(part) || is_bare_display(part)) return;
  if (first_option(part, OptionKind::Type) == nullptr) is_used(*part.parent, found);
}

void lacks_width(const Node& head, Findings& found) {
  const Attributes& list = *head.attributes;
  if (list.list == ListType::Tag && !list.width) found.add(*head.parent, {"Bl -tag"});
}

void has_idle_width(const Node& head, Findings& found) {
  const Attributes& list = *head.attributes;
  const OptionUse* last = nullptr;
  for (const OptionUse& use : list.options) {
    if (use.option->kind == OptionKind::Width) last = &use;
  }
  if (last == nullptr || takes_width(list.list)) return;
  found.add(last->position, {"Bl ", option_name(list.list)});
}

void has_words_after_options(const Node& head, Findings& found) {
  if (head.attributes->list != ListType::Column) has_more_arguments(head, 0, found);
}

// Lists

void has_no_item(const Node& body, Findings& found) {
  if (!is_end_marker(body) && first_visible_child(body) == nullptr) is_used(body, found);
}

const Node* errno_of(const Node& item) {
  const Node* macro = item.is(It) ? item.head()->first_child : nullptr;
  if (macro != nullptr && macro->is(Bq, NodeKind::Block)) macro = macro->body()->first_child;
  return macro != nullptr && macro->is(Er) ? macro->first_child : nullptr;
}

// NetBSD wants each error once, in the order of the alphabet.
std::vector<const Node*> errnos_to_sort(const Node& body, const Findings& found) {
  std::vector<const Node*> names;
  if (found.page.document.base_system != BaseSystem::NetBsd) return names;
  for (const Node& item : body.children()) {
    if (const Node* name = errno_of(item)) names.push_back(name);
  }
  return names;
}

void has_unsorted_errnos(const Node& body, Findings& found) {
  const std::vector<const Node*> names = errnos_to_sort(body, found);
  for (size_t i = 1; i < names.size(); ++i) {
    if (names[i - 1]->text <= names[i]->text) continue;
    found.for_item(i).add(*names[i], {"Er ", names[i - 1]->text, " ", names[i]->text, " (NetBSD)"});
  }
}

void repeats_errno(const Node& body, Findings& found) {
  const std::vector<const Node*> names = errnos_to_sort(body, found);
  for (size_t i = 1; i < names.size(); ++i) {
    if (names[i - 1]->text != names[i]->text) continue;
    found.for_item(i).add(*names[i], {"Er ", names[i]->text, " (NetBSD)"});
  }
}

void lacks_label(const Node& item, Findings& found) {
  const ListType type = list_of(item).list;
  if (!has_item_heads(type) || item.head()->first_child != nullptr) return;
  found.add(item, {"Bl ", option_name(type), " It"});
}

void has_only_mark(const Node& item, Findings& found) {
  const ListType type = list_of(item).list;
  if (!takes_width(type) || has_item_heads(type) || last_body(item).first_child != nullptr) return;
  found.add(item, {"Bl ", option_name(type), " It"});
}

void has_idle_label(const Node& item, Findings& found) {
  const ListType type = list_of(item).list;
  const Node* label = item.head()->first_child;
  if (type == ListType::Column || has_item_heads(type) || label == nullptr) return;
  found.add(item, {"It ", text_or_name_of(*label)});
}

void was_dropped(const Node& block, Findings& found) {
  if (block.parent == nullptr) is_used(block, found);
}

bool is_row(const Node& item) {
  return item.parent != nullptr && list_of(item).list == ListType::Column;
}

size_t count_cells(const Node& row) {
  size_t cells = 0;
  for (const Node& part : row.children()) cells += part.is(NodeKind::Body) ? 1 : 0;
  return cells;
}

// The last cell needs no column of its own.
bool fills_columns(const Node& row) {
  const size_t columns = list_of(row).columns.size();
  return count_cells(row) == columns || count_cells(row) == columns + 1;
}

void starts_line_with_cell(const Node& item, Findings& found) {
  for (const Node* cell = is_row(item) ? item.body()->next : nullptr; cell != nullptr;
       cell = cell->next) {
    if (cell->is(NodeKind::Body) && cell->flags.starts_line) found.add(*cell, {"Ta"});
  }
}

void has_wrong_cell_count(const Node& item, Findings& found) {
  if (!is_row(item) || fills_columns(item)) return;
  found.add(item, {found.page.context.arena.join({std::to_string(list_of(item).columns.size()),
                                                  " columns, ", std::to_string(count_cells(item)),
                                                  " cells"})});
}

void starts_on_next_line(const Node& item, Findings& found) {
  const Node* content = is_row(item) ? item.body()->first_child : nullptr;
  if (content == nullptr || !content->flags.starts_line || !fills_columns(item)) return;
  found.add(item, {"Bl -column It"});
}

// Displays and others

// What a bare display holds is moved out of it, so only the page as written tells if it was empty.
void is_empty_display(const Node& body, Findings& found) {
  if (!is_end_marker(body) && !is_bare_display(body)) is_empty(body, found);
}

void is_empty_bare_display(const Node& body, Findings& found) {
  if (!is_end_marker(body) && is_bare_display(body)) is_empty(body, found);
}

void is_nested(const Node& display, Findings& found) {
  const Node* outer = is_bare_display(display) ? nullptr : display.parent;
  while (outer != nullptr && !outer->is(Bd, NodeKind::Block)) outer = outer->parent;
  if (outer != nullptr) found.add(display, {name_of(display), " in Bd"});
}

void lacks_font(const Node& head, Findings& found) {
  if (head.attributes->options.empty()) is_empty(head, found);
}

void has_unknown_font(const Node& head, Findings& found) {
  const Node* word = head.first_child;
  if (word == nullptr || head.attributes->font != FontType::None) return;
  found.add(*word, {"Bf ", word->text});
}

void goes_on_after_font(const Node& head, Findings& found) {
  has_more_arguments(head, head.attributes->options.empty() ? 1 : 0, found);
}

// As in mandoc, the first part is not checked.
void has_foreign_part(const Node& reference, Findings& found) {
  for (const Node* part = argument_of(reference, 1); part != nullptr; part = part->next) {
    if (place_in_reference(*part) == 0) is_used(*part, found);
  }
}

// The messages about a list's options come before those about its content, and a display's after.
constexpr Check kBlockRows[] = {
    {msg::kLateListType, {Bl}, on::kHead, has_late_type},
    {msg::kDuplicateListType, {Bl}, on::kHead, has_further_types, kBefore, kAlong},
    {msg::kEmptyOption, {Bl}, on::kHead, has_length_without_value, kBefore, kAlong},
    {msg::kDuplicateOption, {Bl}, on::kHead, repeats_option, kBefore, kAlong},
    {msg::kMissingListType, {Bl}, on::kHead, lacks_type},
    {msg::kMissingWidth, {Bl}, on::kHead, lacks_width},
    {msg::kSkippedWidth, {Bl}, on::kHead, has_idle_width},
    {msg::kExcessArguments, {Bl}, on::kHead, has_words_after_options},
    {msg::kEmptyBlock, {Bl}, on::kBody, has_no_item, kAfter},
    {msg::kErrnoOrder, {Bl}, on::kBody, has_unsorted_errnos},
    {msg::kDuplicateErrno, {Bl}, on::kBody, repeats_errno, kBefore, kAlong},

    {msg::kEmptyItemHead, {It}, on::kBlock, lacks_label},
    {msg::kEmptyItem, {It}, on::kBlock, has_only_mark},
    {msg::kSkippedArguments, {It}, on::kBlock, has_idle_label},
    {msg::kEmptyMacro, {It}, on::kBlock, was_dropped, kAfter},
    {msg::kFirstOnLine, {It}, on::kBlock, starts_line_with_cell, kAfter},
    {msg::kCellCount, {It}, on::kBlock, has_wrong_cell_count, kAfter},
    {msg::kRowOnNextLine, {It}, on::kBlock, starts_on_next_line, kAfter},

    {msg::kEmptyBlock, {Bd, D1, Dl}, on::kBody, is_empty_display, kAfter},
    {msg::kEmptyBlock, {Bd}, on::kBody, is_empty_bare_display},
    {msg::kDisplayFile, {Bd}, on::kBody, includes_file},
    {msg::kDuplicateDisplayType, {Bd}, on::kBody, has_further_types, kBefore, kAlong},
    {msg::kEmptyOption, {Bd}, on::kBody, has_length_without_value, kBefore, kAlong},
    {msg::kDuplicateOption, {Bd}, on::kBody, repeats_option, kBefore, kAlong},
    {msg::kMissingDisplayType, {Bd}, on::kBody, lacks_type},
    {msg::kBareDisplay, {Bd}, on::kBlock, was_dropped, kAfter},
    {msg::kNestedDisplays, {Bd, D1, Dl}, on::kBlock, is_nested},

    {msg::kMissingFontType, {Bf}, on::kHead, lacks_font},
    {msg::kUnknownFontType, {Bf}, on::kHead, has_unknown_font},
    {msg::kExcessArguments, {Bf}, on::kHead, goes_on_after_font},
    {msg::kEmptyBlock, {Bk}, on::kBlock, was_dropped, kAfter},
    {msg::kEmptyReference, {Rs}, on::kBody, is_empty, kAfter},
    {msg::kBadReferenceContent, {Rs}, on::kBody, has_foreign_part, kAfter},
};

}  // namespace

constinit const CheckTable kBlockChecks(kBlockRows);

}  // namespace eqd::mdoc
