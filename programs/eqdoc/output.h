#pragma once

#include <string>
#include <string_view>
#include <system_error>

namespace eqd::cli {

// Gathers small pieces into large writes. After a failed write it discards everything.
class Output {
 public:
  explicit Output(int descriptor) : descriptor_(descriptor) {}

  void write(std::string_view bytes);
  void flush() { send({}); }
  std::error_code error() const { return error_; }

 private:
  // Writes what is pending and then `bytes`, without copying them.
  void send(std::string_view bytes);

  int descriptor_;
  std::string pending_;
  std::error_code error_;
};

}  // namespace eqd::cli
