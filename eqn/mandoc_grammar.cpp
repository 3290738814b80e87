#include "eqn/mandoc_grammar.h"

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

#include "core/text/ascii.h"
#include "eqn/atoms.h"
#include "eqn/messages.h"
#include "eqn/spacing.h"
#include "eqn/statements.h"

namespace eqd::eqn {
namespace {

constexpr size_t kAnyNumber = SIZE_MAX;
constexpr size_t kDepthMargin = 6;

// mandoc has no precedences as such. A box that has all its operands stays open until the next
// word comes, and each operator closes some of those and takes the last operand of the next.
struct OpenBox {
  Box* box;
  size_t first_operand;  // in the stack of operands
  size_t capacity;
  bool lower_first = false;  // `sub` or `from`, as opposed to `sup` or `to`
};

bool is_operation(const Box& box) { return box.kind >= Kind::Fraction && box.kind <= Kind::Limits; }

class MandocGrammar {
 public:
  MandocGrammar(Reading& reading, Lexer& lexer) : reading_(reading), lexer_(lexer) {}

  Box& read() {
    Box& root = reading_.make(Kind::Row, reading_.equation.position);
    open_.push_back({&root, 0, kAnyNumber});
    for (;;) {
      token_ = next_formula_token(reading_, lexer_);
      if (token_.is(TokenKind::End)) break;
      if (token_.is_text() && token_.keyword() <= Keyword::Function) {
        add_text();
      } else if (has_room()) {
        read_structure();
      }
    }
    while (!open_.empty()) close();
    return root;
  }

 private:
  void read_structure() {
    if (token_.is(TokenKind::Open)) open(Kind::Row, kAnyNumber).grouping = Grouping::Braces;
    if (token_.is(TokenKind::Close)) end_list();
    switch (token_.keyword()) {
      case Keyword::Sub:
      case Keyword::Sup: return script(Kind::Scripts, Keyword::Sub);
      case Keyword::From:
      case Keyword::To: return script(Kind::Limits, Keyword::From);
      case Keyword::Over: return over();
      case Keyword::Accent: return accent();
      case Keyword::FontChange: return change_font();
      case Keyword::Size: return change_size();
      case Keyword::Motion: argument(); return;
      case Keyword::Sqrt: open(Kind::Root, 1); return;
      case Keyword::Matrix: open(Kind::Matrix, 1); return;
      case Keyword::Pile: open(Kind::Pile, 1).alignment = token_.word->alignment; return;
      case Keyword::Above: return above();
      case Keyword::Left: return left();
      case Keyword::Right: return end_list();
      default: return;
    }
  }

  // --- The stack

  OpenBox& top() { return open_.back(); }
  size_t operand_count() { return operands_.size() - top().first_operand; }
  bool is_full() { return operand_count() == top().capacity; }

  // Once past the limit on depth, only words are read.
  bool has_room() {
    deepest_ = std::max(deepest_, open_.size());
    if (deepest_ + kDepthMargin <= reading_.context.limits.nesting) return true;
    reading_.context.diagnostics.report_limit(Limit::Nesting, token_.position);
    return false;
  }

  Box& make(Kind kind) {
    Box& box = reading_.make(kind, token_.position);
    box.font = top().box->font;
    box.sets_font = top().box->sets_font;
    return box;
  }

  void close_full() {
    while (is_full()) close();
  }

  Box& open(Kind kind, size_t capacity) {
    close_full();
    Box& box = make(kind);
    open_.push_back({&box, operands_.size(), capacity});
    return box;
  }

  Box& open_around_last(Kind kind, size_t capacity) {
    Box& box = make(kind);
    open_.push_back({&box, operands_.size() - 1, capacity});
    return box;
  }

  void close() {
    const OpenBox closing = top();
    const std::span<Box*> operands = std::span(operands_).subspan(closing.first_operand);
    if (closing.box->is_list()) {
      fill_list(*closing.box, operands);
    } else {
      fill_operands(closing, operands);
    }
    deepest_ = std::max(deepest_, open_.size() + closing.box->depth);
    operands_.resize(closing.first_operand);
    operands_.push_back(closing.box);
    open_.pop_back();
  }

  static void fill_list(Box& list, std::span<Box*> operands) {
    ItemAppender items(list);
    const bool has_columns =
        list.is(Kind::Matrix) && !operands.empty() && operands[0]->is(Kind::Row);
    if (has_columns) {
      list.grouping = Grouping::Braces;
      for (Box* column = operands[0]->body; column != nullptr;) {
        items.append(*std::exchange(column, column->next));
      }
      return;
    }
    for (Box* operand : operands) items.append(*operand);
    if (list.is(Kind::Row) || list.is(Kind::Fenced)) settle_types(list);
  }

  void fill_operands(const OpenBox& closing, std::span<Box*> operands) {
    Box& box = *closing.box;
    const auto operand = [&](size_t index) {
      return adopt(box, index < operands.size() ? *operands[index]
                                                : reading_.make(Kind::Missing, box.position));
    };
    if (box.is(Kind::Fraction)) {
      box.upper = operand(0);
      box.lower = operand(1);
      return;
    }
    box.body = operand(0);
    if (!box.is(Kind::Root)) box.type = box.body->type;
    if (closing.capacity > 1) (closing.lower_first ? box.lower : box.upper) = operand(1);
    if (closing.capacity > 2) box.upper = operand(2);
  }

  // --- Words

