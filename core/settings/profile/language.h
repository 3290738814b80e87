#pragma once

#include <cstddef>
#include <string_view>

#include "core/settings/options.h"

namespace eqd {

// What differs between the profiles in the language and its messages.
struct LanguageProfile {
  // Measures

  // In columns, of a section's text in man(7), as the registers an-margin and .i tell it.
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

inline constexpr LanguageProfile kLanguageProfiles[] = {
    {},  // 1.14.6
    {
        // 2026
        .man_margin = 5,
        .missing_man_title = "UNTITLED",
        .reads_escapes_in_order = true,
        .unescapes_names = true,
        .has_newer_roff = true,
        .width_heeds_zero_advance = true,
        .checks_request_arguments = true,
        .always_points_at_name = true,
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
};

constexpr const LanguageProfile& language_profile(const Options& options) {
  return kLanguageProfiles[static_cast<size_t>(options.profile)];
}

}  // namespace eqd
