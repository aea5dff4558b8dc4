#include "driver/heap.h"

#include <sys/mman.h>
#include <unistd.h>

#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <new>
#include <utility>

#if defined __GLIBC__ && defined MADV_HUGEPAGE && !defined __SANITIZE_ADDRESS__
#include <malloc.h>

namespace {

// A block of this size or more gets a mapping of its own, and gives its memory back when it is freed.
constexpr int own_mapping = 32 << 20;
// Address space only: what is never touched costs nothing.
constexpr int heap_step = 64 << 20;

// Only one thread runs at a time.
char* advised_end = nullptr;

// Short lists come and go by the million, so their blocks are kept by size, at a fraction of the cost of `free`.
struct SpareBlock {
    SpareBlock* next;
};
constexpr size_t size_step = 16;
constexpr size_t largest_spare = 256;
SpareBlock* spares[largest_spare / size_step + 1];

size_t size_class(size_t size) { return (size + size_step - 1) / size_step; }

void advise(char* begin, size_t size) {
    const size_t into_page = reinterpret_cast<uintptr_t>(begin) % static_cast<uintptr_t>(getpagesize());
    madvise(begin - into_page, size + into_page, MADV_HUGEPAGE);
}

// `malloc` writes a header after its last block before any advice can be given, which leaves the rest of that huge page
// in small pages. A block that is never used steps over them.
void skip_to_next_huge_page(const char* top) {
    constexpr size_t huge_page = 2 << 20;
    [[maybe_unused]] static void* volatile unused;
    unused = std::malloc(huge_page - reinterpret_cast<uintptr_t>(top) % huge_page);
}

// Advice does not carry over to what the heap gains later, so each allocation looks whether it has grown.
[[gnu::noinline]] void* allocate(size_t size) {
    char* block = static_cast<char*>(std::malloc(size));
    if (block == nullptr) throw std::bad_alloc();
    if (size >= own_mapping) {
        advise(block, size);
    } else if (advised_end != nullptr && block + size > advised_end) {
        char* end = static_cast<char*>(sbrk(0));
        if (end > advised_end) {
            advise(advised_end, static_cast<size_t>(end - advised_end));
            skip_to_next_huge_page(block + size);
        }
        advised_end = end;
    }
    return block;
}

} // namespace

void* operator new(size_t size) {
    if (size > largest_spare) return allocate(size);
    SpareBlock*& spare = spares[size_class(size)];
    if (spare != nullptr) return std::exchange(spare, spare->next);
    return allocate(std::max(size_class(size), size_t{1}) * size_step);
}

void operator delete(void* block) noexcept { std::free(block); }

void operator delete(void* block, size_t size) noexcept {
    if (size > largest_spare || block == nullptr) return std::free(block);
    SpareBlock*& spare = spares[size_class(size)];
    spare = new (block) SpareBlock{spare};
}

void wye::prepare_heap() {
    // The passes run on a thread of their own, to which glibc would give a second heap.
    mallopt(M_ARENA_MAX, 1);
    mallopt(M_MMAP_THRESHOLD, own_mapping);
    mallopt(M_TOP_PAD, heap_step);
    mallopt(M_TRIM_THRESHOLD, 8 * heap_step);
    advised_end = static_cast<char*>(sbrk(0));
}

#else

void wye::prepare_heap() {}

#endif
