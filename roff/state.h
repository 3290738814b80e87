#pragma once

#include <cstdint>
#include <memory>
#include <string_view>
#include <vector>

#include "core/files.h"
#include "core/memory/buffer.h"
#include "core/memory/name_map.h"
#include "core/settings/context.h"
#include "core/tree/tree_builder.h"
#include "roff/embedded/equations.h"
#include "roff/embedded/tables.h"
#include "roff/expansion/definitions.h"
#include "roff/expansion/translations.h"
#include "roff/host.h"
#include "roff/input/input_stack.h"
#include "roff/requests/adjustment.h"
#include "roff/requests/fields.h"
#include "roff/requests/scopes.h"

namespace eqd::roff {

struct Register {
  int value = 0;
  int step = 0;  // for \n+ and \n-
  bool defined = false;
};

// .it: calls a macro after so many text lines.
struct InputTrap {
  int lines = 0;
  std::string_view macro;
};

// .ce or .rj, while it takes lines.
struct AlignedLines {
  Node* node = nullptr;
  int lines = 0;
};

// All that a page can change in the roff layer.
struct State {
  State(Context& shared_context, Document& document, FileSource& file_source,
        LanguageFactory language_factory)
      : context(shared_context),
        files(file_source),
        make_language(language_factory),
        tree(context, document),
        translations(context.arena),
        host(context, tree, translations, *this),
        definitions(context.arena),
        registers(context.arena),
        equations(*this),
        tables(*this) {}

  MacroSet macro_set() const { return tree.document().macro_set; }
  // The page's macro language; man(7) unless it has been chosen.
  Language& language() { return chosen_language != nullptr ? *chosen_language : start_language(); }
  Language& start_language();
  bool language_is(MacroSet set) { return language(), macro_set() == set; }
  // Tells the language, if there is one yet, what roff is about to add.
  void announce(Insertion insertion, std::string_view name) const {
    if (chosen_language != nullptr) chosen_language->before(insertion, name);
  }
  // Closes an open .ce or .rj.
  void end_aligned_lines() {
    if (aligned.node != nullptr && !aligned.node->flags.closed) tree.close(*aligned.node);
    aligned = {};
  }

  Context& context;
  FileSource& files;
  LanguageFactory make_language;
  TreeBuilder tree;
  Translations translations;
  Host host;
  std::unique_ptr<Language> chosen_language;

  InputStack input;
  Definitions definitions;
  NameMap<Register> registers;
  Scopes scopes;
  Equations equations;
  Tables tables;
  Fields fields;
  InputTrap trap;
  AlignedLines aligned;
  Adjustment adjustment;

  char control = '.';
  char escape = '\\';          // '\0' after .eo
  bool keeps_comments = true;  // until the first request or macro

  // The logical line in hand
  Bookmark line_bookmark;
  size_t line_start = 0;  // of the part being interpreted
  Position line_end;      // as it was read

  size_t calls_on_line = 0;  // of macros, since the last line from a file
  size_t loop_iterations = 0;
  size_t included_bytes = 0;
  std::string_view line_prefix;  // a string that was called as a macro starts the next line
  std::vector<std::string_view> call_arguments;
  Buffer scratch;  // the expander's
};

}  // namespace eqd::roff
