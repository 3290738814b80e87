#pragma once

#include <optional>
#include <string_view>

#include "core/memory/callback.h"
#include "core/tree/document.h"
#include "core/tree/node.h"
#include "out_html/prose.h"

// What the describers of man(7) and mdoc(7) share.
namespace eqd::html {

class Anchors;

void describe_man(Prose& prose, Anchors& anchors, const Document& document);

// What a table needs of the describer of the page's macro language.
class Describer {
 public:
  virtual ~Describer() = default;

  // Any node but a table row.
  virtual void describe(const Node& node) = 0;
  // The children of a NodeKind::Cell.
  virtual void describe_cell(const Node& cell) = 0;
};

// Roff text.
struct Titles {
  std::string_view window;
  std::string_view page;
  std::string_view volume;
};

const Tag& heading_tag(const HtmlProfile& profile, bool is_subsection);

// All that stands around a page's text: the header and the footer, and unless -O fragment is
// given, the doctype, the page's leading comments and the <head>.
void describe_frame(Prose& prose, const Document& document, const Titles& titles, Callback text);

// A layout request (is_request(node.macro)), with its children.
void describe_request(Prose& prose, const Node& request);

// Whether .in and .ti indent. In mandoc's HTML, they do not.
bool keeps_indents(const Prose& prose);

// What .in or .ti makes of the present indent; none if its argument is no length.
// It is in columns from the margin of the paragraph, item or inset that the request stands in,
// and reaches only as far to the left as a page with no stylesheet has room.
std::optional<int> indent_after(const Prose& prose, const Node& request, int present);

// mandoc leaves the indent of .RS to a stylesheet, and its built-in one has no rule for that.
// Whether the page needs one.
bool needs_inset_rule(const Prose& prose, const Node& root);
// For an .RS that a stylesheet must not indent: rst2man puts `.RS 0` around each list.
std::optional<std::string_view> inset_style(const Prose& prose, const Node& block);

void describe_temporary_indent(Prose& prose, const Node& request, int present);

// One <table>, from a NodeKind::TableRow on. Returns the last sibling that it took.
// A table ends after its last row of data. If a rule follows that, then in mandoc's output
// it holds all up to the next macro or request: text, equations and the rows of other tables.
const Node& describe_table(Prose& prose, Describer& describer, const Node& first);

// The same, with nothing in it but the rows of one table.
void describe_rows(Prose& prose, Describer& describer, const Node& first);

// Whether this row is among those that describe_rows() takes from the row before it on.
bool continues_table(const Node& node);

// A NodeKind::Equation as MathML. `gap` is what a word would have in its place.
void describe_equation(Prose& prose, const Node& node, Gap gap);

// For the page's head: a <style> for its mathematics, if it has any.
void describe_math_style(Prose& prose, const Document& document);

}  // namespace eqd::html
