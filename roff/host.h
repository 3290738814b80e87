#pragma once

#include <memory>
#include <optional>
#include <string_view>

#include "core/settings/context.h"
#include "core/text/text.h"
#include "core/tree/tree_builder.h"
#include "roff/expansion/translations.h"
#include "roff/language.h"

namespace eqd::roff {

class State;

// What the roff layer does for a macro language.
class Host {
 public:
  Host(Context& shared_context, TreeBuilder& shared_tree, Translations& translations, State& state)
      : context(shared_context), tree(shared_tree), translations_(translations), state_(state) {}

  // Reads the macro argument at the cursor, quoted or not, and moves past the spaces after
  // it. Resolves "" and \\, and reports an open quote and spaces at the end of the line.
  std::string_view read_argument(Line& line);

  // Source text as .tr and .char change it.
  std::string_view translate(std::string_view text) { return translations_.apply(text); }
  Node& add_text(std::string_view text, Position position) {
    return tree.add_text(translate(text), position);
  }

  // The same for a text line, which may end a sentence, and may break after a hyphen.
  Node& add_text_line(std::string_view text, Position position) {
    return add_translated_line(text, translations_.apply(text, hyphens_), position);
  }
  [[gnu::always_inline]] Node& add_translated_line(std::string_view source, std::string_view text,
                                                   Position position) {
    const bool is_last_of_sentence = !tree.no_fill && ends_sentence(source);
    Node& node = tree.add_text(text, position);
    node.flags.hyphens_break = true;
    node.flags.ends_sentence = is_last_of_sentence;
    return node;
  }

  // What the page has defined under that name, fit for a Text node.
  std::optional<std::string_view> string(std::string_view name);

  // The value of a number register, such as mdoc's nS. The reference stays valid.
  int& number_register(std::string_view name);

  Context& context;
  TreeBuilder& tree;

 private:
  Translations& translations_;
  State& state_;
  Hyphens hyphens_ = translates_as_groff(context) ? Hyphens::Translated : Hyphens::Kept;
};

// Makes the parser of a macro language.
using LanguageFactory = std::unique_ptr<Language> (*)(MacroSet set, Host& host);

}  // namespace eqd::roff
