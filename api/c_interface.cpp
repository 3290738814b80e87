#include <climits>
#include <cstddef>
#include <cstdio>
#include <iterator>
#include <optional>
#include <string>
#include <vector>

#include "api/formats.h"
#include "api/include/eqdoc.h"
#include "api/include/eqdoc.hpp"

namespace eqd {
namespace {

// In the order of Part::Kind.
constexpr const char* kPartKinds[] = {
    "title",    "author",   "institution", "abstract", "section", "heading",         "paragraph",
    "code",     "synopsis", "usage",       "list",     "item",    "definition-list", "definition",
    "tag",      "inset",    "table",       "row",      "cell",    "equation",        "figure",
    "contents", "footnote", "text",        "span",     "link",    "page-link",       "reference",
    "math",     "note",     "break"};
static_assert(std::size(kPartKinds) == static_cast<size_t>(eqdoc::Part::Kind::Break) + 1);

bool show(eqdoc::Node node, size_t depth, eqdoc_visitor* visitor, void* data) {
  const std::string macro(node.macro());
  const std::string text = node.first_child() ? "" : node.text();
  const eqdoc_node shown{static_cast<eqdoc_node_kind>(node.kind()),
                         macro.c_str(),
                         text.c_str(),
                         static_cast<unsigned>(depth),
                         node.line(),
                         node.column()};
  return visitor(data, &shown) != 0;
}

// It does not recurse, since this is the caller's stack, which may be small.
void walk_nodes(eqdoc::Formatter& formatter, eqdoc_visitor* visitor, void* data) {
  std::vector<eqdoc::Node> next_at_depth = {formatter.root()};
  while (!next_at_depth.empty()) {
    const eqdoc::Node node = next_at_depth.back();
    if (!node) {
      next_at_depth.pop_back();
      continue;
    }
    next_at_depth.back() = node.next_sibling();
    if (show(node, next_at_depth.size() - 1, visitor, data)) {
      next_at_depth.push_back(node.first_child());
    }
  }
}

void walk_terms(eqdoc::Formatter& formatter, eqdoc_term_visitor* visitor, void* data) {
  size_t index = 0;
  for (const eqdoc::Term& term : formatter.terms()) {
    const std::string name(term.name);
    const std::string kind(to_string(term.kind));
    const std::string anchor(term.anchor);
    const std::string text = formatter.text_of_term(index++);
    const eqdoc_term shown{name.c_str(), kind.c_str(), anchor.c_str(),
                           text.c_str(), term.line,    term.column};
    if (visitor(data, &shown) == 0) return;
  }
}

void walk_references(eqdoc::Formatter& formatter, eqdoc_reference_visitor* visitor, void* data) {
  for (const eqdoc::Reference& each : formatter.references()) {
    const std::string name(each.name);
    const std::string section(each.section);
    const eqdoc_reference shown{name.c_str(), section.c_str(), each.is_guess ? 1 : 0, each.line,
                                each.column};
    if (visitor(data, &shown) == 0) return;
  }
}

void walk_parts(eqdoc::Formatter& formatter, eqdoc_part_visitor* visitor, void* data) {
  unsigned deepest_wanted = UINT_MAX;
  for (const eqdoc::Part& part : formatter.parts()) {
    if (part.depth > deepest_wanted) continue;
    const std::string detail(part.detail);
    const std::string text(part.text);
    const std::string target(part.target);
    const std::string anchor(part.anchor);
    const eqdoc_part shown{kPartKinds[static_cast<size_t>(part.kind)],
                           detail.c_str(),
                           text.c_str(),
                           target.c_str(),
                           anchor.c_str(),
                           part.depth,
                           part.line,
                           part.column};
    deepest_wanted = visitor(data, &shown) == 0 ? part.depth : UINT_MAX;
  }
}

}  // namespace

// The enumerations of the two headers list the same things in the same order.
static_assert(EQDOC_FORMAT_SVG == static_cast<int>(eqdoc::Format::Svg));
static_assert(EQDOC_LANGUAGE_MS == static_cast<int>(eqdoc::Language::Ms));
static_assert(EQDOC_LEVEL_SYSTEM_ERROR == static_cast<int>(eqdoc::Level::SystemError));
static_assert(EQDOC_NODE_EQUATION == static_cast<int>(eqdoc::Node::Kind::Equation));

struct CallbackResolver final : eqdoc::Resolver {
  std::error_code read(const std::string& path, std::string& bytes) override {
    const char* start = nullptr;
    size_t size = 0;
    const int error = function(data, path.c_str(), &start, &size);
    if (error == 0 && size > 0) bytes.assign(start, size);
    return {error, std::generic_category()};
  }

  eqdoc_resolver* function = nullptr;
  void* data = nullptr;
};

struct CallbackIndex final : eqdoc::ManualIndex {
  std::string find(std::string_view name, std::string_view section) const override {
    const char* url = function(data, std::string(name).c_str(), std::string(section).c_str());
    return url == nullptr ? "" : url;
  }

