stages = [dependency('threads')]
foreach name : stage_names
  stages += get_variable(name.underscorify() + '_dep')
endforeach

api_sources = files(
  'c_interface.cpp',
  'diagnostic.cpp',
  'formats.cpp',
  'formatter.cpp',
  'meaning.cpp',
  'node.cpp',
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
  dependencies: stages,
  kwargs: stage,
)
api_dep = declare_dependency(link_with: api_lib, dependencies: stages)
