/* Reads Latin squares in every form that residua-input(5) describes. */
#ifndef RESIDUA_ENUM_FORMS_LATIN_READ_H
#define RESIDUA_ENUM_FORMS_LATIN_READ_H

#include "enum/forms/latin_block.h"
#include "enum/system/reader.h"

/* Takes one square. An error it sets is passed on as it is. */
typedef bool SquareSink(void *context, const NamedSquare *named, Error *error);

/* Gives every square of the file to the sink. With an `order` other than 0, any other is an error.
 */
bool latin_read_all(Reader *reader, unsigned order, SquareSink *sink, void *context, Error *error);

#endif
