# What is installed besides the programs: the libraries, their headers, manuals and completions.
public_headers = include_directories('../api/include')
install_headers('../api/include/eqdoc.h', '../api/include/eqdoc.hpp')

exports = files('exports.map')
libeqdoc = shared_library(
  'eqdoc',
  link_whole: api_lib,
  link_with: stages,
  dependencies: system_libraries,
  link_args: cpp.get_supported_link_arguments(
    '-Wl,--version-script=' + meson.current_source_dir() / 'exports.map',
  ),
  link_depends: exports,
  version: meson.project_version(),
  soversion: '0',
  install: true,
)
eqdoc_dep = declare_dependency(link_with: libeqdoc, include_directories: public_headers)
meson.override_dependency('eqdoc', eqdoc_dep)

# Only GNU binutils can also hide the internal symbols of a static library.
has_binutils = (
  not meson.is_cross_build()
  and cpp.get_linker_id() in ['ld.bfd', 'ld.gold']
  and find_program('objcopy', required: false).found()
)
if has_binutils
  custom_target(
    'libeqdoc.a',
    input: [api_lib, stages],
    output: 'libeqdoc.a',
    command: [find_program('make_archive.sh'), '@OUTPUT@', '@INPUT@'],
    env: {'CXX': ' '.join(cpp.cmd_array()), 'LTO': get_option('b_lto') ? cpp.get_id() : ''},
    build_by_default: not meson.is_subproject(),
    install: not meson.is_subproject(),
    install_dir: get_option('libdir'),
  )
else
  static_library(
    'eqdoc',
    link_whole: [api_lib, stages],
    build_by_default: not meson.is_subproject(),
    install: not meson.is_subproject(),
  )
endif

needed_by_archive = []
foreach name : ['zlib', 'libdeflate']
  if dependency(name, required: false, method: 'pkg-config').found()
    needed_by_archive += name
  endif
endforeach
uses_libcxx = cpp.get_define('_LIBCPP_VERSION', prefix: '#include <version>') != ''
import('pkgconfig').generate(
  libeqdoc,
  description: 'Formats manual pages with their tables and equations',
  requires_private: needed_by_archive,
  libraries_private: [uses_libcxx ? '-lc++' : '-lstdc++', '-lm', system_deps],
)

if meson.is_subproject()
  subdir_done()
endif

data = get_option('datadir')
install_man('../docs/man/eqdoc.3')
install_data(site_stylesheet, install_dir: data / 'eqdoc')
install_data('../docs/page.schema.json', install_dir: data / 'eqdoc')
if has_eqman
  install_data('completions/eqman.fish', install_dir: data / 'fish/vendor_completions.d')
endif
foreach program : ['eqdoc'] + (has_site ? ['eqdoc-tree'] : []) + (has_eqman ? ['eqman'] : [])
  install_man('../docs/man' / program + '.1')
  install_data(
    'completions' / program + '.bash',
    rename: program,
    install_dir: data / 'bash-completion/completions',
  )
  install_data('completions/_' + program, install_dir: data / 'zsh/site-functions')
endforeach
