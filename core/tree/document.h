#pragma once

#include <optional>
#include <string_view>

#include "core/memory/arena.h"
#include "core/settings/options.h"
#include "core/tree/macro.h"
#include "core/tree/node.h"

namespace eqd {

namespace model {
struct Page;
}

// From .TH, or from .Dd, .Dt and .Os. Roff text, as in a Text node.
struct Metadata {
  std::string_view title;
  std::string_view section;
  std::string_view volume;
  std::optional<std::string_view> architecture;
  std::string_view os;
  std::string_view date;
  std::string_view name;  // the first .Nm
  bool has_section = false;
  bool has_os = false;
};

struct RcsIds {
  bool netbsd = false;
  bool openbsd = false;
};

// One page. It points into its arena and its input, and lives no longer than they do.
struct Document {
  Node root;
  MacroSet macro_set = MacroSet::Unknown;
  Metadata meta;
  std::string_view source;   // the decoded input; -T man copies it for a man(7) page
  size_t read_bytes = 0;     // of that and of all that it includes
  char file_section = '\0';  // the digit that the file's name ends in, as in ls.1.gz
  BaseSystem base_system = BaseSystem::Other;
  RcsIds rcs_ids;
  size_t nesting_limit = 0;  // that it was read under, and so what a walk's stack must hold
  bool has_body = false;
  bool is_validated = false;      // until it is, only -T tree can show it
  bool is_lone_equation = false;  // -e: the root holds one Equation, and no page is around it
  ArenaVector<const eqn::Equation*> equations;  // all of them, table cells' too, in order
  ArenaVector<const Node*> headings;  // likewise the Heads of sections, once it is validated
  // For -T man: the files that .so has read, and the page's lines whose request was refused.
  ArenaVector<std::string_view> included_names;
  ArenaVector<uint32_t> refused_lines;
  // An -ms paper: its parser builds the model, and leaves the tree empty.
  const model::Page* paper = nullptr;
};

}  // namespace eqd
