/* Finds frames (marker, length, payload, check) in a byte stream, and skips what is damaged. */
#include <stddef.h>
#include <stdint.h>

struct frame {
    uint8_t kind;
    const uint8_t *payload;
    size_t length;
};

enum status { OK, NO_MARKER, SHORT, BAD_CHECK };

static enum status parse(const uint8_t *bytes, size_t size, struct frame *frame) {
    if (size < 3) return SHORT;
    if ((bytes[0] & 0xc0) != 0x40) return NO_MARKER;
    size_t length = bytes[1] & 15;
    if (size < length + 3) return SHORT;
    uint8_t check = 0;
    for (size_t i = 0; i < length; i++) check += bytes[2 + i];
    if ((check ^ bytes[2 + length]) & 1) return BAD_CHECK;
    frame->kind = bytes[0] & 0x3f;
    frame->payload = bytes + 2;
    frame->length = length;
    return OK;
}

uint32_t kernel(const uint8_t *input) {
    size_t size = 512;
    uint32_t total = 0;
    uint16_t damaged = 0;
    for (;;) {
        struct frame frame;
        size_t used = 1;
        switch (parse(input, size, &frame)) {
        case OK:
            total += frame.kind;
            if (frame.length > 0) total += frame.payload[0];
            used = frame.length + 3;
            break;
        case NO_MARKER:
            break;
        case BAD_CHECK:
            damaged++;
            break;
        case SHORT:
            return total ^ (uint32_t)damaged << 16;
        }
        input += used;
        size -= used;
    }
}
