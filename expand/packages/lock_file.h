// The versions that Cargo.lock has settled on.
#pragma once

#include "expand/packages/manifest.h"

namespace wye::packages {

struct LockedPackage {
    Version version;
    std::string source; // empty for a path
    std::vector<Text> dependencies;
    Span span;
};

class LockFile {
public:
    // `document` may be null.
    explicit LockFile(const TomlValue* document);

    // Null if the file has no version that still fits.
    const LockedPackage* find(const Package& owner, const Dependency& dependency) const;

private:
    std::multimap<std::string, LockedPackage> packages_;
};

} // namespace wye::packages
