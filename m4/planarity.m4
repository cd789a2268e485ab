# Finds libplanarity. Version 4 brought the header graphLib.h, and version 5 renamed two functions.
AC_DEFUN([RESIDUA_FIND_PLANARITY], [
AC_ARG_WITH([planarity], [AS_HELP_STRING([--with-planarity=DIR], [the prefix under which libplanarity is installed])],
            [CPPFLAGS="$CPPFLAGS -isystem $withval/include"
             LDFLAGS="$LDFLAGS -L$withval/lib -Wl,-rpath,$withval/lib"])
AC_CHECK_LIB([planarity], [gp_Embed], [],
             [AC_MSG_ERROR([libplanarity is missing; install the package libplanarity-dev, or give --with-planarity])])
AC_CHECK_HEADERS([planarity/graphLib.h])
AC_CHECK_FUNCS([gp_EnsureVertexCapacity])
])
