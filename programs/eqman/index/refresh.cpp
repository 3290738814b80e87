// Brings one tree's rows up to date, and reads only the pages that have changed.
#include <algorithm>
#include <mutex>
#include <set>
#include <unordered_set>

#include "api/internals.h"
#include "core/includes.h"
#include "programs/eqman/index/index.h"
#include "programs/manuals/content.h"
#include "programs/manuals/page_name.h"
#include "programs/manuals/scanner.h"
#include "programs/support/threads.h"

namespace eqd::eqman {
namespace {

// What the index knows of one source.
struct PageRow {
  int64_t id = 0;        // 0 until it is stored
  Watchlist includes{};  // each path at which a .so request was looked for
  int64_t text = 0;      // its row among the texts, if it has one
  std::string alias;     // the page of this tree that it stands for, if it is only a .so request
  std::string names;     // a line each
  std::string description;
  std::string titles;
  std::string fault;  // why its text could not be read whole
};

// The rest of what is stored of a page.
struct PageContents {
  Keys keys;
  std::string text;
};

std::string on_one_line(std::string_view text) {
  std::string line = without_controls(text);
  std::ranges::replace(line, '\t', ' ');
  return line;
}

Title title_of(std::string_view path) {
  const std::string_view folder = take_field(path, '/');
  const manuals::FileName file =
      manuals::split_file_name(folder, path).value_or(manuals::FileName());
  return {.name = file.name, .section = file.section, .has_file = true};
}

// Another --include may change what a .so request finds, and whether a link is followed.
uint64_t stamp_of_grants(const eqdoc::Options& options) {
  uint64_t stamp = 0;
  for (const std::string& folder : eqdoc::Internals::include_folders(options)) {
    stamp = hash_of(folder, stamp);
  }
  return stamp;
}

int64_t stamp_of_tree(uint64_t folders, const Watchlist& watched, const eqdoc::Options& options) {
  const uint64_t sum = (folders + watched.stamp + stamp_of_grants(options)) | 1;
  return static_cast<int64_t>(folders == kNoStamp ? kNoStamp : sum);
}

// -k repeats the description for each name, and its output is to grow in step with the page.
std::string description_of(const eqdoc::Summary& summary) {
  constexpr size_t kColumnsOfAllNames = 100'000;
  const size_t share = kColumnsOfAllNames / std::max<size_t>(summary.names.size(), 100);
  return shortened(on_one_line(summary.description), std::max<size_t>(share, 200));
}

// Notes each path that it tries, since a file that appears there would change the page.
class WatchingFinder final : public IncludeFinder {
 public:
  WatchingFinder(IncludeScope scope, Watchlist& tried)
      : IncludeFinder(std::move(scope)), tried_(tried) {}

 private:
  Inclusion locate(const std::string& folder, std::string_view name) const override {
    const std::string plain = folder + std::string(without_packed_suffix(name));
    tried_.add_path(plain);
    for (const std::string_view suffix : kPackedSuffixes)
      tried_.add_path(plain + std::string(suffix));
    return IncludeFinder::locate(folder, name);
  }

  Watchlist& tried_;
};

class Refresh {
 public:
  Refresh(Database& database, int64_t id, const manuals::ManualTree& tree, Indexing indexing)
      : database_(database),
        id_(id),
        tree_(tree),
        top_(real_folder(tree.path)),
        depth_(indexing.depth),
        options_(indexing.options),
        grants_stamp_(stamp_of_grants(options_)),
        folders_stamp_(stamp_of_folders(tree)),
        survey_(survey_of(tree)),
        rows_(survey_.sources.size()) {}

  size_t run() {
    recall();
    const size_t count = read_missing();
    store_titles();
    write_catalog(database_, id_);
    const Watchlist watched = all_watched();
    database_.prepare("UPDATE trees SET stamp = ?, watched = ?, depth = ? WHERE id = ?")
        .with(stamp_of_tree(folders_stamp_, watched, options_), watched.paths,
              static_cast<int64_t>(is_whole() ? Depth::Contents : Depth::Names), id_)
        .run();
    return count;
  }

 private:
  static bool lacks_contents(const PageRow& row) { return row.text == 0 && row.alias.empty(); }
  bool is_whole() const { return std::ranges::none_of(rows_, lacks_contents); }

  int64_t stamp_of_row(const SourceFile& source, const Watchlist& includes) const {
    return static_cast<int64_t>(source.stamp + includes.stamp + grants_stamp_);
  }