  void add_text() {
    close_full();
    const Box& parent = *top().box;
    AtomMaker atoms(reading_, {parent.font, parent.sets_font}, token_.position);
    if (token_.is(TokenKind::Quoted))
      return operands_.push_back(&atoms.quoted(spaced(token_.text)));
    if (token_.word != nullptr) return operands_.push_back(&atoms.known_word(*token_.word));
    if (parent.sets_font) return operands_.push_back(&atoms.quoted(token_.text));

    Box& word = make(Kind::Row);
    word.grouping = Grouping::Word;
    split_as_mandoc(reading_, token_, word);
    if (word.count > 1 && operand_count() + 1 == top().capacity) return operands_.push_back(&word);
    for (Box* atom = word.body; atom != nullptr; atom = std::exchange(atom->next, nullptr)) {
      operands_.push_back(atom);
    }
  }

  std::string_view spaced(std::string_view text) {
    if (text.find('\n') == std::string_view::npos) return text;
    char* copy = reading_.context.arena.allocate(text.size());
    std::replace_copy(text.begin(), text.end(), copy, '\n', ' ');
    return {copy, text.size()};
  }

  std::optional<std::string_view> argument() {
    const Token next = lexer_.next();
    if (!next.is(TokenKind::End)) return spaced(next.text);
    reading_.report(msg::kEmptyRequest, token_.position, {token_.text});
    return std::nullopt;
  }

  // --- Operators

  void require_operand() {
    if (operand_count() > 0) return;
    reading_.report(msg::kMissingBox, token_.position, {token_.text});
    Box& empty = make(Kind::Atom);
    empty.form = Form::Quoted;
    operands_.push_back(&empty);
  }

  void script(Kind kind, Keyword lower_keyword) {
    require_operand();
    while (top().capacity == 1 && is_full()) close();
    // Limits go on the innermost script, root or fraction, even from inside its braces.
    const auto takes_limits = [](const Box& box) {
      return box.is(Kind::Scripts) || box.is(Kind::Root) || box.is(Kind::Fraction);
    };
    if (kind == Kind::Limits && close_inside(takes_limits)) close();
    const bool is_lower = token_.keyword() == lower_keyword;
    if (!is_lower && top().box->is(kind) && top().lower_first && top().capacity == 2) {
      top().capacity = 3;
      return;
    }
    open_around_last(kind, 2);
    top().lower_first = is_lower;
  }

  void over() {
    require_operand();
    close_full();
    while (is_operation(*top().box)) close();
    open_around_last(Kind::Fraction, 2).type = Type::Inner;
  }

  void accent() {
    require_operand();
    Box& box = open_around_last(Kind::Accented, 1);
    box.accent = token_.word->accent;
    box.text = token_.word->text;
    box.font = Font::Roman;
    box.sets_font = true;
    close();
  }

  void change_font() {
    Box& box = open(Kind::Font, 1);
    box.font_change = token_.word->font_change;
    box.font = box.font_change == FontChange::Fat ? Font::Bold : changed_face({}, {}, box).font;
    box.sets_font = true;
  }

  void change_size() {
    const std::optional<std::string_view> points = argument();
    if (!points) return;
    if (!std::all_of(points->begin(), points->end(), is_digit)) {
      return reading_.report(msg::kNotNumeric, token_.position, {token_.text});
    }
    open(Kind::Size, 1).amount = parse_integer(*points).value_or(0);
  }

  // --- Lists

  Box* fence(Type side) {
    const std::optional<std::string_view> text = argument();
    return text ? &AtomMaker(reading_, {}, token_.position).fence(*text, side) : nullptr;
  }

  void left() {
    close_full();
    if (Box* bracket = fence(Type::Opening)) {
      Box& box = open(Kind::Fenced, kAnyNumber);
      box.left = bracket;
      box.type = Type::Inner;
    }
  }

  // Closes all that is open inside the innermost box that `wanted` accepts, if there is one.
  template <typename Test>
  bool close_inside(Test wanted) {
    size_t depth = open_.size();
    while (depth > 1 && !wanted(*open_[depth - 1].box)) --depth;
    if (depth == 1) return false;
    while (open_.size() > depth) close();
    return true;
  }

  void above() {
    if (!close_inside([](const Box& box) { return box.is(Kind::Pile); })) {
      return reading_.report(msg::kItemOutsideList, token_.position, {token_.text});
    }
    open_.push_back({&make(Kind::Row), operands_.size(), kAnyNumber});
    top().box->grouping = Grouping::Braces;
  }

  // A brace ends a `left` too.
  void end_list() {
    const bool is_brace = token_.is(TokenKind::Close);
    const auto ends = [&](const Box& box) {
      return box.is(Kind::Fenced) || (is_brace && box.is(Kind::Row));
    };
    if (!close_inside(ends)) {
      return reading_.report(msg::kBlockNotOpen, token_.position, {token_.text});
    }
    if (!is_brace) {
      top().box->right = fence(Type::Closing);
      if (top().box->right == nullptr) return;
    }
    close();
    if (is_brace && (top().box->is(Kind::Pile) || top().box->is(Kind::Matrix))) close();
    while ((top().box->is(Kind::Font) || top().box->is(Kind::Size)) && is_full()) close();
  }

  Reading& reading_;
  Lexer& lexer_;
  Token token_;
  std::vector<OpenBox> open_;
  std::vector<Box*> operands_;
  size_t deepest_ = 0;
};

}  // namespace

Box& read_as_mandoc(Reading& reading, Lexer& lexer) { return MandocGrammar(reading, lexer).read(); }

}  // namespace eqd::eqn
