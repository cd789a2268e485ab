include %D%/graph/local.mk
include %D%/latin/local.mk
include %D%/rota/local.mk

libresidua_a_SOURCES += \
	%D%/kinds.c %D%/kinds.h %D%/signed_sum.c %D%/signed_sum.h
