exercise_dep = declare_dependency(
  link_with: static_library(
    'exercise',
    files('exercise.cpp', 'judge.cpp'),
    dependencies: [api_dep, dependency('libxml-2.0', include_type: 'system')],
    kwargs: stage,
  ),
  dependencies: api_dep,
)
fuzz_replay = executable('fuzz_replay', 'replay.cpp', dependencies: exercise_dep)
test('findings', fuzz_replay, args: meson.current_source_dir() / 'findings', timeout: 120)

if get_option('fuzzers')
  foreach parser : ['roff', 'man', 'mdoc', 'ms', 'tbl', 'eqn']
    executable(
      'fuzz_' + parser,
      'target.cpp',
      cpp_args: '-DEQDOC_FUZZED_PARSER="@0@"'.format(parser),
      link_args: '-fsanitize=fuzzer',
      dependencies: exercise_dep,
    )
  endforeach
endif
