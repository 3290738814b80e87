
#include <cstddef>
#include <cstdint>
#include <string_view>
#include <utility>
#include <vector>

#include "core/text/ascii.h"
#include "out_grid/block.h"

namespace eqd::term {
namespace {

using eqn::Box;
using eqn::Kind;
using eqn::Type;

// How an item of the one-line form stands to the item before it.
enum class Contact : uint8_t { Usual, Touches, Apart };

// An item of a list that prints.
struct PrintedItem {
  const Box* box;
  Type type;  // a bar has that of the bracket that it stands for
  bool follows_space;
};

bool is_bar(const Box& box) {
  const Box& sign = box.is(Kind::Scripts) ? unwrapped(*box.body) : unwrapped(box);
  return sign.characters == "|" || sign.characters == "‖";
}

// A bar after an operand closes the latest one that is open within the same brackets, and any
// other bar opens. One that is never closed is a relation, as in P(a | b).
void pair_bars(std::vector<PrintedItem>& items) {
  std::vector<size_t> open;  // bars and brackets
  const auto give_up_bars = [&] {
    for (; !open.empty() && is_bar(*items[open.back()].box); open.pop_back()) {
      items[open.back()].type = Type::Relation;
    }
  };
  for (size_t at = 0; at < items.size(); ++at) {
    PrintedItem& item = items[at];
    if (is_bar(*item.box)) {
      const bool closes =
          !open.empty() && is_bar(*items[open.back()].box) && ends_operand(items[at - 1].type);
      item.type = closes ? Type::Closing : Type::Opening;
      closes ? open.pop_back() : open.push_back(at);
    } else if (item.type == Type::Opening) {
      open.push_back(at);
    } else if (item.type == Type::Closing && item.box->text != "!") {
      give_up_bars();
      if (!open.empty()) open.pop_back();
    } else if (item.type == Type::Binary && at > 0 && items[at - 1].type == Type::Opening) {
      item.type = Type::Ordinary;
    }
  }
  give_up_bars();
}

bool is_unary(const PrintedItem& item) {
  const std::string_view sign = unwrapped(*item.box).characters;
  return item.type == Type::Ordinary && (sign == "−" || sign == "+" || sign == "±" || sign == "∓");
}

bool is_infix(const PrintedItem& item) {
  return item.type == Type::Binary || item.type == Type::Relation;
}

bool starts_with_prime(const Box& box) {
  return prime_count(box.is(Kind::Scripts) ? *box.body : box) > 0;
}

// Whether a bracket after it holds its arguments, and could not belong to a script or a divisor.
bool takes_arguments(const PrintedItem& item) {
  const Box& box = unwrapped(*item.box);
  if (item.type == Type::Closing) return box.is(Kind::Atom);
  if (box.is(Kind::Scripts)) return box.lower == nullptr && prime_count(*box.upper) > 0;
  const bool is_name = box.form == eqn::Form::Letters || box.form == eqn::Form::Function ||
                       box.form == eqn::Form::Quoted || prime_count(box) > 0;
  return box.is(Kind::Accented) || (box.is(Kind::Atom) && is_name && !is_conjunction(box));
}

Contact contact_between(const PrintedItem& left, const PrintedItem& right) {
  if (left.type == Type::Opening || right.type == Type::Closing) return Contact::Touches;
  if (is_unary(left) || starts_with_prime(*right.box)) return Contact::Touches;
  const bool are_one_sign = left.type == right.type && right.box->joined;
  if ((is_infix(left) || is_infix(right)) && !are_one_sign) {
    const Box* next = right.box->next;
    const bool is_colon =
        right.box->text == ":" && (next == nullptr || next->type != Type::Relation);
    return is_colon || right.type == Type::Punctuation ? Contact::Usual : Contact::Apart;
  }
  if (left.type == Type::Punctuation && right.type != Type::Punctuation) return Contact::Apart;
  const bool is_applied = right.type == Type::Opening && !is_bar(*right.box) &&
                          !right.follows_space && takes_arguments(left);
  return is_applied ? Contact::Touches : Contact::Usual;
}

// One for each item of the list that prints. It keeps f(t), −b and |a| together, and parts the
// signs of n-1 and |a|+|b| from their operands.
std::vector<Contact> find_contacts(const Box& list) {
  std::vector<PrintedItem> items;
  items.reserve(list.count);
  bool follows_space = false;
  for (const Box& box : list.items()) {
    if (!prints_nothing(box)) items.push_back({&box, box.type, follows_space});
    follows_space = box.is(Kind::Space);
  }
  pair_bars(items);
  std::vector<Contact> contacts(items.size(), Contact::Usual);
  for (size_t at = 1; at < items.size(); ++at) {
    contacts[at] = contact_between(items[at - 1], items[at]);
  }
  return contacts;
}

// What a box is to the one that holds it.
enum class OperandPlace : uint8_t {
  Item,
  Base,  // of a script or a limit
  Numerator,
  Script,    // or a limit, or a denominator
  Radicand,  // or under an accent that is written by name
  Styled,    // under an accent
};

struct Surroundings {
  OperandPlace role = OperandPlace::Item;
  const Box* previous = nullptr;  // in a list
  const Box* next = nullptr;
  Contact contact = Contact::Usual;
};

bool is_operation(const Box& box) {
  return box.is(Kind::Fraction) || box.is(Kind::Scripts) || box.is(Kind::Limits);
}

bool is_operand(OperandPlace role) {
  return role == OperandPlace::Base || role == OperandPlace::Numerator ||
         role == OperandPlace::Script;
}

// mandoc keeps braces, brackets, fonts, sizes and accents all as lists.
bool is_mandoc_list(const Box& box) {
  return box.is(Kind::Row) || box.is(Kind::Fenced) || box.kind >= Kind::Accented;
}

// Whether an accent is a dot, a hat or the like, and not a prime or another box.
bool has_own_mark(const Box& box) {
  return box.is(Kind::Accented) && box.accent < eqn::Accent::Prime;
}

// No mark can span several characters, and (a + b)^ would read as a power: so hat(a + b).
bool has_named_accent(const Box& box) { return has_own_mark(box) && !is_one_character(*box.body); }

bool is_sign(const Box* box) {
  return box != nullptr && box->is(Kind::Atom) && box->form == eqn::Form::Symbol &&
         box->text != ",";
}

bool starts_like_a_name(const Box& box) {
  const char first = peek(box.text, 0);
  return box.is(Kind::Atom) && (is_alpha(first) || first == '\\' || !is_ascii(first));
}

// Signs inside a word keep the spelling of the source.
std::string_view spelling(const Box& atom, bool unicode) {
  if (atom.built && atom.characters.find('\\') == std::string_view::npos) return atom.characters;
  if (unicode && (atom.name() == "-" || atom.name() == "'")) return atom.text;
  if (atom.name() == "..." || atom.name() == "'") return atom.name();
  const bool in_word = atom.joined || (atom.next != nullptr && atom.next->joined);
  return atom.name() == "-" && in_word ? "-" : atom.text;
}

class LineForm {
 public:
  LineForm(Notation notation, bool touches_left)
      : repaired_(notation != Notation::Mandoc),
        unicode_(notation == Notation::Unicode),
        touches_next_(touches_left) {}

