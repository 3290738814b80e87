#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "model/options.h"
#include "model/page.h"
#include "model/text/words.h"

// Which names a line defines.
namespace eqd::model {

// What the surroundings of a line say about the names in it.
struct NameContext {
  Topic topic = Topic::None;
  char manual_section = '\0';  // its digit
  std::string_view program{};  // the page's first name
  bool is_nested = false;      // inside another definition, whose values it may list
  bool is_among_options = false;
};

struct Name {
  std::string text;
  TermKind kind = TermKind::Other;
  bool takes_value = false;
};

// A line as plain text, with a kCut between its names and their arguments.
std::string marked_text(Inlines line);

// Each appends what it finds in marked text.

// "User=, Group=", "chomp LIST", "int open(const char *path)".
void find_other_names(std::string_view line, Inlines inlines, const NameContext& around,
                      std::vector<Name>& names);
// The functions that a synopsis declares.
void find_functions(std::string_view lines, std::vector<Name>& names);

}  // namespace eqd::model
