eqman_option = get_option('eqman').disable_auto_if(meson.is_subproject())
sqlite = dependency('sqlite3', version: '>=3.32', required: eqman_option, include_type: 'system')
xxhash = dependency('libxxhash', required: eqman_option, include_type: 'system')
pcre2 = dependency('libpcre2-8', version: '>=10.34', required: eqman_option, include_type: 'system')
has_eqman = sqlite.found() and xxhash.found() and pcre2.found()
if not has_eqman
  subdir_done()
endif

# Loading SQLite and PCRE2 as shared libraries would take longer than showing a small page.
eqman_libraries = [api_dep, manuals_dep]
foreach name, shared : {'sqlite3': sqlite, 'pcre2-8': pcre2}
  archive = cpp.find_library(name, static: true, required: false)
  headers = shared.partial_dependency(compile_args: true, includes: true)
  eqman_libraries += archive.found() ? [headers, archive] : [shared]
endforeach
# For the same reason, xxHash is compiled in from its header.
eqman_libraries += xxhash.partial_dependency(compile_args: true, includes: true)

eqman_lib = static_library(
  'eqman',
  files(
    'command_line.cpp',
    'console.cpp',
    'index/database.cpp',
    'index/index.cpp',
    'index/keys.cpp',
    'index/refresh.cpp',
    'index/survey.cpp',
    'main.cpp',
    'read/entries.cpp',
    'read/operands.cpp',
    'read/show.cpp',
    'search/apropos.cpp',
    'search/full_text.cpp',
    'search/pattern.cpp',
    'search/query.cpp',
  ),
  dependencies: eqman_libraries,
  kwargs: stage,
)
eqman_dep = declare_dependency(link_whole: eqman_lib, dependencies: eqman_libraries)
