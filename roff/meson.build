zlib_dep = dependency('zlib')
libdeflate_dep = dependency('libdeflate', required: false)
# Both are part of some C libraries, and libraries of their own elsewhere.
system_deps = [dependency('iconv'), dependency('dl')]

input_args = libdeflate_dep.found() ? ['-DEQDOC_HAVE_LIBDEFLATE'] : []
# These are loaded when a page needs them, so the build takes only their headers.
input_headers = []
foreach macro, names : {
  'BZIP2': ['bzip2', 'bzlib.h'],
  'LZMA': ['liblzma', 'lzma.h'],
  'ZSTD': ['libzstd', 'zstd.h'],
}
  package = dependency(names[0], required: false, method: 'pkg-config', include_type: 'system')
  flags = package.found() ? [package.partial_dependency(compile_args: true)] : []
  if cpp.has_header(names[1], dependencies: flags)
    input_args += '-DEQDOC_HAVE_' + macro
    input_headers += flags
  endif
endforeach

stages += static_library(
  'roff',
  files(
    'embedded/displays.cpp',
    'embedded/equation_requests.cpp',
    'embedded/equation_scan.cpp',
    'embedded/equations.cpp',
    'embedded/tables.cpp',
    'expansion/definitions.cpp',
    'expansion/expander.cpp',
    'expansion/expression.cpp',
    'expansion/forward_expander.cpp',
    'expansion/interpolation.cpp',
    'expansion/measurements.cpp',
    'expansion/translations.cpp',
    'input/unpackers.cpp',
    'input/encoding.cpp',
    'input/input_stack.cpp',
    'input/lines.cpp',
    'input/source.cpp',
    'input/unpack.cpp',
    'interpreter.cpp',
    'papers.cpp',
    'plain_lines.cpp',
    'prose_lines.cpp',
    'reader.cpp',
    'requests/characters.cpp',
    'requests/conditions.cpp',
    'requests/includes.cpp',
    'requests/layout.cpp',
    'requests/macros.cpp',
    'requests/names.cpp',
    'requests/requests.cpp',
    'requests/scopes.cpp',
    'safe_copy.cpp',
    'state.cpp',
    'validate/checks.cpp',
    'validate/outline.cpp',
  ),
  cpp_args: input_args,
  dependencies: [zlib_dep, libdeflate_dep, system_deps, input_headers],
  kwargs: stage,
)
