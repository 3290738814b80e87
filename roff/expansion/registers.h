#pragma once

#include <optional>
#include <string_view>

#include "core/memory/names.h"

namespace eqd::roff {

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
