// The options of .Bl and .Bd.
#include "mdoc/parse/options.h"
#include "mdoc/rules.h"
#include "mdoc/validate/checks.h"
#include "mdoc/validate/validator.h"

namespace eqd::mdoc {
namespace {

// A macro's name stands for the width that its arguments usually have.
std::string_view resolve_width(std::string_view value) {
  if (value == "Ds") return "6n";
  const Macro macro = value.size() <= 3 ? find_macro(value, MacroSet::Mdoc) : Macro::None;
  return macro == Macro::None ? value : kRules[macro].width;
}

void set_length(Validator& validator, const OptionUse& use,
                std::optional<std::string_view>& length) {
  const std::string_view macro = macro_name(use.option->macro);
  if (use.values.empty()) {
    validator.context.report(msg::kEmptyOption, use.position, {macro, " ", use.option->name});
    if (use.option->kind == OptionKind::Width) length = "0n";
    return;
  }
  if (length) {
    validator.context.report(msg::kDuplicateOption, use.position,
                             {macro, " ", use.option->name, " ", use.values[0]});
  }
  length = resolve_width(use.values[0]);
}

void apply_layout_option(Validator& validator, const Node& block, const OptionUse& use) {
  Attributes& attributes = *block.attributes;
  switch (use.option->kind) {
    case OptionKind::Width: set_length(validator, use, attributes.width); break;
    case OptionKind::Offset: set_length(validator, use, attributes.offset); break;
    case OptionKind::File: validator.report(msg::kDisplayFile, block); break;
    case OptionKind::Compact:
      if (!std::exchange(attributes.compact, true)) break;
      validator.context.report(msg::kDuplicateOption, use.position, {name_of(block), " -compact"});
      break;
    default: break;
  }
}

void set_list_type(Validator& validator, const Node& block, const OptionUse& use) {
  Attributes& list = *block.attributes;
  if (list.list != ListType::None) {
    validator.report(msg::kDuplicateListType, block, {"Bl ", use.option->name});
    return;
  }
  if (list.width || list.offset || list.compact) {
    validator.report(msg::kLateListType, block, {"Bl ", list.options[0].option->name});
  }
  list.list = use.option->list;
  list.columns = use.values;
}

void drop_width(Validator& validator, Attributes& list) {
  if (!list.width) return;
  Position last;
  for (const OptionUse& use : list.options) {
    if (use.option->kind == OptionKind::Width) last = use.position;
  }
  validator.context.report(msg::kSkippedWidth, last, {"Bl ", option_name(list.list)});
  list.width.reset();
}

void settle_width(Validator& validator, const Node& block) {
  Attributes& list = *block.attributes;
  switch (list.list) {
    case ListType::Bullet:
    case ListType::Dash:
    case ListType::Hyphen: list.width = list.width.value_or("2n"); break;
    case ListType::Enum: list.width = list.width.value_or("3n"); break;
    case ListType::Hang: break;
    case ListType::Tag:
      if (!list.width) validator.report(msg::kMissingWidth, block, {"Bl -tag"});
      break;
    default: drop_width(validator, list);
  }
}

}  // namespace

void settle_list_options(Validator& validator, Node& list) {
  Attributes& attributes = *list.attributes;
  attributes.list = ListType::None;
  for (const OptionUse& use : attributes.options) {
    if (use.option->kind == OptionKind::Type) set_list_type(validator, list, use);
    apply_layout_option(validator, list, use);
  }
  if (attributes.list == ListType::None) {
    validator.report(msg::kMissingListType, list, {"Bl"});
    attributes.list = ListType::Item;
  }
  settle_width(validator, list);
}

void settle_display_options(Validator& validator, Node& display) {
  DisplayType& type = display.attributes->display;
  for (const OptionUse& use : display.attributes->options) {
    apply_layout_option(validator, display, use);
    if (use.option->kind != OptionKind::Type) continue;
    if (type == DisplayType::None) {
      type = use.option->display;
    } else {
      validator.report(msg::kDuplicateDisplayType, display, {"Bd ", use.option->name});
    }
  }
  if (type != DisplayType::None) return;
  validator.report(msg::kMissingDisplayType, display, {"Bd"});
  type = DisplayType::Ragged;
}

}  // namespace eqd::mdoc
