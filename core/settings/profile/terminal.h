#pragma once

#include <cstddef>
#include <string_view>

#include "core/settings/options.h"

namespace eqd {

// What differs between the profiles in the terminal, -T man and -T markdown.
struct TerminalProfile {
  // --- The page

  // An mdoc(7) footer ends in NAME(SECTION). Otherwise a terminal repeats the system there.
  bool mdoc_footer_names_page = false;
  // The footer is as wide as the header, whatever .ll has done in between.
  bool footer_ignores_line_length = false;
  // .ll +-18n and .ll --18n are read as arithmetic has it. Otherwise they change nothing.
  bool line_length_folds_signs = false;

  // --- Text

  // Italic text in a heading stays bold.
  bool headings_embolden_italic = false;
  // The address of .Lk.
  bool link_addresses_are_bold = true;
  // The likeness of U+2033 in ASCII.
  std::string_view double_prime = "''";
  // A tab counts from the start of its input line, and is no place to break one.
  bool tabs_count_from_input_line = false;
  // \z\h'3' does not move. Otherwise \z waits for the glyph after the motion.
  bool zero_advance_holds_motions = false;
  // A line with nothing but \& or the like is printed, empty, and one with only changes of font is
  // not. Otherwise both are printed in man(7)'s no-fill mode, and neither elsewhere.
  bool empty_glyphs_take_lines = false;

  // --- man(7)

  // The column at which the text of a section starts.
  size_t man_text_margin = 7;
  // -O indent also sets how far .TP, .IP and .RS indent by default.
  bool indent_option_moves_bodies = true;
  // Indents add up exactly and the sum is rounded, so twice .RS 2.5n is five columns and not four.
  bool indents_keep_fractions = false;
  // A paragraph that opens an .RS has space before it even where the .RS opens a block itself.
  // If it has none, -T man asks for that space before the .RS.
  bool insets_start_with_space = true;

  // .DT leaves the font as it is.
  bool default_tabs_keep_font = false;
  // .MR has a roman name, and parentheses even if it names no section.
  bool references_are_roman = false;

  // --- Tables

  // A blank line precedes each table in man(7), and the bottom of a frame counts as one.
  // Otherwise the page's own space stands, and only a bar that sticks out gets a line.
  bool tables_bring_space = true;
  // Blanks between a table's left edge and its first column.
  size_t table_edge_padding = 0;
  // A frame gives way to a cell that overflows only once they touch, and not a column sooner.
  bool overflow_touches_frame = false;
  // What the left and the right edge add to a table's width when it is centred.
  size_t centred_left_edge = 1;
  size_t centred_right_edge = 1;

  // --- -T man and -T markdown

  // In -T man, %B and its kin get a comma or a full stop even outside .Rs.
  bool man_punctuates_stray_parts = true;
  // %R RFC 1149 is a link in Markdown.
  bool markdown_links_rfcs = false;
};

inline constexpr TerminalProfile kTerminalProfiles[] = {
    {},  // 1.14.6
    {
        // 2026
        .mdoc_footer_names_page = true,
        .footer_ignores_line_length = true,
        .line_length_folds_signs = true,
        .headings_embolden_italic = true,
        .link_addresses_are_bold = false,
        .double_prime = "\"",
        .tabs_count_from_input_line = true,
        .zero_advance_holds_motions = true,
        .empty_glyphs_take_lines = true,
        .man_text_margin = 5,
        .indent_option_moves_bodies = false,
        .indents_keep_fractions = true,
        .insets_start_with_space = false,
        .default_tabs_keep_font = true,
        .references_are_roman = true,
        .tables_bring_space = false,
        .table_edge_padding = 1,
        .overflow_touches_frame = true,
        .centred_left_edge = 3,
        .centred_right_edge = 2,
        .man_punctuates_stray_parts = false,
        .markdown_links_rfcs = true,
    },
};

constexpr const TerminalProfile& terminal_profile(const Options& options) {
  return kTerminalProfiles[static_cast<size_t>(options.profile)];
}

}  // namespace eqd
