#pragma once

#include <cstddef>
#include <string_view>

#include "core/settings/options.h"

// All that differs between the mandocs that eqdoc follows: measures, and choices that are named for
// what they do. Describers, rewrites and checks read them, and setters never do. The defaults
// are 1.14.6's.
namespace eqd {

// The differences in the language and its messages.
struct LanguageProfile {
  // Measures

  // The indent of a section's text in man(7), in columns, as the registers an-margin and .i tell
  // it.
  int man_margin = 7;
  // The title of a page whose .TH gives none.
  std::string_view missing_man_title{};

  // roff

  // A line's escapes are read from left to right, an escape may delimit the argument of another,
  // and each kind of fault has its own message.
  bool reads_escapes_in_order = false;
  // In a name, \\ \. and an undefined escape such as \G stand for their second character.
  bool unescapes_names = false;
  // \A, \V, \n(.l, .stringup, .stringdown, decimal fractions, and arithmetic in a table's widths.
  bool has_newer_roff = false;
  // \w leaves out a character that follows \z.
  bool width_heeds_zero_advance = false;
  // .mc takes one character, and a negative .shift is an error.
  bool checks_request_arguments = false;
  // In a branch and in a table, messages point at a request's name, as they do elsewhere.
  bool always_points_at_name = false;
  // After a rule and .T&, a table's next row takes the last of the old layout lines once more.
  bool table_rules_free_layout = true;

  // man

  bool has_man_reference = false;  // .MR
  bool warns_of_blank_lines = false;
  bool warns_of_empty_links = true;
  // Messages call .LP and .P by those names, and not .PP.
  bool names_paragraph_synonyms = false;
  // A .br right before the first .SH is dropped, with a message.
  bool drops_leading_break = false;
  // What breaks the last of several fonts that wait for their words breaks them all.
  bool breaks_waiting_fonts_together = false;
  // .DT is no obstacle to a font or a label that waits for its line.
  bool default_tabs_only_set = false;
  // A font that waits for its line ends with that line, even if it ends in \c.
  bool font_ends_before_continuation = false;

  // mdoc

  // .St for C23 and POSIX 2024, and .Lb as linker flags in the SYNOPSIS.
  bool has_newer_names = false;

  // A heading with a macro in it is never one of the conventional ones.
  bool marked_headings_are_custom = false;
  // What .Ux prints.
  std::string_view unix_name = "UNIX";
  // The volume of an unknown section is LOCAL, and not the section's own name.
  bool unknown_section_is_local = false;

  // eqn

  // After too many substitutions, the words that are left print, and are not dropped.
  bool keeps_runaway_equations = false;

  // Tags

  // A term goes on past \-, which counts as a hyphen.
  bool terms_take_minus = false;
  // Where an escape cuts a term from its node's own text, the id is made of all that text.
  bool cut_terms_keep_whole_id = false;
};

// The differences in the terminal, -T man and -T markdown.
struct TerminalProfile {
  // --- The page

  // An mdoc(7) footer ends in NAME(SECTION). Otherwise a terminal repeats the system there.
  bool mdoc_footer_names_page = false;
  // The footer is as wide as the header, whatever .ll has done in between.
  bool footer_ignores_line_length = false;
  // .ll +-18n and .ll --18n are read as arithmetic has it. Otherwise they change nothing.
  bool line_length_folds_signs = false;
  // .po moves by the whole change of the offset, even where a macro has set a new margin since.
  bool page_offset_ignores_margins = false;

  // --- Text

  // Italic text in a heading stays bold.
  bool headings_embolden_italic = false;
  // The address of .Lk. Otherwise it is in the font around it.
  bool link_addresses_are_bold = true;
  // The likeness of U+2033 in ASCII.
  std::string_view double_prime = "''";
  // A tab is no place to break a line. It counts from the start of its input line if that is on
  // the same output line, and otherwise as if the paragraph and its label were one long line.
  bool tabs_count_from_input_line = false;
  // A tab stop may lie between columns, and it is the distance to it that is rounded.
  bool tab_stops_keep_fractions = false;
  // A negative one lies past the end of any line, and not at its start.
  bool negative_tab_stops_are_far = false;
  // A line that breaks at blanks drops only those of one input line, so after "a " and "b" the
  // next starts with a blank.
  bool breaks_keep_next_gap = false;
  // \z\h'3' does not move. Otherwise \z waits for the glyph after the motion.
  bool zero_advance_holds_motions = false;
  // \& or the like is a word of no width. A line with nothing else is printed, empty, and one with
  // only changes of font is not. Otherwise both are printed in man(7)'s no-fill mode, and neither
  // elsewhere.
  bool empty_glyphs_are_words = false;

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
  // An .RS whose argument is no length indents as far as a section does.
  bool bad_insets_take_margin = false;
  // As in mdoc(7), a line in no-fill mode ends only when the next one starts. If .PP or the like
  // comes first, it is filled.
  bool typed_lines_end_late = false;
  // A body starts as if its label had ended in \c: a line that starts with a blank may stand beside
  // the label, and an empty one in no-fill mode adds no space.
  bool bodies_continue_labels = false;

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
  // The basic units by which the widths of columns go: a character's 24, or 1.
  unsigned table_grain = 24;
  // Where cells that span columns overlap, each widens them as if the other did not.
  bool overlapping_spans_add_up = true;
  // A bar inside a span, as in `l| s`, leaves its mark on the rules above and below.
  bool bars_in_spans_meet_rules = true;
  // Columns to the right of all data have the usual gaps. Otherwise they have none, and a row whose
  // layout line ends before them has blanks up to the last.
  bool idle_columns_have_gaps = true;
  // Blanks in a cell's text align it, so only its first line moves, and the key a adds one.
  // Otherwise each line is aligned by itself, and the key a is like l.
  bool cells_align_by_blanks = true;