  std::vector<EquationWord> words_of(const eqn::Equation& equation) && {
    constexpr size_t kUsualWords = 32;
    words_.reserve(kUsualWords);
    items(*equation.root);
    if (!equation.label.empty()) words_.push_back({equation.label, {}, false});
    return std::move(words_);
  }

 private:
  void word(std::string_view text) {
    words_.push_back({text, font_, std::exchange(touches_next_, false)});
  }
  void join() { touches_next_ = true; }
  // Puts a blank before the next word. If that is the first, the blank shows even at a line's
  // start.
  void separate() {
    if (words_.empty()) words_.push_back({"", {}, true});
    touches_next_ = false;
  }

  void items(const Box& list) {
    const bool has_contacts = unicode_ && list.count > 1;
    const std::vector<Contact> contacts =
        has_contacts ? find_contacts(list) : std::vector<Contact>();
    const Box* previous = nullptr;
    size_t index = 0;
    for (const Box* item = first_printing(list.body); item != nullptr; ++index) {
      const Contact contact = has_contacts ? contacts[index] : Contact::Usual;
      if (contact != Contact::Usual) touches_next_ = contact == Contact::Touches;
      const bool is_grid = repaired_ && item->is_table();
      const Box* next = first_printing(is_grid ? item->after() : item->next);
      if (is_grid && item->is(Kind::Pile)) index += item->cells().columns.size() - 1;
      write(*item, {OperandPlace::Item, previous, next, contact});
      previous = std::exchange(item, next);
    }
  }

