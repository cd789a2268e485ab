#include "census/model/parameters.h"

#include <inttypes.h>

#include "src/base/array.h"
#include "src/base/text.h"

bool parameter_number(uint64_t *value, json_t *parameters, const char *name, uint64_t least,
                      uint64_t most, uint64_t fallback, Error *error) {
    const json_t *member = json_object_get(parameters, name);
    *value = member ? (uint64_t)json_integer_value(member) : fallback;
    if (!member) return json_set(parameters, name, json_integer((json_int_t)fallback), error);
    if (!json_is_integer(member) || *value < least || *value > most)
        return error_usage(error, "--%s must be from %" PRIu64 " to %" PRIu64, name, least, most);
    return true;
}

bool parameter_size(unsigned *value, const json_t *parameters, const char *name, unsigned limit,
                    Error *error) {
    const json_t *member = json_object_get(parameters, name);
    const json_int_t size = json_integer_value(member);
    *value = (unsigned)size;
    if (member && (size < 1 || size > limit))
        return error_usage(error, "%s %lld is outside the limits of 1 to %u", name, size, limit);
    return true;
}

bool parameter_choice(unsigned *value, json_t *parameters, const char *name,
                      const char *const *choices, Error *error) {
    const json_t *member = json_object_get(parameters, name);
    const int position = member ? array_find_name(choices, json_string_value(member)) : 0;
    *value = (unsigned)position;
    if (!member) return json_set(parameters, name, json_string(choices[0]), error);
    if (position >= 0) return true;
    Text list = {0};
    for (size_t i = 0; choices[i]; i++)
        text_printf(&list, "%s%s", i == 0 ? "" : choices[i + 1] ? ", " : " or ", choices[i]);
    error_format(error, true, "--%s must be %s, not '%s'", name, text_string(&list),
                 json_is_string(member) ? json_string_value(member) : "?");
    text_free(&list);
    return false;
}

bool parameter_refuse(const json_t *parameters, const char *name, const char *reason,
                      Error *error) {
    if (json_object_get(parameters, name)) return error_usage(error, "--%s %s", name, reason);
    return true;
}
