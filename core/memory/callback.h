#pragma once

#include <concepts>
#include <type_traits>

namespace eqd {

// Refers to a function with no arguments, for the time of a call. Unlike std::function, it
// neither copies nor allocates.
class Callback {
 public:
  template <std::invocable Function>
    requires(!std::is_same_v<Function, Callback>)
  Callback(const Function& function)  // NOLINT(google-explicit-constructor): takes a lambda
      : function_(&function), call_([](const void* f) { (*static_cast<const Function*>(f))(); }) {}

  void operator()() const { call_(function_); }

 private:
  const void* function_;
  void (*call_)(const void*);
};

}  // namespace eqd
