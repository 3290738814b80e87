#include "out_pdf/export/exporter.h"

#include <algorithm>
#include <optional>
#include <string>

#include "core/text/text.h"
#include "core/text/url.h"
#include "out_pdf/export/cairo.h"
#include "out_pdf/export/navigation.h"
#include "out_pdf/export/pen.h"
#include "out_pdf/export/stream.h"

namespace eqd::print {
namespace {

// Cairo keeps all of an SVG, one sheet of the others, and every link, until it can write them.
// This is about what it needs for each.
constexpr size_t kBytesPerItem = 600;
constexpr size_t kBytesPerGlyph = 100;
constexpr size_t kBytesPerOutline = 2000;
// Cairo's coordinates have 24 bits.
constexpr double kTallestPicture = 8e6;

cairo_status_t write_to(void* stream, const unsigned char* bytes, unsigned size) {
  const bool is_taken =
      static_cast<Stream*>(stream)->take({reinterpret_cast<const char*>(bytes), size});
  return is_taken ? CAIRO_STATUS_SUCCESS : CAIRO_STATUS_WRITE_ERROR;
}

// SVG has no pages, so its sheets stand one below the other.
cairo_surface_t* make_picture(const Cairo& cairo, const Printout& printout, Stream& stream) {
  double width = 0;
  double height = 0;
  for (const Sheet& sheet : printout.sheets) {
    width = std::max(width, sheet.width);
    height += sheet.height;
  }
  if (height > kTallestPicture) throw Failure(kCannotDraw, "too many for one picture");
  cairo_surface_t* surface =
      cairo.cairo_svg_surface_create_for_stream(write_to, &stream, width, height);
  cairo.cairo_svg_surface_set_document_unit(surface, CAIRO_SVG_UNIT_PT);
  return surface;
}

cairo_surface_t* make_surface(const Cairo& cairo, Format format, const Printout& printout,
                              Stream& stream) {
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
        lettering_(lettering_of(format_, printout)),
        cairo_(cairo),
        printout_(printout),
        stream_(format_, out),
        surface_(make_surface(cairo, format_, printout, stream_), cairo.cairo_surface_destroy),
        canvas_(cairo.cairo_create(surface_.get()), cairo.cairo_destroy),
        pen_(cairo, canvas_.get(), lettering_) {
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
    pen_.flush();
    if (navigation_) navigation_->write_outline(surface_.get());
    cairo_.cairo_surface_finish(surface_.get());
    check(cairo_.cairo_surface_status(surface_.get()));
  }

 private:
  // Where a frame's origin is on the sheet, and how large it is drawn.
  struct Place {
    double x;
    double y;
    double scale;
  };

  void check(cairo_status_t status) const {
    stream_.check();
    if (status != CAIRO_STATUS_SUCCESS) {
      throw Failure(kCannotDraw, cairo_.cairo_status_to_string(status));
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
    pen_.flush();
    cairo_.cairo_show_page(canvas_.get());
    account_.refund(held_for_sheet_);
    held_for_sheet_ = 0;
  }

  void hold(size_t bytes) {
    account_.charge(bytes);
    held_for_sheet_ += bytes;
  }

  void draw_frame(const Frame& frame, Place origin) {
    for (const Placed& item : frame.items) {
      const Place at{origin.x + item.x * origin.scale, origin.y + item.y * origin.scale,
                     origin.scale};
      std::visit([&](const auto& what) { draw_item(what, at); }, item.what);
    }
  }

  void draw_item(const Group& group, Place at) {
    draw_frame(*group.frame, {at.x, at.y, at.scale * group.scale});
  }

  void draw_item(const Text& text, Place at) {
    const size_t each = lettering_ == Lettering::Outlines ? kBytesPerOutline : kBytesPerGlyph;
    hold((format_ == Format::Svg ? 0 : kBytesPerItem) + each * text.run->glyphs.size());
    pen_.write(*text.run, text.size * at.scale, text.ink, at.x, at.y);
  }

  void draw_item(const Rule& rule, Place at) {
    hold(kBytesPerItem);
    pen_.fill(at.x, at.y, {rule.width * at.scale, rule.height * at.scale, rule.ink});
  }

  void draw_item(const Hotspot& spot, Place at) {
    if (!navigation_ || !link_pieces_.may_link(spot.link->url)) return;
    account_.charge(kBytesPerItem + spot.link->url.size() + spot.link->target.size());
    navigation_->link({spot.link, spot.width * at.scale, spot.height * at.scale}, at.x, at.y);
  }

  void draw_item(const Anchor& anchor, Place at) {
    if (!navigation_) return;
    account_.charge(kBytesPerItem);
    navigation_->mark(anchor, at.x, at.y);
  }

  Arena& account_;
  size_t held_for_sheet_ = 0;
  Format format_;
  Lettering lettering_;
  const Cairo& cairo_;
  const Printout& printout_;
  Stream stream_;
  Owned<cairo_surface_t> surface_;
  Owned<cairo_t> canvas_;
  Pen pen_;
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
