#include "out_term/spelling.h"

#include <algorithm>
#include <utility>

#include "core/text/unicode.h"
#include "out_term/equations.h"
#include "out_term/likeness.h"
#include "out_term/raised_text.h"
#include "out_term/setter/line_breaks.h"

namespace eqd::term {
namespace {

size_t columns_of_likeness(std::string_view likeness) {
  return likeness.size() - 2 * static_cast<size_t>(std::ranges::count(likeness, mark::kOverlay));
}

char32_t rule_character(std::string_view text) {
  if (text.empty()) return '_';
  Fonts fonts;
  const Run run = Decoder(text, fonts).next();
  const char32_t character =
      run.kind == RunKind::Characters ? decode_utf8(run.text).code_point : run.character;
  return is_control(character) ? '_' : character;
}

// Where a text that is not yet painted leads from `column`.
size_t column_after(std::string_view text, size_t column) {
  for (size_t held = 0;;) {  // glyphs after \z
    const size_t motion = find_any<mark::kBack, mark::kReturn, mark::kZeroAdvance>(text);
    column += columns_of(text.substr(0, motion));
    if (motion == text.size()) return column - std::min(column, held);
    if (text[motion] == mark::kZeroAdvance) ++held;
    if (text[motion] == mark::kReturn) column = held = 0;
    if (text[motion] == mark::kBack && column > 0) --column;
    text.remove_prefix(motion + 1);
  }
}

// Spells one text.
class Speller {
 public:
  Speller(Page& page, Manner manner, Paragraph& paragraph, Padding padding)
      : page_(page),
        manner_(manner),
        paragraph_(paragraph),
        out_(paragraph.text.bytes),
        padding_(padding) {}

  [[gnu::always_inline]] WordEnd spell(std::string_view text, size_t at, Fonts& fonts) {
    text.remove_prefix(characters(text, at));
    const auto copy = [&](std::string_view rest) {
      use_font(fonts.current);
      return characters(rest, copy_ordinary(page_, rest, manner_.breaks, out_, padding_));
    };
    const auto minus = [&] {
      use_font(fonts.current);
      out_.append('-');
    };
    for (Decoder decoder(text, fonts, page_.equations, page_.notations);;) {
      decoder.read_usual(copy, [] {}, minus, [&] { empty_glyph(); });
      if (decoder.done()) return WordEnd::Plain;
      const Run run = decoder.next_escape();
      if (run.kind == RunKind::FontChange) continue;
      if (run.kind == RunKind::Empty) {
        empty_glyph();
        continue;
      }
      use_font(run.font);
      if (run.kind != RunKind::Continuation) {
        escape(run, fonts);
      } else if (!out_.empty() && out_.back() == mark::kZeroAdvance) {
        paragraph_.take_back(1);  // \z\c is nothing at all
      } else if (decoder.done()) {
        return WordEnd::Continues;
      }
    }
  }

 private:
  void use_font(Font font) { term::use_font(font, manner_, paragraph_); }

  // Goes on from a special character to an escape, and returns where that is.
  [[gnu::always_inline]] size_t characters(std::string_view text, size_t at) {
    while (at < text.size() && text[at] != '\\') {
      at += special_character(text, at);
      at += copy_ordinary(page_, tail(text, at), manner_.breaks, out_, padding_);
    }
    return at;
  }

  // Returns its size.
  [[gnu::noinline]] size_t special_character(std::string_view text, size_t at) {
    if (text[at] == ' ') {
      out_.append(mark::kFixedSpace);
    } else if (text[at] == '\t') {
      tab();
    } else if (text[at] == '-') {
      const bool breaks = manner_.breaks == Breaks::AtSpacesAndHyphens && manner_.link == kNoLink &&
                          at > 0 && is_alpha(text[at - 1]) && is_alpha(peek(text, at + 1));
      out_.append(breaks ? mark::kHyphen : '-');
    } else {
      const DecodedCharacter decoded = decode_utf8(tail(text, at));
      out_.append(likeness_of(page_, {.character = decoded.code_point}));
      return decoded.size;
    }
    return 1;
  }

  // Only where a word starts can it make a difference.
  void empty_glyph() {
    if (!page_.profile.empty_glyphs_are_words) return;
    if (out_.size() == paragraph_.passage_start || out_.back() == ' ')
      out_.append(mark::kEmptyGlyph);
  }

  void tab() {
    TabRuler& ruler = paragraph_.ruler;
    if (ruler.stops == nullptr) {
      paragraph_.mark_input_line();
      return add_control('\t');
    }
    const size_t column = column_after(tail(out_.view(), ruler.offset), ruler.column);
    ruler.column = Tabulator(*ruler.stops).pass(column);
    out_.append(ruler.column - column, mark::kTabSpace);
    ruler.offset = out_.size();
  }

  void script(const Run& run, Fonts& fonts) {
    const ScriptForm form = form_of(run, page_.utf8);
    if (form == ScriptForm::Small) return small_script(run, fonts);
    if (form != ScriptForm::Plain) out_.append(run.kind == RunKind::Raised ? '^' : '_');
    if (form == ScriptForm::Enclosed) out_.append('(');
    term::spell(page_, run.text, manner_, fonts, paragraph_);
    use_font(run.font);
    if (form == ScriptForm::Enclosed) out_.append(')');
  }

