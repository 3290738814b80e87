#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>

#include "core/settings/context.h"
#include "core/settings/messages.h"
#include "core/tree/macro.h"
#include "core/tree/node.h"
#include "core/tree/tree_builder.h"
#include "roff/host.h"
#include "roff/validate/checks.h"

// A man(7) page is a list of statements. Most are one line. A few macros take what follows
// them as their content, and make one statement with it:
//
//   .TP        a paragraph, which wants a label
//   .B         a font, which wants words
//   word       completes both
//
// blocks.cpp folds such lines together, and nests the statements.
namespace eqd::man {

// What a statement makes.
enum class StatementForm : uint8_t {
  Element,  // a node whose children are its arguments
  Font,     // the same, but they are one text; without any, the next line is
  Block,    // a Block with the arguments in its Head, which lasts until something ends it
  Closer,   // the end of a Block
};

// What a line is to a statement that still wants its content.
enum class LineRole : uint8_t {
  Words,      // the content of a font or a label
  Phrase,     // the content of a label, but it has fonts of its own
  Setting,    // no content, and no obstacle: .PD
  Structure,  // an obstacle
};

// Whether a Block's Head goes on in the next line.
enum class LabelLine : uint8_t { OnThisLine, OnNextLine, OnEither };

// How a macro's line is read.
struct LineSyntax {
  Macro macro = Macro::None;
  StatementForm form = StatementForm::Element;
  LineRole role = LineRole::Structure;
  LabelLine label = LabelLine::OnThisLine;
  bool takes_one_argument = false;
  Macro opener = Macro::None;  // of a Closer
};

// One macro line. Synonyms are resolved: .LP and .P are .PP.
struct Statement {
  const LineSyntax& syntax;
  Position position;
  roff::Line arguments;  // the cursor is at the first

  Macro written = Macro::None;  // .LP or .P, where macro() is .PP

  Macro macro() const { return syntax.macro; }
};

// The cursor of `line` is just past the macro's name.
Statement read_statement(Context& context, Macro macro, Position position, const roff::Line& line);

// Adds the statement's arguments to the current node, as Text.
void add_arguments(roff::Host& host, const Statement& statement);

// Works out the arithmetic in the width that a Head or an .in has just been given, if any.
void simplify_width(Context& context, Node& node);

// Whether the text ends in \c, so that the next line goes on with it.
bool is_continued(std::string_view text);

// Nests statements. Each kind of block has a set of terminators, the kinds of statement that
// end it; blocks.cpp has the table. A closing macro ends its block and all inside it.
class Blocks {
 public:
  explicit Blocks(roff::Host& host) : host_(host), context_(host.context), tree_(host.tree) {}

  // Ends what the statement terminates, and opens its Block. The Head stays open if the label
  // is still to come.
  void open(const Statement& statement);
  // .RE, .YS, .UE and .ME.
  void close(const Statement& statement);
  // At the end of the input.
  void close_all();

 private:
  std::optional<size_t> indents_to_pass(const Statement& statement, roff::Line& arguments);
  void skip_closer(const Statement& statement);
  void move_margin(const Node& indent, int direction);

  roff::Host& host_;
  Context& context_;
  TreeBuilder& tree_;
  size_t left_out_ = 0;  // blocks past the limit on nesting; their closing macros are left out too
};

// Closes the Head that is the current node, and opens its Block's Body.
void begin_body(TreeBuilder& tree, Position position);

// Folds a statement and the lines that hold its content into one.
//
// roff adds its requests to the tree as they come, so the lines cannot be held back. The
// unfinished statement is instead what is open at the end of the tree: perhaps a Head, and any
// number of fonts inside each other. Nothing else records it.

inline bool is_unfinished_font(const Node& node) {
  return node.is(NodeKind::Element) && is_man_macro(node.macro);
}

inline bool has_unfinished_statement(const TreeBuilder& tree) {
  return tree.current().is(NodeKind::Head) || is_unfinished_font(tree.current());
}

// Drops what cannot hold a line of that role, which messages call `name`.
void drop_unfinished(Context& context, TreeBuilder& tree, LineRole role, std::string_view name);

// Ends the fonts, and leaves a Head open.
void close_fonts(TreeBuilder& tree);

// Ends the statement, which has its content now. A Block's Body starts at `position`.
void complete_statement(TreeBuilder& tree, Position position);

// Drops all that is unfinished at the end of the input.
void drop_unfinished_at_end(Context& context, TreeBuilder& tree);

// The argument of an .in, or in a Head, that is a width; or null.
inline Node* width_argument(const Node& node) {
  using enum Macro;
  Node* first = node.first_child;
  if (first == nullptr) return nullptr;
  if (node.is(IP)) return first->next;
  if (node.is(TP) || node.is(TQ)) return first->flags.starts_line ? nullptr : first;
  return node.is(RS) || node.is(HP) || node.is(in) ? first : nullptr;
}

// In basic units, the indent that a terminal gives to what is added to an open node next. It is
// worked out from the tree, so that only a page that asks pays for it.
int indent_inside(Context& context, const Node& open);

// Checks a parsed tree, drops what would only print needless space, and sets the tags and the
// metadata. Afterwards the tree holds no .TH.
void normalise(roff::Host& host);

extern const CheckTable kChecks;
// Whether any of kChecks could find fault with a text.
bool is_suspect(std::string_view text);

}  // namespace eqd::man

// The messages of man(7). mandoc(1) explains them.
namespace eqd::msg {

inline constexpr Message kMissingManTitle{"missing-man-title", Warning,
                                          "missing manual title, using \"\""};
inline constexpr Message kLineScopeBroken{"line-scope-broken", Warning, "line scope broken"};
inline constexpr Message kBlankInLineScope{"blank-in-line-scope", Warning,
                                           "skipping blank line in line scope"};
inline constexpr Message kMissingOption{"missing-option", Warning,
                                        "missing option string, using \"\""};
inline constexpr Message kMissingUrl{"missing-url", Warning,
                                     "missing resource identifier, using \"\""};

inline constexpr Message kFewerIndentsOpen{"fewer-indents-open", Error,
                                           "fewer RS blocks open, skipping"};

}  // namespace eqd::msg
