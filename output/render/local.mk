libresidua_a_SOURCES += \
	%D%/csv.c %D%/csv.h %D%/document.c %D%/document.h %D%/html.c %D%/man.c %D%/text.c
