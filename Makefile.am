AM_CPPFLAGS = -I$(top_srcdir) -include config.h -DDATA_FOLDER='"$(pkgdatadir)"' \
	$(GMP_CFLAGS) $(ZSTD_CFLAGS) $(ZLIB_CFLAGS) $(JANSSON_CFLAGS) $(NAUTY_CFLAGS)
# Ties between floating-point scores decide Rota runs, so nothing may be fused.
language_flags = -std=c11 -ffp-contract=off $(OPENMP_CFLAGS)
AM_CFLAGS = $(language_flags) -Wall -Wextra -Wconversion $(WERROR)
LDADD = $(own_libraries) $(GMP_LIBS) $(ZSTD_LIBS) $(ZLIB_LIBS) $(JANSSON_LIBS) $(NAUTY_LIBS) -lm

bin_PROGRAMS = residua
residua_SOURCES = \
	cli/apply.c cli/census.c cli/commands.c cli/commands.h cli/console.c cli/console.h \
	cli/deck.c cli/estimate.c cli/list.c cli/main.c cli/merge.c cli/options.c cli/options.h \
	cli/paper.c cli/reconstruct.c cli/report.c cli/slurm.c cli/trace.c cli/verify.c

own_libraries = libresidua.a libgeng.a
noinst_LIBRARIES = $(own_libraries)
libresidua_a_SOURCES = \
	census/campaign.c census/campaign.h census/census.c census/census.h census/checks.c \
	census/estimate.c census/estimate.h census/frames.c census/frames.h census/header.c \
	census/header.h census/job.c census/job.h census/key.c census/key.h census/kind.c \
	census/kind.h census/kinds/bipartite.c census/kinds/custom.c census/kinds/custom.h \
	census/kinds/graphs.c census/kinds/graphs.h census/kinds/latin.c census/kinds/latin.h \
	census/kinds/latin_worker.c census/kinds/planar.c census/kinds/rota.c census/kinds/rota.h \
	census/kinds/rota_worker.c census/kinds/signed_sum.c census/kinds/signed_sum.h census/load.c \
	census/load.h census/merge.c census/merge.h census/paper/claims.c census/paper/graphs.c \
	census/paper/latin.c census/paper/paper.c census/paper/paper.h census/paper/rota.c \
	census/parameters.c census/parameters.h census/published.c census/published.h \
	census/record.c census/record.h census/runner.c census/runner.h census/store.c \
	census/store.h census/tally.c census/tally.h census/unit.c census/unit.h census/unit_set.c \
	census/unit_set.h census/verify.c census/verify.h enum/child.c enum/child.h enum/files.c \
	enum/files.h enum/generators.c enum/generators.h enum/geng.c enum/graph6.c enum/graph6.h \
	enum/graph_read.c enum/graph_read.h enum/graph_sample.c enum/graph_sample.h \
	enum/latin_block.c enum/latin_block.h enum/latin_read.c enum/latin_read.h enum/latin_rows.c \
	enum/latin_rows.h enum/latin_sample.c enum/latin_sample.h enum/latin_text.c \
	enum/latin_text.h enum/latin_walk.c enum/latin_walk.h enum/programs.c enum/programs.h \
	enum/reader.c enum/reader.h enum/rota_instances.c enum/rota_instances.h enum/stream.c \
	enum/stream.h output/csv.c output/csv.h output/document.c output/document.h \
	output/figure_graph.c output/figures.c output/figures.h output/outcomes.c output/outcomes.h \
	output/rates.c output/rates.h output/render_html.c output/render_man.c output/render_text.c \
	output/report.c output/report.h output/report_bipartite.c output/report_latin.c \
	output/report_paper.c output/report_paper.h output/report_planar.c output/report_rota.c \
	output/report_signed_sum.c src/base/array.c src/base/array.h src/base/bits.h \
	src/base/clock.h src/base/error.c src/base/error.h src/base/kernel.c src/base/kernel.h \
	src/base/permutation.c src/base/permutation.h src/base/random.h src/base/sha256.c \
	src/base/sha256.h src/base/text.c src/base/text.h src/graph/bipartite.c \
	src/graph/bipartite.h src/graph/bipartite_small.c src/graph/canonical.c \
	src/graph/canonical.h src/graph/deck.c src/graph/deck.h src/graph/embed.c \
	src/graph/embedding.c src/graph/embedding.h src/graph/flows.c src/graph/flows.h \
	src/graph/graph.c src/graph/graph.h src/graph/matrix.c src/graph/matrix.h src/graph/planar.c \
	src/graph/planar.h src/graph/planar_small.c src/graph/planarity.c src/graph/planarity.h \
	src/graph/signature.c src/graph/signature.h src/graph/small.c src/graph/small.h \
	src/latin/batch.c src/latin/batch.h src/latin/engine.c src/latin/engine.h \
	src/latin/factorizations.c src/latin/factorizations.h src/latin/map1.c src/latin/map2.c \
	src/latin/map3.c src/latin/maps.c src/latin/maps.h src/latin/pairings.c src/latin/pairings.h \
	src/latin/square.c src/latin/square.h src/latin/trade.c src/latin/trade.h \
	src/latin/tuned/cycles.h src/latin/tuned/lanes.h src/latin/tuned/lanes_avx2.h \
	src/latin/tuned/lanes_avx512.h src/latin/tuned/map1.h src/latin/tuned/map2.h \
	src/latin/tuned/map3.h src/latin/tuned/plan.c src/latin/tuned/plan.h src/rota/engine.c \
	src/rota/engine.h src/rota/instance.c src/rota/instance.h src/rota/policy.c \
	src/rota/policy.h src/rota/rank5.c src/rota/rank7.c src/rota/solver.c src/rota/solver.h \
	src/rota/tables.c src/rota/tables.h src/rota/variable.c

