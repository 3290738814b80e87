project(
  'eqdoc',
  'cpp',
  version: '0.3.0',
  license: 'ISC',
  meson_version: '>=1.0.0',
  default_options: [
    'cpp_std=c++20',
    'buildtype=release',
    'warning_level=2',
    'b_ndebug=if-release',
    'b_pch=false',
  ],
)

cpp = meson.get_compiler('cpp')
add_project_arguments('-Wconversion', language: 'cpp')
# Merging the fields of a view into one vector load stalls on the stores that just wrote them.
add_project_arguments(cpp.get_supported_arguments('-fno-tree-slp-vectorize'), language: 'cpp')
# When it optimises, g++ 12 sees overlapping copies in `"text" + std::string` that are not there.
if cpp.get_id() == 'gcc' and cpp.version().version_compare('<13') and get_option('optimization') in ['2', '3']
  add_project_arguments('-Wno-restrict', language: 'cpp')
endif
if get_option('b_pch')
  add_project_arguments(cpp.get_supported_arguments('-fpch-instantiate-templates'), language: 'cpp')
endif

project_root = include_directories('.')
# What the library of every stage is built with.
stage = {
  'include_directories': project_root,
  'implicit_include_directories': false,  # or core/settings/limits.h would hide <limits.h>
  'gnu_symbol_visibility': 'inlineshidden',
  'cpp_pch': meson.current_source_dir() / 'core/precompiled/common.h',
}

# Each of these folders defines NAME_lib and NAME_dep, with _ for a slash.
stage_names = [
  'core',
  'eqn',
  'tbl_stub',
  'roff',
  'man',
  'mdoc',
  'model',
  'ms',
  'out_latex',
  'out_mathml',
  'out_grid',
  'out_term',
  'out_html',
  'out_man',
  'out_troff',
  'out_markdown',
  'out_tree',
  'out_pdf',
  'out_html/semantic',
  'out_markdown/gfm',
  'out_json',
]
foreach name : stage_names
  subdir(name)
endforeach
subdir('api')
# The programs do not know core/.
stage += {'cpp_pch': meson.current_source_dir() / 'core/precompiled/standard.h'}
subdir('programs')

# The programs are declared here so that they land at the top of the build folder.
# Loading a shared libstdc++ would take longer than formatting a small page.
quick_start = cpp.get_supported_link_arguments('-static-libstdc++', '-static-libgcc', '-Wl,--gc-sections')
eqdoc = executable(
  'eqdoc',
  dependencies: cli_dep,
  link_args: quick_start,
  build_by_default: not meson.is_subproject(),
  install: not meson.is_subproject(),
)
if has_site
  eqdoc_tree = executable('eqdoc-tree', dependencies: site_dep, install: not meson.is_subproject())
endif
if has_eqman
  eqman = executable(
    'eqman',
    dependencies: eqman_dep,
    link_args: quick_start,
    install: not meson.is_subproject(),
  )
endif

subdir('packaging')
if get_option('tests')
  subdir('regress')
endif
if get_option('benchmarks')
  subdir('bench')
endif
