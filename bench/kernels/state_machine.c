/* A link that connects, retries and backs off, driven by one event a byte. */
#include <stddef.h>
#include <stdint.h>

enum state { IDLE, CONNECTING, ONLINE, BACKOFF };

struct link {
    enum state state;
    uint8_t tries, ticks;
    uint16_t credit;
    uint32_t sent;
    uint16_t drops;
};

static void step(struct link *link, uint8_t event, uint8_t value) {
    switch (link->state) {
    case IDLE:
        if (event < 4) {
            link->state = CONNECTING;
            link->tries = 0;
        }
        break;
    case CONNECTING:
        if (event < 3) {
            link->state = ONLINE;
            link->credit = value * 8;
        } else if (link->tries < 3) {
            link->tries++;
        } else {
            link->state = BACKOFF;
            link->ticks = value & 3;
        }
        break;
    case ONLINE:
        if (event == 7) {
            link->drops++;
            link->state = BACKOFF;
            link->ticks = 2;
        } else if (link->credit >= value) {
            link->sent += value;
            link->credit -= value;
        } else {
            link->state = IDLE;
        }
        break;
    case BACKOFF:
        if (link->ticks == 0) {
            link->state = IDLE;
        } else {
            link->ticks--;
        }
        break;
    }
}

uint32_t kernel(const uint8_t *input) {
    struct link link = {.state = IDLE};
    for (size_t i = 0; i < 512; i++) step(&link, input[i] & 7, input[i] >> 3);
    return link.sent ^ (uint32_t)link.drops << 16;
}
