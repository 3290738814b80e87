// Preloaded into eqdoc-tree, this makes the folder $MOCK_FOLDER ignore the case of ASCII letters,
// and lists in $MOCK_LOG each sync and each file that is moved into place.
#include <dlfcn.h>
#include <sys/stat.h>

#include <cctype>
#include <cstdio>
#include <cstdlib>
#include <string>

namespace {

template <typename Function>
Function* next(const char* name) {
  return reinterpret_cast<Function*>(dlsym(RTLD_NEXT, name));
}

const char* setting(const char* name) {
  const char* value = std::getenv(name);
  return value == nullptr ? "" : value;
}

// eqdoc-tree names each file of its output from a descriptor of that folder.
std::string folded(int folder, std::string path) {
  struct stat given{};
  struct stat mocked{};
  if (fstat(folder, &given) != 0 || stat(setting("MOCK_FOLDER"), &mocked) != 0) return path;
  if (given.st_ino != mocked.st_ino) return path;
  for (char& c : path) c = static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
  return path;
}

void note(const char* event) {
  if (FILE* log = std::fopen(setting("MOCK_LOG"), "a")) {
    std::fprintf(log, "%s\n", event);
    std::fclose(log);
  }
}

}  // namespace

// The C library declares most of these, so each gets its name from a label. With large files in
// use, two of them end in 64.
int mock_openat(int folder, const char* path, int flags, ...) __asm__("openat64");
int mock_fstatat(int folder, const char* path, void* status, int flags) __asm__("fstatat64");
int mock_mkdirat(int folder, const char* path, mode_t mode) __asm__("mkdirat");
int mock_unlinkat(int folder, const char* path, int flags) __asm__("unlinkat");
int mock_renameat(int from, const char* draft, int folder, const char* path) __asm__("renameat");
int mock_syncfs(int folder) __asm__("syncfs");

int mock_openat(int folder, const char* path, int flags, ...) {
  return next<decltype(mock_openat)>("openat64")(folder, folded(folder, path).c_str(), flags, 0666);
}

int mock_fstatat(int folder, const char* path, void* status, int flags) {
  return next<decltype(mock_fstatat)>("fstatat64")(folder, folded(folder, path).c_str(), status,
                                                   flags);
}

int mock_mkdirat(int folder, const char* path, mode_t mode) {
  return next<decltype(mock_mkdirat)>("mkdirat")(folder, folded(folder, path).c_str(), mode);
}

int mock_unlinkat(int folder, const char* path, int flags) {
  return next<decltype(mock_unlinkat)>("unlinkat")(folder, folded(folder, path).c_str(), flags);
}

int mock_renameat(int from, const char* draft, int folder, const char* path) {
  note(path);
  return next<decltype(mock_renameat)>("renameat")(from, draft, folder,
                                                   folded(folder, path).c_str());
}

int mock_syncfs(int /*folder*/) {
  note("sync");
  return 0;
}
