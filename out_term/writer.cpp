// Sets a whole page, with its header and its footer.
#include "out_term/writer.h"

#include <memory>
#include <optional>

#include "out_term/composer.h"

namespace eqd::term {
namespace {

// Sets three labels, so that a part that is in the way of the next sends it to a new line.
// `centre` and `right` are where those parts start; without the latter, that part is left out.
void describe_title_line(Composer& composer, const TitleLine& line, size_t centre,
                         std::optional<size_t> right) {
  const size_t page = composer.settings.line_length;
  const auto add = [&](std::string_view text, size_t start, size_t end, Follows follows) {
    composer.add_word(Gap::None, text);
    composer.end_passage(Frame{start}.labelled(end, {follows}), IfEmpty::Stays);
  };
  add(line.left, 0, centre, Follows::IfRoom);
  add(line.centre, centre, right.value_or(page), Follows::IfRoom);
  if (right) add(line.right, *right, page, Follows::Below);
  composer.end_paragraph({0, page});
}

// Sets what describe(Composer&) says.
void set_page(Page& page, Buffer& out, auto describe) {
  const Options& options = page.context.options;
  const std::unique_ptr<LineSink> encoder = make_encoder(options, page.links, out);
  Setter setter(page.context, *encoder, page.tags);
  Composer composer(page, setter, options.terminal.width);
  try {
    describe(composer);
  } catch (const LimitExceeded& exceeded) {
    // What there is of a paragraph that outgrew the memory is still set.
    if (exceeded.limit() == Limit::MemoryBytes) composer.end_paragraph({0, options.terminal.width});
    page.context.lines_written = setter.lines();
    throw;
  }
  setter.finish();
  page.context.lines_written = setter.lines();
}

}  // namespace

void describe_header(Composer& composer, const TitleLine& line) {
  const size_t page = composer.settings.line_length;
  const size_t centre = width_of(composer.page(), line.centre);
  const size_t right = width_of(composer.page(), line.right);
  const bool all_fit = width_of(composer.page(), line.left) + centre + right + 2 < page;
  const size_t start = all_fit ? (page - centre + 1) / 2 : sub_sat(page, centre);
  describe_title_line(composer, line, start,
                      start + centre + right < page ? std::optional(page - right) : std::nullopt);
}

void describe_footer(Composer& composer, const TitleLine& line) {
  composer.setter().finish();
  Page& page = composer.page();
  if (page.profile.footer_ignores_line_length)
    composer.settings.line_length = page.context.options.terminal.width;
  const size_t length = composer.settings.line_length;
  describe_title_line(composer, line, sub_sat(length + 1, width_of(page, line.centre)) / 2,
                      sub_sat(length, width_of(page, line.right)));
}

bool tags_terms(const Context& context) { return context.repairs("term-tags"); }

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
