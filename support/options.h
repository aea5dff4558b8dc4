// What the user asked of one compilation.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "support/edition.h"
#include "support/target.h"

namespace wye {

enum class Dialect : uint8_t { C89, C99, Gnu };
enum class RuleSet : uint8_t { Wye, Ori, Aria, Minoa, Luau, Rust, Rust2021 };
enum class OverflowMode : uint8_t { Panic, Wrap };
enum class PanicMode : uint8_t { Location, Message, Trap };
enum class RuntimeMode : uint8_t { Inline, Include };
// What --dump prints: the tree that a stage gives.
enum class Stage : uint8_t { None, Crates, Syntax, Typed, Desugared, Flow, Instances, CTree };

// -D NAME=VALUE
struct Define {
    std::string name;
    std::string value;
};

// `name` or `name = "value"`, as `cfg` tests it.
struct Cfg {
    std::string name;
    std::optional<std::string> value;

    bool operator==(const Cfg&) const = default;
};

struct Options {
    Dialect dialect = Dialect::C89;
    RuleSet rules = RuleSet::Wye;
    OverflowMode overflow = OverflowMode::Panic;
    PanicMode panic = PanicMode::Location;
    RuntimeMode runtime = RuntimeMode::Inline;
    std::vector<Define> defines;
    std::vector<Cfg> cfgs;   // for every crate
    std::string test_filter; // with `tests`: run only those whose path holds this text
    std::optional<TargetInfo> target;
    std::string target_file;        // describes the target, which is set once it has been read
    bool is_target_assumed = false; // there was no --target, and the program is for the host
    Stage dump = Stage::None;
    bool verifies = false; // check the invariants of each tree, as the tests do
    bool line_directives = false;
    bool deny_warnings = false;
    bool tests = false; // keep #[cfg(test)] items, and run the #[test] functions in place of main

    // An assumed target changes nothing in a program that can do without one.
    const TargetInfo* chosen_target() const { return target && !is_target_assumed ? &*target : nullptr; }
};

} // namespace wye
