// Identifiers, numbers, operators and text.

#include <algorithm>

#include "core/text/ascii.h"
#include "core/text/character_set.h"
#include "core/text/unicode.h"
#include "eqn/characters.h"
#include "out_mathml/formula.h"

namespace eqd::mathml {
namespace {

using eqn::Box;
using eqn::Form;
using eqn::Kind;
using eqn::Type;

// The part of MathML Core's operator dictionary that equations mostly use.
struct DictionaryRow {
  CharacterSet operators;
  Sides sides;
};
constexpr DictionaryRow kDictionary[] = {
    {U"()[]{}⌊⌋⌈⌉⟨⟩", {0, 0}}, {U"=<>≤≥≠≡≈≪≫→←∈", {28, 28}}, {U"+−±∓", {22, 22}},
    {U",;", {0, 17}},          {U"∑∏∫⋃⋂", {17, 17}},
};
constexpr CharacterSet kStretchy = U"()[]{}⌊⌋⌈⌉⟨⟩⟦⟧|‖↑↓↕⇑⇓⇕";
constexpr CharacterSet kAdditive = U"+−±∓";
constexpr CharacterSet kLikeLetters = U"∞∂∇ℵ℘ℑℜℏ∅\u00A0";

// The only character of an atom, or 0.
char32_t only_character(const Box& atom) {
  if (atom.characters.empty()) return 0;
  const auto [character, size] = decode_utf8(atom.characters);
  return size == atom.characters.size() ? character : 0;
}

const Sides* find_sides(char32_t sign) {
  for (const DictionaryRow& row : kDictionary) {
    if (row.operators.holds(sign)) return &row.sides;
  }
  return nullptr;
}

bool is_sign(const Box& atom) {
  if (atom.form != Form::Symbol && atom.form != Form::Large) return false;
  if (atom.type != Type::Ordinary) return true;
  const char32_t character = only_character(atom);
  return character != 0 && !kLikeLetters.holds(character);
}

// Unicode's Mathematical Alphanumeric Symbols, in bold and bold italic; 0 for anything else.
char32_t bold_form(char32_t c, bool italic) {
  if (c >= '0' && c <= '9') return 0x1D7CE + c - '0';
  if (c >= 'A' && c <= 'Z') return (italic ? 0x1D468 : 0x1D400) + c - 'A';
  if (c >= 'a' && c <= 'z') return (italic ? 0x1D482 : 0x1D41A) + c - 'a';
  if (eqn::is_greek_capital(c)) return (italic ? 0x1D71C : 0x1D6A8) + c - U'Α';
  if (c >= U'α' && c <= U'ω') return (italic ? 0x1D736 : 0x1D6C2) + c - U'α';
  if (c == U'ϕ') return italic ? 0x1D753 : 0x1D6DF;
  if (c == U'∇') return 0x1D6C1;
  return 0;
}

// Mathematical fonts have one face, so words take theirs from a text font that goes with them.
void write_font_style(Font font, Xml& xml) {
  if (font == Font::Roman) return;
  const bool is_mono = font == Font::Mono || font == Font::MonoBold || font == Font::MonoItalic;
  xml << R"( style="font-family:)" << (is_mono ? "monospace" : "Latin Modern Roman,serif");
  if (is_bold(font)) xml << ";font-weight:bold";
  if (is_italic(font)) xml << ";font-style:italic";
  xml << "\"";
}

bool has_letter(std::string_view text) { return std::any_of(text.begin(), text.end(), is_alpha); }

// A browser drops blanks at the ends of a token, and all but one of several in a row.
void write_keeping_blanks(std::string_view text, Xml& xml) {
  for (size_t at = 0; at < text.size();) {
    const auto [character, size] = decode_utf8(tail(text, at));
    const bool is_lost =
        character == ' ' && (at == 0 || at + 1 == text.size() || text[at - 1] == ' ');
    xml.character(is_lost ? kNoBreakSpace : character);
    at += size;
  }
}

}  // namespace

Sides usual_sides_of_sign(const Box& box) {
  const Box* core = &unwrapped(box);
  while (core->kind >= Kind::Scripts && core->kind <= Kind::Accented)
    core = &unwrapped(*core->body);
  if (!core->is(Kind::Atom) || !is_sign(*core)) return {};
  const Sides* known = find_sides(only_character(*core));
  if (known != nullptr) return core->type == Type::Ordinary ? Sides{} : *known;
  if (core->type == Type::Binary) return {22, 22};
  return core->type == Type::Relation ? Sides{28, 28} : Sides{};
}

