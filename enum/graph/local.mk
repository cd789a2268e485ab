libresidua_a_SOURCES += \
	%D%/genbg.c %D%/generators.h %D%/geng.c %D%/plantri.c %D%/sample.c %D%/sample.h \
	%D%/tap.c %D%/tap.h

# nauty's code, compiled as nauty compiles it.
own_libraries += libgeng.a
libgeng_a_SOURCES = %D%/geng_program.c
libgeng_a_CFLAGS = -w -O3
