#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "core/memory/record_buffer.h"
#include "core/text/references.h"
#include "core/text/url.h"
#include "model/text/phrase.h"
#include "model/text/roles.h"

namespace eqd::model {

enum class Fill : uint8_t { Filled, Unfilled };

// Turns flat phrases into inlines: it finds references, gives fonts their roles, and nests links
// around heights around roles. No span starts or ends with a blank.
class Composer {
 public:
  explicit Composer(Arena& arena) : arena_(arena), inlines_(arena) {}

  Inlines compose(const Phrase& phrase, Setting setting, Fill fill = Fill::Filled);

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
  Setting setting_ = Setting::Prose;
  Fill fill_ = Fill::Filled;
  bool follows_space_ = false;
};

}  // namespace eqd::model
