// Text lines, and the scopes that wait for the next line.

#include "man/parser.h"

#include <utility>

#include "core/text/escape.h"
#include "core/text/text.h"
#include "man/language.h"
#include "man/macros.h"
#include "man/messages.h"
#include "man/validator.h"

namespace eqd::man {
namespace {

bool ends_in_continuation(std::string_view text) {
  if (!text.ends_with("\\c")) return false;
  size_t first = text.size() - 2;
  while (first > 0 && text[first - 1] == '\\') --first;
  return (text.size() - first) % 2 == 0;
}

bool is_heading(const Node& node) { return node.is(Macro::SH) || node.is(Macro::SS); }

// Of a head that still waits, as one does after a line that ends in \c.
bool has_words(const Node& head) {
  const Node* last = head.last_child;
  if (last == nullptr || is_request(last->macro)) return false;
  if (last->last_child != nullptr) last = last->last_child;
  return last->is_text() && last->text.find("\\c") != std::string_view::npos;
}

std::string_view without_trailing_spaces(Context& context, const roff::Line& line) {
  const std::string_view text = line.text;
  size_t end = text.size();
  if (!is_blank(text.back())) return line.rest();
  if (end > 1 && text[end - 2] != '\\')
    context.report(msg::kTrailingWhitespace, line.position_of(end - 1));
  while (text[end - 1] == ' ') --end;
  return slice(text, line.at, text[end - 1] == '\\' ? end + 1 : end);
}

}  // namespace

std::unique_ptr<roff::Language> make_language(roff::Host& host) {
  return std::make_unique<Parser>(host);
}

void Parser::text_line(const roff::Line& line) {
  const bool fills = !tree_.no_fill;
  if (fills && skip_spaces(line.text, line.at) == line.text.size()) return blank_line(line);
  const std::string_view text = fills ? without_trailing_spaces(context_, line) : line.rest();
  Node& node = host_.add_text(text, line.position());
  node.flags.hyphens_break = true;
  node.flags.ends_sentence = fills && ends_sentence(text);
  end_line_scopes(text, line.position());
}

void Parser::blank_line(const roff::Line& line) {
  if (awaiting_element_ != nullptr || awaiting_head_ != nullptr) {
    return context_.report(msg::kBlankInLineScope, line.position_of(0));
  }
  Node& last = tree_.last();
  if (is_heading(last)) return;
  if (last.is_text() && ends_in_continuation(last.text)) return last.text.remove_suffix(2);
  tree_.add(NodeKind::Element, Macro::sp, line.position()).flags.closed = true;
}

void Parser::macro_line(Macro macro, Position position, roff::Line line) {
  if (line.next() == '\\') {
    line.at = scan_escape(line.text, line.at).end;
  } else if (line.next() == '\t') {
    ++line.at;
  }
  line.skip_spaces();
  if (line.at_end() && line.text.ends_with(' ')) {
    context_.report(msg::kTrailingWhitespace, line.position_of(line.at - 1));
  }

  const Rule& rule = kRules[macro];
  if (awaiting_element_ != nullptr || awaiting_head_ != nullptr) {
    if (rule.in_line_scope != InLineScope::Passes) break_element_scope(macro_name(macro));
    if (rule.in_line_scope == InLineScope::BreaksBoth) break_head_scope(macro_name(macro));
  }
  const bool fills_head = awaiting_head_ != nullptr &&
                          rule.in_line_scope == InLineScope::FillsHead &&
                          !ends_in_continuation(line.rest());
  Call call{macro == Macro::LP || macro == Macro::P ? Macro::PP : macro, position, line};
  (this->*rule.parse)(call);
  if (fills_head) end_head_scope(position);
}

void Parser::before(roff::Insertion /*insertion*/, std::string_view name) {
  if (name != "fi" && name != "nf") return break_line_scopes(name);
  break_element_scope(name);
  // A change of fill mode ends a heading that has no text yet.
  if (awaiting_head_ != nullptr && is_heading(tree_.last()))
    end_head_scope(awaiting_head_->position);
}

void Parser::finish() {
  while (awaiting_element_ != nullptr && &tree_.current() != awaiting_element_) {
    remove_broken(tree_.current(), "EOF");
  }
  break_line_scopes("EOF");
  for (; !tree_.at_top(); tree_.close()) {
    const Node& node = tree_.current();
    if (node.is(NodeKind::Block) && is_explicit_block(node.macro)) {
      context_.report(msg::kBlockNotClosed, node.position, {macro_name(node.macro)});
    }
  }
}

void Parser::validate() { man::validate(context_, tree_.document()); }

Node& Parser::add_argument(roff::Line& line) {
  const Position position = line.position();
  return host_.add_text(host_.read_argument(line), position);
}

void Parser::end_line_scopes(std::string_view last_text, Position position) {
  if (awaiting_element_ == nullptr && awaiting_head_ == nullptr) return;
  if (ends_in_continuation(last_text)) return;
  end_element_scope();
  end_head_scope(position);
}

void Parser::end_element_scope() {
  if (awaiting_element_ != nullptr) tree_.close(*std::exchange(awaiting_element_, nullptr));
}

void Parser::end_head_scope(Position position) {
  if (awaiting_head_ == nullptr) return;
  tree_.close(*std::exchange(awaiting_head_, nullptr));
  begin_body(position);
}

void Parser::break_line_scopes(std::string_view breaker) {
  break_element_scope(breaker);
  break_head_scope(breaker);
}

// Of elements that wait inside each other, the innermost goes.
void Parser::break_element_scope(std::string_view breaker) {
  if (awaiting_element_ == nullptr) return;
  Node& broken = tree_.current();
  const bool is_outermost = &broken == awaiting_element_;
  remove_broken(broken, breaker);
  if (is_outermost) awaiting_element_ = nullptr;
  end_element_scope();
}

void Parser::break_head_scope(std::string_view breaker) {
  if (awaiting_head_ == nullptr) return;
  if (context_.repairs(Repair::UnfinishedTags) && has_words(*awaiting_head_)) {
    return end_head_scope(awaiting_head_->position);
  }
  remove_broken(*std::exchange(awaiting_head_, nullptr)->parent, breaker);
  tree_.fill_override = false;
}

void Parser::remove_broken(Node& node, std::string_view breaker) {
  context_.report(msg::kLineScopeBroken, node.position,
                  {breaker, " breaks ", macro_name(node.macro)});
  tree_.close(node);
  unlink(node);
}

}  // namespace eqd::man
