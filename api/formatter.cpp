#include <algorithm>
#include <optional>

#include "api/formats.h"
#include "api/include/eqdoc.hpp"
#include "api/internals.h"
#include "api/pipeline.h"
#include "core/roomy_stack.h"
#include "core/tree/node.h"
#include "eqn/tree.h"
#include "model/lower.h"
#include "model/plain_text.h"
#include "roff/input/source.h"
#include "tbl_stub/table.h"

namespace eqdoc {
namespace {

constexpr eqd::Message kCannotRead{"cannot-read", eqd::Level::SystemError, "read"};

constexpr eqd::model::Page kEmptyPage;

using Parse = decltype(eqd::parse_document);

auto copy_of(std::string_view bytes) {
  return [bytes](eqd::Buffer& file) {
    file.append(bytes);
    return std::error_code();
  };
}

// Where a page came from, and so what its name means and what it may include.
enum class PageOrigin : uint8_t { File, Stream, Memory };

// Who is asked for a page's includes in place of the disk. At most one of them is set.
struct Suppliers {
  Resolver* resolver = nullptr;
  Internals::FindInclude find;
};

// The files of one load.
class IncludedFiles final : public eqd::FileSource {
 public:
  IncludedFiles(const eqd::Context& context, const eqd::RoomyStack& stack,
                const Suppliers& suppliers, const std::string& page, PageOrigin origin)
      : context_(context), stack_(stack), suppliers_(suppliers), page_(page), origin_(origin) {}

  eqd::Inclusion read(std::string_view name, std::string_view including,
                      eqd::Buffer& bytes) override {
    if (suppliers_.resolver != nullptr) return ask_resolver(std::string(name), bytes);
    eqd::Inclusion found;
    if (suppliers_.find) {
      stack_.call_back([&] { found = suppliers_.find(name, including); });
    } else {
      found = eqd::IncludeFinder(scope()).find(name, including);
    }
    if (!found.error && !found.file.empty()) found.error = read_included_file(found.file, bytes);
    return found;
  }

  bool has_stray_page() const override { return eqd::is_linked_astray(scope()); }

 private:
  eqd::IncludeScope scope() const {
    eqd::IncludeScope scope{.granted = context_.options.include_folders};
    if (origin_ == PageOrigin::File) scope = eqd::IncludeScope::around(page_, scope.granted);
    scope.has_working_directory = origin_ != PageOrigin::Memory;
    scope.is_as_mandoc = !eqd::roff::reads_files_as_saved(context_);
    return scope;
  }

  eqd::Inclusion ask_resolver(const std::string& name, eqd::Buffer& bytes) const {
    eqd::Inclusion found{.error = eqd::judge_name(name), .is_granted = true};
    std::string content;
    if (!found.error) {
      stack_.call_back([&] { found.error = suppliers_.resolver->read(name, content); });
    }
    if (!found.error) bytes.append(content);
    return found;
  }

  const eqd::Context& context_;
  const eqd::RoomyStack& stack_;
  const Suppliers& suppliers_;
  const std::string& page_;
  PageOrigin origin_;
};

class IndexedManuals final : public ManualIndex {
 public:
  explicit IndexedManuals(const eqd::RoomyStack& stack) : stack_(stack) {}

  std::string find(std::string_view name, std::string_view section) const override {
    std::string url;
    stack_.call_back([&] { url = index->find(name, section); });
    return url;
  }

  const ManualIndex* index = nullptr;

 private:
  const eqd::RoomyStack& stack_;
};

Diagnostic published(const eqd::Diagnostic& diagnostic) {
  const eqd::Position position = diagnostic.position;
  return {.level = static_cast<Level>(diagnostic.kind.level),
          .text = std::string(diagnostic.kind.text),
          .detail = diagnostic.detail,
          .file = diagnostic.file,
          .line = position.line,
          .column = eqd::public_column(position)};
}

const eqd::Node& inner(const void* node) { return *static_cast<const eqd::Node*>(node); }

// A cell has no node in the tree. Its handle is that of its row, with its number from 1.
std::span<const eqd::tbl::Cell> cells(const void* row) { return inner(row).row->cells; }

}  // namespace

struct Formatter::State {
  explicit State(const Options& initial) : options(initial) {}

