#pragma once

#include <cstdint>
#include <vector>

#include "eqn/tree.h"

namespace eqd::term {

// How an item of the one-line form stands to the item before it.
enum class Contact : uint8_t { Usual, Touches, Apart };

// One for each item of the list that prints. It keeps f(t), −b and |a| together, and parts the
// signs of n-1 and |a|+|b| from their operands.
std::vector<Contact> find_contacts(const eqn::Box& list);

}  // namespace eqd::term
