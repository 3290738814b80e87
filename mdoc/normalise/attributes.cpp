// What the prologue and the options of macros say.
#include <algorithm>
#include <string>

#include "core/text/text.h"
#include "core/tree/date.h"
#include "mdoc/normalise/normalise.h"
#include "mdoc/rules.h"

namespace eqd::mdoc {
namespace {

using enum Macro;

// .Dt title section architecture. One after the start of the body counts for nothing.
void read_title(Outline& page, const Node& title) {
  if (page.place() > page.first.body) return;
  page.first.title = std::min(page.first.title, page.place());
  Metadata& meta = page.document.meta;
  const Node* section = argument_of(title, 1);
  meta.title = page.title_of(title);
  meta.section = text_of(section);
  meta.has_section = section != nullptr;
  meta.volume = volume_title(meta.section);
  if (meta.volume.empty()) {
    const bool is_local = section == nullptr || page.profile.unknown_section_is_local;
    meta.volume = is_local ? "LOCAL" : meta.section;
  }
  meta.architecture.reset();
  if (Node* architecture = argument_of(title, 2)) {
    std::string lower(architecture->text);
    std::ranges::transform(lower, lower.begin(), to_lower);
    meta.architecture = architecture->text = page.context.arena.copy(lower);
  }
}

void read_os(Outline& page, const Node& macro) {
  page.first.os = std::min(page.first.os, page.place());
  std::string_view os = joined_words(page.context.arena, macro);
  if (os.empty()) os = page.context.options.os_name;
  page.set_os(os.empty() ? "Debian" : os);
  page.document.meta.has_os = true;
}

// Of several macros of one kind, the last counts.
void read_prologue(Outline& page, Node& macro) {
  macro.flags.hidden = true;
  if (macro.is(Dt)) return read_title(page, macro);
  if (macro.is(Os)) return read_os(page, macro);
  page.first.dates.push_back(page.place());
  page.document.meta.date = footer_date(page.context.arena, text_of(macro.first_child));
}

void read_name(Outline& page, const Node& macro) {
  if (page.first.name != kNever) return;
  page.document.meta.name = joined_words(page.context.arena, macro);
  if (!page.document.meta.name.empty()) page.first.name = page.place();
}

// A macro's name stands for the width that its arguments usually have.
std::string_view length_named(std::string_view value) {
  if (value == "Ds") return "6n";
  const Macro macro = value.size() <= 3 ? find_macro(value, MacroSet::Mdoc) : None;
  return macro == None ? value : kRules[macro].width;
}

// The last length of each kind counts.
void read_layout(Attributes& block) {
  for (const OptionUse& use : block.options) {
    const OptionKind kind = use.option->kind;
    const bool has_value = !use.values.empty();
    if (kind == OptionKind::Compact) block.compact = true;
    if (kind == OptionKind::Width) block.width = has_value ? length_named(use.values[0]) : "0n";
    if (kind == OptionKind::Offset && has_value) block.offset = length_named(use.values[0]);
  }
}

void read_display(const Node& head) {
  const OptionUse* type = first_option(head, OptionKind::Type);
  head.attributes->display = type == nullptr ? DisplayType::Ragged : type->option->display;
  read_layout(*head.attributes);
}

// What is measured for a width or a column.
std::string_view sample_of(Context& context, std::string_view value) {
  const bool runs_macros = context.repairs("list-width-macros");
  return runs_macros ? render_width_sample(context.arena, value) : value;
}

// The values of -column, and then the words after the options.
void read_columns(Context& context, const Node& head, const OptionUse& type) {
  ArenaVector<std::string_view> columns;
  for (const std::string_view value : type.values) {
    columns.push_back(context.arena, sample_of(context, value));
  }
  for (const Node& word : head.children()) {
    columns.push_back(context.arena, sample_of(context, word.text));
  }
  head.attributes->columns = {columns.begin(), columns.size()};
}

// The room for the marks of a list that has them.
std::optional<std::string_view> default_width(ListType type) {
  if (type == ListType::Enum) return "3n";
  if (takes_width(type) && !has_item_heads(type)) return "2n";
  return std::nullopt;
}

void read_list(Context& context, const Node& head) {
  Attributes& list = *head.attributes;
  const OptionUse* type = first_option(head, OptionKind::Type);
  list.list = type == nullptr ? ListType::Item : type->option->list;
  if (type != nullptr && list.list == ListType::Column) read_columns(context, head, *type);
  read_layout(list);
  const bool has_width = list.width && takes_width(list.list);
  list.width = has_width ? sample_of(context, *list.width) : default_width(list.list);
}

// The font of a .Bf, given as an option such as -literal or as a macro's name such as Li.
FontType font_of(const Node& head) {
  if (const OptionUse* type = first_option(head, OptionKind::Type)) return type->option->font;
  const std::string_view name = text_of(head.first_child);
  if (name == "Em") return FontType::Emphasis;
  if (name == "Li") return FontType::Literal;
  return name == "Sy" ? FontType::Symbolic : FontType::None;
}

AuthorMode mode_of(const Node& author) {
  const OptionUse* mode = first_option(author, OptionKind::Type);
  return mode == nullptr ? AuthorMode::None : mode->option->author;
}

// A macro that is dropped starts nothing.
bool starts_body(const Outline& page, const Node& node) {
  if (node.is(Tg)) return usable_term_of(node) != nullptr;
  return is_mdoc_macro(node.macro) && !is_prologue(node) && !is_dropped_standard(page, node);
}

}  // namespace

void read_attributes(Outline& page) {
  const auto nodes = page.nodes();
  const auto body =
      std::ranges::find_if(nodes, [&](const Node* node) { return starts_body(page, *node); });
  page.first.body = static_cast<Place>(body - nodes.begin());
  page.document.meta.title = kStandInTitle;
  page.document.meta.volume = "LOCAL";

  const Node* enclosure = nullptr;
  page.for_each([&](Node& node) {
    const bool is_head = node.is(NodeKind::Head);
    switch (node.macro) {
      case Dd:
      case Dt:
      case Os: return read_prologue(page, node);
      case Nm: return read_name(page, node);
      case Bl: return is_head ? read_list(page.context, node) : void();
      case Bd: return is_head ? read_display(node) : void();
      case Bf:
        if (is_head) node.attributes->font = font_of(node);
        return;
      case An: node.attributes->author = mode_of(node); return;
      case Es: enclosure = &node; return;
      case En:
        if (node.is(NodeKind::Block)) node.attributes->enclosure = enclosure;
        return;
      default: return;
    }
  });
}

const OptionUse* first_option(const Node& node, OptionKind kind) {
  for (const OptionUse& use : node.attributes->options) {
    if (use.option->kind == kind) return &use;
  }
  return nullptr;
}

bool takes_width(ListType type) {
  using enum ListType;
  return type == Bullet || type == Dash || type == Hyphen || type == Enum || type == Hang ||
         type == Tag;
}

}  // namespace eqd::mdoc
