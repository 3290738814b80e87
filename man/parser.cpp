// Takes a man(7) page line by line: each goes into the statement that waits for it, or starts one.

#include "man/parser.h"
#include <utility>
#include "core/settings/profile.h"
#include "core/text/text.h"
#include "man/language.h"

namespace eqd::man {
namespace {

bool is_heading(const Node& node) { return node.is(Macro::SH) || node.is(Macro::SS); }

// The line must not be blank. An escaped space stays.
std::string_view without_trailing_spaces(Context& context, const roff::Line& line) {
  const std::string_view text = line.text;
  size_t end = text.size();
  if (!is_blank(text.back())) return line.rest();
  if (end > 1 && text[end - 2] != '\\') {
    context.report(msg::kTrailingWhitespace, line.position_of(end - 1));
  }
  while (text[end - 1] == ' ') --end;
  return slice(text, line.at, text[end - 1] == '\\' ? end + 1 : end);
}

// Paragraphs, headings, .RS, .SY, .UR and .MT become Blocks with a Head and a Body. All other
// macros become Elements.
class Parser final : public roff::Language {
 public:
  explicit Parser(roff::Host& host)
      : host_(host), context_(host.context), tree_(host.tree), blocks_(host) {}

  void text_line(const roff::Line& line) override {
    const bool fills = !tree_.no_fill;
    if (fills && skip_spaces(line.text, line.at) == line.text.size()) return blank_line(line);
    const std::string_view text = fills ? without_trailing_spaces(context_, line) : line.rest();
    host_.add_text_line(text, line.position());
    if (!has_unfinished_statement(tree_)) return;
    if (!is_continued(text)) return complete_statement(tree_, line.position());
    if (language_profile(context_.options).font_ends_before_continuation) close_fonts(tree_);
  }

  bool leaves_text_lines() override { return !has_unfinished_statement(tree_); }

  void macro_line(Macro macro, Position position, roff::Line line) override {
    const Statement statement = read_statement(context_, macro, position, line);
    if (tag_link_ != nullptr) [[unlikely]] {
      if (statement.syntax.opener == tag_link_->macro) return close_tag_link(statement);
      if (statement.syntax.role == LineRole::Structure) abandon_tag_link();
    }
    if (has_unfinished_statement(tree_)) {
      if (is_link_as_tag(macro)) return open_tag_link(statement);
      drop_unfinished(context_, tree_, statement.syntax.role, macro_name(macro));
    }
    if (macro == Macro::TH && title_ != nullptr && context_.repairs("later-titles")) {
      return add_later_title(statement);
    }
    switch (statement.syntax.form) {
      case StatementForm::Block: return blocks_.open(statement);
      case StatementForm::Closer: return blocks_.close(statement);
      case StatementForm::Font:
      case StatementForm::Element: return add_element(statement);
    }
  }

  void before(roff::Insertion /*insertion*/, std::string_view name) override {
    if (tag_link_ != nullptr) abandon_tag_link();
    if (!has_unfinished_statement(tree_)) return;
    const bool sets_fill_mode = name == "fi" || name == "nf";
    drop_unfinished(context_, tree_, sets_fill_mode ? LineRole::Phrase : LineRole::Structure, name);
    // A label may follow a change of fill mode, but a heading that has no text yet stays empty.
    if (sets_fill_mode && is_heading(tree_.last())) {
      complete_statement(tree_, tree_.current().position);
    }
  }

  void begin_cell() override {}
  void end_cell() override { before(roff::Insertion::Table, "T}"); }

  int indent() const override { return indent_inside(context_, tree_.current()); }

  void finish() override {
    if (tag_link_ != nullptr) abandon_tag_link();
    drop_unfinished_at_end(context_, tree_);
    blocks_.close_all();
  }

  void validate() override { normalise(host_); }

