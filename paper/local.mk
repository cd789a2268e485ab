libresidua_a_SOURCES += \
	%D%/claims.c %D%/graphs.c %D%/latin.c %D%/paper.c %D%/paper.h %D%/rota.c
