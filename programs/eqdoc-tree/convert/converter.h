#pragma once

#include <cstdint>
#include <deque>
#include <functional>
#include <optional>
#include <string>

#include "programs/eqdoc-tree/convert/page_reader.h"
#include "programs/eqdoc-tree/output/publisher.h"
#include "programs/eqdoc-tree/output/spool.h"
#include "programs/eqdoc-tree/sources/catalog.h"

namespace eqd::site {

// One thread's work on single entries.
class Converter {
 public:
  Converter(const Settings& settings, const Catalog& catalog, Manifest& manifest, Spool& spool,
            unsigned thread);
  Converter(const Converter&) = delete;
  Converter& operator=(const Converter&) = delete;

  // Whether the words of the pages to come include their whole text.
  void set_keeps_text(bool keeps_text) { keeps_text_ = keeps_text; }

  // Formats a page whose source has changed into Entry::draft. A page names those that refer to
  // it, so all must be read before one is written. Whatever goes wrong is left to update_page().
  void make_draft(Entry& entry);
  // Brings the record and the output of a source file up to date with the catalog. A page that
  // fails keeps its last record and output, and so it does if this throws std::bad_alloc.
  void update_page(Entry& entry);
  // Once the catalog is final, points an alias at its page.
  void update_alias(Entry& entry);
  // Sets Entry::words of a page that needed no converting, if it can be read.
  void read_words(Entry& entry);

  // Marks an entry as failed, and holds on to its output.
  void fail(Entry& entry, std::string cause) const;
  // Gives back the buffers, which are as large as the largest page so far.
  void release_memory();

 private:
  bool is_current(const Entry& entry) const;
  void note_outcome(Entry& entry, const WriteOutcome& outcome) const;
  std::optional<Spooled> spool_words();
  std::optional<FormattedPage> take_draft(Entry& entry);
  bool holds_hidden_file(const Entry& entry) const;
  void publish(Entry& entry, FormattedPage page);
  WriteOutcome write_files(Entry& entry, const FormattedPage& page);

  const Settings& settings_;
  const Catalog& catalog_;
  Manifest& manifest_;
  Spool& spool_;
  Publisher publisher_;
  PageReader reader_;
  bool keeps_text_ = false;
  std::string draft_text_;
  std::string page_;
};

// One converter for each thread, kept from round to round with its buffers.
class ConverterPool {
 public:
  using Work = std::function<void(Converter&, Entry&)>;

  ConverterPool(const Settings& settings, Catalog& catalog, Manifest& manifest, Spool& spool);

  // Does the work for every entry. The page that takes all the memory need not be the one that
  // finds none left, so whatever runs out is done again alone, and fails only then.
  void for_each_entry(const Work& work);

  void set_keeps_text(bool keeps_text) {
    for (Converter& converter : converters_) converter.set_keeps_text(keeps_text);
  }
  void release_memory();

 private:
  Catalog& catalog_;
  std::deque<Converter> converters_;
};

}  // namespace eqd::site
