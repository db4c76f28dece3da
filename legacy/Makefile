# Build and run the NASA report's three main programs. This needs gfortran and nothing else.
# PRECISION is double, mixed (the listing's own) or single.
PRECISION ?= double
OUT ?= ../build/legacy/$(PRECISION)
ifeq ($(origin FC),default)
FC := gfortran
endif
FFLAGS ?= -std=f2018 -ffp-contract=off

ifeq ($(wildcard nasa/precision/$(PRECISION).f90),)
$(error PRECISION is "$(PRECISION)": it must be double, mixed or single)
endif

# Each module comes after those that it uses.
MODULES := kinds.f90 nasa/precision/$(PRECISION).f90 \
	$(addprefix nasa/,cable.f90 trint.f90 stint.f90 prlint.f90 sweeps.f90 plt26.f90 pages.f90)
PROGRAMS := $(addprefix $(OUT)/,coax stranded parallel)
# Table II is the coax program's page for 15 mm, 0.5 mm and 20 kHz.
TABLE_II := 65

.PHONY: run
.DELETE_ON_ERROR:
.NOTPARALLEL:

run: $(PROGRAMS:=.txt)
	@awk '$$0 == "\f" { done++; next } done + 1 == $(TABLE_II)' $(OUT)/coax.txt
	@echo "That was Table II. All the pages and plots are in $(abspath $(OUT)): coax.txt, stranded.txt, parallel.txt" >&2

$(PROGRAMS:=.txt): %.txt: %
	@$< > $@

$(PROGRAMS): $(OUT)/%: $(MODULES) nasa/main_%.f90
	@mkdir -p $(OUT)
	@echo "Compiling the $* program in $(PRECISION) precision" >&2
	@$(FC) $(FFLAGS) -J $(OUT) -o $@ $^
