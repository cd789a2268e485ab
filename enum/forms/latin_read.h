/* Reads Latin squares in every form that residua-input(5) describes. */
#ifndef RESIDUA_ENUM_FORMS_LATIN_READ_H
#define RESIDUA_ENUM_FORMS_LATIN_READ_H

#include "enum/forms/latin_block.h"
#include "enum/forms/latin_sink.h"
#include "enum/system/reader.h"

/* Gives every square of the file to the sink. */
bool latin_read_all(Reader *reader, const SquareRequest *request, Error *error);

#endif
