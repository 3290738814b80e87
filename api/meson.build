stages = [dependency('threads')]
foreach name : stage_names
  stages += get_variable(name.underscorify() + '_dep')
endforeach

api_sources = files(
  'c_interface.cpp',
  'c_walks.cpp',
  'diagnostic.cpp',
  'formatter.cpp',
  'lone_equation.cpp',
  'meaning.cpp',
  'node.cpp',
  'options.cpp',
  'output_options.cpp',
  'parts.cpp',
  'pipeline.cpp',
  'preprocess.cpp',
  'roomy_stack.cpp',
  'stack_bounds.cpp',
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
