#include "out_html/semantic/body.h"

#include <algorithm>
#include <utility>
#include <variant>

#include "eqn/tree.h"
#include "model/plain_text.h"

namespace eqd::html::semantic {
namespace {

using namespace model;  // NOLINT(google-build-using-namespace): each of its types is named here

std::string_view class_of(Alignment alignment) {
  return alignment == Alignment::Left ? "" : alignment == Alignment::Centre ? "centre" : "right";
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
std::string_view longest_of(TermAnchors anchors) {
  const auto length = [](std::string_view anchor) {
    return std::min(anchor.find(':'), anchor.size());
  };
  return anchors.empty() ? "" : *std::ranges::max_element(anchors, {}, length);
}

bool is_plain(const Paragraph& paragraph) {
  return paragraph.alignment == Alignment::Left && paragraph.indentation == Indentation::None &&
         !paragraph.is_unfilled;
}

}  // namespace

void write_classes(Markup& markup, std::initializer_list<std::string_view> names) {
  bool has_any = false;
  for (const std::string_view name : names) {
    if (!name.empty()) markup << (std::exchange(has_any, true) ? " " : " class=\"") << name;
  }
  if (has_any) markup << "\"";
}

void Body::write(Blocks blocks) {
  for (const Block& block : blocks) {
    std::visit([&](const auto& each) { write(each); }, block.content);
  }
}

void Body::write_tight(Blocks blocks) {
  const Paragraph* only = blocks.size() == 1 ? blocks.front().as<Paragraph>() : nullptr;
  if (only == nullptr || !is_plain(*only)) return write(blocks);
  phrases_.write_anchors(only->term_anchors);
  phrases_.write(only->content);
}

void Body::write(const Paragraph& paragraph) {
  write_classes(markup_ << "<p", {paragraph.is_unfilled ? "lines" : "",
                                  class_of(paragraph.alignment), class_of(paragraph.indentation)});
  phrases_.write_direction(paragraph.content);
  markup_ << ">";
  phrases_.write_anchors(paragraph.term_anchors);
  phrases_.write(paragraph.content);
  markup_ << "</p>\n";
}

void Body::write(const Section& section) {
  constexpr size_t kDeepestHeading = 6;
  const size_t rank = std::min<size_t>(section.level + 1U, kDeepestHeading);
  (markup_ << "<section>\n<h").number(rank).attribute("id", section.anchor);
  phrases_.write_direction(section.heading);
  markup_ << ">";
  phrases_.write_anchors(section.term_anchors, section.anchor);
  if (!section.number.empty()) {
    (markup_ << "<span class=\"number\">").text(section.number) << "</span> ";
  }
  phrases_.write_permalink(section.heading, section.anchor);
  (markup_ << "</h").number(rank) << ">\n";
  write(section.body);
  markup_ << "</section>\n";
}

// Whatever may scroll takes the focus, so that a keyboard can scroll it.
void Body::write(const Code& code) {
  markup_ << "<pre tabindex=\"0\"";
  phrases_.write_direction_of_code();
  markup_ << "><code>";
  phrases_.write(code.content, Flow::Preformatted);
  markup_ << "</code></pre>\n";
}

void Body::write(const Synopsis& synopsis) {
  markup_ << "<div class=\"synopsis\"";
  phrases_.write_direction_of_code();
  markup_ << ">\n";
  for (const Usage& usage : synopsis.usages) {
    write_classes(markup_ << "<p",
                  {usage.is_unfilled ? "lines" : "", usage.follows_gap ? "after-gap" : ""});
    markup_ << ">";
    phrases_.write_anchors(usage.term_anchors);
    phrases_.write(usage.content);
    markup_ << "</p>\n";
  }
  markup_ << "</div>\n";
}

void Body::write(const List& list) {
  const bool shows_markers = !class_of(list.kind).empty();
  markup_ << (list.kind == ListKind::Bullet ? "<ul" : "<ol");
  write_classes(markup_, {class_of(list.kind), list.is_compact ? "compact" : ""});
  if (list.kind == ListKind::Numbered && list.start != 1) {
    (markup_ << " start=\"").number(list.start) << "\"";
  }
  markup_ << ">\n";
  for (const ListItem& item : list.items) {
    markup_ << "<li";
    if (!item.anchor.empty()) markup_.attribute("id", item.anchor);
    markup_ << ">";
    if (shows_markers) (markup_ << "<span class=\"marker\">").text(item.marker) << "</span> ";
    write_tight(item.body);
    markup_ << "</li>\n";
  }
  markup_ << (list.kind == ListKind::Bullet ? "</ul>\n" : "</ol>\n");
}

void Body::write(const Tag& tag) {
  const std::string_view anchor = longest_of(tag.term_anchors);
  markup_ << "<dt";
  if (!anchor.empty()) markup_.attribute("id", anchor);
  phrases_.write_direction(tag.content);
  markup_ << ">";
  phrases_.write_anchors(tag.term_anchors, anchor);
  phrases_.write_permalink(tag.content, anchor);
  markup_ << "</dt>\n";
}

void Body::write(const DefinitionList& list) {
  markup_ << (list.is_compact ? "<dl class=\"compact\">\n" : "<dl>\n");
  for (const Definition& item : list.items) {
    for (const Tag& tag : item.tags) write(tag);
    markup_ << "<dd>";
    write(item.body);
    markup_ << "</dd>\n";
  }
  markup_ << "</dl>\n";
}

void Body::write(const Inset& inset) {
  switch (inset.kind) {
    case InsetKind::Indent: markup_ << "<div class=\"indent\">\n"; break;
    case InsetKind::Quotation: markup_ << "<blockquote>\n"; break;
    case InsetKind::Centred: markup_ << "<div class=\"centred\">\n"; break;
    case InsetKind::Keep: markup_ << "<div class=\"keep\">\n"; break;
  }
  write(inset.body);
  markup_ << (inset.kind == InsetKind::Quotation ? "</blockquote>\n" : "</div>\n");
}

// The label stands outside the box that scrolls, so it is taken out of the MathML.
void Body::write(const Equations& equations) {
  markup_ << "<div class=\"equations\"";
  phrases_.write_direction_of_code();
  markup_ << ">\n";
  for (const Formula& formula : equations.formulas) {
    eqn::Equation display = *formula.equation;
    display.stands_alone = true;
    if (!formula.label.empty()) display.label_characters = {};
    markup_ << "<div class=\"formula\" tabindex=\"0\">";
    phrases_.write_math(display);
    markup_ << "</div>";
    if (!formula.label.empty()) {
      markup_ << "<span class=\"label\">";
      phrases_.write(formula.label);
      markup_ << "</span>";
    }
    markup_ << "\n";
  }
  markup_ << "</div>\n";
}

void Body::write(const Figure& figure) {
  markup_ << "<figure class=\"picture\">\n<figcaption>A picture in ";
  markup_.text(figure.language) << ", which is not drawn";
  markup_ << (figure.labels.empty() ? "." : ". Its labels:") << "</figcaption>\n";
  if (!figure.labels.empty()) markup_ << "<ul>\n";
  for (const Inlines label : figure.labels) {
    markup_ << "<li>";
    phrases_.write(label);
    markup_ << "</li>\n";
  }
  markup_ << (figure.labels.empty() ? "" : "</ul>\n") << "</figure>\n";
}

// The outline is flat, and a level is never more than one deeper than the one before.
void Body::write_contents() {
  if (page_.outline.empty() || std::exchange(has_contents_, true)) return;
  markup_ << "<nav class=\"toc\" aria-labelledby=\"~toc\">\n<h2 id=\"~toc\">Contents</h2>\n";
  size_t depth = 0;
  for (const Section* section : page_.outline) {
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

void Body::write_footnotes() {
  if (page_.footnotes.empty()) return;
  markup_ << R"(<section class="footnotes" role="doc-endnotes" aria-label="Footnotes">)"
          << "\n<ol class=\"labelled\">\n";
  for (const Footnote* footnote : page_.footnotes) {
    (markup_ << "<li").attribute("id", footnote->anchor);
    (markup_ << R"(><a class="marker" role="doc-backlink")").link_to_anchor(footnote->mark_anchor);
    (markup_ << ">").text(footnote->mark) << "</a> ";
    write_tight(footnote->body);
    markup_ << "</li>\n";
  }
  markup_ << "</ol>\n</section>\n";
}

}  // namespace eqd::html::semantic
