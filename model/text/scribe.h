#pragma once

#include <string_view>

#include "core/memory/buffer.h"
#include "core/memory/record_buffer.h"
#include "core/text/gaps.h"
#include "core/text/runs.h"
#include "model/text/phrase.h"

namespace eqd::model {

// Collects one Phrase after another.
class Scribe {
 public:
  explicit Scribe(Arena& arena, EquationList equations = {}, Notations notations = {})
      : arena_(arena),
        equations_(equations),
        notations_(notations),
        text_(arena),
        stretches_(arena) {}

  // Roff text. `fonts` follows its changes of font, and overrules the font of `style`.
  void word(Gap gap, std::string_view roff_text, Fonts& fonts, Style style, Position position);
  // A Math or a Note.
  void object(Gap gap, const Inline& object);
  // Text that is decoded already.
  void append(std::string_view text, const Style& style = {}, Position position = {});
  void append(const Phrase& phrase);
  // A line that is empty so far goes on.
  void end_line();

  // The last word ended with \c, so that no gap and no end of an input line parts it from the next.
  bool continues() const { return continues_; }
  // The phrase began with a motion to the left, as an item does that hangs its bullet by hand.
  bool is_outdented() const { return is_outdented_; }
  bool empty() const { return text_.empty(); }
  bool is_at_line_start() const { return text_.empty() || text_.back() == '\n'; }
  // The last link that was given something to show, in any phrase.
  const Inline* last_link() const { return last_link_; }

  // All since the last call, kept in the arena.
  Phrase take();

 private:
  void leave(Gap gap);
  void read(Decoder decoder, Style style, Position position);
  void add_run(const Run& run, const Style& style, Position position);
  void add_character(char32_t character, const Style& style, Position position);
  void add_motion(std::string_view distance, const Style& style, Position position);
  void put(std::string_view text, const Style& style, Position position);

  Arena& arena_;
  EquationList equations_;
  Notations notations_;
  Buffer text_;
  RecordBuffer<Stretch> stretches_;
  std::string_view gap_;  // waits for the next characters, since its style depends on theirs
  const Inline* device_link_ = nullptr;  // \X'tty: link URL', until its end or the phrase's
  const Inline* last_link_ = nullptr;
  bool continues_ = false;
  bool is_outdented_ = false;
};

// What roff text prints, on one line, with single spaces and none at its ends.
std::string_view decode(Arena& arena, std::string_view roff_text);

}  // namespace eqd::model
