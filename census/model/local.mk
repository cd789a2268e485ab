libresidua_a_SOURCES += \
	%D%/census.c %D%/census.h %D%/checks.c %D%/header.c %D%/header.h %D%/key.c %D%/key.h \
	%D%/kind.c %D%/kind.h %D%/parameters.c %D%/parameters.h %D%/published.c %D%/published.h \
	%D%/tally.c %D%/tally.h %D%/unit.c %D%/unit.h %D%/unit_set.c %D%/unit_set.h