  // `fill` puts the input into the buffer that it is given, and returns an error code.
  template <typename Fill>
  bool load(std::string_view input_name, PageOrigin origin, Fill fill,
            Parse* parse = eqd::parse_document) {
    document = nullptr;
    page = nullptr;
    parts = {};
    diagnostics.clear();
    first_loss.reset();
    name = input_name;
    storage.file.clear();
    storage.file.set_limit(values().limits.input_bytes, eqd::Limit::InputBytes);
    storage.arena.reset();
    run_stage(storage.arena, values().limits.memory_bytes, [&](eqd::Context& context) {
      if (const std::error_code error = fill(storage.file)) {
        context.report(kCannotRead, {}, {error.message()});
      } else {
        IncludedFiles files(context, stack, suppliers, name, origin);
        document = parse(context, storage, name, files);
      }
    });
    return document != nullptr;
  }

  // Gives `stage` a context on the arena, and keeps its messages.
  template <typename Stage>
  void run_stage(eqd::Arena& arena, size_t memory, Stage stage) {
    arena.set_limit(memory);
    values().manuals = manuals.index == nullptr ? nullptr : &manuals;
    eqd::Context context(values(), arena);
    context.diagnostics.set_file(name);
    try {
      stack.run(context.limits, document, [&] { stage(context); });
    } catch (const eqd::LimitExceeded& exceeded) {
      context.diagnostics.report_limit(exceeded.limit(), {});
    }
    for (const eqd::Diagnostic& each : context.diagnostics.all()) {
      diagnostics.push_back(published(each));
    }
    const std::optional<eqd::Diagnostic>& loss = context.diagnostics.first_loss();
    if (loss && !first_loss) first_loss = published(*loss);
    lines_written = context.lines_written;
    has_sought_id = context.has_sought_id;
  }

  // The model is built when it is first asked for. Without a document it is empty.
  const eqd::model::Page& model() {
    if (page != nullptr) return *page;
    page = &kEmptyPage;
    if (document == nullptr || !document->is_validated) return *page;
    model_arena.reset();
    run_stage(model_arena, memory_for_writer(),
              [&](eqd::Context& context) { page = &eqd::model::lower(context, *document); });
    return *page;
  }

  // Runs code that recurses over the model, on a stack that has room for it.
  template <typename Read>
  void read_model(Read read) {
    const eqd::model::Page& whole = model();
    run_stage(model_arena, memory_for_writer(), [&](eqd::Context&) { read(whole); });
  }

  template <typename Write>
  std::string_view fill_output(Write write_output) {
    output.clear();
    output.set_limit(values().limits.output_bytes, eqd::Limit::OutputBytes);
    scratch.reset();
    run_stage(scratch, memory_for_writer(), write_output);
    *output.room(0) = '\0';  // in the buffer's slack
    return output.view();
  }

  std::string_view write(eqd::Rendering rendering) {
    const eqd::FormatRow& row = eqd::row_of(values().format);
    if (row.needs_model(eqd::Context(values(), scratch), rendering)) rendering.page = &model();
    return fill_output(
        [&](eqd::Context& context) { eqd::write_document(context, rendering, output); });
  }

  // The memory that parsing has left. A page that reached the limit still gets half, to be written.
  size_t memory_for_writer() const {
    const size_t limit = values().limits.memory_bytes;
    return std::max(limit - std::min(limit, storage.arena.used()), limit / 2);
  }

  eqd::Options& values() const { return *options.values_; }