  eqdoc_manual_index* function = nullptr;
  void* data = nullptr;
};

}  // namespace eqd

struct eqdoc_formatter {
  eqdoc::Formatter inner;
  eqd::CallbackResolver resolver;
  eqd::CallbackIndex index;
  std::optional<eqdoc::Summary> summary;
  std::vector<const char*> names;  // of the summary
  char error[512] = "";            // fixed, so that it can tell of exhausted memory
};

namespace {

struct NoPage : std::runtime_error {
  using std::runtime_error::runtime_error;
};

struct NoOutput : std::runtime_error {
  using std::runtime_error::runtime_error;
};

eqdoc_status fail(eqdoc_formatter* formatter, eqdoc_status status, const char* cause) {
  std::snprintf(formatter->error, sizeof formatter->error, "%s", cause);
  return status;
}

// No exception gets past this.
template <typename Work>
eqdoc_status guarded(eqdoc_formatter* formatter, Work work) noexcept {
  try {
    work(formatter->inner);
    return EQDOC_OK;
  } catch (const eqdoc::OptionError& error) {
    return fail(formatter, EQDOC_BAD_OPTION, error.what());
  } catch (const NoPage& error) {
    return fail(formatter, EQDOC_NO_PAGE, error.what());
  } catch (const NoOutput& error) {
    return fail(formatter, EQDOC_NO_OUTPUT, error.what());
  } catch (const std::exception& error) {
    return fail(formatter, EQDOC_FAILED, error.what());
  } catch (...) {
    return fail(formatter, EQDOC_FAILED, "a callback threw an exception");
  }
}

template <typename Change>
eqdoc_status set(eqdoc_formatter* formatter, Change change) {
  return guarded(formatter, [&](eqdoc::Formatter& inner) { change(inner.options()); });
}

template <typename Load>
eqdoc_status load(eqdoc_formatter* formatter, Load read) {
  formatter->summary.reset();
  return guarded(formatter, [&](eqdoc::Formatter& inner) {
    if (read(inner)) return;
    throw NoPage(inner.diagnostics().empty() ? "no page" : to_string(inner.diagnostics().back()));
  });
}

template <typename Work>
eqdoc_status with_page(eqdoc_formatter* formatter, Work work) {
  if (!formatter->inner.root()) return fail(formatter, EQDOC_NO_PAGE, "no page is loaded");
  return guarded(formatter, work);
}

template <typename Render>
void give_output(eqdoc::Formatter& inner, Render render, const char** bytes, size_t* size) {
  const size_t earlier = inner.diagnostics().size();
  const std::string_view output = render();
  *bytes = output.data();
  if (size != nullptr) *size = output.size();
  if (!output.empty() || inner.options().format() == eqdoc::Format::Lint) return;
  const bool is_explained = inner.diagnostics().size() > earlier;
  throw NoOutput(is_explained ? to_string(inner.diagnostics().back())
                              : "the page has nothing to give in this format");
}

template <typename Enumeration>
Enumeration checked(unsigned value, Enumeration last) {
  if (value > static_cast<unsigned>(last)) throw eqdoc::OptionError("value out of range");
  return static_cast<Enumeration>(value);
}

std::string_view or_empty(const char* text) { return text == nullptr ? "" : text; }

}  // namespace

using eqdoc::Formatter;
using eqdoc::Options;

const char* eqdoc_version() { return EQDOC_VERSION; }

eqdoc_formatter* eqdoc_new() {
  try {
    return new eqdoc_formatter;
  } catch (const std::bad_alloc&) {
    return nullptr;
  }
}

void eqdoc_free(eqdoc_formatter* formatter) { delete formatter; }
const char* eqdoc_error(const eqdoc_formatter* formatter) { return formatter->error; }

eqdoc_status eqdoc_set_format(eqdoc_formatter* formatter, eqdoc_format format) {
  return set(formatter,
             [&](Options& o) { o.set_format(checked(format, eqd::kFormats.back().format)); });
}

eqdoc_status eqdoc_set_language(eqdoc_formatter* formatter, eqdoc_language language) {
  return set(formatter,
             [&](Options& o) { o.set_language(checked(language, eqdoc::Language::Ms)); });
}

eqdoc_status eqdoc_set_profile(eqdoc_formatter* formatter, eqdoc_profile profile) {
  return set(formatter,
             [&](Options& o) { o.set_profile(checked(profile, eqdoc::Profile::Mandoc2026)); });
}

eqdoc_status eqdoc_set_level(eqdoc_formatter* formatter, eqdoc_level mildest_reported) {
  return set(formatter, [&](Options& o) {
    o.set_level(checked(mildest_reported, eqdoc::Level::SystemError));
  });
}

eqdoc_status eqdoc_set_os_name(eqdoc_formatter* formatter, const char* name) {
  return set(formatter, [&](Options& o) { o.set_os_name(or_empty(name)); });
}

eqdoc_status eqdoc_set_encoding(eqdoc_formatter* formatter, const char* name) {
  return set(formatter, [&](Options& o) { o.set_encoding(or_empty(name)); });
}