  void small_script(const Run& script, Fonts& fonts) {
    for (Decoder decoder(script.text, fonts); !decoder.done();) {
      const Run run = decoder.next();
      use_font(run.font);
      if (run.kind == RunKind::Glyph) out_.append_utf8(small_character(script, run.character));
      for (size_t at = 0; run.kind == RunKind::Characters && at < run.text.size();) {
        const auto [character, size] = decode_utf8(tail(run.text, at));
        out_.append_utf8(small_character(script, character));
        at += size;
      }
    }
  }

  [[gnu::noinline]] void escape(const Run& run, Fonts& fonts) {
    switch (run.kind) {
      case RunKind::Raised:
      case RunKind::Lowered: return script(run, fonts);
      case RunKind::LinkStart: paragraph_.open_link = page_.link_to("", run.text); return;
      case RunKind::LinkEnd: paragraph_.open_link = kNoLink; return;
      case RunKind::UnknownGlyph: return empty_glyph();
      case RunKind::Glyph:
      case RunKind::FixedSpace: return glyph(run);
      case RunKind::Overstrike: return overstrike(run.text);
      case RunKind::Rule: return rule(run.text);
      case RunKind::DeviceName: return out_.append(device_name(page_));
      case RunKind::Equation:
        return spell_equation(page_, *run.equation, manner_, fonts, paragraph_);
      case RunKind::BreakPoint:
        if (!page_.utf8) out_.append(mark::kBreakPoint);
        return;
      case RunKind::LineBreak: return add_control(mark::kLineBreak);
      case RunKind::Motion: return motion(run.text);
      case RunKind::ZeroAdvance: return move(1, mark::kZeroAdvance);
      case RunKind::Invalid:
        // mandoc looks for no hyphen past a malformed escape.
        if (manner_.breaks == Breaks::AtSpacesAndHyphens) manner_.breaks = Breaks::AtSpaces;
        return;
      default: return;
    }
  }

  void glyph(const Run& run) {
    if (run.character == '\t') paragraph_.has_controls = true;
    if (run.character == '-') return out_.append('-');
    if (!page_.utf8) return out_.append(likeness_of(page_, run));
    const bool is_unsafe = is_control(run.character) && run.character != '\t';
    out_.append_utf8(is_unsafe ? kReplacementCharacter : run.character);
  }

  void add_control(char control) {
    out_.append(control);
    paragraph_.has_controls = true;
  }

  void move(size_t count, char motion) {
    out_.append(count, motion);
    paragraph_.has_motions = true;
  }

  void motion(std::string_view distance) {
    if (page_.profile.zero_advance_holds_motions && out_.view().ends_with(mark::kZeroAdvance))
      return paragraph_.take_back(1);
    const bool is_absolute = distance.starts_with('|');
    const auto parsed = parse_length(tail(distance, is_absolute ? 1 : 0), Unit::Em);
    if (!parsed) return;
    const int columns = page_.columns(parsed->length);
    if (is_absolute) move(1, mark::kReturn);
    if (columns < 0) return move(static_cast<size_t>(-columns), mark::kBack);
    out_.append(static_cast<size_t>(columns), mark::kFixedSpace);
  }

  void rule(std::string_view argument) {
    const auto parsed = parse_length(argument, Unit::Em);
    if (!parsed) return;
    const int wanted = page_.columns(parsed->length);
    const Run piece{.character = rule_character(tail(argument, parsed->size))};
    const size_t step = page_.utf8 ? character_width(piece.character)
                                   : columns_of_likeness(likeness_of(page_, piece));
    size_t room = wanted > 0 ? static_cast<size_t>(wanted) : manner_.line_room;
    for (; step > 0 && room >= step; room -= step) glyph(piece);
  }

  void overstrike(std::string_view characters) {
    bool is_first = true;
    for (const char c : characters) {
      if (!is_overstruck(c)) continue;
      if (!std::exchange(is_first, false)) out_.append(mark::kOverlay);
      out_.append(c);
    }
    if (is_first && !keeps_text_beside_gaps(page_.context)) lose_blank_and_character();
  }

  // What mandoc does with an overstrike of nothing: "ab \o''x" is "ax".
  void lose_blank_and_character() {
    const std::string_view line = tail(out_.view(), paragraph_.ruler.offset);
    if (line.size() < 2 || (line.back() != ' ' && line.back() != mark::kFixedSpace)) return;
    size_t lost = 2;
    while (lost < line.size() && is_utf8_continuation(line[line.size() - lost])) ++lost;
    paragraph_.take_back(lost);
  }

  Page& page_;
  Manner manner_;
  Paragraph& paragraph_;
  Buffer& out_;
  Padding padding_;
};

}  // namespace

WordEnd spell_from(Page& page, std::string_view text, size_t at, Manner manner, Fonts& fonts,
                   Paragraph& paragraph, Padding padding) {
  return Speller(page, manner, paragraph, padding).spell(text, at, fonts);
}

WordEnd spell(Page& page, std::string_view text, Manner manner, Fonts& fonts,
              Paragraph& paragraph) {
  const size_t copied = copy_start(page, text, manner, fonts.current, paragraph, Padding::None);
  return spell_from(page, text, copied, manner, fonts, paragraph, Padding::None);
}

}  // namespace eqd::term
