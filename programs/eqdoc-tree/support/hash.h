#pragma once

#include <xxhash.h>

#include <cstdint>
#include <string_view>

namespace eqd::site {

// A hash of a sequence of values, the same from run to run.
class Hash {
 public:
  Hash& add(std::string_view bytes) {
    value_ = XXH3_64bits_withSeed(bytes.data(), bytes.size(), value_);
    return *this;
  }
  Hash& add(uint64_t number) {
    return add({reinterpret_cast<const char*>(&number), sizeof number});
  }
  uint64_t value() const { return value_; }

 private:
  uint64_t value_ = 0;
};

inline uint64_t hash_of(std::string_view bytes) { return Hash().add(bytes).value(); }

}  // namespace eqd::site
