include %D%/overview/local.mk
include %D%/render/local.mk

libresidua_a_SOURCES += \
	%D%/figure_graph.c %D%/figures.c %D%/figures.h %D%/latin_rates.c %D%/latin_rates.h \
	%D%/outcomes.c %D%/outcomes.h %D%/rates.c %D%/rates.h %D%/report.c %D%/report.h \
	%D%/report_bipartite.c %D%/report_classes.c %D%/report_latin.c %D%/report_paper.c \
	%D%/report_paper.h %D%/report_planar.c %D%/report_rota.c %D%/report_signed_sum.c \
	%D%/report_trades.c %D%/weights.c %D%/weights.h
