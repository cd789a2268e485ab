libresidua_a_SOURCES += \
	%D%/column.h %D%/engine.c %D%/engine.h %D%/instance.c %D%/instance.h %D%/policy.c \
	%D%/policy.h %D%/quick.c %D%/quick.h %D%/rank5.c %D%/rank7.c %D%/solver.c %D%/solver.h \
	%D%/tables.c %D%/tables.h %D%/trapped.c %D%/trapped.h %D%/variable.c