 private:
  void blank_line(const roff::Line& line) {
    if (has_unfinished_statement(tree_)) {
      return context_.report(msg::kBlankInLineScope, line.position_of(0));
    }
    Node& last = tree_.last();
    if (is_heading(last)) return;
    // After \c, it only ends the continuation.
    if (last.is_text() && is_continued(last.text)) return last.text.remove_suffix(2);
    if (language_profile(context_.options).warns_of_blank_lines) {
      context_.report(msg::kBlankLineInFill, line.position_of(line.text.size()));
    }
    tree_.add(NodeKind::Element, Macro::sp, line.position());
  }

  bool is_link_as_tag(Macro macro) const {
    const Node& open = tree_.current();
    return (macro == Macro::UR || macro == Macro::MT) &&
           (open.is(Macro::TP) || open.is(Macro::TQ)) && context_.repairs("link-tags");
  }

  // The Head stays open around the link's Block.
  void open_tag_link(const Statement& statement) {
    const Node* head = &tree_.current();
    blocks_.open(statement);
    if (&tree_.current() != head) tag_link_ = head->last_child;
  }

  void close_tag_link(const Statement& statement) {
    drop_unfinished(context_, tree_, LineRole::Structure, macro_name(statement.macro()));
    tag_link_ = nullptr;
    blocks_.close(statement);
    if (!is_continued(statement.arguments.rest())) complete_statement(tree_, statement.position);
  }

  // What cannot be part of a tag ends the link.
  void abandon_tag_link() {
    const Node& link = *std::exchange(tag_link_, nullptr);
    if (!tree_.is_open(link)) return;
    context_.report(msg::kBlockNotClosed, link.position, {macro_name(link.macro)});
    tree_.close(link);
    complete_statement(tree_, link.position);
  }

  // The page keeps its first title. Another one heads the part that it starts.
  void add_later_title(const Statement& statement) {
    roff::Line line = statement.arguments;
    if (line.at_end()) return;
    const std::string_view name = host_.read_argument(line);
    const std::string_view section = line.at_end() ? "" : host_.read_argument(line);
    const Node* first = title_->first_child;
    if (name.empty() ||
        (name == first->text && (first->next == nullptr || section == first->next->text)))
      return;
    blocks_.open(read_statement(context_, Macro::SH, statement.position, {}));
    const bool has_section = !section.empty();
    host_.add_text(
        context_.arena.join({name, has_section ? "(" : "", section, has_section ? ")" : ""}),
        statement.position);
    complete_statement(tree_, statement.position);
  }

  void add_element(const Statement& statement) {
    const Macro macro = statement.macro();
    if (statement.syntax.form == StatementForm::Font && statement.arguments.at_end()) {
      if (tree_.may_nest(statement.position)) {
        tree_.open(NodeKind::Element, macro, statement.position);
      }
      return;
    }
    Node& element = tree_.open(NodeKind::Element, macro, statement.position);
    if (macro == Macro::EX || macro == Macro::EE) tree_.no_fill = macro == Macro::EX;
    add_arguments(host_, statement);
    if (macro == Macro::in) simplify_width(context_, element);
    if (macro == Macro::TH && element.first_child != nullptr) title_ = &element;
    if (Node* last = element.last_child) last->flags.ends_sentence = ends_sentence(last->text);
    tree_.close();
    if (has_unfinished_statement(tree_) && is_whole_content(statement)) {
      complete_statement(tree_, statement.position);
    }
  }

  // \c carries a label on after ".BR a\c", but not after ".B a\c".
  static bool is_whole_content(const Statement& statement) {
    const LineRole role = statement.syntax.role;
    return role == LineRole::Words ||
           (role == LineRole::Phrase && !is_continued(statement.arguments.rest()));
  }

  roff::Host& host_;
  Context& context_;
  TreeBuilder& tree_;
  Blocks blocks_;
  const Node* title_ = nullptr;     // a .TH with a name
  const Node* tag_link_ = nullptr;  // the open .UR or .MT that is the tag of an item
};

}  // namespace

std::unique_ptr<roff::Language> make_language(roff::Host& host) {
  return std::make_unique<Parser>(host);
}

}  // namespace eqd::man
