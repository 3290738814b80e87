zlib_dep = dependency('zlib')
libdeflate_dep = dependency('libdeflate', required: false)

roff_lib = static_library(
  'roff',
  files(
    'branches.cpp',
    'characters.cpp',
    'comments.cpp',
    'condition.cpp',
    'definitions.cpp',
    'encoding.cpp',
    'equations.cpp',
    'expander.cpp',
    'expression.cpp',
    'fields.cpp',
    'host.cpp',
    'includes.cpp',
    'input_stack.cpp',
    'interpolation.cpp',
    'interpreter.cpp',
    'layout.cpp',
    'line_scan.cpp',
    'macros.cpp',
    'names.cpp',
    'reader.cpp',
    'requests.cpp',
    'scopes.cpp',
    'source.cpp',
    'state.cpp',
    'tables.cpp',
    'translations.cpp',
    'unpack.cpp',
    'width.cpp',
  ),
  cpp_args: libdeflate_dep.found() ? ['-DEQDOC_HAVE_LIBDEFLATE'] : [],
  dependencies: [zlib_dep, libdeflate_dep],
  kwargs: stage,
)
roff_dep = declare_dependency(
  link_with: roff_lib,
  dependencies: [core_dep, eqn_dep, tbl_stub_dep, zlib_dep, libdeflate_dep],
)
