// Writes sheets as PDF, PostScript or SVG.

#include <algorithm>
#include <ctime>
#include <exception>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <utility>
#include <vector>

#include "core/settings/options.h"
#include "core/text/ascii.h"
#include "core/text/escaping.h"
#include "core/text/length.h"
#include "core/text/references.h"
#include "core/text/text.h"
#include "core/tree/date.h"
#include "out_pdf/export/painter.h"
#include "out_pdf/layout.h"

namespace eqd::print {
namespace {

// SOURCE_DATE_EPOCH in ISO 8601, if it is set.
std::optional<std::string> source_date() {
  const std::optional<std::time_t> time = source_time();
  if (!time) return {};
  std::tm parts{};
  gmtime_r(&*time, &parts);
  char text[32];
  return std::string(text, std::strftime(text, sizeof text, "%Y-%m-%dT%H:%M:%SZ", &parts));
}

// Takes what Cairo writes. Cairo puts the time into PostScript, and into SVG a count of the
// surfaces that the process has made; it has no setting for either, so they are replaced here.
class CairoOutput {
 public:
  CairoOutput(Format format, Buffer& out) : out_(out), line_start_(out.size()) {
    if (format == Format::Svg) {
      unsteady_start_ = "<g id=\"surface";
      steady_line_ = "<g>\n";
    } else if (const std::optional<std::string> date = source_date();
               date && format == Format::Ps) {
      unsteady_start_ = "%%CreationDate:";
      steady_line_ = "%%CreationDate: " + *date + "\n";
    }
  }

  // False once the output has failed. No exception may pass through Cairo.
  bool take(std::string_view bytes) noexcept {
    if (failure_) return false;
    try {
      while (!unsteady_start_.empty() && !bytes.empty()) {
        const size_t size = std::min(bytes.find('\n'), bytes.size() - 1) + 1;
        out_.append(bytes.substr(0, size));
        bytes.remove_prefix(size);
        if (out_.back() == '\n') end_line();
      }
      out_.append(bytes);
    } catch (...) {
      failure_ = std::current_exception();
    }
    return !failure_;
  }

  // Throws what take() could not.
  void check() const {
    if (failure_) std::rethrow_exception(failure_);
  }

 private:
  void end_line() {
    if (out_.view().substr(line_start_).starts_with(unsteady_start_)) {
      out_.truncate(line_start_);
      out_.append(steady_line_);
      unsteady_start_ = {};
    }
    line_start_ = out_.size();
  }

  Buffer& out_;
  std::string_view unsteady_start_;  // of the line to replace; empty when there is none to come
  std::string steady_line_;
  size_t line_start_;
  std::exception_ptr failure_;
};

// A value for one of Cairo's attributes. With %XX for the rest, no byte means anything to Cairo
// or inside a string of the PDF.
std::string quoted(std::string_view text) {
  const auto is_plain = [](char c) { return is_graphic(c) && !is_one_of(c, "'\\()"); };
  return "'" + percent_encoded(text, is_plain) + "'";
}

// Some versions of Cairo read a fraction by the locale.
std::string whole(double points) { return std::to_string(rounded(points)); }

// A PDF's links, named destinations and outline.
class Navigation {
 public:
  Navigation(const Cairo& cairo, cairo_t* canvas, const Printout& printout)
      : cairo_(cairo), canvas_(canvas), printout_(printout) {
    for (const Sheet& sheet : printout.sheets) collect_anchors(*sheet.content);
  }

  void mark(const Anchor& anchor, double x, double y) {
    if (std::exchange(anchors_[anchor.name], true)) return;
    tag(CAIRO_TAG_DEST, "name=" + quoted(anchor.name) + " x=" + whole(x) + " y=" + whole(y));
  }

  void link(const Hotspot& hotspot, double x, double y) {
    const auto& [target, url] = *hotspot.link;
    const bool is_inside = anchors_.contains(target);
    if (!is_inside && url.empty()) return;
    // If it has no other tags, Cairo 1.16 lists objects for the links that it then does not write.
    if (!std::exchange(has_links_, true)) tag("NonStruct", "");
    tag(CAIRO_TAG_LINK, "rect=[" + whole(x) + " " + whole(y) + " " + whole(hotspot.width) + " " +
                            whole(hotspot.height) + "] " +
                            (is_inside ? "dest=" + quoted(target) : "uri=" + quoted(url)));
  }

