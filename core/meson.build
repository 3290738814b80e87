make_unicode_tables = executable(
  'make_unicode_tables',
  'text/make_unicode_tables.cpp',
  dependencies: dependency('libutf8proc', native: true),
  native: true,
  include_directories: project_root,
  implicit_include_directories: false,
)
unicode_tables = custom_target(output: 'unicode_tables.cpp', command: make_unicode_tables, capture: true)

# Some libraries are loaded on first use. The loader searches only the system's folders for those.
library_folders = ''
foreach name : ['bzip2', 'cairo', 'fontconfig', 'harfbuzz', 'liblzma', 'libzstd']
  package = dependency(name, required: false, method: 'pkg-config')
  folder = package.found() ? package.get_variable('libdir', default_value: '/lib') : '/lib'
  item = '"@0@/",'.format(folder)
  if not (folder.startswith('/usr/lib') or folder.startswith('/lib') or library_folders.contains(item))
    library_folders += item
  endif
endforeach

stages += static_library(
  'core',
  files(
    'files.cpp',
    'includes.cpp',
    'memory/arena.cpp',
    'roomy_stack.cpp',
    'settings/diagnostics.cpp',
    'shared_library.cpp',
    'text/escape.cpp',
    'text/glyphs.cpp',
    'text/length.cpp',
    'text/nearest.cpp',
    'text/references.cpp',
    'text/runs.cpp',
    'text/text.cpp',
    'tree/date.cpp',
    'tree/macro.cpp',
    'tree/node.cpp',
    'tree/tag_index.cpp',
  ),
  unicode_tables,
  cpp_args: '-DEQDOC_LIBRARY_FOLDERS=' + library_folders,
  kwargs: stage,
)
