libresidua_a_SOURCES += \
	%D%/graph6.c %D%/graph6.h %D%/graph_read.c %D%/graph_read.h %D%/latin_block.c \
	%D%/latin_block.h %D%/latin_layout.c %D%/latin_layout.h %D%/latin_read.c \
	%D%/latin_read.h %D%/latin_sink.h %D%/latin_text.c %D%/latin_text.h
