eqman_option = get_option('eqman').disable_auto_if(meson.is_subproject())
sqlite = dependency('sqlite3', version: '>=3.32', required: eqman_option, include_type: 'system')
xxhash = dependency('libxxhash', required: eqman_option, include_type: 'system')
has_eqman = sqlite.found() and xxhash.found()
if not has_eqman
  subdir_done()
endif

# Loading a shared SQLite would take longer than finding and showing a small page.
sqlite_archive = cpp.find_library('sqlite3', static: true, required: false)
if sqlite_archive.found()
  sqlite = [sqlite.partial_dependency(compile_args: true, includes: true), sqlite_archive]
endif
# For the same reason, xxHash is compiled in from its header.
xxhash = xxhash.partial_dependency(compile_args: true, includes: true)
eqman_libraries = [api_dep, manuals_dep, sqlite, xxhash]

eqman_lib = static_library(
  'eqman',
  files(
    'command_line.cpp',
    'console.cpp',
    'flags.cpp',
    'index/cache_file.cpp',
    'index/catalog.cpp',
    'index/checksums.cpp',
    'index/database.cpp',
    'index/index.cpp',
    'index/keys.cpp',
    'index/refresh.cpp',
    'index/survey.cpp',
    'main.cpp',
    'places.cpp',
    'read/entries.cpp',
    'read/explain.cpp',
    'read/look.cpp',
    'read/near_names.cpp',
    'read/operands.cpp',
    'read/pager.cpp',
    'read/shell_line.cpp',
    'read/show.cpp',
    'search/apropos.cpp',
    'search/excerpt.cpp',
    'search/full_text.cpp',
    'search/pattern.cpp',
    'search/query.cpp',
    'search/regex_text.cpp',
  ),
  dependencies: eqman_libraries,
  kwargs: stage,
)
eqman_dep = declare_dependency(link_whole: eqman_lib, dependencies: eqman_libraries)
