// A page's blocks, and all that stands around them.
#include "out_html/writer.h"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <variant>

#include "core/memory/arena.h"
#include "core/text/ascii.h"
#include "core/text/references.h"
#include "core/text/unicode.h"
#include "eqn/tree.h"
#include "model/plain_text.h"
#include "out_html/anchors.h"
#include "out_html/semantic/inlines.h"
#include "out_mathml/writer.h"

namespace eqd::html::semantic {
namespace {

using model::Alignment, model::Blocks, model::Cell, model::Indentation, model::ListKind,
    model::Paragraph, model::Row, model::Rule;

std::string_view class_of(Alignment alignment) {
  switch (alignment) {
    case Alignment::Left: return "";
    case Alignment::Centre: return "centre";
    case Alignment::Right: return "right";
    case Alignment::Numeric: break;
  }
  return "numeric";
}

std::string_view class_of(Indentation indentation) {
  if (indentation == Indentation::None) return "";
  return indentation == Indentation::Hanging ? "hanging" : "first-line";
}

std::string_view class_of(ListKind kind) {
  if (kind == ListKind::Bibliography) return "labelled bibliography";
  return kind == ListKind::Labelled ? "labelled" : "";
}

// Of "-a" and "--all", the one that says more in an address. "--all:2" says no more than "--all".
std::string_view longest_of(model::TermAnchors anchors) {
  const auto length = [](std::string_view anchor) {
    return std::min(anchor.find(':'), anchor.size());
  };
  return anchors.empty() ? "" : *std::ranges::max_element(anchors, {}, length);
}

bool is_plain(const Paragraph& paragraph) {
  return paragraph.alignment == Alignment::Left && paragraph.indentation == Indentation::None &&
         !paragraph.is_unfilled;
}

// Writes the class attribute of the names that are not empty, if any is.
void write_classes(HtmlStream& markup, std::initializer_list<std::string_view> names) {
  bool has_any = false;
  for (const std::string_view name : names) {
    if (!name.empty()) markup << (std::exchange(has_any, true) ? " " : " class=\"") << name;
  }
  if (has_any) markup << "\"";
}

std::string_view class_of(Rule rule, std::string_view single, std::string_view twice) {
  return rule == Rule::None ? "" : rule == Rule::Single ? single : twice;
}

bool lines_up(const Cell& cell) {
  return cell.alignment == Alignment::Numeric && cell.columns == 1 && cell.body.size() == 1 &&
         cell.body.front().as<model::Paragraph>() != nullptr;
}

// How wide a number is from its point to its end. The unit is half a digit, which is about the
// width of a decimal point or comma.
size_t fraction_width(const Cell& cell) {
  if (!cell.whole_part) return 0;
  const std::string text = model::plain_text(cell.body.front().as<model::Paragraph>()->content);
  const std::string_view fraction = tail(text, model::plain_text(*cell.whole_part).size());
  return 2 * utf8_width(fraction) - (is_one_of(peek(fraction, 0), ".,") ? 1 : 0);
}

// For each column. CSS cannot line numbers up, so each is padded to the widest fraction.
std::span<size_t> widest_fractions(Arena& arena, const model::Table& table) {
  const std::span<size_t> widths = arena.make_array<size_t>(table.columns);
  for (const Row& row : table.rows) {
    for (const Cell& cell : row.cells) {
      if (lines_up(cell)) widths[cell.column] = std::max(widths[cell.column], fraction_width(cell));
    }
  }
  return widths;
}

// Writes the blocks of one page. The ids that it makes up start with a ~, as no anchor of the
// model and no classic id does.
class BlockWriter {
 public:
  BlockWriter(Arena& arena, const model::Page& page, InlineWriter& inlines, HtmlStream& markup)
      : arena_(arena), page_(page), inlines_(inlines), markup_(markup) {}

  void write(Blocks blocks) {
    for (const model::Block& block : blocks) {
      std::visit([&](const auto& each) { write(each); }, block.content);
    }
  }

