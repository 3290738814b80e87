#pragma once

#include <initializer_list>
#include <string_view>

namespace eqd {

// A library that only some inputs need. Loading it when one turns up costs start-up nothing.
class SharedLibrary {
 public:
  // Tries lib`name` at each of the major versions, and then with none.
  SharedLibrary(std::string_view name, std::initializer_list<std::string_view> versions);
  SharedLibrary(const SharedLibrary&) = delete;
  SharedLibrary& operator=(const SharedLibrary&) = delete;
  ~SharedLibrary();

  // Null if the library or the function is missing.
  template <typename Function>
  Function* find(const char* name) {
    return reinterpret_cast<Function*>(find_address(name));
  }
  // Whether it is there, with every function that was asked for.
  bool is_usable() const { return handle_ != nullptr && !lacks_function_; }

 private:
  void* find_address(const char* name);

  void* handle_ = nullptr;
  bool lacks_function_ = false;
};

}  // namespace eqd

// The function of that name, with the type that its header declares.
#define EQDOC_FIND(library, function) (library).find<decltype(function)>(#function)
