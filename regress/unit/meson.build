unit_tests = executable(
  'unit_tests',
  files(
    'api_test.cpp',
    'arena_test.cpp',
    'entries_test.cpp',
    'meaning_test.cpp',
    'node_test.cpp',
    'paper_blocks_test.cpp',
    'scan_test.cpp',
    'stack_test.cpp',
  ),
  cpp_args: get_option('b_sanitize') == 'thread' ? ['-DEQDOC_THREAD_SANITIZER'] : [],
  implicit_include_directories: false,
  dependencies: [api_dep, dependency('gtest', main: true), dependency('threads')],
  # Test bodies are large and run once: optimising them would only cost time.
  override_options: ['optimization=0', 'unity=off'],
)
test('unit', unit_tests, suite: 'threads', timeout: 300)
