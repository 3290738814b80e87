#include "model/builder.h"

#include <algorithm>
#include <climits>
#include <utility>

#include "eqn/tree.h"
#include "model/text/inline_builder.h"
#include "model/text/words.h"

namespace eqd::model {

Builder::Builder(Context& context, ExplicitStructure structure, EquationList equations)
    : context_(context),
      structure_(structure),
      phrase_(context.arena, equations, notations_for(context)),
      passages_(context.arena) {}

void Builder::push(Passage passage) {
  passage.source = std::exchange(source_, nullptr);
  passage.follows_gap = std::exchange(follows_gap_, false);
  passage.least_left = std::min(std::exchange(least_left_, INT_MAX), form_.left);
  is_outdented_ = false;
  passages_.push_back(passage);
}

// A line with nothing to show is a gap.
void Builder::end_passage() {
  if (phrase_.empty()) return;
  Passage passage{form_};
  passage.is_outdented =
      form_.kind == PassageKind::Text && (is_outdented_ || phrase_.is_outdented());
  const Phrase text = phrase_.take();
  passage.text = text.part(0, trim_space_after(text.text()).size());
  if (!passage.text.empty()) return push(passage);
  if (form_.kind != PassageKind::Tag) follows_gap_ = true;
}

void Builder::start(const PassageFormat& form, const Node* source) {
  end_passage();
  form_ = form;
  source_ = source;
  least_left_ = std::min(least_left_, form.left);
}

void Builder::leave_gap() {
  end_passage();
  follows_gap_ = true;
}

void Builder::word(Gap gap, std::string_view roff_text, Fonts& fonts, const CharacterStyle& style,
                   Position position) {
  phrase_.word(gap, roff_text, fonts, style, position);
}

void Builder::math(Gap gap, const eqn::Equation& equation) {
  if (equation.empty()) return;
  phrase_.object(gap,
                 {.kind = InlineKind::Math, .position = equation.position, .equation = &equation});
}

void Builder::display(const eqn::Equation& equation) {
  if (equation.empty()) return;
  Formula formula{&equation};
  if (!equation.label.empty()) {
    Builder label(context_, structure_);
    Fonts fonts;
    label.word(Gap::None, equation.label, fonts, {}, equation.position);
    formula.label = label.take_inlines();
  }
  add({Equations{keep_one(context_.arena, formula)}, equation.position});
}

void Builder::note(Gap gap, const Footnote& footnote, Position position) {
  phrase_.object(gap, {.kind = InlineKind::Note, .position = position, .footnote = &footnote});
}

void Builder::add(const Block& block) {
  end_passage();
  Passage passage{{.kind = PassageKind::Block, .left = form_.left}};
  passage.block = &context_.arena.make<Block>(block);
  push(passage);
}

Blocks Builder::take_blocks() {
  end_passage();
  const Blocks blocks = find_blocks(context_.arena, passages_, structure_);
  passages_.clear();
  return blocks;
}

Inlines Builder::take_inlines() {
  end_passage();
  for (const Passage& passage : passages_) {
    phrase_.append(passage.text);
    phrase_.end_line();
  }
  passages_.clear();
  return InlineBuilder(context_.arena).build(phrase_.take(), TextUse::Prose);
}

}  // namespace eqd::model
