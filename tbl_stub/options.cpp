#include "tbl_stub/options.h"

#include <string>

#include "tbl_stub/messages.h"

namespace eqd::tbl {
namespace {

// What a word of a table's first line sets.
enum class Option : uint8_t {
  AllBox,
  Box,
  Center,
  DecimalPoint,
  Delimiters,
  DoubleBox,
  Expand,
  Ignored,
  LineSize,
  NoSpaces,
  Separator,
};

// One spelling of an option.
struct OptionName {
  std::string_view name;
  Option option;
};

constexpr OptionName kOptions[] = {
    {"allbox", Option::AllBox},
    {"box", Option::Box},
    {"center", Option::Center},
    {"centre", Option::Center},
    {"decimalpoint", Option::DecimalPoint},
    {"delim", Option::Delimiters},
    {"doublebox", Option::DoubleBox},
    {"doubleframe", Option::DoubleBox},
    {"expand", Option::Expand},
    {"frame", Option::Box},
    {"linesize", Option::LineSize},
    {"nokeep", Option::Ignored},
    {"nospaces", Option::NoSpaces},
    {"nowarn", Option::Ignored},
    {"tab", Option::Separator},
};

const OptionName* find_option(std::string_view name) {
  for (const OptionName& entry : kOptions) {
    if (equals_ignoring_case(entry.name, name)) return &entry;
  }
  return nullptr;
}

// Reads a table's first line.
class OptionReader {
 public:
  OptionReader(Context& context, Cursor& cursor, Table& table, Syntax& syntax)
      : context_(context), cursor_(cursor), table_(table), syntax_(syntax) {}

  void read_all() {
    while (true) {
      cursor_.take_while([](char c) { return is_blank(c) || c == ','; });
      if (cursor_.at_end() || cursor_.accept(';')) return;
      read_one();
    }
  }

 private:
  void read_one() {
    const Position position = cursor_.position();
    const std::string_view name = cursor_.take_while(is_alpha);
    if (name.empty()) {
      context_.report(msg::kOptionNotAlphabetic, position, {cursor_.rest().substr(0, 1)});
      ++cursor_.at;
    } else if (const OptionName* entry = find_option(name)) {
      apply(*entry);
    } else {
      context_.report(msg::kUnknownTableOption, position, {name});
    }
  }

  void apply(const OptionName& entry) {
    switch (entry.option) {
      case Option::AllBox: table_.all_box = true; [[fallthrough]];
      case Option::Box:
        if (table_.frame == Stroke::None) table_.frame = Stroke::Single;
        break;
      case Option::DoubleBox: table_.frame = Stroke::Double; break;
      case Option::Center: table_.centered = true; break;
      case Option::Expand: table_.expands = true; break;
      case Option::NoSpaces: syntax_.trims_spaces = true; break;
      case Option::DecimalPoint: read_character(entry, table_.decimal_point); break;
      case Option::Separator: read_character(entry, syntax_.separator); break;
      case Option::Delimiters: read_delimiters(entry); break;
      case Option::LineSize: end_argument(entry, find_argument(), 0); break;
      case Option::Ignored: break;
    }
  }

  void read_character(const OptionName& entry, char& value) {
    const std::string_view argument = find_argument();
    if (end_argument(entry, argument, 1)) value = argument[0];
  }

  void read_delimiters(const OptionName& entry) {
    const std::string_view argument = find_argument();
    const bool supported = holds_equations(context_);
    if (!supported) context_.report(msg::kTableDelimiters, cursor_.position(), {argument});
    if (end_argument(entry, argument, 2) && supported) syntax_.equation_delimiters = argument;
  }

  // Leaves the cursor at the start of the argument.
  std::string_view find_argument() {
    cursor_.skip_blanks();
    if (!cursor_.accept('(')) return {};
    return Cursor(cursor_).take_until(')');
  }

  // Whether the argument is of the wanted size, where 0 stands for any.
  bool end_argument(const OptionName& entry, std::string_view argument, size_t wanted) {
    const bool fits = !argument.empty() && (wanted == 0 || argument.size() == wanted);
    if (argument.empty()) {
      context_.report(msg::kOptionArgumentMissing, cursor_.position(), {entry.name});
    } else if (!fits) {
      context_.report(msg::kOptionArgumentSize, cursor_.position(),
                      {entry.name, " want ", std::to_string(wanted), " have ",
                       std::to_string(argument.size())});
    }
    cursor_.at += argument.size();
    cursor_.accept(')');
    return fits;
  }

  Context& context_;
  Cursor& cursor_;
  Table& table_;
  Syntax& syntax_;
};

}  // namespace

bool has_options(std::string_view line) {
  bool in_parentheses = false;
  for (const char c : line) {
    if (c == ';' && !in_parentheses) return true;
    if (c == '(' || c == ')') in_parentheses = c == '(';
  }
  return false;
}

void read_options(Context& context, Cursor& cursor, Table& table, Syntax& syntax) {
  OptionReader(context, cursor, table, syntax).read_all();
}

}  // namespace eqd::tbl
