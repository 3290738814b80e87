// Turns roff text into what a terminal prints, and measures it. The two must agree.
#include <algorithm>
#include <optional>
#include <utility>

#include "core/text/ascii.h"
#include "core/text/glyphs.h"
#include "core/text/unicode.h"
#include "out_grid/layout.h"
#include "out_term/page.h"

namespace eqd::term {
namespace {

// Stands for what is no plain character, such as a script within the script.
constexpr char32_t kComplex = 0x01;

std::u32string characters_of(const Run& script) {
  std::u32string characters;
  Fonts fonts;
  for (Decoder decoder(script.text, fonts, {}, {.scripts = true}); !decoder.done();) {
    const Run run = decoder.next();
    if (run.kind == RunKind::FontChange || run.kind == RunKind::Empty) continue;
    if (run.kind == RunKind::Characters) {
      for_each_character(run.text, [&](char32_t character) { characters += character; });
    } else {
      characters += run.kind == RunKind::Glyph ? run.character : kComplex;
    }
  }
  return characters;
}

bool is_letter_or_digit(char32_t c) {
  return c < 0x80 ? is_alnum(static_cast<char>(c)) : c >= U'Α' && c <= U'ω';
}

bool is_sign(char32_t c) { return c == '+' || c == '-' || c == U'−' || c == U'∞'; }

// The mark of a footnote, a symbol such as †, or the ending of an ordinal.
bool stands_apart(std::u32string_view text) {
  if (text.starts_with('[') && text.ends_with(']')) return true;
  if (text == U"st" || text == U"nd" || text == U"rd" || text == U"th") return true;
  return std::ranges::none_of(
      text, [](char32_t c) { return is_letter_or_digit(c) || is_sign(c) || c == kComplex; });
}

bool is_one_term(std::u32string_view text) {
  if (text.starts_with('(') && text.find(')') == text.size() - 1) return true;
  if (!text.empty() && is_sign(text[0])) text.remove_prefix(1);
  return std::ranges::all_of(text, is_letter_or_digit);
}

std::string_view device_name(const Page& page) { return page.utf8 ? "utf8" : "ascii"; }

// How ASCII spells a glyph, as "<=" for ≤.
std::string_view ascii_form(const Page& page, const Run& glyph) {
  if (glyph.character == U'″') return page.profile.double_prime;
  return glyph.text.empty() ? ascii_rendering(glyph.character) : glyph.text;
}

// mandoc overstrikes only ASCII, and takes the name of an escape for its characters.
constexpr bool is_overstruck(char c) { return is_graphic(c) && c != '\\'; }

size_t columns_of_ascii_form(std::string_view form) {
  return form.size() - 2 * static_cast<size_t>(std::ranges::count(form, mark::kOverlay));
}

char32_t rule_character(std::string_view text) {
  if (text.empty()) return '_';
  Fonts fonts;
  const Run run = Decoder(text, fonts).next();
  const char32_t character =
      run.kind == RunKind::Characters ? decode_utf8(run.text).code_point : run.character;
  return is_control(character) ? '_' : character;
}

// The column that a text ends in if it starts in `column`, with its motions counted.
size_t column_after(std::string_view text, size_t column) {
  for (size_t held = 0;;) {  // glyphs after \z
    const size_t motion = find_any<mark::kBack, mark::kReturn, mark::kZeroAdvance>(text);
    column += columns_of(text.substr(0, motion));
    if (motion == text.size()) return sub_sat(column, held);
    if (text[motion] == mark::kZeroAdvance) ++held;
    if (text[motion] == mark::kReturn) column = held = 0;
    if (text[motion] == mark::kBack && column > 0) --column;
    text.remove_prefix(motion + 1);
  }
}

// Spells one text.
class Speller {
 public:
  Speller(Page& page, WordFormat format, Paragraph& paragraph, Padding padding)
      : page_(page),
        format_(format),
        paragraph_(paragraph),
        out_(paragraph.text.bytes),
        padding_(padding) {}

