include %D%/packed/local.mk

libresidua_a_SOURCES += \
	%D%/batch.c %D%/batch.h %D%/engine.c %D%/engine.h %D%/factorizations.c \
	%D%/factorizations.h %D%/map1.c %D%/map2.c %D%/map3.c %D%/maps.c %D%/maps.h \
	%D%/pairings.c %D%/pairings.h %D%/square.c %D%/square.h %D%/trade.c %D%/trade.h
