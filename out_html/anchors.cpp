#include "out_html/anchors.h"

#include <unistd.h>

#include <string>

#include "core/text/ascii.h"
#include "core/text/text.h"
#include "man/tree.h"

namespace eqd::html {
namespace {

bool is_named_by_its_words(const Node& node) {
  using enum Macro;
  return node.is(Sh) || node.is(Ss) || node.is(Sx) || node.is(SH) || node.is(SS);
}

// In mandoc's ids, a hyphen that a line may break at becomes an underscore.
// A heading of mdoc(7) keeps its hyphens, so an .Sx that follows suit leads nowhere.
void mask_breaking_hyphens(const Context& context, const Node& node, std::string& id) {
  if (node.is(Macro::Sx) ? context.repairs(Repair::SectionLinks) : !is_man_macro(node.macro))
    return;
  const bool is_tag = node.is(Macro::TP) || node.is(Macro::TQ);
  const Node* first = is_tag ? eqd::man::first_of_tag(node) : node.first_child;
  while (first != nullptr && !first->is_text()) first = first->first_child;
  if (first == nullptr || !first->flags.hyphens_break) return;
  for (size_t at = 1; at + 1 < id.size(); ++at) {
    if (id[at] == '-' && is_alpha(id[at - 1]) && is_alpha(id[at + 1])) id[at] = '_';
  }
}

std::string source_of_id(const Node& node) {
  if (node.tag != nullptr) return std::string(*node.tag);
  if (is_named_by_its_words(node)) return joined_words(node);
  if (node.is_text()) return std::string(node.text);
  const Node* child = node.first_child;
  return child != nullptr && child->is_text() ? std::string(child->text) : "";
}

bool holds_only_text(const Node& node) {
  for (const Node& child : node.children()) {
    if (!child.is_text()) return false;
  }
  return true;
}

std::string_view numbered(Html& html, std::string_view id, size_t count) {
  return count == 1 ? id : html.context().arena.join({id, "~", std::to_string(count)});
}

struct Placeholder {
  char letter;
  std::string_view value;
};

std::string_view fill_template(Html& html, std::string_view pattern,
                               std::initializer_list<Placeholder> placeholders) {
  std::string href;
  for (size_t at = 0; at < pattern.size(); ++at) {
    const Placeholder* found = nullptr;
    for (const Placeholder& placeholder : placeholders) {
      if (pattern[at] == '%' && peek(pattern, at + 1) == placeholder.letter) found = &placeholder;
    }
    if (found != nullptr) {
      href += found->value;
      ++at;
    } else {
      href += pattern[at] == '\\' ? "\\e" : pattern.substr(at, 1);
    }
  }
  return html.context().arena.copy(href);
}

// Of two templates, the first is for pages in the working directory.
std::string_view choose_template(std::string_view templates, std::string_view name,
                                 std::string_view section) {
  const size_t semicolon = templates.find(';');
  if (semicolon == std::string_view::npos) return templates;
  const std::string file = std::string(name) + '.' + std::string(section);
  const bool is_local = file.find('/') == std::string::npos && access(file.c_str(), F_OK) == 0;
  return is_local ? templates.substr(0, semicolon) : templates.substr(semicolon + 1);
}

}  // namespace

std::string_view id_of(Html& html, const Node& node) {
  std::string id;
  append_spelled_in_ascii(source_of_id(node), id);
  if (id.empty()) return {};
  mask_breaking_hyphens(html.context(), node, id);
  // What a URL's fragment may hold, less the ~ of unique_id().
  for (char& c : id) {
    if (!is_alnum(c) && !is_one_of(c, "!$&'()*+,-./:;=?@_")) c = '_';
  }
  return html.context().arena.copy(id);
}

std::string_view unique_id(Html& html, const Node& node) {
  const std::string_view id = id_of(html, node);
  if (id.data() == nullptr) return id;
  return numbered(html, id, ++html.ids[id]);
}

std::string_view latest_id(Html& html, const Node& node) {
  const std::string_view id = id_of(html, node);
  const size_t* count = id.data() == nullptr ? nullptr : html.ids.find(id);
  return count == nullptr ? id : numbered(html, id, *count);
}

Element open_anchored(Html& html, const Tag& tag, std::string_view class_name, const Node& node) {
  const std::string_view id = node.flags.anchor ? unique_id(html, node) : std::string_view();
  std::string_view href;
  if (node.flags.permalink) href = fragment_href(html, id.empty() ? latest_id(html, node) : id);
  const auto open_link = [&] {
    return html.open(tag::kA, {{"class", "permalink"}, {"href", href}});
  };
  const auto open_element = [&] { return html.open(tag, {{"class", class_name}, {"id", id}}); };

  if (href.empty()) return open_element();
  if (tag.content == Content::Phrase || tag.content == Content::Inline) {
    const Element link = open_link();
    open_element();
    return link;
  }
  const Element element = open_element();
  const bool holds_phrases =
      tag.content == Content::Paragraph || &tag == &tag::kDt || holds_only_text(node);
  if (node.first_child != nullptr && holds_phrases) open_link();
  return element;
}

std::string_view fragment_href(Html& html, std::string_view id) {
  return id.data() == nullptr ? id : html.context().arena.join({"#", id});
}

std::string_view mail_href(Html& html, std::string_view address) {
  return html.context().arena.join({"mailto:", address});
}

std::string_view indexed_href(Html& html, std::string_view name, std::string_view section) {
  const Options& options = html.context().options;
  if (options.manuals == nullptr) return {};
  std::string plain_name;
  std::string plain_section;
  append_plain_text(name, plain_name);
  append_plain_text(section, plain_section);
  const std::string url = options.manuals->find(plain_name, plain_section);
  return url.empty() ? std::string_view() : fill_template(html, url, {});
}

std::string_view manual_href(Html& html, std::string_view name, std::string_view section) {
  if (const std::string_view href = indexed_href(html, name, section); !href.empty()) return href;
  const std::string& templates = html.context().options.html.man;
  if (templates.empty()) return {};
  if (section.empty()) section = "1";
  return fill_template(html, choose_template(templates, name, section),
                       {{'N', name}, {'S', section}});
}

std::string_view include_href(Html& html, std::string_view file) {
  const std::string& pattern = html.context().options.html.includes;
  return pattern.empty() ? std::string_view() : fill_template(html, pattern, {{'I', file}});
}

}  // namespace eqd::html
