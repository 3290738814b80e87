#pragma once

#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <span>
#include <stdexcept>
#include <string_view>

#include "core/memory/arena.h"
#include "core/text/ascii.h"
#include "core/text/chunk.h"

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

inline uint64_t hash_name(std::string_view name, uint64_t seed) {
  const auto mix = [](uint64_t value) {
    const __uint128_t product = static_cast<__uint128_t>(value) * 0x9E3779B97F4A7C15U;
    return static_cast<uint64_t>(product) ^ static_cast<uint64_t>(product >> 64);
  };
  uint64_t hash = seed ^ name.size();
  for (; name.size() >= 8; name.remove_prefix(8)) {
    uint64_t word = 0;
    std::memcpy(&word, name.data(), 8);
    hash = mix(hash ^ word);
  }
  return mix(name.empty() ? hash : hash ^ ChunkHalves(name.data(), name.size()).low << 8);
}

// Names that a page defines, with their values. It lives in the document's arena,
// copies its keys, never moves a value, and iterates in the order of insertion.
template <typename Value>
class NameMap {
 public:
  struct Entry {
    std::string_view name;
    Value value{};
  };

  explicit NameMap(Arena& arena) : arena_(&arena) {}

  Value* find(std::string_view name) const {
    if (entries_.empty()) return nullptr;
    const uint32_t number = probe(name, hash(name)).number;
    return number == 0 ? nullptr : &entries_[number - 1]->value;
  }

  // The value of `name`, value-initialised if it is new.
  Value& operator[](std::string_view name) {
    if (2 * entries_.size() >= slots_.size()) grow();
    const uint32_t name_hash = hash(name);
    Slot& slot = probe(name, name_hash);
    if (slot.number == 0) {
      entries_.push_back(*arena_, &arena_->make<Entry>(arena_->copy(name)));
      slot = {name_hash, static_cast<uint32_t>(entries_.size())};
    }
    return entries_[slot.number - 1]->value;
  }

  bool empty() const { return entries_.empty(); }
  std::span<Entry* const> entries() const { return {entries_.begin(), entries_.size()}; }

 private:
  struct Slot {
    uint32_t hash;
    uint32_t number;  // of the entry, from 1
  };

  // The seed varies with the address space, so that a page cannot plan collisions.
  uint32_t hash(std::string_view name) const {
    return static_cast<uint32_t>(hash_name(name, reinterpret_cast<uintptr_t>(arena_)));
  }

  Slot& probe(std::string_view name, uint32_t name_hash) const {
    for (size_t index = name_hash;; ++index) {
      Slot& slot = slots_[index & (slots_.size() - 1)];
      if (slot.number == 0 ||
          (slot.hash == name_hash && is_same_name(entries_[slot.number - 1]->name, name)))
        return slot;
    }
  }

  void grow() {
    const std::span<Slot> old = slots_;
    slots_ = arena_->make_array<Slot>(old.empty() ? 64 : 4 * old.size());
    for (const Slot& slot : old) {
      if (slot.number != 0) probe(entries_[slot.number - 1]->name, slot.hash) = slot;
    }
  }

  Arena* arena_;
  std::span<Slot> slots_;
  ArenaVector<Entry*> entries_;
};

}  // namespace eqd
