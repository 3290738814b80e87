#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>

#include "core/memory/buffer.h"
#include "core/text/font.h"
#include "core/text/gaps.h"
#include "core/text/runs.h"
#include "model/inlines.h"

namespace eqd::model {

enum class Height : uint8_t { Normal, Raised, Lowered };

// How some characters are set, and what the page says that they are.
struct CharacterStyle {
  Font font = Font::Roman;
  std::optional<Role> role{};  // takes the place of the font
  Height height = Height::Normal;
  bool is_small = false;
  // A Link, PageLink or Reference with no content, which the characters are in; or the Math or
  // Note that they stand for.
  const Inline* object = nullptr;

  bool operator==(const CharacterStyle&) const = default;
  bool is_monospaced() const {
    return font == Font::Mono || font == Font::MonoBold || font == Font::MonoItalic;
  }
  bool is_set_off() const { return role || font != Font::Roman; }
};

// Characters in one style. They end where the next stretch starts.
struct Stretch {
  size_t offset = 0;
  CharacterStyle style{};
  Position position{};
};

// Decoded text with its styles, before it is known what it is. It is flat, so that rules can read
// it as a string and cut it anywhere. Blanks are as they were typed, and '\n' ends a line.
class Phrase {
 public:
  Phrase() = default;
  Phrase(std::string_view text, Slice<Stretch> stretches) : text_(text), stretches_(stretches) {}

  std::string_view text() const { return text_; }
  size_t size() const { return text_.size(); }
  bool empty() const { return text_.empty(); }
  Position position() const { return empty() ? Position{} : stretches_.front().position; }

  Phrase part(size_t begin, size_t end) const;
  Phrase from(size_t begin) const { return part(begin, size()); }
  // Without blanks and empty lines at either end.
  Phrase trimmed() const;
  Phrase first_line() const;
  Phrase after_first_line() const;
  const CharacterStyle& style_at(size_t offset) const { return stretches_[index_at(offset)].style; }

  // Calls visit(size_t begin, size_t end, const Stretch&) for each stretch.
  void for_each_stretch(auto visit) const {
    for (size_t i = 0; i < stretches_.size(); ++i) {
      const size_t begin = i == 0 ? 0 : stretches_[i].offset - origin_;
      const size_t end = i + 1 < stretches_.size() ? stretches_[i + 1].offset - origin_ : size();
      visit(begin, end, stretches_[i]);
    }
  }
  // Calls visit(const Phrase&) for each line.
  void for_each_line(auto visit) const {
    for (Phrase rest = *this; !rest.empty(); rest = rest.after_first_line()) {
      visit(rest.first_line());
    }
  }

  // How many of its letters and digits are in a style that passes the test.
  size_t count_letters(auto test) const {
    size_t count = 0;
    for_each_stretch([&](size_t begin, size_t end, const Stretch& stretch) {
      if (test(stretch.style)) count += letters_in(text_.substr(begin, end - begin));
    });
    return count;
  }
  size_t plain_letters() const;
  size_t set_off_letters() const;
  bool has(InlineKind object) const;
  bool has_objects() const;

 private:
  static size_t letters_in(std::string_view text);
  size_t index_at(size_t offset) const;

  std::string_view text_;
  Slice<Stretch> stretches_;  // only those that the text has a part of
  size_t origin_ = 0;         // the offset of the text's start, as the stretches count
};

// Whether it reads as a sentence, or as the words that lead up to an example.
bool is_prose(const Phrase& phrase);

// Collects one Phrase after another.
class PhraseBuilder {
 public:
  explicit PhraseBuilder(Arena& arena, EquationList equations = {}, Notations notations = {})
      : arena_(arena),
        equations_(equations),
        notations_(notations),
        text_(arena),
        stretches_(arena) {}

  // Roff text. `fonts` follows its changes of font, and overrules the font of `style`.
  void word(Gap gap, std::string_view roff_text, Fonts& fonts, CharacterStyle style,
            Position position);
  // A Math or a Note.
  void object(Gap gap, const Inline& object);
  // Text that is decoded already.
  void append(std::string_view text, const CharacterStyle& style = {}, Position position = {});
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
  void read(Decoder decoder, CharacterStyle style, Position position);
  void add_run(const Run& run, const CharacterStyle& style, Position position);
  void add_character(char32_t character, const CharacterStyle& style, Position position);
  void add_motion(std::string_view distance, const CharacterStyle& style, Position position);
  void put(std::string_view text, const CharacterStyle& style, Position position);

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
