#pragma once

#include <memory>

#include "core/memory/buffer.h"
#include "core/settings/context.h"
#include "model/page.h"

namespace eqd::print {

// Pages for -T pdf, -T ps or -T svg. Every context that it is given has the same options.
class Book {
 public:
  Book();
  ~Book();

  // Each starts on a new sheet. Neither the page nor the context's arena need outlive the call.
  void add(Context& context, const model::Page& page);
  // For -e: one equation, on a sheet of its own size.
  void add(Context& context, const eqn::Equation& equation);
  // Leaves `out` alone if nothing could be set.
  void write(Context& context, Buffer& out);

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace eqd::print