  // Only the first call writes them, whether -O toc or the paper asks.
  // The outline is flat, and a level is never more than one deeper than the one before.
  void write_contents() {
    if (page_.outline.empty() || std::exchange(has_contents_, true)) return;
    markup_ << "<nav class=\"toc\" aria-labelledby=\"~toc\">\n<h2 id=\"~toc\">Contents</h2>\n";
    size_t depth = 0;
    for (const model::Section* section : page_.outline) {
      const size_t level = std::clamp<size_t>(section->level, 1, depth + 1);
      markup_ << (level > depth ? "<ul>\n" : "</li>\n");
      for (; depth > level; --depth) markup_ << "</ul></li>\n";
      depth = level;
      (markup_ << "<li><a").link_to_anchor(section->anchor) << ">";
      if (!section->number.empty()) markup_.text(section->number) << " ";
      markup_.text(plain_text(section->heading)) << "</a>";
    }
    for (; depth > 0; --depth) markup_ << "</li>\n</ul>";
    markup_ << "\n</nav>\n";
  }

  void write_footnotes() {
    if (page_.footnotes.empty()) return;
    markup_ << R"(<section class="footnotes" role="doc-endnotes" aria-label="Footnotes">)"
            << "\n<ol class=\"labelled\">\n";
    for (const model::Footnote* footnote : page_.footnotes) {
      (markup_ << "<li").id(footnote->anchor);
      (markup_ << R"(><a class="marker" role="doc-backlink")")
          .link_to_anchor(footnote->mark_anchor);
      (markup_ << ">").text(footnote->mark) << "</a> ";
      write_tight(footnote->body);
      markup_ << "</li>\n";
    }
    markup_ << "</ol>\n</section>\n";
  }

 private:
  void write(const Paragraph& paragraph) {
    write_classes(markup_ << "<p",
                  {paragraph.is_unfilled ? "lines" : "", class_of(paragraph.alignment),
                   class_of(paragraph.indentation)});
    inlines_.write_direction(paragraph.content);
    markup_ << ">";
    inlines_.write_anchors(paragraph.term_anchors);
    inlines_.write(paragraph.content);
    markup_ << "</p>\n";
  }

  void write(const model::Section& section) {
    constexpr size_t kDeepestHeading = 6;
    const size_t rank = std::min<size_t>(section.level + 1U, kDeepestHeading);
    (markup_ << "<section>\n<h").number(rank).id(section.anchor);
    inlines_.write_direction(section.heading);
    markup_ << ">";
    inlines_.write_anchors(section.term_anchors, section.anchor);
    if (!section.number.empty()) {
      (markup_ << "<span class=\"number\">").text(section.number) << "</span> ";
    }
    inlines_.write_permalink(section.heading, section.anchor);
    (markup_ << "</h").number(rank) << ">\n";
    write(section.body);
    markup_ << "</section>\n";
  }

  // Whatever may scroll takes the focus, so that a keyboard can scroll it.
  void write(const model::Code& code) {
    markup_ << "<pre tabindex=\"0\"";
    inlines_.write_direction_of_code();
    markup_ << "><code>";
    inlines_.write(code.content, Wrapping::Preformatted);
    markup_ << "</code></pre>\n";
  }

  void write(const model::Synopsis& synopsis) {
    markup_ << "<div class=\"synopsis\"";
    inlines_.write_direction_of_code();
    markup_ << ">\n";
    for (const model::Usage& usage : synopsis.usages) {
      write_classes(markup_ << "<p",
                    {usage.is_unfilled ? "lines" : "", usage.follows_gap ? "after-gap" : ""});
      markup_ << ">";
      inlines_.write_anchors(usage.term_anchors);
      inlines_.write(usage.content);
      markup_ << "</p>\n";
    }
    markup_ << "</div>\n";
  }

  void write(const model::List& list) {
    const bool shows_markers = !class_of(list.kind).empty();
    markup_ << (list.kind == ListKind::Bullet ? "<ul" : "<ol");
    write_classes(markup_, {class_of(list.kind), list.is_compact ? "compact" : ""});
    if (list.kind == ListKind::Numbered && list.start != 1) {
      (markup_ << " start=\"").number(list.start) << "\"";
    }
    markup_ << ">\n";
    for (const model::ListItem& item : list.items) {
      markup_ << "<li";
      if (!item.anchor.empty()) markup_.id(item.anchor);
      markup_ << ">";
      if (shows_markers) (markup_ << "<span class=\"marker\">").text(item.marker) << "</span> ";
      write_tight(item.body);
      markup_ << "</li>\n";
    }
    markup_ << (list.kind == ListKind::Bullet ? "</ul>\n" : "</ol>\n");
  }

