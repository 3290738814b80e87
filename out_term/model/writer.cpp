#include "out_term/model/writer.h"

#include <algorithm>
#include <string>

#include "out_term/model/describer.h"
#include "out_term/setter/encoder.h"
#include "out_term/writer.h"

namespace eqd::term {
namespace {

constexpr size_t kBodyIndent = 3;
constexpr size_t kAbstractInset = 6;
constexpr TabStops kTabs(8);

class PaperDescriber {
 public:
  PaperDescriber(Composer& composer, const model::Page& paper, const TerminalOptions& options)
      : paper_(paper),
        body_(composer, {options.indent != 0 ? options.indent : kBodyIndent, options.width}, paper),
        centred_(body_.in({0, options.width, Alignment::Centre})) {}

  void describe() {
    if (paper_.cover != nullptr) describe_cover(*paper_.cover);
    if (!paper_.body.empty()) separate();
    body_.describe(paper_.body);
    if (!paper_.footnotes.empty()) describe_footnotes();
  }

 private:
  void separate() {
    if (body_.composer.setter().lines() > 0) body_.add_blank_line();
  }

  void centre(model::Inlines lines, Look look) {
    centred_.add_inlines(lines, look);
    centred_.end_passage();
  }

  void describe_cover(const model::Cover& cover) {
    centre(cover.title, {.is_bold = true});
    for (const model::Authors& authors : cover.authors) {
      separate();
      centre(authors.names, {.is_italic = true});
      centre(authors.institution, {});
    }
    if (!paper_.date.empty()) {
      separate();
      centred_.add_plain(paper_.date);
      centred_.end_passage();
    }
    if (!cover.abstract_heading.empty()) separate();
    centre(cover.abstract_heading, {.is_italic = true});
    if (cover.abstract.empty()) return;
    separate();
    const size_t width = body_.frame.right;
    const size_t inset = std::min(kAbstractInset, width / 10);
    body_.in({inset, width - inset}).describe(cover.abstract);
  }

  // A terminal has no foot of the page but the end.
  void describe_footnotes() {
    separate();
    body_.add_word(R"(\l'20n')");
    body_.end_passage();
    size_t widest = 0;
    for (const model::Footnote* note : paper_.footnotes) {
      widest = std::max(widest, width_of_plain(body_.page(), note->mark));
    }
    for (const model::Footnote* note : paper_.footnotes) {
      separate();
      body_.describe_item(std::string("[").append(note->mark) + ']', widest + 3, note->body);
    }
  }

  const model::Page& paper_;
  ModelDescriber body_;
  ModelDescriber centred_;
};

}  // namespace

void write_paper(Context& context, const model::Page& paper, EquationList equations, Buffer& out,
                 std::vector<TagLine>* tags) {
  const Options& options = context.options;
  Page page{context, options.format != Format::Ascii, equations, tags};
  Encoder encoder(font_coding(options), page.links, out);
  Setter setter(context, encoder, tags);
  Composer composer(page, setter, options.terminal.width);
  composer.settings.tabs = &kTabs;
  PaperDescriber(composer, paper, options.terminal).describe();
  setter.finish();
}

}  // namespace eqd::term
