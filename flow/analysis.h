// The checks that need whole typed bodies: patterns, mutability, initialisation, references and warnings.
#pragma once

namespace wye {

struct Program;

// Call once every body is typed, and before desugaring. Skips the prelude and the bodies that have errors.
void analyse(Program& program);

} // namespace wye
