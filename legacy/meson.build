# The kernels' numbers and columns are declared once, in Python. This writes the Fortran that follows from them.
generated = custom_target(
  'kernel table',
  input: ['shims/write_dispatch.py', '../port/telegrapher/engines/kernels.py'],
  output: ['fast_columns.f90', 'fast_dispatch.f90', 'legacy_columns.f90', 'legacy_dispatch.f90'],
  command: [py, '@INPUT@', '@OUTDIR@'],
)

core_sources = [generated[0], generated[1]] + files(
  'kinds.f90',
  'fast/nasa/cable.f90', 'fast/nasa/annulus.f90', 'fast/nasa/skin.f90', 'fast/nasa/steps.f90',
  'fast/nasa/trint.f90', 'fast/nasa/stint.f90', 'fast/nasa/prlint.f90',
  'fast/blocks.f90', 'fast/kelvin_fits.f90', 'fast/kelvin.f90', 'fast/layers.f90',
  'fast/nbs/line.f90', 'fast/nbs/russell.f90', 'fast/slices.f90', 'fast/ladder.f90',
  'shims/cases.f90', 'shims/cables.f90', 'shims/air_lines.f90', 'shims/layers.f90', 'shims/one.f90',
)
legacy_sources = [generated[2], generated[3]] + files(
  'kinds.f90',
  'nasa/cable.f90', 'nasa/trint.f90', 'nasa/stint.f90', 'nasa/prlint.f90', 'nasa/dc.f90',
  'nasa/sweeps.f90', 'nasa/plt26.f90',
  'nbs/line.f90', 'nbs/stratton.f90', 'nbs/parameters.f90',
  'shims/cases.f90', 'shims/nasa.f90', 'shims/nbs.f90',
)

fortran = meson.get_compiler('fortran')
core_flags = fortran.get_supported_arguments(
  '-ffp-contract=off',  # fused multiply-add would change the last bits from one machine to the next
  '-frecursive',  # locals on the stack, never static, so that threads can share the routines
  '-fno-trapping-math',  # nothing here traps; lets merge() vectorise, and changes no result
  '-fno-loop-unroll-and-jam',  # that optimisation would spill the strip sums out of the registers
  '-nostdinc',  # keeps out glibc's vector exp and log, which are less accurate and tie a wheel to one glibc
)
# meson's own tests of a compiler all fail with flang, which refuses the options that meson adds to them.
if fortran.get_id() == 'llvm-flang' and '-ffp-contract=off' not in core_flags
  core_flags += ['-ffp-contract=off']
endif

# Three routines need quadruple precision. A compiler may know the kind and still lack its functions, as flang 19 does.
quadruple = run_command(
  fortran.cmd_array(), get_option('fortran_args'), files('quadruple_probe.f90'), get_option('fortran_link_args'),
  '-o', meson.current_build_dir() / 'quadruple_probe',
  check: false,
).returncode() == 0
if quadruple
  legacy_sources += files('nbs/expansions.f90', 'nbs/series.f90', 'nbs/russell.f90', 'shims/quadruple.f90')
else
  warning('This Fortran compiler lacks quadruple precision: building without nbs/expansions.f90 and nbs/russell.f90.')
  legacy_sources += files('shims/no_quadruple.f90')
endif

numpy_paths = run_command(
  py, '-c', 'import numpy, numpy.f2py; print(numpy.get_include()); print(numpy.f2py.get_include())',
  check: true,
).stdout().strip().split('\n')
fs = import('fs')

# The routines keep no state, so free-threaded Python need not lock them. f2py can say so from NumPy 2.1 on.
numpy_version = run_command(py, '-c', 'import numpy; print(numpy.__version__)', check: true).stdout().strip()
f2py_flags = numpy_version.version_compare('>=2.1') ? ['--freethreading-compatible'] : []

# f2py only writes the C wrappers; meson compiles everything.
wrappers = {}
foreach name : ['core', 'legacy']
  wrappers += {name: custom_target(
    name + ' wrappers',
    input: 'shims' / name + '.pyf',
    output: '_' + name + 'module.c',
    command: [py, '-m', 'numpy.f2py', '--quiet', f2py_flags, '@INPUT@', '--build-dir', '@OUTDIR@'],
  )}
endforeach
glue = fs.copyfile(numpy_paths[1] / 'fortranobject.c')
glue_flags = ['-I' + numpy_paths[0], '-I' + numpy_paths[1]]

# Python on Windows does not search the path for a module's libraries, so there gfortran's go into each module.
windows = host_machine.system() == 'windows'
link_flags = windows and fortran.get_id() == 'gcc' ? ['-static'] : []

# The same sources again with AVX2, which engines/compiled.py takes where the processor has it. It gives the same bits.
# It is left out on Windows, where MinGW does not align the stack as those instructions need.
builds = {'_core': []}
if host_machine.cpu_family() == 'x86_64' and not windows and fortran.has_argument('-mavx2')
  builds += {'_core_avx2': ['-mavx2']}
endif

foreach name, flags : builds
  py.extension_module(
    name, core_sources + [wrappers['core'], glue],
    c_args: glue_flags + ['-DPyInit__core=PyInit_' + name],
    fortran_args: core_flags + flags,
    link_args: link_flags,
    link_language: 'fortran',
    install: true,
    subdir: 'telegrapher/engines',
  )
endforeach

# The historical routines, once for each of NASA's precisions. They round on assignment, as the listing did, on purpose.
foreach precision : ['double', 'mixed', 'single']
  name = '_legacy_' + precision
  py.extension_module(
    name, legacy_sources + files('nasa/precision' / precision + '.f90') + [wrappers['legacy'], glue],
    c_args: glue_flags + ['-DPyInit__legacy=PyInit_' + name],
    fortran_args: core_flags + fortran.get_supported_arguments('-Wno-conversion'),
    link_args: link_flags,
    link_language: 'fortran',
    install: true,
    subdir: 'telegrapher/engines',
  )
endforeach

usual_names = {'gcc': 'gfortran', 'llvm-flang': 'flang'}
build_facts.set('COMPILER', usual_names.get(fortran.get_id(), fortran.get_id()) + ' ' + fortran.version())
build_facts.set('QUADRUPLE', quadruple.to_string('True', 'False'))
build_facts.set('FLAGS', ' '.join(['-O' + get_option('optimization')] + core_flags + get_option('fortran_args')))
