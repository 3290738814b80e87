// Fonts, options and links.

#include "core/text/manual_reference.h"
#include "man/tree.h"
#include "out_term/man/man_writer.h"

namespace eqd::term {
namespace {

// The section in the second argument of `.BR name (3),`; empty if it is something else.
std::string_view section_in(const Node* argument) {
  return argument == nullptr ? "" : leading_section(argument->text);
}

}  // namespace

void ManWriter::plain(const Node& element) { write_from(element.first_child); }

void ManWriter::bold(const Node& element) {
  terminal_.set_font(Font::Bold);
  plain(element);
}

void ManWriter::italic(const Node& element) {
  terminal_.set_font(Font::Italic);
  plain(element);
}

void ManWriter::alternating(const Node& element) {
  const std::array<Font, 2> fonts = man::alternating_fonts(element.macro);
  const bool makes_links = terminal_.context().options.terminal.links && !terminal_.in_link();
  size_t turn = 0;
  for (const Node& argument : element.children()) {
    terminal_.set_font(fonts[turn++ % 2]);
    const std::string_view section = makes_links ? section_in(argument.next) : "";
    if (!section.empty()) terminal_.begin_manual_link(argument.text, section);
    terminal_.word(argument.text);
    if (!section.empty()) terminal_.end_link();
    if (argument.flags.ends_sentence) terminal_.end_sentence();
    if (argument.next != nullptr) terminal_.join();
  }
}

void ManWriter::option(const Node& element) {
  terminal_.word("[");
  terminal_.join();
  terminal_.keep_now();
  if (const Node* key = element.first_child) {
    terminal_.set_font(Font::Bold);
    terminal_.word(key->text);
    if (key->next != nullptr) {
      terminal_.set_font(Font::Italic);
      terminal_.word(key->next->text);
    }
  }
  terminal_.set_font(Font::Roman);
  terminal_.end_keep();
  terminal_.join();
  terminal_.word("]");
}

void ManWriter::reference(const Node& element) {
  const man::Reference reference = man::reference_of(element);
  terminal_.begin_manual_link(reference.name, reference.section);
  terminal_.set_font(Font::Italic);
  terminal_.word(reference.name);
  terminal_.set_font(Font::Roman);
  if (!reference.section.empty()) {
    terminal_.join();
    terminal_.word(terminal_.context().arena.join({"(", reference.section, ")"}));
  }
  terminal_.end_link();
  for (const Node* trailer = reference.trailer; trailer != nullptr; trailer = trailer->next) {
    if (trailer == reference.trailer) terminal_.join();
    terminal_.word(trailer->text);
    if (trailer->flags.ends_sentence) terminal_.end_sentence();
  }
}

void ManWriter::link(const Node& block) {
  const Node* address = block.head()->first_child;
  const auto begin_link = [&] {
    if (address == nullptr || !terminal_.context().options.terminal.links) return;
    terminal_.begin_link(
        terminal_.context().arena.join({block.is(Macro::MT) ? "mailto:" : "", address->text}));
  };
  begin_part(*block.body());
  begin_link();
  write_from(block.body()->first_child);
  terminal_.end_link();
  end_part(*block.body());

  terminal_.word("<");
  terminal_.join();
  begin_link();
  if (address != nullptr) write(*address);
  terminal_.end_link();
  terminal_.join();
  terminal_.word(">");
}

}  // namespace eqd::term
