#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "model/page.h"
#include "model/text/headings.h"

// Which names a line defines.
namespace eqd::model {

// What the surroundings of a line say about the names in it.
struct Surroundings {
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

// A line as plain text, with kCut before each argument and wherever a name's font ends.
inline constexpr char kCut = '\x01';
std::string marked_text(Inlines line);

// Each appends what it finds in marked text.
// "-a, --[no-]all[=WHEN]" gives -a, --all and --no-all.
void find_options(std::string_view line, const Surroundings& around, std::vector<Name>& names);
// "User=, Group=", "chomp LIST", "int open(const char *path)".
void find_other_names(std::string_view line, Inlines inlines, const Surroundings& around,
                      std::vector<Name>& names);
// The functions that a synopsis declares.
void find_functions(std::string_view lines, std::vector<Name>& names);

// The name in "const char *name(".
std::string_view declared_in(std::string_view line);
// The name in "$size = $file->size(...)" and "@words = split(...)".
std::string_view called_in(std::string_view line);

}  // namespace eqd::model
