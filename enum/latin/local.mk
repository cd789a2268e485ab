libresidua_a_SOURCES += \
	%D%/chain.c %D%/chain.h %D%/rows.c %D%/rows.h %D%/units.c %D%/units.h %D%/walk.c \
	%D%/walk.h
