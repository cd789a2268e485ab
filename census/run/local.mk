libresidua_a_SOURCES += \
	%D%/campaign.c %D%/campaign.h %D%/estimate.c %D%/estimate.h %D%/job.c %D%/job.h \
	%D%/runner.c %D%/runner.h
