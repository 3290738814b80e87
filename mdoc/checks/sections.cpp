// The checks of headings, and of the sections that have a conventional form.
#include <algorithm>
#include <vector>

#include "core/text/ascii.h"
#include "core/tree/node.h"
#include "mdoc/checks/checks.h"
#include "mdoc/names/names.h"

namespace eqd::mdoc {
namespace {

using enum Macro;

// Headings

bool is_conventional(const Node& node) { return node.is(Sh) && node.section != Section::Custom; }

// The last conventional section before `head`, which is one too, so the searches never overlap.
Section conventional_section_before(const Node& head) {
  const Node* block = head.parent->previous;
  while (block != nullptr && !(block->is(Sh) && is_conventional(*block->head()))) {
    block = block->previous;
  }
  return block == nullptr ? Section::None : block->head()->section;
}

// Reports each heading up to the first conventional one, unless that is NAME.
void starts_with_other_section(const Node& /*root*/, Findings& found) {
  const auto nodes = found.page.nodes();
  for (Place place = 0; place < nodes.size(); ++place) {
    const Node& head = *nodes[place];
    if (!head.is(Sh, NodeKind::Head)) continue;
    if (head.section == Section::Name) return;
    const bool has_own_title = !is_conventional(head) && head.first_child != nullptr;
    found.for_place(place).add(head, {"Sh ", has_own_title ? text_or_name_of(*head.first_child)
                                                           : section_name(head.section)});
    if (is_conventional(head)) return;
  }
}

void is_misspelt(const Node& head, Findings& found) {
  const Node* title = head.first_child;
  if (is_conventional(head) || title == nullptr || !title->is_text()) return;
  const std::string_view meant = section_name_like(title->text);
  if (!meant.empty()) found.add(*title, {"Sh ", title->text, " instead of ", meant});
}

void repeats_section(const Node& head, Findings& found) {
  if (!is_conventional(head) || head.section != conventional_section_before(head)) return;
  found.add(head, {"Sh ", section_name(head.section)});
}

void comes_too_late(const Node& head, Findings& found) {
  if (!is_conventional(head) || head.section >= conventional_section_before(head)) return;
  found.add(head, {"Sh ", section_name(head.section)});
}

// The manual sections that a heading belongs in; empty for all.
std::string_view manual_sections_with(Section section) {
  switch (section) {
    case Section::Errors: return "2, 3, 4, 9";
    case Section::Library:
    case Section::ReturnValues: return "2, 3, 9";
    case Section::Context: return "9";
    default: return "";
  }
}

void belongs_in_other_manuals(const Node& head, Findings& found) {
  const Metadata& meta = found.page.document.meta;
  const std::string_view expected = manual_sections_with(head.section);
  const char digit = peek(meta.section, 0);
  if (expected.empty() || !meta.has_section) return;
  if (is_digit(digit) && is_one_of(digit, expected)) return;
  found.add(head, {"Sh ", section_name(head.section), " for ", expected, " only"});
}

// NAME is a series of .Nm with commas between them, and then an .Nd.

bool is_comma_before_name(const Node* node) {
  return node != nullptr && node->is_text() && node->text == "," && node->next != nullptr &&
         node->next->is(Nm);
}

bool starts_series(const Node* node) {
  return node->is(Nm) && !is_comma_before_name(node->previous);
}

struct NameSection {
  explicit NameSection(const Node& body) : description(body.first_child) {
    for (; description != nullptr && !description->is(Nd); description = description->next) {
      names.push_back(description);
    }
  }

