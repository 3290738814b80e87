#pragma once

#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <stdexcept>
#include <string_view>

namespace eqd {

constexpr uint32_t hash_short_name(std::string_view name) {
  uint32_t hash = 0;
  for (const char c : name) hash = (hash + static_cast<unsigned char>(c)) * 0x9E3779B1U;
  return hash;
}

// A fixed set of rows found by their `name` member, hashed at compile time.
//   constexpr Row kRows[] = {{"a", ...}, {"b", ...}};
//   constexpr NameTable kTable(kRows);
template <typename Row, size_t Count>
class NameTable {
 public:
  consteval explicit NameTable(const Row (&rows)[Count]) : rows_(rows) {
    for (size_t i = 0; i < Count; ++i) {
      if (find(rows[i].name) != nullptr) throw std::logic_error("duplicate name");
      size_t slot = first_slot(rows[i].name);
      while (slots_[slot] != 0) slot = (slot + 1) % kSlots;
      slots_[slot] = static_cast<uint16_t>(i + 1);
    }
  }

  constexpr const Row* find(std::string_view name) const {
    for (size_t slot = first_slot(name); slots_[slot] != 0; slot = (slot + 1) % kSlots) {
      const Row& row = rows_[slots_[slot] - 1];
      if (same(row.name, name)) return &row;
    }
    return nullptr;
  }

 private:
  static constexpr size_t kSlots = std::bit_ceil(Count * 4);

  static constexpr size_t first_slot(std::string_view name) {
    return hash_short_name(name) >> (32 - std::countr_zero(kSlots));
  }
  // Names are a few bytes long: a loop beats a call to memcmp.
  static constexpr bool same(std::string_view a, std::string_view b) {
    if (a.size() != b.size()) return false;
    for (size_t i = 0; i < a.size(); ++i) {
      if (a[i] != b[i]) return false;
    }
    return true;
  }

  const Row* rows_;
  std::array<uint16_t, kSlots> slots_{};
};

}  // namespace eqd
