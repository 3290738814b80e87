// options = { name [ "(" argument ")" ] | blank | "," } ";"

#include "tbl_stub/parser.h"

#include <algorithm>
#include <cstdint>
#include <string>

#include "tbl_stub/messages.h"

namespace eqd::tbl {
namespace {

constexpr size_t kAnySize = SIZE_MAX;

// What an option may change, and its argument.
struct OptionCall {
  Table& table;
  TableSyntax& syntax;
  std::string_view argument;
};

struct TableOption {
  std::string_view name;
  void (*apply)(const OptionCall&);
  size_t argument_size = 0;
};

void ignore(const OptionCall& /*unused*/) {}
void centre(const OptionCall& set) { set.table.centered = true; }
void frame(const OptionCall& set) { set.table.frame = std::max(set.table.frame, Stroke::Single); }
void frame_twice(const OptionCall& set) { set.table.frame = Stroke::Double; }
void frame_cells(const OptionCall& set) {
  frame(set);
  set.table.all_box = true;
}

constexpr TableOption kOptions[] = {
    {"allbox", frame_cells},
    {"box", frame},
    {"center", centre},
    {"centre", centre},
    {"decimalpoint", [](const OptionCall& set) { set.table.decimal_point = set.argument[0]; }, 1},
    {"delim", [](const OptionCall& set) { set.syntax.equation_delimiters = set.argument; }, 2},
    {"doublebox", frame_twice},
    {"doubleframe", frame_twice},
    {"expand", [](const OptionCall& set) { set.table.expands = true; }},
    {"frame", frame},
    {"linesize", ignore, kAnySize},
    {"nokeep", ignore},
    {"nospaces", [](const OptionCall& set) { set.syntax.trims_spaces = true; }},
    {"nowarn", ignore},
    {"tab", [](const OptionCall& set) { set.syntax.separator = set.argument[0]; }, 1},
};

bool has_options(std::string_view line) {
  bool in_parentheses = false;
  for (const char c : line) {
    if (c == ';' && !in_parentheses) return true;
    if (c == '(' || c == ')') in_parentheses = c == '(';
  }
  return false;
}

// Null, with a message, for anything but the name of an option.
const TableOption* read_name(Context& context, Cursor& cursor) {
  const Position position = cursor.position();
  const std::string_view name = cursor.take_while(is_alpha);
  for (const TableOption& option : kOptions) {
    if (equals_ignoring_case(option.name, name)) return &option;
  }
  if (name.empty()) {
    context.report(msg::kOptionNotAlphabetic, position, {cursor.take(1)});
  } else {
    context.report(msg::kUnknownTableOption, position, {name});
  }
  return nullptr;
}

// Nothing, with a message, if the option cannot take it.
std::optional<std::string_view> read_argument(Context& context, Cursor& cursor,
                                              const TableOption& option) {
  if (option.argument_size == 0) return "";
  cursor.skip_blanks();
  const bool is_enclosed = cursor.accept('(');
  const Position position = cursor.position();
  const std::string_view argument = is_enclosed ? cursor.take_until(')') : "";
  cursor.accept(')');

  if (option.name == "delim" && !holds_equations(context)) {
    context.report(msg::kTableDelimiters, position, {argument});
  }
  if (argument.size() == option.argument_size) return argument;
  if (argument.empty()) {
    context.report(msg::kOptionArgumentMissing, position, {option.name});
  } else if (option.argument_size != kAnySize) {
    context.report(msg::kOptionArgumentSize, position,
                   {option.name, " want ", std::to_string(option.argument_size), " have ",
                    std::to_string(argument.size())});
  }
  return std::nullopt;
}

}  // namespace

void read_options(Context& context, Cursor& cursor, Table& table, TableSyntax& syntax) {
  if (!has_options(cursor.text)) return;
  while (!cursor.at_end() && !cursor.accept(';')) {
    if (cursor.accept(' ') || cursor.accept('\t') || cursor.accept(',')) continue;
    const TableOption* option = read_name(context, cursor);
    if (option == nullptr) continue;
    if (const auto argument = read_argument(context, cursor, *option)) {
      option->apply({table, syntax, *argument});
    }
  }
}

}  // namespace eqd::tbl
