// Takes a paper line by line, makes a flat tree of it (see calls.h), and then its model.
#include <algorithm>
#include <cstddef>
#include <iterator>
#include <string>
#include <string_view>

#include "core/memory/arena.h"
#include "core/memory/names.h"
#include "core/text/ascii.h"
#include "core/text/glyphs.h"
#include "core/text/unicode.h"
#include "core/tree/node.h"
#include "model/plain_text.h"
#include "ms/calls.h"
#include "ms/describer.h"
#include "ms/language.h"

namespace eqd::ms {
namespace {

// How many lines and calls may stand between a mark and its footnote.
constexpr int kFarthestMark = 12;

// *, **, \(dg or \u1\d.
std::string_view mark_at_start(std::string_view text) {
  if (text.starts_with("\\u")) {
    const size_t end = text.substr(0, 16).find("\\d");
    return end == std::string_view::npos ? "" : text.substr(0, end + 2);
  }
  size_t size = 0;
  for (size_t before = 1; before != size && size < 16;) {
    before = size;
    for (const std::string_view sign :
         {"*", "\\(**", "\\(dg", "\\(dd", "\\(sc", "\\[dg]", "\\[dd]", "†", "‡"}) {
      if (tail(text, size).starts_with(sign)) size += sign.size();
    }
  }
  return text.substr(0, size);
}

void replace_mark_before(Arena& arena, const Node& footnote, std::string_view mark) {
  Node* line = footnote.previous;
  for (int count = 0; line != nullptr && count < kFarthestMark; ++count, line = line->previous) {
    if (call_of(*line) == Action::FootnoteEnd) return;
    const size_t at = line->is_text() ? line->text.rfind(mark) : std::string_view::npos;
    if (at == std::string_view::npos || (at > 0 && line->text[at - 1] == '\\')) continue;
    line->text =
        arena.join({line->text.substr(0, at), kNoteMark, tail(line->text, at + mark.size())});
    return;
  }
}

// Older papers type a footnote's mark twice: in the text, and at the start of the footnote. This
// puts kNoteMark in place of the first, and makes the second the argument of the .FS.
void find_typed_marks(Arena& arena, Node& root) {
  for (Node& call : root.children()) {
    if (call_of(call) != Action::Footnote) continue;
    Node* first = call.next;
    for (int count = 0; first != nullptr && !first->is_text() && count < 4; ++count)
      first = first->next;
    if (first != nullptr && first->is_text() && call.first_child == nullptr) {
      const std::string_view text = tail(first->text, first->text.starts_with("\\&") ? 2 : 0);
      if (text.starts_with(kNoteMark))
        first->text = arena.join({"\\&", tail(text, kNoteMark.size())});
      if (const std::string_view mark = mark_at_start(text); !mark.empty()) {
        Node& word = arena.make<Node>();
        word.kind = NodeKind::Text;
        word.text = mark;
        append_child(call, word);
        first->text = arena.join({"\\&", tail(text, mark.size())});
      }
    }
    if (!argument(call).empty()) replace_mark_before(arena, call, argument(call));
  }
}

// Describing may take this part of the memory that is left; the blocks need the rest.
constexpr size_t kDescribingShare = 4;

// A paper asks for its contents last, when troff knows the pages, and they are bound first.
model::Blocks with_contents(Arena& arena, model::Blocks body) {
  const std::span<model::Block> blocks = arena.make_array<model::Block>(body.size() + 1);
  blocks[0].content = model::Contents{};
  std::ranges::copy(body, blocks.begin() + 1);
  return {blocks.data(), blocks.size()};
}

// The model of a parsed paper. At a limit, it reports that and returns what it has.
const model::Page& lower_paper(Context& context, Document& document) {
  static constexpr model::Cover kNoCover;
  static constexpr model::Page kEmptyPaper{
      .cover = &kNoCover,
      .conventions = {
          .has_header_and_footer = false, .indents_body = false, .is_reference = false}};
  Arena& arena = context.arena;
  try {
    find_typed_marks(arena, document.root);
    Paper paper(context, document);
    model::Builder body = paper.builder();
    model::describe_within_share(paper.context, kDescribingShare,
                                 [&] { Describer(paper, body, Scope::Body).describe_paper(); });

    paper.cover.title = paper.title.take_inlines();
    paper.cover.authors = {paper.authors.data(), paper.authors.size()};
    model::Page& page = arena.make<model::Page>(kEmptyPaper);
    page.cover = &arena.make<model::Cover>(paper.cover);
    model::Inlines words = page.cover->title;
    while (!words.empty() && words.back().kind == model::InlineKind::Note)
      words = words.first(words.size() - 1);
    page.title = arena.copy(model::plain_text(words));
    page.date = paper.date;
    page.body = body.take_blocks();
    if (paper.wants_contents) page.body = with_contents(arena, page.body);
    model::finish_page(context, page);
    return page;
  } catch (const LimitExceeded& exceeded) {
    context.diagnostics.report_limit(exceeded.limit(), {});
    return kEmptyPaper;
  }
}

constexpr std::string_view kMark = "\\X'ms:";
constexpr size_t kMarkSize = kMark.size() + 3;

struct AccentMark {
  char code;
  char in_glyph_names;  // as the ' of \('e
  std::string_view combining;
};

constexpr AccentMark kAccents[] = {
    {'a', '\'', "\u0301"}, {'g', '`', "\u0300"}, {'f', '^', "\u0302"}, {'t', '~', "\u0303"},
    {'u', ':', "\u0308"},  {'c', ',', "\u0327"}, {'v', 'v', "\u030C"}, {'m', ' ', "\u0304"},
    {'d', ' ', "\u0323"},  {'o', 'o', "\u030A"}, {'s', '/', "\u0338"},
};

void append_accented(char letter, const AccentMark& accent, std::string& out) {
  const std::string name{accent.in_glyph_names, letter};
  const Glyph* glyph = find_glyph(name);
  // Other glyphs have such names too: \(or is a bar.
  if (glyph != nullptr && is_letter(glyph->code_point)) {
    out.append("\\[").append(name).append("]");
  } else {
    out.append(1, letter).append(accent.combining);
  }
}

// The strings for accents leave marks in roff text: \X'ms:<a' before a letter, or after .AM,
// \X'ms:>a' behind it. This joins each with its letter.
std::string_view with_accents(Arena& arena, std::string_view text) {
  if (text.find(kMark) == std::string_view::npos) return text;
  std::string out;
  for (size_t at = 0; (at = text.find(kMark)) != std::string_view::npos;) {
    const char side = peek(text, at + kMark.size());
    const auto* accent =
        std::ranges::find(kAccents, peek(text, at + kMark.size() + 1), &AccentMark::code);
    const bool is_accent = is_one_of(side, "<>") && accent != std::end(kAccents);
    out.append(text.substr(0, is_accent ? at : at + 1));
    text = tail(text, at + (is_accent ? kMarkSize : 1));
    if (is_accent && side == '<' && is_alpha(peek(text, 0))) {
      append_accented(text[0], *accent, out);
      text.remove_prefix(1);
    } else if (is_accent && side == '>' && !out.empty() && is_alpha(out.back())) {
      const char letter = out.back();
      out.pop_back();
      append_accented(letter, *accent, out);
    }
  }
  return arena.join({out, text});
}

constexpr NameTable kCallsByName(kCalls);
constexpr int kDeepestNumber = 9;

class Parser final : public roff::Language {
 public:
  explicit Parser(roff::Host& host) : host_(host), arena_(host.context.arena), tree_(host.tree) {}

