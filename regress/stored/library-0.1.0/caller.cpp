// Calls everything that the headers of version 0.1.0 declare, which lie beside this file, and
// prints what it gets. It must run on each later shared library.

#include <fcntl.h>

#include <cstring>
#include <iostream>
#include <utility>

#include "eqdoc.h"
#include "eqdoc.hpp"

namespace {

constexpr char kIncluded[] = ".Xr glaze 7\n";
constexpr char kPage[] =
    ".Dd May 1, 2020\n.Dt KILN 1\n.Os\n.Sh NAME\n.Nm kiln\n.Nd fire pots\n.Sh DESCRIPTION\n"
    ".so other\n.TS\nl l.\ncone\tramp\n.TE\n.Zz\n";

struct World : eqdoc::Resolver, eqdoc::ManualIndex {
  std::error_code read(const std::string& /*path*/, std::string& bytes) override {
    bytes = kIncluded;
    return {};
  }
  std::string find(std::string_view name, std::string_view /*section*/) const override {
    return std::string(name) + ".html";
  }
};

bool has(std::string_view text, std::string_view part) { return text.find(part) != text.npos; }

void print_cells(eqdoc::Node node) {
  if (node.kind() == eqdoc::Node::Kind::TableCell) std::cout << "cell " << node.text() << '\n';
  if (node.macro() == "Nm") std::cout << "Nm " << node.line() << ':' << node.column() << '\n';
  for (eqdoc::Node child = node.first_child(); child; child = child.next_sibling()) {
    print_cells(child);
  }
}

eqdoc::Options all_options() {
  eqdoc::Options options;
  options.set_format(eqdoc::Format::Html);
  options.set_language(eqdoc::Language::Mdoc);
  options.set_level(eqdoc::Level::Error);
  options.set_stop(false);
  options.set_base_system(eqdoc::BaseSystem::OpenBsd);
  options.set_os_name("Pottery");
  options.set_repairs(true);
  options.set_encoding("utf-8");
  options.set_output_option("fragment");
  options.set_repair("fields", false);
  options.set_limit("nesting", 100);
  try {
    options.set_limit("none", 1);
  } catch (const eqdoc::OptionError& error) {
    std::cout << error.what() << '\n';
  }
  eqdoc::Options copy;
  copy = eqdoc::Options(options);
  return copy;
}

void call_cpp(const char* path) {
  World world;
  eqdoc::Formatter first(all_options());
  eqdoc::Formatter formatter(std::move(first));
  formatter = eqdoc::Formatter(formatter.options());
  formatter.set_resolver(&world);
  formatter.set_manual_index(&world);
  std::cout << formatter.load(kPage) << has(formatter.render(), "href=\"glaze.html\"") << '\n';
  for (const auto& message : formatter.diagnostics()) std::cout << to_string(message) << '\n';
  std::cout << formatter.summary().names.at(0) << ": " << formatter.summary().description << '\n';
  print_cells(formatter.root());
  std::vector<eqdoc::Tag> tags;
  formatter.options().set_format(eqdoc::Format::Ascii);
  formatter.render(&tags);
  std::cout << tags.at(1).term << ' ' << tags.at(1).line << '\n';
  std::cout << formatter.load_file(path) << formatter.load_descriptor(open(path, O_RDONLY), path)
            << formatter.load_equation("x") << eqdoc::version().starts_with("0.")
            << eqdoc::Options::output_option_names().empty()
            << eqdoc::Options::repair_names().empty() << eqdoc::Options::limit_names().empty()
            << '\n';
}

void call_c(const char* path) {
  eqdoc_formatter* f = eqdoc_new();
  std::cout << eqdoc_set_format(f, EQDOC_FORMAT_HTML) << eqdoc_set_language(f, EQDOC_LANGUAGE_MDOC)
            << eqdoc_set_level(f, EQDOC_LEVEL_ERROR) << eqdoc_set_os_name(f, "Pottery")
            << eqdoc_set_encoding(f, "utf-8") << eqdoc_set_output_option(f, "toc")
            << eqdoc_set_repair(f, nullptr, 1) << eqdoc_set_limit(f, "none", 1) << eqdoc_error(f)
            << '\n';
  const auto resolve = [](void*, const char*, const char** bytes, size_t* size) {
    *size = std::strlen(*bytes = kIncluded);
    return 0;
  };
  eqdoc_set_resolver(f, resolve, nullptr);
  eqdoc_set_manual_index(f, [](void*, const char*, const char*) { return "there"; }, nullptr);
  const char* html = "";
  eqdoc_summary summary{};
  eqdoc_diagnostic message{};
  std::cout << eqdoc_load(f, kPage, sizeof kPage - 1, "page") << eqdoc_render(f, &html, nullptr)
            << has(html, "href=\"there\"") << eqdoc_get_summary(f, &summary) << summary.title
            << eqdoc_get_diagnostic(f, 0, &message) << message.text << '\n';
  const auto visit = [](void*, const eqdoc_node* node) {
    if (node->kind == EQDOC_NODE_TABLE_CELL) std::cout << node->depth << node->text << '\n';
    return 1;
  };
  eqdoc_walk(f, visit, nullptr);
  std::cout << eqdoc_load_file(f, path) << eqdoc_load_equation(f, "x") << *eqdoc_version() << '\n';
  eqdoc_free(f);
}

}  // namespace

int main(int /*count*/, char** arguments) {
  call_cpp(arguments[1]);
  call_c(arguments[1]);
}