  // Hundreds of pages may include one file of macros.
  Watchlist all_watched() const {
    Watchlist watched = survey_.watched;
    std::set<std::pair<std::string_view, uint64_t>> seen;
    for (const PageRow& row : rows_) {
      if (seen.emplace(row.includes.paths, row.includes.stamp).second) watched.add(row.includes);
    }
    return watched;
  }

  // Keeps the rows that still hold, and deletes the others.
  void recall() {
    std::unordered_map<std::string_view, size_t> places;
    for (size_t i = 0; i < rows_.size(); ++i) places.emplace(survey_.sources[i].paths[0], i);
    std::vector<int64_t> stale;
    SqlStatement old = database_.prepare(
        "SELECT path, id, stamp, text, alias, names, description, titles, includes, fault "
        "FROM pages WHERE tree = ?");
    for (old.with(id_); old.next();) {
      const auto place = places.find(old.text(0));
      Watchlist includes = Watchlist::of(tree_, old.text(8));
      const bool holds = place != places.end() &&
                         stamp_of_row(survey_.sources[place->second], includes) == old.number(2) &&
                         (old.text(4).empty() || survey_.find(old.text(4)) != nullptr);
      if (!holds) {
        stale.push_back(old.number(1));
        continue;
      }
      rows_[place->second] = {.id = old.number(1),
                              .includes = std::move(includes),
                              .text = old.number(3),
                              .alias = std::string(old.text(4)),
                              .names = std::string(old.text(5)),
                              .description = std::string(old.text(6)),
                              .titles = std::string(old.text(7)),
                              .fault = std::string(old.text(9))};
    }
    SqlStatement forget = database_.prepare("DELETE FROM pages WHERE id = ?");
    for (const int64_t id : stale) forget.with(id).run();
  }

  size_t read_missing() {
    std::vector<size_t> missing;
    uint64_t weight = 0;
    for (size_t i = 0; i < rows_.size(); ++i) {
      if (rows_[i].id != 0 && (depth_ == Depth::Names || !lacks_contents(rows_[i]))) continue;
      missing.push_back(i);
      weight += survey_.sources[i].size + 1;
    }
    constexpr size_t kBatch = 8;
    const unsigned threads = usable_cores();
    std::vector<eqdoc::Formatter> formatters(threads);
    for (eqdoc::Formatter& each : formatters) {
      each.options() = options_;
      // The reader does not get a failed include either, so it hides nothing from a search.
      eqdoc::Internals::excuse_failed_includes(each.options());
    }
    Progress progress(missing.size() > kBatch, "Indexing", missing.size(), weight);
    std::mutex storing;
    bool has_failed = false;
    in_parallel(threads, missing.size(), kBatch, [&](size_t job, unsigned thread) {
      const SourceFile& source = survey_.sources[missing[job]];
      PageRow& row = rows_[missing[job]];
      const PageContents contents = read(formatters[thread], source, row);
      const std::scoped_lock lock(storing);
      // SQLite may end the transaction at an error, and nothing must be written after that.
      if (has_failed) return;
      has_failed = true;
      if (depth_ == Depth::Contents && row.alias.empty()) store_contents(contents, row);
      store(source, row);
      has_failed = false;
      progress.advance(source.size + 1);
    });
    return missing.size();
  }

  // Returns where the page's first .so request led, if anywhere.
  std::string load(eqdoc::Formatter& page, const std::string& path, Watchlist& tried) const {
    std::map<std::pair<std::string, std::string>, Inclusion> answers;
    std::string first;
    eqdoc::Internals::set_include_finder(page, [&](auto name, auto including) {
      const auto [answer, is_new] =
          answers.try_emplace({std::string(name), std::string(including)});
      if (!is_new) return answer->second;
      // The index is the same wherever it is built.
      IncludeScope scope = IncludeScope::around(path, eqdoc::Internals::include_folders(options_));
      scope.has_working_directory = false;
      answer->second = WatchingFinder(std::move(scope), tried).find(name, including);
      if (answers.size() == 1) first = answer->second.path;
      return answer->second;
    });
    page.load_file(path);
    page.set_resolver(nullptr);
    return first;
  }

