cli_tests = \
	tests/cli/test_custom.py tests/cli/test_graphs.py tests/cli/test_latin.py \
	tests/cli/test_long_runs.py tests/cli/test_manual.py tests/cli/test_rota.py \
	tests/cli/test_slurm.py
TESTS = $(cli_tests)
if HAVE_CMOCKA
check_PROGRAMS = tests/unit/tests
TESTS += tests/unit/tests
tests_unit_tests_SOURCES = \
	tests/unit/census.c tests/unit/graph.c tests/unit/latin.c tests/unit/main.c \
	tests/unit/rota.c tests/unit/suite.h
tests_unit_tests_LDADD = $(LDADD) $(CMOCKA_LIBS)
endif
TEST_EXTENSIONS = .py
LOG_DRIVER = env AM_TAP_AWK='$(AWK)' $(SHELL) $(top_srcdir)/build-aux/tap-driver.sh --comments
PY_LOG_DRIVER = $(LOG_DRIVER)
PY_LOG_COMPILER = $(PYTHON) -B
AM_TESTS_ENVIRONMENT = RESIDUA='$(abs_builddir)/residua'; export RESIDUA;

EXTRA_PROGRAMS = tests/bench/kernels tests/fuzz/parsers
tests_fuzz_parsers_LDFLAGS = -fsanitize=fuzzer
CLEANFILES = $(EXTRA_PROGRAMS)
FUZZ_SECONDS = 60

.PHONY: bench fuzz
bench: residua tests/bench/kernels
	$(PYTHON) -B $(srcdir)/tests/bench/bench.py
fuzz:
	$(SHELL) $(srcdir)/tests/fuzz.sh $(srcdir) $(FUZZ_SECONDS)

EXTRA_DIST += $(cli_tests) tests/cli/harness.py tests/data tests/lint.sh tests/fuzz.sh \
	tests/bench/bench.py tests/bench/map2_plugin.c
