// .Sx, .Xr, the SEE ALSO section, and .Rs.
#include <algorithm>
#include <array>

#include "mdoc/validate/checks.h"
#include "mdoc/validate/validator.h"

namespace eqd::mdoc {
namespace {

using enum Macro;

// The order in which the parts of a reference print. Anything else comes before them.
constexpr Macro kReferenceOrder[] = {RefA, RefT, RefB, RefI, RefJ, RefR, RefN,
                                     RefV, RefU, RefP, RefQ, RefC, RefD, RefO};

size_t place_in_reference(const Node& part) {
  const Macro* found = std::ranges::find(kReferenceOrder, part.macro);
  return found == std::end(kReferenceOrder) ? 0 : static_cast<size_t>(found - kReferenceOrder) + 1;
}

void sort_reference(Node& body) {
  std::array<Node, std::size(kReferenceOrder) + 1> buckets;
  for (Node& part : body.children()) {
    unlink(part);
    append_child(buckets[place_in_reference(part)], part);
  }
  for (Node& bucket : buckets) {
    for (Node& part : bucket.children()) {
      unlink(part);
      append_child(body, part);
    }
  }
}

// The arguments of an .Xr.
struct Manual {
  std::string_view name;
  std::string_view section;
};

bool is_full_reference(const Node* node) {
  return node != nullptr && node->is(Xr) && node->first_child != node->last_child;
}

Manual manual_of(const Node& reference) {
  return {reference.first_child->text, reference.last_child->text};
}

void check_order(Validator& validator, const Node& reference, const Manual& previous) {
  const auto [name, section] = manual_of(reference);
  if (previous.section > section) {
    validator.report(msg::kReferenceOrder, reference,
                     {name, "(", section, ") after ", previous.name, "(", previous.section, ")"});
  } else if (previous.section == section &&
             std::ranges::lexicographical_compare(name, previous.name, {}, to_lower, to_lower)) {
    validator.report(msg::kReferenceOrder, reference, {name, " after ", previous.name});
  }
}

bool is_punctuation(const Node& node) {
  return node.is_text() &&
         std::ranges::none_of(node.text, [](char c) { return is_alpha(c) || !is_ascii(c); });
}

}  // namespace

void check_section_reference(Validator& validator, Node& node) {
  check_trailing_delimiter(validator, node);
  check_hyphenated(validator, node);
}

void check_manual_reference(Validator& validator, Node& node) {
  const Node& name = *node.first_child;
  if (name.next == nullptr) {
    validator.report(msg::kMissingXrSection, node, {"Xr ", name.text});
  } else {
    validator.references.add(name.text, name.next->text, name.position);
  }
  check_attached_delimiter(validator, node);
}

// Only the run of references at the start of the section is checked.
void check_see_also_section(Validator& validator, const Node& body) {
  for (const Node* node = body.first_child; is_full_reference(node) && node->next != nullptr;) {
    const Manual manual = manual_of(*node);
    std::string_view between = "none";
    node = node->next;
    if (!node->is(Xr)) {
      if (!is_punctuation(*node)) return;
      between = node->text;
      if (node->next == nullptr || node->next->is(Rs)) {
        validator.report(msg::kReferencePunctuation, *node,
                         {between, " after ", manual.name, "(", manual.section, ")"});
      }
      node = node->next;
    }
    if (!is_full_reference(node)) return;
    const Manual next = manual_of(*node);
    if (between != ",") {
      validator.report(msg::kReferencePunctuation, *node,
                       {between, " before ", next.name, "(", next.section, ")"});
    }
    check_order(validator, *node, manual);
  }
}

void check_reference(Validator& validator, Node& node) {
  if (!node.is(NodeKind::Body)) return;
  if (node.first_child == nullptr) {
    validator.report(msg::kEmptyReference, node, {"Rs"});
    return;
  }
  // As in mandoc, the first part is neither checked nor counted.
  for (const Node* part = node.first_child->next; part != nullptr; part = part->next) {
    if (place_in_reference(*part) == 0) {
      validator.report(msg::kBadReferenceContent, *part, {name_of(*part)});
    }
    if (part->is(RefB) || part->is(RefJ)) node.attributes->quote_title = true;
  }
  sort_reference(node);
}

}  // namespace eqd::mdoc
