api_sources = files(
  'c_interface.cpp',
  'diagnostic.cpp',
  'formats.cpp',
  'formatter.cpp',
  'meaning.cpp',
  'options.cpp',
  'pipeline.cpp',
)

api_lib = static_library(
  'api',
  api_sources,
  cpp_args: [
    '-DEQDOC_VERSION="@0@"'.format(meson.project_version()),
    '-DEQDOC_PROFILE=Mandoc' + get_option('profile').underscorify(),
  ],
  kwargs: stage,
)
system_libraries = [system_deps, zlib_dep, libdeflate_dep, dependency('threads')]
api_dep = declare_dependency(
  link_with: [api_lib, stages],
  dependencies: system_libraries,
  include_directories: project_root,
)
