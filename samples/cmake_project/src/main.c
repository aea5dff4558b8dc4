#include "control.h"

int main(void) {
    static const uint16_t readings[] = {464, 488, 496, 488, 1023};
    bool is_on = false;
    unsigned i;

    for (i = 0; i < sizeof readings / sizeof readings[0]; i++) {
        is_on = heater_next(readings[i], is_on);
    }
    /* The last reading is a fault, after which the heater must be off. */
    return is_on ? 1 : 0;
}
