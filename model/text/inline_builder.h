#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "core/memory/buffer.h"
#include "core/text/references.h"
#include "model/text/phrase.h"

namespace eqd::model {

// Where some text stands, as far as that changes what its fonts mean.
enum class TextUse : uint8_t {
  Prose,
  Heading,  // nothing in it is a link
  Tag,      // italics are arguments, and a word with a dash is an option in any font
  Usage,    // the same, and bold is what is typed
  Example,  // fonts are only fonts
};

enum class Fill : uint8_t { Filled, Unfilled };

// Turns flat phrases into inlines: it finds references, gives fonts their roles, and nests links
// around heights around roles. No span starts or ends with a blank.
class InlineBuilder {
 public:
  explicit InlineBuilder(Arena& arena) : arena_(arena), inlines_(arena) {}

  Inlines build(const Phrase& phrase, TextUse use, Fill fill = Fill::Filled);

 private:
  Phrase add_quoted_names(Phrase line);
  void add_line(const Phrase& line);
  void add_unlinked(const Phrase& phrase);
  void add_with_mail(const Phrase& phrase);
  void add_object(const Phrase& phrase, Inline object);
  void add_styled(const Phrase& phrase);
  void add_monospaced(const Phrase& phrase, std::string_view after);
  void add_stretch(std::string_view text, std::string_view after, const Stretch& stretch);
  void add_plain(std::string_view text, Position position);
  void add_text(std::string_view text, Position position);
  void enclose(size_t start, Role role);

  Arena& arena_;
  RecordBuffer<Inline> inlines_;
  std::vector<TextRun> runs_;
  std::vector<Reference> references_;
  LinkPieces link_pieces_;
  // Of the phrase in hand.
  TextUse use_ = TextUse::Prose;
  Fill fill_ = Fill::Filled;
  bool follows_space_ = false;
};

}  // namespace eqd::model
