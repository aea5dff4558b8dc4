/* Heap sort of 16-bit samples, then a weighted sum that depends on their order. */
#include <stddef.h>
#include <stdint.h>

static void swap(uint16_t *items, size_t a, size_t b) {
    uint16_t kept = items[a];
    items[a] = items[b];
    items[b] = kept;
}

static void sift_down(uint16_t *items, size_t root, size_t end) {
    for (;;) {
        size_t child = 2 * root + 1;
        if (child >= end) return;
        if (child + 1 < end && items[child] < items[child + 1]) child++;
        if (items[root] >= items[child]) return;
        swap(items, root, child);
        root = child;
    }
}

static void heap_sort(uint16_t *items, size_t length) {
    for (size_t root = length / 2; root-- > 0;) sift_down(items, root, length);
    for (size_t end = length; end-- > 1;) {
        swap(items, 0, end);
        sift_down(items, 0, end);
    }
}

uint32_t kernel(const uint8_t *input) {
    uint16_t samples[256];
    for (size_t i = 0; i < 256; i++) samples[i] = (uint16_t)input[2 * i] << 8 | input[2 * i + 1];
    heap_sort(samples, 256);
    uint32_t sum = 0;
    for (size_t i = 0; i < 256; i++) sum = sum * 3 + samples[i];
    return sum;
}
