# The suite "release" is left out of the sanitizer build; "threads" also runs under ThreadSanitizer.
python = find_program('python3')
test_environment = {'BUILD_DIR': meson.project_build_root(), 'PYTHONDONTWRITEBYTECODE': '1'}

subdir('unit')
subdir('fuzz')

# A sanitizer's runtime must be the first library of its program, so none can be preloaded there.
if cpp.get_define('__GLIBC__', prefix: '#include <cstdlib>') != '' and get_option('b_sanitize') == 'none'
  shared_module('disk_mock', 'disk_mock.cpp', name_prefix: '', dependencies: dependency('dl'))
endif

run_cases = files('run_cases.py')
test('golden', python, args: [run_cases, '-j2', '--eqdoc', eqdoc], timeout: 300)
test('golden-against-mandoc', python, args: [run_cases, '--against-mandoc'], suite: 'release', timeout: 300)

# `./dev test` fetches the suite of 1.14.6. No package has the newer one.
test('upstream', python, args: [files('run_upstream.py'), '-v', '-j2', '--eqdoc', eqdoc], env: test_environment, timeout: 300)
newer_suite = meson.project_source_root() / '../shared/mandoc-2026/regress'
test('upstream-2026', python, args: [files('run_upstream.py'), newer_suite, '--profile=2026', '-v', '-j2', '--eqdoc', eqdoc], env: test_environment, suite: 'release', timeout: 300)

# Scripts NAME_test.py, by their suite.
scripts = {
  'batch': 'threads',
  'bench': 'release',
  'command': [],
  'eqman': [],
  'eqman_search': 'threads',
  'eqman_terminal': 'release',
  'equations': 'release',
  'gfm': [],
  'growth': 'release',
  'includes': [],
  'install': 'release',
  'json': 'release',
  'layers': 'release',
  'limits': [],
  'markdown': 'release',
  'model': 'release',
  'papers': 'release',
  'print': [],
  'properties': [],
  'repairs': 'release',
  'runners': 'release',
  'safety': [],
  'saved_files': [],
  'site': 'threads',
  'site_folder': [],
  'site_loss': [],
  'site_related': 'threads',
  'site_rerun': 'threads',
  'troff': [],
}
foreach name, suite : scripts
  test(name, python, args: files(name + '_test.py'), env: test_environment, suite: suite, timeout: 300)
endforeach

test('browser', python, args: files('browser/run_browser.py'), env: test_environment, suite: 'release', timeout: 600)
