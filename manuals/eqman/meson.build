eqman_option = get_option('eqman').disable_auto_if(meson.is_subproject())
sqlite = dependency('sqlite3', version: '>=3.24', required: eqman_option, include_type: 'system')
has_eqman = sqlite.found()
if not has_eqman
  subdir_done()
endif

# Loading a shared SQLite would take longer than finding and showing a small page.
sqlite_archive = cpp.find_library('sqlite3', static: true, required: false)
if sqlite_archive.found()
  sqlite = [sqlite.partial_dependency(compile_args: true, includes: true), sqlite_archive]
endif
eqman_libraries = [api_dep, manuals_dep, sqlite, declare_dependency(link_with: cli_lib)]

eqman_lib = static_library(
  'eqman',
  files(
    'main.cpp',
  ),
  dependencies: eqman_libraries,
  kwargs: stage,
)
eqman_dep = declare_dependency(link_whole: eqman_lib, dependencies: eqman_libraries)