  std::vector<const Node*> names;  // and whatever else comes before the description
  const Node* description;
};

template <void (*Find)(const NameSection&, const Node&, Findings&)>
void in_name(const Node& body, Findings& found) {
  if (body.section == Section::Name) Find(NameSection(body), body, found);
}

void has_other_content(const NameSection& section, const Node& /*body*/, Findings& found) {
  for (size_t i = 0; i < section.names.size(); ++i) {
    const Node& node = *section.names[i];
    if (!node.is(Nm) && !is_comma_before_name(&node)) is_used(node, found.for_item(i));
  }
}

void lacks_comma(const NameSection& section, const Node& /*body*/, Findings& found) {
  const auto first = std::ranges::find_if(section.names, starts_series);
  for (size_t i = 0; i < section.names.size(); ++i) {
    const Node& name = *section.names[i];
    if (!starts_series(&name) || &name == *first || name.first_child == nullptr) continue;
    found.for_item(i).add(name, {"Nm ", name.first_child->text});
  }
}

void goes_on_after_description(const NameSection& section, const Node& /*body*/, Findings& found) {
  const Node* description = section.description;
  if (description != nullptr && description->next != nullptr) found.add(*description);
}

void lacks_name(const NameSection& section, const Node& body, Findings& found) {
  if (std::ranges::none_of(section.names, starts_series)) found.add(body);
}

void lacks_description(const NameSection& section, const Node& body, Findings& found) {
  if (section.description == nullptr) found.add(body);
}

void is_outside_name(const Node& description, Findings& found) {
  if (description.section != Section::Name) is_used(description, found);
}

// SEE ALSO starts with a series of .Xr with commas between them, by section and then by name.

// An .Xr of that series, with the punctuation that follows it, if any.
struct Citation {
  const Node* node;
  std::string_view name;
  std::string_view section;
  const Node* punctuation;
};

bool is_punctuation(const Node* node) {
  return node != nullptr && node->is_text() &&
         std::ranges::none_of(node->text, [](char c) { return is_alpha(c) || !is_ascii(c); });
}

std::vector<Citation> series_in(const Node& body) {
  std::vector<Citation> series;
  const Node* node = body.section == Section::SeeAlso ? body.first_child : nullptr;
  while (node != nullptr && node->is(Xr) && node->first_child != node->last_child) {
    const Node* punctuation = is_punctuation(node->next) ? node->next : nullptr;
    series.push_back({node, node->first_child->text, node->last_child->text, punctuation});
    node = punctuation == nullptr ? node->next : punctuation->next;
  }
  return series;
}

void has_odd_separator(const Node& body, Findings& found) {
  const std::vector<Citation> series = series_in(body);
  for (size_t i = 0; i < series.size(); ++i) {
    const auto& [node, name, section, punctuation] = series[i];
    const Node* before = i == 0 ? nullptr : series[i - 1].punctuation;
    if (i > 0 && text_of(before) != ",") {
      found.for_item(i).add(
          *node, {before == nullptr ? "none" : before->text, " before ", name, "(", section, ")"});
    }
    if (punctuation != nullptr && (punctuation->next == nullptr || punctuation->next->is(Rs))) {
      found.for_item(i + 1).add(*punctuation,
                                {punctuation->text, " after ", name, "(", section, ")"});
    }
  }
}

void has_unsorted_references(const Node& body, Findings& found) {
  const std::vector<Citation> series = series_in(body);
  for (size_t i = 1; i < series.size(); ++i) {
    const Citation& before = series[i - 1];
    const auto& [node, name, section, punctuation] = series[i];
    if (section < before.section) {
      found.for_item(i).add(
          *node, {name, "(", section, ") after ", before.name, "(", before.section, ")"});
    } else if (section == before.section &&
               std::ranges::lexicographical_compare(name, before.name, {}, to_lower, to_lower)) {
      found.for_item(i).add(*node, {name, " after ", before.name});
    }
  }
}

void names_no_author(const Node& body, Findings& found) {
  if (body.section != Section::Authors) return;
  bool has_author = false;
  walk(body, [&has_author](const Node& node) {
    has_author = has_author || (node.is(An) && node.first_child != nullptr);
    return Visit::Children;
  });
  if (!has_author) found.add(body);
}

constexpr Check kSectionRows[] = {
    {msg::kTrailingDelimiter, {Sh, Ss}, on::kHead, ends_in_delimiter},
    {msg::kFirstSectionNotName, {None}, on::kPage, starts_with_other_section},
    {msg::kSectionTypo, {Sh}, on::kHead, is_misspelt},
    {msg::kDuplicateSection, {Sh}, on::kHead, repeats_section},
    {msg::kSectionOrder, {Sh}, on::kHead, comes_too_late},
    {msg::kUnexpectedSection, {Sh}, on::kHead, belongs_in_other_manuals},

    {msg::kBadNameContent, {Sh}, on::kBody, in_name<has_other_content>, kAfter},
    {msg::kMissingComma, {Sh}, on::kBody, in_name<lacks_comma>, kAfter, kAlong},
    {msg::kDescriptionNotLast, {Sh}, on::kBody, in_name<goes_on_after_description>, kAfter},
    {msg::kNameWithoutNm, {Sh}, on::kBody, in_name<lacks_name>, kAfter},
    {msg::kNameWithoutNd, {Sh}, on::kBody, in_name<lacks_description>, kAfter},
    {msg::kStrayDescription, {Nd}, on::kBody, is_outside_name},
    {msg::kEmptyDescription, {Nd}, on::kBody, is_empty, kAfter},
    {msg::kTrailingDelimiter, {Nd}, on::kBody, ends_in_delimiter, kAfter},
    {msg::kReferencePunctuation, {Sh}, on::kBody, has_odd_separator, kAfter},
    {msg::kReferenceOrder, {Sh}, on::kBody, has_unsorted_references, kAfter, kAlong},
    {msg::kAuthorsWithoutAn, {Sh}, on::kBody, names_no_author},
};

}  // namespace

constinit const CheckTable kSectionChecks(kSectionRows);

}  // namespace eqd::mdoc
