#pragma once

#include "out_man/walker.h"

// What is done on entering and leaving each macro; styles.cpp says which is whose.
namespace eqd::man_writer {

// blocks.cpp
Visit enter_heading(Walker& walker, const Node& node);
void leave_heading(Walker& walker, const Node& node);
Visit enter_description(Walker& walker, const Node& node);
Visit enter_paragraph(Walker& walker, const Node& node);
Visit enter_display(Walker& walker, const Node& node);
void leave_display(Walker& walker, const Node& node);
Visit enter_line_display(Walker& walker, const Node& node);
void leave_line_display(Walker& walker, const Node& node);
Visit enter_font_block(Walker& walker, const Node& node);
void leave_font_block(Walker& walker, const Node& node);
Visit enter_keep(Walker& walker, const Node& node);
void leave_keep(Walker& walker, const Node& node);

// lists.cpp
Visit enter_list(Walker& walker, const Node& node);
void leave_list(Walker& walker, const Node& node);
Visit enter_item(Walker& walker, const Node& node);
void leave_item(Walker& walker, const Node& node);

// synopsis.cpp
Visit enter_name(Walker& walker, const Node& node);
void leave_name(Walker& walker, const Node& node);
Visit enter_type(Walker& walker, const Node& node);
void leave_type(Walker& walker, const Node& node);
Visit enter_directive(Walker& walker, const Node& node);
void leave_directive(Walker& walker, const Node& node);
Visit write_include(Walker& walker, const Node& node);
Visit write_function(Walker& walker, const Node& node);
Visit enter_function_block(Walker& walker, const Node& node);
void leave_function_block(Walker& walker, const Node& node);
Visit write_parameters(Walker& walker, const Node& node);

// words.cpp
Visit enter_flag(Walker& walker, const Node& node);
void leave_flag(Walker& walker, const Node& node);
Visit enter_author(Walker& walker, const Node& node);
Visit write_system_name(Walker& walker, const Node& node);
void leave_library(Walker& walker, const Node& node);
Visit write_apostrophe(Walker& walker, const Node& node);
Visit write_no_space(Walker& walker, const Node& node);
Visit write_spacing(Walker& walker, const Node& node);
void leave_prefix(Walker& walker, const Node& node);
Visit enter_enclosure(Walker& walker, const Node& node);
void leave_enclosure(Walker& walker, const Node& node);
Visit enter_custom_enclosure(Walker& walker, const Node& node);
void leave_custom_enclosure(Walker& walker, const Node& node);

// references.cpp
Visit write_manual_reference(Walker& walker, const Node& node);
Visit write_link(Walker& walker, const Node& node);
Visit enter_reference(Walker& walker, const Node& node);
Visit enter_reference_title(Walker& walker, const Node& node);
void leave_reference_title(Walker& walker, const Node& node);
void leave_italic_reference_part(Walker& walker, const Node& node);
void leave_reference_part(Walker& walker, const Node& node);

}  // namespace eqd::man_writer
