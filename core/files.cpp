#include "core/files.h"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>

namespace eqd {

std::error_code Descriptor::close() {
  const int number = std::exchange(number_, -1);
  return number >= 0 && ::close(number) != 0 ? last_error() : std::error_code();
}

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
  return file ? read_descriptor(file.number(), bytes) : last_error();
}

// The file may have been replaced, by a link or a pipe, since it was found.
std::error_code read_included_file(const std::string& path, Buffer& bytes) {
  constexpr int kFlags = O_RDONLY | O_CLOEXEC | O_NOFOLLOW | O_NONBLOCK | O_NOCTTY;
  const Descriptor file(open(path.c_str(), kFlags));
  struct stat status{};
  if (!file || fstat(file.number(), &status) != 0) return last_error();
  return S_ISREG(status.st_mode) ? read_descriptor(file.number(), bytes) : Refusal::NotRegular;
}

}  // namespace eqd
