#include "programs/eqdoc-tree/output/spool.h"

#include <sys/statvfs.h>
#include <unistd.h>

#include <utility>

namespace eqd::site {

Spool::Spool(Descriptor file) : file_(std::move(file)) {
  struct statvfs disk{};
  if (file_ && fstatvfs(file_.number(), &disk) == 0) {
    most_bytes_ = uint64_t{disk.f_bavail} * disk.f_frsize / 8;
  }
}

std::optional<Spooled> Spool::add(std::string_view bytes) {
  const uint64_t offset = end_.fetch_add(bytes.size());
  if (offset + bytes.size() > most_bytes_) return std::nullopt;
  const ssize_t size =
      pwrite(file_.number(), bytes.data(), bytes.size(), static_cast<off_t>(offset));
  if (size != static_cast<ssize_t>(bytes.size())) return std::nullopt;
  return Spooled{offset, bytes.size()};
}

bool Spool::read(Spooled place, std::string& bytes) const {
  bytes.resize(place.size);
  return pread(file_.number(), bytes.data(), place.size, static_cast<off_t>(place.offset)) ==
         static_cast<ssize_t>(place.size);
}

}  // namespace eqd::site
