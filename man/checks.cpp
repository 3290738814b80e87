// The checks of a man(7) tree.
#include "core/text/scan.h"
#include "man/parser.h"

namespace eqd::man {
namespace {

using enum Macro;

void has_no_title(const Node& title, Findings& found) {
  if (found.page.profile.missing_man_title.empty()) is_empty(title, found);
}

void has_arguments(const Node& head, Findings& found) {
  const Node* first = head.first_child;
  if (first == nullptr) return;
  found.add(head, {name_of(head), " ", first->text, first->next != nullptr ? " ..." : ""});
}

void is_empty_link(const Node& body, Findings& found) {
  if (found.page.profile.warns_of_empty_links) is_empty(body, found);
}

void goes_on_after_trailer(const Node& reference, Findings& found) {
  if (found.page.profile.has_man_reference) has_more_arguments(reference, 3, found);
}

void lacks_title_line(const Node& root, Findings& found) {
  if (found.page.first.title == kNever) found.add(root);
}

constexpr Check kRows[] = {
    {msg::kTabInFill, {None}, on::kText, has_tab_in_filled_text},

    {msg::kMissingManTitle, {TH}, on::kElement, has_no_title},
    {msg::kUntitled, {TH}, on::kElement, has_stand_in_title},
    {msg::kLowerCaseTitle, {TH}, on::kElement, has_lower_case_title},
    {msg::kMissingSection, {TH}, on::kElement, lacks_section},
    {msg::kSectionMismatch, {TH}, on::kElement, contradicts_file_name},
    {msg::kMissingDate, {TH}, on::kElement, lacks_date},
    {msg::kBadDate, {TH}, on::kElement, has_unreadable_date},
    {msg::kFutureDate, {TH}, on::kElement, has_future_date},
    {msg::kDateNormalised, {TH}, on::kElement, has_respelled_date},
    {msg::kExcessArguments, {TH}, on::kElement, has_more_arguments<5>},

    {msg::kSkippedArguments, {PP}, on::kHead, has_arguments},
    {msg::kEmptyBlock, {RS}, on::kBody, is_empty, kAfter},
    {msg::kMissingUrl, {UR, MT}, on::kHead, is_empty},
    {msg::kEmptyBlock, {UR, MT}, on::kBody, is_empty_link, kAfter},
    {msg::kMissingOption, {OP}, on::kElement, is_empty},
    {msg::kExcessArguments, {OP}, on::kElement, has_more_arguments<2>},
    {msg::kMissingName, {MR}, on::kElement, is_empty},
    {msg::kMissingXrSection, {MR}, on::kElement, names_no_section},
    {msg::kExcessArguments, {MR}, on::kElement, goes_on_after_trailer},

    {msg::kNoBody, {None}, on::kPage, lacks_body, kAfter},
    {msg::kMissingManTitle, {None}, on::kPage, lacks_title_line, kAfter},
    {msg::kMissingDate, {None}, on::kPage, lacks_title_line, kAfter},
    {msg::kRcsIdMissing, {None}, on::kPage, lacks_rcs_id, kAfter},
};

}  // namespace

constinit const CheckTable kChecks(kRows);

bool is_suspect(std::string_view text) { return has_any<'\t'>(text); }

}  // namespace eqd::man
