/* Declares everything for itself, as C that knows nothing of Wye would. */
#include <stdint.h>

struct sample {
    uint8_t channel;
    int32_t level;
    uint8_t tail[3];
};

enum status { READY, BUSY = 5 };

struct device {
    enum status status;
};

#ifdef __cplusplus
extern "C" {
#endif

extern const uint8_t device_count;
const uint8_t device_count = 2;
uint32_t device_register = 1;

int32_t gain(struct sample sample);

struct device *device_open(void)
{
    static struct device only = {BUSY};
    return &only;
}

enum status device_status(const struct device *device)
{
    return device->status;
}

struct sample device_amplify(struct sample sample)
{
    sample.level *= gain(sample);
    sample.tail[2] = 9;
    return sample;
}

uint8_t device_each(void (*visit)(uint16_t *, uint8_t), uint16_t *context)
{
    uint8_t value;
    for (value = 1; visit && value <= 3; value++) {
        visit(context, value);
    }
    return visit != 0;
}

#ifdef __cplusplus
}
#endif