eqdoc_status eqdoc_set_output_option(eqdoc_formatter* formatter, const char* setting) {
  return set(formatter, [&](Options& o) { o.set_output_option(or_empty(setting)); });
}

eqdoc_status eqdoc_set_repair(eqdoc_formatter* formatter, const char* name, int enabled) {
  if (name == nullptr) return set(formatter, [&](Options& o) { o.set_repairs(enabled != 0); });
  return set(formatter, [&](Options& o) { o.set_repair(name, enabled != 0); });
}

eqdoc_status eqdoc_set_limit(eqdoc_formatter* formatter, const char* name, size_t value) {
  return set(formatter, [&](Options& o) { o.set_limit(or_empty(name), value); });
}

eqdoc_status eqdoc_add_include_folder(eqdoc_formatter* formatter, const char* path) {
  return set(formatter, [&](Options& o) { o.add_include_folder(std::string(or_empty(path))); });
}

void eqdoc_set_resolver(eqdoc_formatter* formatter, eqdoc_resolver* resolver, void* data) {
  formatter->resolver.function = resolver;
  formatter->resolver.data = data;
  formatter->inner.set_resolver(resolver == nullptr ? nullptr : &formatter->resolver);
}

void eqdoc_set_manual_index(eqdoc_formatter* formatter, eqdoc_manual_index* index, void* data) {
  formatter->index.function = index;
  formatter->index.data = data;
  formatter->inner.set_manual_index(index == nullptr ? nullptr : &formatter->index);
}

eqdoc_status eqdoc_load(eqdoc_formatter* formatter, const char* bytes, size_t size,
                        const char* name) {
  return load(formatter, [&](Formatter& f) {
    return name == nullptr ? f.load({bytes, size}) : f.load({bytes, size}, name);
  });
}

eqdoc_status eqdoc_load_file(eqdoc_formatter* formatter, const char* path) {
  return load(formatter, [&](Formatter& f) { return f.load_file(std::string(or_empty(path))); });
}

eqdoc_status eqdoc_load_equation(eqdoc_formatter* formatter, const char* text) {
  return load(formatter, [&](Formatter& f) { return f.load_equation(or_empty(text)); });
}

eqdoc_status eqdoc_render(eqdoc_formatter* formatter, const char** bytes, size_t* size) {
  return with_page(formatter, [&](Formatter& inner) {
    give_output(inner, [&] { return inner.render(); }, bytes, size);
  });
}

eqdoc_status eqdoc_add_to_book(eqdoc_formatter* formatter) {
  return with_page(formatter, [](Formatter& inner) { inner.add_to_book(); });
}

eqdoc_status eqdoc_render_book(eqdoc_formatter* formatter, const char** bytes, size_t* size) {
  return guarded(formatter, [&](Formatter& inner) {
    give_output(inner, [&] { return inner.render_book(); }, bytes, size);
  });
}

eqdoc_status eqdoc_get_summary(eqdoc_formatter* formatter, eqdoc_summary* summary) {
  return with_page(formatter, [&](Formatter& inner) {
    if (!formatter->summary) formatter->summary = inner.summary();
    const eqdoc::Summary& held = *formatter->summary;
    formatter->names.clear();
    for (const std::string& name : held.names) formatter->names.push_back(name.c_str());
    formatter->names.push_back(nullptr);
    *summary = {held.title.c_str(), held.section.c_str(), held.date.c_str(),
                formatter->names.data(), held.description.c_str()};
  });
}

int eqdoc_get_diagnostic(const eqdoc_formatter* formatter, size_t index,
                         eqdoc_diagnostic* diagnostic) {
  const std::span<const eqdoc::Diagnostic> all = formatter->inner.diagnostics();
  if (index >= all.size()) return 0;
  const eqdoc::Diagnostic& held = all[index];
  *diagnostic = {static_cast<eqdoc_level>(held.level),
                 held.text.c_str(),
                 held.detail.c_str(),
                 held.file.c_str(),
                 held.line,
                 held.column};
  return 1;
}

eqdoc_status eqdoc_walk(eqdoc_formatter* formatter, eqdoc_visitor* visitor, void* data) {
  return with_page(formatter, [&](Formatter& inner) { eqd::walk_nodes(inner, visitor, data); });
}

eqdoc_status eqdoc_walk_terms(eqdoc_formatter* formatter, eqdoc_term_visitor* visitor, void* data) {
  return with_page(formatter, [&](Formatter& inner) { eqd::walk_terms(inner, visitor, data); });
}

eqdoc_status eqdoc_walk_references(eqdoc_formatter* formatter, eqdoc_reference_visitor* visitor,
                                   void* data) {
  return with_page(formatter,
                   [&](Formatter& inner) { eqd::walk_references(inner, visitor, data); });
}

eqdoc_status eqdoc_walk_parts(eqdoc_formatter* formatter, eqdoc_part_visitor* visitor, void* data) {
  return with_page(formatter, [&](Formatter& inner) { eqd::walk_parts(inner, visitor, data); });
}