  PageContents read(eqdoc::Formatter& page, const SourceFile& source, PageRow& row) const {
    row.includes = {};
    const std::string target = load(page, top_ + source.paths[0], row.includes);
    if (target.starts_with(top_) && survey_.find(target.substr(top_.size())) != nullptr &&
        manuals::recognise(page.source()).kind == manuals::ContentKind::Alias) {
      row.alias = target.substr(top_.size());
      row.includes = {};  // the survey watches its page
      return {};
    }
    PageContents contents;
    if (depth_ == Depth::Contents) {
      contents = {.keys = keys_of(page), .text = with_ideographs_apart(page.text())};
    }
    const eqdoc::Summary summary = page.summary();
    row.names.clear();
    for (const std::string& name : summary.names) row.names.append(on_one_line(name)).append("\n");
    row.description = description_of(summary);
    const eqdoc::Diagnostic* loss = eqdoc::Internals::first_loss(page);
    row.fault = loss == nullptr ? "" : to_string(*loss);
    return contents;
  }

  void store_contents(const PageContents& contents, PageRow& row) {
    add_text_.with(row.names, with_ideographs_apart(row.description), contents.text).run();
    row.text = database_.last_row();
    for (const auto& [key, list] : contents.keys) add_keys_.with(key, row.text, list).run();
  }

  void store(const SourceFile& source, PageRow& row) {
    put_page_
        .with(row.id, id_, row.titles, row.description, source.paths[0], row.text,
              stamp_of_row(source, row.includes), row.alias, row.names, row.includes.paths,
              row.fault)
        .run();
    row.id = database_.last_row();
  }

  // The place of the source that has the text of the one at `place`, unless aliases form a loop.
  std::optional<size_t> page_of(size_t place) const {
    for (int step = 0; step < manuals::kLongestAliasChain; ++step) {
      if (rows_[place].alias.empty()) return place;
      place = static_cast<size_t>(survey_.find(rows_[place].alias) - survey_.sources.data());
    }
    return std::nullopt;
  }

  // A page's titles are its own file's, those of its links and aliases, and then its other names.
  void store_titles() {
    std::vector<std::vector<Title>> titles(rows_.size());
    for (const bool is_alias : {false, true}) {
      for (size_t i = 0; i < rows_.size(); ++i) {
        const std::optional<size_t> page = page_of(i);
        if (!page || (*page != i) != is_alias) continue;
        for (const std::string& path : survey_.sources[i].paths) {
          titles[*page].push_back(title_of(path));
        }
      }
    }
    SqlStatement retitle = database_.prepare("UPDATE pages SET titles = ? WHERE id = ?");
    for (size_t i = 0; i < rows_.size(); ++i) {
      const std::string text = spell_titles(titles[i], rows_[i].names);
      if (text != rows_[i].titles) retitle.with(text, rows_[i].id).run();
    }
  }

  static std::string spell_titles(const std::vector<Title>& of_files, std::string_view names) {
    std::string text;
    std::unordered_set<std::string_view> seen;
    for (const Title& title : of_files) {
      title.append_to(text);
      seen.insert(title.name);
    }
    while (!of_files.empty() && !names.empty()) {
      const Title title{.name = take_field(names, '\n'), .section = of_files[0].section};
      if (seen.insert(title.name).second) title.append_to(text);
    }
    return text;
  }

  Database& database_;
  const int64_t id_;
  const manuals::ManualTree& tree_;
  const std::string top_;
  const Depth depth_;
  const eqdoc::Options& options_;
  const uint64_t grants_stamp_;
  const uint64_t folders_stamp_;  // taken first, so that a change during the survey shows next time
  const Survey survey_;
  std::vector<PageRow> rows_;  // one for each source
  SqlStatement put_page_ = database_.prepare(
      "REPLACE INTO pages (id, tree, titles, description, path, text, stamp, alias, names, "
      "includes, fault) VALUES (nullif(?, 0), ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)");
  SqlStatement add_text_ =
      database_.prepare("INSERT INTO texts (names, description, body) VALUES (?, ?, ?)");
  SqlStatement add_keys_ = database_.prepare("INSERT INTO keys (key, text, list) VALUES (?, ?, ?)");
};

}  // namespace

bool is_fresh(Database& database, int64_t id, const manuals::ManualTree& tree, Indexing indexing) {
  SqlStatement row = database.prepare("SELECT depth, stamp, watched FROM trees WHERE id = ?");
  if (!row.with(id).next() || row.number(0) < static_cast<int64_t>(indexing.depth)) return false;
  const uint64_t folders = stamp_of_folders(tree);
  return folders != kNoStamp &&
         row.number(1) ==
             stamp_of_tree(folders, Watchlist::of(tree, row.text(2)), indexing.options);
}

size_t refresh_tree(Database& database, int64_t id, const manuals::ManualTree& tree,
                    Indexing indexing) {
  return Refresh(database, id, tree, indexing).run();
}

}  // namespace eqd::eqman
