libresidua_a_SOURCES += \
	%D%/cycles.h %D%/lanes.h %D%/lanes_avx2.h %D%/lanes_avx512.h %D%/map1.h %D%/map2.h \
	%D%/map3.h %D%/plan.c %D%/plan.h

# Compiled once for each instruction set.
libavx2_a_SOURCES += %D%/kernel.c
libavx512_a_SOURCES += %D%/kernel.c
