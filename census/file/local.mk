libresidua_a_SOURCES += \
	%D%/frames.c %D%/frames.h %D%/load.c %D%/load.h %D%/merge.c %D%/merge.h %D%/record.c \
	%D%/record.h %D%/store.c %D%/store.h %D%/verify.c %D%/verify.h
