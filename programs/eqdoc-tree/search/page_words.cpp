#include "programs/eqdoc-tree/search/page_words.h"

#include <fcntl.h>

#include <cstddef>
#include <cstdio>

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

constexpr const char* kPath = ".eqdoc-tree/words";
constexpr const char* kDraft = "words";
constexpr std::string_view kHeading = "eqdoc-tree words 1\n";

// "PAGE HAS-TEXT SIZE CHECKSUM\n", each in a fixed number of hexadecimal digits.
constexpr size_t kItemHeadBytes = 16 + 1 + 1 + 1 + 8 + 1 + 16 + 1;

uint64_t identity_of(const Entry& page) {
  return Hash().add(page.key_hash).add(page.record.recipe).value();
}

}  // namespace

void append_terms(std::span<const eqdoc::Term> terms, std::string& words) {
  for (const eqdoc::Term& term : terms) {
    words.append("t\t").append(1, letter_of(term.kind)).append("\t");
    words.append(term.anchor).append("\t").append(term.name) += '\n';
  }
}

void append_passages(std::span<const eqdoc::Part> parts, std::string& words) {
  words += "T\n";
  Passages passages(words);
  for (const eqdoc::Part& part : parts) {
    passages.reach(part.depth);
    if (!is_within_line(part.kind)) passages.end_line();
    // A tag's anchor stands for its whole definition.
    if (!part.anchor.empty()) {
      passages.enter(part.anchor, part.kind == Kind::Tag ? part.depth - 1 : part.depth);
    }
    if (part.kind != Kind::Note && !part.text.empty()) passages.add(part.text);
  }
  passages.flush();
}

PageWords::PageWords(std::string_view lines) {
  while (!lines.empty()) {
    std::string_view line = take_line(lines);
    const std::string_view type = take_field(line, '\t');
    const std::string_view first = take_field(line, '\t');
    if (type == "t" && !first.empty()) {
      const std::string_view anchor = take_field(line, '\t');
      terms.push_back({first[0], anchor, line});
    } else if (type == "p") {
      passages.push_back({first, line});
    } else if (type == "T") {
      has_text = true;
    }
  }
}

// An item that is damaged is passed over, and one that is torn ends the file.
StoredWords::StoredWords(const OutputFolder& folder)
    : file_(Descriptor(
          openat(folder.descriptor(), kPath, O_RDONLY | O_NOFOLLOW | O_NONBLOCK | O_CLOEXEC))) {
  const auto status = folder.status_of(kPath);
  std::string head;
  std::string words;
  if (!status || !file_.read({0, kHeading.size()}, head) || head != kHeading) return;
  for (uint64_t at = kHeading.size(); file_.read({at, kItemHeadBytes}, head);) {
    std::string_view fields = head;
    const uint64_t identity = take_number(fields, ' ');
    const bool has_text = take_number(fields, ' ') != 0;
    const Spooled place{at + kItemHeadBytes, static_cast<size_t>(take_number(fields, ' '))};
    if (place.size > status->size || !file_.read(place, words)) return;
    if (take_number(fields, ' ') == hash_of(words)) items_[identity] = {place, has_text};
    at = place.offset + place.size;
  }
}

bool StoredWords::has(const Entry& page, bool with_text) const {
  const auto found = items_.find(identity_of(page));
  return found != items_.end() && (found->second.has_text || !with_text);
}

bool StoredWords::read(const Entry& page, std::string& words) const {
  const auto found = items_.find(identity_of(page));
  return found != items_.end() && file_.read(found->second.place, words);
}

NewWords::NewWords(const OutputFolder& folder)
    : folder_(folder), file_(folder.open_draft(kDraft)), output_(file_.number()) {
  output_.write(kHeading);
}

void NewWords::add(const Entry& page, std::string_view words, bool has_text) {
  char head[kItemHeadBytes + 1];
  std::snprintf(head, sizeof head, "%016llx %c %08x %016llx\n",
                static_cast<unsigned long long>(identity_of(page)), has_text ? '1' : '0',
                static_cast<uint32_t>(words.size()),
                static_cast<unsigned long long>(hash_of(words)));
  output_.write(head);
  output_.write(words);
}

void NewWords::commit() {
  output_.flush();
  if (!output_.error() && !file_.close()) folder_.settle_draft(kDraft, kPath);
}

}  // namespace eqd::site
