// Takes a paper line by line, and makes a flat tree of it; see calls.h.
#include <algorithm>
#include <cstddef>
#include <string>

#include "core/memory/name_table.h"
#include "ms/accents.h"
#include "ms/calls.h"
#include "ms/language.h"
#include "ms/package.h"
#include "ms/paper.h"

namespace eqd::ms {
namespace {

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
    if (call_of(call) == Call::NumberedHeading) number_heading(call);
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

Call call_of(const Node& node) {
  const CallRow* row =
      node.is(Macro::None, NodeKind::Element) ? kCallsByName.find(node.text) : nullptr;
  return row == nullptr ? Call::None : row->call;
}

std::unique_ptr<roff::Language> make_language(roff::Host& host) {
  return std::make_unique<Parser>(host);
}

}  // namespace eqd::ms
