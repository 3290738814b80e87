// From words to atoms.

#include <algorithm>
#include <cstddef>
#include <string_view>

#include "core/text/ascii.h"
#include "core/text/unicode.h"
#include "eqn/words.h"

namespace eqd::eqn {
namespace {

// --- Which characters of a word make one sign or one number. Each function looks at word[at].

constexpr KnownWord kLongLigatures[] = {
    {"...", Keyword::Symbol, Known::NotToMandoc, kLowDots},
    {"<=>", Keyword::Symbol, Known::NotToMandoc, "\\(hA"},
    {"<==>", Keyword::Symbol, Known::NotToMandoc, "\\(hA"},
    {"==>", Keyword::Symbol, Known::NotToMandoc, "\\(rA"},
    {"<->", Keyword::Symbol, Known::NotToMandoc, "\\(<>"},
};

char before(std::string_view word, size_t at) { return at == 0 ? '\0' : word[at - 1]; }

// A neighbour that could belong to the sign makes it something else, as in <<= and +--+.
bool stands_clear(std::string_view word, size_t at, std::string_view name) {
  if (name == "...") return true;
  const char first = before(word, at);
  const char last = peek(word, at + name.size());
  if (name == "+-") return !is_one_of(first, "+-") && !is_one_of(last, "+->");
  return !is_one_of(first, name == "->" ? "<>=-" : "<>=") && !is_one_of(last, "<>=");
}

size_t digits_size(std::string_view word, size_t at) {
  size_t size = 0;
  while (is_digit(peek(word, at + size))) ++size;
  return size;
}

// A sign such as <= or <=>, or null. The size of its name is what it takes of the word.
// `<-` is left out: in x<-1 it is no arrow.
const KnownWord* find_ligature(std::string_view word, size_t at) {
  const std::string_view rest = tail(word, at);
  if (rest.size() < 2 || !is_one_of(rest[0], "<>=!+-.")) return nullptr;
  for (const KnownWord& ligature : kLongLigatures) {
    if (rest.starts_with(ligature.name) && stands_clear(word, at, ligature.name)) return &ligature;
  }
  const std::string_view name = rest.substr(0, 2);
  return name != "<-" && stands_clear(word, at, name) ? find_word(name, Dialect::Whole) : nullptr;
}

// Whether it is one of three or more plus and minus signs in a row, which operate on nothing.
bool is_in_sign_pattern(std::string_view word, size_t at) {
  const auto is_sign = [&](size_t index) { return is_one_of(peek(word, index), "+-"); };
  if (!is_sign(at)) return false;
  const bool follows = at > 0 && is_sign(at - 1);
  return follows ? is_sign(at + 1) || (at > 1 && is_sign(at - 2))
                 : is_sign(at + 1) && is_sign(at + 2);
}

// The size of digits with commas between their thousands, as in 65,536; 0 for anything else.
// (128,255) is a pair, and 1,2,345 a list.
size_t grouped_digits_size(std::string_view word, size_t at) {
  const size_t first = digits_size(word, at);
  const bool continues_list = before(word, at) == ',' && is_digit(before(word, at - 1));
  if (first == 0 || first > 3 || word[at] == '0' || continues_list) return 0;
  size_t end = at + first;
  while (peek(word, end) == ',' && digits_size(word, end + 1) == 3) end += 4;
  if (end == at + first || (peek(word, end) == ',' && is_digit(peek(word, end + 1)))) return 0;
  const size_t start = before(word, at) == '-' ? at - 1 : at;
  const bool is_bracketed =
      is_one_of(before(word, start), "([") && is_one_of(peek(word, end), ")]");
  const bool has_padding = slice(word, at, end).find(",0") != std::string_view::npos;
  return is_bracketed && !has_padding ? 0 : end - at;
}

// --- Fonts and forms

// Fonts of other families go by the ends of their names: HB, TI, PBI.
Font font_named(std::string_view name, Font otherwise) {
  if (name.empty()) return otherwise;
  const std::optional<Font> known = find_font(name);
  if (known) return *known == Font::Previous ? otherwise : *known;
  if (name == "C") return Font::Mono;
  if (name.ends_with("BI")) return Font::BoldItalic;
  if (name.ends_with('B')) return Font::Bold;
  return name.ends_with('I') ? Font::Italic : Font::Roman;
}

Font fattened(Font font) {
  if (font == Font::Mono || font == Font::MonoBold) return Font::MonoBold;
  return is_italic(font) ? Font::BoldItalic : Font::Bold;
}

// As in TeX, small Greek letters are italic and capitals upright.
inline bool is_italic_by_default(Form form, std::string_view characters) {
  if (form == Form::Quoted) return true;
  if (form != Form::Letters || characters.empty()) return false;
  return !is_greek_capital(decode_utf8(characters).code_point);
}

// Whether a word is as most are: ASCII letters, or digits, or one sign that prints as it is.
inline bool is_one_atom(std::string_view word) {
  if (word.size() == 1) return is_graphic(word[0]) && !is_one_of(word[0], "-'*\\");
  return is_alpha(word[0]) ? std::ranges::all_of(word, is_alpha)
                           : std::ranges::all_of(word, is_digit);
}

// `\"` is a quote only to eqn: roff would take it for a comment.
std::string_view with_quotes_named(Arena& arena, std::string_view text) {
  if (text.find('"') == std::string_view::npos) return text;
  ArenaText result;
  for (size_t quote = 0; (quote = text.find("\\\"")) != std::string_view::npos;) {
    result.append(arena, text.substr(0, quote));
    result.append(arena, "\\(dq");
    text.remove_prefix(quote + 2);
  }
  result.append(arena, text);
  return result.view();
}

}  // namespace

FontChoice changed_font(const Globals& globals, FontChoice outer, FontChange change,
                        std::string_view font_name) {
  const auto named = [&](std::string_view name, Font otherwise) {
    return FontChoice{font_named(name, otherwise), true, outer.fat, name};
  };
  switch (change) {
    case FontChange::Roman: return named(globals.roman_font, Font::Roman);
    case FontChange::Bold: return named(globals.bold_font, Font::Bold);
    case FontChange::Named: return named(font_name, Font::Roman);
    case FontChange::Fat: return {outer.font, outer.chosen, true, outer.name};
    case FontChange::Italic: break;
  }
  return named(globals.italic_font, Font::Italic);
}

size_t fence_size(std::string_view word) {
  if (word.starts_with("||")) return 2;
  return is_one_of(word[0], "()[]|") ? 1 : word.size();
}

[[gnu::always_inline]] inline Box& AtomMaker::make(std::string_view text,
                                                   std::string_view characters,
                                                   CharacterClass kind) {
  const bool is_chosen = font_.chosen && kind.form != Form::Function;
  const bool slants = is_italic_by_default(kind.form, characters);
  const Globals& globals = parse_.state.globals;
  const std::string_view font_name = is_chosen ? font_.name
                                     : slants  ? globals.italic_font
                                               : globals.roman_font;
  Font font = is_chosen ? font_.font : slants ? Font::Italic : Font::Roman;
  if (!is_chosen && !font_name.empty()) font = font_named(font_name, font);
  if (font_.fat) font = fattened(font);

  Box& box = parse_.make(Kind::Atom, position_);
  box.text = text;
  box.characters = characters;
  if (!font_name.empty()) parse_.extras_of(box).font_name = font_name;
  box.form = kind.form;
  box.type = kind.type;
  box.font = font;
  box.sets_font = true;
  return box;
}

Box& AtomMaker::word(std::string_view text) {
  if (!is_one_atom(text) || !parse_.state.character_types.empty()) return parts_of(text);
  return make(text, text, classify(static_cast<char32_t>(text[0])));
}

[[gnu::noinline]] Box& AtomMaker::parts_of(std::string_view text) {
  word_ = text;
  Box& first = take_primes(take_atom(text), text);
  if (text.empty()) return first;
  Box& row = parse_.make(Kind::Row, position_);
  row.grouping = Grouping::Word;
  ItemAppender items(row);
  items.append(first);
  while (!text.empty()) {
    Box& item = take_primes(take_atom(text), text);
    item.joined = true;
    items.append(item);
  }
  return row;
}

Box& AtomMaker::known_word(const KnownWord& word) {
  if (word.keyword == Keyword::Function) {
    Box& name = make(word.text, word.text, {Form::Function, Type::Operator});
    parse_.extras_of(name).name = word.name;
    return name;
  }
  Box& sign = word.character != 0 && parse_.state.character_types.empty()
                  ? make(word.text, {word.utf8.data(), word.utf8_size}, classify(word.character))
                  : atom(word.text);
  parse_.extras_of(sign).name = word.name;
  sign.sets_font = font_.chosen || font_.fat;
  if (word.name == "union" || word.name == "inter") {
    sign.form = Form::Large;
    sign.type = Type::Operator;
    sign.characters = word.name == "union" ? "⋃" : "⋂";
  } else if (word.text == kLowDots || word.text == kCentredDots) {
    sign.type = Type::Inner;
    sign.characters = word.text == kLowDots ? "…" : "⋯";
  } else if (word.name == "cdot") {
    sign.characters = "⋅";
  }
  return sign;
}

Box& AtomMaker::quoted(std::string_view text) {
  Arena& arena = parse_.context.arena;
  if (parse_.dialect == Dialect::Whole) text = with_single_backslashes(arena, text, "f([s");
  follow_font_escape(text);
  Box& box = make(with_quotes_named(arena, text), Form::Quoted, Type::Ordinary);
  // The quotes around a sign that is built of parts only keep the parts together.
  return box.built && is_one_cluster(box.characters) ? overstruck(box.text) : box;
}

Box& AtomMaker::fence(std::string_view text, Type side) {
  const bool left = side == Type::Opening;
  Box& bracket = make(text, Form::Symbol, side);
  const auto name = [&](std::string_view roff_text, std::string_view characters) {
    parse_.extras_of(bracket).name = text;
    bracket.text = roff_text;
    bracket.characters = characters;
  };
  if (text == "floor") name(left ? "\\(lf" : "\\(rf", left ? "⌊" : "⌋");
  if (text == "ceiling") name(left ? "\\(lc" : "\\(rc", left ? "⌈" : "⌉");
  if (text == "<" || text == ">") name(text, text == "<" ? "⟨" : "⟩");
  if (text == "||") name(text, "‖");
  if (text == "nothing" && parse_.dialect == Dialect::Whole) name("", "");
  return bracket;
}

Box& AtomMaker::atom(std::string_view text) {
  const Character first = text.empty() ? Character{} : read_character(text);
  return make(text, first.form, first.type);
}

AtomMaker::Character AtomMaker::read_character(std::string_view text) const {
  Character character;
  if (text[0] == '\\') {
    const Escape escape = scan_escape(text, 0);
    const bool is_symbol = encoding() == Encoding::Symbol && text.starts_with("\\N");
    const char32_t named = escaped_character(escape);
    character = {text.substr(0, escape.end), is_symbol ? symbol_font_character(named) : named};
  } else {
    const auto [code_point, size] = decode_utf8(text);
    character = {{text.data(), size}, code_point};
  }
  if (character.code_point == '-') character.code_point = kMinus;
  if (character.code_point == '*') character.code_point = U'∗';
  const CharacterClass found = classify(character.code_point);
  const CharacterType* declared = parse_.state.character_types.find(character.text);
  character.form = declared == nullptr ? found.form : declared->form.value_or(found.form);
  character.type = declared == nullptr ? found.type : declared->type.value_or(found.type);
  return character;
}

// The size of the run of letters, or of the number, that starts `text`.
size_t AtomMaker::run_size(std::string_view text, Form form) const {
  size_t size = 0;
  while (size < text.size()) {
    const Character next = read_character(tail(text, size));
    const bool is_point = text[size] == '.' && is_digit(peek(text, size + 1));
    const bool is_mark = size > 0 && is_combining(next.code_point);
    if ((is_point ? Form::Number : next.form) != form && !is_mark) break;
    if (next.type != Type::Ordinary || is_greek(next.code_point)) break;
    size += next.text.size();
  }
  return size;
}

Box& AtomMaker::take_atom(std::string_view& rest) {
  const size_t at = word_.size() - rest.size();
  if (const KnownWord* ligature = find_ligature(word_, at)) {
    rest.remove_prefix(ligature->name.size());
    return known_word(*ligature);
  }
  if (const size_t size = overstrike_size(rest)) {
    rest.remove_prefix(size);
    return overstruck(word_.substr(at, size));
  }
  follow_font_escape(rest);
  const Character first = read_character(rest);
  const Form form = rest[0] == '.' && is_digit(peek(rest, 1)) ? Form::Number : first.form;
  size_t run = form == Form::Number ? grouped_digits_size(word_, at) : 0;
  if ((form == Form::Letters || form == Form::Number) && rest.size() > first.text.size())
    run += run_size(tail(rest, run), form);
  const std::string_view text = run > 0 ? rest.substr(0, run) : first.text;
  rest.remove_prefix(text.size());

  Box& box = make(text, form, is_in_sign_pattern(word_, at) ? Type::Ordinary : first.type);
  if (text == "*") box.characters = "∗";
  if (text == "-" || text == "'") {
    parse_.extras_of(box).name = text;
    box.text = text == "-" ? "\\(mi" : "\\(fm";
    box.characters = text == "-" ? "−" : "′";
  }
  return box;
}

// An overstrike is set and spaced as the sign that it composes, as \o'=/' is like ≠.
Box& AtomMaker::overstruck(std::string_view text) {
  const std::string_view characters = print(parse_.context.arena, text, encoding()).characters;
  if (characters.empty()) return make(text, Form::Symbol, Type::Ordinary);
  const CharacterClass found = classify(decode_utf8(characters).code_point);
  return make(text, found.form, found.type);
}

// The primes of f'' are one accent.
Box& AtomMaker::take_primes(Box& base, std::string_view& rest) {
  size_t count = 0;
  while (peek(rest, count) == '\'') ++count;
  if (count == 0) return base;
  Box& primed = parse_.make(Kind::Accented, position_);
  primed.accent = Accent::Prime;
  primed.amount = static_cast<int32_t>(count);
  primed.text = rest.substr(0, count);
  primed.type = base.type;
  primed.body = adopt(primed, base);
  rest.remove_prefix(count);
  return primed;
}

Box& AtomMaker::make(std::string_view text, Form form, Type type) {
  const Printed printed = print(parse_.context.arena, text, encoding());
  if (!printed.unknown.empty()) parse_.unknown_escape(printed.unknown, position_);
  Box& box = make(text, printed.characters, {form, type});
  box.built = printed.is_built && parse_.dialect == Dialect::Whole;
  return box;
}

void AtomMaker::follow_font_escape(std::string_view text) {
  if (!text.starts_with("\\f") || parse_.dialect == Dialect::Mandoc) return;
  const Escape escape = scan_escape(text, 0);
  if (escape.argument == "S") font_ = {Font::Roman, true, font_.fat, escape.argument};
  if (escape.kind != EscapeKind::Font) return;
  font_ = escape.font == Font::Previous ? font_before_escape_
                                        : FontChoice{escape.font, true, font_.fat};
}

}  // namespace eqd::eqn