  Options options;
  eqd::RoomyStack stack;
  Suppliers suppliers;
  IndexedManuals manuals{stack};
  eqd::DocumentStorage storage;
  eqd::Arena model_arena;
  eqd::Arena scratch;
  eqd::Buffer output;
  std::string name;
  const eqd::Document* document = nullptr;
  const eqd::model::Page* page = nullptr;
  eqd::ArenaVector<Part> parts;
  std::optional<eqd::print::Book> book;
  std::vector<Diagnostic> diagnostics;
  std::optional<Diagnostic> first_loss;
  size_t lines_written = 0;
  bool has_sought_id = false;
};

void Internals::set_include_finder(Formatter& formatter, FindInclude find) {
  formatter.state_->suppliers = {.resolver = nullptr, .find = std::move(find)};
}

bool Internals::has_sought_id(const Formatter& formatter) {
  return formatter.state_->has_sought_id;
}

size_t Internals::lines_written(const Formatter& formatter) {
  return formatter.state_->lines_written;
}

bool Internals::takes_value(Formatter& formatter, size_t term) {
  return formatter.state_->model().terms[term].takes_value;
}

const Diagnostic* Internals::first_loss(const Formatter& formatter) {
  const std::optional<Diagnostic>& loss = formatter.state_->first_loss;
  return loss ? &*loss : nullptr;
}

Formatter::Formatter(const Options& options) : state_(std::make_unique<State>(options)) {}
Formatter::Formatter(Formatter&& other) noexcept = default;
Formatter& Formatter::operator=(Formatter&& other) noexcept = default;
Formatter::~Formatter() = default;

Options& Formatter::options() { return state_->options; }
void Formatter::set_resolver(Resolver* resolver) { state_->suppliers = {resolver, {}}; }
void Formatter::set_manual_index(const ManualIndex* index) { state_->manuals.index = index; }

bool Formatter::load(std::string_view bytes, std::string_view name) {
  return state_->load(name, PageOrigin::Memory, copy_of(bytes));
}

bool Formatter::load_equation(std::string_view text) {
  return state_->load("<equation>", PageOrigin::Memory, copy_of(text), eqd::parse_lone_equation);
}

bool Formatter::load_file(const std::string& path) {
  return state_->load(path, PageOrigin::File,
                      [&](eqd::Buffer& file) { return eqd::read_file(path, file); });
}

bool Formatter::load_descriptor(int descriptor, std::string_view name) {
  return state_->load(name, name.starts_with('<') ? PageOrigin::Stream : PageOrigin::File,
                      [&](eqd::Buffer& file) { return eqd::read_descriptor(descriptor, file); });
}

std::string_view Formatter::render(std::vector<Tag>* tags) {
  State& state = *state_;
  if (tags != nullptr) tags->clear();
  if (state.document == nullptr) return "";
  std::vector<eqd::TagLine> lines;
  const std::string_view output =
      state.write({.document = *state.document, .tags = tags == nullptr ? nullptr : &lines});
  if (tags != nullptr) {
    for (const eqd::TagLine& tag : lines) tags->push_back({std::string(tag.term), tag.line});
  }
  return output;
}

std::string_view Formatter::render_with_entries(std::vector<Entry>& entries) {
  entries.clear();
  if (state_->document == nullptr) return "";
  std::vector<eqd::TagLine> lines;
  const std::string_view output = state_->write({.document = *state_->document, .tags = &lines});
  for (const eqd::TagLine& tag : lines) {
    entries.push_back({std::string(tag.term), tag.line, tag.first_line, tag.last_line});
  }
  return output;
}

void Formatter::add_to_book() {
  State& state = *state_;
  if (!eqd::is_printed(options().format())) throw OptionError("a book is PDF, PostScript or SVG");
  if (state.document == nullptr) return;
  if (!state.book) state.book.emplace();
  state.write({.document = *state.document, .book = &*state.book});
}

std::string_view Formatter::render_book() {
  State& state = *state_;
  if (!state.book) return "";
  const std::string_view output =
      state.fill_output([&](eqd::Context& context) { state.book->write(context, state.output); });
  state.book.reset();
  return output;
}

std::span<const Diagnostic> Formatter::diagnostics() const { return state_->diagnostics; }

Summary Formatter::summary() const {
  if (state_->document == nullptr) return {};
  if (state_->page != nullptr) return eqd::summary_of(*state_->page);
  Summary summary;
  eqd::read_aside(state_->values(), *state_->document, eqd::Recursion::Any,
                  [&](eqd::Context& context) {
                    summary = eqd::summary_of(eqd::model::lower_head(context, *state_->document));
                  });
  return summary;
}

std::string_view Formatter::source() const {
  return state_->document == nullptr ? "" : state_->document->source;
}

bool Formatter::has_equations() const {
  const auto shows = [](const eqd::eqn::Equation* each) { return !each->empty(); };
  return state_->document != nullptr && std::ranges::any_of(state_->document->equations, shows);
}

std::vector<Term> Formatter::terms() { return eqd::terms_of(state_->model()); }
std::vector<Reference> Formatter::references() { return eqd::references_of(state_->model()); }
std::vector<Heading> Formatter::outline() { return eqd::outline_of(state_->model()); }

std::span<const Part> Formatter::parts() {
  State& state = *state_;
  if (state.parts.empty()) {
    state.read_model(
        [&](const auto& page) { eqd::list_parts(page, state.model_arena, state.parts); });
  }
  return {state.parts.begin(), state.parts.size()};
}

std::string Formatter::text() {
  std::string text;
  state_->read_model([&](const auto& page) { text = eqd::text_of(page); });
  return text;
}

std::string Formatter::text_of_term(size_t index) {
  std::string text;
  state_->read_model([&](const eqd::model::Page& page) {
    if (index < page.terms.size()) eqd::model::append_plain_text(*page.terms[index].entry, text);
  });
  return text;
}

Node Formatter::root() const {
  return state_->document == nullptr ? Node() : Node(state_->document, &state_->document->root);
}

Node::Kind Node::kind() const {
  using eqd::NodeKind;
  if (cell_ != 0) return Kind::TableCell;
  switch (inner(node_).kind) {
    case NodeKind::Root: break;
    case NodeKind::Cell: return Kind::TableCell;
    case NodeKind::Block: return Kind::Block;
    case NodeKind::Head: return Kind::Head;
    case NodeKind::Body: return Kind::Body;
    case NodeKind::Tail: return Kind::Tail;
    case NodeKind::Element: return Kind::Element;
    case NodeKind::Text: return Kind::Text;
    case NodeKind::Comment: return Kind::Comment;
    case NodeKind::TableRow: return Kind::TableRow;
    case NodeKind::Equation: return Kind::Equation;
  }
  return Kind::Root;
}

std::string_view Node::macro() const {
  return inner(node_).is(eqd::Macro::None) ? "" : eqd::macro_name(inner(node_).macro);
}

std::string Node::text() const {
  const eqd::Node& node = inner(node_);
  const bool is_leaf = node.first_child == nullptr && !node.is(eqd::NodeKind::TableRow);
  const eqd::Recursion depth = is_leaf ? eqd::Recursion::Shallow : eqd::Recursion::Any;
  const eqd::Document& document = *static_cast<const eqd::Document*>(document_);
  std::string words;
  eqd::read_aside({}, document, depth, [&](eqd::Context& context) {
    words = cell_ == 0 ? eqd::model::words_of(context, document, node)
                       : eqd::model::words_of(context, document, cells(node_)[cell_ - 1]);
  });
  return words;
}

unsigned Node::line() const { return inner(node_).position.line; }
unsigned Node::column() const { return eqd::public_column(inner(node_).position); }

Node Node::first_child() const {
  const eqd::Node& node = inner(node_);
  if (cell_ != 0) {
    const eqd::Node* tree = cells(node_)[cell_ - 1].tree;
    return {document_, tree == nullptr ? nullptr : tree->first_child};
  }
  if (node.is(eqd::NodeKind::TableRow) && !node.row->cells.empty()) return {document_, node_, 1};
  return {document_, node.first_child};
}

Node Node::next_sibling() const {
  if (cell_ == 0) return {document_, inner(node_).next};
  return cell_ < cells(node_).size() ? Node(document_, node_, cell_ + 1) : Node();
}

}  // namespace eqdoc
