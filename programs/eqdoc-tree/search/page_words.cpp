#include "programs/eqdoc-tree/search/page_words.h"

#include <cstddef>

#include "programs/eqdoc-tree/sources/entry.h"

namespace eqd::site {
namespace {

using Kind = eqdoc::Part::Kind;

// A passage ends with the first paragraph that takes it past this size, and a longer paragraph
// with the first word past twice that.
constexpr size_t kPassageBytes = 1200;

char letter_of(eqdoc::TermKind kind) {
  switch (kind) {
    case eqdoc::TermKind::Option: return 'o';
    case eqdoc::TermKind::Other: return 'x';
    default: return eqdoc::to_string(kind)[0];
  }
}

// Gathers text under the anchor that is in force.
class Passages {
 public:
  explicit Passages(std::string& out) : out_(out) {}

  // The anchor holds for as long as parts lie deeper than `depth`.
  void enter(std::string_view anchor, unsigned depth) { open_.push_back({anchor, depth}); }
  void reach(unsigned depth) {
    while (!open_.empty() && open_.back().depth >= depth) open_.pop_back();
  }

  void end_line() {
    if (text_.size() > kPassageBytes) flush();
    add_space();
  }

  void add(std::string_view text) {
    const std::string_view anchor = open_.empty() ? "" : open_.back().anchor;
    if (anchor != anchor_) flush();
    anchor_ = anchor;
    for (const char c : text) {
      if (c != ' ' && c != '\t' && c != '\n') {
        text_ += c;
      } else if (text_.size() > 2 * kPassageBytes) {
        flush();
      } else {
        add_space();
      }
    }
  }

  void flush() {
    if (text_.ends_with(' ')) text_.pop_back();
    if (!text_.empty()) out_.append("p\t").append(anchor_).append("\t").append(text_) += '\n';
    text_.clear();
  }

 private:
  struct Open {
    std::string_view anchor;
    unsigned depth;
  };

  void add_space() {
    if (!text_.empty() && text_.back() != ' ') text_ += ' ';
  }

  std::string& out_;
  std::vector<Open> open_;
  std::string_view anchor_;
  std::string text_;
};

bool is_within_line(Kind kind) {
  return kind == Kind::Text || kind == Kind::Span || kind == Kind::Link || kind == Kind::PageLink ||
         kind == Kind::Reference || kind == Kind::Math;
}

}  // namespace

void append_terms(std::span<const eqdoc::Term> terms, Anchors anchors, std::string& words) {
  for (const eqdoc::Term& term : terms) {
    const bool has_anchor = anchors == Anchors::All || term.name.starts_with('-');
    words.append("t\t").append(1, letter_of(term.kind)).append("\t");
    words.append(has_anchor ? term.anchor : "").append("\t").append(term.name) += '\n';
  }
}

void append_passages(std::span<const eqdoc::Part> parts, Anchors anchors, std::string& words) {
  words += "T\n";
  Passages passages(words);
  for (const eqdoc::Part& part : parts) {
    passages.reach(part.depth);
    if (!is_within_line(part.kind)) passages.end_line();
    // A tag's anchor stands for its whole definition.
    if (!part.anchor.empty() && anchors == Anchors::All) {
      passages.enter(part.anchor, part.kind == Kind::Tag ? part.depth - 1 : part.depth);
    }
    if (part.kind != Kind::Note && !part.text.empty()) passages.add(part.text);
  }
  passages.flush();
}

PageWords::PageWords(std::string_view lines) {
  while (!lines.empty()) {
    std::string_view line = take_item(lines);
    const std::string_view type = take_item(line, '\t');
    const std::string_view first = take_item(line, '\t');
    if (type == "t" && !first.empty()) {
      const std::string_view anchor = take_item(line, '\t');
      terms.push_back({first[0], anchor, line});
    } else if (type == "p") {
      passages.push_back({first, line});
    } else if (type == "T") {
      has_text = true;
    }
  }
}

}  // namespace eqd::site
