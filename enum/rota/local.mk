libresidua_a_SOURCES += \
	%D%/instances.c %D%/instances.h
