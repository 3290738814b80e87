#include "eqman/index/refresh.h"

#include <algorithm>
#include <mutex>
#include <optional>
#include <string>
#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "api/diagnostic.h"
#include "api/include/eqdoc.hpp"
#include "cli/environment.h"
#include "eqman/index/catalog.h"
#include "eqman/index/keys.h"
#include "eqman/index/survey.h"
#include "eqman/index/titles.h"
#include "manuals/content.h"
#include "manuals/finder.h"
#include "manuals/parallel.h"
#include "manuals/progress.h"

namespace eqd::eqman {
namespace {

// What the index knows of one source.
struct Row {
  int64_t id = 0;  // 0 until it is stored
  int64_t stamp = kNoStamp;
  int64_t text = 0;   // its row among the texts, if it has one
  std::string alias;  // the page of this tree that it stands for, if it is only a .so request
  std::string names;  // a line each
  std::string description;
  std::string titles;
};

// The rest of what is stored of a page.
struct Contents {
  Keys keys;
  std::string text;
};

std::string on_one_line(std::string_view text) {
  std::string line = without_controls(text);
  std::ranges::replace(line, '\t', ' ');
  return line;
}

Title title_of(std::string_view path) {
  const std::string_view folder = manuals::take_field(path, '/');
  const manuals::FileName file =
      manuals::split_file_name(folder, path).value_or(manuals::FileName());
  return {.name = file.name, .section = file.section, .has_file = true};
}

class Refresh {
 public:
  Refresh(Database& database, int64_t id, const manuals::Tree& tree, Depth depth)
      : database_(database),
        id_(id),
        tree_(tree),
        depth_(depth),
        folders_stamp_(stamp_of_folders(tree)),
        survey_(survey_of(tree)),
        rows_(survey_.sources.size()) {}

  size_t run() {
    recall();
    const size_t count = read_missing();
    store_titles();
    write_catalog(database_, id_);
    database_.prepare("UPDATE trees SET folders = ?, files = ?, size = ?, depth = ? WHERE id = ?")
        .with(folders_stamp_, survey_.stamp, static_cast<int64_t>(rows_.size()),
              static_cast<int64_t>(is_whole() ? Depth::Contents : Depth::Names), id_)
        .run();
    return count;
  }

 private:
  static bool lacks_contents(const Row& row) { return row.text == 0 && row.alias.empty(); }
  bool is_whole() const { return std::ranges::none_of(rows_, lacks_contents); }

  // Keeps the rows that still hold, and deletes the others.
  void recall() {
    std::unordered_map<std::string_view, size_t> places;
    for (size_t i = 0; i < rows_.size(); ++i) places.emplace(survey_.sources[i].paths[0], i);
    std::vector<int64_t> stale;
    Statement old = database_.prepare(
        "SELECT path, id, stamp, text, alias, names, description, titles "
        "FROM pages WHERE tree = ?");
    for (old.with(id_); old.next();) {
      const auto place = places.find(old.text(0));
      const bool holds = place != places.end() &&
                         survey_.sources[place->second].stamp == old.number(2) &&
                         (old.text(4).empty() || survey_.find(old.text(4)) != nullptr);
      if (!holds) {
        stale.push_back(old.number(1));
        continue;
      }
      rows_[place->second] = {.id = old.number(1),
                              .stamp = old.number(2),
                              .text = old.number(3),
                              .alias = std::string(old.text(4)),
                              .names = std::string(old.text(5)),
                              .description = std::string(old.text(6)),
                              .titles = std::string(old.text(7))};
    }
    Statement forget = database_.prepare("DELETE FROM pages WHERE id = ?");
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
    const auto threads = static_cast<unsigned>(cli::usable_cores());
    std::vector<eqdoc::Formatter> formatters(threads);
    manuals::Progress progress(missing.size() > kBatch, "Indexing", missing.size(), weight);
    std::mutex storing;
    bool has_failed = false;
    manuals::in_parallel(threads, missing.size(), kBatch, [&](size_t job, unsigned thread) {
      const Source& source = survey_.sources[missing[job]];
      Row& row = rows_[missing[job]];
      const Contents contents = read(formatters[thread], source, row);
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

  Contents read(eqdoc::Formatter& page, const Source& source, Row& row) const {
    page.load_file(tree_.path + "/" + source.paths[0]);
    row.stamp = source.stamp;
    if (const manuals::Content content = manuals::recognise(page.source());
        content.kind == manuals::ContentKind::Alias) {
      if (survey_.find(content.target) != nullptr) {
        row.alias = content.target;
        return {};
      }
      row.stamp = kNoStamp;  // its page may yet come, or change elsewhere
    }
    Contents contents;
    if (depth_ == Depth::Contents) {
      contents = {.keys = keys_of(page), .text = with_ideographs_apart(page.text())};
    }
    const eqdoc::Summary summary = page.summary();
    row.names.clear();
    for (const std::string& name : summary.names) row.names.append(on_one_line(name)).append("\n");
    row.description = on_one_line(summary.description);
    return contents;
  }

  void store_contents(const Contents& contents, Row& row) {
    add_text_.with(row.names, with_ideographs_apart(row.description), contents.text).run();
    row.text = database_.last_row();
    for (const auto& [key, list] : contents.keys) add_keys_.with(key, row.text, list).run();
  }

  void store(const Source& source, Row& row) {
    put_page_
        .with(row.id, id_, row.titles, row.description, source.paths[0], row.text, row.stamp,
              row.alias, row.names)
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
    Statement retitle = database_.prepare("UPDATE pages SET titles = ? WHERE id = ?");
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
      const Title title{.name = manuals::take_field(names, '\n'), .section = of_files[0].section};
      if (seen.insert(title.name).second) title.append_to(text);
    }
    return text;
  }

  Database& database_;
  const int64_t id_;
  const manuals::Tree& tree_;
  const Depth depth_;
  const int64_t folders_stamp_;  // taken first, so that a change during the survey shows next time
  const Survey survey_;
  std::vector<Row> rows_;  // one for each source
  Statement put_page_ = database_.prepare(
      "REPLACE INTO pages (id, tree, titles, description, path, text, stamp, alias, names) "
      "VALUES (nullif(?, 0), ?, ?, ?, ?, ?, ?, ?, ?)");
  Statement add_text_ =
      database_.prepare("INSERT INTO texts (names, description, body) VALUES (?, ?, ?)");
  Statement add_keys_ = database_.prepare("INSERT INTO keys (key, text, list) VALUES (?, ?, ?)");
};

}  // namespace

size_t refresh_tree(Database& database, int64_t id, const manuals::Tree& tree, Depth depth) {
  return Refresh(database, id, tree, depth).run();
}

}  // namespace eqd::eqman