  void write(const model::DefinitionList& list) {
    markup_ << (list.is_compact ? "<dl class=\"compact\">\n" : "<dl>\n");
    for (const model::Definition& item : list.items) {
      for (const model::Tag& tag : item.tags) write(tag);
      markup_ << "<dd>";
      write(item.body);
      markup_ << "</dd>\n";
    }
    markup_ << "</dl>\n";
  }

  void write(const model::Inset& inset) {
    switch (inset.kind) {
      case model::InsetKind::Indent: markup_ << "<div class=\"indent\">\n"; break;
      case model::InsetKind::Quotation: markup_ << "<blockquote>\n"; break;
      case model::InsetKind::Centred: markup_ << "<div class=\"centred\">\n"; break;
      case model::InsetKind::Keep: markup_ << "<div class=\"keep\">\n"; break;
    }
    write(inset.body);
    markup_ << (inset.kind == model::InsetKind::Quotation ? "</blockquote>\n" : "</div>\n");
  }

  void write(const model::Table& table) {
    const std::span<const size_t> fractions = widest_fractions(arena_, table);
    markup_ << "<div class=\"table\" tabindex=\"0\"><table";
    write_classes(markup_, {class_of(table.frame, "frame", "frames"),
                            class_of(table.rule_below, "rule-below", "rules-below"),
                            table.is_centred ? "centred" : ""});
    markup_ << ">\n";
    const auto write_rows = [&](model::Slice<Row> rows, std::string_view group) {
      if (rows.empty()) return;
      markup_ << "<" << group << ">\n";
      for (const Row& row : rows) {
        write_classes(markup_ << "<tr", {class_of(row.rule_above, "rule-above", "rules-above")});
        markup_ << ">";
        for (const Cell& cell : row.cells) {
          write(cell, group == "thead",
                lines_up(cell) ? fractions[cell.column] - fraction_width(cell) : 0);
        }
        markup_ << "</tr>\n";
      }
      markup_ << "</" << group << ">\n";
    };
    write_rows(table.rows.first(table.head_rows), "thead");
    write_rows(table.rows.from(table.head_rows), "tbody");
    markup_ << "</table></div>\n";
  }

  // The label stands outside the box that scrolls, so it is taken out of the MathML.
  void write(const model::Equations& equations) {
    markup_ << "<div class=\"equations\"";
    inlines_.write_direction_of_code();
    markup_ << ">\n";
    for (const model::Formula& formula : equations.formulas) {
      eqn::Equation display = *formula.equation;
      display.stands_alone = true;
      if (!formula.label.empty()) display.label_characters = {};
      markup_ << "<div class=\"formula\" tabindex=\"0\">";
      inlines_.write_math(display);
      markup_ << "</div>";
      if (!formula.label.empty()) {
        markup_ << "<span class=\"label\">";
        inlines_.write(formula.label);
        markup_ << "</span>";
      }
      markup_ << "\n";
    }
    markup_ << "</div>\n";
  }

  void write(const model::Figure& figure) {
    markup_ << "<figure class=\"picture\">\n<figcaption>A picture in ";
    markup_.text(figure.language) << ", which is not drawn";
    markup_ << (figure.labels.empty() ? "." : ". Its labels:") << "</figcaption>\n";
    if (!figure.labels.empty()) markup_ << "<ul>\n";
    for (const model::Inlines label : figure.labels) {
      markup_ << "<li>";
      inlines_.write(label);
      markup_ << "</li>\n";
    }
    markup_ << (figure.labels.empty() ? "" : "</ul>\n") << "</figure>\n";
  }

  void write(const model::Contents& /*contents*/) { write_contents(); }

  void write(const model::Tag& tag) {
    const std::string_view anchor = longest_of(tag.term_anchors);
    markup_ << "<dt";
    if (!anchor.empty()) markup_.id(anchor);
    inlines_.write_direction(tag.content);
    markup_ << ">";
    inlines_.write_anchors(tag.term_anchors, anchor);
    inlines_.write_permalink(tag.content, anchor);
    markup_ << "</dt>\n";
  }

