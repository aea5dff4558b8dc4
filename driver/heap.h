// The heap of the `wye` program. Programs that link the compiler as a library keep their own.
#pragma once

namespace wye {

// Call first thing in main. On a large input, page faults cost more than the passes do, so the heap uses huge pages.
void prepare_heap();

} // namespace wye
