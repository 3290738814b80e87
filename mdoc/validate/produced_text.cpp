// Macros that stand for text, which goes into the tree so that no writer needs to know it.
#include <optional>
#include "core/text/ascii.h"
#include "mdoc/names/names.h"
#include "mdoc/validate/checks.h"
#include "mdoc/validate/validator.h"

namespace eqd::mdoc {
namespace {

Node& append_text(Validator& validator, Node& node, std::string_view text) {
  append_child(node, validator.generate(text, node));
  return *node.last_child;
}

Node& append_macro(Validator& validator, Node& node, Macro macro) {
  append_child(node, validator.generate(macro, node));
  return *node.last_child;
}

void prepend_text(Validator& validator, Node& node, std::string_view text) {
  prepend_child(node, validator.generate(text, node));
}

void replace_argument(Validator& validator, Node& node, std::string_view text) {
  node.first_child->flags.hidden = true;
  prepend_text(validator, node, text);
}

void suggest_system_macro(Validator& validator, const Node& node) {
  static constexpr std::string_view kPrefixes[][2] = {
      {"Open", "Ox"}, {"Net", "Nx"}, {"Free", "Fx"}, {"DragonFly", "Dx"}};
  for (const auto& [prefix, macro] : kPrefixes) {
    if (node.first_child->text == prefix) validator.report(msg::kUseOsMacro, node, {macro});
  }
}

// NetBSD's early releases between releases had a capital letter, as in 0.9A.
void capitalise_release(Validator& validator, Node& version) {
  const std::string_view text = version.text;
  if (text.size() != 4 || !is_one_of(text[0], "01") || text[1] != '.' || !is_digit(text[2])) return;
  const char letter = to_upper(text[3]);
  version.text = validator.context.arena.join({text.substr(0, 3), {&letter, 1}});
}

bool repairs_names(const Validator& validator) {
  return validator.context.repairs(Repair::NewerNames);
}

bool has_newer_names(const Validator& validator) {
  return repairs_names(validator) || validator.profile.has_newer_names;
}

// groff keeps the texts of .Lb and .St in strings, such as doc-str-Lb-libm, and a page may add its
// own.
std::optional<std::string_view> defined_by_page(Validator& validator, const Node& node) {
  if (!repairs_names(validator)) return std::nullopt;
  const std::string_view name =
      validator.context.arena.join({"doc-str-", name_of(node), "-", node.first_child->text});
  const std::optional<std::string_view> text = validator.host.string(name);
  return text ? text : validator.host.string(name.substr(4));
}

// ".Lb libtls libssl" prints /* -ltls -lssl */.
void produce_linker_flags(Validator& validator, Node& node) {
  for (Node& name : node.children()) {
    const std::string_view library = tail(name.text, name.text.starts_with("lib") ? 3 : 0);
    name.flags.hidden = true;
    insert_before(name, validator.generate(validator.context.arena.join({"\\-l", library}), name));
  }
  prepend_text(validator, node, "/*");
  append_text(validator, node, "*/");
}

void check_std_option(Validator& validator, const Node& node) {
  check_trailing_delimiter(validator, node);
  if (node.attributes != nullptr && node.attributes->options.size() == 1) return;
  validator.report(msg::kMissingStd, node, {name_of(node)});
}

// Turns the arguments into "The a, b, and c", each marked by `macro`. Returns how many.
size_t list_arguments(Validator& validator, Node& node, Macro macro) {
  Node* name = std::exchange(node.first_child, nullptr);
  node.last_child = nullptr;
  append_text(validator, node, "The");
  size_t count = 0;
  for (; name != nullptr; ++count) {
    Node* next = std::exchange(name->next, nullptr);
    if (count > 1 || (count == 1 && next != nullptr)) {
      append_text(validator, node, ",").flags.closing_delimiter = true;
    }
    if (count > 0 && next == nullptr) append_text(validator, node, "and");
    append_child(append_macro(validator, node, macro), *name);
    name = next;
  }
  return count;
}

}  // namespace

void produce_unix_version(Validator& validator, Node& node) {
  const Node* version = node.first_child;
  const std::string_view text = version == nullptr ? "" : describe_unix_version(version->text);
  if (!text.empty()) {
    replace_argument(validator, node, text);
    return;
  }
  if (version != nullptr) validator.report(msg::kUnknownUnix, *version, {"At ", version->text});
  prepend_text(validator, node, "AT&T UNIX");
}

void produce_system_name(Validator& validator, Node& node) {
  check_attached_delimiter(validator, node);
  if (node.is(Macro::Nx) && node.first_child != nullptr)
    capitalise_release(validator, *node.first_child);
  prepend_text(validator, node,
               node.is(Macro::Ux) ? validator.profile.unix_name : system_name(node.macro));
}

void produce_bsd_version(Validator& validator, Node& node) {
  check_attached_delimiter(validator, node);
  Node* variant = node.first_child == nullptr ? nullptr : node.first_child->next;
  if (variant != nullptr) unlink(*variant);
  if (node.first_child != nullptr) {
    suggest_system_macro(validator, node);
    append_macro(validator, node, Macro::Ns);
  }
  append_text(validator, node, "BSD");
  if (variant == nullptr) return;

  append_macro(validator, node, Macro::Ns);
  append_text(validator, node, "-");
  append_macro(validator, node, Macro::Ns);
  append_child(node, *variant);
  if (variant->text.empty()) return;
  const char initial = to_upper(variant->text[0]);
  variant->text = validator.context.arena.join({{&initial, 1}, tail(variant->text, 1)});
}

void produce_status(Validator& validator, Node& node) {
  check_useless(validator, node);
  if (node.first_child != nullptr) {
    validator.report(msg::kSkippedArguments, node, {name_of(node), " ", node.first_child->text});
  }
  node.first_child = node.last_child = nullptr;
  Node& text = validator.generate(
      node.is(Macro::Bt) ? "is currently in beta test." : "currently under development.", node);
  text.flags.ends_sentence = true;
  insert_after(node, text);
}

void produce_library(Validator& validator, Node& node) {
  check_attached_delimiter(validator, node);
  if (node.section == Section::Synopsis && has_newer_names(validator))
    return produce_linker_flags(validator, node);
  Node& name = *node.first_child;
  const std::string_view text = defined_by_page(validator, node)
                                    .value_or(describe_library(validator.context.arena, name.text));
  if (!text.empty()) {
    replace_argument(validator, node, text);
    return;
  }
  validator.report(msg::kUnknownLibrary, name, {"Lb ", name.text});
  prepend_text(validator, node, "\\(lq");
  node.first_child->flags.opening_delimiter = true;
  prepend_text(validator, node, "library");
  insert_after(name, validator.generate("\\(rq", node));
  name.next->flags.closing_delimiter = true;
}

void produce_standard(Validator& validator, Node& node) {
  const Node& name = *node.first_child;
  std::string_view text = defined_by_page(validator, node).value_or(describe_standard(name.text));
  if (text.empty() && has_newer_names(validator)) text = describe_newer_standard(name.text);
  if (text.empty()) {
    validator.report(msg::kUnknownStandard, name, {"St ", name.text});
    if (!repairs_names(validator)) return unlink(node);
    text = guess_standard(validator.context.arena, name.text);
  }
  replace_argument(validator, node, text);
}

void produce_exit_status(Validator& validator, Node& node) {
  check_std_option(validator, node);
  if (node.first_child == nullptr && !validator.meta.name.empty()) {
    append_text(validator, node, validator.meta.name);
  }
  const size_t count = list_arguments(validator, node, Macro::Nm);
  if (count == 0) validator.report(msg::kMissingUtility, node, {"Ex"});
  append_text(validator, node, count > 1 ? "utilities exit\\~0" : "utility exits\\~0");
  append_text(validator, node, "on success, and\\~>0 if an error occurs.").flags.ends_sentence =
      true;
}

void produce_return_values(Validator& validator, Node& node) {
  check_std_option(validator, node);
  if (node.first_child == nullptr) {
    append_text(validator, node, "Upon successful completion, the value\\~0 is returned;");
  } else {
    const size_t count = list_arguments(validator, node, Macro::Fn);
    append_text(validator, node, count > 1 ? "functions return" : "function returns");
    append_text(validator, node, "the value\\~0 if successful;");
  }
  append_text(validator, node, R"(otherwise the value\~\-1 is returned and the global variable)");
  append_text(validator, append_macro(validator, node, Macro::Va), "errno");
  append_text(validator, node, "is set to indicate the error.").flags.ends_sentence = true;
}

}  // namespace eqd::mdoc
