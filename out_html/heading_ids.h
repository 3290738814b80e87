#pragma once

#include <cstddef>
#include <optional>
#include <string_view>

#include "core/memory/name_map.h"
#include "core/settings/context.h"
#include "core/tree/document.h"

namespace eqd::html {

// The ids of the headings that mandoc gives none: those that start with a change of font or a
// non-ASCII letter, and those that a page has twice. Such an id is the heading's plain words,
// joined by underscores. It is numbered after all of mandoc's ids of that name, even later ones,
// and does not start as an option does, so it takes no other element's id.
class HeadingIds {
 public:
  // The page is read at the first question, so one whose headings all have ids does not pay.
  HeadingIds(Context& context, const Document& document)
      : context_(context),
        document_(document),
        mandoc_ids_(context.arena),
        first_ids_(context.arena) {}

  // For the Head of a section. None if it has mandoc's, if it is empty, or if the repair is off.
  std::optional<std::string_view> id_of(const Node& head);
  // The id of the first heading with the words of an .Sx or a Head, where `name`, which mandoc
  // would link to, is no id of the page.
  std::optional<std::string_view> id_in_stead_of(std::string_view name, const Node& reference);

 private:
  struct Heading {
    const Node* head;
    std::string_view id;
  };

  bool is_wanted();
  void add_ids();
  void note_targets();

  Context& context_;
  const Document& document_;
  bool is_read_ = false;
  ArenaVector<Heading> added_;   // those that get an id here, by their addresses
  bool has_references_ = false;  // which need the next two
  NameMap<bool> mandoc_ids_;
  NameMap<std::string_view> first_ids_;  // of headings, by their words
};

}  // namespace eqd::html
