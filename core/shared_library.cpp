#include "core/shared_library.h"

#include <dlfcn.h>

#include <string>

namespace eqd {
namespace {

// The loader keeps the library, so that the next page finds it at once.
void* open_library(std::string_view folder, std::string_view name, std::string_view version) {
  const std::string dotted = version.empty() ? "" : std::string(".").append(version);
#ifdef __APPLE__
  const std::string file =
      std::string(folder).append("lib").append(name).append(dotted).append(".dylib");
#else
  const std::string file =
      std::string(folder).append("lib").append(name).append(".so").append(dotted);
#endif
  return dlopen(file.c_str(), RTLD_NOW | RTLD_LOCAL | RTLD_NODELETE);
}

}  // namespace

SharedLibrary::SharedLibrary(std::string_view name,
                             std::initializer_list<std::string_view> versions) {
  // First come the private prefixes, such as Homebrew's, where the build found the headers.
  for (const std::string_view folder : {EQDOC_LIBRARY_FOLDERS ""}) {
    for (const std::string_view version : versions) {
      if (handle_ == nullptr) handle_ = open_library(folder, name, version);
    }
  }
  if (handle_ == nullptr) handle_ = open_library("", name, "");
}

SharedLibrary::~SharedLibrary() {
  if (handle_ != nullptr) dlclose(handle_);
}

void* SharedLibrary::find_address(const char* name) {
  void* address = handle_ == nullptr ? nullptr : dlsym(handle_, name);
  lacks_function_ = lacks_function_ || address == nullptr;
  return address;
}

}  // namespace eqd