# nauty's code, compiled as nauty compiles it.
libgeng_a_SOURCES = enum/geng_program.c
libgeng_a_CFLAGS = -w

if X86_KERNELS
own_libraries += libavx2.a libavx512.a
libavx2_a_SOURCES = src/latin/tuned/kernel.c
libavx2_a_CFLAGS = $(AM_CFLAGS) -mavx2 -mbmi -mbmi2
libavx512_a_SOURCES = src/latin/tuned/kernel.c
libavx512_a_CFLAGS = $(libavx2_a_CFLAGS) -mavx512bw -mavx512vbmi -mgfni
endif

include_HEADERS = include/residua_map.h
dist_pkgdata_DATA = python/map_adapter.py
pkgconfigdir = $(libdir)/pkgconfig
pkgconfig_DATA = residua.pc
dist_man_MANS = \
	man/residua-bipartite.1 man/residua-census.5 man/residua-custom.7 man/residua-deck.1 \
	man/residua-input.5 man/residua-latin.1 man/residua-paper.1 man/residua-planar.1 \
	man/residua-report.1 man/residua-reports.7 man/residua-rota.1 man/residua-signed-sum.1 \
	man/residua-slurm.1 man/residua.1
completiondir = $(datadir)/bash-completion/completions
dist_completion_DATA = completions/residua
examplesdir = $(docdir)/examples
dist_examples_DATA = examples/first_rows.c examples/first_rows.py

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

.PHONY: bench fuzz results
bench: residua tests/bench/kernels
	$(PYTHON) -B $(srcdir)/tests/bench/bench.py
fuzz:
	$(SHELL) $(srcdir)/tests/fuzz.sh $(srcdir) $(FUZZ_SECONDS)
results: residua
	$(SHELL) $(srcdir)/results/make.sh ./residua

EXTRA_DIST = LICENSE README.md quickstart docs .clang-format .clang-tidy ruff.toml .ci/run \
	$(cli_tests) tests/cli/harness.py tests/data tests/lint.sh tests/fuzz.sh \
	tests/bench/bench.py tests/bench/map2_plugin.c

# Named in EXTRA_DIST, the folder would be taken for the target above and made again.
dist-hook:
	cp -R $(srcdir)/results $(distdir)/
