// Prints the names and description of each page, and the titles of its sections.
//
//   c++ -std=c++20 whatis.cpp $(pkg-config --cflags --libs eqdoc) -o whatis

#include <cstdio>
#include <eqdoc.hpp>

namespace {

void print_page(const eqdoc::Formatter& formatter) {
  const eqdoc::Summary summary = formatter.summary();
  for (const std::string& name : summary.names) {
    std::printf("%s(%s) - %s\n", name.c_str(), summary.section.c_str(),
                summary.description.c_str());
  }
  for (eqdoc::Node node = formatter.root().first_child(); node; node = node.next_sibling()) {
    if (node.macro() == "SH" || node.macro() == "Sh") {
      const eqdoc::Node head = node.first_child();
      std::printf("  line %u: %s\n", node.line(), head.text().c_str());
    }
  }
}

}  // namespace

int main(int argc, char** argv) {
  eqdoc::Formatter formatter;  // one for all pages: it reuses its storage
  formatter.options().set_level(eqdoc::Level::Error);
  int status = 0;
  for (int i = 1; i < argc; ++i) {
    if (formatter.load_file(argv[i])) print_page(formatter);
    for (const eqdoc::Diagnostic& diagnostic : formatter.diagnostics()) {
      std::fprintf(stderr, "%s\n", to_string(diagnostic).c_str());
      status = 1;
    }
  }
  return status;
}