  void write_outline(cairo_surface_t* surface) const {
    struct Parent {
      int level;
      int id;
    };
    size_t documents = 0;
    for (const Bookmark& entry : printout_.outline) documents += entry.level == 0 ? 1 : 0;
    std::vector<Parent> parents = {{-1, CAIRO_PDF_OUTLINE_ROOT}};
    for (const Bookmark& entry : printout_.outline) {
      if (!anchors_.contains(entry.target) || (entry.level == 0 && documents == 1)) continue;
      while (parents.back().level >= entry.level) parents.pop_back();
      const int id = cairo_.cairo_pdf_surface_add_outline(
          surface, parents.back().id, std::string(entry.title).c_str(),
          ("dest=" + quoted(entry.target)).c_str(), static_cast<cairo_pdf_outline_flags_t>(0));
      parents.push_back({entry.level, id});
    }
  }

 private:
  void collect_anchors(const Frame& frame) {
    for (const Placed& item : frame.items) {
      if (const auto* group = std::get_if<Group>(&item.what)) collect_anchors(*group->frame);
      if (const auto* anchor = std::get_if<Anchor>(&item.what)) anchors_.try_emplace(anchor->name);
    }
  }

  void tag(const char* name, const std::string& attributes) const {
    cairo_.cairo_tag_begin(canvas_, name, attributes.c_str());
    cairo_.cairo_tag_end(canvas_, name);
  }

  const Cairo& cairo_;
  cairo_t* canvas_;
  const Printout& printout_;
  // Cairo fails on a link that leads nowhere. The value says whether the anchor was written.
  std::unordered_map<std::string_view, bool> anchors_;
  bool has_links_ = false;
};

// Cairo keeps all of an SVG, one sheet of the others, and every link, until it can write them.
// This is about what it needs for each.
constexpr size_t kBytesPerItem = 600;
constexpr size_t kBytesPerGlyph = 100;
constexpr size_t kBytesPerOutline = 2000;
// Cairo's coordinates have 24 bits.
constexpr double kTallestPicture = 8e6;

cairo_status_t write_to(void* stream, const unsigned char* bytes, unsigned size) {
  const bool is_taken =
      static_cast<CairoOutput*>(stream)->take({reinterpret_cast<const char*>(bytes), size});
  return is_taken ? CAIRO_STATUS_SUCCESS : CAIRO_STATUS_WRITE_ERROR;
}

// SVG has no pages, so its sheets stand one below the other.
cairo_surface_t* make_picture(const Cairo& cairo, const Printout& printout, CairoOutput& stream) {
  double width = 0;
  double height = 0;
  for (const Sheet& sheet : printout.sheets) {
    width = std::max(width, sheet.width);
    height += sheet.height;
  }
  if (height > kTallestPicture) throw PrintFailure(kCannotDraw, "too many for one picture");
  cairo_surface_t* surface =
      cairo.cairo_svg_surface_create_for_stream(write_to, &stream, width, height);
  cairo.cairo_svg_surface_set_document_unit(surface, CAIRO_SVG_UNIT_PT);
  return surface;
}

cairo_surface_t* make_surface(const Cairo& cairo, Format format, const Printout& printout,
                              CairoOutput& stream) {
  if (format == Format::Svg) return make_picture(cairo, printout, stream);
  const auto create = format == Format::Pdf ? cairo.cairo_pdf_surface_create_for_stream
                                            : cairo.cairo_ps_surface_create_for_stream;
  return create(write_to, &stream, printout.sheets[0].width, printout.sheets[0].height);
}

Lettering lettering_of(Format format, const Printout& printout) {
  if (format == Format::Pdf) return Lettering::Searchable;
  return format == Format::Svg && printout.is_picture ? Lettering::Outlines : Lettering::Glyphs;
}

class Exporter {
 public:
  Exporter(Context& context, const Cairo& cairo, const Printout& printout, Buffer& out)
      : account_(context.arena),
        format_(context.options.format),
        cairo_(cairo),
        printout_(printout),
        stream_(format_, out) {
    if (format_ == Format::Pdf) navigation_.emplace(cairo, canvas_.get(), printout);
  }

  void run() {
    describe();
    double top = 0;
    for (const Sheet& sheet : printout_.sheets) {
      format_ == Format::Svg ? draw_frame(*sheet.content, {0, top, 1}) : draw_page(sheet);
      top += sheet.height;
      check(cairo_.cairo_status(canvas_.get()));
    }
    painter_.flush();
    if (navigation_) navigation_->write_outline(surface_.get());
    cairo_.cairo_surface_finish(surface_.get());
    check(cairo_.cairo_surface_status(surface_.get()));
  }

