libresidua_a_SOURCES += \
	%D%/bipartite.c %D%/graphs.c %D%/graphs.h %D%/planar.c
