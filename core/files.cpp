#include "core/files.h"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>

namespace eqd {
namespace {

// Owns a file descriptor, or holds the -1 of a call that failed.
class Descriptor {
 public:
  explicit Descriptor(int number) : number_(number) {}
  Descriptor(const Descriptor&) = delete;
  Descriptor& operator=(const Descriptor&) = delete;
  ~Descriptor() {
    if (number_ >= 0) close(number_);
  }
  int number() const { return number_; }

 private:
  int number_;
};

}  // namespace

std::error_code read_descriptor(int descriptor, Buffer& bytes) {
  constexpr size_t kLeastRead = size_t{64} << 10;
  while (true) {
    // At the limit, one more byte tells a file that just fits from one that does not.
    char overflow = 0;
    const size_t wanted = std::min(std::max(kLeastRead, bytes.size()), bytes.size_left());
    char* room = wanted == 0 ? &overflow : bytes.room(wanted);
    const ssize_t size = ::read(descriptor, room, std::max<size_t>(wanted, 1));
    if (size == 0) return {};
    if (size < 0) {
      if (errno != EINTR) return last_error();
    } else if (wanted == 0) {
      bytes.append(overflow);
    } else {
      bytes.commit(room + size);
    }
  }
}

std::error_code read_file(const std::string& path, Buffer& bytes) {
  const Descriptor file(open(path.c_str(), O_RDONLY | O_CLOEXEC));
  return file.number() < 0 ? last_error() : read_descriptor(file.number(), bytes);
}

// The file may have been replaced, by a link or a pipe, since it was found.
std::error_code read_included_file(const std::string& path, Buffer& bytes) {
  constexpr int kFlags = O_RDONLY | O_CLOEXEC | O_NOFOLLOW | O_NONBLOCK | O_NOCTTY;
  const Descriptor file(open(path.c_str(), kFlags));
  struct stat status{};
  if (file.number() < 0 || fstat(file.number(), &status) != 0) return last_error();
  return S_ISREG(status.st_mode) ? read_descriptor(file.number(), bytes) : Refusal::NotRegular;
}

}  // namespace eqd
