#pragma once

#include "core/settings/options.h"

namespace eqd {

// What differs between the profiles in HTML.
struct HtmlProfile {
  // The level of a section's heading. A subsection's is the next.
  int heading_level;
  // The text is a <main>, and the header and footer are no tables. They, the contents, a page's
  // description and its references to manuals have ARIA roles or labels.
  bool has_landmarks;
  // The page's leading comments stand after the <head>, and not before it.
  bool comments_follow_head;
  // In a <pre>, a line of man(7) that starts with a blank has a <br> before it.
  bool breaks_before_indented_lines;
  // An .IP whose tag is \[bu] is an item of a <ul>, as one with \(bu is.
  bool knows_bracketed_bullet;
  // In an id, a hyphen that a line may break at becomes an underscore.
  bool masks_hyphens_in_ids;
  // A reference is a <span> whose titles are <cite>, and not a <cite> itself. An article's title
  // stands in quotation marks, and a %R that names an RFC links to it.
  bool cites_titles;
};

inline constexpr HtmlProfile kHtmlProfiles[] = {
    // 1.14.6
    {.heading_level = 1,
     .has_landmarks = false,
     .comments_follow_head = false,
     .breaks_before_indented_lines = true,
     .knows_bracketed_bullet = false,
     .masks_hyphens_in_ids = true,
     .cites_titles = false},
    // 2026
    {.heading_level = 2,
     .has_landmarks = true,
     .comments_follow_head = true,
     .breaks_before_indented_lines = false,
     .knows_bracketed_bullet = true,
     .masks_hyphens_in_ids = false,
     .cites_titles = true},
};

constexpr const HtmlProfile& html_profile(const Options& options) {
  return kHtmlProfiles[static_cast<size_t>(options.profile)];
}

}  // namespace eqd
