#pragma once

#include "core/settings/context.h"
#include "out_html/ids.h"
#include "out_html/setter/tree.h"

// -O anchors and -O links. Each revises the normalised tree of a whole page, from its text on.
namespace eqd::html {

// Gives each option in the term of a list item its whole name as an id.
void anchor_options(Arena& arena, Ids& ids, Tree& tree);

// Withholds links inside links, and the addresses that lead nowhere or off the web.
// It takes nothing from the arena, so it works on a page that has used up its memory.
void filter_links(Tree& tree);

// Links name(3) and URLs in the text.
void link_references(Context& context, Tree& tree);

}  // namespace eqd::html
