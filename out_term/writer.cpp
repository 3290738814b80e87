// Sets a whole page, with its header and its footer.
#include "out_term/writer.h"

#include <algorithm>
#include <optional>

#include "out_term/page.h"
#include "out_term/scope.h"
#include "out_term/setter/encoder.h"

namespace eqd::term {
namespace {

struct PartWidths {
  size_t left;
  size_t centre;
  size_t right;
};

// Where the second and the third part start.
struct PartStarts {
  size_t centre;
  std::optional<size_t> right;
};

PartStarts header_starts(PartWidths widths, size_t page) {
  const bool all_fit = widths.left + widths.centre + widths.right + 2 < page;
  const size_t centre = all_fit ? (page - widths.centre + 1) / 2 : sub_sat(page, widths.centre);
  if (centre + widths.centre + widths.right < page) return {centre, page - widths.right};
  return {centre, std::nullopt};
}

PartStarts footer_starts(PartWidths widths, size_t page) {
  return {page > widths.centre ? (page + 1 - widths.centre) / 2 : 0, sub_sat(page, widths.right)};
}

// Three labels, so that a part that is in the way of the next sends it to a new line.
void describe_title_line(Composer& composer, const TitleLine& line,
                         PartStarts (*starts_for)(PartWidths, size_t)) {
  const size_t page = composer.settings.line_length;
  const auto width = [&](std::string_view text) { return width_of(composer.page(), text); };
  const PartStarts starts =
      starts_for({width(line.left), width(line.centre), width(line.right)}, page);
  const auto add = [&](std::string_view text, size_t start, size_t end, Follows follows) {
    composer.add_word(Gap::None, text);
    composer.end_passage(Frame{start}.labelled(end, {follows}), IfEmpty::Stays);
  };
  add(line.left, 0, starts.centre, Follows::IfRoom);
  add(line.centre, starts.centre, starts.right.value_or(page), Follows::IfRoom);
  if (starts.right) add(line.right, *starts.right, page, Follows::Below);
  composer.end_paragraph({0, page});
}

FontCoding font_coding(const Options& options) {
  if (options.format == Format::Text || !options.terminal.has_fonts) return FontCoding::None;
  return options.terminal.sgr ? FontCoding::Sgr : FontCoding::Overstrikes;
}

// Sets what describe(Composer&) says.
void set_page(Page& page, Buffer& out, auto describe) {
  const Options& options = page.context.options;
  Encoder encoder(font_coding(options), page.links, out);
  Setter setter(page.context, encoder, page.tags);
  Composer composer(page, setter, options.terminal.width);
  try {
    describe(composer);
  } catch (const LimitExceeded& exceeded) {
    // What there is of a paragraph that outgrew the memory is still set.
    if (exceeded.limit() == Limit::MemoryBytes) composer.end_paragraph({0, options.terminal.width});
    throw;
  }
  setter.finish();
}

}  // namespace

void describe_header(Composer& composer, const TitleLine& line) {
  describe_title_line(composer, line, header_starts);
}

void describe_footer(Composer& composer, const TitleLine& line) {
  composer.setter().finish();
  const Page& page = composer.page();
  if (page.profile.footer_ignores_line_length)
    composer.settings.line_length = page.context.options.terminal.width;
  describe_title_line(composer, line, footer_starts);
}

bool tags_terms(const Context& context) { return context.repairs(Repair::TermTags); }

void write_page(Context& context, const Document& document, Buffer& out, std::vector<TagLine>* tags,
                const model::Page* model) {
  std::optional<TermTags> terms;
  if (tags != nullptr && model != nullptr && tags_terms(context))
    terms.emplace(*model, context.arena);
  Page page{context, document.equations, tags, terms ? &*terms : nullptr};
  set_page(page, out, [&](Composer& composer) {
    if (document.is_lone_equation) return describe_bare_text(composer, document.root);
    document.macro_set == MacroSet::Mdoc ? describe_mdoc(composer, document)
                                         : describe_man(composer, document);
  });
}

void write_paper(Context& context, const model::Page& paper, EquationList equations, Buffer& out,
                 std::vector<TagLine>* tags) {
  Page page{context, equations, tags};
  set_page(page, out, [&](Composer& composer) { describe_paper(composer, paper); });
}

}  // namespace eqd::term
