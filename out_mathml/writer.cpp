// The <math> element around a formula: its placement, line-up, label, source and style sheet.

#include "out_mathml/writer.h"

#include <algorithm>
#include <cstdint>
#include <utility>

#include "core/text/ascii.h"
#include "core/text/escaping.h"
#include "core/text/unicode.h"
#include "out_mathml/formula.h"

namespace eqd::mathml {
namespace {

constexpr int64_t kWidest = 1'000'000;
constexpr int64_t kPadding = 100;  // of a cell, a bracket or a root sign

int64_t character_estimate(char32_t character) {
  if (character >= 0x80)
    return 90 * static_cast<int64_t>(std::max<size_t>(character_width(character), 1));
  const auto c = static_cast<char>(character);
  if (is_one_of(c, "mwMW")) return 115;
  if (is_one_of(c, "()[],.;:|! ")) return 45;
  return is_lower(c) || is_digit(c) ? 62 : 90;
}

int64_t atom_estimate(const Box& atom) {
  int64_t width = atom.form == Form::Large ? 70 : 0;
  for_each_character(atom.characters, [&](char32_t c) { width += character_estimate(c); });
  return is_bold(atom.font) ? width * 9 / 8 : width;
}

int64_t estimate_width(const Box* first, const Box* end);

int64_t estimate(const Box* box) {
  if (box == nullptr) return 0;
  const auto attached = [&] { return std::max(estimate(box->lower), estimate(box->upper)); };
  switch (box->kind) {
    case Kind::Atom: return atom_estimate(*box);
    case Kind::Space: return box->amount;
    case Kind::Row:
    case Kind::Matrix: return estimate_width(box->body, nullptr);
    case Kind::Fenced: return estimate_width(box->body, nullptr) + 2 * kPadding;
    case Kind::Fraction: return attached() + kPadding / 3;
    case Kind::Root: return estimate(box->body) + kPadding;
    case Kind::Scripts: return estimate(box->body) + attached() * 4 / 5;
    case Kind::Limits: return std::max(estimate(box->body), attached() * 4 / 5);
    case Kind::Accented: return estimate(box->body) + 30 * int64_t{box->amount};
    case Kind::Motion:
      return estimate(box->body) + (box->direction == eqn::Direction::Forward ? box->amount : 0);
    case Kind::Size:
      return std::min(
          estimate(box->body) * std::max(box->amount + (box->relative ? 10 : 0), 10) / 10, kWidest);
    case Kind::Pile: break;
    default: return estimate(box->body);
  }
  int64_t widest = 0;
  for (const Box& row : box->items()) widest = std::max(widest, estimate(&row));
  return widest + kPadding;
}

// A generous guess, in hundredths of an em, at the width of the items from `first` up to `end`.
int64_t estimate_width(const Box* first, const Box* end) {
  int64_t width = 0;
  Type before = Type::Suppress;
  for (const Box* box = first; box != end; box = box->next) {
    width +=
        estimate(box) + 6 * static_cast<int64_t>(gap_between(before, box->type, eqn::Tier::Text));
    before = box->type;
  }
  return std::min(width, kWidest);
}

// Chromium takes `math` for one font of each system, and stretches nothing if that is missing.
// Older releases of Noto Sans Math cannot stretch either, so it comes last.
constexpr std::string_view kFonts =
    R"("Latin Modern Math", "STIX Two Math", "Cambria Math", "New Computer Modern Math", )"
    R"("Libertinus Math", "TeX Gyre Termes Math", "TeX Gyre Pagella Math", "XITS Math", )"
    R"("STIX Math", "Asana Math", "DejaVu Math TeX Gyre", "Noto Sans Math", math)";

// Any other byte could end the string, the url() or the <style>.
bool is_plain_in_url(char c) { return is_alnum(c) || is_one_of(c, "-._~:/?#[]@!$&+,;=%"); }

// In hundredths of an em.
constexpr int kIndent = 200;
constexpr int kPhoneWidth = 1400;  // by estimate_width(), within a list's indent

constexpr size_t kUsualGrowth = 16;  // few equations grow more than this from source to markup

std::string_view trimmed(std::string_view source) {
  const size_t first = source.find_first_not_of(" \t\n");
  if (first == std::string_view::npos) return {};
  return source.substr(first, source.find_last_not_of(" \t\n") + 1 - first);
}

class ElementWriter {
 public:
  ElementWriter(const Equation& equation, Xml& xml, eqn::ChainWidths<int64_t>& chain)
      : equation_(equation), xml_(xml), chain_(chain) {
    style_.display = equation.stands_alone;
  }

