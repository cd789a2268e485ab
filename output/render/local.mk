libresidua_a_SOURCES += \
	%D%/csv.c %D%/csv.h %D%/document.c %D%/document.h %D%/html.c %D%/latex.c %D%/man.c \
	%D%/markdown.c %D%/style.h %D%/svg.c %D%/svg.h %D%/text.c
