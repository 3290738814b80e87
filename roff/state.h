#pragma once

#include <memory>
#include <string_view>
#include <vector>

#include "core/files.h"
#include "core/memory/buffer.h"
#include "core/settings/context.h"
#include "core/tree/tree_builder.h"
#include "roff/embedded/equations.h"
#include "roff/expansion/definitions.h"
#include "roff/expansion/expander.h"
#include "roff/expansion/translations.h"
#include "roff/host.h"
#include "roff/input/input_stack.h"
#include "roff/requests/scopes.h"
#include "roff/requests/settings.h"

namespace eqd::roff {

// Storage that is used again from line to line. It holds nothing between two calls.
struct Scratch {
  Buffer expansion;
  std::vector<std::string_view> sources;
  std::vector<std::string_view> arguments;
};

// All that a page can change in the roff layer, in parts that each guard their own data.
// What is its own is the choice of the macro language, and the way into it.
class State {
 public:
  State(Context& context, Document& document, FileSource& files, LanguageFactory make_language);

  // What the layer works with.
  Context& context() const { return context_; }
  Arena& arena() const { return context_.arena; }
  FileSource& files() const { return files_; }
  TreeBuilder& tree() { return tree_; }
  Host& host() { return host_; }
  Scratch& scratch() { return scratch_; }

  // How lines are read, and which of them count.
  InputStack& input() { return input_; }
  SpecialCharacters& characters() { return characters_; }
  Scopes& scopes() { return scopes_; }
  EquationCollector& equations() { return equations_; }
  TableCollector& tables() { return tables_; }

  // What names and characters stand for.
  Definitions& definitions() { return definitions_; }
  Registers& registers() { return registers_; }
  Translations& translations() { return translations_; }

  // What becomes of text lines.
  Fields& fields() { return fields_; }
  InputTrap& trap() { return trap_; }
  AlignedLines& aligned_lines() { return aligned_lines_; }
  Adjustment& adjustment() { return adjustment_; }
  PositionMarks& marks() { return marks_; }

  // Where lines start and end, for the registers that tell it.
  LengthSetting& line_length() { return line_length_; }
  LengthSetting& page_offset() { return page_offset_; }
  int indent() const { return language_ == nullptr ? 0 : language_->indent(); }

  // Unknown until the caller, a title macro or the first use of language() has chosen.
  MacroSet macro_set() const { return tree_.document().macro_set; }
  // .TH or .Dd has come: its macros lose what the page has defined under their names.
  void note_title(MacroSet set);
  // The page's macro language. If none is chosen yet, the first title macro of the page decides.
  Language& language() { return language_ != nullptr ? *language_ : start_language(); }
  bool has_language() const { return language_ != nullptr; }
  bool language_is(MacroSet set) { return language(), macro_set() == set; }
  // Tells the language, if there is one yet, what roff is about to add.
  void announce(Insertion insertion, std::string_view name) const {
    if (language_ != nullptr) language_->before(insertion, name);
  }

  // The preamble, whose comments are kept, lasts until the first request or macro.
  bool is_in_preamble() const { return is_in_preamble_; }
  void end_preamble() { is_in_preamble_ = false; }

 private:
  Language& start_language();

  Context& context_;
  FileSource& files_;
  LanguageFactory make_language_;
  TreeBuilder tree_;
  Translations translations_;
  Host host_;
  std::unique_ptr<Language> language_;
  InputStack input_;
  SpecialCharacters characters_;
  Scopes scopes_;
  Definitions definitions_;
  Registers registers_;
  EquationCollector equations_;
  TableCollector tables_;
  Fields fields_;
  InputTrap trap_;
  AlignedLines aligned_lines_;
  Adjustment adjustment_;
  PositionMarks marks_;
  LengthSetting line_length_;
  LengthSetting page_offset_{0};
  Scratch scratch_;
  bool is_in_preamble_ = true;
};

}  // namespace eqd::roff
