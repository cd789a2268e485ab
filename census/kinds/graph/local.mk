libresidua_a_SOURCES += \
	%D%/bipartite.c %D%/custom.c %D%/custom.h %D%/graphs.c %D%/graphs.h %D%/planar.c
