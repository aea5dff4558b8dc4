#pragma once

#include <functional>

namespace wye {

// Runs `work` to its end on a stack deep enough for the recursive passes, and rethrows what it throws.
void run_on_large_stack(const std::function<void()>& work);

} // namespace wye
