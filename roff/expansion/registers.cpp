#include "roff/expansion/registers.h"

#include "roff/expansion/expression.h"

namespace eqd::roff {
namespace {

int moved(int value, char sign, int amount) {
  return wrapping_add(value, sign == '-' ? wrapping_negate(amount) : amount);
}

}  // namespace

bool Registers::is_defined(std::string_view name) const {
  const Register* entry = names_.find(name);
  return entry != nullptr && entry->defined;
}

void Registers::set(std::string_view name, char sign, int amount) {
  Register& entry = names_[name];
  entry.defined = true;
  entry.value = sign == '\0' ? amount : moved(entry.value, sign, amount);
}

int Registers::read(std::string_view name, char sign) {
  Register& entry = names_[name];
  entry.defined = true;
  if (sign != '\0') entry.value = moved(entry.value, sign, entry.step);
  return entry.value;
}

void Registers::remove(std::string_view name) {
  if (Register* entry = names_.find(name)) *entry = {};
}

}  // namespace eqd::roff
