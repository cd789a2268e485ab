libresidua_a_SOURCES += \
	%D%/generators.c %D%/generators.h %D%/geng.c %D%/sample.c %D%/sample.h

# nauty's code, compiled as nauty compiles it.
own_libraries += libgeng.a
libgeng_a_SOURCES = %D%/geng_program.c
libgeng_a_CFLAGS = -w