  std::string_view package() const override { return ms::package(); }

  void text_line(const roff::Line& line) override {
    const std::string_view text = with_accents(arena_, line.rest());
    host_.add_text_line(text, line.position()).flags.ends_sentence = false;
  }

  void named_line(std::string_view name, Position position, const roff::Line& arguments) override {
    roff::Line line = arguments;
    Node& call = tree_.open(NodeKind::Element, Macro::None, position);
    call.text = name;
    while (!line.at_end()) {
      const Position start = line.position();
      host_.add_text(with_accents(arena_, host_.read_argument(line)), start);
    }
    if (call_of(call) == Action::NumberedHeading) number_heading(call);
    tree_.close();
  }

  void macro_line(Macro /*macro*/, Position /*position*/, roff::Line /*line*/) override {}
  void before(roff::Insertion /*insertion*/, std::string_view /*name*/) override {}
  void begin_cell() override {}
  void end_cell() override {}
  void finish() override {}

  void validate() override {
    Document& document = tree_.document();
    document.has_body = true;
    document.paper = &lower_paper(host_.context, document);
  }

 private:
  int& counter(int level) {
    return host_.number_register(std::string{'H', static_cast<char>('0' + level)});
  }

  // The counters are registers that a paper may read and set, so this cannot wait. The call is
  // left with its number as its one argument.
  void number_heading(Node& call) {
    int level = argument(call).empty() ? 1 : leading_integer(argument(call));
    if (argument(call) == "S") {
      for (level = 0; level < kDeepestNumber && !argument(call, level + 1).empty(); ++level) {
        counter(level + 1) = leading_integer(argument(call, level + 1));
      }
      level = std::max(level, 1);
    } else if (level <= 0) {
      counter(level = 1) = 1;
    } else {
      int& count = counter(level = std::min(level, kDeepestNumber));
      count = std::clamp(count, 0, 1'000'000) + 1;
    }
    std::string number;
    for (int each = 1; each <= kDeepestNumber; ++each) {
      if (each > level) counter(each) = 0;
      if (each <= level) number.append(each > 1 ? "." : "").append(std::to_string(counter(each)));
    }
    while (call.first_child != nullptr) unlink(*call.first_child);
    tree_.add_text(arena_.copy(number), call.position);
  }

  roff::Host& host_;
  Arena& arena_;
  TreeBuilder& tree_;
};

}  // namespace

Action call_of(const Node& node) {
  const CallRow* row =
      node.is(Macro::None, NodeKind::Element) ? kCallsByName.find(node.text) : nullptr;
  return row == nullptr ? Action::None : row->call;
}

std::unique_ptr<roff::Language> make_language(roff::Host& host) {
  return std::make_unique<Parser>(host);
}

}  // namespace eqd::ms
