libresidua_a_SOURCES += \
	%D%/chain.c %D%/chain.h %D%/rows.c %D%/rows.h %D%/walk.c %D%/walk.h