  void write(const Box& box, Surroundings place) {
    if (box.is(Kind::Missing) || prints_nothing(box)) return;
    if (box.kind >= Kind::Motion) return write(*box.body, place);
    const bool brackets = repaired_ ? needs_brackets(box, place) : mandoc_brackets(box, place);
    if (brackets) open_bracket(box, place);
    if (unicode_ && has_named_accent(box)) {
      word(math::accent_marks(box.accent).name);
      join();
    }
    const std::optional<Font> outer = std::exchange(font_, box.sets_font ? box.font : font_);
    content(box, brackets ? Surroundings{} : place);
    font_ = outer;
    if (box.is(Kind::Accented)) accent(box);
    if (brackets) close_bracket(box);
  }

  // --- Brackets

  static bool mandoc_brackets(const Box& box, Surroundings place) {
    if (box.is(Kind::Row) || box.is(Kind::Fenced) || place.role == OperandPlace::Radicand)
      return true;
    if (box.is(Kind::Pile)) {
      return place.previous != nullptr || place.next != nullptr ||
             place.role == OperandPlace::Script;
    }
    if (box.is(Kind::Accented)) return place.role == OperandPlace::Base && place.next != nullptr;
    return is_operation(box) && is_operand(place.role);
  }

  // Brackets are added only where the line would mean something else without them.
  bool needs_brackets(const Box& box, Surroundings place) const {
    if (box.is(Kind::Fenced)) return true;
    if (place.role == OperandPlace::Radicand) return !is_bracketed(unwrapped(box));
    if (box.is(Kind::Row) && place.role == OperandPlace::Item) {
      const bool has_factor = place.next != nullptr && place.next->type == eqn::Type::Ordinary;
      return has_factor && unwrapped(box).is(Kind::Fraction);
    }
    if (place.role == OperandPlace::Item) return false;
    if (box.is(Kind::Row)) return only_item(box) == nullptr && !is_bracketed(box);
    if (box.is(Kind::Accented)) {
      const bool is_part_of_base = is_primed(box) || (unicode_ && has_own_mark(box));
      return place.role == OperandPlace::Base && !is_part_of_base;
    }
    return box.is_table() || is_operation(box);
  }

  void open_bracket(const Box& box, Surroundings place) {
    const bool holds_words = is_mandoc_list(box) && box.body != nullptr &&
                             !box.body->is(Kind::Missing) && !box.body->is_table();
    const Box* before = place.previous;
    if (holds_words && before != nullptr && place.contact != Contact::Apart &&
        (is_mandoc_list(*before) || starts_like_a_name(*before))) {
      join();
    }
    if (repaired_ && box.is(Kind::Fenced) && (box.left() == nullptr || box.left()->text.empty())) {
      if (before != nullptr) separate();
      return;
    }
    word(box.left() == nullptr ? "(" : box.left()->text);
    join();
  }

  void close_bracket(const Box& box) {
    if (repaired_ && box.is(Kind::Fenced) && box.right() == nullptr) return;
    attach(box.right() == nullptr ? ")" : box.right()->text);
  }

  void attach(std::string_view text) {
    join();
    word(text);
  }

  // --- Content

  void content(const Box& box, Surroundings place) {
    switch (box.kind) {
      case Kind::Atom: return atom(box, place);
      case Kind::Pile:
      case Kind::Matrix: return repaired_ ? rows(box.cells()) : columns(box);
      case Kind::Fenced: return items(box);
      case Kind::Row:
        return repaired_ && only_item(box) != nullptr ? write(*only_item(box), place) : items(box);
      case Kind::Root: return root(box);
      case Kind::Fraction:
        write(*box.upper, {OperandPlace::Numerator, nullptr, present(box.lower)});
        return operand("/", box.lower);
      case Kind::Scripts:
      case Kind::Limits: return scripts(box);
      case Kind::Accented:
        return write(*box.body, {unicode_ && has_named_accent(box) ? OperandPlace::Radicand
                                                                   : OperandPlace::Styled});
      default: return write(*box.body, repaired_ ? place : Surroundings{});
    }
  }

