libresidua_a_SOURCES += \
	%D%/latin.c %D%/latin.h %D%/worker.c
