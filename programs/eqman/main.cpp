#include <clocale>
#include <new>
#include <span>
#include <string>

#include "programs/eqman/command_line.h"
#include "programs/eqman/console.h"
#include "programs/eqman/flags.h"
#include "programs/eqman/index/index.h"
#include "programs/eqman/places.h"
#include "programs/eqman/read/explain.h"
#include "programs/eqman/read/operands.h"
#include "programs/eqman/search/apropos.h"
#include "programs/eqman/search/full_text.h"
#include "programs/manuals/folder.h"
#include "programs/support/flags.h"
#include "programs/support/pager.h"
#include "programs/support/words.h"

namespace eqd::eqman {
namespace {

constexpr int kMandocFailure = 5;

// As for makewhatis, the operands are the trees.
void update(const Request& request, Places places, Console& console) {
  for (const std::string& root : request.operands) {
    if (!manuals::is_folder(root)) throw Failure(Status::Trouble, root + " is not a folder");
  }
  if (!request.operands.empty()) places.roots = request.operands;
  const Update done = update_index(places.finder().trees(), request.options, console);
  if (request.is_quiet) return;
  console.print_line(std::to_string(done.pages_read) + (done.pages_read == 1 ? " page" : " pages") +
                     " read; " + done.file + " is up to date.");
}

void search(const Request& request, const manuals::Finder& finder, Console& console) {
  if (request.operands.empty()) throw Failure(Status::Usage, "what do you want to search for?");
  // Regular expressions follow the locale, and the index is in UTF-8 whatever that is.
  if (std::setlocale(LC_CTYPE, "C.UTF-8") == nullptr) std::setlocale(LC_CTYPE, "");
  if (request.mode == Mode::FullText) return search_full_text(request, finder, console);
  list_matches(request, finder, console);
}

void obey(const Request& request, Console& console) {
  if (request.mode == Mode::Help) return console.write(help_text(request.program));
  if (request.mode == Mode::Version) {
    return console.print_line(std::string("eqman ").append(eqdoc::version()));
  }
  const Places places(request);
  if (request.mode == Mode::Update) return update(request, places, console);
  if (request.mode == Mode::Read && request.wants_paths && request.operands.empty()) {
    return console.print_line(join(places.roots, ":"));
  }
  manuals::Finder finder = places.finder();
  switch (request.mode) {
    case Mode::Read: return read_pages(request, finder, console);
    case Mode::Explain: return explain(request, finder, console);
    case Mode::Complete: return complete(request, finder, console);
    default: return search(request, finder, console);
  }
}

int run(std::span<char* const> arguments) {
  Request request;
  Console console;
  const auto fail = [&](Status status, const std::string& message) {
    console.set_program(request.program);
    console.complain(message);
    console.note_status(status);
  };
  try {
    parse_command_line(arguments, request);
    console.set_program(request.program);
    obey(request, console);
  } catch (const Failure& failure) {
    fail(failure.status, failure.what());
  } catch (const UsageError& error) {
    fail(Status::Usage, error.with_suggestion());
  } catch (const eqdoc::OptionError& error) {
    fail(Status::Usage, error.what());
  } catch (const FileError& error) {
    fail(error.action == "exec" ? Status::ChildFailed : Status::Trouble,
         error.path + ": " + error.code().message());
  } catch (const DatabaseError& error) {
    fail(Status::Trouble, std::string("the index: ") + error.what());
  } catch (const std::bad_alloc&) {
    fail(Status::Trouble, "out of memory");
  }
  const Status status = console.finish();
  return request.is_as_mandoc && status != Status::Success ? kMandocFailure
                                                           : static_cast<int>(status);
}

}  // namespace
}  // namespace eqd::eqman

int main(int argc, char** argv) { return eqd::eqman::run({argv, static_cast<size_t>(argc)}); }
