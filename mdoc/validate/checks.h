#pragma once

#include <string_view>

#include "core/tree/node.h"

// What the validator does for each macro; rules.cpp says which is whose.
namespace eqd::mdoc {

class Validator;

// prologue.cpp
void check_date(Validator& validator, Node& node);
void check_title(Validator& validator, Node& node);
void check_system(Validator& validator, Node& node);
void check_document(Validator& validator);
inline bool is_prologue(const Node& node) {
  return node.is(Macro::Dd) || node.is(Macro::Dt) || node.is(Macro::Os);
}

// sections.cpp
void check_section(Validator& validator, Node& node);
void check_subsection(Validator& validator, Node& node);
void check_paragraph(Validator& validator, Node& node);
// Drops a .Pp or .br before a node that breaks the paragraph itself.
void drop_break_before(Validator& validator, const Node& node);

// names.cpp
void check_name(Validator& validator, Node& node);
void check_description(Validator& validator, Node& node);
void check_name_section(Validator& validator, const Node& body);

// references.cpp
void check_section_reference(Validator& validator, Node& node);
void check_manual_reference(Validator& validator, Node& node);
void check_see_also_section(Validator& validator, const Node& body);
void check_reference(Validator& validator, Node& node);

// options.cpp
void settle_list_options(Validator& validator, Node& list);
void settle_display_options(Validator& validator, Node& display);

// lists.cpp
void check_list(Validator& validator, Node& node);
void check_item(Validator& validator, Node& node);

// displays.cpp
void check_display(Validator& validator, Node& node);
void check_line_display(Validator& validator, Node& node);
void check_font_block(Validator& validator, Node& node);
void check_keep(Validator& validator, Node& node);

// words.cpp
void check_author(Validator& validator, Node& node);
void check_placeholder(Validator& validator, Node& node);
void check_path(Validator& validator, Node& node);
void check_term(Validator& validator, Node& node);
void check_emphasis(Validator& validator, Node& node);
void check_errno(Validator& validator, Node& node);
void check_flag(Validator& validator, Node& node);
void check_hyphenated(Validator& validator, Node& node);
void check_no_space(Validator& validator, Node& node);
void check_spacing(Validator& validator, Node& node);
void check_useless(Validator& validator, Node& node);
void check_obsolete(Validator& validator, Node& node);
void check_enclosure_setting(Validator& validator, Node& node);
void check_set_enclosure(Validator& validator, Node& node);

// functions.cpp
void check_function(Validator& validator, Node& node);
void check_function_block(Validator& validator, Node& node);
void check_parameters(Validator& validator, Node& node);

// style.cpp
void check_text(Validator& validator, const Node& text);
void check_trailing_delimiter(Validator& validator, const Node& node);
void check_attached_delimiter(Validator& validator, Node& node);

// produced_text.cpp
void produce_unix_version(Validator& validator, Node& node);
void produce_system_name(Validator& validator, Node& node);
void produce_bsd_version(Validator& validator, Node& node);
void produce_status(Validator& validator, Node& node);
void produce_library(Validator& validator, Node& node);
void produce_standard(Validator& validator, Node& node);
void produce_exit_status(Validator& validator, Node& node);
void produce_return_values(Validator& validator, Node& node);

// tags.cpp
void check_manual_tag(Validator& validator, Node& node);

}  // namespace eqd::mdoc
