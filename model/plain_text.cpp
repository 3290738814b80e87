#include "model/plain_text.h"

#include <algorithm>
#include <cstddef>
#include <string>
#include <string_view>

#include "core/text/escaping.h"
#include "core/text/references.h"
#include "eqn/tree.h"
#include "model/blocks.h"
#include "model/text/words.h"

namespace eqd::model {
namespace {

void append_text(std::string_view text, std::string& out) {
  for (size_t at = 0; (at = text.find(kFixedSpace)) != std::string_view::npos;) {
    out.append(text.substr(0, at)) += ' ';
    text.remove_prefix(at + kFixedSpace.size());
  }
  out += text;
}

void append_source(const eqn::Equation& equation, std::string& out) {
  const size_t start = out.size();
  for (const char c : equation.source) {
    if (static_cast<unsigned char>(c) > ' ') {
      out += c;
    } else if (out.size() > start && out.back() != ' ') {
      out += ' ';
    }
  }
  if (out.size() > start && out.back() == ' ') out.pop_back();
}

void append_inlines(Inlines inlines, char line_end, std::string& out) {
  for (const Inline& each : inlines) {
    switch (each.kind) {
      case InlineKind::Text: append_text(each.text, out); break;
      case InlineKind::Math: append_source(*each.equation, out); break;
      case InlineKind::Note: out += each.footnote->mark; break;
      case InlineKind::Break: out += line_end; break;
      default: append_inlines(each.content, line_end, out);
    }
  }
}

void append_lines(Inlines inlines, std::string& out) {
  append_inlines(inlines, '\n', out);
  out += '\n';
}

void append_row(const Row& row, std::string& out) {
  for (const Cell& cell : row.cells) {
    if (&cell != row.cells.begin()) out += '\t';
    std::string words;
    append_plain_text(cell.body, words);
    if (!words.empty()) words.pop_back();
    std::ranges::replace(words, '\n', ' ');
    out += words;
  }
  out += '\n';
}

void append_block(const Block& block, std::string& out) {
  if (const auto* table = block.as<Table>()) {
    for (const Row& row : table->rows) append_row(row, out);
  } else if (const auto* list = block.as<List>()) {
    for (const ListItem& item : list->items) {
      out.append(item.marker) += item.body.empty() ? '\n' : ' ';
      append_plain_text(item.body, out);
    }
  } else if (const auto* equations = block.as<Equations>()) {
    for (const Formula& formula : equations->formulas) {
      append_source(*formula.equation, out);
      if (!formula.label.empty()) out += ' ';
      append_lines(formula.label, out);
    }
  } else {
    const auto* section = block.as<Section>();
    if (section != nullptr && !section->number.empty()) out.append(section->number) += ' ';
    for_each_part(
        block, [&](Inlines text) { append_lines(text, out); },
        [&](Blocks blocks) { append_plain_text(blocks, out); });
  }
}

// A name may not end the path of a URL, nor start a scheme.
void append_encoded(std::string_view name, std::string& out) {
  for (const char c : name) {
    if (is_in_identifier(c) || is_one_of(c, "-.+@") || (c == ':' && contains(out, "/"))) {
      out += c;
    } else {
      append_percent_encoded(c, out);
    }
  }
}

}  // namespace

void append_plain_text(Inlines inlines, std::string& out) { append_inlines(inlines, ' ', out); }

std::string display_title(const Page& page) {
  const auto* name = std::ranges::find_if(
      page.names, [&](std::string_view each) { return equals_ignoring_case(each, page.title); });
  std::string title(name == page.names.end() ? page.title : *name);
  if (!page.section.empty()) title.append("(").append(page.section).append(")");
  return title;
}

bool hides_address(const Inline& link, std::string_view words) {
  std::string_view address = link.text;
  if (address.starts_with("mailto:") && !words.starts_with("mailto:")) address.remove_prefix(7);
  return link.kind == InlineKind::Link && !address.empty() && address != words;
}

std::string plain_text(Inlines inlines) {
  std::string text;
  append_plain_text(inlines, text);
  return text;
}

void append_plain_text(Blocks blocks, std::string& out) {
  for (const Block& block : blocks) append_block(block, out);
}

void append_plain_text(const Definition& definition, std::string& out) {
  for (const Tag& tag : definition.tags) append_lines(tag.content, out);
  append_plain_text(definition.body, out);
}

std::string manual_address(const Options& options, const Inline& reference) {
  std::string url =
      options.manuals == nullptr ? "" : options.manuals->find(reference.text, reference.section);
  if (!url.empty() || reference.is_guess) return url;
  const std::string_view pattern =
      choose_template(options.html.man, reference.text, reference.section);
  for (size_t at = 0; at < pattern.size(); ++at) {
    if (pattern[at] == '%' && is_one_of(peek(pattern, at + 1), "NS")) {
      append_encoded(pattern[++at] == 'N' ? reference.text : reference.section, url);
    } else {
      url += pattern[at];
    }
  }
  return url;
}

}  // namespace eqd::model
