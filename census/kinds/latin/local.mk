libresidua_a_SOURCES += \
	%D%/input.c %D%/input.h %D%/latin.c %D%/latin.h %D%/ledger.c %D%/ledger.h %D%/measures.c \
	%D%/measures.h %D%/tables.h %D%/worker.c %D%/worker.h
