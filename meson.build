project(
  'telegrapher',
  version: '0.3.0',
  license: 'MIT AND CC-BY-4.0',
  meson_version: '>=1.2',
  default_options: ['buildtype=release'],
)

py = import('python').find_installation(pure: false)
build_facts = configuration_data({'VERSION': meson.project_version(), 'COMPILER': '', 'FLAGS': '', 'QUADRUPLE': 'False'})
build_facts.set('COMMIT', run_command(py, '-I', files('port/telegrapher/base/commit.py'), check: true).stdout().strip())

# The core needs all three: f2py's wrappers are in C. The twin needs none.
lacking = ''
if not add_languages('c', required: false, native: false)
  lacking = 'a C compiler'
elif not add_languages('fortran', required: false, native: false)
  lacking = 'a Fortran compiler'
elif not meson.get_compiler('c').has_header('Python.h', dependencies: py.dependency(required: false))
  lacking = 'the headers of Python'
endif
build_facts.set('LACKING', lacking)

if lacking == ''
  subdir('legacy')
else
  warning('Without ' + lacking + ', only the pure-Python twin is installed.')
endif

install_subdir('port/telegrapher', install_dir: py.get_install_dir(), exclude_files: ['base/build.pyi'])
# What the classroom page and the notebooks are made from, with or without a compiler. base/shipped.py finds it.
shipped = py.get_install_dir() / 'telegrapher' / 'shipped'
install_subdir('docs/lessons', install_dir: shipped / 'docs')
install_data('legacy/nasa/cable.f90', 'legacy/nasa/trint.f90', 'legacy/nasa/stint.f90', install_dir: shipped / 'legacy' / 'nasa')
configure_file(
  input: 'port/build.py.in',
  output: 'build.py',
  configuration: build_facts,
  install_dir: py.get_install_dir() / 'telegrapher' / 'base',
)
