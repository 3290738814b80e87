#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "core/memory/arena.h"
#include "core/memory/names.h"
#include "core/tree/macro.h"

namespace eqd::roff {

// A string or a macro: roff has one name space for both.
struct Definition {
  ArenaText text;
  // The language's macro that a call runs before the text: one that .rn has given this name, or
  // that .am has added the text to.
  Macro standard = Macro::None;
  bool is_stand_in = false;  // the page has called the name, and never defined it

  bool is_standard_macro() const { return standard != Macro::None && text.empty(); }
};

// The strings and macros of a page, and the strings that every page has.
class Definitions {
 public:
  explicit Definitions(Arena& arena) : arena_(arena), names_(arena) {}

  // What the page has defined under that name, or null.
  Definition* find(std::string_view name) const {
    if (!may_be_defined(name)) return nullptr;
    Definition* const* slot = names_.find(name);
    return slot == nullptr ? nullptr : *slot;
  }
  // The value of a string, the page's own or a predefined one.
  std::optional<std::string_view> value(std::string_view name) const;

  // `text` must live as long as the document. Aliases of the name change with it.
  Definition& define(std::string_view name, std::string_view text);
  // The definition to append to. One of a standard macro goes on running that macro.
  Definition& extend(std::string_view name, MacroSet set);
  void remove(std::string_view name);
  void rename(std::string_view from, std::string_view to, MacroSet set);
  // Makes both names stand for one definition. False if `name` has none.
  bool share(std::string_view name, std::string_view alias);
  // Removes what the page has defined under the names of that language's macros.
  void remove_standard_names(MacroSet set);

  // Appends text as a definition stores it, with \\ reduced to one backslash.
  void append(Definition& definition, std::string_view text);

 private:
  // Most lines call a standard macro; a bit for each name's start spares them the hash table.
  static constexpr size_t kFilterBits = 1024;
  static size_t filter_index(std::string_view name) {
    const auto byte = [&](size_t i) {
      return i < name.size() ? static_cast<uint8_t>(name[i]) : 0U;
    };
    return (byte(0) * 37 + byte(1)) % kFilterBits;
  }
  bool may_be_defined(std::string_view name) const {
    const size_t index = filter_index(name);
    return (filter_[index / 64] >> index % 64 & 1) != 0;
  }
  Definition*& slot(std::string_view name);

  Arena& arena_;
  NameMap<Definition*> names_;
  uint64_t filter_[kFilterBits / 64] = {};
  ArenaVector<std::string_view> standard_names_;  // that the page may have defined
};

// The number registers that a page sets. Arithmetic on them wraps around.
class Registers {
 public:
  explicit Registers(Arena& arena) : names_(arena) {}

  bool is_defined(std::string_view name) const;
  // `sign` is '+' or '-' to add `amount` or take it away, and '\0' to make it the value.
  void set(std::string_view name, char sign, int amount);
  void set_step(std::string_view name, int step) { names_[name].step = step; }
  // What \n gives; a `sign` moves the register by its step first. Reading one defines it.
  int read(std::string_view name, char sign);
  void remove(std::string_view name);

  // For a macro language, which does not define it by asking. The reference stays valid.
  int& value_of(std::string_view name) { return names_[name].value; }

 private:
  struct Register {
    int value = 0;
    int step = 0;
    bool defined = false;
  };

  NameMap<Register> names_;
};

class State;

// What \n gives for a register that a page cannot set. The text lives as long as the document.
std::optional<std::string_view> built_in_register(State& state, std::string_view name);

}  // namespace eqd::roff
