#pragma once

#include "core/tree/node.h"
#include "out_html/html.h"

// The writers of man(7)'s macros. Each takes its Block or Element.
namespace eqd::html::man {

// writer.cpp
void write_node(Html& html, const Node& node);
void write_from(Html& html, const Node* first);
// Sets the fill mode and the font for a macro or one of its parts, and opens its scope.
Html::Scope begin_macro(Html& html, const Node& node);

// blocks.cpp
void section(Html& html, const Node& block);
void paragraph(Html& html, const Node& block);
void list_item(Html& html, const Node& block);
// Whether the next block is an item of the same list.
bool list_goes_on(const Node& block);
void relative_indent(Html& html, const Node& block);
void synopsis(Html& html, const Node& block);
void indent(Html& html, const Node& element);

// phrases.cpp
void font(Html& html, const Node& element);
void alternating(Html& html, const Node& element);
void option(Html& html, const Node& element);
void reference(Html& html, const Node& element);
void link(Html& html, const Node& block);

}  // namespace eqd::html::man