  [[gnu::always_inline]] WordEnd spell(std::string_view text, size_t at, Fonts& fonts) {
    text.remove_prefix(characters(text, at));
    const auto copy = [&](std::string_view rest) {
      use_font(fonts.current);
      return characters(rest, copy_ordinary(page_, rest, format_.breaks, out_, padding_));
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
  void use_font(Font font) { term::use_font(font, format_, paragraph_); }

  // Spells from `at` up to the next escape, and returns where that is.
  [[gnu::always_inline]] size_t characters(std::string_view text, size_t at) {
    while (at < text.size() && text[at] != '\\') {
      at += special_character(text, at);
      at += copy_ordinary(page_, tail(text, at), format_.breaks, out_, padding_);
    }
    return at;
  }

  // Spells a blank, a tab, a hyphen or a character beyond ASCII. Returns its size.
  [[gnu::noinline]] size_t special_character(std::string_view text, size_t at) {
    if (text[at] == ' ') {
      out_.append(mark::kFixedSpace);
    } else if (text[at] == '\t') {
      tab();
    } else if (text[at] == '-') {
      const bool breaks = format_.breaks == Breaks::AtSpacesAndHyphens && format_.link == kNoLink &&
                          at > 0 && is_alpha(text[at - 1]) && is_alpha(peek(text, at + 1));
      out_.append(breaks ? mark::kHyphen : '-');
    } else {
      const DecodedCharacter decoded = decode_utf8(tail(text, at));
      out_.append(ascii_form(page_, {.character = decoded.code_point}));
      return decoded.size;
    }
    return 1;
  }

  // Such as \&. It matters only at the start of a word, where it may be the whole word.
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
    if (form.is_small) return small_script(run, fonts);
    out_.append(form.before);
    term::spell(page_, run.text, format_, fonts, paragraph_);
    use_font(run.font);
    out_.append(form.after);
  }

  void small_script(const Run& script, Fonts& fonts) {
    const auto add = [&](char32_t c) { out_.append_utf8(small_character(script, c)); };
    for (Decoder decoder(script.text, fonts); !decoder.done();) {
      const Run run = decoder.next();
      use_font(run.font);
      if (run.kind == RunKind::Glyph) add(run.character);
      if (run.kind == RunKind::Characters) for_each_character(run.text, add);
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
        return spell_equation(page_, *run.equation, format_, fonts, paragraph_);
      case RunKind::BreakPoint:
        if (!page_.utf8) out_.append(mark::kBreakPoint);
        return;
      case RunKind::LineBreak: return add_control(mark::kLineBreak);
      case RunKind::Motion: return motion(run.text);
      case RunKind::ZeroAdvance: return move(1, mark::kZeroAdvance);
      case RunKind::Invalid:
        // mandoc looks for no hyphen past a malformed escape.
        if (format_.breaks == Breaks::AtSpacesAndHyphens) format_.breaks = Breaks::AtSpaces;
        return;
      default: return;
    }
  }

  void glyph(const Run& run) {
    if (run.character == '\t') paragraph_.has_controls = true;
    if (run.character == '-') return out_.append('-');
    if (!page_.utf8) return out_.append(ascii_form(page_, run));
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
                                   : columns_of_ascii_form(ascii_form(page_, piece));
    size_t room = wanted > 0 ? static_cast<size_t>(wanted) : format_.line_room;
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
  WordFormat format_;
  Paragraph& paragraph_;
  Buffer& out_;
  Padding padding_;
};

// In ASCII, mandoc counts each byte of an overstrike.
size_t width_of_glyph(const Page& page, const Run& glyph) {
  if (!page.utf8) return ascii_form(page, glyph).size();
  return is_control(glyph.character) && glyph.character != '\t' ? 1
                                                                : character_width(glyph.character);
}

size_t width_of_script(Page& page, const Run& script) {
  const ScriptForm form = form_of(script, page.utf8);
  return form.before.size() + width_of(page, script.text) + form.after.size();
}

// Nothing if the escape prints no character. A \z before it then applies to what comes after.
std::optional<size_t> width_of_escape(Page& page, const Run& run) {
  switch (run.kind) {
    case RunKind::Glyph:
    case RunKind::FixedSpace: return width_of_glyph(page, run);
    case RunKind::Raised:
    case RunKind::Lowered: return width_of_script(page, run);
    case RunKind::Overstrike: return std::ranges::any_of(run.text, is_overstruck) ? 1 : 0;
    case RunKind::DeviceName: return device_name(page).size();
    case RunKind::Equation: return width_in_sentence(page, *run.equation);
    default: return std::nullopt;
  }
}

}  // namespace

char32_t small_character(const Run& script, char32_t character) {
  if (character == '-') character = U'−';
  return script.kind == RunKind::Raised ? math::superscript_of(character)
                                        : math::subscript_of(character);
}

ScriptForm form_of(const Run& script, bool utf8) {
  const std::u32string text = characters_of(script);
  const bool is_raised = script.kind == RunKind::Raised;
  if (is_raised && stands_apart(text)) return {};
  const auto has_small_form = [&](char32_t c) { return small_character(script, c) != 0; };
  if (utf8 && std::ranges::all_of(text, has_small_form)) return {.is_small = true};
  if (is_one_term(text)) return {.before = is_raised ? "^" : "_"};
  return {.before = is_raised ? "^(" : "_(", .after = ")"};
}

WordEnd spell_from(Page& page, std::string_view text, size_t at, WordFormat format, Fonts& fonts,
                   Paragraph& paragraph, Padding padding) {
  return Speller(page, format, paragraph, padding).spell(text, at, fonts);
}

WordEnd spell(Page& page, std::string_view text, WordFormat format, Fonts& fonts,
              Paragraph& paragraph) {
  const size_t copied = copy_start(page, text, format, fonts.current, paragraph, Padding::None);
  return spell_from(page, text, copied, format, fonts, paragraph, Padding::None);
}

size_t width_of(Page& page, std::string_view text) {
  const char* first = find_byte(text.data(), text.data() + text.size(), [](Chunk chunk) {
    return chunk.any_of<'\\'>() | chunk.below(' ');
  });
  auto width = static_cast<size_t>(first - text.data());
  bool advances = true;
  const auto count = [&](size_t columns) { width += std::exchange(advances, true) ? columns : 0; };
  Fonts fonts;
  for (Decoder decoder(tail(text, width), fonts, page.equations, page.notations);
       !decoder.done();) {
    const Run run = decoder.next();
    if (run.kind == RunKind::ZeroAdvance) advances = false;
    if (const auto columns = width_of_escape(page, run)) count(*columns);
    if (run.kind != RunKind::Characters) continue;
    for_each_character(run.text,
                       [&](char32_t c) { count(width_of_glyph(page, {.character = c})); });
  }
  return width;
}

}  // namespace eqd::term
