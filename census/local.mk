include %D%/custom/local.mk
include %D%/file/local.mk
include %D%/kinds/local.mk
include %D%/model/local.mk
include %D%/run/local.mk
