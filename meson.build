project(
  'telegrapher', 'c',
  version: '0.1.0',
  license: 'MIT',
  meson_version: '>=1.2',
  default_options: ['buildtype=release'],
)

py = import('python').find_installation(pure: false)
build_facts = configuration_data({'VERSION': meson.project_version(), 'COMPILER': '', 'FLAGS': '', 'QUADRUPLE': 'False'})

if add_languages('fortran', required: false, native: false)
  subdir('legacy')
else
  warning('No Fortran compiler: building the pure-Python twin alone.')
endif

install_subdir('port/telegrapher', install_dir: py.get_install_dir(), exclude_files: ['base/build.pyi'])
configure_file(
  input: 'port/build.py.in',
  output: 'build.py',
  configuration: build_facts,
  install_dir: py.get_install_dir() / 'telegrapher' / 'base',
)
