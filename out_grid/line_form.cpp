#include "out_grid/line_form.h"

#include <utility>

#include "core/text/ascii.h"
#include "eqn/grid.h"
#include "eqn/spacing.h"
#include "out_grid/line_spacing.h"
#include "out_grid/strokes.h"

namespace eqd::term {
namespace {

using eqn::Box;
using eqn::Kind;

// What a box is to the one that holds it.
enum class Role : uint8_t {
  Item,
  Base,  // of a script or a limit
  Numerator,
  Script,    // or a limit, or a denominator
  Radicand,  // or under an accent that is written by name
  Styled,    // under an accent
};

struct Place {
  Role role = Role::Item;
  const Box* previous = nullptr;  // in a list
  const Box* next = nullptr;
  Contact contact = Contact::Usual;
};

bool is_operation(const Box& box) {
  return box.is(Kind::Fraction) || box.is(Kind::Scripts) || box.is(Kind::Limits);
}

bool is_operand(Role role) {
  return role == Role::Base || role == Role::Numerator || role == Role::Script;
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
  LineForm(Notation notation, bool clings_left)
      : repaired_(notation != Notation::Mandoc),
        unicode_(notation == Notation::Unicode),
        touches_next_(clings_left) {}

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
  // Before the first word, this makes a blank even at the start of a line.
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
      const Box* last = item;
      const Contact contact = has_contacts ? contacts[index] : Contact::Usual;
      if (contact != Contact::Usual) touches_next_ = contact == Contact::Touches;
      if (repaired_ && is_table(*item)) {
        eqn::Grid grid(*item);
        last = &grid.add_piles_after(*item);
        index += last == item ? 0 : grid.columns().size() - 1;
        rows(grid);
      } else {
        write(*item, {Role::Item, previous, first_printing(item->next), contact});
      }
      previous = last;
      item = first_printing(last->next);
    }
  }

  void write(const Box& box, Place place) {
    if (box.is(Kind::Missing) || prints_nothing(box)) return;
    if (box.kind >= Kind::Motion) return write(*box.body, place);
    const bool brackets = repaired_ ? needs_brackets(box, place) : mandoc_brackets(box, place);
    if (brackets) open_bracket(box, place);
    if (unicode_ && has_named_accent(box)) {
      word(math::accent_marks(box.accent).name);
      join();
    }
    const std::optional<Font> outer = std::exchange(font_, box.sets_font ? box.font : font_);
    content(box, brackets ? Place{} : place);
    font_ = outer;
    if (box.is(Kind::Accented)) accent(box);
    if (brackets) close_bracket(box);
  }

  // --- Brackets

  static bool mandoc_brackets(const Box& box, Place place) {
    if (box.is(Kind::Row) || box.is(Kind::Fenced) || place.role == Role::Radicand) return true;
    if (box.is(Kind::Pile)) {
      return place.previous != nullptr || place.next != nullptr || place.role == Role::Script;
    }
    if (box.is(Kind::Accented)) return place.role == Role::Base && place.next != nullptr;
    return is_operation(box) && is_operand(place.role);
  }

  // Only where the line would mean something else without them.
  bool needs_brackets(const Box& box, Place place) const {
    if (box.is(Kind::Fenced)) return true;
    if (place.role == Role::Radicand) return !is_bracketed(unwrapped(box));
    if (box.is(Kind::Row) && place.role == Role::Item) {
      const bool has_factor = place.next != nullptr && place.next->type == eqn::Type::Ordinary;
      return has_factor && unwrapped(box).is(Kind::Fraction);
    }
    if (place.role == Role::Item) return false;
    if (box.is(Kind::Row)) return only_item(box) == nullptr && !is_bracketed(box);
    if (box.is(Kind::Accented)) {
      const bool is_part_of_base = is_primed(box) || (unicode_ && has_own_mark(box));
      return place.role == Role::Base && !is_part_of_base;
    }
    return is_table(box) || is_operation(box);
  }

  void open_bracket(const Box& box, Place place) {
    const bool holds_words = is_mandoc_list(box) && box.body != nullptr &&
                             !box.body->is(Kind::Missing) && !is_table(*box.body);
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

  void content(const Box& box, Place place) {
    switch (box.kind) {
      case Kind::Atom: return atom(box, place);
      case Kind::Pile:
      case Kind::Matrix: return repaired_ ? rows(eqn::Grid(box)) : columns(box);
      case Kind::Fenced: return items(box);
      case Kind::Row:
        return repaired_ && only_item(box) != nullptr ? write(*only_item(box), place) : items(box);
      case Kind::Root: return root(box);
      case Kind::Fraction:
        write(*box.upper, {Role::Numerator, nullptr, present(box.lower)});
        return operand("/", box.lower);
      case Kind::Scripts:
      case Kind::Limits: return scripts(box);
      case Kind::Accented:
        return write(*box.body,
                     {unicode_ && has_named_accent(box) ? Role::Radicand : Role::Styled});
      default: return write(*box.body, repaired_ ? place : Place{});
    }
  }

  static const Box* present(const Box* operand) {
    return operand == nullptr || operand->is(Kind::Missing) ? nullptr : operand;
  }

  void atom(const Box& box, Place place) {
    const std::string_view text = spelling(box, unicode_);
    if (text.empty() && !repaired_) separate();
    if (text.empty()) return;
    const bool continues_signs = box.joined && is_sign(&box) && is_sign(place.previous);
    // A change of font does not hide a bracket.
    const std::string_view ends = unicode_ && !box.characters.empty() ? box.characters : text;
    const bool clings = continues_signs || is_one_of(ends.front(), "!\"'),.:;?]}");
    if (clings && (place.contact != Contact::Apart || box.form == eqn::Form::Quoted)) join();
    word(text);

    const bool is_minus =
        box.name().empty() ? text.ends_with('-') || text.ends_with("\\[mi]") : box.name() == "-";
    const bool is_first = place.previous == nullptr && place.role != Role::Script;
    const bool opens =
        (box.name().empty() || box.name() == "'") && is_one_of(ends.back(), "\"'([{");
    if (opens || (is_minus && is_first)) join();
  }

  void root(const Box& box) {
    word("\\(sr");
    if (present(box.body) != nullptr) join();
    write(*box.body, {Role::Radicand});
  }

  void scripts(const Box& box) {
    const Box* first = present(box.lower == nullptr ? box.upper : box.lower);
    write(*box.body, {Role::Base, nullptr, first});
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
    write(*box, {is_accent_before_script ? Role::Base : Role::Script, nullptr, next});
  }

  void accent(const Box& box) {
    const Box* mark = box.upper == nullptr ? box.lower : box.upper;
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
        write(row, {Role::Item, previous, row.next});
      }
      previous = &row;
    }
  }

  void rows(const eqn::Grid& grid) {
    for (const auto& row : grid.rows()) {
      for (const eqn::Grid::Cell& cell : row) {
        if (&cell != grid.rows().front().data()) attach(&cell == row.data() ? ";" : ",");
        write(*cell.content, {});
      }
    }
  }

  bool repaired_;
  bool unicode_;
  bool touches_next_;  // the last word does
  std::optional<Font> font_;
  std::vector<EquationWord> words_;
};

}  // namespace

std::vector<EquationWord> line_form(const eqn::Equation& equation, Notation notation,
                                    bool clings_left) {
  return LineForm(notation, clings_left).words_of(equation);
}

}  // namespace eqd::term
