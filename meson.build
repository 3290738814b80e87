project(
  'eqdoc',
  'cpp',
  version: '0.3.0',
  license: 'ISC',
  meson_version: '>=1.0.0',
  default_options: [
    'cpp_std=c++20',
    'build.cpp_std=c++20',
    'buildtype=release',
    'warning_level=2',
    'b_ndebug=if-release',
    # Each library is compiled as one unit, since parsing headers would take most of the time.
    'unity=on',
    'unity_size=100',
  ],
)

cpp = meson.get_compiler('cpp')
add_project_arguments('-Wconversion', language: 'cpp')
# Merging the fields of a view into one vector load stalls on the stores that just wrote them.
add_project_arguments(cpp.get_supported_arguments('-fno-tree-slp-vectorize'), language: 'cpp')
if get_option('unity') == 'on' and cpp.get_id() == 'gcc'
  # g++ would ration inlining in so large a unit, which costs 7% more instructions.
  add_project_arguments('--param=inline-unit-growth=100', '--param=early-inlining-insns=20', language: 'cpp')
  # It would also take each source file for a header, where a private type in a class is a fault.
  add_project_arguments('-Wno-subobject-linkage', language: 'cpp')
endif
# When it optimises, g++ 12 sees overlapping copies in `"text" + std::string` that are not there.
if cpp.get_id() == 'gcc' and cpp.version().version_compare('<13') and get_option('optimization') in ['2', '3']
  add_project_arguments('-Wno-restrict', language: 'cpp')
endif

project_root = include_directories('.')
# What the library of every stage is built with.
stage = {
  'include_directories': project_root,
  'implicit_include_directories': false,  # or core/settings/limits.h would hide <limits.h>
  'gnu_symbol_visibility': 'inlineshidden',
}

# Each of these folders adds its libraries to `stages`. The writers are those that the table of
# outputs includes.
folders = ['core', 'eqn', 'tbl_stub', 'roff', 'man', 'mdoc', 'model', 'ms', 'out_grid']
output_table = import('fs').read('api/formats.cpp')
foreach line : output_table.split('\n')
  folder = line.replace('#include "', '').split('/')[0]
  if line.startswith('#include "out_') and folder not in folders
    folders += folder
  endif
endforeach
stages = []
foreach folder : folders
  subdir(folder)
endforeach
subdir('api')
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
