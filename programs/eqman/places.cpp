#include "programs/eqman/places.h"

#include <string_view>

#include "programs/eqman/failure.h"
#include "programs/manuals/config.h"
#include "programs/manuals/languages.h"
#include "programs/support/environment.h"
#include "programs/support/words.h"

namespace eqd::eqman {
namespace {

manuals::Config config_for(const Request& request) {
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
std::vector<std::string> locales_for(const Request& request) {
  if (!request.locale.empty()) return {request.locale};
  std::string_view own;
  for (const char* variable : {"LC_ALL", "LC_MESSAGES", "LANG"}) {
    if (own.empty()) own = environment(variable);
  }
  if (manuals::language_tag(own).empty()) return {};
  std::vector<std::string> locales = split(environment("LANGUAGE"), ":");
  locales.emplace_back(own);
  return locales;
}

std::string_view first_given(std::string_view flag, const char* variable) {
  return flag.empty() ? environment(variable) : flag;
}

}  // namespace

Places::Places(const Request& request) : locales(locales_for(request)) {
  const manuals::Config config = config_for(request);
  std::string manpath(first_given(request.manpath, "MANPATH"));
  if (!request.extra_manpath.empty()) manpath = request.extra_manpath + ":" + manpath;
  roots = manuals::search_roots(manpath, environment("PATH"), config);
  preferences = {.sections = split(first_given(request.sections, "MANSECT"), ":,"),
                 .extension = request.extension,
                 .matches_case = request.matches_case};
  if (preferences.sections.empty()) preferences.sections = config.sections;
}

manuals::Finder Places::finder() const {
  return {manuals::find_trees(roots, locales), preferences};
}

}  // namespace eqd::eqman