// Most atoms are one italic letter, or a number.
void Formula::atom(const Box& box, const Sides& sides) {
  const std::string_view characters = box.characters;
  if (box.form == Form::Letters && box.font == Font::Italic && characters.size() == 1 &&
      is_alpha(characters[0]))
    return xml_.plain("<mi>", {characters.data(), 1}, "</mi>");
  if (box.form == Form::Number && box.font == Font::Roman && !characters.empty() &&
      std::ranges::all_of(characters, is_digit))
    return xml_.plain("<mn>", characters, "</mn>");
  other_atom(box, sides);
}

[[gnu::noinline]] void Formula::other_atom(const Box& box, const Sides& sides) {
  const char32_t character = only_character(box);
  if (box.characters.empty()) {
    xml_ << "<mrow></mrow>";
  } else if (box.form == Form::Letters) {
    letters(box);
  } else if (box.form == Form::Number) {
    number(box);
  } else if (is_sign(box)) {
    sign(box, sides);
  } else if (character != 0 && (box.form == Form::Symbol || has_letter(box.characters))) {
    letter(character, character == U'∂' && box.font == Font::Roman ? Font::Italic : box.font);
  } else {
    const bool is_name =
        has_letter(box.characters) && box.characters.find(' ') == std::string_view::npos;
    token(is_name ? "mi" : "mtext", box);
  }
}

void Formula::letters(const Box& box) {
  if (const char32_t character = only_character(box)) return letter(character, box.font);
  const bool is_product = is_italic(box.font) && box.characters.size() <= eqn::kLongestProduct &&
                          std::all_of(box.characters.begin(), box.characters.end(), is_alpha);
  if (!is_product) return token("mi", box);
  xml_ << "<mrow>";
  for (const char c : box.characters) letter(static_cast<char32_t>(c), box.font);
  xml_ << "</mrow>";
}

// A browser sets a lone Latin or Greek letter in italic by itself.
void Formula::letter(char32_t character, Font font) {
  const bool slants =
      character < 0x80 || eqn::is_greek(character) || character == U'∂' || character == U'∇';
  const bool is_plain_bold = font == Font::Bold || font == Font::BoldItalic;
  const char32_t bold = is_plain_bold ? bold_form(character, is_italic(font)) : 0;
  xml_ << "<mi";
  if (bold == 0 && !(slants && font == Font::Italic)) {
    if (slants) xml_ << R"( mathvariant="normal")";
    write_font_style(font, xml_);
  }
  (xml_ << ">").character(bold == 0 ? character : bold) << "</mi>";
}

void Formula::number(const Box& box) {
  const std::string_view digits = box.characters;
  if (box.font != Font::Bold || !std::all_of(digits.begin(), digits.end(), is_digit)) {
    return token("mn", box);
  }
  xml_ << "<mn>";
  for (const char digit : digits) xml_.character(bold_form(static_cast<char32_t>(digit), false));
  xml_ << "</mn>";
}

// Signs stay upright, even in quotes.
void Formula::token(std::string_view element, const Box& box) {
  const bool stays_upright =
      box.font == Font::Italic && element == "mtext" && !has_letter(box.characters);
  xml_ << "<" << element;
  write_font_style(stays_upright ? Font::Roman : box.font, xml_);
  xml_ << ">";
  write_keeping_blanks(box.characters, xml_);
  xml_ << "</" << element << ">";
}

void Formula::sign(const Box& box, const Sides& sides) {
  const char32_t character = only_character(box);
  const Sides* known = find_sides(character);
  const bool is_additive = kAdditive.holds(character);
  xml_ << "<mo";
  if (kStretchy.holds(character)) xml_ << R"( stretchy="false")";
  if (is_additive && sides.left == 0 && sides.right == 0) {
    xml_ << R"( form="prefix")";
  } else {
    const bool is_unsure = known == nullptr || (is_additive && sides.at_edge);
    if (is_unsure || sides.left != known->left) (xml_ << R"( lspace=")").length(sides.left) << "\"";
    if (is_unsure || sides.right != known->right)
      (xml_ << R"( rspace=")").length(sides.right) << "\"";
  }
  if (is_bold(box.font)) xml_ << R"( style="font-weight:bold")";
  xml_ << ">";
  (character != 0 ? xml_.character(character) : xml_.text(box.characters)) << "</mo>";
}

}  // namespace eqd::mathml
