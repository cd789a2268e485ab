libresidua_a_SOURCES += \
	%D%/chart.c %D%/families.c %D%/headlines.c %D%/overview.h %D%/shelf.c
