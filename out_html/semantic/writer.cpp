#include "out_html/semantic/writer.h"

#include <cstdint>
#include <span>
#include <string>

#include "core/text/ascii.h"
#include "core/text/url.h"
#include "out_html/semantic/body.h"
#include "out_html/semantic/style.h"
#include "out_mathml/writer.h"

namespace eqd::html::semantic {
namespace {

// "ls(1)". A title line shouts, so a name that is the same but for its case is better.
std::string title_of(const model::Page& page) {
  std::string title(page.title);
  for (const std::string_view name : page.names) {
    if (title.empty() || equals_ignoring_case(name, title)) title = name;
    if (name == title) break;
  }
  if (!page.section.empty()) title.append("(").append(page.section).append(")");
  return title.empty() ? "Untitled" : title;
}

void write_head(const Context& context, const model::Page& page, const Document& document,
                Markup& markup) {
  const HtmlOptions& options = context.options.html;
  markup << "<head>\n<meta charset=\"utf-8\"/>\n"
         << "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\"/>\n<title>";
  markup.text(title_of(page)) << "</title>\n";
  if (!page.description.empty()) {
    (markup << "<meta name=\"description\"").attribute("content", page.description) << "/>\n";
  }
  // The rules for equations win over the built-in ones, but not over the user's.
  if (options.style.empty()) markup << "<style>\n" << kStyleSheet << "</style>\n";
  const bool needs_math_rules = !options.style.empty() || !options.math_font.empty();
  if (needs_math_rules && mathml::has_mathematics(document)) {
    markup << "<style>\n";
    for (const std::string& rule : mathml::style_rules(options.math_font)) markup << rule << "\n";
    markup << "</style>\n";
  }
  if (!options.style.empty() && is_safe_url(options.style)) {
    (markup << "<link rel=\"stylesheet\"").attribute("href", options.style) << "/>\n";
  }
  markup << "</head>\n";
}

// The <article> of one page: what stands before and after its blocks.
class Article {
 public:
  Article(Context& context, const model::Page& page, const Document& document, Markup& markup)
      : context_(context),
        page_(page),
        markup_(markup),
        phrases_(context, page,
                 context.options.html.anchors ? classic_ids(context, page, document)
                                              : std::span<const ClassicId>(),
                 markup),
        body_(context.arena, page, phrases_, markup) {}

  void write() {
    markup_ << (page_.conventions.indents_body ? "<article class=\"manual-page\""
                                               : "<article class=\"paper\"");
    markup_ << (phrases_.page_direction() == Direction::RightToLeft ? " dir=\"rtl\">\n" : ">\n");
    page_.cover == nullptr ? write_title() : write_cover(*page_.cover);
    if (context_.options.html.toc) body_.write_contents();
    body_.write(page_.body);
    body_.write_footnotes();
    phrases_.write_classic_ids(UINT32_MAX);
    if (page_.conventions.has_header_and_footer) write_footer();
    markup_ << "</article>\n";
  }

 private:
  void write_line(std::string_view kind, std::string_view text) {
    if (!text.empty()) (markup_ << "<p class=\"" << kind << "\">").text(text) << "</p>\n";
  }

  void write_line(std::string_view kind, model::Inlines text) {
    if (text.empty()) return;
    markup_ << "<p class=\"" << kind << "\">";
    phrases_.write(text);
    markup_ << "</p>\n";
  }

  void write_title() {
    (markup_ << "<header>\n<h1 id=\"~title\" dir=\"auto\">").text(title_of(page_)) << "</h1>\n";
    write_line("volume", page_.volume);
    markup_ << "</header>\n";
  }

  void write_footer() {
    if (page_.system.empty() && page_.date.empty()) return;
    markup_ << "<footer>\n";
    write_line("system", page_.system);
    write_line("date", page_.date);
    markup_ << "</footer>\n";
  }

  void write_cover(const model::Cover& cover) {
    markup_ << "<header>\n<h1 id=\"~title\">";
    if (cover.title.empty()) markup_.text(title_of(page_));
    phrases_.write(cover.title);
    markup_ << "</h1>\n";
    for (const model::Authors& authors : cover.authors) {
      write_line("authors", authors.names);
      write_line("institution", authors.institution);
    }
    write_line("date", page_.date);
    markup_ << "</header>\n";
    if (cover.abstract.empty()) return;
    markup_ << "<section class=\"abstract\" role=\"doc-abstract\">\n";
    if (!cover.abstract_heading.empty()) {
      markup_ << "<h2 id=\"~abstract\">";
      phrases_.write(cover.abstract_heading);
      markup_ << "</h2>\n";
    }
    body_.write(cover.abstract);
    markup_ << "</section>\n";
  }

  Context& context_;
  const model::Page& page_;
  Markup& markup_;
  Phrases phrases_;
  Body body_;
};

}  // namespace

void write_page(Context& context, const model::Page& page, const Document& document, Buffer& out) {
  Markup markup(out);
  if (document.is_lone_equation) {
    Phrases(context, page, {}, markup).write_math(*document.root.first_child->equation);
    return out.append('\n');
  }
  Article article(context, page, document, markup);
  if (context.options.html.fragment) return article.write();
  markup << "<!DOCTYPE html>\n<html>\n";
  write_head(context, page, document, markup);
  markup << "<body>\n<main>\n";
  article.write();
  markup << "</main>\n</body>\n</html>\n";
}

}  // namespace eqd::html::semantic