  static const Box* present(const Box* operand) {
    return operand == nullptr || operand->is(Kind::Missing) ? nullptr : operand;
  }

  void atom(const Box& box, Surroundings place) {
    const std::string_view text = spelling(box, unicode_);
    if (text.empty() && !repaired_) separate();
    if (text.empty()) return;
    const bool continues_signs = box.joined && is_sign(&box) && is_sign(place.previous);
    // A change of font does not hide a bracket.
    const std::string_view ends = unicode_ && !box.characters.empty() ? box.characters : text;
    const bool is_attached = continues_signs || is_one_of(ends.front(), "!\"'),.:;?]}");
    if (is_attached && (place.contact != Contact::Apart || box.form == eqn::Form::Quoted)) join();
    word(text);

    const bool is_minus =
        box.name().empty() ? text.ends_with('-') || text.ends_with("\\[mi]") : box.name() == "-";
    const bool is_first = place.previous == nullptr && place.role != OperandPlace::Script;
    const bool opens =
        (box.name().empty() || box.name() == "'") && is_one_of(ends.back(), "\"'([{");
    if (opens || (is_minus && is_first)) join();
  }

  void root(const Box& box) {
    word("\\(sr");
    if (present(box.body) != nullptr) join();
    write(*box.body, {OperandPlace::Radicand});
  }

  void scripts(const Box& box) {
    const Box* first = present(box.lower == nullptr ? box.upper : box.lower);
    write(*box.body, {OperandPlace::Base, nullptr, first});
    const int count = unicode_ && box.upper != nullptr ? prime_count(*box.upper) : 0;
    primes(count);
    if (box.lower != nullptr) operand("_", box.lower, present(box.upper));
    if (box.upper != nullptr && count == 0) operand("^", box.upper);
  }

  void primes(int count) {
    for (int i = 0; i < count; ++i) attach("′");
  }

  void operand(std::string_view sign, const Box* box, const Box* next = nullptr) {
    attach(sign);
    if (present(box) == nullptr) return;
    join();
    const bool is_accent_before_script = next != nullptr && box->is(Kind::Accented);
    write(*box,
          {is_accent_before_script ? OperandPlace::Base : OperandPlace::Script, nullptr, next});
  }

  void accent(const Box& box) {
    const Box* mark = box.given_mark();
    if (mark == nullptr && unicode_) {
      if (is_primed(box)) return primes(box.amount);
      if (!has_named_accent(box)) attach(math::accent_marks(box.accent).combining);
    } else if (mark == nullptr) {
      attach(box.text);
      if (box.text.ends_with('\'')) join();
    } else {
      operand(box.upper == nullptr ? "_" : "^", mark);
    }
  }

  // mandoc's order, with brackets around a cell of several words.
  void columns(const Box& table) {
    if (table.is(Kind::Matrix)) return items(table);
    const Box* previous = nullptr;
    for (const Box& row : table.items()) {
      if (row.is(Kind::Row) && row.count == 1) {
        write(*row.body, {});
      } else {
        write(row, {OperandPlace::Item, previous, row.next});
      }
      previous = &row;
    }
  }

  void rows(const eqn::TableCells& grid) {
    for (const auto& row : grid.rows) {
      for (const eqn::TableCells::Cell& cell : row) {
        if (&cell != grid.rows.front().data()) attach(&cell == row.data() ? ";" : ",");
        write(*cell.content, {});
      }
    }
  }

  bool repaired_;
  bool unicode_;
  bool touches_next_;  // the next word follows with no blank
  std::optional<Font> font_;
  std::vector<EquationWord> words_;
};

}  // namespace

std::vector<EquationWord> line_form(const eqn::Equation& equation, Notation notation,
                                    bool touches_left) {
  return LineForm(notation, touches_left).words_of(equation);
}

}  // namespace eqd::term
