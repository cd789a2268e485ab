#include "cli/commands.h"
#include "cli/console.h"

int main(int argc, char **argv) {
    console_init();
    return console_close(command_dispatch(argc, (const char *const *)argv));
}
