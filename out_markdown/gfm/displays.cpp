// What stands between fences or double dollars.
#include <algorithm>
#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "core/text/unicode.h"
#include "model/plain_text.h"
#include "model/text/words.h"
#include "out_latex/writer.h"
#include "out_markdown/gfm/blocks.h"
#include "out_markdown/gfm/dollars.h"

namespace eqd::gfm {
namespace {

constexpr size_t kUsageWidth = 78;
constexpr size_t kWidestHang = 24;
constexpr size_t kLongestGroup = 48;

// The end of the word at `at`, or of a short group such as "[-o file]" or "int flags,".
size_t end_of_group(std::string_view text, size_t at, bool is_c) {
  int depth = 0;
  for (size_t end = at; end - at < kLongestGroup; ++end) {
    if (end == text.size()) return end;
    if (text[end] == ' ' && (is_c ? end > at && text[end - 1] == ',' : depth <= 0)) return end;
    depth += is_one_of(text[end], "[<{(") ? 1 : is_one_of(text[end], "]>})") ? -1 : 0;
  }
  return std::min(text.find(' ', at), text.size());
}

// A fence does not fill its lines, so a usage is broken here, and hangs past its first word.
void append_filled(std::string_view text, bool is_c, std::string& out) {
  const size_t first = is_c ? text.find('(') : text.find(' ');
  const size_t hang = first < kWidestHang ? first + 1 : 4;
  size_t column = 0;
  for (size_t at = 0; at < text.size();) {
    const std::string_view group = slice(text, at, end_of_group(text, at, is_c));
    const size_t width = utf8_width(group);
    if (column > hang && column + 1 + width > kUsageWidth) {
      out.append("\n").append(hang, ' ');
      column = hang;
    } else if (at > 0) {
      out += ' ';
      ++column;
    }
    out += group;
    column += width;
    at += group.size() + 1;
  }
}

}  // namespace

void append_verbatim(model::Inlines lines, std::string& out) {
  for (const model::Inline& each : lines) {
    if (each.kind == model::InlineKind::Break) {
      out += '\n';
    } else {
      const size_t start = out.size();
      model::append_plain_text(model::Inlines(&each, 1), out);
      if (model::hides_address(each, tail(out, start)))
        out.append(" <").append(each.text).append(">");
    }
  }
}

void BlockWriter::write_fenced(std::string_view language, std::string_view lines) {
  const std::string fence = backquotes_around(lines, 3);
  sheet_.leave_gap();
  sheet_.write(fence + std::string(language));
  sheet_.write(lines);
  sheet_.write(fence);
}

// A footnote's mark is no markup in a fence, so it is repeated below.
void BlockWriter::write(const model::Code& code) {
  std::string lines;
  append_verbatim(code.content, lines);
  write_fenced(lines.starts_with("#include <") ? "c"
               : lines.starts_with("$ ")       ? "console"
                                               : "",
               lines);
  for (const model::Inline& each : code.content) {
    if (each.kind == model::InlineKind::Note) text_.add(model::Inlines(&each, 1));
  }
  write_paragraph();
}

void BlockWriter::write(const model::Synopsis& synopsis) {
  std::string lines;
  for (const model::Usage& usage : synopsis.usages) {
    text_.add_anchors(usage.term_anchors);
    if (!lines.empty()) lines += usage.follows_gap ? "\n\n" : "\n";
    std::string text;
    append_verbatim(usage.content, text);
    if (usage.is_unfilled) {
      lines += text;
    } else {
      append_filled(text, synopsis.is_c, lines);
    }
  }
  write_paragraph();
  write_fenced(synopsis.is_c ? "c" : "", lines);
}

void BlockWriter::write(const model::Equations& equations) {
  std::vector<const eqn::Equation*> run;
  for (const model::Formula& formula : equations.formulas) run.push_back(formula.equation);
  Buffer latex(context_.arena);
  if (run.size() == 1 && equations.formulas[0].label.empty()) {
    latex::write_equation(*run[0], latex::Mode::Display, latex);
  } else {
    latex::write_run(run, latex);
  }
  const std::optional<std::string> bare = between_dollars(latex.view());
  if (!bare) return write_fenced("math", latex.view());
  // At the start of a line, a minus or a digit might open a list.
  const bool starts_safely = is_alpha(peek(*bare, 0)) || is_one_of(peek(*bare, 0), "\\({");
  sheet_.write(std::string("$$\n").append(starts_safely ? "" : "{}") + *bare + "\n$$");
}

}  // namespace eqd::gfm
