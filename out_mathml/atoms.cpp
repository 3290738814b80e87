// Identifiers, numbers, operators and text, and how their characters are escaped.

#include <algorithm>

#include "core/text/ascii.h"
#include "core/text/escaping.h"
#include "core/text/scan.h"
#include "core/text/unicode.h"
#include "eqn/characters.h"
#include "out_mathml/formula.h"

namespace eqd::mathml {
namespace {

// The part of MathML Core's operator dictionary that equations mostly use.
struct DictionaryRow {
  CharacterSet operators;
  Margins sides;
};
constexpr DictionaryRow kDictionary[] = {
    {U"()[]{}⌊⌋⌈⌉⟨⟩", {0, 0}}, {U"=<>≤≥≠≡≈≪≫→←∈", {28, 28}}, {U"+−±∓", {22, 22}},
    {U",;", {0, 17}},          {U"∑∏∫⋃⋂", {17, 17}},
};
constexpr CharacterSet kStretchy = U"()[]{}⌊⌋⌈⌉⟨⟩⟦⟧|‖↑↓↕⇑⇓⇕";
constexpr CharacterSet kAdditive = U"+−±∓";
constexpr CharacterSet kLikeLetters = U"∞∂∇ℵ℘ℑℜℏ∅\u00A0";

const Margins* find_sides(char32_t sign) {
  for (const DictionaryRow& row : kDictionary) {
    if (row.operators.holds(sign)) return &row.sides;
  }
  return nullptr;
}

bool is_sign(const Box& atom) {
  if (atom.form != Form::Symbol && atom.form != Form::Large) return false;
  if (atom.type != Type::Ordinary) return true;
  const char32_t character = eqn::only_character(atom.characters);
  return character != 0 && !kLikeLetters.holds(character);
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

bool is_allowed_in_xml(char32_t c) {
  return !is_control(c) && (c < 0xD800 || c > 0xDFFF) && (c & 0xFFFE) != 0xFFFE && c <= 0x10FFFF;
}

// These are written as references, since in the markup they would look like a blank or nothing.
bool is_invisible(char32_t c) {
  return c == kNoBreakSpace || (c >= 0x2028 && c <= 0x2029) || character_width(c) == 0;
}

class AtomWriter {
 public:
  explicit AtomWriter(Xml& xml) : xml_(xml) {}

  // Most atoms are one italic letter, or a number.
  void atom(const Box& box, const Margins& sides) {
    const std::string_view characters = box.characters;
    if (box.form == Form::Letters && box.font == Font::Italic && characters.size() == 1 &&
        is_alpha(characters[0]))
      return xml_.plain("<mi>", {characters.data(), 1}, "</mi>");
    if (box.form == Form::Number && box.font == Font::Roman && !characters.empty() &&
        std::ranges::all_of(characters, is_digit))
      return xml_.plain("<mn>", characters, "</mn>");
    other_atom(box, sides);
  }

 private:
  [[gnu::noinline]] void other_atom(const Box& box, const Margins& sides) {
    const char32_t character = eqn::only_character(box.characters);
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

  void letters(const Box& box) {
    if (const char32_t character = eqn::only_character(box.characters))
      return letter(character, box.font);
    const bool is_product = is_italic(box.font) && eqn::is_product(box.characters) &&
                            std::ranges::all_of(box.characters, is_alpha);
    if (!is_product) return token("mi", box);
    xml_ << "<mrow>";
    for (const char c : box.characters) letter(static_cast<char32_t>(c), box.font);
    xml_ << "</mrow>";
  }

  // A browser sets a lone Latin or Greek letter in italic by itself.
  void letter(char32_t character, Font font) {
    const bool slants =
        character < 0x80 || eqn::is_greek(character) || character == U'∂' || character == U'∇';
    const bool is_plain_bold = font == Font::Bold || font == Font::BoldItalic;
    const char32_t drawn = is_plain_bold ? eqn::in_math_alphabet(character, font) : character;
    xml_ << "<mi";
    if (drawn == character && !(slants && font == Font::Italic)) {
      if (slants) xml_ << R"( mathvariant="normal")";
      write_font_style(font, xml_);
    }
    (xml_ << ">").character(drawn) << "</mi>";
  }

  void number(const Box& box) {
    const std::string_view digits = box.characters;
    if (box.font != Font::Bold || !std::all_of(digits.begin(), digits.end(), is_digit)) {
      return token("mn", box);
    }
    xml_ << "<mn>";
    for_each_character(digits,
                       [&](char32_t c) { xml_.character(eqn::in_math_alphabet(c, box.font)); });
    xml_ << "</mn>";
  }

  // Signs stay upright, even in quotes.
  void token(std::string_view element, const Box& box) {
    const bool stays_upright =
        box.font == Font::Italic && element == "mtext" && !has_letter(box.characters);
    xml_ << "<" << element;
    write_font_style(stays_upright ? Font::Roman : box.font, xml_);
    xml_ << ">";
    write_keeping_blanks(box.characters, xml_);
    xml_ << "</" << element << ">";
  }

  void sign(const Box& box, const Margins& sides) {
    const char32_t character = eqn::only_character(box.characters);
    const Margins* known = find_sides(character);
    const bool is_additive = kAdditive.holds(character);
    xml_ << "<mo";
    if (kStretchy.holds(character)) xml_ << R"( stretchy="false")";
    if (is_additive && sides.left == 0 && sides.right == 0) {
      xml_ << R"( form="prefix")";
    } else {
      const bool is_unsure = known == nullptr || (is_additive && sides.at_edge);
      if (is_unsure || sides.left != known->left)
        (xml_ << R"( lspace=")").length(sides.left) << "\"";
      if (is_unsure || sides.right != known->right)
        (xml_ << R"( rspace=")").length(sides.right) << "\"";
    }
    if (is_bold(box.font)) xml_ << R"( style="font-weight:bold")";
    xml_ << ">";
    (character != 0 ? xml_.character(character) : xml_.text(box.characters)) << "</mo>";
  }

  Xml& xml_;
};

}  // namespace

Margins usual_sides_of_sign(const Box& box) {
  const Box* core = &unwrapped(box);
  while (core->kind >= Kind::Scripts && core->kind <= Kind::Accented)
    core = &unwrapped(*core->body);
  if (!core->is(Kind::Atom) || !is_sign(*core)) return {};
  const Margins* known = find_sides(eqn::only_character(core->characters));
  if (known != nullptr) return core->type == Type::Ordinary ? Margins{} : *known;
  if (core->type == Type::Binary) return {22, 22};
  return core->type == Type::Relation ? Margins{28, 28} : Margins{};
}

Xml& Xml::text(std::string_view characters) {
  const auto unusual = [](Chunk chunk) {
    return chunk.any_of<'<', '>', '&'>() | chunk.unprintable();
  };
  const char* end = characters.data() + characters.size();
  while (!characters.empty()) {
    const auto plain =
        static_cast<size_t>(find_byte(characters.data(), end, unusual) - characters.data());
    out_.append(characters.substr(0, plain));
    characters.remove_prefix(plain);
    if (characters.empty()) break;
    const auto [code_point, size] = decode_utf8(characters);
    character(code_point);
    characters.remove_prefix(size);
  }
  return *this;
}

Xml& Xml::attribute(std::string_view characters) {
  for (size_t quote = 0; (quote = characters.find('"')) != std::string_view::npos;) {
    text(characters.substr(0, quote)) << xml_entity('"');
    characters.remove_prefix(quote + 1);
  }
  return text(characters);
}

Xml& Xml::other_character(char32_t code_point) {
  if (const std::string_view entity = xml_entity(code_point); !entity.empty())
    return *this << entity;
  if (code_point == '\t' || code_point == '\n') return *this << " ";
  if (!is_allowed_in_xml(code_point)) code_point = kReplacementCharacter;
  if (code_point < 0x80) {
    out_.append(static_cast<char>(code_point));
  } else if (syntax_ == Dialect::Html || is_invisible(code_point)) {
    append_xml_reference(code_point, out_);
  } else {
    out_.append_utf8(code_point);
  }
  return *this;
}

Xml& Xml::length(int64_t hundredths) {
  if (hundredths == 0) return *this << "0";
  if (hundredths < 0) *this << "-";
  const int64_t size = hundredths < 0 ? -hundredths : hundredths;
  const auto digit = [this](int64_t value) { out_.append(static_cast<char>('0' + value % 10)); };
  size < 1000 ? digit(size / 100) : out_.append_decimal(size / 100);
  if (size % 100 != 0) out_.append('.'), digit(size / 10);
  if (size % 10 != 0) digit(size);
  return *this << "em";
}

void write_atom(const Box& atom, const Margins& sides, Xml& xml) {
  AtomWriter(xml).atom(atom, sides);
}

}  // namespace eqd::mathml
