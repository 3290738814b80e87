// The <math> element around a formula: its placement, line-up, label and source.

#include "out_mathml/writer.h"

#include <algorithm>

#include "eqn/speech.h"
#include "out_mathml/formula.h"
#include "out_mathml/widths.h"

namespace eqd::mathml {
namespace {

using eqn::Box;
using eqn::Equation;
using eqn::Placement;

// In hundredths of an em.
constexpr int kIndent = 200;
constexpr int kPhoneWidth = 1400;  // by estimate_width(), within a list's indent

constexpr size_t kUsualGrowth = 16;  // few equations grow more than this from source to markup

// The first printing item after the mark or the lineup, and the last before it.
struct MeetingPoint {
  const Box* before = nullptr;
  const Box* after = nullptr;
};

MeetingPoint find_meeting_point(const Equation& equation) {
  MeetingPoint point;
  for (const Box& item : equation.root->items()) {
    if (is_marker(item)) return {point.before, first_printing(&item)};
    if (!prints_nothing(item)) point.before = &item;
  }
  return point;
}

void measure(const Equation& head, ChainMeasure& chain) {
  chain = {&head};
  for (const Equation* link = &head; link != nullptr; link = link->next_lined_up) {
    const Box* after = find_meeting_point(*link).after;
    chain.before = std::max(chain.before, estimate_width(link->root->body, after) + 30);
  }
}

std::string_view trimmed(std::string_view source) {
  const size_t first = source.find_first_not_of(" \t\n");
  if (first == std::string_view::npos) return {};
  return source.substr(first, source.find_last_not_of(" \t\n") + 1 - first);
}

class MathElement {
 public:
  MathElement(const Equation& equation, Xml& xml, ChainMeasure& chain)
      : equation_(equation), xml_(xml), formula_(xml, equation), chain_(chain) {
    style_.display = equation.stands_alone;
    if (lines_up() && chain.head != equation.marked) measure(*equation.marked, chain);
  }

  void write(Syntax syntax, std::string_view words) {
    const std::string_view label = equation_.label_characters;
    xml_ << (syntax == Syntax::Xml ? R"(<math xmlns="http://www.w3.org/1998/Math/MathML")"
                                   : R"(<math class="eqn")");
    if (equation_.stands_alone) xml_ << R"( display="block")";
    write_size();
    // What may have to scroll must be within reach of the keyboard.
    if (syntax == Syntax::Html && estimate_width(equation_.root->body, nullptr) > kPhoneWidth) {
      xml_ << R"( tabindex="0")";
    }
    (xml_ << R"( alttext=")").attribute(words) << "\"";
    if (equation_.stands_alone && (lines_up() || is_flush_left(equation_) || !label.empty())) {
      xml_ << R"(><semantics style="width:100%">)";
      write_frame(label);
    } else {
      xml_ << "><semantics><mrow>";
      formula_.items(equation_.root->body, nullptr, style_);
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
    style_.points = bounded_points(points_of(equation_.globals));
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
    formula_.items(first, nullptr, style_);
    xml_ << "</mrow></mtd>";
  }

  // What comes before the mark ends at the right of a cell that is as wide in all of the chain.
  void write_halves() {
    const MeetingPoint point = find_meeting_point(equation_);
    const int indent = equation_.placement == Placement::Left ? 0 : kIndent;
    (xml_ << R"(<mtd style="min-width:)").length(chain_.before + indent) << ";padding:0;";
    xml_ << alignment_style(eqn::Alignment::Right) << R"("><mrow>)";
    formula_.items(equation_.root->body, point.after, style_);
    formula_.space(point.after == nullptr ? 0 : gap_before(point));
    xml_ << "</mrow></mtd>";
    write_part(point.after, 0);
  }

  static int gap_before(const MeetingPoint& point) {
    if (point.before == nullptr) return 0;
    return wanted_gap(point.before, point.before->next, point.after, eqn::Tier::Text);
  }

  const Equation& equation_;
  Xml& xml_;
  Formula formula_;
  ChainMeasure& chain_;
  Style style_;
};

}  // namespace

void write_core(const Equation& equation, Syntax syntax, ChainMeasure& chain, Arena& scratch,
                Buffer& out) {
  Buffer words(scratch);
  append_words(equation, words);
  Xml xml(out, syntax);
  MathElement(equation, xml, chain).write(syntax, words.view());
}

void write_document(const Document& document, Arena& scratch, Buffer& out) {
  // A long output that grows by steps is moved each time, which splits its huge pages.
  size_t source_bytes = 0;
  for (const Equation* equation : document.equations) source_bytes += equation->source.size();
  out.room(std::min(kUsualGrowth * source_bytes, out.size_left()));

  ChainMeasure chain;
  for (const Equation* equation : document.equations) {
    if (equation->empty()) continue;
    write_core(*equation, Syntax::Xml, chain, scratch, out);
    out.append('\n');
  }
}

}  // namespace eqd::mathml