 private:
  // Where a frame's origin is on the sheet, and how large it is drawn.
  struct Transform {
    double x;
    double y;
    double scale;
  };

  void check(cairo_status_t status) const {
    stream_.check();
    if (status != CAIRO_STATUS_SUCCESS) {
      throw PrintFailure(kCannotDraw, cairo_.cairo_status_to_string(status));
    }
  }

  void describe() const {
    if (format_ == Format::Ps && !printout_.title.empty()) {
      std::string comment = "%%Title: ";
      append_spelled_in_ascii(printout_.title, comment);
      cairo_.cairo_ps_surface_dsc_comment(surface_.get(), comment.substr(0, 255).c_str());
    }
    if (format_ != Format::Pdf) return;
    const auto set = [&](cairo_pdf_metadata_t key, std::string_view value) {
      if (value.empty()) return;
      cairo_.cairo_pdf_surface_set_metadata(surface_.get(), key, std::string(value).c_str());
    };
    set(CAIRO_PDF_METADATA_TITLE, printout_.title);
    set(CAIRO_PDF_METADATA_SUBJECT, printout_.subject);
    set(CAIRO_PDF_METADATA_AUTHOR, printout_.author);
    set(CAIRO_PDF_METADATA_CREATOR, "eqdoc");
    set(CAIRO_PDF_METADATA_CREATE_DATE, source_date().value_or(""));
  }

  void draw_page(const Sheet& sheet) {
    const auto set_size = format_ == Format::Pdf ? cairo_.cairo_pdf_surface_set_size
                                                 : cairo_.cairo_ps_surface_set_size;
    set_size(surface_.get(), sheet.width, sheet.height);
    draw_frame(*sheet.content, {0, 0, 1});
    painter_.flush();
    cairo_.cairo_show_page(canvas_.get());
    account_.refund(held_for_sheet_);
    held_for_sheet_ = 0;
  }

  void hold(size_t bytes) {
    account_.charge(bytes);
    held_for_sheet_ += bytes;
  }

  void draw_frame(const Frame& frame, Transform origin) {
    for (const Placed& item : frame.items) {
      const Transform at{origin.x + item.x * origin.scale, origin.y + item.y * origin.scale,
                         origin.scale};
      std::visit([&](const auto& what) { draw_item(what, at); }, item.what);
    }
  }

  void draw_item(const Group& group, Transform at) {
    draw_frame(*group.frame, {at.x, at.y, at.scale * group.scale});
  }

  void draw_item(const TextItem& text, Transform at) {
    const size_t each = lettering_ == Lettering::Outlines ? kBytesPerOutline : kBytesPerGlyph;
    hold((format_ == Format::Svg ? 0 : kBytesPerItem) + each * text.run->glyphs.size());
    painter_.write(*text.run, text.size * at.scale, text.ink, at.x, at.y);
  }

  void draw_item(const Rule& rule, Transform at) {
    hold(kBytesPerItem);
    painter_.fill(at.x, at.y, {rule.width * at.scale, rule.height * at.scale, rule.ink});
  }

  void draw_item(const Hotspot& spot, Transform at) {
    if (!navigation_ || !link_pieces_.may_link(spot.link->url)) return;
    account_.charge(kBytesPerItem + spot.link->url.size() + spot.link->target.size());
    navigation_->link({spot.link, spot.width * at.scale, spot.height * at.scale}, at.x, at.y);
  }

  void draw_item(const Anchor& anchor, Transform at) {
    if (!navigation_) return;
    account_.charge(kBytesPerItem);
    navigation_->mark(anchor, at.x, at.y);
  }

  Arena& account_;
  size_t held_for_sheet_ = 0;
  Format format_;
  const Cairo& cairo_;
  const Printout& printout_;
  CairoOutput stream_;
  Lettering lettering_ = lettering_of(format_, printout_);
  Owned<cairo_surface_t> surface_{make_surface(cairo_, format_, printout_, stream_),
                                  cairo_.cairo_surface_destroy};
  Owned<cairo_t> canvas_{cairo_.cairo_create(surface_.get()), cairo_.cairo_destroy};
  Painter painter_{cairo_, canvas_.get(), lettering_};
  std::optional<Navigation> navigation_;
  LinkPieces link_pieces_;
};

}  // namespace

void draw(Context& context, const Printout& printout, Buffer& out) {
  const Cairo cairo;
  require(cairo.library, "Cairo");
  Exporter(context, cairo, printout, out).run();
}

}  // namespace eqd::print
