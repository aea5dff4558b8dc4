// A target that is described in a TOML file. docs/targets.md lists the keys.
#pragma once

#include <optional>

#include "support/session.h"

namespace wye {

// Gives none if it has reported an error.
std::optional<TargetInfo> read_target_file(Session& session, FileId file);

} // namespace wye