  void write(const Cell& cell, bool is_head, size_t padding) {
    const bool names_column = is_head && !cell.body.empty();
    markup_ << (names_column ? "<th scope=\"col\"" : "<td");
    if (cell.columns > 1) (markup_ << " colspan=\"").number(cell.columns) << "\"";
    if (cell.rows > 1) (markup_ << " rowspan=\"").number(cell.rows) << "\"";
    write_classes(markup_, {class_of(cell.alignment), cell.wraps ? "wraps" : "",
                            class_of(cell.rule_after, "rule-after", "rules-after")});
    if (padding > 0) {
      (markup_ << " style=\"--fraction:").number(padding / 2) << (padding % 2 ? ".5ch\"" : "ch\"");
    }
    markup_ << ">";
    if (cell.rule_inside != Rule::None) {
      markup_ << (cell.rule_inside == Rule::Double ? "<hr class=\"double\"/>" : "<hr/>");
    }
    write_tight(cell.body);
    markup_ << (names_column ? "</th>" : "</td>");
  }

  // Leaves out the <p> around one plain paragraph.
  void write_tight(Blocks blocks) {
    const Paragraph* only = blocks.size() == 1 ? blocks.front().as<Paragraph>() : nullptr;
    if (only == nullptr || !is_plain(*only)) return write(blocks);
    inlines_.write_anchors(only->term_anchors);
    inlines_.write(only->content);
  }

  Arena& arena_;
  const model::Page& page_;
  InlineWriter& inlines_;
  HtmlStream& markup_;
  bool has_contents_ = false;
};

std::string title_of(const model::Page& page) {
  const bool takes_name = page.title.empty() && !page.names.empty();
  const std::string title = std::string(takes_name ? page.names.front() : "") + display_title(page);
  return title.empty() ? "Untitled" : title;
}

// mandoc's ids, such as SEE_ALSO, by rising line, so that links to them go on working. Those that
// are anchors of the model too are left out.
std::span<const ClassicId> classic_ids(Context& context, const model::Page& page,
                                       const Document& document) {
  if (!context.options.html.anchors) return {};
  NameMap<bool> of_model(context.arena);
  for (const model::Term& term : page.terms) of_model[term.anchor] = true;
  for (const model::Section* section : page.outline) of_model[section->anchor] = true;
  Ids ids(context.arena);
  ArenaVector<ClassicId> found;
  for_each_tagged(document.root, [&](const Node& node) {
    const std::string_view name = id_name_of(context, node);
    if (name.empty()) return;
    const std::string_view id = ids.take(name);
    if (of_model.find(id) == nullptr) found.push_back(context.arena, {id, node.position.line});
  });
  std::ranges::stable_sort(found, {}, &ClassicId::line);
  return {found.data(), found.size()};
}

void write_head(const Context& context, const model::Page& page, const Document& document,
                HtmlStream& markup) {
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
  Article(Context& context, const model::Page& page, const Document& document, HtmlStream& markup)
      : context_(context),
        page_(page),
        markup_(markup),
        inlines_(context, page, classic_ids(context, page, document), markup),
        blocks_(context.arena, page, inlines_, markup) {}

  void write() {
    markup_ << (page_.conventions.indents_body ? "<article class=\"manual-page\""
                                               : "<article class=\"paper\"");
    markup_ << (inlines_.is_right_to_left() ? " dir=\"rtl\">\n" : ">\n");
    page_.cover == nullptr ? write_title() : write_cover(*page_.cover);
    if (context_.options.html.toc) blocks_.write_contents();
    blocks_.write(page_.body);
    blocks_.write_footnotes();
    inlines_.write_classic_ids(UINT32_MAX);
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
    inlines_.write(text);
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
    inlines_.write(cover.title);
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
      inlines_.write(cover.abstract_heading);
      markup_ << "</h2>\n";
    }
    blocks_.write(cover.abstract);
    markup_ << "</section>\n";
  }

  Context& context_;
  const model::Page& page_;
  HtmlStream& markup_;
  InlineWriter inlines_;
  BlockWriter blocks_;
};

}  // namespace

void write_page(Context& context, const model::Page& page, const Document& document, Buffer& out) {
  HtmlStream markup(context, out);
  if (document.is_lone_equation) {
    InlineWriter(context, page, {}, markup).write_math(*document.root.first_child->equation);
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
