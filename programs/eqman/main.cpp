// Finds where the flags, the environment and the system's files say that the manuals are, and
// runs the command on them.
#include <new>
#include <span>
#include <string>
#include <string_view>

#include "programs/eqman/index/index.h"
#include "programs/eqman/read/read.h"
#include "programs/eqman/search/search.h"
#include "programs/manuals/page_name.h"
#include "programs/manuals/scanner.h"
#include "programs/manuals/trees.h"
#include "programs/support/environment.h"
#include "programs/support/flags.h"

namespace eqd::eqman {
namespace {

manuals::Config config_for(const Invocation& request) {
  manuals::Config config;
  if (!request.config_file.empty()) {
    if (!config.read(request.config_file)) {
      throw Failure(Status::Usage, "cannot read the configuration file " + request.config_file);
    }
  } else if (const std::string_view home = environment("HOME"); !home.empty()) {
    config.read(std::string(home) + "/.manpath");
  }
  config.read_system();
  return config;
}

// As for a program's messages: LANGUAGE may list others to try first, unless the locale is C.
Words locales_for(const Invocation& request) {
  if (!request.locale.empty()) return {request.locale};
  std::string_view own;
  for (const char* variable : {"LC_ALL", "LC_MESSAGES", "LANG"}) {
    if (own.empty()) own = environment(variable);
  }
  if (manuals::language_tag(own).empty()) return {};
  Words locales = split(environment("LANGUAGE"), ":");
  locales.emplace_back(own);
  return locales;
}

std::string_view first_given(std::string_view flag, const char* variable) {
  return flag.empty() ? environment(variable) : flag;
}

// The tops of the trees of manuals, best first.
Words roots_for(const Invocation& request, const manuals::Config& config) {
  if (request.mode == Task::Update && !request.operands.empty()) return request.operands;
  std::string manpath(first_given(request.manpath, "MANPATH"));
  if (!request.extra_manpath.empty()) manpath = request.extra_manpath + ":" + manpath;
  return manuals::search_roots(manpath, environment("PATH"), config);
}

manuals::Finder finder_for(const Invocation& request, const manuals::Config& config) {
  const Words sections = split(first_given(request.sections, "MANSECT"), ":,");
  return {manuals::find_trees(roots_for(request, config), locales_for(request)),
          {.sections = sections.empty() ? config.sections : sections,
           .extension = request.extension,
           .matches_case = request.matches_case}};
}

constexpr int kMandocFailure = 5;

// As for makewhatis, the operands are the trees.
void update(const Invocation& request, const manuals::Finder& finder, Console& console) {
  for (const std::string& root : request.operands) {
    if (!manuals::is_folder(root)) throw Failure(Status::Trouble, root + " is not a folder");
  }
  update_index(finder.trees(), request, console);
}

void obey(const Invocation& request, Console& console) {
  if (request.mode == Task::Help) return console.write(help_text(request.program));
  if (request.mode == Task::Version) {
    return console.print_line(std::string("eqman ").append(eqdoc::version()));
  }
  const manuals::Config config = config_for(request);
  if (request.mode == Task::Read && request.wants_paths && request.operands.empty()) {
    return console.print_line(join(roots_for(request, config), ":"));
  }
  manuals::Finder finder = finder_for(request, config);
  switch (request.mode) {
    case Task::Read: return read_pages(request, finder, console);
    case Task::Explain: return explain(request, finder, console);
    case Task::Complete: return complete(request, finder, console);
    case Task::Update: return update(request, finder, console);
    default: break;
  }
  if (request.operands.empty()) throw Failure(Status::Usage, "what do you want to search for?");
  if (request.mode == Task::FullText) return search_full_text(request, finder, console);
  list_matches(request, finder, console);
}

int run(std::span<char* const> arguments) {
  Invocation request;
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
