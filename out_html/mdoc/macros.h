#pragma once

#include "out_html/mdoc/walker.h"

// What is done on entering and leaving each macro; styles.cpp says which is whose.
namespace eqd::html::mdoc_writer {

// blocks.cpp
Visit enter_section(Walker& walker, const Node& node);
Visit enter_subsection(Walker& walker, const Node& node);
Visit enter_description(Walker& walker, const Node& node);
Visit enter_paragraph(Walker& walker, const Node& node);
Visit enter_display(Walker& walker, const Node& node);
Visit enter_line_display(Walker& walker, const Node& node);
Visit enter_font_block(Walker& walker, const Node& node);
Visit enter_keep(Walker& walker, const Node& node);
void leave_keep(Walker& walker, const Node& node);

// lists.cpp
Visit enter_list(Walker& walker, const Node& node);
Visit enter_item(Walker& walker, const Node& node);

// synopsis.cpp
Visit enter_name(Walker& walker, const Node& node);
Visit enter_declaration(Walker& walker, const Node& node);
Visit enter_directive(Walker& walker, const Node& node);
Visit write_include(Walker& walker, const Node& node);
Visit write_function(Walker& walker, const Node& node);
Visit enter_function_block(Walker& walker, const Node& node);
void leave_function_block(Walker& walker, const Node& node);
Visit enter_parameters(Walker& walker, const Node& node);

// words.cpp
// Opens the element of the macro's Style, with the node's anchor and permalink.
Visit enter_marked(Walker& walker, const Node& node);
Visit enter_variable(Walker& walker, const Node& node);
Visit enter_flag(Walker& walker, const Node& node);
Visit enter_author(Walker& walker, const Node& node);
Visit enter_library(Walker& walker, const Node& node);
Visit enter_sentence(Walker& walker, const Node& node);
Visit write_anchor(Walker& walker, const Node& node);
Visit write_apostrophe(Walker& walker, const Node& node);
Visit write_no_space(Walker& walker, const Node& node);
Visit write_spacing(Walker& walker, const Node& node);
void leave_prefix(Walker& walker, const Node& node);
Visit enter_enclosure(Walker& walker, const Node& node);
void leave_enclosure(Walker& walker, const Node& node);
Visit enter_custom_enclosure(Walker& walker, const Node& node);
void leave_custom_enclosure(Walker& walker, const Node& node);

// references.cpp
Visit enter_section_reference(Walker& walker, const Node& node);
Visit write_manual_reference(Walker& walker, const Node& node);
Visit write_link(Walker& walker, const Node& node);
Visit write_mail_addresses(Walker& walker, const Node& node);
Visit enter_reference(Walker& walker, const Node& node);
Visit enter_reference_part(Walker& walker, const Node& node);
Visit enter_reference_address(Walker& walker, const Node& node);
void leave_reference_part(Walker& walker, const Node& node);

}  // namespace eqd::html::mdoc_writer
