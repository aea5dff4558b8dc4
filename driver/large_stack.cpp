#include "driver/large_stack.h"

#include <pthread.h>
#include <sys/resource.h>

#include <exception>
#include <new>

namespace wye {
namespace {

// Only the pages that are touched cost memory. The largest size leaves room for the heap under a 2 GiB address limit.
constexpr size_t largest_stack = size_t{512} << 20U;
constexpr size_t smallest_stack = size_t{8} << 20U;

struct Job {
    const std::function<void()>& work;
    std::exception_ptr failure;
};

void* run_job(void* argument) {
    Job& job = *static_cast<Job*>(argument);
    try {
        job.work();
    } catch (...) {
        job.failure = std::current_exception();
    }
    return nullptr;
}

bool try_on_stack(Job& job, size_t size) {
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, size);
    pthread_t thread;
    const bool started = pthread_create(&thread, &attributes, run_job, &job) == 0;
    pthread_attr_destroy(&attributes);
    if (started) pthread_join(thread, nullptr);
    return started;
}

const pthread_t main_thread = pthread_self();

// As under the fuzzer, where starting a thread for each input would take longer than the input does.
bool is_on_large_stack() {
    rlimit limit{};
    return pthread_equal(pthread_self(), main_thread) != 0 && getrlimit(RLIMIT_STACK, &limit) == 0 &&
           limit.rlim_cur != RLIM_INFINITY && limit.rlim_cur >= largest_stack;
}

} // namespace

void run_on_large_stack(const std::function<void()>& work) {
    if (is_on_large_stack()) return work();
    Job job{work, nullptr};
    for (size_t size = largest_stack; !try_on_stack(job, size); size /= 4) {
        if (size <= smallest_stack) throw std::bad_alloc();
    }
    if (job.failure) std::rethrow_exception(job.failure);
}

} // namespace wye
