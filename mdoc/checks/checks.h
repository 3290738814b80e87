#pragma once

#include "mdoc/messages.h"
#include "mdoc/normalise/normalise.h"
#include "roff/validate/checks.h"

namespace eqd::mdoc {

extern const CheckTable kPageChecks;     // the prologue, and the page as a whole
extern const CheckTable kSectionChecks;  // headings, NAME, SEE ALSO and AUTHORS
extern const CheckTable kBlockChecks;    // lists, displays and other blocks of lines
extern const CheckTable kWordChecks;     // text, and the macros within a line

// Whether a check could find fault with a text.
bool is_suspect(std::string_view text);

// The node's last word ends in a delimiter, which would better be left out.
void ends_in_delimiter(const Node& node, Findings& found);

// A word, or a macro's name, for messages.
inline std::string_view text_or_name_of(const Node& node) {
  return node.is_text() ? node.text : name_of(node);
}

}  // namespace eqd::mdoc