  // Faults in placing cells, which the repair table-alignment leaves out

  // Each further line of a cell with the key a starts one more to the left, and those of the cell
  // or the side before it one to the right.
  bool alphabetic_cells_drift = false;
  // The blanks before the text of an n column count toward those of the next such cell in the row,
  // and toward the length of its rules. Those rules also make up for the absent cells before them.
  bool padding_carries_over = false;
  // Where text is measured in pieces, a backslash that is cut off has a width: in any escape before
  // a number's point, and before a space in a text block.
  bool cut_backslashes_have_width = false;
  // A rule in a cell is in the font that an earlier cell has left behind.
  bool rules_take_font = false;
  // A tab counts from the top of its column, as if the cells there were the words of one line.
  bool tabs_count_down_columns = false;

  // --- -T man and -T markdown

  // In -T man, %B and its kin get a comma or a full stop even outside .Rs.
  bool man_punctuates_stray_parts = true;
  // %R RFC 1149 is a link in Markdown.
  bool markdown_links_rfcs = false;
};

// The differences in HTML.
struct HtmlProfile {
  // The level of a section's heading. A subsection's is the next.
  int heading_level = 1;
  // The text is a <main>, and the header and footer are no tables. They, the contents, a page's
  // description and its references to manuals have ARIA roles or labels.
  bool has_landmarks = false;
  // The page's leading comments stand after the <head>, and not before it.
  bool comments_follow_head = false;
  // In a <pre>, a line of man(7) that starts with a blank has a <br> before it.
  bool breaks_before_indented_lines = true;
  // An .IP whose tag is \[bu] is an item of a <ul>, as one with \(bu is.
  bool knows_bracketed_bullet = false;
  // In an id, a hyphen that a line may break at becomes an underscore.
  bool masks_hyphens_in_ids = true;
  // A reference is a <span> whose titles are <cite>, and not a <cite> itself. An article's title
  // stands in quotation marks, and a %R that names an RFC links to it.
  bool cites_titles = false;
};

struct Profile {
  LanguageProfile language{};
  TerminalProfile terminal{};
  HtmlProfile html{};
};

inline constexpr Profile kMandoc1_14_6{};

// clang-format off
inline constexpr Profile kMandoc2026{
    .language = {
        .man_margin = 5,
        .missing_man_title = "UNTITLED",
        .reads_escapes_in_order = true,
        .unescapes_names = true,
        .has_newer_roff = true,
        .width_heeds_zero_advance = true,
        .checks_request_arguments = true,
        .always_points_at_name = true,
        .table_rules_free_layout = false,
        .has_man_reference = true,
        .warns_of_blank_lines = true,
        .warns_of_empty_links = false,
        .names_paragraph_synonyms = true,
        .drops_leading_break = true,
        .breaks_waiting_fonts_together = true,
        .default_tabs_only_set = true,
        .font_ends_before_continuation = true,
        .has_newer_names = true,
        .marked_headings_are_custom = true,
        .unix_name = "Unix",
        .unknown_section_is_local = true,
        .keeps_runaway_equations = true,
        .terms_take_minus = true,
        .cut_terms_keep_whole_id = true,
    },
    .terminal = {
        .mdoc_footer_names_page = true,
        .footer_ignores_line_length = true,
        .line_length_folds_signs = true,
        .page_offset_ignores_margins = true,
        .headings_embolden_italic = true,
        .link_addresses_are_bold = false,
        .double_prime = "\"",
        .tabs_count_from_input_line = true,
        .tab_stops_keep_fractions = true,
        .negative_tab_stops_are_far = true,
        .breaks_keep_next_gap = true,
        .zero_advance_holds_motions = true,
        .empty_glyphs_are_words = true,
        .man_text_margin = 5,
        .indent_option_moves_bodies = false,
        .indents_keep_fractions = true,
        .insets_start_with_space = false,
        .bad_insets_take_margin = true,
        .typed_lines_end_late = true,
        .bodies_continue_labels = true,
        .default_tabs_keep_font = true,
        .references_are_roman = true,
        .tables_bring_space = false,
        .table_edge_padding = 1,
        .overflow_touches_frame = true,
        .centred_left_edge = 3,
        .centred_right_edge = 2,
        .table_grain = 1,
        .overlapping_spans_add_up = false,
        .bars_in_spans_meet_rules = false,
        .idle_columns_have_gaps = false,
        .cells_align_by_blanks = false,
        .alphabetic_cells_drift = true,
        .padding_carries_over = true,
        .cut_backslashes_have_width = true,
        .rules_take_font = true,
        .tabs_count_down_columns = true,
        .man_punctuates_stray_parts = false,
        .markdown_links_rfcs = true,
    },
    .html = {
        .heading_level = 2,
        .has_landmarks = true,
        .comments_follow_head = true,
        .breaks_before_indented_lines = false,
        .knows_bracketed_bullet = true,
        .masks_hyphens_in_ids = false,
        .cites_titles = true,
    },
};
// clang-format on

constexpr const Profile& profile_of(const Options& options) {
  return options.profile == ProfileName::Mandoc2026 ? kMandoc2026 : kMandoc1_14_6;
}
constexpr const LanguageProfile& language_profile(const Options& options) {
  return profile_of(options).language;
}
constexpr const TerminalProfile& terminal_profile(const Options& options) {
  return profile_of(options).terminal;
}
constexpr const HtmlProfile& html_profile(const Options& options) {
  return profile_of(options).html;
}

}  // namespace eqd
