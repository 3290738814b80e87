#include "out_json/writer.h"

#include <algorithm>
#include <string>

#include "core/text/unicode.h"
#include "model/plain_text.h"
#include "out_json/nodes.h"
#include "out_json/stream.h"

namespace eqd::json {
namespace {

constexpr size_t kFormat = 1;

// Each term repeats the text of its entry, which could make the output grow as the square of the
// page. So the texts have an allowance, far above what any real page needs.
constexpr size_t kFreeTextBytes = size_t{1} << 20;
constexpr size_t kTextBytesPerPageByte = 16;
constexpr size_t kShortTextBytes = 200;

std::string_view start_of(std::string_view text) {
  size_t size = kShortTextBytes;
  while (is_utf8_continuation(text[size])) --size;
  return text.substr(0, size);
}

void write_terms(model::Slice<model::Term> terms, size_t page_bytes, Stream& stream) {
  const model::Definition* entry = nullptr;
  std::string text;
  size_t allowance = kFreeTextBytes + kTextBytesPerPageByte * page_bytes;
  stream.key("terms").array(terms, [&](const model::Term& term) {
    if (term.entry != entry) {
      entry = term.entry;
      text.clear();
      model::append_plain_text(*entry, text);
      if (text.ends_with('\n')) text.pop_back();
    }
    stream.object([&] {
      stream.key("name").string(term.name);
      stream.key("kind").string(model::name_of(term.kind));
      stream.key("anchor").string(term.anchor);
      if (term.section != nullptr) stream.key("section_anchor").string(term.section->anchor);
      if (term.position.line != 0) stream.key("line").number(term.position.line);
      const bool is_cut = text.size() > std::max(allowance, kShortTextBytes);
      if (!is_cut) allowance -= std::min(allowance, text.size());
      stream.key("text").string(is_cut ? std::string(start_of(text)) + "\u2026" : text);
      stream.flag("truncated", is_cut);
    });
  });
}

void write_references(model::Slice<model::ManualName> references, Stream& stream) {
  stream.key("references").array(references, [&](const model::ManualName& manual) {
    stream.object([&] {
      stream.key("name").string(manual.name);
      stream.key("section").string(manual.section);
      stream.flag("guess", manual.is_guess);
    });
  });
}

void write_cover(const model::Cover& cover, Nodes& nodes, Stream& stream) {
  stream.key("cover").object([&] {
    nodes.write("title", cover.title);
    stream.key("authors").array(cover.authors, [&](const model::Authors& authors) {
      stream.object([&] {
        nodes.write("names", authors.names);
        nodes.write("institution", authors.institution);
      });
    });
    nodes.write("abstract_heading", cover.abstract_heading);
    nodes.write("abstract", cover.abstract);
  });
}

void write_footnotes(model::Slice<const model::Footnote*> footnotes, Nodes& nodes, Stream& stream) {
  stream.key("footnotes").array(footnotes, [&](const model::Footnote* footnote) {
    stream.object([&] {
      stream.key("number").number(footnote->number);
      stream.key("mark").string(footnote->mark);
      stream.key("anchor").string(footnote->anchor);
      nodes.write("body", footnote->body);
    });
  });
}

}  // namespace

void write_page(Context& context, const model::Page& page, const Document& document, Buffer& out) {
  Stream stream(out);
  Nodes nodes(context.arena, stream);
  stream.object([&] {
    stream.key("format").number(kFormat);
    stream.key("title").string(page.title);
    stream.key("section").string(page.section);
    stream.key("date").string(page.date);
    stream.key("system").string(page.system);
    stream.key("volume").string(page.volume);
    stream.key("names").array(page.names, [&](std::string_view name) { stream.string(name); });
    stream.key("description").string(page.description);
    write_terms(page.terms, document.read_bytes, stream);
    write_references(page.references, stream);
    if (page.cover != nullptr) write_cover(*page.cover, nodes, stream);
    nodes.write("body", page.body);
    if (!page.footnotes.empty()) write_footnotes(page.footnotes, nodes, stream);
  });
  out.append('\n');
}

}  // namespace eqd::json
