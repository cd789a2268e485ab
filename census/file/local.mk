libresidua_a_SOURCES += \
	%D%/load.c %D%/load.h %D%/merge.c %D%/merge.h %D%/record.c %D%/record.h %D%/save.c \
	%D%/save.h %D%/seal.c %D%/seal.h %D%/verify.c %D%/verify.h
