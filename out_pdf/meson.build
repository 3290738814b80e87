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
  'flow/blocks.cpp',
  'flow/equations.cpp',
  'flow/front_matter.cpp',
  'flow/lists.cpp',
  'flow/sheets.cpp',
  'flow/table_columns.cpp',
  'flow/tables.cpp',
  'fonts/fonts.cpp',
  'fonts/shaper.cpp',
  'math/atoms.cpp',
  'math/formula.cpp',
  'math/math_font.cpp',
  'text/lines.cpp',
  'text/pieces.cpp',
)

stages += static_library(
  'out_pdf',
  has_pdf ? print_sources : files('absent.cpp'),
  dependencies: has_pdf ? print_headers : [],
  kwargs: stage,
)
