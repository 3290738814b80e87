# These are loaded when something is printed, so the build takes only their headers.
print_headers = []
has_pdf = true
foreach name, version : {
  'cairo-ft': '1.16',
  'cairo-pdf': '1.16',
  'cairo-ps': '1.16',
  'cairo-svg': '1.16',
  'fontconfig': '2.13',
  'harfbuzz': '2.6',
}
  package = dependency(
    name,
    version: '>=' + version,
    required: get_option('pdf'),
    method: 'pkg-config',
    include_type: 'system',
  )
  has_pdf = has_pdf and package.found()
  print_headers += package.partial_dependency(compile_args: true)
endforeach

print_sources = files(
  'book.cpp',
  'export/exporter.cpp',
  'export/navigation.cpp',
  'export/pen.cpp',
  'export/stream.cpp',
  'flow/blocks.cpp',
  'flow/displays.cpp',
  'flow/equations.cpp',
  'flow/galley.cpp',
  'flow/lists.cpp',
  'flow/pagination.cpp',
  'flow/papers.cpp',
  'flow/sheets.cpp',
  'flow/table_bands.cpp',
  'flow/table_columns.cpp',
  'flow/tables.cpp',
  'fonts/catalog.cpp',
  'fonts/face.cpp',
  'fonts/fonts.cpp',
  'fonts/shaper.cpp',
  'frame.cpp',
  'math/accents.cpp',
  'math/atoms.cpp',
  'math/formula.cpp',
  'math/math_font.cpp',
  'math/scripts.cpp',
  'math/stacks.cpp',
  'paper.cpp',
  'text/break_points.cpp',
  'text/breaker.cpp',
  'text/columns.cpp',
  'text/cutter.cpp',
  'text/inlines.cpp',
  'text/lines.cpp',
  'text/quotes.cpp',
)

out_pdf_lib = static_library(
  'out_pdf',
  has_pdf ? print_sources : files('absent.cpp'),
  dependencies: has_pdf ? print_headers : [],
  kwargs: stage,
)
out_pdf_dep = declare_dependency(link_with: out_pdf_lib, dependencies: [model_dep, tbl_stub_dep])