  void write(Dialect syntax, std::string_view words) {
    const std::string_view label = equation_.label_characters;
    xml_ << (syntax == Dialect::Xml ? R"(<math xmlns="http://www.w3.org/1998/Math/MathML")"
                                    : R"(<math class="eqn")");
    if (equation_.stands_alone) xml_ << R"( display="block")";
    write_size();
    // What may have to scroll must be within reach of the keyboard.
    if (syntax == Dialect::Html && estimate_width(equation_.root->body, nullptr) > kPhoneWidth) {
      xml_ << R"( tabindex="0")";
    }
    (xml_ << R"( alttext=")").attribute(words) << "\"";
    if (equation_.stands_alone && (lines_up() || is_flush_left(equation_) || !label.empty())) {
      xml_ << R"(><semantics style="width:100%">)";
      write_frame(label);
    } else {
      xml_ << "><semantics><mrow>";
      write_items(equation_, equation_.root->body, nullptr, style_, xml_);
      xml_ << "</mrow>";
    }
    xml_ << R"(<annotation encoding="text/x-eqn">)";
    xml_.text(trimmed(equation_.source)) << "</annotation></semantics></math>";
  }

 private:
  bool lines_up() const {
    const Equation* head = equation_.marked;
    return equation_.stands_alone && head != nullptr && head->next_lined_up != nullptr;
  }

  void write_size() {
    const int base = style_.points;
    style_.points = eqn::bounded_points(points_of(equation_.globals));
    if (style_.points != base)
      (xml_ << R"( mathsize=")").number(100 * style_.points / base) << "%\"";
  }

  // A table of one row as wide as the page: a margin, the formula, and the label.
  void write_frame(std::string_view label) {
    xml_ << R"(<mtable displaystyle="true" style="width:100%"><mtr>)";
    const bool is_centred = !lines_up() && !is_flush_left(equation_);
    if (is_centred) xml_ << R"(<mtd style="width:50%;padding:0"></mtd>)";
    if (lines_up()) {
      write_halves();
    } else {
      write_part(equation_.root->body, equation_.placement == Placement::Indented ? kIndent : 0);
    }
    xml_ << R"(<mtd style="width:)" << (is_centred ? "50%" : "100%") << ";padding:0;";
    xml_ << alignment_style(eqn::Alignment::Right) << "\">";
    if (!label.empty()) (xml_ << R"(<mtext style="padding-left:1em">)").text(label) << "</mtext>";
    xml_ << "</mtd></mtr></mtable>";
  }

  void write_part(const Box* first, int indent) {
    (xml_ << R"(<mtd style="padding:0.5ex 0 0.5ex )").length(indent) << R"("><mrow>)";
    write_items(equation_, first, nullptr, style_, xml_);
    xml_ << "</mrow></mtd>";
  }

  // What comes before the mark ends at the right of a cell that is as wide in all of the chain.
  void write_halves() {
    chain_.measure(equation_, [](const Equation& link) {
      const int64_t before = estimate_width(link.root->body, first_printing(link.marker));
      return std::pair(before + 30, int64_t{0});
    });
    const Box* meeting = first_printing(equation_.marker);
    const int indent = equation_.placement == Placement::Left ? 0 : kIndent;
    (xml_ << R"(<mtd style="min-width:)").length(chain_.before + indent) << ";padding:0;";
    xml_ << alignment_style(eqn::Alignment::Right) << R"("><mrow>)";
    write_items(equation_, equation_.root->body, meeting, style_, xml_);
    xml_ << "</mrow></mtd>";
    write_part(meeting, 0);
  }

  const Equation& equation_;
  Xml& xml_;
  eqn::ChainWidths<int64_t>& chain_;
  MathStyle style_;
};

}  // namespace

bool has_mathematics(const Document& document) {
  return !std::all_of(document.equations.begin(), document.equations.end(),
                      [](const Equation* equation) { return equation->empty(); });
}

std::vector<std::string> style_rules(std::string_view font_url) {
  std::vector<std::string> rules;
  std::string fonts(kFonts);
  if (!font_url.empty()) {
    rules.push_back(R"(@font-face { font-family: "eqdoc math"; src: url(")" +
                    percent_encoded(font_url, is_plain_in_url) + R"("); font-display: swap; })");
    fonts = std::string(R"("eqdoc math", )").append(kFonts);
  }
  rules.push_back("math { font-family: " + fonts + "; }");
  // The padding keeps accents from being cut off.
  rules.emplace_back(
      R"(math[display="block"], math[tabindex] { box-sizing: border-box; max-width: 100%; )"
      "overflow: auto hidden; padding: 0.2em 0; }");
  return rules;
}

void write_core(const Equation& equation, Dialect syntax, eqn::ChainWidths<int64_t>& chain,
                Arena& scratch, Buffer& out) {
  Buffer words(scratch);
  append_words(equation, words);
  Xml xml(out, syntax);
  ElementWriter(equation, xml, chain).write(syntax, words.view());
}

void write_document(const Document& document, Arena& scratch, Buffer& out) {
  // A long output that grows by steps is moved each time, which splits its huge pages.
  size_t source_bytes = 0;
  for (const Equation* equation : document.equations) source_bytes += equation->source.size();
  out.room(std::min(kUsualGrowth * source_bytes, out.size_left()));

  eqn::ChainWidths<int64_t> chain;
  for (const Equation* equation : document.equations) {
    if (equation->empty()) continue;
    write_core(*equation, Dialect::Xml, chain, scratch, out);
    out.append('\n');
  }
}

}  // namespace eqd::mathml
