# Build the NASA report's routines as a library, and build and run its three main programs.
# This needs gfortran and nothing else.
# PRECISION is double, mixed (the listing's own) or single.
PRECISION ?= double
OUT ?= ../build/legacy/$(PRECISION)
ifeq ($(origin FC),default)
FC := gfortran
endif
FFLAGS ?= -std=f2018 -ffp-contract=off -fPIC

ifeq ($(wildcard nasa/precision/$(PRECISION).f90),)
$(error PRECISION is "$(PRECISION)": it must be double, mixed or single)
endif

# Each module comes after those that it uses.
SOURCES := kinds.f90 nasa/precision/$(PRECISION).f90 \
	$(addprefix nasa/,cable.f90 trint.f90 stint.f90 prlint.f90 dc.f90 sweeps.f90 plt26.f90 pages.f90 old_calls.f90)
OBJECTS := $(notdir $(SOURCES:.f90=.o))
LIBRARY := $(OUT)/libtelegrapher.a
PROGRAMS := $(addprefix $(OUT)/,coax stranded parallel)
# Table II is the coax program's page for 15 mm, 0.5 mm and 20 kHz.
TABLE_II := 65

.PHONY: run
.DELETE_ON_ERROR:
.NOTPARALLEL:

run: $(PROGRAMS:=.txt)
	@awk '$$0 == "\f" { done++; next } done + 1 == $(TABLE_II)' $(OUT)/coax.txt
	@echo "That was Table II. All the pages and plots are in $(abspath $(OUT)): coax.txt, stranded.txt, parallel.txt" >&2
	@echo "The library libtelegrapher.a and its module files are there too; legacy/README.md shows how to link it." >&2

$(PROGRAMS:=.txt): %.txt: %
	@$< > $@

$(PROGRAMS): $(OUT)/%: nasa/main_%.f90 $(LIBRARY)
	@$(FC) $(FFLAGS) -I $(OUT) -o $@ $^

# The module files are left beside the library. The objects are not needed again.
$(LIBRARY): $(SOURCES)
	@mkdir -p $(OUT)
	@echo "Compiling the routines in $(PRECISION) precision" >&2
	@cd $(OUT) && $(FC) $(FFLAGS) -c $(foreach source,$^,"$(CURDIR)/$(source)")
	@cd $(OUT) && rm -f $(@F) && $(AR) rcs $(@F) $(OBJECTS) && rm $(OBJECTS)
