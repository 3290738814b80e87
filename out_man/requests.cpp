// roff(7) requests, most of which man(7) can take as they are.
#include <utility>

#include "out_man/walker.h"

namespace eqd::man_writer {
namespace {

void write_with_arguments(Source& source, const Node& request, const Node* end = nullptr) {
  source.control(".");
  source.put(macro_name(request.macro));
  for (const Node* word = request.first_child; word != end; word = word->next) {
    source.word(word->text);
  }
  source.due.new_line = true;
}

void write_space(Source& source, const Node& request) {
  if (std::exchange(source.due.paragraph, false)) {
    source.control_line(".PP");
  } else {
    write_with_arguments(source, request);
  }
}

// The first child is the number of lines, and the others are the lines.
void write_aligned_lines(Walker& walker, const Node& request) {
  write_with_arguments(walker.source, request, request.first_child->next);
  for (const Node* line = request.first_child->next; line != nullptr; line = line->next) {
    walker.write(*line);
  }
  walker.source.due.new_line = true;
}

}  // namespace

void write_request(Walker& walker, const Node& node) {
  Source& source = walker.source;
  switch (node.macro) {
    case Macro::br: source.due.line_break = true; break;
    case Macro::sp: write_space(source, node); break;
    case Macro::ce:
    case Macro::rj: write_aligned_lines(walker, node); break;
    default: write_with_arguments(source, node);
  }
}

}  // namespace eqd::man_writer
