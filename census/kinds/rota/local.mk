libresidua_a_SOURCES += \
	%D%/rota.c %D%/rota.h %D%/worker.c
